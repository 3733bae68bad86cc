// Principal strains between nodes, as if they were points of a continuum. It is meant for grid shells.
import type { Analysis } from "../../analysis/response.js";
import { KingpostError } from "../../core/errors.js";
import { type Frame, frameOf, toLocal } from "../../geometry/frame.js";
import type { Tensor } from "../../geometry/tensor.js";
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  norm,
  pointAt,
  scaled,
  subtract,
  type Vec3,
  vectorAt,
} from "../../geometry/vector.js";
import { NO_LENGTH } from "../../model/axes.js";
import { position } from "../../model/fields.js";
import { elementNodes, type Model, nodeCount } from "../../model/model.js";
import { pickElements, readOptions, requireModel } from "../../model/options.js";
import { ANY_TYPE } from "../../model/select.js";
import { list, object } from "../../schema/containers.js";
import { number } from "../../schema/scalars.js";
import { described, type Input, type Schema } from "../../schema/schema.js";
import { FROM_INTERNAL } from "../../units/quantities.js";
import { elementFields, isAnalysis, modelOf, responseOf } from "../query.js";
import { pointTree } from "./point-tree.js";
import { type PrincipalState, principalState } from "./principal.js";

/** Three nodes lie on a line unless the sine of one of their angles passes this. A curved beam's do not span a plane. */
const LEAST_SINE = 0.3;

const anyModel: Schema<Model> = { expects: "a model", read: (value) => requireModel(value as Model), json: () => ({}) };

const strainOptions = object(
  { at: described("Points near the structure.", list(position)) },
  {
    ...elementFields,
    deformed: described("The same model in another shape, in place of a solved case.", anyModel),
    scale: described("A factor on the strains.", number({ above: 0 })),
  },
);
export type PrincipalStrainOptions = Input<typeof strainOptions>;

interface Motion {
  readonly model: Model;
  readonly isLarge: boolean;
  translation(node: number): Vec3;
}

function motionOf(source: Model | Analysis, name: string | number | undefined, deformed: Model | undefined): Motion {
  if (!deformed && isAnalysis(source)) {
    const { model, isLarge, displacements } = responseOf(source, name);
    return { model, isLarge, translation: (node) => vectorAt(displacements, 6 * node) };
  }
  const model = modelOf(source);
  if (!deformed) throw new KingpostError("invalid", 'This model is not solved. Pass an analysis, or give "deformed".');
  if (name !== undefined) throw new KingpostError("invalid", 'it has no use beside "deformed". Leave one out.', "case");
  if (nodeCount(deformed) !== nodeCount(model)) {
    const reason = `it has ${nodeCount(deformed)} nodes, not ${nodeCount(model)}. Give the same model in another shape.`;
    throw new KingpostError("invalid", reason, "deformed");
  }
  const translation = (node: number): Vec3 => subtract(pointAt(deformed.nodes, node), pointAt(model.nodes, node));
  return { model, isLarge: true, translation };
}

/**
 * For each point, the strains of the triangle of the three nearest nodes that span a plane. Each direction points
 * the way that the triangle moves along it.
 */
export function principalStrains(
  source: Model | Analysis,
  options: PrincipalStrainOptions,
): (PrincipalState & { readonly nodes: readonly number[] })[] {
  const { at, on, case: name, deformed, scale = 1 } = readOptions(strainOptions, options, modelOf(source));
  const { model, isLarge, translation } = motionOf(source, name, deformed);
  const active = [...pickElements(model, on, ANY_TYPE)].filter((element) => model.elements.active[element]);
  const candidates = [...new Set(active.flatMap((element) => elementNodes(model, element)))];
  const points = candidates.map((node) => pointAt(model.nodes, node));
  const tree = pointTree(points);
  return at.map((point, index) => {
    const a = tree.nearest(point);
    const b = tree.nearest(point, (i) => distance(points[a], points[i]) > NO_LENGTH);
    const c = b < 0 ? b : tree.nearest(point, (i) => spansPlane(points[a], points[b], points[i]));
    if (c < 0) {
      const reason = "the nodes lie on a line, and strains need three that span a plane. Pick more elements.";
      throw new KingpostError("invalid", reason, `at[${index}]`);
    }
    const nodes = [a, b, c].map((i) => candidates[i]);
    const moves = nodes.map(translation);
    const { strain, axes } = strainOf([points[a], points[b], points[c]], moves, isLarge);
    const { values, directions } = principalState(point, strain, axes);
    // A principal value of Green's strain is (λ² − 1) / 2 for a stretch λ.
    const sized = (value: number): number => scale * (isLarge ? Math.sqrt(Math.max(0, 1 + 2 * value)) - 1 : value);
    const aligned = (v: Vec3): Vec3 => (dot(v, moves.reduce(add)) < 0 ? subtract([0, 0, 0], v) : v);
    return {
      point: scaled(point, FROM_INTERNAL[model.units].length),
      nodes,
      values: [sized(values[0]), sized(values[1])],
      directions: [aligned(directions[0]), aligned(directions[1])],
    };
  });
}

function spansPlane(a: Vec3, b: Vec3, c: Vec3): boolean {
  const [shortest, middle] = [distance(a, b), distance(b, c), distance(c, a)].sort((p, q) => p - q);
  return shortest > NO_LENGTH && norm(cross(subtract(b, a), subtract(c, a))) > LEAST_SINE * shortest * middle;
}

/** The linear strain, or for large movements Green's, which a rigid turn leaves at zero. */
function strainOf(
  [a, b, c]: readonly Vec3[],
  moves: readonly Vec3[],
  isLarge: boolean,
): { strain: Tensor; axes: Frame } {
  const [ab, ac] = [subtract(b, a), subtract(c, a)];
  const axes = frameOf(ab, cross(cross(ab, ac), ab)) as Frame;
  const [x, y] = toLocal(axes, ac);
  const [toB, toC] = [moves[1], moves[2]].map((move) => toLocal(axes, subtract(move, moves[0])));
  const byX = scaled(toB, 1 / norm(ab));
  const byY = scaled(addScaled(toC, byX, -x), 1 / y);
  const linear: Tensor = [byX[0], byY[1], (byX[1] + byY[0]) / 2];
  return { strain: addScaled(linear, [dot(byX, byX), dot(byY, byY), dot(byX, byY)], isLarge ? 0.5 : 0), axes };
}

// Lines that follow a direction: force flow, principal directions, and the user's own vectors.
import type { Analysis } from "../../analysis/response.js";
import { KingpostError } from "../../core/errors.js";
import { PARALLEL, toLocal } from "../../geometry/frame.js";
import { principalAngle, type Tensor } from "../../geometry/tensor.js";
import { magnitude, norm, ORIGIN, scaled, unit, type Vec3 } from "../../geometry/vector.js";
import { direction, position } from "../../model/fields.js";
import type { Model } from "../../model/model.js";
import { readOptions } from "../../model/options.js";
import { asList, list, object } from "../../schema/containers.js";
import { oneOf, POSITIVE, quantity } from "../../schema/scalars.js";
import { described, type Input, type Output, type Schema } from "../../schema/schema.js";
import { selector } from "../../schema/selector.js";
import { elementFields, modelOf, readQuery } from "../query.js";
import { Budget, finished, type ShellLine } from "./curve.js";
import { pointTree } from "./point-tree.js";
import { refuseLayer, type TensorName, tensorFields, tensorOf } from "./principal.js";
import { mixed, type Recovery, recoveryOf } from "./recovery.js";
import { lineFields, requireOneForEachNode, seedSpots } from "./seeds.js";
import { EvenSpacing } from "./spacing.js";
import { type Surface, surfaceOf, triangleOf } from "./surface.js";
import { type DirectionField, Tracer } from "./tracer.js";
import { layerField } from "./values.js";

const DEGREE = Math.PI / 180;

const anyAngle = quantity("angle");
const maxAngle: typeof anyAngle = {
  ...anyAngle,
  read(value, units) {
    const angle = anyAngle.read(value, units);
    if (angle > 0.0999 * DEGREE && angle < 45.001 * DEGREE) return angle;
    throw new KingpostError("invalid", 'it must lie from "0.1 deg" to "45 deg". A bare number is in radians.');
  },
};

const traceFields = {
  ...lineFields,
  spacing: described("Covers the shell with lines about this far apart.", quantity("length", POSITIVE)),
  maxAngle: described("The most that a line turns in one step; 5 deg if left out.", maxAngle),
  angle: described("Turns the lines from the field, about the shell's normal.", anyAngle),
};
const traceOptions = object({}, traceFields);

function linesOf(surface: Surface, field: DirectionField, options: Output<typeof traceOptions>): ShellLine[] {
  const { seeds, spacing, angle, maxAngle = 5 * DEGREE } = options;
  const spots = seedSpots(surface, seeds);
  if (surface.count === 0) return [];
  const budget = new Budget();
  const tracer = new Tracer(surface, angle ? turnedField(surface, field, angle) : field, maxAngle, budget);
  const even = spacing || !seeds ? new EvenSpacing(tracer, spacing) : undefined;
  const seeded = spots.flatMap((own, seed) => {
    const curves = own.flatMap((spot) => (even ? even.traceWhole(spot) : tracer.trace(spot)));
    return finished(surface, curves, options, budget).map((line) => ({ ...line, seed }));
  });
  return [...seeded, ...finished(surface, even?.fill() ?? [], options, budget)];
}

function turnedField(surface: Surface, field: DirectionField, angle: number): DirectionField {
  return {
    hasSense: field.hasSense,
    within(triangle, axes) {
      const read = field.within(triangle, axes);
      const [cos, sin] = [Math.cos(angle), surface.signs[triangle] * Math.sin(angle)];
      return (weights) => {
        const own = read(weights);
        return own && [cos * own[0] - sin * own[1], sin * own[0] + cos * own[1], 0];
      };
    },
  };
}

function cornersOf<T>(triangle: number, read: (corner: number) => T): T[] {
  return [read(3 * triangle), read(3 * triangle + 1), read(3 * triangle + 2)];
}

/** Between vectors at the corners, in the triangle's axes. Their parts along the normal are dropped. */
function flowBetween(vectors: readonly Vec3[], noise: number): (weights: Vec3) => Vec3 | undefined {
  return (weights) => {
    const [x, y] = mixed(vectors, weights);
    const size = magnitude(x, y, 0);
    return size > noise ? [x / size, y / size, 0] : undefined;
  };
}

/** As a force per length, so that one level of noise serves all three. Above and below are the shell's, not the face's. */
function cornerTensor(recovery: Recovery, corner: number, of: TensorName, layer = 0): Tensor {
  const { model, faces, signs } = recovery.surface;
  const [thickness, sign] = [model.faces.thickness[faces[triangleOf(corner)]], signs[triangleOf(corner)]];
  const tensor = tensorOf(of, recovery.inTriangle(corner), thickness, sign * layer);
  return scaled(tensor, { stress: thickness, force: 1, moment: (6 * sign) / thickness }[of]);
}

const principalOptions = object(
  {},
  {
    ...elementFields,
    ...tensorFields,
    ...traceFields,
    family: described("1 follows the greater value and 2 the lesser; both if left out.", oneOf(1, 2)),
  },
);
export type PrincipalLineOptions = Input<typeof principalOptions>;

/** Lines along the principal directions of stress, force or moment. Without seeds they cover the shells evenly. */
export function principalLines(
  analysis: Analysis,
  options: PrincipalLineOptions = {},
): (ShellLine & { readonly family: 1 | 2 })[] {
  const { response, on, of = "stress", layer, family, ...rest } = readQuery(principalOptions, options, analysis);
  refuseLayer(of, layer);
  const surface = surfaceOf(response.model, on);
  const recovery = recoveryOf(response, surface);
  return asList<1 | 2>(family ?? [1, 2]).flatMap((family) => {
    const within: DirectionField["within"] = (triangle) => {
      const tensors = cornersOf(triangle, (corner) => cornerTensor(recovery, corner, of, layer));
      return (weights) => {
        const tensor = mixed(tensors, weights);
        if (magnitude((tensor[0] - tensor[1]) / 2, tensor[2], 0) <= recovery.noise) return undefined;
        const angle = principalAngle(tensor) + ((family - 1) * Math.PI) / 2;
        return [Math.cos(angle), Math.sin(angle), 0];
      };
    };
    return linesOf(surface, { hasSense: false, within }, rest).map((line) => ({ ...line, family }));
  });
}

const unitVector: Schema<readonly number[], Vec3> = {
  ...direction,
  read(value, units) {
    const given = direction.read(value, units);
    if (norm(given) > 0) return unit(given);
    throw new KingpostError("invalid", "it has no length. Give the direction of the force, such as [1, 0, 0].");
  },
};
const regions = list(object({ at: position, direction: unitVector }, {}), { min: 1 });
type Regions = Output<typeof regions>;
const forceDirection: Schema<readonly number[] | Input<typeof regions>, Regions> = {
  expects: "a vector, or a list of { at, direction }",
  read: (value, units) =>
    Array.isArray(value) && typeof value[0] === "object"
      ? regions.read(value, units)
      : [{ at: ORIGIN, direction: unitVector.read(value, units) }],
  json: () => ({ anyOf: [direction.json(), regions.json()] }),
};

const flowOptions = object(
  { direction: described("Of the force. Of several, the one given nearest to a place holds there.", forceDirection) },
  { ...elementFields, ...layerField, ...traceFields },
);
export type ForceFlowOptions = Input<typeof flowOptions>;

/**
 * Load paths: the lines of the vector σ·d for a direction d. No force along d passes over such a line, so between
 * two of them it stays the same wherever no load acts.
 */
export function forceFlowLines(analysis: Analysis, options: ForceFlowOptions): ShellLine[] {
  const { response, on, layer, direction: given, ...rest } = readQuery(flowOptions, options, analysis);
  const surface = surfaceOf(response.model, on);
  const recovery = recoveryOf(response, surface);
  const tree = pointTree(given.map(({ at }) => at));
  const within: DirectionField["within"] = (triangle, axes) => {
    const flows = cornersOf(triangle, (corner): Vec3 => {
      const [x, y] = toLocal(axes, given[tree.nearest(surface.corner(corner))].direction);
      const [xx, yy, xy] = cornerTensor(recovery, corner, "stress", layer);
      return magnitude(x, y, 0) < PARALLEL ? ORIGIN : [xx * x + xy * y, xy * x + yy * y, 0];
    });
    return flowBetween(flows, recovery.noise);
  };
  return linesOf(surface, { hasSense: true, within }, rest);
}

const userOptions = object(
  { vectors: described("One for each node of the model.", list(direction)) },
  { on: selector, ...traceFields },
);
export type UserStreamlineOptions = Input<typeof userOptions>;

/** The lines of the user's own vectors, projected onto the shells. The model need not be solved. */
export function userStreamlines(source: Model | Analysis, options: UserStreamlineOptions): ShellLine[] {
  const model = modelOf(source);
  const { on, vectors, ...rest } = readOptions(userOptions, options, model);
  requireOneForEachNode(model, vectors, "vectors");
  const surface = surfaceOf(model, on);
  const within: DirectionField["within"] = (triangle, axes) => {
    const own = cornersOf(triangle, (corner) => toLocal(axes, vectors[surface.nodes[corner]]));
    return flowBetween(own, 1e-9 * Math.max(...own.map(norm)));
  };
  return linesOf(surface, { hasSense: true, within }, rest);
}

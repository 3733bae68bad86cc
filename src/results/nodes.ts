import type { Analysis, Response } from "../analysis/response.js";
import type { Six } from "../elements/group.js";
import { type Frame, toLocal } from "../geometry/frame.js";
import { pointAt, scaled, type Vec3, vectorAt } from "../geometry/vector.js";
import { type Model, nodeCount } from "../model/model.js";
import { requireModel } from "../model/options.js";
import { object } from "../schema/containers.js";
import type { Input } from "../schema/schema.js";
import { FROM_INTERNAL } from "../units/quantities.js";
import { caseField, readQuery, sixAt } from "./query.js";

export const caseOptions = object({}, caseField);
export type CaseOptions = Input<typeof caseOptions>;

/** The position of each node. */
export function nodePositions(model: Model): Vec3[] {
  const { length } = FROM_INTERNAL[requireModel(model).units];
  return Array.from({ length: nodeCount(model) }, (_, node) => scaled(pointAt(model.nodes, node), length));
}

/** For each node `[ux, uy, uz, rx, ry, rz]`, in global axes. */
export function nodalDisplacements(analysis: Analysis, options: CaseOptions = {}): Six[] {
  return displacementRows(readQuery(caseOptions, options, analysis).response);
}

export function displacementRow({ model, displacements }: Response, node: number): Six {
  return sixAt(displacements, 6 * node, FROM_INTERNAL[model.units].length, 1);
}

export function displacementRows(response: Response): Six[] {
  return Array.from({ length: nodeCount(response.model) }, (_, node) => displacementRow(response, node));
}

export interface Reaction {
  readonly node: number;
  readonly position: Vec3;
  /** What the support exerts on the structure, in the support's axes. */
  readonly force: Vec3;
  readonly moment: Vec3;
}

/** One for each supported node, in the order of the nodes. */
export function reactions(analysis: Analysis, options: CaseOptions = {}): Reaction[] {
  const { response } = readQuery(caseOptions, options, analysis);
  const { nodes, units } = response.model;
  return reactionRows(response).map(([node, row]) => ({
    node,
    position: scaled(pointAt(nodes, node), FROM_INTERNAL[units].length),
    force: vectorAt(row, 0),
    moment: vectorAt(row, 3),
  }));
}

export function reactionRows({ model, reactions }: Response): [node: number, row: Six][] {
  const { force, moment } = FROM_INTERNAL[model.units];
  const frames = supportFrames(model);
  return [...reactions].map(([node, global]) => {
    const frame = frames.get(node);
    const own = frame ? [0, 3].flatMap((at) => toLocal(frame, vectorAt(global, at))) : global;
    return [node, sixAt(own, 0, force, moment)];
  });
}

/** A node's supports give it their axes if they agree; without supports, its prescribed displacements do. */
function supportFrames({ supports, loads }: Model): Map<number, Frame | undefined> {
  const agreed = (holds: readonly { node: number; frame: Frame | undefined }[]): Map<number, Frame | undefined> => {
    const frames = new Map<number, Frame | undefined>();
    for (const { node, frame } of holds) {
      const known = frames.has(node) ? frames.get(node) : frame;
      frames.set(node, frame && known?.every((value, i) => Math.abs(value - frame[i]) < 1e-9) ? known : undefined);
    }
    return frames;
  };
  const prescribed = loads.flatMap((load) =>
    load.type === "displacement" ? { node: load.placed.at, frame: load.placed.frame } : [],
  );
  return new Map([...agreed(prescribed), ...agreed(supports)]);
}

/** In global axes, with moments about the origin. */
export function reactionSum({ model, reactions, displacements, isLarge }: Response): Six {
  const sum = new Float64Array(6);
  for (const [node, reaction] of reactions) {
    const x = model.nodes[3 * node] + (isLarge ? displacements[6 * node] : 0);
    const y = model.nodes[3 * node + 1] + (isLarge ? displacements[6 * node + 1] : 0);
    const z = model.nodes[3 * node + 2] + (isLarge ? displacements[6 * node + 2] : 0);
    for (let i = 0; i < 6; i++) sum[i] += reaction[i];
    sum[3] += y * reaction[2] - z * reaction[1];
    sum[4] += z * reaction[0] - x * reaction[2];
    sum[5] += x * reaction[1] - y * reaction[0];
  }
  return sixAt(sum, 0, FROM_INTERNAL[model.units].force, FROM_INTERNAL[model.units].moment);
}

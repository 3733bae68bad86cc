import { axis, globalFrame } from "../../geometry/frame.js";
import { accumulate, dot, vectorAt } from "../../geometry/vector.js";
import type { Unknowns } from "../dofs/unknowns.js";

/** By node, ascending: the force and moment that the supports exert on the structure, in global axes. */
export type Reactions = ReadonlyMap<number, Float64Array>;

const GLOBAL = globalFrame();

/** Marks the nodes at which `reactionsOf` needs to know the unbalanced forces. */
export function reactingNodes({ natural, restraints, linkage }: Unknowns): Uint8Array {
  const marked = new Uint8Array(natural.length);
  for (const node of restraints.keys()) marked[node] = 1;
  for (const node of linkage.nodes) marked[node] = 1;
  return marked;
}

/** Those in the fixed directions alone. */
export function fixedReactions({ restraints, linkage }: Unknowns, unbalanced: Float64Array): Reactions {
  const nodes = Int32Array.from(restraints.keys()).sort();
  const values = new Float64Array(6 * nodes.length);
  const reactions = new Map<number, Float64Array>();
  for (let i = 0; i < nodes.length; i++) reactions.set(nodes[i], new Float64Array(values.buffer, 48 * i, 6));
  const reactionOf = (node: number): Float64Array => reactions.get(node) as Float64Array;

  for (const [node, { held }] of restraints) {
    if (linkage.has(node)) continue;
    for (let kind = 0; kind < 2; kind++) {
      const rest = vectorAt(unbalanced, 6 * node + 3 * kind);
      for (const direction of held[kind]) accumulate(reactionOf(node), 3 * kind, direction, -dot(rest, direction));
    }
  }
  linkage.addReactions(unbalanced, reactionOf);
  return reactions;
}

/** @param unbalanced The loads less the forces of the elements and of the supports' springs. */
export function reactionsOf(unknowns: Unknowns, displacements: Float64Array, unbalanced: Float64Array): Reactions {
  const { linkage, model, natural } = unknowns;
  const reactions = fixedReactions(unknowns, unbalanced);
  for (const { node, springs, frame = GLOBAL } of model.supports) {
    for (let dof = 0; springs && dof < (linkage.has(node) ? 6 : natural[node]); dof++) {
      const [at, direction] = [dof - (dof % 3), axis(frame, dof % 3)];
      const stretch = dot(direction, vectorAt(displacements, 6 * node + at));
      accumulate(reactions.get(node) as Float64Array, at, direction, -springs[dof] * stretch);
    }
  }
  return reactions;
}

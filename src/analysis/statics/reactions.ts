import { axis, globalFrame } from "../../geometry/frame.js";
import { accumulate, dot, type Vec3, vectorAt } from "../../geometry/vector.js";
import type { Restraint } from "../dofs/restraints.js";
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

  for (let i = 0; i < nodes.length; i++) {
    if (linkage.has(nodes[i])) continue;
    const { held } = restraints.get(nodes[i]) as Restraint;
    takeAlong(held[0], unbalanced, 6 * nodes[i], values, 6 * i);
    takeAlong(held[1], unbalanced, 6 * nodes[i] + 3, values, 6 * i + 3);
  }
  linkage.addReactions(unbalanced, reactionOf);
  return reactions;
}

/** Adds to a reaction what balances the vector at `from` in each of some orthonormal directions. */
function takeAlong(
  directions: readonly Vec3[],
  unbalanced: Float64Array,
  from: number,
  values: Float64Array,
  to: number,
): void {
  for (let d = 0; d < directions.length; d++) {
    const v = directions[d];
    const rest = v[0] * unbalanced[from] + v[1] * unbalanced[from + 1] + v[2] * unbalanced[from + 2];
    for (let k = 0; k < 3; k++) values[to + k] -= rest * v[k];
  }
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

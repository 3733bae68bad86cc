import { accumulate, vectorAt } from "../../geometry/vector.js";
import type { Unknowns } from "../dofs/unknowns.js";
import { fixedReactions } from "./reactions.js";

/**
 * Three to a node: the force that the loads, elements and supports there hand to the links.
 * @param unbalanced The loads less the forces of the elements and of the supports' springs.
 */
export function linkForces(unknowns: Unknowns, unbalanced: Float64Array): Float64Array {
  const forces = new Float64Array(unknowns.model.nodes.length);
  const reactions = fixedReactions(unknowns, unbalanced);
  for (const node of unknowns.linkage.nodes) {
    accumulate(forces, 3 * node, vectorAt(unbalanced, 6 * node));
    const reaction = reactions.get(node);
    if (reaction) accumulate(forces, 3 * node, vectorAt(reaction, 0));
  }
  return forces;
}

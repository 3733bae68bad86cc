// A link or an offset has no stiffness of its own, but the forces on it swing it like a pendulum, or tip it over.
import { oncePerKey } from "../core/once.js";
import { axis } from "../geometry/frame.js";
import { dot, norm, pointAt, scaled, subtract, type Vec3, vectorAt } from "../geometry/vector.js";
import { isMember } from "../model/complete.js";
import type { Model, NormalForces } from "../model/model.js";
import type { Condition, ElementGroup, Fill } from "./group.js";
import { bodiesOf, feltBy, forcesOnBodies } from "./link-bodies.js";
import { Member } from "./member.js";

/**
 * Adds to a block of rotations what a force at the end of a rigid arm does to them.
 * @param leastTension Asks for a stand-in that is surely positive.
 */
export function addArmStiffness(
  matrix: Float64Array,
  at: number,
  size: number,
  arm: Vec3,
  force: Vec3,
  leastTension?: number,
): void {
  const along = leastTension === undefined ? dot(force, arm) : (norm(force) + leastTension) * norm(arm);
  for (let i = 0; i < 3; i++) {
    matrix[at + i * (size + 1)] += along;
    for (let j = 0; leastTension === undefined && j < 3; j++)
      matrix[at + i * size + j] -= (force[i] * arm[j] + arm[i] * force[j]) / 2;
  }
}

/** @param forces Three to a node: what acts on the links there. */
export function swingingLinks(model: Model, forces: Float64Array | undefined, leastTension?: number): ElementGroup[] {
  if (model.links.length === 0) return [];
  const bodies = bodiesOf(model);
  const sharedOut = oncePerKey((acting: Float64Array) => forcesOnBodies(bodies, acting));
  const fill = (piece: number, matrix: Float64Array, acting: Float64Array | undefined): void => {
    const { nodes, normal } = bodies[piece];
    matrix.fill(0, 0, 36);
    if (!acting) return;
    for (const [place, force] of sharedOut(acting)[piece].entries()) {
      const arm = feltBy(bodies[piece], subtract(pointAt(model.nodes, nodes[place]), pointAt(model.nodes, nodes[0])));
      addArmStiffness(matrix, 21, 6, arm, force, leastTension);
    }
    if (!normal) return;
    let about = 0;
    for (let i = 0; i < 3; i++) about += normal[i] * dot(normal, vectorAt(matrix, 21 + 6 * i));
    for (let i = 0; i < 3; i++) matrix.set(scaled(normal, about * normal[i]), 21 + 6 * i);
  };
  return [
    armsAt(
      bodies.map(({ nodes }) => nodes[0]),
      (piece, matrix) => fill(piece, matrix, forces),
      (piece, matrix, given) => fill(piece, matrix, given.links),
    ),
  ];
}

/** An offset along its member is an arm at each end, which the normal force pulls at one and pushes at the other. */
function swingingOffsets(model: Model, condition: Condition): ElementGroup[] {
  const member = new Member(model, condition);
  const reachOf = (element: number): number => {
    const { offset, frame, length } = member.moveTo(element);
    const reach = offset ? dot(offset, axis(frame, 0)) : 0;
    return Math.abs(reach) > 1e-9 * length ? reach : 0;
  };
  const shifted = [...model.offsets.keys()].filter((e) => isMember(model, e) && reachOf(e) !== 0);
  if (shifted.length === 0) return [];
  const fill = (piece: number, matrix: Float64Array, forces: NormalForces | undefined): void => {
    const element = shifted[piece >> 1];
    const reach = reachOf(element);
    const pull = forces && member.carries ? (piece % 2 === 0 ? 1 : -1) * forces.lines[element] : 0;
    const along = axis(member.frame, 0);
    addArmStiffness(matrix.fill(0, 0, 36), 21, 6, scaled(along, reach), scaled(along, pull));
  };
  const nodes = shifted.flatMap((e) => [...model.elements.ends.subarray(2 * e, 2 * e + 2)]);
  return [armsAt(nodes, (piece, matrix) => fill(piece, matrix, condition.nII), fill)];
}

function armsAt(
  nodes: readonly number[],
  stiffness: Fill,
  geometricStiffness: ElementGroup["geometricStiffness"],
): ElementGroup {
  return {
    count: nodes.length,
    corners: 1,
    nodes: Int32Array.from(nodes),
    dofs: 6,
    gives: 0,
    isSpring: false,
    isStressed: true,
    stiffness,
    geometricStiffness,
  };
}

export function links(model: Model, condition: Condition): ElementGroup[] {
  return [...swingingLinks(model, condition.nII?.links), ...swingingOffsets(model, condition)];
}

/** Positive where the forces pull the links apart on the whole, like a normal force times a length. */
export function linkTension({ nodes }: Model, forces: Float64Array | undefined): number {
  return forces?.reduce((sum, force, i) => sum + force * (nodes[i] - nodes[i % 3]), 0) ?? 0;
}

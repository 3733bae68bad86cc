import type { Loading } from "../model/loads/loading.js";
import type { Model, NormalForces } from "../model/model.js";

/** What is left of an inactive element's stiffness: too little to show in a result, enough to hold its nodes. */
export const INACTIVE = 1e-8;

/** What the loads have done to the elements' stiffness. */
export interface Condition {
  /** With these the stiffness is of second order. */
  readonly nII?: NormalForces;
  /** Marks trusses that carry no force for now. Unlike inactive ones they keep their weight. */
  readonly slack?: Uint8Array;
}

/** Things of one kind that each couple a few nodes. */
export interface Pieces {
  readonly count: number;
  readonly corners: number;
  /** `corners` nodes to a piece. */
  readonly nodes: Int32Array;
  /** 3 for pieces that know nothing of their nodes' rotations, else 6. */
  readonly dofs: number;
  /** How many degrees of freedom they give their nodes, if fewer: they then act only on those that others give. */
  readonly gives?: number;
}

/**
 * Writes a piece's symmetric matrix in global axes. It has six rows and columns to a corner, whatever `dofs` is,
 * and comes filled with whatever was there before.
 */
export type Fill = (piece: number, matrix: Float64Array) => void;

/** A loading as the nodes feel it. */
export interface LoadsAtNodes {
  readonly loading: Loading;
  /** Six to a node. */
  readonly forces: Float64Array;
  /** The strain energy while all nodes are held. */
  heldEnergy: number;
}

/** All elements of one kind in a model. The analyses know elements only through this. */
export interface ElementGroup extends Pieces {
  /** A spring has no lever arm, and its stiffness in one direction says nothing of another. */
  readonly isSpring: boolean;
  /** Whether the stiffness is of second order, so that turning a piece as a rigid body takes force. */
  readonly isStressed: boolean;
  /** With the effect of the normal forces that the group was made with. */
  stiffness(piece: number, matrix: Float64Array): void;
  /** The first-order change of the stiffness with the given normal forces. */
  geometricStiffness?(piece: number, matrix: Float64Array, forces: NormalForces): void;
  /** In tonnes, which go with kN and m. */
  mass?(piece: number, matrix: Float64Array): void;
  /** Adds to each case what stands for its loads on the pieces. */
  addLoads?(cases: readonly LoadsAtNodes[]): void;
  /** Adds the nodal forces of initial strains, given by element; returns their energy while all nodes are held. */
  addStrains?(strain: Float64Array, forces: Float64Array): number;
}

/** The line elements of one type, or those of them that `belongs` picks, with their nodes. */
export function linePieces(
  { elements }: Model,
  type: number,
  belongs?: (element: number) => boolean,
): { members: Int32Array; nodes: Int32Array } {
  const ofType = indicesOf(elements.type, type);
  const members = belongs ? ofType.filter(belongs) : ofType;
  return { members, nodes: members.length === elements.count ? elements.ends : endsOf(members, elements.ends) };
}

function indicesOf(types: Uint8Array, type: number): Int32Array {
  const first = types.indexOf(type);
  if (first < 0) return new Int32Array(0);
  const indices = new Int32Array(types.length - first);
  let size = 0;
  for (let e = first; e < types.length; e++) if (types[e] === type) indices[size++] = e;
  return indices.subarray(0, size);
}

function endsOf(members: Int32Array, ends: Int32Array): Int32Array {
  const nodes = new Int32Array(2 * members.length);
  for (let i = 0; i < nodes.length; i++) nodes[i] = ends[2 * members[i >> 1] + (i & 1)];
  return nodes;
}

/** Three forces and three moments, or three translations and three rotations. */
export type Six = readonly [number, number, number, number, number, number];

export interface Energies {
  readonly axial: number;
  /** With shear and torsion. */
  readonly bending: number;
}

/** A line element in one case. Places along it run from 0 at the start to 1 at the end. */
export interface MemberState {
  readonly length: number;
  /** The places inside it where a load begins, ends or stands, ascending. */
  readonly breaks: readonly number[];
  /** N, Vy, Vz, Mt, My, Mz. Under a point load, `after` picks the side; at the ends it is the inside. */
  forcesAt(t: number, after?: boolean): Six;
  /** In global axes. */
  displacementAt(t: number): Six;
  energies(): Energies;
}

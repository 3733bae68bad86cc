import type { ElementGroup } from "../elements/group.js";
import type { Model } from "../model/model.js";
import { pieceMatrix } from "./assembler.js";

/** How much a motion strains the elements, beside how much it moves them. Every element counts the same. */
export interface Distortion {
  strain: number;
  motion: number;
}

export interface ForceOptions {
  /** Only pieces with a marked node count. */
  readonly near?: Uint8Array;
  /** Only marked nodes get their forces. */
  readonly at?: Uint8Array;
  /** One for each set of displacements, to be added to. */
  readonly distortions?: readonly Distortion[];
}

/**
 * forces −= K displacements, element by element and for several sets at once. Each piece's rigid motion is taken
 * out first, so the result is accurate where the assembled matrix would give mostly rounding.
 */
export function subtractElementForces(
  model: Model,
  groups: readonly ElementGroup[],
  displacements: readonly Float64Array[],
  forces: readonly Float64Array[],
  { near, at, distortions }: ForceOptions = {},
): void {
  const k = pieceMatrix();
  const deformation = new Float64Array(18);
  for (const group of groups) {
    const { corners } = group;
    for (let piece = nextPiece(group, 0, near); piece < group.count; piece = nextPiece(group, piece + 1, near)) {
      group.stiffness(piece, k);
      for (let set = 0; set < displacements.length; set++) {
        deform(model.nodes, group, corners * piece, displacements[set], deformation);
        const work = subtractProduct(group, corners * piece, k, deformation, forces[set], at);
        if (distortions) addDistortion(distortions[set], group, corners * piece, k, displacements[set], work);
      }
    }
  }
}

/** The first piece from `from` on that has a marked node; `count` if none has. */
function nextPiece({ count, corners, nodes }: ElementGroup, from: number, near: Uint8Array | undefined): number {
  if (!near) return from;
  for (let i = corners * from; i < nodes.length; i++) if (near[nodes[i]]) return Math.floor(i / corners);
  return count;
}

/** Returns the work of the forces on the deformation. */
function subtractProduct(
  { corners, nodes, dofs }: ElementGroup,
  first: number,
  k: Float64Array,
  d: Float64Array,
  forces: Float64Array,
  at: Uint8Array | undefined,
): number {
  const size = 6 * corners;
  const step = dofs === 3 ? 6 : 3;
  let work = 0;
  for (let a = 0; a < corners; a++) {
    const node = nodes[first + a];
    if (at && !at[node]) continue;
    for (let i = 0, row = 6 * a * size; i < dofs; i++, row += size) {
      let force = 0;
      for (let j = 0; j < size; j += step)
        force += k[row + j] * d[j] + k[row + j + 1] * d[j + 1] + k[row + j + 2] * d[j + 2];
      forces[6 * node + i] -= force;
      work += force * d[6 * a + i];
    }
  }
  return work;
}

function deform(points: Float64Array, group: ElementGroup, first: number, u: Float64Array, d: Float64Array): void {
  const { corners, nodes, dofs, isSpring, isStressed } = group;
  const base = nodes[first];
  const turns = dofs === 6 && !isStressed;
  const shifted = corners === 1 ? 0 : turns ? 6 : 3;
  for (let corner = 0; corner < corners; corner++) {
    const node = nodes[first + corner];
    for (let i = 0; i < dofs; i++) d[6 * corner + i] = u[6 * node + i] - (i < shifted ? u[6 * base + i] : 0);
    if (corner === 0 || !turns || isSpring) continue;
    const x = points[3 * node] - points[3 * base];
    const y = points[3 * node + 1] - points[3 * base + 1];
    const z = points[3 * node + 2] - points[3 * base + 2];
    const r = 6 * base + 3;
    d[6 * corner] -= u[r + 1] * z - u[r + 2] * y;
    d[6 * corner + 1] -= u[r + 2] * x - u[r] * z;
    d[6 * corner + 2] -= u[r] * y - u[r + 1] * x;
  }
}

function addDistortion(
  sum: Distortion,
  group: ElementGroup,
  first: number,
  k: Float64Array,
  u: Float64Array,
  work: number,
): void {
  const { corners, nodes, dofs } = group;
  const traces = [0, 0];
  const squares = [0, 0];
  for (let corner = 0; corner < corners; corner++) {
    for (let i = 0; i < dofs; i++) {
      const relativeTo = i < 3 && corners > 1 ? u[6 * nodes[first] + i] : 0;
      traces[i < 3 ? 0 : 1] += Math.abs(k[(6 * corner + i) * (6 * corners + 1)]);
      squares[i < 3 ? 0 : 1] += (u[6 * nodes[first + corner] + i] - relativeTo) ** 2;
    }
  }
  const stiffness = traces[0] || traces[1];
  if (stiffness === 0) return;
  sum.strain += work / stiffness;
  sum.motion += (traces[0] * squares[0] + traces[1] * squares[1]) / stiffness;
}

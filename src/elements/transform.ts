import type { Frame } from "../geometry/frame.js";
import type { Vec3 } from "../geometry/vector.js";

/**
 * K ← Rᵀ K R, block by block, for a symmetric matrix of `size` rows in the axes of `frame`.
 * Only the blocks of 3 × 3 on and under the diagonal are read; all are written.
 */
export function rotateToGlobal(k: Float64Array, size: number, frame: Frame): void {
  const x0 = frame[0];
  const x1 = frame[1];
  const x2 = frame[2];
  const y0 = frame[3];
  const y1 = frame[4];
  const y2 = frame[5];
  const z0 = frame[6];
  const z1 = frame[7];
  const z2 = frame[8];
  for (let row = 0; row < size; row += 3) {
    for (let column = 0; column <= row; column += 3) {
      const a = row * size + column;
      const b = a + size;
      const c = b + size;
      const a0 = k[a] * x0 + k[a + 1] * y0 + k[a + 2] * z0;
      const a1 = k[a] * x1 + k[a + 1] * y1 + k[a + 2] * z1;
      const a2 = k[a] * x2 + k[a + 1] * y2 + k[a + 2] * z2;
      const b0 = k[b] * x0 + k[b + 1] * y0 + k[b + 2] * z0;
      const b1 = k[b] * x1 + k[b + 1] * y1 + k[b + 2] * z1;
      const b2 = k[b] * x2 + k[b + 1] * y2 + k[b + 2] * z2;
      const c0 = k[c] * x0 + k[c + 1] * y0 + k[c + 2] * z0;
      const c1 = k[c] * x1 + k[c + 1] * y1 + k[c + 2] * z1;
      const c2 = k[c] * x2 + k[c + 1] * y2 + k[c + 2] * z2;
      const p = column * size + row;
      const q = p + size;
      const r = q + size;
      k[a] = k[p] = x0 * a0 + y0 * b0 + z0 * c0;
      k[a + 1] = k[q] = x0 * a1 + y0 * b1 + z0 * c1;
      k[a + 2] = k[r] = x0 * a2 + y0 * b2 + z0 * c2;
      k[b] = k[p + 1] = x1 * a0 + y1 * b0 + z1 * c0;
      k[b + 1] = k[q + 1] = x1 * a1 + y1 * b1 + z1 * c1;
      k[b + 2] = k[r + 1] = x1 * a2 + y1 * b2 + z1 * c2;
      k[c] = k[p + 2] = x2 * a0 + y2 * b0 + z2 * c0;
      k[c + 1] = k[q + 2] = x2 * a1 + y2 * b1 + z2 * c1;
      k[c + 2] = k[r + 2] = x2 * a2 + y2 * b2 + z2 * c2;
    }
  }
}

/** moment += offset × force, for six values that lie `step` apart. */
function addLeverage(values: Float64Array, at: number, step: number, offset: Vec3): void {
  const fx = values[at];
  const fy = values[at + step];
  const fz = values[at + 2 * step];
  values[at + 3 * step] += offset[1] * fz - offset[2] * fy;
  values[at + 4 * step] += offset[2] * fx - offset[0] * fz;
  values[at + 5 * step] += offset[0] * fy - offset[1] * fx;
}

/** Carries a line element's matrix in global axes over rigid offsets to its nodes. */
export function shiftToNodes(k: Float64Array, offset: Vec3, endOffset = offset): void {
  for (let i = 0; i < 12; i++) {
    addLeverage(k, 12 * i, 1, offset);
    addLeverage(k, 12 * i + 6, 1, endOffset);
  }
  for (let i = 0; i < 12; i++) {
    addLeverage(k, i, 12, offset);
    addLeverage(k, 72 + i, 12, endOffset);
  }
}

/** Adds a force and a moment, which stand in `local` from `at` on, to a node. They act at `offset` from it. */
export function addToNode(
  forces: Float64Array,
  node: number,
  local: Float64Array,
  at: number,
  frame: Frame,
  offset?: Vec3,
): void {
  for (let k = 0; k < 3; k++) {
    ACTION[k] = frame[k] * local[at] + frame[3 + k] * local[at + 1] + frame[6 + k] * local[at + 2];
    ACTION[3 + k] = frame[k] * local[at + 3] + frame[3 + k] * local[at + 4] + frame[6 + k] * local[at + 5];
  }
  if (offset) addLeverage(ACTION, 0, 1, offset);
  for (let k = 0; k < 6; k++) forces[6 * node + k] += ACTION[k];
}

const ACTION = new Float64Array(6);

/** Writes the motion of a node, or of a point at a rigid `offset` from it, to `local` from `at` on, in the axes of `frame`. */
export function readNode(
  displacements: Float64Array,
  node: number,
  local: Float64Array,
  at: number,
  frame: Frame,
  offset?: Vec3,
): void {
  let x = displacements[6 * node];
  let y = displacements[6 * node + 1];
  let z = displacements[6 * node + 2];
  const rx = displacements[6 * node + 3];
  const ry = displacements[6 * node + 4];
  const rz = displacements[6 * node + 5];
  if (offset) {
    x += ry * offset[2] - rz * offset[1];
    y += rz * offset[0] - rx * offset[2];
    z += rx * offset[1] - ry * offset[0];
  }
  for (let k = 0; k < 3; k++) {
    local[at + k] = frame[3 * k] * x + frame[3 * k + 1] * y + frame[3 * k + 2] * z;
    local[at + 3 + k] = frame[3 * k] * rx + frame[3 * k + 1] * ry + frame[3 * k + 2] * rz;
  }
}

/** Not by `fill`, which is slow on the memory that the solver's threads share. */
export function clearMatrix(matrix: Float64Array, size: number): void {
  for (let i = 0; i < size * size; i++) matrix[i] = 0;
}

/** A mass that sits in equal parts on the corners, with no inertia in rotation. */
export function lumpMass(matrix: Float64Array, corners: number, mass: number): void {
  const size = 6 * corners;
  clearMatrix(matrix, size);
  for (let i = 0; i < size; i++) if (i % 6 < 3) matrix[i * size + i] = mass / corners;
}

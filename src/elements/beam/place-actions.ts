import type { Frame } from "../../geometry/frame.js";

/**
 * Writes a beam's 12 × 12 matrix in global axes, given those of its four actions. Each action couples only directions
 * of its own, so that is a sum of the axes' outer products.
 */
export function placeActions(
  matrix: Float64Array,
  frame: Frame,
  axial: Float64Array,
  torsion: Float64Array,
  inY: Float64Array,
  inZ: Float64Array,
): void {
  // Entries by row and column. V8 would read them anew after every store, which costs a quarter of the time.
  // biome-ignore format: laid out as the matrices are
  const a00 = axial[0], a01 = axial[1], a11 = axial[3],
    t00 = torsion[0], t01 = torsion[1], t11 = torsion[3],
    y00 = inY[0], y01 = inY[1], y02 = inY[2], y03 = inY[3], y11 = inY[5], y13 = inY[7],
    y21 = inY[9], y22 = inY[10], y23 = inY[11], y33 = inY[15],
    z00 = inZ[0], z01 = inZ[1], z02 = inZ[2], z03 = inZ[3], z11 = inZ[5], z13 = inZ[7],
    z21 = inZ[9], z22 = inZ[10], z23 = inZ[11], z33 = inZ[15];
  for (let i = 0; i < 3; i++) {
    const x = frame[i];
    const y = frame[3 + i];
    const z = frame[6 + i];
    for (let j = 0; j < 3; j++) {
      const xx = x * frame[j];
      const yy = y * frame[3 + j];
      const zz = z * frame[6 + j];
      const yz = y * frame[6 + j];
      const zy = z * frame[3 + j];
      const at = 12 * i + j;
      const mirror = 12 * j + i;
      matrix[at] = a00 * xx + y00 * yy + z00 * zz;
      matrix[at + 6] = matrix[at + 72] = a01 * xx + y02 * yy + z02 * zz;
      matrix[at + 78] = a11 * xx + y22 * yy + z22 * zz;
      matrix[at + 39] = t00 * xx + y11 * zz + z11 * yy;
      matrix[at + 45] = matrix[at + 111] = t01 * xx + y13 * zz + z13 * yy;
      matrix[at + 117] = t11 * xx + y33 * zz + z33 * yy;
      matrix[at + 3] = matrix[mirror + 36] = y01 * yz - z01 * zy;
      matrix[at + 9] = matrix[mirror + 108] = y03 * yz - z03 * zy;
      matrix[at + 75] = matrix[mirror + 42] = y21 * yz - z21 * zy;
      matrix[at + 81] = matrix[mirror + 114] = y23 * yz - z23 * zy;
    }
  }
}

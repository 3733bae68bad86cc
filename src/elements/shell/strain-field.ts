/**
 * A field of three strains (xx, yy, 2xy) that is linear over a triangle and depends on nine displacements.
 * The membrane and the plate both have this form: a mean, and three modes that vary about it without changing it.
 */
export class StrainField {
  /** Three rows of nine: the mean strain. */
  readonly mean = new Float64Array(27);
  /** Three rows of nine: the amplitude of each mode. */
  readonly modes = new Float64Array(27);
  /** For the middle of each side, three rows of three: the strain of each mode there. */
  readonly variation = new Float64Array(27);
  /** The weight of each of those three points; the mean has 1. */
  variationWeight = 1 / 3;
  /** Of an isotropic plane stress law: E t / (1 − ν²), or t² / 12 of that for bending. */
  rigidity = 0.0;
  poisson = 0.0;
  /** Where the nine displacements stand among the triangle's eighteen. */
  readonly dofs: Int32Array;
  private readonly modeStiffness = new Float64Array(9);

  constructor(atEachCorner: readonly number[]) {
    this.dofs = Int32Array.from([0, 6, 12].flatMap((corner) => atEachCorner.map((dof) => corner + dof)));
  }

  /** Writes its entries of the triangle's 18 × 18 matrix. */
  placeStiffness(matrix: Float64Array, area: number): void {
    const { mean, modes, dofs, poisson } = this;
    const h = this.stiffnessOfModes(area);
    const normal = this.rigidity * area;
    const shear = (normal * (1 - poisson)) / 2;
    for (let i = 0; i < 9; i++) {
      const sx = normal * (mean[i] + poisson * mean[9 + i]);
      const sy = normal * (mean[9 + i] + poisson * mean[i]);
      const sxy = shear * mean[18 + i];
      const m0 = h[0] * modes[i] + h[1] * modes[9 + i] + h[2] * modes[18 + i];
      const m1 = h[3] * modes[i] + h[4] * modes[9 + i] + h[5] * modes[18 + i];
      const m2 = h[6] * modes[i] + h[7] * modes[9 + i] + h[8] * modes[18 + i];
      for (let j = 0; j <= i; j++) {
        matrix[18 * dofs[i] + dofs[j]] = matrix[18 * dofs[j] + dofs[i]] =
          sx * mean[j] + sy * mean[9 + j] + sxy * mean[18 + j] + m0 * modes[j] + m1 * modes[9 + j] + m2 * modes[18 + j];
      }
    }
  }

  private stiffnessOfModes(area: number): Float64Array {
    const { variation: v, poisson, modeStiffness: h } = this;
    const normal = this.rigidity * area * this.variationWeight;
    const shear = (normal * (1 - poisson)) / 2;
    for (let i = 0; i < 9; i++) h[i] = 0;
    for (let p = 0; p < 27; p += 9) {
      for (let i = 0; i < 3; i++) {
        const sx = normal * (v[p + i] + poisson * v[p + 3 + i]);
        const sy = normal * (v[p + 3 + i] + poisson * v[p + i]);
        const sxy = shear * v[p + 6 + i];
        for (let j = 0; j < 3; j++) h[3 * i + j] += sx * v[p + j] + sy * v[p + 3 + j] + sxy * v[p + 6 + j];
      }
    }
    return h;
  }

  /** The stress resultants at the centroid, given the eighteen local displacements and a strain that is free of stress. */
  resultants(local: Float64Array, initialStrain = 0): [number, number, number] {
    const { rigidity, poisson } = this;
    const [xx, yy, xy] = this.times(this.mean, local);
    const [ex, ey] = [xx - initialStrain, yy - initialStrain];
    return [rigidity * (ex + poisson * ey), rigidity * (ey + poisson * ex), (rigidity * (1 - poisson) * xy) / 2];
  }

  energy(local: Float64Array, area: number, initialStrain = 0): number {
    const [sx, sy, sxy] = this.resultants(local, initialStrain);
    const [xx, yy, xy] = this.times(this.mean, local);
    const amplitudes = this.times(this.modes, local);
    const h = this.stiffnessOfModes(area);
    let twice = area * (sx * (xx - initialStrain) + sy * (yy - initialStrain) + sxy * xy);
    for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) twice += amplitudes[i] * h[3 * i + j] * amplitudes[j];
    return twice / 2;
  }

  private times(rows: Float64Array, local: Float64Array): [number, number, number] {
    let x = 0;
    let y = 0;
    let z = 0;
    for (let j = 0; j < 9; j++) {
      const value = local[this.dofs[j]];
      x += rows[j] * value;
      y += rows[9 + j] * value;
      z += rows[18 + j] * value;
    }
    return [x, y, z];
  }
}

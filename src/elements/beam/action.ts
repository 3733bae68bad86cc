/** A pivot this much smaller than the stiffness before any release is zero. */
const ROUNDING = 1e-13;

/**
 * One of a beam's four independent actions: stretching, twisting, or bending in a plane. It holds that action's
 * stiffness and loads, and condenses the springs of the joints into both.
 */
export class Action {
  readonly size: number;
  readonly k: Float64Array;
  /** What the loads exert on the ends while those are held. */
  readonly f: Float64Array;
  /** After `release`: the end whose joint leaves the beam free to move, or -1; and the load that moves it. */
  looseEnd = -1;
  looseLoad = 0.0;
  /** After `release`: whether the beam buckles between its joints even if the nodes are held. */
  isUnstable = false;
  /** After `release`: the energy that the loads gain by moving the joints. */
  slipEnergy = 0.0;
  private readonly diagonal: Float64Array;
  /** For each released end, its equation divided by the pivot: the row, then the load. */
  private readonly equations: Float64Array;
  private readonly picked: Float64Array;
  private released = 0;

  /**
   * @param dofs Which of the beam's twelve local degrees of freedom it has.
   * @param signs -1 where it counts one of them the other way round.
   */
  constructor(
    readonly dofs: readonly number[],
    private readonly signs: readonly number[] = dofs.map(() => 1),
  ) {
    this.size = dofs.length;
    this.k = new Float64Array(this.size * this.size);
    this.f = new Float64Array(this.size);
    this.diagonal = new Float64Array(this.size);
    this.picked = new Float64Array(this.size);
    this.equations = new Float64Array(this.size * (this.size + 1));
  }

  /** Eliminates the slip of each joint in turn. `k` and `f` then hold for the nodes. */
  release(joint: Float64Array | undefined, stiffnessFactor: number): void {
    const { size, k, f, diagonal } = this;
    this.released = 0;
    this.looseEnd = -1;
    this.isUnstable = false;
    this.slipEnergy = this.looseLoad = 0;
    if (!joint) return;
    for (let i = 0; i < size; i++) diagonal[i] = Math.abs(k[i * size + i]);
    for (let r = 0; r < size; r++) {
      const spring = stiffnessFactor * joint[this.dofs[r]];
      if (spring === Number.POSITIVE_INFINITY) continue;
      const pivot = k[r * size + r] + spring;
      if (Math.abs(pivot) > ROUNDING * diagonal[r]) this.eliminate(r, spring, pivot);
      else {
        this.looseEnd = this.dofs[r];
        this.looseLoad += Math.abs(f[r]);
      }
    }
    // What a hinge leaves of an opposite end's stiffness is rounding, and would hide a mechanism.
    for (let i = 0; i < size && this.released !== 0; i++) {
      if (Math.abs(k[i * size + i]) > ROUNDING * diagonal[i]) continue;
      for (let j = 0; j < size; j++) k[i * size + j] = k[j * size + i] = 0;
    }
  }

  private eliminate(r: number, spring: number, pivot: number): void {
    const { size, k, f, equations } = this;
    const at = r * (size + 1);
    this.released |= 1 << r;
    this.isUnstable ||= pivot < 0;
    this.slipEnergy += (f[r] * f[r]) / (2 * pivot);
    for (let j = 0; j < size; j++) equations[at + j] = k[r * size + j] / pivot;
    equations[at + size] = f[r] / pivot;
    for (let i = 0; i < size; i++) {
      if (i === r) continue;
      const coupling = k[i * size + r];
      for (let j = 0; j < size; j++) if (j !== r) k[i * size + j] -= coupling * equations[at + j];
      f[i] -= coupling * equations[at + size];
    }
    for (let j = 0; j < size; j++) k[r * size + j] = k[j * size + r] = spring * equations[at + j];
    f[r] = spring * equations[at + size];
  }

  /** After `release`: carries another matrix of the bare beam to the nodes, by the shapes that the joints allow. */
  condense(matrix: Float64Array): void {
    const { size, equations } = this;
    for (let r = 0; r < size; r++) {
      if (!(this.released & (1 << r))) continue;
      const at = r * (size + 1);
      for (let i = 0; i < size; i++) {
        const entry = matrix[i * size + r];
        for (let j = 0; j < size; j++) matrix[i * size + j] -= entry * equations[at + j];
      }
      for (let j = 0; j < size; j++) {
        const entry = matrix[r * size + j];
        for (let i = 0; i < size; i++) matrix[i * size + j] -= entry * equations[at + i];
      }
    }
  }

  /** This action's part of twelve local values. */
  pick(local: Float64Array): number[] {
    return this.dofs.map((dof, i) => this.signs[i] * local[dof]);
  }

  /** After `release`: the displacements of the beam's own ends, given those of the nodes. */
  slipped(atNodes: readonly number[]): number[] {
    const { size, equations } = this;
    const ends = [...atNodes];
    for (let r = size - 1; r >= 0; r--) {
      if (!(this.released & (1 << r))) continue;
      const at = r * (size + 1);
      ends[r] += ends.reduce((slip, value, j) => slip - equations[at + j] * value, equations[at + size]);
    }
    return ends;
  }

  /** The same in place, for its part of twelve local values. */
  slip(local: Float64Array): void {
    this.slipped(this.pick(local)).forEach((value, i) => {
      local[this.dofs[i]] = this.signs[i] * value;
    });
  }

  /** dᵀ k d for twelve local displacements. */
  product(local: Float64Array, matrix = this.k): number {
    const { size, dofs, signs, picked } = this;
    for (let i = 0; i < size; i++) picked[i] = signs[i] * local[dofs[i]];
    let sum = 0;
    for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) sum += picked[i] * matrix[i * size + j] * picked[j];
    return sum;
  }

  placeMatrix(matrix: Float64Array, local: Float64Array): void {
    const { size, dofs, signs } = this;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) local[12 * dofs[i] + dofs[j]] = signs[i] * signs[j] * matrix[i * size + j];
    }
  }

  placeLoads(local: Float64Array): void {
    for (let i = 0; i < this.size; i++) local[this.dofs[i]] = this.signs[i] * this.f[i];
  }
}

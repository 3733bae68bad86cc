// A Timoshenko beam in one plane under a constant normal force N, tension positive. With deflection w, section
// rotation φ, moment M = EI φ' and the force T across the undeformed axis (Engesser's shear, Q = T − N w'):
//
//   w' = η (φ + T / GA)      φ'' − λ φ = −(η T + m) / EI      T' = −q      η = 1 / (1 + N / GA)      λ = η N / EI
//
// Matrices have the order w₀, φ₀, w₁, φ₁.
import { GAUSS_4 } from "../quadrature.js";

export class BeamColumn {
  length = 1.0;
  EI = 1.0;
  /** 1 / GA; zero where the section is rigid in shear. */
  shearFlexibility = 0.0;
  normalForce = 0.0;

  get eta(): number {
    return 1 / (1 + this.normalForce * this.shearFlexibility);
  }

  get lambda(): number {
    return (this.eta * this.normalForce) / this.EI;
  }

  /** Whether it would buckle even between two clamped ends. */
  get isPastClampedBuckling(): boolean {
    return this.normalForce * this.shearFlexibility <= -1 || this.lambda * this.length ** 2 <= -4 * Math.PI ** 2;
  }

  stiffness(k: Float64Array): void {
    if (this.normalForce !== 0) {
      this.stressedStiffness(k);
      return;
    }
    const { length, EI } = this;
    const coupling = (6 * EI) / (length * length + 12 * EI * this.shearFlexibility);
    fillPlane(k, (2 * coupling) / length, coupling, (coupling * length) / 2, EI / length);
  }

  /** Exact, from the symmetric and the antisymmetric way of bending. */
  private stressedStiffness(k: Float64Array): void {
    const { length, EI, eta } = this;
    const z = (this.lambda * length * length) / 4;
    const r = cothRemainder(z);
    const s = 1 + z * r;
    const flexibility = (eta * r * length * length) / (4 * EI) + s * this.shearFlexibility;
    fillPlane(
      k,
      s / (eta * length * flexibility),
      1 / (2 * flexibility),
      length / (4 * flexibility),
      (EI * s) / length,
    );
  }

  /** `force` times the derivative of the stiffness by N, at N = 0. */
  geometricStiffness(k: Float64Array, force: number): void {
    const { length } = this;
    const p = (force * this.bendingShare ** 2) / 5;
    fillPlane(k, (force + p) / length, p / 2, (p * length) / 4, (force * length) / 12);
  }

  /** Consistent with the static shapes, and with the inertia of the turning sections. */
  mass(m: Float64Array, massPerLength: number, rotaryInertia: number): void {
    const { length, bendingShare } = this;
    m.fill(0);
    for (const { point: x, weight } of GAUSS_4) {
      const bow = (length / 8) * (1 - x * x);
      const wave = -bendingShare * bow * x;
      const turn = 0.75 * bendingShare * (x * x - 1);
      const w = [(1 - x) / 2 + (2 * wave) / length, wave + bow, (1 + x) / 2 - (2 * wave) / length, wave - bow];
      const phi = [(2 * turn) / length, (1 - x) / 2 + turn, (-2 * turn) / length, (1 + x) / 2 + turn];
      for (let i = 0; i < 4; i++) {
        for (let j = 0; j < 4; j++) {
          m[4 * i + j] += ((weight * length) / 2) * (massPerLength * w[i] * w[j] + rotaryInertia * phi[i] * phi[j]);
        }
      }
    }
  }

  /** Writes what a uniform load exerts on clamped ends, and returns its first-order energy. */
  uniformLoad(f: Float64Array, q: number): number {
    f[0] = f[2] = (q * this.length) / 2;
    f[1] = this.unitMoment * q;
    f[3] = -f[1];
    return this.unitEnergy * q * q;
  }

  /** What a uniform load of 1 exerts on the clamp at the start. */
  get unitMoment(): number {
    const quarter = (this.length * this.length) / 4;
    return quarter * (this.normalForce === 0 ? 1 / 3 : this.eta * cothRemainder(this.lambda * quarter));
  }

  /** Its first-order energy between two clamps. */
  get unitEnergy(): number {
    const square = this.length * this.length;
    return (1 / 24) * this.length * square * (square / (60 * this.EI) + this.shearFlexibility);
  }

  /** Of a sway between clamped ends, the share that is bending and not shear. */
  get bendingShare(): number {
    return 1 / (1 + (12 * this.EI * this.shearFlexibility) / (this.length * this.length));
  }
}

/** (u coth u − 1) / u² for u² = z of either sign. Near zero, Lambert's continued fraction loses no digits. */
function cothRemainder(z: number): number {
  if (z === 0) return 1 / 3;
  if (Math.abs(z) < 1) {
    let fraction = 21;
    for (let odd = 19; odd >= 3; odd -= 2) fraction = odd + z / fraction;
    return 1 / fraction;
  }
  const u = Math.sqrt(Math.abs(z));
  return (u / (z > 0 ? Math.tanh(u) : Math.tan(u)) - 1) / z;
}

function fillPlane(k: Float64Array, sway: number, coupling: number, antisymmetric: number, symmetric: number): void {
  k[0] = k[10] = sway;
  k[2] = k[8] = -sway;
  k[1] = k[3] = k[4] = k[12] = coupling;
  k[6] = k[9] = k[11] = k[14] = -coupling;
  k[5] = k[15] = antisymmetric + symmetric;
  k[7] = k[13] = antisymmetric - symmetric;
}

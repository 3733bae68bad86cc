// EN 1993-1-1 6.2: the resistance of cross-sections.
import { principalValues } from "../../geometry/tensor.js";
import type { Station } from "../members/stations.js";
import type { Strength } from "./strength.js";

/** What a section that fails in shear keeps of its other resistances, so that their ratios stay finite. */
const REMNANT = 0.01;
/** A shear force that adds less than this to the square of a ratio does not move the worst point of a circle. */
const SLIGHT = 1e-3;
const [CLIMBS, LEAST_CLIMB] = [8, 0.005];

/** One object checks section after section, and keeps the figures of the last place. */
export class SectionCheck {
  isPlastic = false;
  /** The design strength against normal stress, and against shear stress. */
  fd = 0.0;
  tauRd = 0.0;
  Wy = 0.0;
  Wz = 0.0;
  Avy = 0.0;
  Avz = 0.0;

  /** The ratios of N with My and Mz, of shear with torsion, and of all together. */
  normal = 0.0;
  shear = 0.0;
  combined = 0.0;
  /** Elastic: the extreme normal stresses, the largest shear stress, and both where they are worst together. */
  sigmaMax = 0.0;
  sigmaMin = 0.0;
  tauMax = 0.0;
  sigma = 0.0;
  tau = 0.0;
  /** Of a material that cracks: the largest principal tension, and its ratio. */
  sigma1 = 0.0;
  cracking = 0.0;
  /** Plastic: ρ of 6.2.8 for Vy and Vz, and the resistances that they leave. */
  rhoY = 0.0;
  rhoZ = 0.0;
  NVRd = 0.0;
  MyVRd = 0.0;
  MzVRd = 0.0;
  /** Whether `normal` is the plain sum of all ratios, as shear has left next to nothing of the resistances. */
  isBounded = false;
  private strength!: Strength;

  /** @param rho The reduction of class 4. */
  prepare(strength: Strength, isPlastic: boolean, rho: number): void {
    const { fy, fv, rules, profile } = strength;
    this.strength = strength;
    this.isPlastic = isPlastic;
    this.cracking = 0;
    this.fd = (rho * fy) / rules.gammaM0;
    this.tauRd = fv / rules.gammaM0;
    this.Wy = isPlastic ? strength.Wply : strength.Wy;
    this.Wz = isPlastic ? strength.Wplz : strength.Wz;
    this.Avy = isPlastic ? profile.shear[0].plastic : profile.shear[0].elastic;
    this.Avz = isPlastic ? profile.shear[1].plastic : profile.shear[1].elastic;
  }

  get NRd(): number {
    const { A, fy, fc } = this.strength;
    return A * this.fd * (fc / fy);
  }

  /** The design strength against bending alone. */
  get fmd(): number {
    const { cracks, ft, rules } = this.strength;
    return cracks ? ft / rules.gammaM0 : this.fd;
  }

  get VyRd(): number {
    return this.strength.chiVy * this.Avy * this.tauRd;
  }

  get VzRd(): number {
    return this.strength.chiVz * this.Avz * this.tauRd;
  }

  get MtRd(): number {
    return this.strength.Wt * this.tauRd;
  }

  at(station: Station): number {
    if (this.isPlastic) this.plastic(station);
    else this.elastic(station);
    return Math.max(this.combined, this.shear, this.cracking);
  }

  /** The yield criterion 6.1 at the fibres where it can be worst. The torsional stress is taken as its peak at all of them. */
  elastic({ N, Vy, Vz, Mt, My, Mz }: Station): void {
    const { A, Wt, Wy, Wz, profile, chiVy, chiVz } = this.strength;
    const mean = N / A;
    const twist = Math.abs(Mt) / Wt;
    this.sigmaMax = this.sigmaMin = mean;
    this.tauMax = this.normal = this.sigma1 = 0;
    this.combined = -1;
    if (profile.isRound) {
      const M = Math.sqrt(My * My + Mz * Mz);
      const V = Math.sqrt(Vy * Vy + Vz * Vz);
      const bending = Math.sqrt((My / Wy) ** 2 + (Mz / Wz) ** 2);
      // The part of the shear that runs along the axis of the moment has its peak at the extreme fibre.
      const along = M * V > 0 ? Math.abs(Vy * My + Vz * Mz) / (M * V) : 0;
      const tau = V / profile.shear[0].elastic;
      this.takeFibre(mean, 0, bending, twist + along * tau);
      this.takeFibre(mean, 0, along * bending, twist + tau);
      if (tau * (2 * twist + tau) > SLIGHT * this.combined * this.tauRd ** 2)
        this.takeWorstAngle(mean, bending, twist, tau, along);
    }
    for (const { perMy, perMz, perVy, perVz } of profile.fibres) {
      const tau = (Math.abs(Vy) * perVy) / chiVy + (Math.abs(Vz) * perVz) / chiVz + twist;
      this.takeFibre(mean, My * perMy, Math.abs(Mz * perMz), tau);
    }
    this.shear = this.tauMax / this.tauRd;
    this.combined = Math.sqrt(this.combined);
    if (this.strength.cracks) this.cracking = this.sigma1 / this.fmd;
  }

  /** With a normal force or torsion, a circle is worst between the peaks of bending and of shear. Each step climbs nearer. */
  private takeWorstAngle(mean: number, bending: number, twist: number, tau: number, along: number): void {
    const across = Math.sqrt(Math.max(0, 1 - along * along));
    let cos = Math.SQRT1_2;
    let sin = Math.SQRT1_2;
    for (let i = 0, step = 1; i < CLIMBS && step > LEAST_CLIMB; i++) {
      const byBending = (bending * (Math.abs(mean) + bending * cos)) / this.fd ** 2;
      const byShear = (tau * (twist + tau * (along * cos + across * sin))) / this.tauRd ** 2;
      const x = byBending + byShear * along;
      const y = byShear * across;
      const size = Math.sqrt(x * x + y * y);
      step = Math.abs(y / size - sin);
      cos = x / size;
      sin = y / size;
    }
    this.takeFibre(mean, 0, bending * cos, twist + tau * (along * cos + across * sin));
  }

  private takeFibre(mean: number, bending: number, eitherWay: number, tau: number): void {
    const { fy, ft, fc, cracks } = this.strength;
    const middle = mean + bending;
    if (middle + eitherWay > this.sigmaMax) this.sigmaMax = middle + eitherWay;
    if (middle - eitherWay < this.sigmaMin) this.sigmaMin = middle - eitherWay;
    if (tau > this.tauMax) this.tauMax = tau;
    if (cracks) this.sigma1 = Math.max(this.sigma1, principalValues([middle + eitherWay, 0, tau])[0]);
    // Where the axial strength is not fy, that part of the stress is scaled to match.
    const sigma = Math.abs(mean * (fy / (mean > 0 ? ft : fc)) + bending) + eitherWay;
    const normal = sigma / this.fd;
    const square = normal * normal + (tau / this.tauRd) ** 2;
    if (normal > this.normal) this.normal = normal;
    if (square <= this.combined) return;
    this.combined = square;
    this.sigma = sigma;
    this.tau = tau;
  }

  private plastic({ N, Vy, Vz, Mt, My, Mz }: Station): void {
    const twist = Math.abs(Mt) / this.MtRd;
    const vy = Math.abs(Vy) / this.VyRd;
    const vz = Math.abs(Vz) / this.VzRd;
    const isShared = this.sharesShear;
    const v = isShared ? Math.sqrt(vy * vy + vz * vz) : Math.max(vy, vz);
    this.shear = Math.max(twist, this.withTorsion(v, twist));
    this.rhoY = this.reduction(isShared ? v : vy, twist);
    this.rhoZ = this.reduction(isShared ? v : vz, twist);
    this.NVRd = this.NRd * this.left(0);
    this.MyVRd = this.Wy * this.fd * this.left(1);
    this.MzVRd = this.Wz * this.fd * this.left(2);
    this.normal = this.linearSum(N / this.NVRd, My / this.MyVRd, Mz / this.MzVRd);
    // As ρ nears 1 that grows without bound, though the load is never too high by more than this.
    const bound =
      this.normal > 1 ? this.shear + this.linearSum(N / this.NRd, My / this.Wy / this.fd, Mz / this.Wz / this.fd) : 1;
    this.isBounded = this.normal > bound;
    if (this.isBounded) this.normal = bound;
    this.combined = Math.sqrt(this.normal * this.normal + twist * twist);
  }

  /** 6.2.1(7), which is safe for every shape. */
  private linearSum(n: number, my: number, mz: number): number {
    return Math.abs(n) + (this.strength.profile.isRound ? Math.sqrt(my * my + mz * mz) : Math.abs(my) + Math.abs(mz));
  }

  /** Whether the whole section carries both shears, so that their resultant counts. */
  get sharesShear(): boolean {
    return this.strength.profile.plates.length === 0;
  }

  /** 6.25 with 6.26 or 6.28, solved for the ratio by which shear and torsion together exceed it. */
  private withTorsion(v: number, twist: number): number {
    return this.strength.isOpen ? twist / 2.5 + Math.sqrt((twist / 2.5) ** 2 + v * v) : v + twist;
  }

  /** 6.2.8(3) and (4). */
  private reduction(v: number, twist: number): number {
    const left = Math.max(REMNANT, this.strength.isOpen ? Math.sqrt(Math.max(0, 1 - twist / 1.25)) : 1 - twist);
    return v > left / 2 ? (2 * Math.min(1, v / left) - 1) ** 2 : 0;
  }

  /** @param resistance 0 for N, 1 for My, 2 for Mz. */
  private left(resistance: number): number {
    const { rhoY, rhoZ } = this;
    const [y, z] = this.strength.profile.shear;
    const lost = Math.min(Math.max(rhoY, rhoZ), rhoY * y.shares[resistance] + rhoZ * z.shares[resistance]);
    return Math.max(REMNANT, 1 - lost);
  }
}

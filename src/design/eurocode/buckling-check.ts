// EN 1993-1-1 6.3 and Annex B: the buckling resistance of members.
import { type Bracing, lateralLengthFor, lengthFor, type Mode } from "../members/bracing.js";
import type { Axis } from "../members/chains.js";
import type { Demand } from "../members/demand.js";
import { UNIFORM_MOMENT } from "./moment-factors.js";
import type { SectionCheck } from "./section-check.js";
import type { Strength } from "./strength.js";

const PI_2 = Math.PI * Math.PI;
/** λLT,0 and β of 6.3.2.3. */
const [PLATEAU, BETA] = [0.4, 0.75];
const SWAY_FACTOR = 0.9;

/** 6.49 and 6.56; with another plateau and β, 6.57. */
function reductionFactor(lambda: number, alpha: number, plateau = 0.2, beta = 1): number {
  if (lambda <= plateau) return 1;
  const square = lambda * lambda;
  const phi = 0.5 * (1 + alpha * (lambda - plateau) + beta * square);
  return Math.min(1, 1 / square, 1 / (phi + Math.sqrt(phi * phi - beta * square)));
}

/** The figures for one axis. */
class AxisFigures {
  length = 0.0;
  Ncr = 0.0;
  lambda = 0.0;
  chi = 1.0;
  /** NEd / (χ NRk / γM1) and MEd / (χLT MRk / γM1). */
  n = 0.0;
  m = 0.0;
  Cm = 1.0;
  /** The factors on its own moment and on the other one, in its equation. */
  kOwn = 1.0;
  kOther = 1.0;
  /** 6.61 for y, 6.62 for z. */
  ratio = 0.0;

  /** 6.3.1.2 and 6.3.1.3. */
  buckle(mode: Mode, rigidity: number, NRk: number, alpha: number): void {
    this.length = lengthFor(mode, rigidity);
    this.Ncr = (PI_2 * rigidity) / this.length ** 2;
    this.lambda = Math.sqrt(NRk / this.Ncr);
    this.chi = reductionFactor(this.lambda, alpha);
  }
}

/** One object checks member after member, and keeps the figures of the last. */
export class BucklingCheck {
  readonly y = new AxisFigures();
  readonly z = new AxisFigures();
  /** Annex B calls the strong axis y. Where it is z, the two change places. */
  strongAxis: Axis = 0;
  /** Between restraints against twist. */
  lengthLT = 0.0;
  /** The critical force and χ of torsional or torsional-flexural buckling. */
  NcrTF = 0.0;
  chiTF = 1.0;
  NbRd = 0.0;
  /** Whether it can buckle laterally and torsionally. */
  tips = false;
  lateral = UNIFORM_MOMENT;
  zj = 0.0;
  Mcr = 0.0;
  lambdaLT = 0.0;
  chiLT = 1.0;
  MbRd = 0.0;
  CmLT = 1.0;
  /** The ratios of 6.46 and 6.54. */
  flexural = 0.0;
  lateralTorsional = 0.0;
  /** Whether 6.61 and 6.62 apply. */
  interacts = false;

  /** @param inFull Whether to work out the figures that cannot matter, too. */
  check(strength: Strength, section: SectionCheck, demand: Demand, bracing: Bracing, inFull: boolean): number {
    const { y, z } = this;
    const { gammaM0, gammaM1, sway } = strength.rules;
    const { compression, My, Mz } = demand.memberPeaks;
    const fy = section.fd * gammaM0;
    const isFlat = strength.Iz > strength.Iy;
    const [strong, weak] = isFlat ? [z, y] : [y, z];
    this.strongAxis = isFlat ? 1 : 0;
    this.tips = bracing.lateral[this.strongAxis].length > 0 && Math.abs(strength.Iy - strength.Iz) > 1e-6 * strength.Iy;
    if (!inFull && compression === 0 && !this.tips) return 0;

    const NRk = strength.A * fy;
    const { E } = strength.material;
    this.lengthLT = lateralLengthFor(bracing.lateral[this.strongAxis], E * Math.min(strength.Iy, strength.Iz));
    y.buckle(bracing.flexural[0], E * strength.Iy, NRk, strength.alphaY);
    z.buckle(bracing.flexural[1], E * strength.Iz, NRk, strength.alphaZ);
    this.torsionalBuckling(strength, NRk);
    this.NbRd = (Math.min(y.chi, z.chi, this.chiTF) * NRk) / gammaM1;
    y.n = (compression * gammaM1) / (y.chi * NRk);
    z.n = (compression * gammaM1) / (Math.min(z.chi, this.chiTF) * NRk);
    y.m = (My * gammaM1) / (section.Wy * fy);
    z.m = (Mz * gammaM1) / (section.Wz * fy);

    const MRk = (isFlat ? section.Wz : section.Wy) * fy;
    this.lateralBuckling(strength, demand, bracing, MRk, inFull || strong.m > 0);
    this.MbRd = (this.chiLT * MRk) / gammaM1;
    strong.m /= this.chiLT;
    this.flexural = Math.max(y.n, z.n);
    this.lateralTorsional = this.tips ? strong.m : 0;
    this.interacts = compression > 0 ? y.m + z.m > 0 : this.tips && y.m * z.m > 0;
    const alone = Math.max(this.flexural, this.lateralTorsional);
    if (!inFull && !this.interacts) return alone;

    const least = sway ? SWAY_FACTOR : 0;
    y.Cm = Math.max(least, demand.momentFactor(0));
    z.Cm = Math.max(least, demand.momentFactor(1));
    this.CmLT = Math.max(least, this.lateral.CmLT);
    this.interactionFactors(strength, strong, weak, section.isPlastic);
    y.ratio = y.n + y.kOwn * y.m + y.kOther * z.m;
    z.ratio = z.n + z.kOther * y.m + z.kOwn * z.m;
    return this.interacts ? Math.max(alone, y.ratio, z.ratio) : alone;
  }

  /** 6.3.1.4. Off the centroid, the shear centre couples twist with buckling about z. */
  private torsionalBuckling({ A, Iy, Iz, alphaZ, material, section, twists }: Strength, NRk: number): void {
    this.NcrTF = Infinity;
    this.chiTF = 1;
    if (!twists || this.lengthLT === 0) return;
    const { It, Cw = 0 } = section.properties;
    const offset = section.shearCentre ** 2;
    const polar = (Iy + Iz) / A + offset;
    const ofTwist = polar / (material.G * It + (PI_2 * material.E * Cw) / this.lengthLT ** 2);
    const ofBending = offset > 0 ? 1 / this.z.Ncr : 0;
    const coupling = (4 * ofTwist * ofBending * offset) / polar;
    this.NcrTF = 2 / (ofTwist + ofBending + Math.sqrt((ofTwist - ofBending) ** 2 + coupling));
    this.chiTF = reductionFactor(Math.sqrt(NRk / this.NcrTF), alphaZ);
  }

  private lateralBuckling(strength: Strength, demand: Demand, bracing: Bracing, MRk: number, isBent: boolean): void {
    this.lateral = UNIFORM_MOMENT;
    this.Mcr = Infinity;
    this.zj = this.lambdaLT = 0;
    this.chiLT = 1;
    if (!this.tips || !isBent) return;
    const { material, profile, section, alphaLT } = strength;
    const { It, Cw = 0 } = section.properties;
    const weak = Math.min(strength.Iy, strength.Iz);
    const ofDiagram = demand.lateralFactors(this.strongAxis);
    // The diagram's factors hold between forks, and a soft spring is none.
    const isLoose = this.lengthLT > bracing.lateral[this.strongAxis].length;
    const factors = isLoose ? { ...UNIFORM_MOMENT, side: ofDiagram.side } : ofDiagram;
    this.lateral = factors.isC2Bound && bracing.loadHeight < 0 ? { ...factors, C2: 0 } : factors;
    const { C1, C2, C3, side } = this.lateral;
    // A moment that changes sign is taken to compress the weaker flange.
    if (this.strongAxis === 0) this.zj = side === 0 ? -Math.abs(profile.zj) : side * profile.zj;
    const euler = (PI_2 * material.E * weak) / this.lengthLT ** 2;
    const lever = C2 * bracing.loadHeight - C3 * this.zj;
    this.Mcr = C1 * euler * (Math.sqrt(Cw / weak + (material.G * It) / euler + lever * lever) - lever);
    if (MRk === Infinity) return;
    this.lambdaLT = Math.sqrt(MRk / this.Mcr);
    if (strength.ltbMethod === "rolled") this.chiLT = reductionFactor(this.lambdaLT, alphaLT, PLATEAU, BETA);
    // 6.3.2.2(4) spares stocky boxes and bars the steep start of curve d.
    else if (profile.kind === "I" || this.lambdaLT > PLATEAU) this.chiLT = reductionFactor(this.lambdaLT, alphaLT);
  }

  /** Tables B.1 and B.2. They end where a member fails by its normal force alone. */
  private interactionFactors({ profile }: Strength, strong: AxisFigures, weak: AxisFigures, isPlastic: boolean): void {
    const isHollow = profile.kind === "box" || profile.kind === "tube";
    const ny = Math.min(1, strong.n);
    const nz = Math.min(1, weak.n);
    const lambdaY = Math.min(1, strong.lambda);
    const lambdaZ = Math.min(1, weak.lambda);
    strong.kOwn = strong.Cm * (1 + (isPlastic ? lambdaY - 0.2 : 0.6 * lambdaY) * ny);
    weak.kOwn = weak.Cm * (1 + (isPlastic ? (isHollow ? lambdaZ - 0.2 : 2 * lambdaZ - 0.6) : 0.6 * lambdaZ) * nz);
    strong.kOther = (isPlastic ? 0.6 : 1) * weak.kOwn;
    if (!this.tips || (isHollow && this.chiLT === 1)) {
      weak.kOther = (isPlastic ? 0.6 : 0.8) * strong.kOwn;
      return;
    }
    const twisting = 1 - ((isPlastic ? 0.1 : 0.05) * lambdaZ * nz) / (this.CmLT - 0.25);
    weak.kOther = isPlastic && lambdaZ < 0.4 ? Math.min(0.6 + lambdaZ, twisting) : twisting;
  }
}

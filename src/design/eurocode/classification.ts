// EN 1993-1-1 5.5 and table 5.2.
import type { Demand } from "../members/demand.js";
import { SLACK } from "../rounding.js";
import type { Plate } from "./profile.js";
import type { Strength } from "./strength.js";

export type SectionClass = 1 | 2 | 3 | 4;

/** From this ratio of its edge stresses on, a plate is taken to be wholly compressed when it yields. */
const NEARLY_UNIFORM = 0.8;

/** The class of a section under a member's largest compression and moments, and the part that decides it. */
export class Classification {
  sectionClass: SectionClass = 1;
  part: "web" | "flange" | "wall" | undefined = undefined;
  /** c / t or d / t, and its limits for the classes 1 to 3. */
  slenderness = 0.0;
  readonly limits = new Float64Array(3);
  /** What local buckling leaves of the yield stress in class 4. */
  rho = 1.0;
  private nearness = 0.0;

  classify(strength: Strength, demand: Demand): void {
    const { profile, section } = strength;
    this.sectionClass = 1;
    this.part = undefined;
    this.rho = 1;
    this.nearness = 0;
    if (profile.kind === "generic") this.sectionClass = section.properties.Wply || section.properties.Wplz ? 2 : 3;
    else if (profile.kind === "tube") this.takeTube(strength, demand);
    else if (profile.isSymmetric || demand.My === 0) this.takePlates(strength, demand, demand.My);
    else {
      if (demand.leastMy < 0) this.takePlates(strength, demand, demand.leastMy);
      if (demand.mostMy > 0) this.takePlates(strength, demand, demand.mostMy);
    }
  }

  private takeTube({ section: { shape }, epsilon, material, fy }: Strength, demand: Demand): void {
    if (shape.shape !== "circle" || demand.compression + demand.bending === 0) return;
    const slenderness = shape.diameter / shape.thickness;
    const square = epsilon * epsilon;
    if (this.take("wall", slenderness, 50 * square, 70 * square, 90 * square) === 4)
      this.rho = tubeReduction((slenderness - 1) / 2, material.E / fy);
  }

  private takePlates(strength: Strength, { compression, Mz }: Demand, My: number): void {
    for (const plate of strength.profile.plates) {
      this.takePlate(strength, plate, compression, My, Mz);
      if (Mz > 0) this.takePlate(strength, plate, compression, My, -Mz);
    }
  }

  /** Compression is positive here. */
  private takePlate({ A, fy, epsilon }: Strength, plate: Plate, N: number, My: number, Mz: number): void {
    const { edges, c, t } = plate;
    const first = Mz * edges[0].perMz - My * edges[0].perMy;
    const second = Mz * edges[1].perMz - My * edges[1].perMy;
    const high = Math.max(first, second);
    const low = Math.min(first, second);
    const balanced = plate.balance[first >= second ? 0 : 1] + N / (2 * fy * plate.area);
    const yieldsInCompression = plate.name === "web" && My !== 0 && Mz * edges[0].perMz === 0 && balanced > 0;
    if (c === 0 || (N / A + high <= 0 && !yieldsInCompression)) return;

    const psi = N / A + high > 0 ? Math.max(-3, (N / A + low) / (N / A + high)) : -3;
    const bent = high > 0 ? high / (high - Math.min(low, 0)) : 0;
    const alpha = psi > NEARLY_UNIFORM ? 1 : Math.min(1, Math.max(balanced, bent, 1e-3));
    const k = plate.isOutstand ? outstandFactor(psi, second >= first) : internalFactor(psi);
    let own: SectionClass;
    if (plate.isOutstand) {
      const share = second >= first ? alpha : alpha * Math.sqrt(alpha);
      const elastic = Math.max(14, 21 * Math.sqrt(k));
      own = this.take(plate.name, c / t, (9 * epsilon) / share, (10 * epsilon) / share, elastic * epsilon);
    } else {
      const one = alpha > SLACK / 2 ? 396 / (13 * alpha - 1) : 36 / alpha;
      const two = alpha > SLACK / 2 ? 456 / (13 * alpha - 1) : 41.5 / alpha;
      const three = psi * SLACK > -1 ? 42 / (0.67 + 0.33 * psi) : 62 * (1 - psi) * Math.sqrt(-psi);
      own = this.take(plate.name, c / t, one * epsilon, two * epsilon, three * epsilon);
    }
    if (own < 4) return;
    // EN 1993-1-5 4.4(2). The weakest plate's ρ lowers the stress in the whole section, as in its section 10.
    const lambda = c / t / (28.4 * epsilon * Math.sqrt(k));
    this.rho = Math.min(this.rho, (lambda - (plate.isOutstand ? 0.188 : 0.055 * (3 + psi))) / (lambda * lambda));
  }

  private take(part: Classification["part"], ratio: number, one: number, two: number, three: number): SectionClass {
    const own = ratio <= one * SLACK ? 1 : ratio <= two * SLACK ? 2 : ratio <= three * SLACK ? 3 : 4;
    if (own < this.sectionClass || (own === this.sectionClass && ratio / one <= this.nearness)) return own;
    this.sectionClass = own;
    this.part = part;
    this.slenderness = ratio;
    this.nearness = ratio / one;
    this.limits[0] = one;
    this.limits[1] = two;
    this.limits[2] = three;
    return own;
  }
}

/** kσ of EN 1993-1-5 table 4.1. */
function internalFactor(psi: number): number {
  if (psi >= 0) return 8.2 / (1.05 + psi);
  return psi > -1 ? 7.81 - 6.29 * psi + 9.78 * psi * psi : 5.98 * (1 - psi) ** 2;
}

/** kσ of EN 1993-1-5 table 4.2. */
function outstandFactor(psi: number, isTipCompressed: boolean): number {
  if (isTipCompressed) return 0.57 - 0.21 * psi + 0.07 * psi * psi;
  const bounded = Math.max(psi, -1);
  return psi >= 0 ? 0.578 / (psi + 0.34) : 1.7 - 5 * bounded + 17.1 * bounded * bounded;
}

/** EN 1993-1-6 8.5.2 and D.1.2, for a long cylinder (Cx = 0.6) of the lowest quality (Q = 16). */
function tubeReduction(radiusOverWall: number, stiffnessOverYield: number): number {
  const lambda = Math.sqrt(radiusOverWall / (0.605 * 0.6 * stiffnessOverYield));
  const alpha = 0.62 / (1 + 1.91 * (Math.sqrt(radiusOverWall) / 16) ** 1.44);
  const plastic = Math.sqrt(alpha / 0.4);
  return lambda < plastic ? Math.min(1, 1 - (0.6 * (lambda - 0.2)) / (plastic - 0.2)) : alpha / (lambda * lambda);
}

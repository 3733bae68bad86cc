// The conditions that a member is checked against, each with its clause and formula.
import type { MemberCheck } from "./eurocode/member-check.js";
import type { SectionCheck } from "./eurocode/section-check.js";
import type { Strength } from "./eurocode/strength.js";
import type { CheckFigure } from "./figures.js";
import type { Station } from "./members/stations.js";

/** One condition of the standard. */
export interface ClauseCheck {
  readonly name: string;
  /** With the equation's number, such as "6.3.3 (6.61)". */
  readonly clause: string;
  /** In the symbols of `DESIGN_FIGURES` and `CHECK_FIGURES`. */
  readonly formula: string;
  readonly utilization: number;
  /** Of a section check: where along the element it is worst, from 0 to 1. */
  readonly t?: number;
  readonly values: Partial<Record<CheckFigure, number>>;
}

/** Each at the station where it is worst. Those that no force calls for are left out. */
export function sectionChecks(section: SectionCheck, strength: Strength, stations: readonly Station[]): ClauseCheck[] {
  const worst = (
    ratio: "normal" | "shear" | "combined" | "cracking",
    [name, clause, formula]: readonly [string, string, string],
    values: (station: Station) => ClauseCheck["values"],
  ): ClauseCheck => {
    let [station, utilization] = [stations[0], -1];
    for (const own of stations) {
      section.at(own);
      if (section[ratio] > utilization) [station, utilization] = [own, section[ratio]];
    }
    section.at(station);
    const isBounded = section.isPlastic && section.isBounded && ratio !== "shear";
    return {
      name,
      clause,
      formula: isBounded ? `${formula}, ${BOUND}` : formula,
      utilization,
      t: station.t,
      values: values(station),
    };
  };
  const elasticWords = strength.isSteel ? ELASTIC_WORDS : STRESS_WORDS;
  const words = section.isPlastic ? plasticWords(strength, section.sharesShear) : elasticWords;
  const normal = worst("normal", words.normal, ({ N, Vy, Vz, My, Mz }) => {
    const { rhoY, rhoZ, NVRd, MyVRd, MzVRd } = section;
    if (section.isPlastic) return { N, Vy, Vz, My, Mz, rhoY, rhoZ, NVRd, MyVRd, MzVRd };
    return { N, My, Mz, sigma: section.normal * section.fd };
  });
  const shear = worst("shear", words.shear, ({ Vy, Vz, Mt }) =>
    section.isPlastic ? { Vy, Vz, Mt } : { Vy, Vz, Mt, tau: section.tauMax },
  );
  const combined = worst("combined", words.combined, ({ t: _, ...forces }) => {
    const { sigma, tau, NVRd, MyVRd, MzVRd } = section;
    return section.isPlastic ? { ...forces, NVRd, MyVRd, MzVRd } : { ...forces, sigma, tau };
  });
  const cracking = strength.cracks
    ? [worst("cracking", CRACKING_WORDS, ({ t: _, ...forces }) => ({ ...forces, sigma1: section.sigma1 }))]
    : [];
  if (shear.utilization === 0) return [normal, ...cracking];
  const addsNothing = normal.utilization === 0 || (section.isPlastic && stations.every(({ Mt }) => Mt === 0));
  return addsNothing ? [normal, shear, ...cracking] : [normal, shear, combined, ...cracking];
}

type Words = Record<"normal" | "shear" | "combined", readonly [string, string, string]>;

const BOUND = "but at most that with the full resistances, plus the ratio of shear and torsion";

const ELASTIC_WORDS: Words = {
  normal: ["normal stress", "6.2.9.2 (6.42)", "σ / (ρ fy / γM0)"],
  shear: ["shear stress", "6.2.6 (6.19)", "τ / (fy / (√3 γM0))"],
  combined: ["yield criterion", "6.2.1 (6.1)", "√((σ / ρ)² + 3 τ²) / (fy / γM0)"],
};

const STRESS_WORDS: Words = {
  normal: ["normal stress", "stress check", "σ / (fy / γM0), with N / A in σ scaled by fy / ft or fy / fc"],
  shear: ["shear stress", "stress check", "τ / (fv / γM0)"],
  combined: ["normal and shear stress", "stress check", "√((σ / fy)² + (τ / fv)²) γM0"],
};

const CRACKING_WORDS = ["principal tension", "stress check", "σ1 / (ft / γM0)"] as const;

function plasticWords({ profile: { isRound }, isOpen }: Strength, sharesShear: boolean): Words {
  const moments = isRound ? "√((My / My,V,Rd)² + (Mz / Mz,V,Rd)²)" : "My / My,V,Rd + Mz / Mz,V,Rd";
  const v = sharesShear ? "√((Vy / Vy,Rd)² + (Vz / Vz,Rd)²)" : "max(Vy / Vy,Rd, Vz / Vz,Rd)";
  return {
    normal: ["normal force and bending", "6.2.1 (6.2)", `N / NV,Rd + ${moments}`],
    shear: [
      "shear and torsion",
      isOpen ? "6.2.7 (6.25, 6.26)" : "6.2.7 (6.25, 6.28)",
      `${isOpen ? "max(t, t / 2.5 + √((t / 2.5)² + v²))" : "v + t"}, with v = ${v} and t = T / T,Rd`,
    ],
    combined: ["bending and torsion", "6.2.7(5)", `√((N / NV,Rd + ${moments})² + (T / T,Rd)²)`],
  };
}

export function bucklingChecks({ buckling }: MemberCheck, { ltbMethod }: Strength): ClauseCheck[] {
  const { y, z, flexural, lateralTorsional, interacts, strongAxis } = buckling;
  const checks: ClauseCheck[] = [];
  const add = (name: string, clause: string, formula: string, utilization: number, values = {}): void => {
    if (utilization > 0) checks.push({ name, clause, formula, utilization, values });
  };
  if (buckling.chiTF < Math.min(y.chi, z.chi))
    add("torsional or torsional-flexural buckling", "6.3.1.4 (6.46)", "N,Ed / Nb,Rd", flexural);
  else add("flexural buckling", "6.3.1.1 (6.46)", "N,Ed / Nb,Rd", flexural);
  const lateralClause = `${ltbMethod === "rolled" ? "6.3.2.3" : "6.3.2.2"} (6.54)`;
  add("lateral-torsional buckling", lateralClause, `M${"yz"[strongAxis]},Ed / Mb,Rd`, lateralTorsional);
  if (!interacts) return checks;
  const moments = { my: y.m, mz: z.m };
  add("bending and buckling about y", "6.3.3 (6.61)", "n + kyy my + kyz mz", y.ratio, { n: y.n, ...moments });
  add("bending and buckling about z", "6.3.3 (6.62)", "n + kzy my + kzz mz", z.ratio, { n: z.n, ...moments });
  return checks;
}

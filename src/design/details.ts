// The check of one member, written out so that it can be followed by hand.
import type { UnitFactors } from "../units/quantities.js";
import { bucklingChecks, type ClauseCheck, sectionChecks } from "./clauses.js";
import type { Classification, SectionClass } from "./eurocode/classification.js";
import type { MemberCheck } from "./eurocode/member-check.js";
import type { Strength } from "./eurocode/strength.js";
import { CHECK_FIGURES, DESIGN_FIGURES, type DesignFigure, type FigureKind } from "./figures.js";
import { FULLY_BRACED } from "./members/bracing.js";
import type { Demand } from "./members/demand.js";
import type { Station } from "./members/stations.js";
import { indexOfLargest } from "./rounding.js";

/** A figure is null where it is infinite or does not apply, as Mcr of a tube. */
export interface MemberDetails extends Record<DesignFigure, number | null> {
  /** "stress" for a material that is not steel. */
  readonly method: "elastic" | "plastic" | "stress";
  /** That of the check which governs. */
  readonly clause: string;
  readonly section: string;
  readonly material: string;
  /** The part that decides the class. */
  readonly classPart: NonNullable<Classification["part"]> | null;
  /** The axis of the moment that can cause lateral-torsional buckling. */
  readonly strongAxis: "y" | "z";
  readonly checks: ClauseCheck[];
}

export interface MemberUtilization {
  /** The largest ratio of `details.checks`; 1 is 100 %. */
  readonly utilization: number;
  readonly case: string;
  /** Each force's largest value in that case over its resistance, buckling included. */
  readonly N: number;
  readonly Vy: number;
  readonly Vz: number;
  readonly Mt: number;
  readonly My: number;
  readonly Mz: number;
  /** The extreme elastic normal stresses of all cases. */
  readonly sigmaMax: number;
  readonly sigmaMin: number;
  /** Null for a material that is not steel. */
  readonly sectionClass: SectionClass | null;
  readonly details: MemberDetails;
}

function converted<K extends string, V extends Partial<Record<K, number>>>(
  kinds: Readonly<Record<K, FigureKind>>,
  values: V,
  units: UnitFactors,
): V {
  const result: Record<string, number | null> = {};
  for (const key in values) {
    const { quantity } = kinds[key as string as K];
    const value = values[key] as number;
    result[key] = Number.isFinite(value) ? value * (quantity ? units[quantity] : 1) + 0 : null;
  }
  return result as V;
}

/** @param demand The one of `all` that governs. */
export function describeMember(
  check: MemberCheck,
  strength: Strength,
  demand: Demand,
  all: readonly Demand[],
  units: UnitFactors,
): MemberUtilization {
  const { section, buckling, classification } = check;
  const { isSteel } = strength;
  check.workOut(strength, demand);
  const buckles = isSteel && demand.bracing.buckles;
  const checks = [
    ...sectionChecks(section, strength, demand.stations),
    ...(buckles ? bucklingChecks(check, strength) : []),
  ];
  const governing = checks[indexOfLargest(checks.map(({ utilization }) => utilization))];

  let [sigmaMax, sigmaMin] = [-Infinity, Infinity];
  for (const { stations } of all) {
    for (const station of stations) {
      section.elastic(station);
      sigmaMax = Math.max(sigmaMax, section.sigmaMax);
      sigmaMin = Math.min(sigmaMin, section.sigmaMin);
    }
  }
  const most = (of: (station: Station) => number): number =>
    demand.stations.reduce((largest, station) => Math.max(largest, Math.abs(of(station))), 0);
  const withBuckling = (axis: number, moment: number, W: number): number =>
    Math.max(
      moment / (W * section.fmd),
      buckles && buckling.tips && buckling.strongAxis === axis ? moment / buckling.MbRd : 0,
    );
  const axial = most(({ N }) => (N > 0 ? (N * strength.fc) / strength.ft : N)) / section.NRd;
  return {
    utilization: Math.max(...checks.map(({ utilization }) => utilization)),
    case: demand.case,
    N: Math.max(axial, buckles ? demand.compression / buckling.NbRd : 0),
    Vy: most(({ Vy }) => Vy) / section.VyRd,
    Vz: most(({ Vz }) => Vz) / section.VzRd,
    Mt: most(({ Mt }) => Mt) / section.MtRd,
    My: withBuckling(0, demand.My, section.Wy),
    Mz: withBuckling(1, demand.Mz, section.Wz),
    sigmaMax: sigmaMax * units.stress + 0,
    sigmaMin: sigmaMin * units.stress + 0,
    sectionClass: isSteel ? classification.sectionClass : null,
    details: {
      method: isSteel ? (section.isPlastic ? "plastic" : "elastic") : "stress",
      clause: governing.clause,
      section: strength.section.name,
      material: strength.material.name,
      classPart: (isSteel && classification.part) || null,
      strongAxis: buckling.strongAxis === 0 ? "y" : "z",
      ...converted(DESIGN_FIGURES, figuresOf(check, strength, demand), units),
      checks: checks.map((own) => ({ ...own, values: converted(CHECK_FIGURES, own.values, units) })),
    },
  };
}

function figuresOf(check: MemberCheck, strength: Strength, demand: Demand): Record<DesignFigure, number> {
  const { section, buckling, classification } = check;
  const { y, z, lateral } = buckling;
  const { isSteel, material, rules } = strength;
  const bracing = isSteel ? demand.bracing : FULLY_BRACED;
  const peaks = demand.memberPeaks;
  const ofPart = (value: number): number => (isSteel && classification.part ? value : Number.NaN);
  const unlessSteel = (value: number): number => (isSteel ? Number.NaN : value);
  return {
    fy: strength.fy,
    ft: unlessSteel(strength.ft),
    fc: unlessSteel(strength.fc),
    fv: unlessSteel(strength.fv),
    E: material.E,
    G: material.G,
    gammaM0: rules.gammaM0,
    gammaM1: rules.gammaM1,
    A: strength.A,
    Iy: strength.Iy,
    Iz: strength.Iz,
    It: strength.section.properties.It,
    Cw: strength.section.properties.Cw ?? 0,
    epsilon: isSteel ? strength.epsilon : Number.NaN,
    slenderness: ofPart(classification.slenderness),
    limit1: ofPart(classification.limits[0]),
    limit2: ofPart(classification.limits[1]),
    limit3: ofPart(classification.limits[2]),
    rho: isSteel ? classification.rho : 1,
    Wy: section.Wy,
    Wz: section.Wz,
    Wt: strength.Wt,
    Avy: section.Avy,
    Avz: section.Avz,
    chiVy: strength.chiVy,
    chiVz: strength.chiVz,
    NRd: section.NRd,
    VyRd: section.VyRd,
    VzRd: section.VzRd,
    MtRd: section.MtRd,
    MyRd: section.Wy * section.fmd,
    MzRd: section.Wz * section.fmd,
    NEd: peaks.compression,
    MyEd: peaks.My,
    MzEd: peaks.Mz,
    bucklingLengthY: y.length,
    bucklingLengthZ: z.length,
    NcrY: y.Ncr,
    NcrZ: z.Ncr,
    lambdaY: y.lambda,
    lambdaZ: z.lambda,
    alphaY: strength.alphaY,
    alphaZ: strength.alphaZ,
    chiY: y.chi,
    chiZ: z.chi,
    NcrTF: buckling.NcrTF,
    chiTF: buckling.chiTF,
    NbRd: buckling.NbRd,
    bucklingLengthLT: buckling.lengthLT,
    loadHeight: bracing.loadHeight,
    zj: buckling.zj,
    C1: lateral.C1,
    C2: lateral.C2,
    C3: lateral.C3,
    Mcr: buckling.Mcr,
    lambdaLT: buckling.lambdaLT,
    alphaLT: strength.alphaLT,
    chiLT: buckling.chiLT,
    MbRd: buckling.MbRd,
    Cmy: y.Cm,
    Cmz: z.Cm,
    CmLT: buckling.CmLT,
    kyy: y.kOwn,
    kyz: y.kOther,
    kzy: z.kOther,
    kzz: z.kOwn,
  };
}

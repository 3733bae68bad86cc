import type { QuantityName } from "../units/quantities.js";

export interface FigureKind {
  readonly symbol: string;
  readonly meaning: string;
  /** Of EN 1993-1-1, unless it names another part; empty for what the model gives. */
  readonly clause: string;
  /** Undefined for a pure number. */
  readonly quantity?: QuantityName;
}

function kind(symbol: string, meaning: string, clause: string, quantity?: QuantityName): FigureKind {
  return { symbol, meaning, clause, quantity };
}

/** Every number of a member's `details`, in the order of a calculation by hand. */
export const DESIGN_FIGURES = {
  fy: kind("fy", "strength", "3.2.1", "stress"),
  ft: kind("ft", "strength in tension", "", "stress"),
  fc: kind("fc", "strength in axial compression", "", "stress"),
  fv: kind("fv", "strength in shear", "", "stress"),
  E: kind("E", "modulus of elasticity", "3.2.6", "stress"),
  G: kind("G", "shear modulus", "3.2.6", "stress"),
  gammaM0: kind("γM0", "partial factor of sections", "6.1"),
  gammaM1: kind("γM1", "partial factor of members", "6.1"),
  A: kind("A", "area", "", "area"),
  Iy: kind("Iy", "second moment about y", "", "secondMoment"),
  Iz: kind("Iz", "second moment about z", "", "secondMoment"),
  It: kind("It", "torsion constant", "", "secondMoment"),
  Cw: kind("Iw", "warping constant", "", "warping"),

  epsilon: kind("ε", "√(235 MPa / fy)", "table 5.2"),
  slenderness: kind("c/t", "slenderness of the part that decides the class", "table 5.2"),
  limit1: kind("c/t,1", "its limit in class 1", "table 5.2"),
  limit2: kind("c/t,2", "its limit in class 2", "table 5.2"),
  limit3: kind("c/t,3", "its limit in class 3", "table 5.2"),
  rho: kind("ρ", "what local buckling leaves of fy", "EN 1993-1-5 4.4; tubes EN 1993-1-6 8.5.2"),

  Wy: kind("Wy", "section modulus about y, elastic or plastic", "6.2.5", "sectionModulus"),
  Wz: kind("Wz", "section modulus about z, elastic or plastic", "6.2.5", "sectionModulus"),
  Wt: kind("Wt", "torsion modulus", "6.2.7", "sectionModulus"),
  Avy: kind("Av,y", "shear area along y; elastic: I t / S", "6.2.6", "area"),
  Avz: kind("Av,z", "shear area along z; elastic: I t / S", "6.2.6", "area"),
  chiVy: kind("χw,y", "what shear buckling leaves along y", "EN 1993-1-5 5.3"),
  chiVz: kind("χw,z", "what shear buckling leaves along z", "EN 1993-1-5 5.3"),
  NRd: kind("N,Rd", "resistance to compression; of steel, A ρ fy / γM0", "6.2.3, 6.2.4", "force"),
  VyRd: kind("Vy,Rd", "resistance to Vy; of steel, χw Av fy / (√3 γM0)", "6.2.6", "force"),
  VzRd: kind("Vz,Rd", "resistance to Vz; of steel, χw Av fy / (√3 γM0)", "6.2.6", "force"),
  MtRd: kind("T,Rd", "resistance to T; of steel, Wt fy / (√3 γM0)", "6.2.7", "moment"),
  MyRd: kind("My,Rd", "resistance to My; of steel, Wy ρ fy / γM0", "6.2.5", "moment"),
  MzRd: kind("Mz,Rd", "resistance to Mz; of steel, Wz ρ fy / γM0", "6.2.5", "moment"),

  NEd: kind("N,Ed", "largest compression", "6.3.3", "force"),
  MyEd: kind("My,Ed", "largest moment about y", "6.3.3", "moment"),
  MzEd: kind("Mz,Ed", "largest moment about z", "6.3.3", "moment"),
  bucklingLengthY: kind("Lcr,y", "buckling length about y", "6.3.1.3", "length"),
  bucklingLengthZ: kind("Lcr,z", "buckling length about z", "6.3.1.3", "length"),
  NcrY: kind("Ncr,y", "π² E Iy / Lcr,y²", "6.3.1.2", "force"),
  NcrZ: kind("Ncr,z", "π² E Iz / Lcr,z²", "6.3.1.2", "force"),
  lambdaY: kind("λy", "√(A ρ fy / Ncr,y)", "6.3.1.3"),
  lambdaZ: kind("λz", "√(A ρ fy / Ncr,z)", "6.3.1.3"),
  alphaY: kind("αy", "imperfection factor about y", "tables 6.1, 6.2"),
  alphaZ: kind("αz", "imperfection factor about z", "tables 6.1, 6.2"),
  chiY: kind("χy", "reduction for buckling about y", "6.3.1.2"),
  chiZ: kind("χz", "reduction for buckling about z", "6.3.1.2"),
  NcrTF: kind("Ncr,TF", "critical force of torsional or torsional-flexural buckling", "6.3.1.4", "force"),
  chiTF: kind("χTF", "reduction for torsional or torsional-flexural buckling", "6.3.1.4"),
  NbRd: kind("Nb,Rd", "least χ times A ρ fy / γM1", "6.3.1.1", "force"),

  bucklingLengthLT: kind("L,LT", "length between lateral restraints", "6.3.2.2(2)", "length"),
  loadHeight: kind("zg", "height of the loads above the shear centre", "6.3.2.2(2)", "size"),
  zj: kind("zj", "Wagner's length, for unequal flanges", "6.3.2.2(2)", "size"),
  C1: kind("C1", "factor for the moment diagram", "6.3.2.2(2)"),
  C2: kind("C2", "factor on zg", "6.3.2.2(2)"),
  C3: kind("C3", "factor on zj", "6.3.2.2(2)"),
  Mcr: kind("Mcr", "elastic critical moment", "6.3.2.2(2)", "moment"),
  lambdaLT: kind("λLT", "√(W ρ fy / Mcr)", "6.3.2.2(1)"),
  alphaLT: kind("αLT", "imperfection factor", "tables 6.3 to 6.5"),
  chiLT: kind("χLT", "reduction for lateral-torsional buckling", "6.3.2.2, 6.3.2.3"),
  MbRd: kind("Mb,Rd", "χLT W ρ fy / γM1", "6.3.2.1", "moment"),

  Cmy: kind("Cmy", "equivalent uniform moment factor about y", "table B.3"),
  Cmz: kind("Cmz", "equivalent uniform moment factor about z", "table B.3"),
  CmLT: kind("CmLT", "equivalent uniform moment factor between lateral restraints", "table B.3"),
  kyy: kind("kyy", "factor on My in 6.61", "tables B.1, B.2"),
  kyz: kind("kyz", "factor on Mz in 6.61", "tables B.1, B.2"),
  kzy: kind("kzy", "factor on My in 6.62", "tables B.1, B.2"),
  kzz: kind("kzz", "factor on Mz in 6.62", "tables B.1, B.2"),
} as const satisfies Record<string, FigureKind>;

/** The numbers that differ from check to check, in its `values`. */
export const CHECK_FIGURES = {
  N: kind("N", "normal force", "", "force"),
  Vy: kind("Vy", "shear along y", "", "force"),
  Vz: kind("Vz", "shear along z", "", "force"),
  Mt: kind("T", "torsion", "", "moment"),
  My: kind("My", "moment about y", "", "moment"),
  Mz: kind("Mz", "moment about z", "", "moment"),
  sigma: kind("σ", "normal stress", "6.2.9.2", "stress"),
  tau: kind("τ", "shear stress of shear and torsion", "6.2.6(4), 6.2.7", "stress"),
  sigma1: kind("σ1", "principal tension", "", "stress"),
  rhoY: kind("ρy", "loss of strength by Vy", "6.2.8(3)"),
  rhoZ: kind("ρz", "loss of strength by Vz", "6.2.8(3)"),
  NVRd: kind("NV,Rd", "what shear leaves of N,Rd", "6.2.10", "force"),
  MyVRd: kind("My,V,Rd", "what shear leaves of My,Rd", "6.2.8", "moment"),
  MzVRd: kind("Mz,V,Rd", "what shear leaves of Mz,Rd", "6.2.8", "moment"),
  n: kind("n", "N,Ed / (χ A ρ fy / γM1)", "6.3.3"),
  my: kind("my", "My,Ed / (χLT Wy ρ fy / γM1)", "6.3.3"),
  mz: kind("mz", "Mz,Ed / (Wz ρ fy / γM1)", "6.3.3"),
} as const satisfies Record<string, FigureKind>;

export type DesignFigure = keyof typeof DESIGN_FIGURES;
export type CheckFigure = keyof typeof CHECK_FIGURES;

import { FOOT, KIP } from "../units/quantities.js";
import { DEFAULT_MATERIAL, type Material } from "./material.js";
import { plainName, tableSearch } from "./names.js";

const MPA = 1e3;
const KSI = KIP / (FOOT / 12) ** 2;

type Elasticity = Pick<Material, "family" | "E" | "G" | "gamma" | "alphaT">;

/** Grades that differ in strength alone, from a text such as "S235 235, S275 275". */
function grades(base: Elasticity, unit: number, list: string): Material[] {
  return list.split(/,\s+/).map((entry) => {
    const cut = entry.lastIndexOf(" ");
    const { family, E, G, gamma, alphaT } = base;
    return { name: entry.slice(0, cut), family, E, G, gamma, alphaT, fy: Number(entry.slice(cut)) * unit };
  });
}

/** Yield stresses are those of the thinnest range of each product standard. */
function steels(): Material[] {
  const european = DEFAULT_MATERIAL;
  const american = { ...european, E: 29000 * KSI, G: 11200 * KSI, gamma: (0.49 * KIP) / FOOT ** 3, alphaT: 1.17e-5 };
  const japanese = { ...european, E: 205e6, G: 79e6 };
  const chinese = { ...european, E: 206e6, G: 79e6 };
  const australian = { ...european, E: 200e6, G: 80e6, alphaT: 1.17e-5 };
  const canadian = { ...australian, G: 77e6 };
  return [
    ...grades(
      european,
      MPA,
      `Steel 235, S235 235, S275 275, S355 355, S420 420, S450 440, S460 460, S500 500, S550 550, S620 620, S690 690,
      St37-2 235, St52-3 355`,
    ),
    ...grades(
      american,
      KSI,
      `A36 36, A992 50, A529 50, A441 40, A441 G1 50, A441 G3 46, A441 G4 42, A572 Grade 42 42, A572 Grade 50 50,
      A572 Grade 55 55, A572 Grade 60 60, A572 Grade 65 65, A588 50, A913 Grade 50 50, A913 Grade 65 65,
      A913 Grade 70 70, A53 Grade A 30, A53 Grade B 35, A500 Grade A (Rounds) 33, A500 Grade B (Rounds) 42,
      A500 Grade C (Rounds) 46, A500 Grade D (Rounds) 36, A500 Grade A (Shapes) 39, A500 Grade B (Shapes) 46,
      A500 Grade C (Shapes) 50, A500 Grade D (Shapes) 36, A501 36, A1085 50`,
    ),
    ...grades(canadian, MPA, "300W 300, 350W 350"),
    ...grades(
      japanese,
      MPA,
      `SS400 245, SM490A 325, SM490B 325, SM490C 325, SM490YA 365, SM490YB 365, SM520B 365, SM520C 365, SM570 460,
      SMA490BW 365, SMA490BP 365, SMA490CW 365, SMA490CP 365, SMA570W 460, SN400B 235, SN400C 235, SN490B 325,
      SN490C 325, SSC400 245`,
    ),
    ...grades(chinese, MPA, "Q235 235, Q275 275, Q295 295, Q345 345, Q355 355, Q390 390, Q420 420, Q460 460"),
    ...grades(
      australian,
      MPA,
      `3678-250-L15 250, 3678-300-L15 300, 3678-350-L15 350, 3678-400-L15 400, 3678-450-L15 450, 3679-250 250,
      3679-300 300, 3679-350 350, 3679-400 400, 1163-C250 250, 1163-C275 275, 1163-C300 300, 1163-C350 350,
      1163-C400 400, 1163-C450 450, 1397-G250 250, 1397-G300 300, 1397-G350 350, 1397-G450 450, 1397-G500 500,
      1397-G550 550, 1595-C220 210, 1595-C260 250, 1595-C350 350`,
    ),
  ];
}

/** Bars that cross do not act on each other, so G is E/2: no lateral strain. */
function reinforcement(): Material[] {
  const bars = { family: "reinfsteel", E: 200e6, G: 100e6, gamma: 78.5, alphaT: 1e-5 };
  return [
    ...grades(
      bars,
      MPA,
      `ReinfSteel 500, B500-EN 500, B550-EN 550, A400-NPEN 400, A500-NPEN 500, Bst500-OEN 500, 300R-CSA 300,
      400R-CSA 400, 500R-CSA 500, HRB300-GB/T 300, HRB335-GB/T 335, HRB400-GB/T 400, HRB500-GB/T 500`,
    ),
    ...grades(
      { ...bars, E: 29000 * KSI, G: 14500 * KSI },
      KSI,
      "Grade40-ACI 40, Grade50-ACI 50, Grade60-ACI 60, Grade75-ACI 75",
    ),
  ];
}

/** EN 1992-1-1 table 3.1, with ν = 0.2 and the weight of reinforced concrete. */
function concretes(): Material[] {
  const concrete = (name: string, fck: number, Ecm: number, fctk: number): Material => {
    const E = Ecm * 1e6;
    return { name, family: "concrete", E, G: E / 2.4, gamma: 25, alphaT: 1e-5, fy: fck * MPA, ft: fctk * MPA };
  };
  return [
    concrete("Concrete", 25, 31, 1.8),
    concrete("C12/15", 12, 27, 1.1),
    concrete("C16/20", 16, 29, 1.3),
    concrete("C20/25", 20, 30, 1.5),
    concrete("C25/30", 25, 31, 1.8),
    concrete("C30/37", 30, 33, 2),
    concrete("C35/45", 35, 34, 2.2),
    concrete("C40/50", 40, 35, 2.5),
    concrete("C45/55", 45, 36, 2.7),
    concrete("C50/60", 50, 37, 2.9),
    concrete("C55/67", 55, 38, 3),
    concrete("C60/75", 60, 39, 3.1),
    concrete("C70/85", 70, 41, 3.2),
    concrete("C80/95", 80, 42, 3.4),
    concrete("C90/105", 90, 44, 3.5),
  ];
}

/** EN 338:2016 and EN 14080:2013: fm,k, ft,0,k, fc,0,k and fv,k; mean stiffness along the grain, and mean density. */
function timbers(): Material[] {
  const timber = (name: string, [fm, ft, fc, fv]: number[], E: number, G: number, density: number): Material => ({
    name,
    family: "wood",
    E: E * MPA,
    G: G * MPA,
    gamma: density / 100,
    alphaT: 5e-6,
    fy: fm * MPA,
    ft: ft * MPA,
    fc: fc * MPA,
    fv: fv * MPA,
  });
  return [
    timber("Wood", [24, 14.5, 21, 4], 11000, 690, 420),
    timber("C14", [14, 7.2, 16, 3], 7000, 440, 350),
    timber("C16", [16, 8.5, 17, 3.2], 8000, 500, 370),
    timber("C18", [18, 10, 18, 3.4], 9000, 560, 380),
    timber("C20", [20, 11.5, 19, 3.6], 9500, 590, 400),
    timber("C22", [22, 13, 20, 3.8], 10000, 630, 410),
    timber("C24", [24, 14.5, 21, 4], 11000, 690, 420),
    timber("C27", [27, 16.5, 22, 4], 11500, 720, 430),
    timber("C30", [30, 19, 24, 4], 12000, 750, 460),
    timber("C35", [35, 22.5, 25, 4], 13000, 810, 470),
    timber("C40", [40, 26, 27, 4], 14000, 880, 480),
    timber("D30", [30, 18, 24, 3.9], 11000, 690, 640),
    timber("D40", [40, 24, 27, 4.2], 13000, 810, 660),
    timber("D50", [50, 30, 30, 4.5], 14000, 880, 740),
    timber("D60", [60, 36, 33, 4.8], 17000, 1060, 840),
    timber("GL20h", [20, 16, 20, 3.5], 8400, 650, 370),
    timber("GL24h", [24, 19.2, 24, 3.5], 11500, 650, 420),
    timber("GL28h", [28, 22.3, 28, 3.5], 12600, 650, 460),
    timber("GL30h", [30, 24, 30, 3.5], 13600, 650, 480),
    timber("GL32h", [32, 25.6, 32, 3.5], 14200, 650, 490),
    timber("GL24c", [24, 17, 21.5, 3.5], 11000, 650, 400),
    timber("GL28c", [28, 19.5, 24, 3.5], 12500, 650, 420),
    timber("GL30c", [30, 19.5, 24.5, 3.5], 13000, 650, 430),
    timber("GL32c", [32, 19.5, 24.5, 3.5], 13500, 650, 440),
  ];
}

/** EN 1999-1-1 3.2.5 and tables 3.2: the 0.2 % proof stress of thin parts away from welds; the lesser of sheet and extrusion. */
function aluminiums(): Material[] {
  return grades(
    { family: "aluminum", E: 70e6, G: 27e6, gamma: 27, alphaT: 2.3e-5 },
    MPA,
    `Aluminum 110, EN AW-3103 H14 120, EN AW-5083 H111 110, EN AW-5754 H111 80, EN AW-6060 T6 140,
    EN AW-6061 T4/T451 110, EN AW-6061 T6/T651 240, EN AW-6063 T6 160, EN AW-6082 T6 250, EN AW-7020 T6 280`,
  );
}

let library: readonly Material[] | undefined;

/** Each family starts with its everyday grade, which bears the family's name. */
export function libraryMaterials(): readonly Material[] {
  library ??= [...steels(), ...reinforcement(), ...concretes(), ...timbers(), ...aluminiums()];
  return library;
}

const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^ALUMINIUM$/, "ALUMINUM"],
  [/^TIMBER$/, "WOOD"],
  // Toughness and delivery conditions leave the yield stress as it is.
  [/^(S\d{3})(?:J[R02]|K2|[NMQ]L?1?)?[HW]?(?:\+[A-Z]+)?$/, "$1"],
  [/^ASTM/, ""],
  [/^(A\d+)(?:GRADE|GR\.?)/, "$1"],
  [/^B(5\d0)[ABC]?$/, "B$1EN"],
  [/^(?:EN)?AW(?=\d)|\(ER\/B\)/g, ""],
  [/^(6061T[46])\/T[46]51$/, "$1"],
];

/** What all spellings of a material's name have in common. */
export function materialKey(name: string): string {
  return SPELLINGS.reduce((key, [pattern, usual]) => key.replace(pattern, usual), plainName(name));
}

export const findMaterial = tableSearch(materialKey);

export function familyName(family: string): string {
  const name = family.trim().toLowerCase();
  return name === "aluminium" ? "aluminum" : name === "timber" ? "wood" : name;
}

import { KingpostError } from "../core/errors.js";
import { listed, quote, rounded } from "../core/wording.js";
import { display } from "../units/display.js";
import { DEFAULT_MATERIAL, type Material, OTHER_STRENGTHS } from "./material.js";
import { familyName, findMaterial, libraryMaterials, materialKey } from "./material-library.js";
import type { CheckedMaterial } from "./material-schema.js";
import { didYouMean } from "./names.js";

const ESSENTIALS = ["E", "G", "gamma"] as const;

function materialNamed(given: CheckedMaterial, tables: readonly Material[]): Material {
  const { name } = given;
  const missing = listed(ESSENTIALS.filter((key) => given[key] === undefined).map(quote));
  if (name === undefined) {
    const reason = `the material lacks ${missing}. Give "E", "G" and "gamma", or a "name" from the library, such as "S355".`;
    throw new KingpostError("invalid", reason);
  }
  const found = findMaterial(tables, name) ?? findMaterial(libraryMaterials(), name);
  if (found) return found;
  const known = [...tables, ...libraryMaterials()].map((material) => material.name);
  const where = tables.length > 0 ? "neither in the material tables nor in the library" : "not in the material library";
  const remedy = `Run "kingpost materials" for the names, or for a material of your own add ${missing}.`;
  throw new KingpostError(
    "not-found",
    `${quote(name)} is ${where}. ${didYouMean(name, known, materialKey)}${remedy}`,
    "name",
  );
}

function ownMaterial(given: CheckedMaterial, E: number, G: number, gamma: number): Material {
  const family = familyName(given.family ?? DEFAULT_MATERIAL.family);
  const needsExpansion = given.alphaT === undefined && family !== DEFAULT_MATERIAL.family;
  const everyday = needsExpansion ? libraryMaterials().find((material) => material.family === family) : undefined;
  const { alphaT } = everyday ?? DEFAULT_MATERIAL;
  return { name: given.name ?? `${family}, E = ${rounded(E / 1e6)} GPa`, family, E, G, gamma, alphaT };
}

/** The material that an entry of `materials` stands for. A name is sought in `tables`, then in the library. */
export function resolveMaterial(checked: CheckedMaterial, tables: readonly Material[] = []): Material {
  const { E, G, gamma } = checked;
  const standsAlone = E !== undefined && G !== undefined && gamma !== undefined;
  const base = standsAlone ? ownMaterial(checked, E, G, gamma) : materialNamed(checked, tables);
  const { alphaT = base.alphaT, fy = base.fy } = checked;
  // Whoever lowers a grade's strength, say to a design value, means its other strengths too.
  const lowered = (own: number | undefined): number | undefined =>
    own && fy && base.fy && fy < base.fy ? (own * fy) / base.fy : own;
  const others = OTHER_STRENGTHS.map((key) => [key, checked[key] ?? lowered(base[key])]);
  return {
    name: base.name,
    family: familyName(checked.family ?? base.family),
    E: E ?? base.E,
    G: G ?? base.G,
    gamma: gamma ?? base.gamma,
    alphaT,
    ...(fy === undefined ? {} : { fy }),
    ...Object.fromEntries(others.filter(([, value]) => value !== undefined)),
  };
}

/** The inverse of `resolveMaterial`. It spells out every value, and so needs neither library nor table. */
export function describeMaterial(material: Material): CheckedMaterial {
  return { ...material };
}

/** Bounds in kN, m and K. Steel is the default family, so its bounds admit any stiff material. */
const SOFTEST = { library: 250e3, other: 500 };
const STIFFEST = 1.5e9;
const HEAVIEST = 250;
const LARGEST_EXPANSION = 1e-3;
const STRAIN_AT_STRENGTH = { least: 2e-5, most: 0.2 };
const LEAST_SHARE_OF_FY = 2e-3;

function bareNumber(si: string, imperial: string, example: string): string {
  return `A bare number is in ${si}, or in ${imperial} in an imperial model: write the unit, as in "${example}".`;
}

/** Why a material looks like a slip of units; each reason comes with its remedy. */
export function materialDoubts(material: Material): string[] {
  const { family, E, G, gamma, alphaT, fy } = material;
  const stress = (value: number): string => display(value, "stress", "SI");
  const stressRemedy = (example: string): string => bareNumber("kN/m²", "kip/ft²", example);
  const doubts: string[] = [];
  const softest = ["steel", "reinfsteel", "concrete", "wood", "aluminum"].includes(family) ? "library" : "other";
  if (E < SOFTEST[softest] || E > STIFFEST) {
    doubts.push(`E is ${stress(E)}, which is not that of ${family}. ${stressRemedy("210 GPa")}`);
  } else {
    if (G < E / 500 || G > 50 * E) {
      doubts.push(`G is ${stress(G)} beside an E of ${stress(E)}. ${stressRemedy("81 GPa")}`);
    }
    if (fy !== undefined && (fy < STRAIN_AT_STRENGTH.least * E || fy > STRAIN_AT_STRENGTH.most * E)) {
      doubts.push(`fy is ${stress(fy)} beside an E of ${stress(E)}. ${stressRemedy("235 MPa")}`);
    }
    for (const key of OTHER_STRENGTHS) {
      const value = material[key];
      if (value && fy && value < LEAST_SHARE_OF_FY * fy)
        doubts.push(`${key} is ${stress(value)} beside an fy of ${stress(fy)}. ${stressRemedy("4 MPa")}`);
    }
  }
  if (gamma > HEAVIEST) {
    const remedy = bareNumber("kN/m³", "kip/ft³", "78.5 kN/m3");
    doubts.push(
      `gamma is ${rounded(gamma)} kN/m³, heavier than any material; it is a weight, not a density. ${remedy}`,
    );
  }
  if (Math.abs(alphaT) > LARGEST_EXPANSION) {
    doubts.push(`alphaT is ${rounded(alphaT)} per K. Give the strain itself, such as 1.2e-5 for steel.`);
  }
  return doubts;
}

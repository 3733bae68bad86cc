import type { Material } from "../../catalog/material.js";

/** What a material bears, with the defaults filled in. */
export interface MaterialStrengths {
  readonly fy: number;
  /** Against a pull and a push along a member, and against shear. */
  readonly ft: number;
  readonly fc: number;
  readonly fv: number;
  /** Whether `ft` bounds the principal tension, whatever causes it. Timber's does not: its `fy` holds in bending. */
  readonly cracks: boolean;
}

/** What a material without tensile strength keeps of `fy`, so that a pull gives a huge ratio, not an infinite one. */
const LEAST_TENSION = 1e-6;

export function isSteel({ family }: Material): boolean {
  return family === "steel";
}

/** Of a material that has an `fy`. */
export function materialStrengths(material: Material): MaterialStrengths {
  const fy = material.fy as number;
  const own: Partial<Material> = isSteel(material) ? {} : material;
  const ft = Math.max(LEAST_TENSION * fy, own.ft ?? fy);
  return { fy, ft, fc: own.fc ?? fy, fv: own.fv ?? fy / Math.sqrt(3), cracks: ft < fy && material.family !== "wood" };
}

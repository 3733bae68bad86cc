/** In kN, m and K. */
export interface Material {
  readonly name: string;
  /** In lower case. Eurocode 3 applies to `"steel"`. */
  readonly family: string;
  readonly E: number;
  readonly G: number;
  /** Weight per volume. */
  readonly gamma: number;
  readonly alphaT: number;
  /** The characteristic strength: yield of a metal, compression of concrete, bending of timber. */
  readonly fy?: number;
  /** The strengths in tension and in axial compression, where they are not `fy`. */
  readonly ft?: number;
  readonly fc?: number;
  /** The strength in shear, where it is not fy / √3. */
  readonly fv?: number;
}

/** Those beside `fy`. Steel has none. */
export const OTHER_STRENGTHS = ["ft", "fc", "fv"] as const;

export const DEFAULT_MATERIAL: Material = {
  name: "S235",
  family: "steel",
  E: 210e6,
  G: 80.76e6,
  gamma: 78.5,
  alphaT: 1.2e-5,
  fy: 235e3,
};

/** What a G of E/3, rounded to three digits, can give. */
const ROUNDED_HALF = 0.508;

/**
 * The ratio that an isotropic shell uses: E/2G − 1, which cannot pass 0.5. Timber's G of E/16 would give 7.
 * It then takes 0, as is usual for timber panels: that keeps the stiffness along the grain at E, where 0.5 would
 * add a third to a plate's. With either, the shell is too stiff in shear and twist, so `clamped` calls for a warning.
 */
export function poissonRatio({ E, G }: Pick<Material, "E" | "G">): { value: number; clamped: boolean } {
  const ratio = E / (2 * G) - 1;
  return ratio <= ROUNDED_HALF ? { value: Math.min(ratio, 0.5), clamped: false } : { value: 0, clamped: true };
}

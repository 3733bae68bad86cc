import { object } from "../schema/containers.js";
import { NOT_NEGATIVE, POSITIVE, quantity, text } from "../schema/scalars.js";
import { described, type Input, type Output } from "../schema/schema.js";
import { selector } from "../schema/selector.js";
import type { QuantityName } from "../units/quantities.js";

export const MATERIAL_QUANTITIES = {
  E: "stress",
  G: "stress",
  gamma: "specificWeight",
  alphaT: "expansion",
  fy: "stress",
  ft: "stress",
  fc: "stress",
  fv: "stress",
} as const satisfies Record<string, QuantityName>;

const stress = quantity("stress", POSITIVE);

/** With `E`, `G` and `gamma` a material stands alone. Otherwise `name` is looked up, and the other keys change it. */
export const materialSchema = object(
  {},
  {
    on: selector,
    name: described('A name from the library, such as "S355", or your own beside E, G and gamma.', text),
    family: described('Eurocode 3 applies to "steel", the default.', text),
    E: described("Young's modulus.", stress),
    G: described("The shear modulus.", stress),
    gamma: described("Weight per volume.", quantity("specificWeight", NOT_NEGATIVE)),
    alphaT: described("Thermal strain per degree.", quantity("expansion")),
    fy: described("The yield stress, or the strength.", stress),
    ft: described("The strength in tension, where it is not fy. Not for steel.", quantity("stress", NOT_NEGATIVE)),
    fc: described("The strength in axial compression, where it is not fy. Not for steel.", stress),
    fv: described("The strength in shear, where it is not fy / √3. Not for steel.", stress),
  },
);

export type MaterialInput = Input<typeof materialSchema>;
export type CheckedMaterial = Output<typeof materialSchema>;

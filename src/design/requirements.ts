// What a material and a section must state before they can be checked.
import type { BeamSection } from "../catalog/section.js";
import { KingpostError } from "../core/errors.js";
import { quote } from "../core/wording.js";
import type { Model } from "../model/model.js";
import { materialOf, nameElements } from "./elements.js";
import type { Demand } from "./members/demand.js";

export function requireStrengths(model: Model, elements: Iterable<number>): void {
  for (const e of elements) {
    const { name, fy } = materialOf(model, e);
    if (fy !== undefined && fy > 0) continue;
    const reason = `the material ${quote(name)} of ${nameElements(model, [e])} has no "fy", so it cannot be checked. Give its strength, or leave the element out of "on".`;
    throw new KingpostError("invalid", reason, `materials[${model.elements.material[e] - 1}]`);
  }
}

const MODULI = [
  ["Wy", "My"],
  ["Wz", "Mz"],
  ["Wt", "Mt"],
] as const;

/** Only a generic section can lack a modulus, and it needs only those of the moments that act. */
export function requireModuli({ name, properties }: BeamSection, demand: Demand): void {
  for (const [modulus, force] of MODULI) {
    if (properties[modulus] !== undefined || !demand.has(force)) continue;
    const reason = `the section ${quote(name)} has no ${quote(modulus)}, so ${force} in case ${quote(demand.case)} cannot be checked. Give that modulus, or a shape.`;
    throw new KingpostError("invalid", reason, `elements[${demand.element}]`);
  }
}

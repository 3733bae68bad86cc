import type { Material } from "../catalog/material.js";
import type { Section } from "../catalog/section.js";
import { compareSections } from "../catalog/section-order.js";
import { triangleArea } from "../geometry/faces.js";
import { pointAt } from "../geometry/vector.js";
import { lengthOf } from "../model/axes.js";
import { isMember, triangleWeight, weightPerLength } from "../model/complete.js";
import type { Model } from "../model/model.js";
import { requireModel } from "../model/options.js";
import { FROM_INTERNAL } from "../units/quantities.js";
import { materialOf } from "./elements.js";

/** All that has one section and one material. */
export interface QuantityRow {
  readonly section: string;
  readonly material: string;
  /** Of members, or of a shell's faces. */
  readonly count: number;
  /** Of members. */
  readonly length?: number;
  /** Of faces. */
  readonly area?: number;
  readonly mass: number;
}

interface Tally {
  readonly section: Section;
  readonly material: Material;
  count: number;
  extent: number;
  weight: number;
}

/** What the active elements are made of, by family and height. The masses add up to the model's. */
export function quantities(model: Model): QuantityRow[] {
  const { elements, faces, sections, nodes } = requireModel(model);
  const tallies = new Map<string, Tally>();
  const tallyOf = (section: Section, element: number): Tally => {
    const material = materialOf(model, element);
    const key = `${section.kind}\n${section.name}\n${material.name}`;
    const tally = tallies.get(key) ?? { section, material, count: 0, extent: 0, weight: 0 };
    tallies.set(key, tally);
    tally.count++;
    return tally;
  };
  for (let e = 0; e < elements.count; e++) {
    if (!isMember(model, e) || !elements.active[e]) continue;
    const tally = tallyOf(sections[elements.section[e]], e);
    tally.extent += lengthOf(model, e);
    tally.weight += lengthOf(model, e) * weightPerLength(model, e);
  }
  for (let face = 0; face < faces.count; face++) {
    if (!faces.active[face]) continue;
    const tally = tallyOf(sections[faces.section[face]], faces.element[face]);
    for (let i = faces.firstTriangle[face]; i < faces.firstTriangle[face + 1]; i++) {
      tally.extent += triangleArea(nodes, ...pointAt(faces.triangles, i));
      tally.weight += triangleWeight(model, i);
    }
  }

  const units = FROM_INTERNAL[model.units];
  const byHeight = compareSections("height");
  const families = [...new Set(Array.from(tallies.values(), ({ section }) => section.family))];
  const placeOf = ({ section }: Tally): number => families.indexOf(section.family);
  return [...tallies.values()]
    .sort((a, b) => placeOf(a) - placeOf(b) || byHeight(a.section, b.section))
    .map(({ section, material, count, extent, weight }) => ({
      section: section.name,
      material: material.name,
      count,
      ...(section.kind === "shell" ? { area: extent * units.area } : { length: extent * units.length }),
      mass: ((1000 * weight) / model.g) * units.mass,
    }));
}

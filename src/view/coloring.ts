// What beams and shells have in common when they are coloured.
import { KingpostError } from "../core/errors.js";
import { quote } from "../core/wording.js";
import type { Model } from "../model/model.js";
import type { QuantityName } from "../units/quantities.js";
import { inLongForm } from "./config.js";
import type { OwnValues } from "./options.js";
import type { Stage } from "./stage.js";
import { needsResults } from "./subject.js";

/** A legend, and the factor from kN and m to its unit. */
export interface Measure {
  readonly legend: number;
  readonly factor: number;
}

/** The legend of a result. Those of a mode have no unit, as its size means nothing. */
export function measureOf(
  stage: Stage,
  title: string,
  quantity: QuantityName | "%",
  kind: "signed" | "unsigned",
): Measure {
  if (stage.subject.responses.length === 0) throw needsResults("color");
  const { symbol, size } = quantity === "%" ? { symbol: "%", size: 0.01 } : stage.notation.unit(quantity);
  const { isMode } = stage.subject;
  return { legend: stage.legend(title, isMode ? "relative" : symbol, kind), factor: isMode ? 1 : 1 / size };
}

export function strengthOf({ materials, elements }: Model, element: number): number {
  const { fy, name } = materials[elements.material[element]];
  if (fy) return fy;
  const reason = `the material ${quote(name)} of elements[${element}] has no strength. Give it "fy", or show "stress".`;
  throw new KingpostError("invalid", reason, "color");
}

/** Values that hold for a whole element or face. Undefined leaves it in the plain colour. */
export interface ItemValues {
  readonly legend: number;
  of(element: number, face?: number): number | undefined;
}

/** For the colourings that need no results: by name, or by the user's own values. */
export function itemValues(stage: Stage): ItemValues | undefined {
  const { model, settings } = stage;
  const { color } = settings;
  if (typeof color === "object") return ownValues(stage, color);
  if (color !== "section" && color !== "material" && color !== "set") return undefined;
  const legend = stage.legend({ section: "Section", material: "Material", set: "Set" }[color], "", "nominal");
  const scale = stage.scales[legend];
  if (color === "section") return { legend, of: (element, face) => scale.valueFor(sectionName(stage, element, face)) };
  if (color === "material")
    return { legend, of: (element) => scale.valueFor(model.materials[model.elements.material[element]].name) };
  const setOf = new Map([...model.sets].flatMap(([name, set]) => Array.from(set, (element) => [element, name])));
  return {
    legend,
    of(element) {
      const name = setOf.get(element);
      if (name === undefined) return undefined;
      const own = model.setOptions.get(name)?.color;
      return scale.valueFor(name, own && inLongForm(own));
    },
  };
}

export function sectionName({ model, notation }: Stage, element: number, face?: number): string {
  if (face === undefined) return model.sections[model.elements.section[element]].name;
  return `shell ${notation.withUnit(model.faces.thickness[face], "size")}`;
}

function ownValues(stage: Stage, { values, title = "Value", unit = "" }: OwnValues): ItemValues {
  const { count, firstFace } = stage.model.elements;
  const refuse = (given: number, needed: number, noun: string, path: string): never => {
    throw new KingpostError("invalid", `there are ${given} for ${needed} ${noun}. Give one for each.`, path);
  };
  if (values.length !== count) refuse(values.length, count, "elements", "color.values");
  values.forEach((value, e) => {
    const faces = firstFace[e + 1] - firstFace[e];
    if (Array.isArray(value) && (faces === 0 || value.length !== faces))
      refuse(value.length, faces, "faces", `color.values[${e}]`);
  });
  const legend = stage.legend(title, unit, values.flat().some((value) => (value ?? 0) < 0) ? "signed" : "unsigned");
  return {
    legend,
    of(element, face = 0) {
      const own = values[element] ?? undefined;
      const value = typeof own === "object" ? own[face - firstFace[element]] : own;
      if (value !== undefined) stage.scales[legend].include(value);
      return value;
    },
  };
}

// What checking, sizing and BESO all ask of a model's elements.
import type { Material } from "../catalog/material.js";
import { type Warning, warning } from "../core/errors.js";
import { listed, quote } from "../core/wording.js";
import { faceAreaVector } from "../geometry/faces.js";
import { norm } from "../geometry/vector.js";
import type { Model } from "../model/model.js";
import { pickElements } from "../model/options.js";
import type { TypeSet } from "../model/select.js";
import type { Selector } from "../schema/selector.js";

const MOST_NAMED = 8;

/** `elements[3] ("rafter") and elements[4]`. */
export function nameElements({ elements: { id } }: Model, elements: Iterable<number>): string {
  const names = Array.from(new Set(elements), (e, i) =>
    i > MOST_NAMED ? "" : `elements[${e}]${id[e] ? ` (${quote(id[e])})` : ""}`,
  );
  return listed(names, "and", MOST_NAMED);
}

export function materialOf({ materials, elements }: Model, element: number): Material {
  return materials[elements.material[element]];
}

export function faceArea({ nodes, faces }: Model, face: number): number {
  return norm(faceAreaVector(nodes, faces.corners, face)) / 2;
}

/** The elements that the option at `path` picks. A selector that picks none adds to `warnings`. */
export function pickOrWarn(
  model: Model,
  on: Selector | undefined,
  types: TypeSet,
  warnings: Warning[],
  path = "on",
): Int32Array {
  return pickElements(model, on, types, (reason) => warnings.push(warning("selector", reason, path)), path);
}

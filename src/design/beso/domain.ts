import { KingpostError } from "../../core/errors.js";
import { NO_CORNER } from "../../geometry/faces.js";
import { completeModel } from "../../model/complete.js";
import { caseName } from "../../model/fields.js";
import { type Model, SHELL } from "../../model/model.js";
import { oneOrMany } from "../../schema/containers.js";
import { number } from "../../schema/scalars.js";
import { described } from "../../schema/schema.js";
import { selector } from "../../schema/selector.js";
import type { Lists } from "../../solver/graph.js";
import { handOverMeshLoads } from "./hand-over.js";

export const targetField = {
  targetRatio: described(
    "The mass to reach, as a share of that of all members (or all shells), active or not.",
    number({ above: 0, max: 1 }),
  ),
};

export const scopeFields = {
  on: selector,
  cases: described("The cases and combinations whose energies add up; all if left out.", oneOrMany(caseName)),
};

export type Kind = "elements" | "faces";

/** What may be switched on and off. A part is a member or a face; a unit is parts that are switched together. */
export interface Domain {
  readonly model: Model;
  readonly kind: Kind;
  /** The element or the face that each part is. */
  readonly items: Int32Array;
  readonly nodes: Lists;
  readonly units: Lists;
  /** The weight of each part, or its volume where some material is weightless. */
  readonly sizes: Float64Array;
  /** The size of all members or faces of the model, and that of the active ones that take no part. */
  readonly fullSize: number;
  readonly otherSize: number;
  /** Marks the parts that stay because a load stands on them. */
  readonly isKept: Uint8Array;
  /** Marks the nodes that a load other than gravity needs. */
  readonly isLoaded: Uint8Array;
}

export function listsOf(lists: readonly (readonly number[])[]): Lists {
  const start = new Int32Array(lists.length + 1);
  for (let i = 0; i < lists.length; i++) start[i + 1] = start[i] + lists[i].length;
  const items = new Int32Array(start[lists.length]);
  for (let i = 0; i < lists.length; i++) items.set(lists[i], start[i]);
  return { start, items };
}

export function listAt({ start, items }: Lists, index: number): Int32Array {
  return items.subarray(start[index], start[index + 1]);
}

export function total(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}

export function cornersOf({ faces: { corners } }: Model, face: number): number[] {
  const nodes = [corners[4 * face], corners[4 * face + 1], corners[4 * face + 2]];
  if (corners[4 * face + 3] !== NO_CORNER) nodes.push(corners[4 * face + 3]);
  return nodes;
}

/** @param all The model's members or faces, of which `items` take part. */
export function measure(
  model: Model,
  kind: Kind,
  all: Int32Array,
  items: Int32Array,
  volumeOf: (item: number) => number,
): Pick<Domain, "sizes" | "fullSize" | "otherSize"> {
  const gammaOf = (item: number): number =>
    model.materials[model.elements.material[kind === "faces" ? model.faces.element[item] : item]].gamma;
  const hasWeight = items.every((item) => gammaOf(item) > 0);
  const { count, active } = model[kind];
  const byItem = new Float64Array(count);
  for (const item of all) byItem[item] = volumeOf(item) * (hasWeight ? gammaOf(item) : 1);
  const fullSize = total(byItem);
  const sizes = Float64Array.from(items, (item) => byItem[item]);
  for (const item of items) byItem[item] = 0;
  return { sizes, fullSize, otherSize: total(byItem.map((size, item) => size * active[item])) };
}

export function nothingToOptimize(noun: string, otherStep: string, hasSelector: boolean): KingpostError {
  return hasSelector
    ? new KingpostError("not-found", `it matches no ${noun}. Check it against the elements' ids.`, "on")
    : new KingpostError("invalid", `The model has no ${noun} to optimise. Use "${otherStep}".`);
}

/** The model with these states of its elements or faces, as a step hands it on. */
export function withStates(model: Model, kind: Kind, active: Uint8Array): Model {
  if (kind === "elements") return completeModel({ ...model, elements: { ...model.elements, active } });
  const { type, firstFace } = model.elements;
  const ofElements = model.elements.active.map((state, e) =>
    type[e] === SHELL && active.subarray(firstFace[e], firstFace[e + 1]).includes(1) ? 1 : state,
  );
  return handOverMeshLoads(
    completeModel({ ...model, elements: { ...model.elements, active: ofElements }, faces: { ...model.faces, active } }),
  );
}

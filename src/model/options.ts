// How functions that take a model read their options: by the same schemas as a document, in the model's units.
import { at, KingpostError } from "../core/errors.js";
import { isObject } from "../schema/containers.js";
import type { Schema } from "../schema/schema.js";
import type { Selector } from "../schema/selector.js";
import { TO_INTERNAL } from "../units/quantities.js";
import type { Model } from "./model.js";
import { type OnMiss, Selection, type TypeSet } from "./select.js";

/** Callers without types often hand over a document for a model, or a model for an analysis. */
export function requireModel(model: Model): Model {
  if (isObject(model) && model.nodes instanceof Float64Array) return model;
  throw new KingpostError(
    "invalid",
    "This is not a model. Pass what assemble(document) returns, or the .model of a result.",
  );
}

export function readOptions<Out>(schema: Schema<unknown, Out>, options: unknown, model: Model): Out {
  return schema.read(options, TO_INTERNAL[requireModel(model).units]);
}

const selections = new WeakMap<Model, Selection>();

/** The elements that a selector picks. Where there is nobody to warn, one that picks nothing is an error. */
export function pickElements(
  model: Model,
  on: Selector | undefined,
  types: TypeSet,
  onMiss?: OnMiss,
  key = "on",
): Int32Array {
  const selection = selections.get(model) ?? new Selection(model.elements, model.sets, false);
  selections.set(model, selection);
  const refuse: OnMiss = (reason) => {
    throw new KingpostError("not-found", reason);
  };
  return at(key, () => selection.pick(on, types, on === undefined ? () => {} : (onMiss ?? refuse)));
}

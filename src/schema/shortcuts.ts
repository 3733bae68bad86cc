// Lists of numbers are most of a large document. A shortcut checks a whole one, and spares a call for each entry.
import type { UnitFactors } from "../units/quantities.js";
import type { AnySchema } from "./schema.js";

/** True only if the schema would return each of the values as it is. */
export type Shortcut = (values: readonly unknown[], units: UnitFactors) => boolean;

/** By the check that they stand for, so that a schema which replaces that has none. */
const shortcuts = new WeakMap<AnySchema["read"], Shortcut>();

export function withShortcut<S extends AnySchema>(shortcut: Shortcut | undefined, schema: S): S {
  if (shortcut) shortcuts.set(schema.read, shortcut);
  return schema;
}

export function shortcutOf(schema: AnySchema | undefined): Shortcut | undefined {
  return schema && shortcuts.get(schema.read);
}

export function areWithin(values: readonly unknown[], least: number, most: number): boolean {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!(typeof value === "number" && value >= least && value <= most)) return false;
  }
  return true;
}

/** A loop of its own: one that also sees lists of positions makes V8 box the numbers of every list that it reads. */
export function areWholeWithin(values: readonly unknown[], least: number, most: number): boolean {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!(typeof value === "number" && Number.isInteger(value) && value >= least && value <= most)) return false;
  }
  return true;
}

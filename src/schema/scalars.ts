import { KingpostError } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { listed, quote, suggestion } from "../core/wording.js";
import { QUANTITIES, type QuantityName, type UnitFactors } from "../units/quantities.js";
import { parseQuantity } from "../units/spelling.js";
import { type JsonSchema, type Schema, unexpected } from "./schema.js";
import { areWholeWithin, areWithin, withShortcut } from "./shortcuts.js";

/** A bare number in the document's units, or a text with its own unit, such as `"114.3 mm"`. */
export type Quantity = number | string;

export interface Range {
  readonly min?: number;
  readonly max?: number;
  /** A lower bound that is itself excluded. */
  readonly above?: number;
}

export const POSITIVE: Range = { above: 0 };
export const NOT_NEGATIVE: Range = { min: 0 };

function inWords({ min, max, above }: Range): string {
  if (min !== undefined && max !== undefined) return ` from ${min} to ${max}`;
  const lower = above !== undefined ? ` above ${above}` : min !== undefined ? ` of ${min} or more` : "";
  return max === undefined ? lower : `${lower}${lower ? " and" : ""} up to ${max}`;
}

function inJson({ min, max, above }: Range): JsonSchema {
  return { minimum: min, maximum: max, exclusiveMinimum: above };
}

/** The least and greatest value allowed. NaN lies between no two numbers. */
function bounds({ min = -LIMITS.magnitude, max = LIMITS.magnitude, above }: Range): [number, number] {
  return [above === undefined ? min : above + Math.max(1 / LIMITS.magnitude, above * Number.EPSILON), max];
}

function outOfRange(value: unknown, expects: string): KingpostError {
  if (typeof value !== "number" || value === 0) return unexpected(value, expects);
  if (!Number.isFinite(value)) return unexpected(value, `${expects} that is finite`);
  const isExtreme = Math.abs(value) > LIMITS.magnitude || Math.abs(value) < 1 / LIMITS.magnitude;
  return unexpected(value, isExtreme ? `${expects}, within the limits of size 1e-30 and 1e30` : expects);
}

export function number(range: Range = {}): Schema<number> {
  const expects = `a number${inWords(range)}`;
  const [least, most] = bounds(range);
  return withShortcut((values) => areWithin(values, least, most), {
    expects,
    read(value) {
      if (typeof value === "number" && value >= least && value <= most) return value;
      throw outOfRange(value, expects);
    },
    json: () => ({ type: "number", ...inJson(range) }),
  });
}

export function integer(range: Range = {}): Schema<number> {
  const expects = `a whole number${inWords(range)}`;
  const [least, most] = bounds(range);
  return withShortcut((values) => areWholeWithin(values, least, most), {
    expects,
    read(value) {
      if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
      throw unexpected(value, expects);
    },
    json: () => ({ type: "integer", ...inJson(range) }),
  });
}

export function quantity(name: QuantityName, range: Range = {}): Schema<Quantity, number> {
  const expects = `${QUANTITIES[name].noun}${inWords(range)}`;
  const [least, most] = bounds(range);
  // Looking a factor up by name costs more than the rest of the check, so the last one is kept.
  let lastUnits: unknown;
  let factor = 1;
  const factorIn = (units: UnitFactors): number => {
    if (units !== lastUnits) factor = units[name];
    lastUnits = units;
    return factor;
  };
  return withShortcut((values, units) => factorIn(units) === 1 && areWithin(values, least, most), {
    expects,
    read(value, units) {
      const amount =
        typeof value === "number"
          ? value * factorIn(units)
          : typeof value === "string"
            ? parseQuantity(value, name)
            : Number.NaN;
      if (amount >= least && amount <= most) return amount;
      throw outOfRange(value, expects);
    },
    json: () => ({ anyOf: [{ type: "number", ...inJson(range) }, { type: "string" }] }),
  });
}

export const boolean: Schema<boolean> = {
  expects: "true or false",
  read(value) {
    if (typeof value === "boolean") return value;
    throw unexpected(value, "true or false");
  },
  json: () => ({ type: "boolean" }),
};

export const text: Schema<string> = {
  expects: "a text",
  read(value) {
    if (typeof value === "string") return value;
    throw unexpected(value, "a text in quotes");
  },
  json: () => ({ type: "string" }),
};

export function oneOf<const T extends readonly (string | number | boolean)[]>(...choices: T): Schema<T[number]> {
  const expects = listed(choices.map(quote), "or", 20);
  const words = choices.filter((choice) => typeof choice === "string");
  return {
    expects,
    read(value) {
      if (value === choices[0] || (choices as readonly unknown[]).includes(value)) return value as T[number];
      if (typeof value !== "string" || words.length === 0) throw unexpected(value, expects);
      throw new KingpostError("invalid", `${quote(value)} is not known here. ${suggestion(value, words)}`);
    },
    json: () => ({ enum: choices }),
  };
}

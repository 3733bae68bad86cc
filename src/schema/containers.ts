import { KingpostError, within } from "../core/errors.js";
import { quote, suggestion } from "../core/wording.js";
import type { UnitFactors } from "../units/quantities.js";
import { oneOf } from "./scalars.js";
import { type AnySchema, type Input, type Output, type Schema, unexpected } from "./schema.js";
import { shortcutOf, withShortcut } from "./shortcuts.js";

export type Fields = Readonly<Record<string, AnySchema>>;

type Flat<T> = { [K in keyof T]: T[K] } & {};
export type ObjectInput<R extends Fields, O extends Fields> = Flat<
  { readonly [K in keyof R]: Input<R[K]> } & { readonly [K in keyof O]?: Input<O[K]> }
>;
export type ObjectOutput<R extends Fields, O extends Fields> = Flat<
  { readonly [K in keyof R]: Output<R[K]> } & { readonly [K in keyof O]?: Output<O[K]> }
>;
export type ObjectSchema<R extends Fields, O extends Fields> = Schema<ObjectInput<R, O>, ObjectOutput<R, O>>;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export interface ListOptions {
  readonly min?: number;
  readonly max?: number;
  readonly expects?: string;
}

export function list<In, Out>(item: Schema<In, Out>, options: ListOptions = {}): Schema<readonly In[], readonly Out[]> {
  const { min = 0, max, expects = min > 0 ? `a list of ${min} or more` : "a list" } = options;
  const most = max ?? Number.POSITIVE_INFINITY;
  const passes = shortcutOf(item);
  return {
    expects,
    read(value, units) {
      if (!Array.isArray(value) || value.length < min || value.length > most) throw unexpected(value, expects);
      if (passes?.(value, units)) return value;
      let result: Out[] = value;
      let index = 0;
      try {
        for (; index < value.length; index++) {
          const read = item.read(value[index], units);
          if (read === value[index]) continue;
          if (result === value) result = [...value];
          result[index] = read;
        }
      } catch (error) {
        throw within(error, index);
      }
      return result;
    },
    json: () => ({ type: "array", items: item.json(), minItems: min || undefined, maxItems: max }),
  };
}

/** Three components. The input's type is a plain list, so that computed arrays and JSON imports need no cast. */
export function triple<In>(
  component: Schema<In, number>,
  expects = "three components, [x, y, z]",
): Schema<readonly In[], readonly [number, number, number]> {
  return list(component, { min: 3, max: 3, expects }) as Schema<readonly In[], readonly [number, number, number]>;
}

/** Reads each entry by the schema that `fieldOf` gives for its key, and copies the object only if one changes. */
function readEntries(
  value: Record<string, unknown>,
  units: UnitFactors,
  fieldOf: (key: string, place: number) => AnySchema,
): Record<string, unknown> {
  let result = value;
  let place = 0;
  for (const key in value) {
    try {
      const field = fieldOf(key, place++);
      const given = value[key];
      const read = given === undefined ? given : field.read(given, units);
      if (read === given) continue;
      if (result === value) result = { ...value };
      result[key] = read;
    } catch (error) {
      throw within(error, key);
    }
  }
  return result;
}

export function object<R extends Fields, O extends Fields>(required: R, optional: O): ObjectSchema<R, O> {
  const fields = new Map(Object.entries({ ...required, ...optional }));
  const requiredKeys = Object.keys(required);
  // The items of a long list mostly have the same keys in the same order, which spares looking them up.
  const lastKeys: string[] = [];
  const lastFields: AnySchema[] = [];
  const fieldOf = (key: string, place: number): AnySchema => {
    if (place < lastKeys.length && lastKeys[place] === key) return lastFields[place];
    const field = fields.get(key);
    if (!field) {
      const reason = `the key ${quote(key)} is not known. ${suggestion(key, [...fields.keys()])}`;
      throw new KingpostError("unknown-key", reason);
    }
    lastKeys[place] = key;
    lastFields[place] = field;
    return field;
  };
  return {
    expects: "an object",
    read(value, units) {
      if (!isObject(value)) throw unexpected(value, "an object, { … }");
      const result = readEntries(value, units, fieldOf);
      for (const key of requiredKeys) {
        if (value[key] !== undefined) continue;
        throw new KingpostError("invalid", `${quote(key)} is missing. Give it as ${required[key].expects}.`);
      }
      return result as ObjectOutput<R, O>;
    },
    json: () => ({
      type: "object",
      properties: Object.fromEntries([...fields].map(([key, field]) => [key, field.json()])),
      required: requiredKeys,
      additionalProperties: false,
    }),
  };
}

/** An object whose keys are the user's own names. */
export function record<In, Out>(
  entry: Schema<In, Out>,
): Schema<Readonly<Record<string, In>>, Readonly<Record<string, Out>>> {
  const expects = 'an object, { "name": … }';
  return {
    expects,
    read(value, units) {
      if (!isObject(value)) throw unexpected(value, expects);
      const hole = Object.keys(value).find((key) => value[key] === undefined);
      if (hole !== undefined) throw within(unexpected(undefined, entry.expects), hole);
      return readEntries(value, units, () => entry) as Record<string, Out>;
    },
    json: () => ({ type: "object", additionalProperties: entry.json() }),
  };
}

/** Objects told apart by the value of `key`. One without that key is read by `untagged`, where there is one. */
export function variants<T extends Fields, U extends AnySchema = never>(
  key: string,
  byTag: T,
  untagged?: U,
): Schema<Input<T[keyof T] | U>, Output<T[keyof T] | U>> {
  const schemas = new Map<unknown, AnySchema>(Object.entries(byTag));
  const tags = oneOf(...Object.keys(byTag));
  const all = [...new Set([...schemas.values(), ...(untagged ? [untagged] : [])])];
  return {
    expects: "an object",
    read(value, units) {
      if (!isObject(value)) throw unexpected(value, `an object with ${quote(key)}`);
      const tag = value[key];
      const schema = tag === undefined ? untagged : schemas.get(tag);
      if (schema) return schema.read(value, units) as Output<T[keyof T] | U>;
      if (tag === undefined)
        throw new KingpostError("invalid", `${quote(key)} is missing. Give it as ${tags.expects}.`);
      const remedy = typeof tag === "string" ? suggestion(tag, Object.keys(byTag)) : `Use ${tags.expects}.`;
      throw new KingpostError("invalid", `${quote(tag)} is not known here. ${remedy}`, key);
    },
    json: () => ({ anyOf: all.map((schema) => schema.json()) }),
  };
}

type JsonKind = "number" | "string" | "boolean" | "list" | "object";

/** Alternatives told apart by the kind of value, so that a fault is explained by the one that was meant. */
export function either<T extends Partial<Record<JsonKind, AnySchema>>>(
  expects: string,
  byKind: T,
): Schema<Input<T[keyof T]>, Output<T[keyof T]>> {
  const { number, string, boolean, list, object } = byKind;
  const schemaFor = (value: unknown): AnySchema | undefined => {
    if (typeof value === "number") return number;
    if (Array.isArray(value)) return list;
    if (typeof value === "string") return string;
    if (typeof value === "boolean") return boolean;
    return isObject(value) ? object : undefined;
  };
  return withShortcut(shortcutOf(number), {
    expects,
    read(value, units) {
      const schema = schemaFor(value);
      if (!schema) throw unexpected(value, expects);
      return schema.read(value, units) as Output<T[keyof T]>;
    },
    json: () => ({ anyOf: [...new Set(Object.values(byKind))].map((schema) => schema.json()) }),
  });
}

/** One value, or a list of them. */
export function oneOrMany<In, Out>(item: Schema<In, Out>): Schema<In | readonly In[], Out | readonly Out[]> {
  const many = list(item, { min: 1 });
  return {
    expects: `${item.expects}, or a list of them`,
    read: (value, units) => (Array.isArray(value) ? many : item).read(value, units),
    json: () => ({ anyOf: [item.json(), many.json()] }),
  };
}

export function asList<T>(value: T | readonly T[]): readonly T[] {
  return Array.isArray(value) ? value : [value as T];
}

// The messages that Grasshopper's Hops component sends and expects. Keys that mean nothing to us are passed over.

import { at, eachAt, KingpostError } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { quote } from "../../core/wording.js";
import { isObject } from "../../schema/containers.js";
import { unexpected } from "../../schema/schema.js";
import { FOOT, INCH } from "../../units/quantities.js";
import { merged, type Tree, type TreePath } from "./trees.js";

/** `type` is a class of .NET, and `data` holds JSON. */
export interface Item {
  readonly type: string;
  readonly data: string;
}

export interface ParamDescription {
  readonly Name: string;
  readonly Nickname: string;
  readonly Description: string;
  readonly ParamType: string;
}

export interface InputDescription extends ParamDescription {
  readonly AtLeast: number;
  readonly AtMost: number;
  readonly TreeAccess?: boolean;
  readonly Default?: unknown;
  readonly Minimum?: number;
  readonly Maximum?: number;
}

export interface Description {
  readonly Description: string;
  readonly Inputs: readonly InputDescription[];
  readonly Outputs: readonly ParamDescription[];
}

export interface SolveRequest {
  /** The component's name. */
  readonly pointer: string;
  /** The size in m of the Rhino model's unit; undefined if it has none. */
  readonly unit: number | undefined;
  readonly values: ReadonlyMap<string, Tree<Item>>;
}

export interface Reply {
  readonly values: readonly {
    readonly ParamName: string;
    readonly InnerTree: Readonly<Record<string, readonly Item[]>>;
  }[];
  readonly warnings: readonly string[];
  readonly errors: readonly string[];
}

export function failure(...errors: string[]): Reply {
  return { values: [], warnings: [], errors };
}

/** By their names in Rhino's `UnitSystem`. */
const MODEL_UNITS = new Map<string, number | undefined>([
  ["microns", 1e-6],
  ["millimeters", 1e-3],
  ["centimeters", 0.01],
  ["decimeters", 0.1],
  ["meters", 1],
  ["dekameters", 10],
  ["hectometers", 100],
  ["kilometers", 1000],
  ["mils", INCH / 1000],
  ["inches", INCH],
  ["feet", FOOT],
  ["yards", 3 * FOOT],
  ["miles", 5280 * FOOT],
  ["none", undefined],
  ["unset", undefined],
]);

function unitNamed(name: unknown): number | undefined {
  const key = typeof name === "string" ? name.toLowerCase() : "";
  if (MODEL_UNITS.has(key)) return MODEL_UNITS.get(key);
  const reason = `${quote(name)} is no unit for a structure. Set the Rhino model to millimetres, metres, inches or feet.`;
  throw new KingpostError("unit", reason, "modelunits");
}

function readPath(key: string): TreePath {
  const parts = key.replace(/^\{(.*)\}$/, "$1").split(";", LIMITS.nesting + 1);
  if (parts.length <= LIMITS.nesting && parts.every((part) => /^ ?-?\d{1,9} ?$/.test(part))) return parts.map(Number);
  throw unexpected(key, "the path of a branch, such as {0;2}");
}

function readItem(item: unknown): Item {
  // Grasshopper's trees may have holes.
  const { type, data } = isObject(item) ? item : { type: "", data: item === null ? null : undefined };
  if (typeof data !== "string" && data !== null)
    throw unexpected(data, 'an item whose "data" is a text that holds JSON');
  return { type: typeof type === "string" ? type : "", data: data ?? "null" };
}

function readTree(inner: unknown): Tree<Item> {
  if (!isObject(inner)) throw unexpected(inner, 'lists of items by path, as in { "{0}": [] }');
  const branches = Object.entries(inner).map(([key, items]) => {
    if (!Array.isArray(items)) throw unexpected(items, "a list of items in each branch");
    return { path: readPath(key), items: items.map(readItem) };
  });
  return merged(branches);
}

/** What was posted to /solve. */
export function readRequest(body: unknown): SolveRequest {
  if (!isObject(body)) throw unexpected(body, 'a request with "pointer" and "values"');
  const { pointer, algo, modelunits, values: given = [] } = body;
  if (algo)
    throw new KingpostError("invalid", "Grasshopper files are not run here. Name a component by its address.", "algo");
  if (typeof pointer !== "string")
    throw new KingpostError("invalid", 'it is missing. Name a component, such as "analyze".', "pointer");
  if (!Array.isArray(given))
    throw new KingpostError("invalid", `found ${quote(given)}. Give a list of inputs.`, "values");
  const values = new Map<string, Tree<Item>>();
  eachAt("values", given, (value: unknown) => {
    if (!isObject(value) || typeof value.ParamName !== "string") throw unexpected(value, 'an input with a "ParamName"');
    if (values.has(value.ParamName))
      throw new KingpostError("invalid", `${quote(value.ParamName)} stands twice. Keep one.`);
    values.set(
      value.ParamName,
      at("InnerTree", () => readTree(value.InnerTree ?? {})),
    );
  });
  // Clients from before the key was added leave it out.
  return { pointer, unit: unitNamed(modelunits ?? "meters"), values };
}

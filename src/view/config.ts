// kingpost.config.json: how results are shown. Nothing here changes one.
import { KingpostError } from "../core/errors.js";
import { color } from "../model/fields.js";
import { isObject, list, object } from "../schema/containers.js";
import { boolean, integer, number, oneOf, text } from "../schema/scalars.js";
import { described, type Input, type JsonSchema, type Schema, unexpected } from "../schema/schema.js";
import { QUANTITIES, type QuantityName, TO_INTERNAL, UNIT_SYSTEMS, type UnitSystem } from "../units/quantities.js";
import { parseQuantity } from "../units/spelling.js";

const CONFIG_VERSION = 1;

const COLORS = {
  background: "#ffffff",
  text: "#1d2733",
  beams: "#93a3b5",
  shells: "#c9d1da",
  axes: "#3d4b5c",
  edges: "#33404f",
  undeformed: "#a9b2bc",
  inactive: "#c4cad1",
  supports: "#3f5566",
  loads: "#e07b1a",
  reactions: "#1c8a5a",
  moments: "#8a4fbf",
  joints: "#f2c230",
  masses: "#7a5c99",
  links: "#b5489b",
  eccentricities: "#2563eb",
  positive: "#2b6cb0",
  negative: "#c53b32",
};

/** The first colour of each is for values below the range, and the last for values above it. */
const SCALES = {
  signed: ["#f5d327", "#a91e2c", "#dd6a50", "#f5bfa3", "#eceae6", "#a9cde3", "#4e97c6", "#1b5299", "#35a853"],
  unsigned: ["#8d99a6", "#2c5aa0", "#3e9bc0", "#7fcbae", "#e3e88f", "#fbc15e", "#ee7a3f", "#c32f33", "#8a1a8c"],
};

const SIZES = { text: 12, symbols: 1, lines: 1 };

export interface Config {
  /** Where neither names a unit, the customary one of the model's system is shown. */
  readonly system: UnitSystem | undefined;
  readonly units: Readonly<Partial<Record<QuantityName, string>>>;
  readonly numbers: { readonly digits: number; readonly decimals?: number; readonly decimalMark: "." | "," };
  readonly colors: Readonly<typeof COLORS>;
  readonly legend: Readonly<Record<keyof typeof SCALES, readonly string[]>> & {
    readonly bands: number;
    readonly centerOnZero: boolean;
  };
  readonly sizes: Readonly<typeof SIZES>;
}

function unitOf(quantity: QuantityName): Schema<string> {
  const expects = `a unit, such as "${QUANTITIES[quantity].customary[0]}"`;
  return {
    ...text,
    expects,
    read(value) {
      if (typeof value !== "string" || !/^\s*(1\/|[^\d\s.+-])/.test(value)) throw unexpected(value, expects);
      parseQuantity(`1 ${value}`, quantity);
      return value.trim();
    },
  };
}

function fieldsFor<K extends string, S>(keys: Readonly<Record<K, unknown>>, schemaOf: (key: K) => S): Record<K, S> {
  return Object.fromEntries(Object.keys(keys).map((key) => [key, schemaOf(key as K)])) as Record<K, S>;
}

/** As "#rrggbb" in lower case, which is all that a renderer need know. */
export function inLongForm(color: string): string {
  return (color.length === 4 ? color.replace(/\w/g, "$&$&") : color).toLowerCase();
}

const longColor: Schema<string> = { ...color, read: (value, units) => inLongForm(color.read(value, units)) };

export const colorScale = described(
  "The first is for values below the range, the last for values above it, and the others spread over it.",
  list(longColor, { min: 4, max: 256 }),
);

export const configSchema = object(
  {},
  {
    $schema: text,
    kingpost: described("The format's version; 1 if left out.", oneOf(CONFIG_VERSION)),
    system: described("Shows this system's customary units, whatever the model's is.", oneOf(...UNIT_SYSTEMS)),
    units: described("The unit in which to show each quantity.", object({}, fieldsFor(QUANTITIES, unitOf))),
    numbers: object(
      {},
      {
        digits: described("Digits that matter; 4 if left out.", integer({ min: 1, max: 15 })),
        decimals: described("A fixed number of decimals, in place of digits.", integer({ min: 0, max: 15 })),
        decimalMark: oneOf(".", ","),
      },
    ),
    colors: object(
      {},
      fieldsFor(COLORS, () => longColor),
    ),
    legend: object(
      {},
      {
        signed: colorScale,
        unsigned: colorScale,
        bands: described("About how many bands of colour; 10 if left out.", integer({ min: 2, max: 64 })),
        centerOnZero: described("Whether zero takes the middle colour of a signed result.", boolean),
      },
    ),
    sizes: object(
      {},
      {
        text: described("Of labels, in pixels.", number({ min: 4, max: 72 })),
        symbols: described("A factor on all symbols.", number({ above: 0, max: 100 })),
        lines: described("A factor on the width of all lines.", number({ above: 0, max: 100 })),
      },
    ),
  },
);

/** The content of kingpost.config.json. A `Config` is one too. */
export type ConfigInput = Input<typeof configSchema>;

/** Spreading alone would let a key that is set to undefined wipe out its default. */
export function withDefaults<T extends object>(defaults: T, given: Partial<T> = {}): T {
  return { ...defaults, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
}

/** Checks a configuration, and fills in what it leaves out. */
export function readConfig(value: unknown = {}): Config {
  // Before all else, as a later version's keys would only be called unknown.
  if (isObject(value) && typeof value.kingpost === "number" && value.kingpost > CONFIG_VERSION) {
    const reason = `the configuration has format version ${value.kingpost}, and this Kingpost reads up to ${CONFIG_VERSION}. Update Kingpost.`;
    throw new KingpostError("version", reason, "kingpost");
  }
  const { system, units = {}, numbers, colors, legend, sizes } = configSchema.read(value, TO_INTERNAL.SI);
  return {
    system,
    units: { ...units },
    numbers: withDefaults<Config["numbers"]>({ digits: 4, decimalMark: "." }, numbers),
    colors: withDefaults(COLORS, colors),
    legend: withDefaults<Config["legend"]>({ ...SCALES, bands: 10, centerOnZero: true }, legend),
    sizes: withDefaults(SIZES, sizes),
  };
}

export function configJsonSchema(): JsonSchema {
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    title: "Kingpost display configuration",
    ...configSchema.json(),
  };
}

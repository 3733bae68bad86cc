// From values to bands of colour.
import { KingpostError } from "../core/errors.js";
import type { Config } from "./config.js";
import { NOISE, type Notation } from "./notation.js";
import type { Settings } from "./options.js";
import { channels, type Legend } from "./scene.js";

/** For names. Neighbours differ in lightness too, so that they can be told apart in grey. */
const DISTINCT = [
  "#4477aa",
  "#d8bf94",
  "#44aa88",
  "#dd7755",
  "#aa4499",
  "#77ccee",
  "#bb4444",
  "#99bb55",
  "#7766bb",
  "#e6c229",
  "#ffaabb",
  "#227777",
];
const OTHERS = "#aab2bb";

/** A quantity that colours show. It gathers the range of all parts that share it. */
export class Scale {
  min = Number.POSITIVE_INFINITY;
  max = Number.NEGATIVE_INFINITY;
  /** Of a nominal scale: each name's band, and any colour that the user gave it. */
  readonly names = new Map<string, { readonly band: number; readonly color: string | undefined }>();

  constructor(
    readonly title: string,
    readonly unit: string,
    readonly kind: "signed" | "unsigned" | "nominal",
  ) {}

  include(value: number): void {
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
  }

  /** The value that stands for a name. */
  valueFor(name: string, color?: string): number {
    const entry = this.names.get(name) ?? { band: this.names.size, color };
    this.names.set(name, entry);
    return entry.band + 0.5;
  }
}

/** The greatest of 1, 2, 5, 10, … or their tenths that does not exceed a value. */
export function roundDown(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value) + 1e-9);
  return Number((([5, 2].find((step) => step * power <= value * (1 + 1e-9)) ?? 1) * power).toPrecision(1));
}

/** The round numbers strictly between two values that part them into about `count` steps. */
function roundSteps(lower: number, upper: number, count: number): number[] {
  const step = roundDown((1.6 * (upper - lower)) / count);
  const [from, to] = [Math.ceil(lower / step + 0.2), Math.floor(upper / step - 0.2)];
  return Array.from({ length: to - from + 1 }, (_, i) => Number(((from + i) * step).toPrecision(12)));
}

/** The colour at a place from 0 to 1 along a list of them. */
export function blend(colors: readonly string[], place: number): string {
  const along = Math.min(Math.max(place, 0), 1) * (colors.length - 1);
  const index = Math.min(Math.floor(along), colors.length - 2);
  const [a, b] = [channels(colors[index]), channels(colors[index + 1])];
  const mixed = a.map((value, k) => Math.round(value + (along - index) * (b[k] - value)));
  return `#${mixed.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

export function legendOf(scale: Scale, settings: Settings, config: Config, notation: Notation): Legend {
  const { title, unit, kind } = scale;
  if (kind === "nominal") return nominalLegend(scale, settings.colors ?? DISTINCT);
  const size = Math.max(0, scale.max, -scale.min);
  const [min, max] = [scale.min, scale.max].map((value) => (size > 0 && Math.abs(value) > NOISE * size ? value : 0));
  const [lower, upper] = colorRange(min, max, settings);
  const isFlat = upper - lower <= 1e-6 * size;
  const limits = [lower, ...(isFlat ? [] : roundSteps(lower, upper, config.legend.bands)), upper];

  const given = settings.colors ?? config.legend[kind];
  const spectrum = given.slice(1, -1);
  // Our own signed colours mean compression and tension, so they stay centred where all values have one sign.
  const isCentred = config.legend.centerOnZero && (settings.colors ? lower < 0 && upper > 0 : kind === "signed");
  const middles = limits.slice(1).map((limit, i) => (limits[i] + limit) / 2);
  const reach = Math.max(...middles.map(Math.abs));
  const placeOf = (band: number): number =>
    isCentred ? 0.5 + middles[band] / (2 * reach || 1) : band / (middles.length - 1 || 1);
  return {
    title,
    unit,
    limits,
    colors: middles.map((_, band) => blend(spectrum, placeOf(band))),
    labels: limits.map((limit) => notation.short(limit)),
    isNominal: false,
    below: min < lower ? given[0] : undefined,
    above: max > upper ? given.at(-1) : undefined,
    range: [min, max],
    rangeLabels: [notation.plain(min), notation.plain(max)],
  };
}

export function colorRange(min: number, max: number, { thresholds = {} }: Settings): [number, number] {
  const { as = "percent", lower, upper } = thresholds;
  if (lower !== undefined && upper !== undefined && lower >= upper)
    throw new KingpostError("invalid", `it must lie above "lower", ${lower}. Swap them.`, "thresholds.upper");
  if (as === "absolute") return [lower ?? Math.min(min, upper ?? min), upper ?? Math.max(max, lower ?? max)];
  const atPercent = (percent: number, key: string): number => {
    if (percent >= 0 && percent <= 100) return (1 - percent / 100) * min + (percent / 100) * max;
    const reason = `${percent} is no percentage from 0 to 100. For a value in the legend's unit add "as": "absolute".`;
    throw new KingpostError("invalid", reason, `thresholds.${key}`);
  };
  return [atPercent(lower ?? 0, "lower"), atPercent(upper ?? 100, "upper")];
}

function nominalLegend({ title, names }: Scale, palette: readonly string[]): Legend {
  const own = [...names].slice(0, 2 * DISTINCT.length);
  const colorOf = (band: number): string =>
    blend([palette[band % palette.length], "#000000"], Math.min(0.7, 0.4 * Math.floor(band / palette.length)));
  const colors = own.map(([, { band, color }]) => color ?? colorOf(band));
  const labels = own.map(([name]) => name);
  if (names.size > own.length) {
    colors.push(OTHERS);
    labels.push(`${names.size - own.length} others`);
  }
  const limits = [...labels.keys(), names.size];
  return { title, unit: "", limits, colors, labels, isNominal: true, range: [0, names.size], rangeLabels: ["", ""] };
}

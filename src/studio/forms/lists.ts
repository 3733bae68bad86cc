// The lists of a document that forms edit. Their keys come from its schema; here is only what a schema cannot say.
import { SECTION_QUANTITIES } from "../../catalog/section-schema.js";
import { plural } from "../../core/wording.js";
import type { QuantityName, UnitSystem } from "../../units/quantities.js";
import { type Item, labelOf } from "./schema.js";

export interface List {
  readonly title: string;
  readonly noun: string;
  /** What a new item starts as. */
  readonly fresh: Item;
  /** The keys that a form shows at once, besides those that are required or set. */
  readonly usual: readonly string[];
  readonly presets?: Readonly<Record<string, Item>>;
}

const [MOVES, HINGE] = [["tx", "ty", "tz"], { ry: 0, rz: 0 }];

export const LISTS: Readonly<Record<string, List>> = {
  supports: {
    title: "Supports",
    noun: "support",
    fresh: { fix: MOVES },
    usual: ["fix"],
    presets: { Pinned: { fix: MOVES }, Fixed: { fix: [...MOVES, "rx", "ry", "rz"] }, Roller: { fix: ["tz"] } },
  },
  loads: {
    title: "Loads",
    noun: "load",
    fresh: { type: "gravity" },
    usual: ["case", "on", "force", "orientation", "inclination", "curvature"],
  },
  joints: {
    title: "Hinges",
    noun: "hinge",
    fresh: { start: HINGE, end: HINGE },
    usual: ["on", "start", "end"],
    presets: {
      Start: { start: HINGE, end: undefined },
      End: { start: undefined, end: HINGE },
      Both: { start: HINGE, end: HINGE },
    },
  },
  sections: { title: "Sections", noun: "section", fresh: {}, usual: ["on", "thickness"] },
  materials: { title: "Materials", noun: "material", fresh: {}, usual: ["on", "name"] },
  masses: { title: "Masses", noun: "mass", fresh: {}, usual: [] },
  steps: {
    title: "Steps",
    noun: "step",
    fresh: { run: "analyze" },
    usual: ["case", "cases", "count", "method", "maxDisplacement", "maxUtilization", "maxDeflection", "keep"],
  },
};

/** Of bare numbers, in SI and in imperial. */
const UNITS: Partial<Record<QuantityName, readonly [string, string]>> = {
  size: ["m", "ft"],
  area: ["m²", "ft²"],
  sectionModulus: ["m³", "ft³"],
  secondMoment: ["m⁴", "ft⁴"],
  force: ["kN", "kip"],
  moment: ["kNm", "kip·ft"],
  forcePerLength: ["kN/m", "kip/ft"],
  momentPerLength: ["kNm/m", "kip·ft/ft"],
  stress: ["kN/m²", "kip/ft²"],
  specificWeight: ["kN/m³", "kip/ft³"],
  temperature: ["K", "°F"],
  mass: ["kg", "lb"],
};

const QUANTITY_OF: Readonly<Record<string, QuantityName>> = {
  ...SECTION_QUANTITIES,
  ...{ force: "force", moment: "moment", "mesh force": "stress", change: "temperature", mass: "mass" },
  ...{ "line force": "forcePerLength", forceEnd: "forcePerLength", "line moment": "momentPerLength" },
  ...{ E: "stress", G: "stress", fy: "stress", ft: "stress", fc: "stress", fv: "stress", gamma: "specificWeight" },
  ...{ maxDisplacement: "size", maxDeflection: "size", minDistance: "size", filterRadius: "size" },
};

export function unitOf(item: Item, key: string, system: UnitSystem): string | undefined {
  if (["start", "end"].includes(key)) return "stiffness; 0 is free";
  return UNITS[QUANTITY_OF[`${item.type} ${key}`] ?? QUANTITY_OF[key]]?.[system === "imperial" ? 1 : 0];
}

function brief(value: unknown): string {
  if (typeof value === "number") return String(Number(value.toPrecision(5)));
  if (!Array.isArray(value)) return typeof value === "object" && value ? Object.keys(value).join(" ") : String(value);
  if (value.length > 6 || value.some(Array.isArray)) return plural(value.length, "item");
  return value.every((part) => typeof part === "string") ? value.join(" ") : `(${value.map(brief).join(", ")})`;
}

/** Two short lines for an item's row. */
export function describe({ type, run, name, shape, fix, ...rest }: Item, noun: string): [string, string] {
  const preset = Object.entries(LISTS.supports.presets ?? {}).find(([, own]) => String(own.fix) === String(fix));
  const title = name ?? preset?.[0] ?? (fix ? brief(fix) : labelOf(String(type ?? run ?? shape ?? noun)));
  const details = Object.entries(rest).filter(([key]) => key !== "faces" && key !== "vertices");
  return [String(title), details.map(([key, value]) => `${key} ${brief(value)}`).join(" · ")];
}

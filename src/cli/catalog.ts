import { host } from "#host";
import { sectionValues } from "../catalog/disassemble.js";
import type { Material } from "../catalog/material.js";
import { familyName, libraryMaterials } from "../catalog/material-library.js";
import { parseMaterialTable } from "../catalog/material-table.js";
import { didYouMean, plainName } from "../catalog/names.js";
import { type Naming, pick } from "../catalog/pick.js";
import type { Section } from "../catalog/section.js";
import { libraryProfiles, sectionOfProfile } from "../catalog/section-library.js";
import { extentOf } from "../catalog/section-order.js";
import { parseSectionTable } from "../catalog/section-table.js";
import { MATERIAL_NAMING } from "../catalog/select-materials.js";
import { SECTION_NAMING } from "../catalog/select-sections.js";
import { inFile, KingpostError } from "../core/errors.js";
import { isPattern } from "../core/pattern.js";
import { quote, rounded } from "../core/wording.js";

export interface ListOptions {
  /** A CSV file to list in place of the library. */
  readonly table?: string;
  readonly json?: boolean;
}

function readTable<T>(file: string, parse: (content: Uint8Array) => T[]): T[] {
  const content = host.readFile(file, undefined);
  return inFile(file, () => parse(content));
}

/** Whether the parts stand in the name in this order. */
function hasParts(name: string, parts: readonly string[]): boolean {
  let from = 0;
  return parts.every((part) => {
    const start = name.indexOf(part, from);
    from = start + part.length;
    return start >= 0;
  });
}

/** An `&` pattern; or else the first that finds anything of: a family, a name, a part of names, in which `*` is any text. */
function matching<T extends { readonly name: string; readonly family: string }>(
  items: readonly T[],
  pattern: string | undefined,
  naming: Naming,
): readonly T[] {
  if (pattern === undefined) return items;
  if (isPattern(pattern)) return pick(items, pattern, naming);
  const family = plainName(familyName(pattern));
  const members = items.filter((item) => plainName(item.family) === family);
  if (members.length > 0) return members;
  const named = naming.find(items, pattern);
  if (named) return items.filter((item) => item.name === named.name);
  const parts = plainName(pattern).split("*");
  const isAnchored = parts.length > 1;
  const found = items.filter(({ name }) => {
    const plain = plainName(name);
    return (
      hasParts(plain, parts) && (!isAnchored || (plain.startsWith(parts[0]) && plain.endsWith(parts.at(-1) ?? "")))
    );
  });
  if (found.length > 0) return found;
  const hint = didYouMean(
    pattern,
    items.map(({ name }) => name),
    naming.keyOf,
  );
  const remedy = 'Give a family, a name or a part of one, or a pattern that starts with "&".';
  throw new KingpostError("not-found", `No ${naming.noun} matches ${quote(pattern)}. ${hint}${remedy}`);
}

type Cell = string | number | undefined;

/** Texts to the left and numbers to the right, under a row of titles and one of units. A text has no unit. */
function tabulate(columns: readonly (readonly [string, string?])[], rows: readonly Cell[][]): string {
  const printed = (cell: Cell): string =>
    typeof cell === "number" ? rounded(cell) : (cell ?? "").replace(/\p{Cc}/gu, " ");
  const lines = [
    columns.map(([title]) => title),
    columns.map(([, unit]) => unit ?? ""),
    ...rows.map((row) => row.map(printed)),
  ];
  const widths = columns.map((_, column) => lines.reduce((most, line) => Math.max(most, line[column]?.length ?? 0), 0));
  const padded = (cell: string, column: number): string =>
    columns[column][1] === undefined ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return lines.map((line) => line.map(padded).join("  ").trimEnd()).join("\n");
}

/** An object a line. */
function asJson(items: readonly object[]): string {
  return `[\n${items.map((item) => `  ${JSON.stringify(item)}`).join(",\n")}\n]`;
}

const SECTION_COLUMNS = [
  ["name"],
  ["family"],
  ["country"],
  ["shape"],
  ["height", "mm"],
  ["width", "mm"],
  ["A", "cm²"],
  ["Iy", "cm⁴"],
  ["Iz", "cm⁴"],
  ["It", "cm⁴"],
  ["Wy", "cm³"],
  ["Wply", "cm³"],
] as const;

function sectionCells(section: Section): Cell[] {
  const { name, family, country } = section;
  const { height, width } = extentOf(section);
  if (section.kind !== "beam") return [name, family, country, section.kind, height * 1e3 || undefined];
  const { shape } = section.shape;
  const { A, Iy, Iz, It, Wy, Wply } = section.properties;
  const extent = shape === "generic" ? [undefined, undefined] : [height * 1e3, width * 1e3];
  return [
    name,
    family,
    country,
    shape,
    ...extent,
    A * 1e4,
    Iy * 1e8,
    Iz * 1e8,
    It * 1e8,
    Wy && Wy * 1e6,
    Wply && Wply * 1e6,
  ];
}

/** What `kingpost sections` prints, without the last line end. */
export function listSections(pattern: string | undefined, options: ListOptions): string {
  const sections =
    options.table === undefined
      ? matching(libraryProfiles(), pattern, SECTION_NAMING).map(sectionOfProfile)
      : matching(readTable(options.table, parseSectionTable), pattern, SECTION_NAMING);
  if (options.json) return asJson(sections.map((section) => sectionValues(section, "SI")));
  return tabulate(SECTION_COLUMNS, sections.map(sectionCells));
}

const MATERIAL_COLUMNS = [
  ["name"],
  ["family"],
  ["E", "GPa"],
  ["G", "GPa"],
  ["gamma", "kN/m³"],
  ["alphaT", "10⁻⁶/K"],
  ["fy", "MPa"],
  ["ft", "MPa"],
  ["fc", "MPa"],
  ["fv", "MPa"],
] as const;

function materialCells({ name, family, E, G, gamma, alphaT, fy, ft, fc, fv }: Material): Cell[] {
  const strengths = [fy, ft, fc, fv].map((strength) => strength && strength / 1e3);
  return [name, family, E / 1e6, G / 1e6, gamma, alphaT * 1e6, ...strengths];
}

/** What `kingpost materials` prints, without the last line end. */
export function listMaterials(pattern: string | undefined, options: ListOptions): string {
  const all = options.table === undefined ? libraryMaterials() : readTable(options.table, parseMaterialTable);
  const materials = matching(all, pattern, MATERIAL_NAMING);
  return options.json ? asJson(materials) : tabulate(MATERIAL_COLUMNS, materials.map(materialCells));
}

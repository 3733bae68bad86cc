import { type Csv, type CsvRow, csvError, isNumeral, readCsv } from "../core/csv.js";
import { KingpostError } from "../core/errors.js";
import { listed, quote } from "../core/wording.js";
import { check, sectionEntry, tidy } from "./entries.js";
import { resolveSection } from "./resolve-section.js";
import { FABRICATIONS, type Section } from "./section.js";
import {
  COLUMNS,
  type Column,
  EXTRAS,
  ORDER,
  PLACES,
  SHAPE_CODES,
  SHAPES,
  type ShapeName,
  UNITS,
} from "./section-columns.js";
import { type SectionInput, sectionSchema } from "./section-schema.js";
import { checkNotEmpty, inRow, looksLikeData } from "./table-rows.js";

/** Where the shape stands: after an empty cell, country, family and name; or with a margin more or less. */
const SHAPE_COLUMNS = [4, 3, 5, 6];

type Values = Record<string, unknown>;

/** The cells of one section. */
class SectionRow {
  constructor(
    private readonly csv: Csv,
    private readonly row: CsvRow,
    private readonly shapeColumn: number,
  ) {}

  columnOf(key: string): number | undefined {
    const column = { diameter: "height", thickness: "webThickness", eccentricity: "ex" }[key] ?? key;
    const place = PLACES.get(column);
    return place && this.shapeColumn + place;
  }

  value(column: Column): number | undefined {
    const [title, unit] = COLUMNS[column];
    const number = this.csv.numberAt(this.row, this.shapeColumn + (PLACES.get(column) ?? 0), title);
    if (number === undefined || number >= 0 || ["ex", "ey", "ez"].includes(column))
      return number && tidy(number / UNITS[unit]);
    // Some programs sign the modulus of the lower fibre.
    if (column === "lowerWy") return tidy(-number / UNITS[unit]);
    throw csvError(this.row, this.columnOf(column), `${title} is ${number}. Give a number that is not negative.`);
  }

  values(...columns: Column[]): Values {
    return Object.fromEntries(columns.map((column) => [column, this.value(column)]));
  }

  /** For values where 0 can only mean that there is none. */
  valuesAboveZero(...columns: Column[]): Values {
    return Object.fromEntries(columns.map((column) => [column, this.value(column) || undefined]));
  }

  naming(): Values {
    const [country, family, name] = this.row.cells.slice(this.shapeColumn - 3).map((cell) => cell || undefined);
    return { country, family, name };
  }

  extras(): Values {
    const pairs = this.row.cells.slice(this.shapeColumn + 1 + ORDER.length).map((cell) => cell.split("="));
    const known = pairs.filter(([key]) => Object.hasOwn(EXTRAS, key));
    return Object.fromEntries(
      known.map(([key, size]) => [key, tidy(Number(size) / EXTRAS[key as keyof typeof EXTRAS])]),
    );
  }

  spring(): Values {
    const stiffness = (place: number): number =>
      this.csv.numberAt(this.row, this.shapeColumn + place, "a stiffness") ?? 0;
    return { translation: [1, 2, 3].map(stiffness), rotation: [4, 5, 6].map(stiffness) };
  }

  shell(): Values {
    const byFace = this.row.cells[this.shapeColumn + 1]?.split("|") ?? [];
    const thickness = byFace.length > 1 ? byFace.map((size) => tidy(Number(size) / UNITS.mm)) : this.value("height");
    return { thickness, eccentricity: this.eccentricity() };
  }

  eccentricity(): number[] {
    return (["ex", "ey", "ez"] as const).map((column) => this.value(column) ?? 0);
  }
}

function dimensionsIn(row: SectionRow, shape: ShapeName): Values {
  if (shape === "generic") return {};
  if (shape === "circle") return { diameter: row.value("height"), thickness: row.value("webThickness") || undefined };
  if (shape === "trapezoid") return row.values("height", "width", "lowerWidth");
  const upper = row.values("height", "width", "webThickness", "flangeThickness", "radius");
  // A lower width of 0 stands for "as above", but for the tip of a triangle, which has a thickness.
  const isTriangle = shape === "box" && Boolean(row.value("lowerFlangeThickness"));
  const hasLower = shape !== "T" && (row.value("lowerWidth") !== 0 || isTriangle);
  const lower = hasLower ? row.values("lowerWidth", "lowerFlangeThickness") : {};
  return { ...upper, ...lower, ...row.extras() };
}

function propertiesIn(row: SectionRow): Values {
  const moduli = [row.value("Wy"), row.value("lowerWy")].filter((modulus): modulus is number => Boolean(modulus));
  const product = row.value("fabrication");
  if (product !== undefined && FABRICATIONS[product] === undefined) {
    const codes = listed(
      FABRICATIONS.map((word, code) => `${code} (${word})`),
      "or",
    );
    throw new KingpostError("invalid", `found ${product}. Give ${codes}.`, "fabrication");
  }
  const optional = row.valuesAboveZero("Ay", "Az", "Wply", "Wz", "Wplz", "Wt", "alphaY", "alphaZ", "alphaLT");
  return Object.assign(row.values("A", "Iy", "Iz", "It", "Cw"), optional, {
    Wy: moduli.length > 0 ? Math.min(...moduli) : undefined,
    fabrication: product === undefined ? undefined : FABRICATIONS[product],
    eccentricity: row.eccentricity(),
  });
}

function sectionIn(row: SectionRow, shape: ShapeName): Section {
  const resolve = (values: Values): Section =>
    resolveSection(check(sectionSchema, Object.assign(row.naming(), values, { shape })));
  if (shape === "spring") return resolve(row.spring());
  if (shape === "shell") return resolve(row.shell());
  // Object.assign: spreading this many keys would double the time to read a long table.
  const values = Object.assign(propertiesIn(row), dimensionsIn(row, shape));
  try {
    return resolve(values);
  } catch (error) {
    // Where a row states its stiffness, the radius only rounds the drawing; Karamba's table has some that cannot fit.
    const statesStiffness = ["A", "Iy", "Iz", "It"].every((key) => values[key] !== undefined);
    if (!(error instanceof KingpostError && error.path === "radius" && statesStiffness)) throw error;
    return resolve({ ...values, radius: 0 });
  }
}

function shapeIn({ cells }: CsvRow, column: number): ShapeName | undefined {
  const isPlaced = cells.slice(0, column - 3).every((cell) => cell === "");
  const next = cells[column + 1] ?? "";
  // A family may be called S or I, but then a name follows.
  const isFamily = SHAPES.has(next.toLowerCase()) || (!isNumeral(next) && SHAPES.has(cells[column + 2]?.toLowerCase()));
  return isPlaced && !isFamily ? SHAPES.get(cells[column]?.replaceAll(" ", "").toLowerCase()) : undefined;
}

/** The sections of a table in Karamba's layout. What a row states overrides what its dimensions give. */
export function parseSectionTable(content: Uint8Array | string): Section[] {
  const csv = readCsv(content);
  const sections = csv.rows.flatMap((row) => {
    for (const column of SHAPE_COLUMNS) {
      const shape = shapeIn(row, column);
      if (shape === undefined) continue;
      const cells = new SectionRow(csv, row, column);
      return inRow(
        row,
        (key) => cells.columnOf(key),
        () => sectionIn(cells, shape),
      );
    }
    if (!looksLikeData(row)) return [];
    const column = row.cells[0] === "" ? 4 : 3;
    const codes = listed(Object.values(SHAPE_CODES).map(quote), "or");
    throw csvError(
      row,
      column,
      `${quote(row.cells[column] ?? "")} is not a shape. After country, family and name, give ${codes}.`,
    );
  });
  return checkNotEmpty(sections, "section", ";EU;IPE;IPE80;I;80;3.8;46;5.2;;;5");
}

/** The sections of a table's content, as entries for a document of either unit system. */
export function readSectionTable(content: Uint8Array | string): SectionInput[] {
  return parseSectionTable(content).map(sectionEntry);
}

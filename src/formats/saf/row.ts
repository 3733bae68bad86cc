import { type ErrorCode, KingpostError } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { oncePerKey } from "../../core/once.js";
import { listed, nearest, quote } from "../../core/wording.js";
import type { Vec3 } from "../../geometry/vector.js";
import type { UnitSystem } from "../../units/quantities.js";
import { AXES, type Cell, columnLetters, fingerprint, keyOf, numberIn, tidy, unitOf } from "./cells.js";

/** What the rows of a sheet share. */
export interface Heading {
  readonly sheet: string;
  readonly units: UnitSystem;
  /** By the key of each title. */
  readonly columns: ReadonlyMap<string, number>;
}

/** Only for the titles and choices that the code names, of which there are few. */
const knownKey = oncePerKey(keyOf);

/** One object of a SAF file. Columns go by their metric titles, and numbers come in kN and m. */
export class Row {
  constructor(
    readonly heading: Heading,
    private readonly line: number,
    private readonly cells: readonly Cell[],
  ) {}

  get name(): string {
    return this.has("Name") ? this.text("Name") : `row ${this.line}`;
  }

  get fingerprint(): string {
    return fingerprint([...this.heading.columns].map(([key, column]) => [key, this.cells[column]]));
  }

  fault(title: string, reason: string, code: ErrorCode = "invalid"): KingpostError {
    const column = this.heading.columns.get(knownKey(title));
    const name = title.replace(/ \[.*/, "");
    const place = column === undefined ? `column ${quote(name)}` : `column ${columnLetters(column)} (${name})`;
    return new KingpostError(code, reason, `sheet ${this.heading.sheet}, row ${this.line}, ${place}`);
  }

  /** Runs `work`, and places any fault of it in a cell. */
  about<T>(title: string, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof KingpostError ? this.fault(title, error.message, error.code) : error;
    }
  }

  has(title: string): boolean {
    return this.cell(title) !== undefined;
  }

  /** Blanks at its ends included. */
  verbatim(title: string): string {
    return String(this.cell(title) ?? "");
  }

  text(title: string): string {
    if (this.has(title)) return this.verbatim(title).trim();
    const isThere = this.heading.columns.has(knownKey(title));
    throw this.fault(title, isThere ? "the cell is empty. Fill it in." : "the sheet has no such column. Add it.");
  }

  list(title: string): string[] {
    return this.has(title)
      ? this.text(title)
          .split(";")
          .map((item) => item.trim())
          .filter(Boolean)
      : [];
  }

  number(title: string, fallback?: number): number {
    if (fallback !== undefined && !this.has(title)) return fallback;
    return this.converted(title, this.cell(title) ?? this.text(title));
  }

  optional(title: string): number | undefined {
    return this.has(title) ? this.number(title) : undefined;
  }

  positive(title: string): number {
    const value = this.number(title);
    if (value > 0) return value;
    throw this.fault(title, `${this.text(title)} is not more than 0. Correct it.`);
  }

  /** @param text A part of the cell, in place of all. */
  numbers(title: string, text = this.text(title)): number[] {
    return text
      .replace(/[()]/g, "")
      .split(";")
      .filter((item) => item.trim())
      .map((item) => this.converted(title, item));
  }

  vector(title: string): Vec3 {
    const [x, y, z, ...more] = this.numbers(title);
    if (z !== undefined && more.length === 0) return [x, y, z];
    throw this.fault(title, `${quote(this.text(title))} is not a vector. Write three numbers, as in (0;0;-5).`);
  }

  coordinates(fallback?: number): Vec3 {
    const [x, y, z] = AXES.map((axis) => this.number(`Coordinate ${axis} [m]`, fallback));
    return [x, y, z];
  }

  /** The one of `choices` that the cell holds, in the spelling of that list. */
  choice<const T extends string>(title: string, choices: readonly T[], fallback?: NoInfer<T>): T {
    if (fallback !== undefined && !this.has(title)) return fallback;
    const given = keyOf(this.text(title));
    const found = choices.find((choice) => knownKey(choice) === given);
    if (found) return found;
    throw this.fault(title, `${quote(this.text(title))} is not known. Use ${listed(choices.map(quote), "or")}.`);
  }

  /** Whether the cell holds a choice, where others need not be known. */
  is(title: string, choice: string): boolean {
    return keyOf(this.verbatim(title)) === knownKey(choice);
  }

  private cell(title: string): Cell {
    return this.cells[this.heading.columns.get(knownKey(title)) ?? -1];
  }

  private converted(title: string, cell: Cell): number {
    const value = numberIn(cell);
    if (Math.abs(value) <= LIMITS.magnitude) return tidy(value * unitOf(title, this.heading.units));
    throw this.fault(
      title,
      `${quote(cell)} is ${Number.isNaN(value) ? "not a number" : "too large"}. Write one such as 2.5, without a unit.`,
    );
  }
}

/** The objects of one sheet by their names. Letter case counts only where two names differ in nothing else. */
export class Names<T> {
  private readonly exact = new Map<string, T>();
  private readonly loose = new Map<string, T>();

  constructor(private readonly sheet: string) {}

  add(row: Row, item: T): T {
    const name = row.text("Name");
    if (this.exact.has(name))
      throw row.fault("Name", `an earlier row is named ${quote(name)} too. Rename one of them.`);
    this.exact.set(name, item);
    this.loose.set(name.toLowerCase(), item);
    return item;
  }

  get(name: string): T | undefined {
    return this.exact.get(name) ?? this.loose.get(name.toLowerCase());
  }

  /** What a cell refers to. */
  of(row: Row, title: string, name = row.text(title)): T {
    const found = this.get(name);
    if (found !== undefined) return found;
    const [best] = nearest(name, this.exact.keys());
    const remedy = best === undefined ? "Add it there." : `Did you mean ${quote(best)}?`;
    throw row.fault(title, `the sheet ${this.sheet} has no ${quote(name)}. ${remedy}`, "not-found");
  }

  all(row: Row, title: string): T[] {
    return row.list(title).map((name) => this.of(row, title, name));
  }

  values(): T[] {
    return [...this.exact.values()];
  }
}

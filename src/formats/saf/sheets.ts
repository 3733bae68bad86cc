import { KingpostError } from "../../core/errors.js";
import { listed, quote } from "../../core/wording.js";
import type { Schema } from "../../schema/schema.js";
import { TO_INTERNAL, type UnitSystem } from "../../units/quantities.js";
import type { Losses } from "../exchange/losses.js";
import { type Cell, type Grid, keyOf, OWN_SHEET } from "./cells.js";
import { Names, Row } from "./row.js";

/** A sheet's name has at most 31 characters, and some programs cut the long ones shorter still. */
const LONGEST_NAME = 29;
const NODES = "StructuralPointConnection";

const sheetKey = (name: string): string => keyOf(name).slice(0, LONGEST_NAME);
const ownKey = (sheet: string, { name }: Row): string => `${keyOf(sheet)} ${name.toLowerCase()}`;
const isFilled = (cell: Cell): boolean => cell !== undefined;

/** The sheets of a SAF file while it is read. It knows which of them nobody has asked for. */
export class Sheets {
  readonly units: UnitSystem;
  /** Whether Kingpost's own sheet is there. */
  readonly hasOwn: boolean;
  private readonly grids: Map<string, readonly [string, Grid]>;
  private readonly asked = new Set(["project", "model"]);
  private readonly own = new Map<string, Row[]>();

  constructor(
    grids: readonly (readonly [string, Grid])[],
    private readonly losses: Losses,
  ) {
    this.grids = new Map(grids.map((entry) => [sheetKey(entry[0]), entry]));
    if (!this.grids.has(sheetKey(NODES))) {
      const found = listed(
        grids.map(([name]) => quote(name)),
        "and",
        5,
      );
      throw new KingpostError(
        "syntax",
        `The workbook is not a SAF file: it has no sheet ${NODES}, only ${found}. Export the model as SAF.`,
      );
    }
    const system = this.setting("System of units");
    if (!system.has("System of units"))
      losses.approximate(
        "setting",
        "System of units",
        "The sheet Model does not give it, so metric units are assumed.",
      );
    this.units = system.choice("System of units", ["Metric", "Imperial"], "Metric") === "Metric" ? "SI" : "imperial";
    this.hasOwn = this.grids.has(sheetKey(OWN_SHEET));
    for (const row of this.rows(OWN_SHEET)) {
      const key = row.has("Check") ? ownKey(row.text("Kind"), row) : keyOf(row.text("Kind"));
      if (!this.own.get(key)?.push(row)) this.own.set(key, [row]);
    }
  }

  /** A line of the sheet Model, which has its titles down the side, as a row with that one column. */
  setting(title: string): Row {
    const [sheet, grid] = this.grids.get("model") ?? ["Model", []];
    const line = grid.findIndex((cells) => keyOf(String(cells.find(isFilled))) === keyOf(title));
    const cells = grid[line] ?? [];
    return new Row(
      { sheet, units: "SI", columns: new Map([[keyOf(title), cells.findIndex(isFilled) + 1]]) },
      line + 1,
      cells,
    );
  }

  rows(name: string): Row[] {
    this.asked.add(sheetKey(name));
    const [sheet, grid] = this.grids.get(sheetKey(name)) ?? [name, []];
    // People put titles and remarks above a table.
    const named = grid.findIndex((cells) => cells.some((cell) => typeof cell === "string" && keyOf(cell) === "name"));
    const top = named >= 0 ? named : grid.findIndex((cells) => cells.some(isFilled));
    const columns = new Map<string, number>();
    const heading = { sheet, units: this.units, columns };
    for (const [column, title] of grid[top]?.entries() ?? []) {
      const key = keyOf(String(title ?? ""));
      if (columns.has(key))
        throw new Row(heading, top + 1, []).fault(String(title), "the sheet has this column twice. Remove one.");
      if (key) columns.set(key, column);
    }
    return grid.flatMap((cells, i) => (i > top && cells.some(isFilled) ? new Row(heading, i + 1, cells) : []));
  }

  named(sheet: string): Names<Row> {
    const names = new Names<Row>(sheet);
    for (const row of this.rows(sheet)) names.add(row, row);
    return names;
  }

  /** The entries of one kind on Kingpost's own sheet, each with its row. */
  kept<T>(kind: string, schema: Schema<unknown, T>): [T, Row][] {
    return (this.own.get(kind) ?? []).map((row) => [valuesIn(row, schema), row]);
  }

  /** What that sheet adds to a row, unless the row was changed since. */
  addedTo<T>(row: Row, schema: Schema<unknown, T>): T | undefined {
    const candidates = this.own.get(ownKey(row.heading.sheet, row));
    const own = candidates?.find((one) => keyOf(one.text("Check")) === row.fingerprint);
    if (own) return valuesIn(own, schema);
    if (candidates)
      this.losses.leaveOut(
        "addition",
        row.name,
        `These rows were changed, so what the sheet ${OWN_SHEET} adds to them no longer holds.`,
      );
    return undefined;
  }

  /** Reports the rows of each sheet that was not read. */
  leaveOutRest(): void {
    for (const [key, [sheet, grid]] of this.grids) {
      if (this.asked.has(key)) continue;
      const [titles = [], ...lines] = grid.filter((cells) => cells.some(isFilled));
      const column = titles.findIndex((title) => keyOf(String(title)) === "name");
      for (const [i, cells] of lines.entries())
        this.losses.leaveOut(
          "row",
          String(cells[column] ?? i + 1),
          `Kingpost does not read the sheet ${quote(sheet)}.`,
        );
    }
  }
}

function valuesIn<T>(row: Row, schema: Schema<unknown, T>): T {
  let text = "";
  for (let i = 1; row.has(`Values ${i}`); i++) text += row.verbatim(`Values ${i}`);
  return row.about("Values 1", () => {
    try {
      return schema.read(JSON.parse(text), TO_INTERNAL.SI);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw new KingpostError(
        "syntax",
        "it is not as Kingpost wrote it. Export the model again, or delete this sheet.",
      );
    }
  });
}

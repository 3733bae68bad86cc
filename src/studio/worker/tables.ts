// The library's result tables, sorted, and in the units that people read.
import type { Analysis } from "../../analysis/response.js";
import type { CsvCell } from "../../core/csv.js";
import { type ResultTableOptions, resultTableRows } from "../../formats/result-tables.js";
import { type QuantityName, TO_INTERNAL } from "../../units/quantities.js";
import { NOISE, type Notation } from "../../view/notation.js";

export interface TableQuery {
  readonly table: NonNullable<ResultTableOptions["table"]>;
  readonly sort?: { readonly column: number; readonly isDescending: boolean };
}

export interface TablePage {
  readonly titles: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly count: number;
}

const QUANTITIES: readonly (readonly [RegExp, QuantityName])[] = [
  [/^[xyz] \[/, "length"],
  [/^u[xyz] \[/, "size"],
  [/^r[xyz] \[/, "angle"],
  [/^(F.|N|V.) \[/, "force"],
  [/^M. \[/, "moment"],
  [/^n\w+ \[/, "forcePerLength"],
  [/^m\w+ \[/, "momentPerLength"],
  [/^(vonMises|sigma\w+) \[/, "stress"],
];

const collator = new Intl.Collator("en", { numeric: true });

function compare(a: CsvCell, b: CsvCell): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  return collator.compare(String(a ?? ""), String(b ?? ""));
}

/** The titles, and then the rows. */
export function sortedRows(analysis: Analysis, { table, sort }: TableQuery): CsvCell[][] {
  const [titles, ...rows] = resultTableRows(analysis, { table });
  if (sort) rows.sort((a, b) => compare(a[sort.column], b[sort.column]) * (sort.isDescending ? -1 : 1));
  return [titles, ...rows];
}

export function pageOf([head, ...rows]: CsvCell[][], most: number, { model }: Analysis, notation: Notation): TablePage {
  const columns = head.map(String).map((title, column) => {
    const quantity = QUANTITIES.find(([pattern]) => pattern.test(title))?.[1];
    if (/^(utilization|N|V.|M.)$/.test(title))
      return { title: `${title} [%]`, show: (value: number) => notation.short(Math.round(1000 * value) / 10) };
    if (!quantity) return { title, show: (value: number) => (title === "t" ? notation.short(value) : String(value)) };
    const largest = rows.reduce((size, row) => Math.max(size, Math.abs(Number(row[column] ?? 0))), 0);
    const noise = NOISE * Math.max(largest, 1e-3);
    const factor = TO_INTERNAL[model.units][quantity];
    return {
      title: title.replace(/\[.*/, `[${notation.unit(quantity).symbol}]`),
      show: (value: number) =>
        notation.number(Math.abs(value) > noise ? value * factor : 0, quantity, largest * factor),
    };
  });
  const textOf = (cell: CsvCell, i: number): string =>
    typeof cell === "number" ? columns[i].show(cell) : (cell ?? "");
  const titles = columns.map(({ title }) => title);
  return { titles, rows: rows.slice(0, most).map((row) => row.map(textOf)), count: rows.length };
}

// Results as tables with a row for each item and case, in the model's units.

import type { Analysis, Response } from "../analysis/response.js";
import { type CsvCell, writeCsv } from "../core/csv.js";
import { KingpostError } from "../core/errors.js";
import { quote } from "../core/wording.js";
import type { Utilization } from "../design/utilization.js";
import { pointAt, scaled } from "../geometry/vector.js";
import { elementNodes, type Model, SHELL } from "../model/model.js";
import { pickElements } from "../model/options.js";
import { LINES } from "../model/select.js";
import { beamForces, samplesField, unitsOf } from "../results/members.js";
import { displacementRows, reactionRows } from "../results/nodes.js";
import { facesOf, faceValue, resultFactor, SHELL_RESULTS } from "../results/shell/values.js";
import { object } from "../schema/containers.js";
import { oneOf } from "../schema/scalars.js";
import { described, type Input } from "../schema/schema.js";
import { selector } from "../schema/selector.js";
import { TO_INTERNAL, type UnitSystem } from "../units/quantities.js";
import { SECTION_FORCES } from "../view/options.js";
import { casesField, holdsModes, responsesOf } from "./cases.js";

const DELIMITERS = { comma: ",", semicolon: ";", tab: "\t" } as const;

export const tableFields = {
  table: described(
    "Which results; displacements if left out.",
    oneOf("displacements", "reactions", "forces", "shellForces", "utilization"),
  ),
  ...casesField,
  on: selector,
  ...samplesField,
  delimiter: described("A comma if left out.", oneOf("comma", "semicolon", "tab")),
};
const tableOptions = object({}, tableFields);
export type ResultTableOptions = Input<typeof tableOptions>;

type Row = CsvCell[];

function symbolsOf(system: UnitSystem) {
  const [length, force, moment] = system === "SI" ? ["m", "kN", "kNm"] : ["ft", "kip", "kip*ft"];
  const [forcePerLength, momentPerLength, stress] = [
    `${force}/${length}`,
    `${moment}/${length}`,
    `${force}/${length}2`,
  ];
  return { length, force, moment, forcePerLength, momentPerLength, stress };
}
type Symbols = ReturnType<typeof symbolsOf>;

interface Table {
  /** Of the options that only some tables have. */
  readonly takes: readonly (keyof ResultTableOptions)[];
  titles(symbols: Symbols): string[];
  rows(analysis: Analysis, responses: readonly Response[], options: ResultTableOptions): Iterable<Row>;
}

function titled(unit: string, ...names: string[]): string[] {
  return names.map((name) => `${name} [${unit}]`);
}

function nodeCells(response: Response, node: number): Row {
  return [response.name, node, ...scaled(pointAt(response.model.nodes, node), unitsOf(response).length)];
}

function nodesOf(model: Model, { on }: ResultTableOptions): Set<number> | undefined {
  if (on === undefined) return undefined;
  return new Set([...pickElements(model, on, [...LINES, SHELL])].flatMap((element) => elementNodes(model, element)));
}

function nodeTable(
  titles: Table["titles"],
  read: (response: Response) => Iterable<[number, readonly number[]]>,
): Table {
  return {
    takes: ["case"],
    titles: (symbols) => ["case", "node", ...titled(symbols.length, "x", "y", "z"), ...titles(symbols)],
    *rows({ model }, responses, options) {
      const nodes = nodesOf(model, options);
      for (const response of responses) {
        for (const [node, six] of read(response))
          if (nodes?.has(node) ?? true) yield [...nodeCells(response, node), ...six];
      }
    },
  };
}

const SHELL_FORCES = ["nx", "ny", "nxy", "n1", "n2", "mx", "my", "mxy", "m1", "m2", "vonMises"] as const;

function* utilizationRows(analysis: Analysis, { on }: ResultTableOptions): Generator<Row> {
  const { elements: checks, model } = analysis as Partial<Utilization> & Analysis;
  if (!checks) throw new KingpostError("invalid", "this needs a check. Pass what utilization(model) returns.", "table");
  const { id, section } = model.elements;
  for (const element of pickElements(model, on, [...LINES, SHELL])) {
    const check = checks[element];
    if (check && "N" in check) {
      const { utilization, sigmaMax, sigmaMin, sectionClass } = check;
      const shares = SECTION_FORCES.map((key) => check[key]);
      const start = [element, id[element], undefined, model.sections[section[element]].name];
      yield [...start, utilization, check.case, ...shares, sigmaMax, sigmaMin, sectionClass ?? undefined];
    } else if (check) {
      for (const [face, value] of check.utilization.entries()) {
        const row = [element, id[element], face, undefined, value, check.details.cases[face]];
        yield [...row, ...new Array<undefined>(SECTION_FORCES.length + 3).fill(undefined)];
      }
    }
  }
}

const TABLES: Readonly<Record<NonNullable<ResultTableOptions["table"]>, Table>> = {
  displacements: nodeTable(
    ({ length }) => [...titled(length, "ux", "uy", "uz"), ...titled("rad", "rx", "ry", "rz")],
    (response) => displacementRows(response).entries(),
  ),

  reactions: nodeTable(
    ({ force, moment }) => [...titled(force, "Fx", "Fy", "Fz"), ...titled(moment, "Mx", "My", "Mz")],
    reactionRows,
  ),

  forces: {
    takes: ["case", "samples"],
    titles: ({ force, moment }) => [
      ...["case", "element", "id", "t"],
      ...SECTION_FORCES.flatMap((key, i) => titled(i < 3 ? force : moment, key)),
    ],
    *rows(analysis, responses, { on, samples }) {
      for (const { name, model } of responses) {
        for (const { element, t, ...forces } of beamForces(analysis, { case: name, on, samples })) {
          const start = [name, element, model.elements.id[element]];
          yield* t.map((place, i) => [...start, place, ...SECTION_FORCES.map((key) => forces[key][i])]);
        }
      }
    },
  },

  shellForces: {
    takes: ["case"],
    titles: (symbols) => [
      ...["case", "element", "id", "face"],
      ...SHELL_FORCES.flatMap((key) => titled(symbols[SHELL_RESULTS[key].quantity as keyof Symbols], key)),
    ],
    *rows({ model }, responses, { on }) {
      for (const response of responses) {
        for (const element of pickElements(model, on, [SHELL])) {
          for (const [index, face] of facesOf(model, element).entries()) {
            const values = SHELL_FORCES.map((key) => faceValue(response, face, key) * resultFactor(response, key) + 0);
            yield [response.name, element, model.elements.id[element], index, ...values];
          }
        }
      }
    },
  },

  utilization: {
    takes: [],
    titles: ({ stress }) => [
      ...["element", "id", "face", "section", "utilization", "case", ...SECTION_FORCES],
      ...titled(stress, "sigmaMax", "sigmaMin"),
      "sectionClass",
    ],
    rows: (analysis, _, options) => utilizationRows(analysis, options),
  },
};

/** The titles, and then the rows. */
export function* resultTableRows(analysis: Analysis, options: ResultTableOptions): Generator<Row> {
  const { table: name = "displacements" } = tableOptions.read(options, TO_INTERNAL.SI);
  const table = TABLES[name];
  const responses = responsesOf(analysis, options.case);
  const idle = (["case", "samples"] as const).find((key) => options[key] !== undefined && !table.takes.includes(key));
  if (idle) throw new KingpostError("invalid", `it has no effect on the table ${quote(name)}. Leave it out.`, idle);
  if (name !== "displacements" && holdsModes(analysis)) {
    throw new KingpostError("invalid", 'modes have only "displacements". Take another step for this table.', "table");
  }
  yield table.titles(symbolsOf(analysis.model.units));
  let isEmpty = true;
  for (const row of table.rows(analysis, responses, options)) {
    isEmpty = false;
    yield row;
  }
  if (isEmpty) {
    const reason = `${quote(name)} would be empty, as there are no items of its kind. Choose another table.`;
    throw new KingpostError("not-found", reason, "table");
  }
}

const ROWS_AT_ONCE = 2000;

export function* resultTablePieces(analysis: Analysis, options: ResultTableOptions): Generator<string> {
  const { delimiter = "comma" } = tableOptions.read(options, TO_INTERNAL.SI);
  const rows: Row[] = [];
  for (const row of resultTableRows(analysis, options))
    if (rows.push(row) === ROWS_AT_ONCE) yield writeCsv(rows.splice(0), DELIMITERS[delimiter]);
  yield writeCsv(rows, DELIMITERS[delimiter]);
}

/** The text of a CSV file with one table of results. That of `utilization` takes what the function of that name returns. */
export function writeResultTable(analysis: Analysis, options: ResultTableOptions = {}): string {
  return [...resultTablePieces(analysis, options)].join("");
}

import type { Analysis } from "../../analysis/response.js";
import { KingpostError, type Warning } from "../../core/errors.js";
import type { Model } from "../../model/model.js";
import type { ModelDocument } from "../../pipeline/document.js";
import type { ParameterSet } from "../../pipeline/parameters.js";
import type { Run } from "../../pipeline/run.js";
import type { DoneStep } from "../../pipeline/steps/table.js";
import { either, type Fields, type ObjectInput } from "../../schema/containers.js";
import { integer, oneOf } from "../../schema/scalars.js";
import { described } from "../../schema/schema.js";
import type { Config } from "../../view/config.js";
import { analysisOfStep } from "../../view/findings.js";

/** What there is to export. Nothing is assembled or solved until a format asks for it. */
export interface Source {
  /** Of the user's file. */
  readonly name: string;
  /** Not yet checked, and with its table files named as seen from the file that is written. */
  readonly document: ModelDocument;
  readonly parameters: ParameterSet;
  readonly config: Config;
  assemble(): Model;
  /** Its results are a summary. */
  run(): Run;
  /** Hears of what a format leaves out. */
  warn?(warnings: readonly Warning[]): void;
}

export interface Exporter<O extends Fields = Fields> {
  /** Its options, each of which becomes a flag. */
  readonly fields: O;
  /** The content of the file, in pieces. */
  write(source: Source, options: ObjectInput<Record<never, never>, O>): Iterable<string | Uint8Array>;
}

/** Lets the type of the options follow from the fields. */
export function exporterOf<O extends Fields>(exporter: Exporter<O>): Exporter {
  return exporter as Exporter;
}

export const stepOrModel = either('an index or "model"', { number: integer(), string: oneOf("model") });

export const stepField = {
  step: described("The index of a step, negative from the end; if left out, the last that solves cases.", integer()),
};

/** By default the last step that reports cases, or else the last of all. */
export function stepAt({ steps }: Run, index: number | undefined): DoneStep {
  const solving = index === undefined ? steps.findLast(({ report }) => "cases" in report) : undefined;
  const done = solving ?? steps.at(index ?? -1);
  if (done) return done;
  if (steps.length === 0) throw new KingpostError("not-found", 'The document runs no step. Add { "run": "analyze" }.');
  const reason = `there is no step ${index}. Use 0 to ${steps.length - 1}, or -1 for the last.`;
  throw new KingpostError("not-found", reason, "step");
}

export function analysisAt(run: Run, index: number | undefined): Analysis {
  return analysisOfStep(stepAt(run, index));
}

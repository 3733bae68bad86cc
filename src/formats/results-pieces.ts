// The full results document as text. What is given by item is computed as it is written, and then forgotten.
import type { Analysis, Response } from "../analysis/response.js";
import { type Model, nodeCount } from "../model/model.js";
import {
  type CaseReport,
  type CasesReport,
  checkCasesSize,
  checkModesSize,
  elementReport,
  solvedRules,
} from "../pipeline/case-report.js";
import type { Run } from "../pipeline/run.js";
import type { DoneStep } from "../pipeline/steps/table.js";
import { extremes } from "../results/envelope.js";
import { DEFAULT_SAMPLES, evenlySpaced } from "../results/members.js";
import { displacementRow, nodePositions, reactionRows } from "../results/nodes.js";
import { jsonPieces } from "./json-pieces.js";

/** Takes a result from one case, or from the alternatives of a rule. */
type Reading = (read: (response: Response) => unknown) => unknown;

function* each(count: number, make: (index: number) => unknown): Generator<unknown> {
  for (let index = 0; index < count; index++) yield make(index);
}

function nodeRows(model: Model, reading: Reading): Iterable<unknown> {
  return each(nodeCount(model), (node) => reading((response) => displacementRow(response, node)));
}

function fullCases(analysis: Analysis, { cases, envelopes = {} }: CasesReport, samples: number): object {
  checkCasesSize(analysis, samples);
  const { model, responses } = analysis;
  const places = evenlySpaced(samples);
  const inFull = ({ reactionSum, ...figures }: CaseReport, reading: Reading): object => ({
    ...figures,
    displacements: nodeRows(model, reading),
    reactions: () => reading((response) => Object.fromEntries(reactionRows(response))),
    reactionSum,
    elements: each(model.elements.count, (element) => reading((response) => elementReport(response, element, places))),
  });
  const single = [...responses].map(([name, response]) => [name, inFull(cases[name], (read) => read(response))]);
  const bounds = [...solvedRules(analysis)].map(([rule, names]) => {
    const own = names.map((name) => responses.get(name) as Response);
    const side = (bound: "min" | "max"): object =>
      inFull(envelopes[rule][bound], (read) => extremes(own.map((response) => read(response)))[bound]);
    return [rule, { min: side("min"), max: side("max") }];
  });
  return { cases: Object.fromEntries(single), envelopes: bounds.length > 0 ? Object.fromEntries(bounds) : undefined };
}

function fullModes(analysis: Analysis): object {
  checkModesSize(analysis);
  return { modes: [...analysis.responses.values()].map((mode) => nodeRows(mode.model, (read) => read(mode))) };
}

/** A step past the limit is refused here, before anything is written. */
function fullStep({ step, result, report, omitted }: DoneStep): () => object {
  const analysis = result as Analysis;
  const samples = ("samples" in step && step.samples) || DEFAULT_SAMPLES;
  if ("from" in report) {
    const modes = fullModes(analysis);
    return () => ({ ...report, ...modes });
  }
  const cases = "cases" in report ? fullCases(analysis, report, samples) : {};
  return () => Object.assign({ ...report }, ...omitted.map((part) => part()), cases);
}

/** @param run One that has made a summary. */
export function fullResultsPieces({ model, steps, results }: Run): Iterable<string> {
  const nodes = (): unknown => nodePositions(model);
  return jsonPieces({ ...results, model: { nodes, ...results.model }, steps: steps.map(fullStep) });
}

import type { Warning } from "../core/errors.js";
import { asPart, type Monitoring, perform, type Task } from "../core/task.js";
import { casesNamed } from "../model/cases.js";
import { caseName } from "../model/fields.js";
import { checkUnevenLoads } from "../model/loads/table.js";
import type { LoadCase, Model } from "../model/model.js";
import { readOptions } from "../model/options.js";
import { object, oneOrMany } from "../schema/containers.js";
import { described, type Input } from "../schema/schema.js";
import { checkResultSize, plausibilityWarnings } from "./checks.js";
import { type Analysis, analysisOf, type LinearResponse } from "./response.js";
import { solveLinear } from "./statics/linear.js";
import { isOneSided, OneSided } from "./statics/one-sided.js";

export const casesField = { cases: described("Cases and combinations; all if left out.", oneOrMany(caseName)) };

const analyzeOptions = object({}, casesField);
export type AnalyzeOptions = Input<typeof analyzeOptions>;

/** First-order statics. It ignores `nII`. All cases share one factorisation, unless members go slack or supports lift. */
export function analyze(model: Model, options: AnalyzeOptions & Monitoring = {}): Analysis {
  return perform(options, (own) => firstOrder(model, own));
}

export function* firstOrder(model: Model, options: AnalyzeOptions = {}): Task<Analysis> {
  const { cases } = readOptions(analyzeOptions, options, model);
  const { responses, warnings } = yield* solveFirstOrder(model, casesNamed(model, cases, "cases"));
  return analysisOf(model, responses, [...warnings, ...plausibilityWarnings(model, responses)]);
}

export interface Solved {
  readonly responses: readonly LinearResponse[];
  readonly warnings: readonly Warning[];
}

export function* solveFirstOrder(model: Model, cases: readonly LoadCase[]): Task<Solved> {
  checkResultSize(model, cases.length);
  checkUnevenLoads(model, cases);
  if (!isOneSided(model)) return solveLinear(model, cases);
  const oneSided = new OneSided(model);
  const solutions: Solved[] = [];
  for (const [index, loadCase] of cases.entries()) {
    solutions.push(yield* asPart(oneSided.solve(loadCase), index, cases.length, `case ${loadCase.name}`));
  }
  return joined(solutions);
}

export function joined(solutions: readonly Solved[]): Solved {
  const warnings = new Map(
    solutions.flatMap((solution) => solution.warnings.map((warning) => [warning.message, warning] as const)),
  );
  return { responses: solutions.flatMap((solution) => solution.responses), warnings: [...warnings.values()] };
}

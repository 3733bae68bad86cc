import { KingpostError } from "../core/errors.js";
import type { AssembleOptions } from "../model/assemble.js";
import type { Definition } from "../pipeline/define.js";
import { evaluate } from "../pipeline/evaluate.js";
import type { Metrics } from "../pipeline/goals.js";
import type { ParameterSet, ParameterValues } from "../pipeline/parameters.js";

/** What came of evaluating a design: its metrics, or why it has none. */
export type Outcome<Metric extends string = string> =
  | { readonly metrics: Metrics<Metric>; readonly error?: undefined }
  | { readonly metrics?: undefined; readonly error: string };

/** Plain data, which survives JSON and `postMessage`. */
export type Design<P extends ParameterSet = ParameterSet, Metric extends string = string> = {
  /** Its place in the search, from 0. Designs may finish in another order. */
  readonly index: number;
  readonly parameters: ParameterValues<P>;
} & Outcome<Metric>;

/** One that did not fail. */
export type SolvedDesign<P extends ParameterSet = ParameterSet, Metric extends string = string> = Design<P, Metric> & {
  readonly metrics: Metrics<Metric>;
};

/** Whoever evaluates a search's designs: this thread, a pool of workers or other machines. */
export interface Evaluator<P extends ParameterSet = ParameterSet> {
  /** How many designs it may be given at once; 1 if left out. */
  readonly concurrency?: number;
  /** A design that fails has an outcome too. A rejection ends the search. */
  evaluate(parameters: ParameterValues<P>, index: number): Promise<Outcome>;
}

export function isSolved(design: Design): design is SolvedDesign {
  return design.error === undefined;
}

export function failure(error: unknown): Outcome {
  return { error: error instanceof KingpostError ? error.message : String(error) };
}

/** Evaluates one design in this thread, and never rejects. `placed` may add to a fault where it lies. */
export async function outcomeOf(
  definition: Definition,
  parameters: ParameterValues,
  options: AssembleOptions = {},
  placed = (error: unknown): unknown => error,
): Promise<Outcome> {
  try {
    return { metrics: (await evaluate(definition, parameters, { ...options, summary: true })).metrics };
  } catch (error) {
    return failure(placed(error));
  }
}

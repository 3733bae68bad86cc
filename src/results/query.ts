// What the functions that read results have in common.

import type { Analysis, Response } from "../analysis/response.js";
import { KingpostError } from "../core/errors.js";
import { quote, suggestion } from "../core/wording.js";
import type { Six } from "../elements/group.js";
import { caseName } from "../model/fields.js";
import type { Model } from "../model/model.js";
import { readOptions, requireModel } from "../model/options.js";
import { isObject } from "../schema/containers.js";
import { described, type Schema } from "../schema/schema.js";
import { selector } from "../schema/selector.js";

export const caseField = { case: described("A case or combination; the first if left out.", caseName) };
export const elementFields = { ...caseField, on: selector };

export function isAnalysis(source: unknown): source is Analysis {
  return isObject(source) && source.responses instanceof Map;
}

export function modelOf(source: Model | Analysis): Model {
  return requireModel(isAnalysis(source) ? source.model : source);
}

export function notSolved({ cases }: Analysis, name: string | number, path: string): KingpostError {
  return new KingpostError("not-found", `${quote(name)} was not solved. ${suggestion(String(name), cases)}`, path);
}

/** Checks the options of a query, and finds the case that they name. */
export function readQuery<Out extends { readonly case?: string | number }>(
  schema: Schema<unknown, Out>,
  options: unknown,
  analysis: Analysis,
): Out & { readonly response: Response } {
  if (!isAnalysis(analysis)) {
    throw new KingpostError(
      "invalid",
      "This is not a solved model. Pass what analyze(model) or another analysis returns.",
    );
  }
  const read = readOptions(schema, options, analysis.model);
  return { ...read, response: responseOf(analysis, read.case) };
}

export function responseOf(analysis: Analysis, name: string | number = analysis.cases[0]): Response {
  const response = analysis.responses.get(String(name));
  if (response) return response;
  throw notSolved(analysis, name, "case");
}

/** Six values from `at` on, the first three times one factor and the others times another. Adding 0 turns -0 into 0. */
export function sixAt(values: ArrayLike<number>, at: number, first: number, second: number): Six {
  return [
    values[at] * first + 0,
    values[at + 1] * first + 0,
    values[at + 2] * first + 0,
    values[at + 3] * second + 0,
    values[at + 4] * second + 0,
    values[at + 5] * second + 0,
  ];
}

// Which model and which of its cases a view shows.

import type { Analysis, Response } from "../analysis/response.js";
import { at, KingpostError } from "../core/errors.js";
import { listed, quote, suggestion } from "../core/wording.js";
import { casesNamed } from "../model/cases.js";
import { scaledCase } from "../model/loads/table.js";
import { EVERY_CASE, type LoadCase, type Model } from "../model/model.js";
import { withParts } from "../model/shape.js";
import { isAnalysis } from "../results/query.js";
import { superpose } from "../results/superpose.js";
import { asList } from "../schema/containers.js";
import type { Settings } from "./options.js";

export interface Subject {
  readonly title: string;
  /** Before the deformation. */
  readonly model: Model;
  /** None for a model that is not solved, and several for an envelope. */
  readonly responses: readonly Response[];
  /** The loads to draw. */
  readonly loadCase?: LoadCase;
  /** A mode has a shape but no size. */
  readonly isMode?: boolean;
}

function caseTitle({ name, isCombination }: LoadCase): string {
  return `${isCombination ? "Combination" : "Case"} ${name}`;
}

export function subjectOf(source: Model | Analysis, settings: Settings): Subject {
  const { case: name, factors, envelope = false } = settings;
  const given = (["case", "factors", "envelope"] as const).filter((key) => (settings[key] ?? false) !== false);
  if (given.length > 1)
    throw new KingpostError("invalid", `it cannot be shown together with ${quote(given[0])}. Give one.`, given[1]);
  if (!isAnalysis(source)) {
    if (factors || envelope !== false) throw needsResults(given[0]);
    const [loadCase] = casesNamed(source, name, "case");
    return { title: source.loads.length > 0 ? caseTitle(loadCase) : "Model", model: source, responses: [], loadCase };
  }
  if (factors) return sumOf(source, factors);
  const wanted = envelope === true ? source.cases : envelope === false ? [name ?? source.cases[0]] : asList(envelope);
  if (source.cases.length === 0) return { title: "No result", model: source.model, responses: [] };
  const responses = [...new Set(wanted.flatMap((one) => at(given[0], () => solvedAs(source, String(one)))))];
  const [{ model, name: first }] = responses;
  if (responses.length > 1)
    return { title: `Envelope of ${listed(wanted.map(String), "and", 4)}`, model: withAllActive(responses), responses };
  const loadCase = model.cases.find((candidate) => candidate.name === first);
  if (loadCase) return { title: caseTitle(loadCase), model, responses, loadCase: reached(source, loadCase) };
  return { title: first.replace(/^./, (letter) => letter.toUpperCase()), model, responses, isMode: first !== "sum" };
}

export function needsResults(path: string): KingpostError {
  return new KingpostError("invalid", "it needs results. Show an analysis in place of the model.", path);
}

/** The case of that name, or the alternatives of that rule. */
function solvedAs({ model, responses, cases }: Analysis, name: string): Response[] {
  const names = [name, ...model.cases.filter(({ rule }) => rule === name).map((alternative) => alternative.name)];
  const found = names.flatMap((one) => responses.get(one) ?? []);
  if (found.length > 0) return found;
  throw new KingpostError("not-found", `${quote(name)} was not solved. ${suggestion(name, cases)}`);
}

/** Cases may differ in which elements are active. An envelope shows all that are so in any. */
function withAllActive(responses: readonly Response[]): Model {
  const [{ model }] = responses;
  if (responses.every((response) => response.model === model)) return model;
  const active = model.elements.active.map((_, e) => Number(responses.some((one) => one.model.elements.active[e])));
  return withParts(model, { elements: { ...model.elements, active } });
}

/** A large deformation may end at another load than the given one. */
function reached(analysis: Analysis & { path?: { loadFactor: number }[] }, loadCase: LoadCase): LoadCase {
  const factor = analysis.path?.at(-1)?.loadFactor;
  return factor === undefined ? loadCase : scaledCase(loadCase, factor);
}

function sumOf(analysis: Analysis, given: NonNullable<Settings["factors"]>): Subject {
  const responses = [...superpose(analysis, given).responses.values()];
  const terms = Object.entries(given).map(([key, factor]) => ({
    name: Array.isArray(given) ? analysis.cases[Number(key)] : key,
    factor,
  }));
  const factors = new Map([[EVERY_CASE, 0]]);
  const parts = terms.flatMap(({ name, factor }) =>
    analysis.model.cases.filter((loadCase) => loadCase.name === name).map((loadCase) => scaledCase(loadCase, factor)),
  );
  for (const part of parts) for (const [name, own] of part.factors) factors.set(name, own + (factors.get(name) ?? 0));
  return {
    title: terms.map(({ name, factor }) => `${factor} × ${name}`).join(" + "),
    model: analysis.model,
    responses,
    loadCase: { name: "sum", factors, isCombination: true },
    isMode: terms.length > 0 && parts.length === 0,
  };
}

export function needsOneCase(path: string): KingpostError {
  return new KingpostError(
    "invalid",
    'it needs the results of one case. Show an analysis, and name one with "case".',
    path,
  );
}

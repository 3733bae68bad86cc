import type { Analysis, Response } from "../analysis/response.js";
import { KingpostError } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { grouped } from "../core/wording.js";
import type { Six } from "../elements/group.js";
import { nodeCount, SHELL } from "../model/model.js";
import { extremes } from "../results/envelope.js";
import {
  DEFAULT_SAMPLES,
  evenlySpaced,
  type SectionForces,
  sampledDisplacements,
  sectionForces,
  unitsOf,
} from "../results/members.js";
import { displacementRows, reactionRows } from "../results/nodes.js";
import { type PrincipalForces, principalForces } from "../results/shells.js";
import { type CaseSummary, summaryOf } from "../results/summary.js";
import type { StepContext } from "./steps/step-type.js";

export type ElementReport = (SectionForces & { readonly displacements: Six[] }) | PrincipalForces;

/** A summary leaves out the three optional parts. */
export interface CaseReport extends CaseSummary {
  /** A row for each node, in global axes. */
  readonly displacements?: Six[];
  /** By node index, in the support's axes. */
  readonly reactions?: Record<string, Six>;
  readonly elements?: ElementReport[];
}

export interface CasesReport {
  readonly cases: Record<string, CaseReport>;
  /** For each rule with alternatives, the least and the greatest of every number over those that were solved. */
  readonly envelopes?: Record<string, { readonly min: CaseReport; readonly max: CaseReport }>;
}

export function reportCases(analysis: Analysis, { summary }: StepContext, samples = DEFAULT_SAMPLES): CasesReport {
  const rules = solvedRules(analysis);
  if (!summary) checkCasesSize(analysis, samples);
  const report = (response: Response): CaseReport =>
    summary ? summaryOf(response) : inFull(response, evenlySpaced(samples));
  const cases = Object.fromEntries([...analysis.responses].map(([name, response]) => [name, report(response)]));
  if (rules.size === 0) return { cases };
  const envelopes = [...rules].map(([rule, names]) => [rule, extremes(names.map((name) => cases[name]))]);
  return { cases, envelopes: Object.fromEntries(envelopes) };
}

/** For each rule, those of its alternatives that were solved. */
export function solvedRules({ model, responses }: Analysis): Map<string, string[]> {
  const rules = new Map<string, string[]>();
  for (const { name, rule } of model.cases) {
    if (rule !== undefined && responses.has(name)) rules.set(rule, [...(rules.get(rule) ?? []), name]);
  }
  return rules;
}

export function elementReport(response: Response, element: number, places: readonly number[]): ElementReport {
  if (response.model.elements.type[element] === SHELL) return principalForces(response, element);
  const units = unitsOf(response);
  const state = response.member(element);
  return { ...sectionForces(state, places, units), displacements: sampledDisplacements(state, places, units) };
}

function inFull(response: Response, places: readonly number[]): CaseReport {
  const elements = Array.from(response.model.elements.type, (_, element) => elementReport(response, element, places));
  const { reactionSum, ...figures } = summaryOf(response);
  return {
    ...figures,
    displacements: displacementRows(response),
    reactions: Object.fromEntries(reactionRows(response)),
    reactionSum,
    elements,
  };
}

export function checkCasesSize(analysis: Analysis, samples: number): void {
  const { model, cases } = analysis;
  const members = model.elements.type.filter((type) => type !== SHELL).length;
  const ofOne = 6 * nodeCount(model) + 12 * samples * members + 5 * model.faces.count;
  checkSize((cases.length + 2 * solvedRules(analysis).size) * ofOne, "samples or cases");
}

export function checkModesSize({ model, cases }: Analysis): void {
  checkSize(cases.length * 6 * nodeCount(model), "modes");
}

function checkSize(numbers: number, what: string): void {
  if (numbers <= LIMITS.reportedNumbers) return;
  const [count, most] = [numbers, LIMITS.reportedNumbers].map(grouped);
  throw new KingpostError(
    "limit",
    `The full results would hold ${count} numbers; the limit is ${most}. Ask for a summary, or for fewer ${what}.`,
  );
}

// What a step has found, for whoever draws or reports it.
import type { Analysis } from "../analysis/response.js";
import { checkFields } from "../design/options.js";
import { type Utilization, utilization } from "../design/utilization.js";
import type { DoneStep } from "../pipeline/steps/table.js";
import { isAnalysis } from "../results/query.js";

const checks = new WeakMap<DoneStep, Utilization>();

export function isCheck({ step }: DoneStep): boolean {
  return step.run === "utilization" || step.run === "optimizeSections";
}

/** The check of the elements by the step's own rules, or by the default ones. It is worked out when first asked for. */
export function checkOf(done: DoneStep): Utilization {
  const { step, result } = done;
  if ("checked" in result && "elements" in result) return result as Utilization;
  const rules = isCheck(done) ? Object.entries(step).filter(([key]) => key in checkFields) : [];
  const check = checks.get(done) ?? utilization(isAnalysis(result) ? result : result.model, Object.fromEntries(rules));
  checks.set(done, check);
  return check;
}

export function analysisOfStep(done: DoneStep): Analysis {
  return isAnalysis(done.result) ? done.result : checkOf(done);
}

import { besoBeamsFields, evolveBeams } from "../../design/beso/beams.js";
import { targetField } from "../../design/beso/domain.js";
import type { BesoResult } from "../../design/beso/result.js";
import { besoShellsFields, evolveShells } from "../../design/beso/shells.js";
import { samplesField } from "../../results/members.js";
import { object } from "../../schema/containers.js";
import { oneOf } from "../../schema/scalars.js";
import { type CasesReport, reportCases } from "../case-report.js";
import { byItem, type StepContext, stepType } from "./step-type.js";

type BesoReport = CasesReport &
  Pick<BesoResult, "mass" | "iterations" | "converged" | "history"> &
  Partial<Pick<BesoResult, "active">>;

function reportBeso(result: BesoResult, context: StepContext, samples: number | undefined): BesoReport {
  const { active, mass, iterations, converged, history } = result;
  return {
    ...byItem(context, () => ({ active })),
    mass,
    iterations,
    converged,
    history: history.map(({ elements: _, faces: __, ...figures }) => figures),
    ...byItem(context, () => ({ history })),
    ...reportCases(result, context, samples),
  };
}

export const besoBeams = stepType({
  schema: object({ run: oneOf("besoBeams"), ...targetField }, { ...besoBeamsFields, ...samplesField }),

  *run(model, { samples, ...options }, context) {
    const result = yield* evolveBeams(model, options);
    const weights = byItem(context, () => ({ weights: result.weights }));
    return { ...result, report: { ...reportBeso(result, context, samples), ...weights } };
  },
});

export const besoShells = stepType({
  schema: object({ run: oneOf("besoShells"), ...targetField }, { ...besoShellsFields, ...samplesField }),

  *run(model, { samples, ...options }, context) {
    const result = yield* evolveShells(model, options);
    return { ...result, report: reportBeso(result, context, samples) };
  },
});

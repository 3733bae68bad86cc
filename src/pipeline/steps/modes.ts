import { bucklingFields, findBucklingModes } from "../../analysis/modes/buckling.js";
import { findEigenModes } from "../../analysis/modes/eigen-modes.js";
import { modeFields } from "../../analysis/modes/modes.js";
import { findVibrations } from "../../analysis/modes/vibration.js";
import type { Analysis } from "../../analysis/response.js";
import type { Six } from "../../elements/group.js";
import { displacementRows } from "../../results/nodes.js";
import { checkModesSize } from "../case-report.js";
import { byItem, type StepContext, stepFields, stepType } from "./step-type.js";

/** The number of the first mode, and for each mode a row for each node. */
function reportModes(analysis: Analysis, context: StepContext, from = 1): { from: number; modes?: Six[][] } {
  if (!context.summary) checkModesSize(analysis);
  return { from, ...byItem(context, () => ({ modes: [...analysis.responses.values()].map(displacementRows) })) };
}

export const bucklingModes = stepType({
  schema: stepFields("bucklingModes", bucklingFields),

  *run(model, options, context) {
    const found = yield* findBucklingModes(model, options);
    return { ...found, report: { factors: found.factors, ...reportModes(found, context, options.from) } };
  },
});

export const eigenModes = stepType({
  schema: stepFields("eigenModes", modeFields),

  *run(model, options, context) {
    const found = yield* findEigenModes(model, options);
    return { ...found, report: { eigenvalues: found.eigenvalues, ...reportModes(found, context, options.from) } };
  },
});

export const naturalVibrations = stepType({
  schema: stepFields("naturalVibrations", modeFields),

  *run(model, options, context) {
    const found = yield* findVibrations(model, options);
    const { frequencies, modalMasses, participation, effectiveMasses } = found;
    return {
      ...found,
      report: {
        frequencies,
        modalMasses,
        participation,
        effectiveMasses,
        ...reportModes(found, context, options.from),
      },
    };
  },
});

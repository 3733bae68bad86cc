// What the exporters of the CAD formats have in common.
import { described } from "../../schema/schema.js";
import { analysisOfStep } from "../../view/findings.js";
import { type DrawingOptions, drawingFields, drawingOf, type ModelDrawing, resultsIn } from "../cad/model-drawing.js";
import { type Source, stepAt, stepOrModel } from "./exporter.js";

export const drawingFlags = {
  step: described(
    'The index of a step: the model that it leaves, and its results. "model" is the one as assembled.',
    stepOrModel,
  ),
  ...drawingFields,
};

/** Without a step or a result nothing is solved, so a model needs no supports to be written. */
export function drawingAt(
  source: Source,
  { step, ...options }: DrawingOptions & { step?: number | "model" },
): ModelDrawing {
  const showsResults = resultsIn(options).length > 0;
  if (step === "model" || (step === undefined && !showsResults)) return drawingOf(source.assemble(), options);
  const done = stepAt(source.run(), step);
  return drawingOf(showsResults ? analysisOfStep(done) : done.result.model, options);
}

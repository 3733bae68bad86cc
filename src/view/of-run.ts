// The scene of any step of a run.
import type { LargeDeformationAnalysis } from "../analysis/large/large-deformation.js";
import { modeName } from "../analysis/modes/modes.js";
import type { Analysis } from "../analysis/response.js";
import { KingpostError } from "../core/errors.js";
import { listed, quote, rounded } from "../core/wording.js";
import { replayBeso } from "../design/beso/history.js";
import type { BesoResult } from "../design/beso/result.js";
import type { Model } from "../model/model.js";
import { readOptions } from "../model/options.js";
import type { Run } from "../pipeline/run.js";
import type { DoneStep } from "../pipeline/steps/table.js";
import { either, object } from "../schema/containers.js";
import { integer, oneOf } from "../schema/scalars.js";
import { described, type Input } from "../schema/schema.js";
import { sceneOf } from "./compose.js";
import { type ConfigInput, withDefaults } from "./config.js";
import { analysisOfStep, checkOf, isCheck } from "./findings.js";
import { COLORINGS, colorField, type Settings, viewFields } from "./options.js";
import type { Scene } from "./scene.js";
import { needsResults, type Subject, subjectOf } from "./subject.js";
import { fullDefaults } from "./views.js";

export const runViewOptions = object(
  {},
  {
    step: described(
      'The index of a step; the last if left out. "model" is the model as assembled, with its loads.',
      either('an index or "model"', { number: integer(), string: oneOf("model") }),
    ),
    mode: described("The number of a mode; the first that was found if left out.", integer({ min: 1 })),
    history: described("A point of a large-deformation path or a BESO history; negative from the end.", integer()),
    ...viewFields,
    color: colorField(...COLORINGS, "check"),
  },
);
export type RunViewOptions = Input<typeof runViewOptions>;

/** With no options: the last step's first case or mode, deformed and coloured, or the check of a design step. */
export function sceneOfRun(run: Run, options: RunViewOptions = {}, config?: ConfigInput): Scene {
  const {
    step = run.steps.length > 0 ? -1 : "model",
    mode,
    history,
    color,
    ...given
  } = readOptions(runViewOptions, options, run.model);
  const done = step === "model" ? undefined : run.steps[indexAmong(run.steps.length, step, "step")];
  const { source, remark } =
    history === undefined ? { source: done ? analysisOfStep(done) : run.model } : pastOf(done, history);
  const hasCase = namesCase(options);
  const own: Settings = {
    ...given,
    case: mode === undefined ? given.case : nameOfMode(done, mode, hasCase),
    color: color === "check" ? undefined : color,
  };
  const subject = subjectOf(source, own);
  const settings = withDefaults(fullDefaults(subject, own), own);
  if (showsCheck(done, options)) {
    if (!done || history !== undefined) throw needsResults("color");
    return checkScene(done, subject, { ...settings, deformation: given.deformation ?? hasCase }, config);
  }
  const title = [subject.title, remark ?? (done && figureOfMode(done, subject))].filter(Boolean).join(", ");
  return sceneOf({ ...subject, title: remark && subject.responses.length === 0 ? remark : title }, settings, config);
}

export function namesCase({ case: name, factors, envelope }: RunViewOptions): boolean {
  return name !== undefined || Boolean(factors || envelope);
}

/** A design step shows its check, unless something else is asked for. */
export function showsCheck(done: DoneStep | undefined, options: RunViewOptions): boolean {
  const { color, diagrams, lines } = options;
  if (color) return color === "check";
  return done !== undefined && isCheck(done) && !namesCase(options) && !diagrams && !lines;
}

function indexAmong(count: number, index: number, path: string): number {
  if (index >= -count && index < count) return index < 0 ? count + index : index;
  const remedy = count > 0 ? `Use 0 to ${count - 1}, or -1 for the last.` : "Leave it out.";
  throw new KingpostError("not-found", `there is no ${path === "step" ? path : "point"} ${index}. ${remedy}`, path);
}

function pastOf(done: DoneStep | undefined, history: number): { source: Model | Analysis; remark?: string } {
  if (done?.step.run === "analyzeLargeDeformation") {
    const found = done.result as LargeDeformationAnalysis;
    const index = indexAmong(found.path.length, history, "history");
    const source = { ...found.at(index), path: found.path.slice(0, index + 1) };
    return { source, remark: `load factor ${rounded(found.path[index].loadFactor)}` };
  }
  if (done && "history" in done.result) {
    const entries = (done.result as BesoResult).history;
    const index = indexAmong(entries.length, history, "history");
    const remark = `Iteration ${index}, ${rounded(100 * entries[index].ratio, 3)} % of the mass`;
    return { source: replayBeso(done.before, entries, index), remark };
  }
  const reason = 'this step has none. Name a step of large deformation or of BESO with "step".';
  throw new KingpostError("invalid", reason, "history");
}

function nameOfMode(done: DoneStep | undefined, mode: number, hasCase: boolean): string {
  if (hasCase) throw new KingpostError("invalid", "it cannot be shown together with a case. Give one.", "mode");
  const found = done && "from" in done.report ? analysisOfStep(done).cases : [];
  if (found.includes(modeName(mode))) return modeName(mode);
  const remedy = found.length > 0 ? `It has ${listed(found.map(quote))}.` : 'Name one that finds modes with "step".';
  throw new KingpostError("not-found", `this step has no mode ${mode}. ${remedy}`, "mode");
}

function figureOfMode(done: DoneStep, { responses }: Subject): string | undefined {
  const { report } = done;
  const index = analysisOfStep(done).cases.indexOf(responses.length === 1 ? responses[0].name : "");
  if (index < 0) return undefined;
  if (report.run === "naturalVibrations") return `${rounded(report.frequencies[index])} Hz`;
  if (report.run === "bucklingModes") return `buckling factor ${rounded(report.factors[index])}`;
  return report.run === "eigenModes" ? `eigenvalue ${rounded(report.eigenvalues[index])}` : undefined;
}

/** Each element in the colour of its utilisation over all checked cases. What fails stands out from the range. */
function checkScene(done: DoneStep, subject: Subject, settings: Settings, config?: ConfigInput): Scene {
  const percent = (ratio: number): number => Math.min(1e6, Number((100 * ratio).toPrecision(9)));
  const values = checkOf(done).elements.map((found) => {
    const ratio = found?.utilization ?? null;
    return Array.isArray(ratio) ? ratio.map(percent) : ratio && percent(ratio);
  });
  const { thresholds = { lower: 0, upper: 100, as: "absolute" } } = settings;
  const title = settings.deformation === false ? "Utilisation over all checked cases" : subject.title;
  const color = { title: "Utilisation", unit: "%", values };
  return sceneOf({ ...subject, title }, { ...settings, thresholds, color }, config);
}

// The scene that the page asks for, with what else it could choose.
import type { LargeDeformationAnalysis } from "../../analysis/large/large-deformation.js";
import { KingpostError } from "../../core/errors.js";
import type { BesoResult } from "../../design/beso/result.js";
import { holdsModes } from "../../formats/cases.js";
import { type Model, SHELL } from "../../model/model.js";
import type { Run } from "../../pipeline/run.js";
import type { DoneStep } from "../../pipeline/steps/table.js";
import { TO_INTERNAL } from "../../units/quantities.js";
import type { Config } from "../../view/config.js";
import { analysisOfStep, isCheck } from "../../view/findings.js";
import type { Mechanism } from "../../view/mechanism.js";
import { Notation } from "../../view/notation.js";
import { namesCase, type RunViewOptions, sceneOfRun, showsCheck } from "../../view/of-run.js";
import { BEAM_COLORINGS, COMMON_COLORINGS, PLAIN_COLORINGS, SHELL_COLORINGS } from "../../view/options.js";
import type { Scene } from "../../view/scene.js";
import { view } from "../../view/views.js";

export interface Series {
  readonly title: string;
  readonly x: { readonly title: string; readonly values: readonly number[] };
  readonly y: readonly number[];
}

/** What there is to choose from in a step. */
interface Offer {
  /** The element of each face. */
  readonly faceElements: Int32Array;
  readonly hasMembers: boolean;
  readonly kind: "model" | "cases" | "check" | "modes" | "mechanism";
  readonly steps: readonly string[];
  readonly cases: readonly string[];
  /** Those that stand for the envelope of their alternatives. */
  readonly rules: readonly string[];
  readonly colors: readonly string[];
  readonly history: readonly Series[];
}

export interface Picture extends Offer {
  readonly scene: Scene;
  /** The options that were drawn: those asked for, less what this step has no use for. */
  readonly view: RunViewOptions;
  /** Why the other options were left out too. */
  readonly fault?: string;
}

const OF_RESULTS = ["factors", "envelope", "diagrams", "lines", "directions", "reactions", "animate"] as const;

function historyOf(done: DoneStep | undefined, config: Config): Series[] {
  if (!done) return [];
  const { units } = done.before;
  if ("path" in done.result) {
    const { path } = done.result as LargeDeformationAnalysis;
    const { symbol, size } = new Notation(config, units).unit("size");
    const values = path.map(({ maxDisplacement }) => (maxDisplacement * TO_INTERNAL[units].length) / size);
    const y = path.map(({ loadFactor }) => loadFactor);
    return [{ title: "Load factor", x: { title: `Displacement [${symbol}]`, values }, y }];
  }
  if (!("history" in done.result)) return [];
  const { history } = done.result as BesoResult;
  const x = { title: "Iteration", values: [...history.keys()] };
  return [
    { title: "Mass [%]", x, y: history.map(({ ratio }) => 100 * ratio) },
    { title: "Compliance", x, y: history.map(({ compliance }) => compliance) },
  ];
}

function rulesOf(model: Model, cases: readonly string[]): string[] {
  return [
    ...new Set(model.cases.flatMap(({ name, rule }) => (rule !== undefined && cases.includes(name) ? rule : []))),
  ];
}

function partsOf({ elements, faces }: Model): Pick<Offer, "faceElements" | "hasMembers"> {
  return { faceElements: faces.element, hasMembers: elements.type.some((type) => type !== SHELL) };
}

function colorsFor({ kind, hasMembers, faceElements }: Omit<Offer, "colors">): readonly string[] {
  if (kind === "model") return PLAIN_COLORINGS;
  const ofShells = faceElements.length > 0 ? SHELL_COLORINGS : [];
  return [
    ...COMMON_COLORINGS,
    ...(kind === "modes" ? [] : ["check"]),
    ...(hasMembers ? BEAM_COLORINGS : []),
    ...ofShells,
  ];
}

function offerOf(run: Run, done: DoneStep | undefined, config: Config): Offer {
  const analysis = done && analysisOfStep(done);
  const cases = analysis?.cases ?? run.model.cases.map(({ name }) => name);
  const offer = {
    ...partsOf(run.model),
    kind: !done || !analysis ? "model" : isCheck(done) ? "check" : holdsModes(analysis) ? "modes" : "cases",
    steps: run.steps.map(({ step }) => step.run),
    cases,
    rules: analysis ? rulesOf(analysis.model, cases) : [],
    history: historyOf(done, config),
  } as const;
  return { ...offer, colors: colorsFor(offer) };
}

/** The wanted options, less what the step has no use for. They may stem from another step or an earlier run. */
function suited(
  wanted: RunViewOptions,
  done: DoneStep | undefined,
  { kind, cases, rules, history }: Offer,
): RunViewOptions {
  const options = { ...wanted, animate: wanted.animate ?? kind === "modes" };
  if (![...cases, ...rules].includes(String(options.case))) options.case = undefined;
  if ((options.history ?? Infinity) >= (history[0]?.y.length ?? 0) - 1) options.history = undefined;
  const isPlain = PLAIN_COLORINGS.some((name) => name === options.color);
  if (!done || (options.history !== undefined && "history" in done.result)) {
    for (const key of OF_RESULTS) Reflect.deleteProperty(options, key);
    if (!isPlain) options.color = undefined;
  }
  if (kind !== "check" || namesCase(options) || showsCheck(done, options)) return options;
  // Only the check is of all cases at once. Their envelope comes nearest, where it can be drawn.
  const isOfOneCase = cases.length === 1 || options.lines || options.directions;
  return isOfOneCase ? { ...options, case: cases[0] } : { ...options, envelope: true };
}

export function pictureOf(run: Run, wanted: RunViewOptions, config: Config): Picture {
  const last = run.steps.length - 1;
  const step = wanted.step === "model" || last < 0 ? "model" : Math.min(wanted.step ?? last, last);
  const done = step === "model" ? undefined : run.steps[step];
  const offer = offerOf(run, done, config);
  const options = suited({ ...wanted, step }, done, offer);
  try {
    return { ...offer, view: options, scene: sceneOfRun(run, options, config) };
  } catch (error) {
    if (!(error instanceof KingpostError)) throw error;
    const plain = { step, case: options.case } satisfies RunViewOptions;
    return { ...offer, view: plain, scene: sceneOfRun(run, plain, config), fault: error.message };
  }
}

export function mechanismPicture({ motion }: Mechanism, { animate = true }: RunViewOptions, config: Config): Picture {
  const scene = view(motion, { title: "Mechanism", color: "none", undeformed: true, animate }, config);
  const none = { steps: [], cases: [], rules: [], colors: [], history: [] };
  return { ...none, scene, ...partsOf(motion.model), kind: "mechanism", view: { animate } };
}

// Soft-kill bidirectional evolutionary structural optimisation of shells: X. Huang and Y. M. Xie, "Evolutionary
// Topology Optimization of Continuum Structures" (2010).

import { KingpostError, type Warning, warning } from "../../core/errors.js";
import { type Monitoring, perform, type Task } from "../../core/task.js";
import { casesNamed } from "../../model/cases.js";
import { facePath, type LoadCase, type Model, SHELL } from "../../model/model.js";
import { readOptions } from "../../model/options.js";
import { object } from "../../schema/containers.js";
import { integer, number, POSITIVE, quantity } from "../../schema/scalars.js";
import { described, type Input, type Output } from "../../schema/schema.js";
import { identity } from "../../solver/graph.js";
import { faceArea, pickOrWarn } from "../elements.js";
import { Design } from "./design.js";
import {
  cornersOf,
  type Domain,
  listAt,
  listsOf,
  measure,
  nothingToOptimize,
  scopeFields,
  targetField,
  total,
} from "./domain.js";
import { isStiffer, type Trial } from "./evolution.js";
import { FaceMoves } from "./face-moves.js";
import { analyseFaces, type Skin } from "./face-trial.js";
import { Filter } from "./filter.js";
import { isHandedOver, withOriginalLoads } from "./hand-over.js";
import { History } from "./history.js";
import { findLoaded, unstrainedError } from "./loaded.js";
import { asIteration, type BesoResult, missedTarget, type Outcome, resultOf } from "./result.js";

export const besoShellsFields = {
  ...scopeFields,
  maxIterations: described("100 if left out.", integer({ min: 1, max: 10_000 })),
  evolutionRate: described(
    "ER: the share by which the mass changes in an iteration; 0.02, or what reaches the target in time.",
    number({ above: 0, max: 1 }),
  ),
  maxAdditionRatio: described(
    "ARmax: the share of the domain that may come back in one iteration; 0.02.",
    number({ min: 0, max: 1 }),
  ),
  convergenceWindow: described(
    "Nhist: the iterations over which compliance is averaged; 5.",
    integer({ min: 1, max: 1000 }),
  ),
  tolerance: described("Conv: the change of that average at which to stop; 0.001.", number({ min: 0, max: 1 })),
  filterRadius: described("Rmin: about the least width of a strut; two faces.", quantity("length", POSITIVE)),
  filterExponent: described(
    "Rexp: a node counts by (radius − distance) to this power; 1.",
    number({ min: 0, max: 20 }),
  ),
  killThickness: described("What a removed face keeps during the iterations.", quantity("size", POSITIVE)),
};

const besoShellsOptions = object(targetField, besoShellsFields);
export type BesoShellsOptions = Input<typeof besoShellsOptions>;
type Settings = Output<typeof besoShellsOptions>;

/** Switches faces off and on until the stiffest structure that it can find has the target mass. */
export function besoShells(model: Model, options: BesoShellsOptions & Monitoring): BesoResult {
  return perform(options, (own) => evolveShells(model, own));
}

/** The faces under mesh loads stay if they take no more than this share of the target. */
const MOST_LOADED = 0.75;
/** Else a skin of this share of their thickness stands for the cladding that takes the loads over the openings. */
const CLADDING = 0.1;
/** A result that is this share of the full mass away from the target, and more than a few faces, has missed it. */
const MOST_MISS = 0.01;

export function* evolveShells(given: Model, options: BesoShellsOptions): Task<BesoResult> {
  const settings = readOptions(besoShellsOptions, options, given);
  const model = withOriginalLoads(given);
  const cases = casesNamed(model, settings.cases);
  const warnings: Warning[] = [];
  const { domain, isClad } = faceDomain(model, cases, settings, warnings);
  const skin = skinOf(domain, isClad, settings.killThickness);
  const areas = Float64Array.from(domain.items, (face) => faceArea(model, face));
  const filter = new Filter(domain, areas, settings.filterRadius, settings.filterExponent ?? 1);
  const analyse = (design: Design): Task<Trial> => analyseFaces(design, cases, skin);
  const start = yield* analyse(Design.initial(domain));
  if (!(total(start.weights) > 0)) throw unstrainedError("shells");

  const outcome = yield* evolve(start, new FaceMoves(start, analyse, filter), settings);
  const { size } = outcome.trial.design;
  if (!isNear(outcome.trial.design, settings.targetRatio * domain.fullSize)) {
    const isTooHeavy = size > settings.targetRatio * domain.fullSize;
    const cause = outcome.isOnSchedule
      ? isTooHeavy
        ? "What is left carries the loads or takes no part. Raise the target, or refine the mesh."
        : 'No further face would hang together with the rest. Lower the target, or name more shells in "on".'
      : 'The iterations ran out. Raise "maxIterations" or "evolutionRate".';
    warnings.push(missedTarget(outcome.trial, cause));
  }
  const result = yield* resultOf(outcome, warnings);
  const reason =
    'it covers faces that have gone, and there acts on the nearest nodes that are left, as cladding would. To keep those faces, leave them out of "on".';
  const moved = result.model.loads.flatMap((load, i) =>
    isHandedOver(load) ? warning("load-moved", reason, `loads[${i}]`) : [],
  );
  return { ...result, warnings: [...result.warnings, ...moved] };
}

function isNear({ size, domain: { fullSize, sizes } }: Design, target: number): boolean {
  return size <= target + 1e-9 * fullSize && size >= target - fullSize * Math.max(MOST_MISS, 8 / sizes.length);
}

/** A design that cycles never settles. After this many windows without a better one, it has converged too. */
const FRUITLESS_WINDOWS = 4;

function* evolve(start: Trial, moves: FaceMoves, settings: Settings): Task<Outcome & { isOnSchedule: boolean }> {
  const { maxIterations = 100, maxAdditionRatio = 0.02, convergenceWindow = 5, tolerance = 1e-3 } = settings;
  const { size: first, domain } = start.design;
  const target = settings.targetRatio * domain.fullSize;
  const steps = Math.ceil((2 * maxIterations) / 3);
  const inTime = first > target ? 1 - (target / first) ** (1 / steps) : (1 - first / target) / steps;
  const rate = settings.evolutionRate ?? Math.max(0.02, (1 + 1e-9) * inTime);
  const history = new History(start);
  const atTarget: number[] = [];
  let [trial, size, iterations, converged] = [start, first, 0, false];
  let best: Trial | undefined;
  let bestAt = 0;
  while (iterations < maxIterations && !converged) {
    size = size > target ? Math.max(target, size * (1 - rate)) : Math.min(target, size + rate * target);
    const move = moves.towards(trial, size, maxAdditionRatio * total(domain.sizes));
    trial = yield* asIteration(move, ++iterations, maxIterations, trial);
    history.add(trial);
    if (size !== target) continue;
    if (isNear(trial.design, target) && isStiffer(trial, best)) [best, bestAt] = [trial, atTarget.length];
    atTarget.push(trial.compliance);
    converged =
      hasSettled(atTarget, convergenceWindow, tolerance) ||
      atTarget.length - bestAt > FRUITLESS_WINDOWS * convergenceWindow;
  }
  if (best && !best.design.equals(trial.design)) history.add(best);
  return {
    trial: best ?? trial,
    history,
    iterations,
    converged: converged && best !== undefined,
    isOnSchedule: size === target,
  };
}

/** Compares the sum of the last few values with that of as many before them. */
function hasSettled(values: readonly number[], window: number, tolerance: number): boolean {
  if (values.length < 2 * window) return false;
  const last = total(values.slice(-window));
  return Math.abs(last - total(values.slice(-2 * window, -window))) <= tolerance * last;
}

function faceDomain(
  model: Model,
  cases: readonly LoadCase[],
  { on, targetRatio }: Settings,
  warnings: Warning[],
): { domain: Domain; isClad: boolean } {
  const { faces } = model;
  const shells = new Set(pickOrWarn(model, on, [SHELL], warnings));
  if (shells.size === 0) throw nothingToOptimize("shell", "besoBeams", on !== undefined);
  const all = identity(faces.count);
  const items = all.filter((face) => shells.has(faces.element[face]));
  const nodes = listsOf(Array.from(items, (face) => cornersOf(model, face)));
  const sizes = measure(model, "faces", all, items, (face) => faceArea(model, face) * faces.thickness[face]);
  const units = { start: identity(items.length + 1), items: identity(items.length) };

  const under = (loads: Model["loads"]): Pick<Domain, "isKept" | "isLoaded"> => {
    const isLoaded = findLoaded({ ...model, loads }, cases).nodes;
    const isKept = new Uint8Array(items.length).map((_, part) =>
      Number(listAt(nodes, part).some((node) => isLoaded[node])),
    );
    return { isLoaded, isKept };
  };
  const sizeOf = ({ isKept }: Pick<Domain, "isKept">): number => total(sizes.sizes.filter((_, part) => isKept[part]));
  const loaded = under(model.loads);
  const isCrowded = sizeOf(loaded) > MOST_LOADED * (targetRatio * sizes.fullSize - sizes.otherSize);
  const needed = isCrowded ? under(model.loads.filter((load) => load.type !== "mesh")) : loaded;
  return {
    domain: { model, kind: "faces", items, nodes, units, ...sizes, ...needed },
    isClad: sizeOf(needed) < sizeOf(loaded),
  };
}

function skinOf({ model, items }: Domain, isLoaded: boolean, killThickness: number | undefined): Skin | undefined {
  if (killThickness === undefined && !isLoaded) return undefined;
  const { thickness } = model.faces;
  const tooThin = items.find((face) => thickness[face] <= (killThickness ?? 0));
  if (tooThin !== undefined) {
    const reason = `${facePath(model, tooThin)} is no thicker than this. Give a small share of the shell's thickness.`;
    throw new KingpostError("invalid", reason, "killThickness");
  }
  return { isLoaded, thickness: Float64Array.from(items, (face) => killThickness ?? CLADDING * thickness[face]) };
}

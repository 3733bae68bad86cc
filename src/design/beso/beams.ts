import { KingpostError, type Warning, warning } from "../../core/errors.js";
import { type Monitoring, perform, type Task } from "../../core/task.js";
import { lengthOf } from "../../model/axes.js";
import { casesNamed } from "../../model/cases.js";
import { beamSection } from "../../model/complete.js";
import { elementNodes, type LoadCase, type Model } from "../../model/model.js";
import { pickElements, readOptions } from "../../model/options.js";
import { MEMBERS } from "../../model/select.js";
import { list, object } from "../../schema/containers.js";
import { integer, NOT_NEGATIVE, number, quantity } from "../../schema/scalars.js";
import { described, type Input, type Output } from "../../schema/schema.js";
import { selector } from "../../schema/selector.js";
import { pickOrWarn } from "../elements.js";
import { Design } from "./design.js";
import { type Domain, listsOf, measure, nothingToOptimize, scopeFields, targetField, total } from "./domain.js";
import { isStiffer, type Trial } from "./evolution.js";
import { History } from "./history.js";
import { findLoaded, unstrainedError } from "./loaded.js";
import type { ForceWeights } from "./member-energy.js";
import { MemberMoves } from "./member-moves.js";
import { MemberTrials } from "./member-trial.js";
import { asIteration, type BesoResult, missedTarget, type Outcome, resultOf } from "./result.js";

const factor = number(NOT_NEGATIVE);

export const besoBeamsFields = {
  ...scopeFields,
  groups: described("Each is switched on and off as a whole. They may overlap.", list(selector)),
  changeIterations: described("The iterations in which to reach the target; 30.", integer({ min: 1, max: 10_000 })),
  convergenceIterations: described("The most iterations after those; 20.", integer({ min: 0, max: 10_000 })),
  forceWeights: described(
    "What the energy of each kind of force counts; 1 each. Torsion is a moment.",
    object({}, { tension: factor, compression: factor, shear: factor, moment: factor }),
  ),
  overshoot: described(
    "The BESO factor: an iteration goes this many times its step too far, and then back; 0.",
    number({ min: 0, max: 100 }),
  ),
  minDistance: described("Between the ends of members that change in one iteration.", quantity("length", NOT_NEGATIVE)),
  weightLimit: described(
    "At the end, what has less than this share of the mean weight goes too.",
    number({ min: 0, max: 1 }),
  ),
};

const besoBeamsOptions = object(targetField, besoBeamsFields);
export type BesoBeamsOptions = Input<typeof besoBeamsOptions>;
type Settings = Output<typeof besoBeamsOptions>;

export interface BesoBeamsResult extends BesoResult {
  /** Of the members and groups that are left, ascending, as multiples of their mean. */
  readonly weights: number[];
}

/** Switches members off and on until the stiffest structure that it can find has the target mass. */
export function besoBeams(model: Model, options: BesoBeamsOptions & Monitoring): BesoBeamsResult {
  return perform(options, (own) => evolveBeams(model, own));
}

/** A result that is more than this share of the target below it has missed it. */
const MOST_SHORTFALL = 0.1;

export function* evolveBeams(model: Model, options: BesoBeamsOptions): Task<BesoBeamsResult> {
  const settings = readOptions(besoBeamsOptions, options, model);
  const cases = casesNamed(model, settings.cases);
  const factors = readForceWeights(settings);
  const warnings: Warning[] = [];
  const domain = memberDomain(model, cases, settings, warnings);
  const trials = new MemberTrials(domain, cases, factors);
  const start = yield* trials.analyse(Design.initial(domain));
  if (!(start.compliance > 0)) throw unstrainedError("members");

  const moves = new MemberMoves(domain, trials, settings.minDistance);
  const outcome = yield* evolve(start, moves, settings);
  const { history } = outcome;
  let { trial } = outcome;
  const target = settings.targetRatio * domain.fullSize;
  const remedy = settings.minDistance ? ', or allow more iterations or a smaller "minDistance"' : "";
  if (trial.design.exceeds(target)) {
    const cause = `What is left carries the loads or takes no part. Raise the target${remedy}.`;
    warnings.push(missedTarget(trial, cause));
  } else if (!isNear(trial.design, target) && !start.design.exceeds(target)) {
    const cause = `No further member or group that is of use fits in. Lower the target${remedy}.`;
    warnings.push(missedTarget(trial, cause));
  }
  if (settings.weightLimit) {
    trial = yield* moves.dropBelow(trial, settings.weightLimit * meanWeight(trial));
    history.add(trial);
  }
  const mean = meanWeight(trial) || 1;
  const weights = trial.design.unitsThatAre(true).map((unit) => trial.weights[unit] / mean);
  return { ...(yield* resultOf({ ...outcome, trial }, warnings)), weights: weights.sort((a, b) => a - b) };
}

/** The mass that an exchange at the target swaps at first, as a share of the target. It shrinks with each failure. */
const FIRST_EXCHANGE = 0.3;
const EXCHANGE_DECAY = 0.6;
const MOST_FAILURES = 5;

function* evolve(start: Trial, moves: MemberMoves, settings: Settings): Task<Outcome> {
  const { targetRatio, changeIterations = 30, convergenceIterations = 20, overshoot = 0 } = settings;
  const { size: first, domain } = start.design;
  const target = targetRatio * domain.fullSize;
  const most = changeIterations + convergenceIterations;
  const history = new History(start);
  const full = start.design.copy();
  for (const unit of full.unitsThatAre(false)) full.set(unit, true);
  if (!full.exceeds(target)) {
    const trial = yield* moves.analyse(full);
    history.add(trial);
    return { trial, history, iterations: 1, converged: true };
  }
  let trial = start;
  let iterations = 0;
  let failures = 0;
  while (iterations < most && failures < MOST_FAILURES) {
    const share = Math.min(1, ++iterations / changeIterations);
    // Shrinking by equal ratios makes the last steps, where every member counts, the smallest.
    const size = first > target ? first * (target / first) ** share : first + share * (target - first);
    const step = (move: Task<Trial>): Task<Trial> => asIteration(move, iterations, most, trial);
    if (iterations <= changeIterations || (settings.minDistance && !isNear(trial.design, target))) {
      trial = yield* step(moves.towards(trial, size, overshoot));
    } else if (iterations === changeIterations + 1 && !settings.minDistance) {
      trial = better(trial, yield* step(moves.afresh(trial, target)), target);
    } else {
      const amount = FIRST_EXCHANGE * EXCHANGE_DECAY ** failures * target;
      const next = better(trial, yield* step(moves.exchange(trial, target, amount)), target);
      if (next === trial) failures++;
      trial = next;
    }
    history.add(trial);
  }
  return { trial, history, iterations, converged: failures === MOST_FAILURES && !trial.design.exceeds(target) };
}

function isNear(design: Design, target: number): boolean {
  return !design.exceeds(target) && design.size >= (1 - MOST_SHORTFALL) * target;
}

const FULL_ENOUGH = 0.97;

/** Above the target the lighter design is the better; at it, the stiffer. */
function better(trial: Trial, next: Trial, target: number): Trial {
  if (trial.design.exceeds(target)) return trial.design.exceeds(next.design.size) ? next : trial;
  if (next.design.exceeds(target)) return trial;
  // Under its own weight a structure gains by dwindling, so one that falls short of the target must gain much.
  const fallsShort = next.design.size < Math.min(trial.design.size, FULL_ENOUGH * target);
  return (fallsShort ? 2 * next.compliance < trial.compliance : isStiffer(next, trial)) ? next : trial;
}

function meanWeight({ design, weights }: Trial): number {
  const own = design.unitsThatAre(true).map((unit) => weights[unit]);
  return total(own) / Math.max(1, own.length);
}

function readForceWeights({ forceWeights = {} }: Settings): ForceWeights {
  const { tension = 1, compression = 1, shear = 1, moment = 1 } = forceWeights;
  if (tension + compression + shear + moment > 0) return { tension, compression, shear, moment };
  throw new KingpostError("invalid", "all are 0, so no member counts. Raise one.", "forceWeights");
}

function memberDomain(model: Model, cases: readonly LoadCase[], settings: Settings, warnings: Warning[]): Domain {
  const { on, groups = [], targetRatio } = settings;
  const grouped = groups
    .map((group, i) => pickOrWarn(model, group, MEMBERS, warnings, `groups[${i}]`))
    .filter((members) => members.length > 0);
  const inGroups = new Set(grouped.flatMap((members) => [...members]));
  const single = pickOrWarn(model, on, MEMBERS, warnings).filter((e) => !inGroups.has(e));
  const items = Int32Array.from([...single, ...inGroups]);
  if (items.length === 0) throw nothingToOptimize("beam or truss", "besoShells", on !== undefined);
  const partOf = new Int32Array(model.elements.count);
  for (const [part, e] of items.entries()) partOf[e] = part;

  const volumeOf = (e: number): number => beamSection(model, e).properties.A * lengthOf(model, e);
  const sizes = measure(model, "elements", pickElements(model, undefined, MEMBERS), items, volumeOf);
  const loaded = findLoaded(model, cases);
  const isKept = Uint8Array.from(items, (e) => loaded.members[e]);
  const keptSize = total(sizes.sizes.filter((_, part) => isKept[part]));
  if (keptSize > (1 + 1e-9) * targetRatio * sizes.fullSize) {
    isKept.fill(0);
    const reason =
      "the members with loads along them weigh more than this, so some go, and their loads to their nodes. To keep them, raise it.";
    warnings.push(warning("load-moved", reason, "targetRatio"));
  }
  return {
    model,
    kind: "elements",
    items,
    nodes: listsOf(Array.from(items, (e) => elementNodes(model, e))),
    units: listsOf([
      ...Array.from(single, (e) => [partOf[e]]),
      ...grouped.map((own) => Array.from(own, (e) => partOf[e])),
    ]),
    ...sizes,
    isKept,
    isLoaded: loaded.nodes,
  };
}

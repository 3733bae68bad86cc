import type { Progress, Task } from "../../core/task.js";
import type { ExpectedForces } from "../../elements/corotational/stage.js";
import { dot, scaled, vectorAt } from "../../geometry/vector.js";
import { dotProduct } from "../../solver/dense.js";
import { largestTranslation } from "../checks.js";
import { mechanismError } from "../statics/mechanisms.js";
import type { Evaluation, MovingStructure, State } from "./structure.js";
import { Tangent } from "./tangent.js";

/** What is left of the forces at equilibrium, as a share of the largest. */
const BALANCED = 1e-9;
/** A step this small beside the displacements ends the iteration too: rounding may keep the forces from balancing. */
const STILL = 1e-10;
/** No iteration turns anything further than this, in radians. */
const MOST_TURN = 0.3;
/** A step that asks for this much comes from a tangent that is all but singular. */
const ABSURD_TURN = 30;
/** After a step this small the forces of the pose itself can be trusted. */
const CALM_TURN = 1e-3;
const DOUBTFUL_TURN = 0.1;
/** Steps on the symmetric tangent, before exact ones. */
const PLAIN_STEPS = 4;
/** From this iteration on, exact steps are tried even if the structure has not calmed down. */
const LATE = 13;

/** In equilibrium. */
export interface Point extends State {
  readonly iterations: number;
}

/** Says by how much the load factor changes in an iteration, given the changes of pose that belong to 0 and to 1 more. */
export type Control = (state: State, correction: Float64Array, rate: () => Float64Array) => number;

export function toLoadFactor(target: number): Control {
  return (state) => target - state.loadFactor;
}

export function toDisplacement(target: number): Control {
  return ({ pose }, correction, rate) => {
    const { node, size } = largestTranslation(pose.displacements);
    const along = scaled(pose.translation(node), 1 / size);
    return (target - size - dot(along, vectorAt(correction, 6 * node))) / dot(along, vectorAt(rate(), 6 * node));
  };
}

export interface NewtonOptions {
  readonly control: Control;
  /** Where `start` was reached along a tangent: the forces that it foresaw. */
  readonly expected?: ExpectedForces;
  /** Lets it fall downhill where the tangent is singular or negative. That suits a given load, but not a given path. */
  readonly mayDescend: boolean;
  /** Makes it fail at once if its first step is too long. */
  readonly mayBeCut?: boolean;
  readonly mostIterations: number;
  readonly progress: Progress;
}

interface Step {
  readonly change: Float64Array;
  readonly loadChange: number;
  readonly turn: number;
  readonly isSound: boolean;
}

/** Where an iteration stands, and what the move that led there says of it. */
interface Iterate {
  readonly state: State;
  readonly expected?: ExpectedForces;
  readonly isCalm?: boolean;
  readonly isStill?: boolean;
}

/** Newton's method from `start`. It gives undefined where it fails. */
export function* findEquilibrium(
  structure: MovingStructure,
  start: State,
  options: NewtonOptions,
): Task<Point | undefined> {
  const { control, mayDescend, mayBeCut, mostIterations, progress } = options;
  let current: Iterate = { state: start, expected: options.expected };
  for (let iterations = 0, plainSteps = 0; iterations <= mostIterations; iterations++) {
    const { state, expected, isCalm, isStill } = current;
    const found = structure.evaluate(state, expected);
    if (!Number.isFinite(found.forceScale)) return undefined;
    const isExact = plainSteps++ >= PLAIN_STEPS && (isCalm || iterations >= LATE);
    const step = Tangent.use(structure, state, found, (tangent) => {
      const isBalanced = isCalm && (isStill || tangent.imbalance() <= BALANCED * found.forceScale);
      return isBalanced ? undefined : newtonStep(structure, tangent, state, found, control, isExact);
    });
    if (!step) return { ...state, iterations };
    yield progress;

    if (mayDescend && !(step.isSound && step.turn < ABSURD_TURN)) {
      current = { state: descend(structure, state, step.loadChange) };
      plainSteps = 0;
      continue;
    }
    if (!Number.isFinite(step.turn) || (iterations === 0 && mayBeCut && step.turn > MOST_TURN)) return undefined;
    current = advance(structure, current, step);
  }
  return undefined;
}

/** Takes a step, or as much of it as turns nothing too far. */
function advance(structure: MovingStructure, from: Iterate, { change, loadChange, turn }: Step): Iterate {
  const share = Math.min(1, MOST_TURN / turn);
  const state = structure.moved(from.state, change, loadChange, share);
  if (turn >= CALM_TURN) {
    const taken = change.map((value) => share * value);
    return { state, expected: structure.foresee(from.state, from.expected, taken, state.loadFactor) };
  }
  const { displacements } = state.pose;
  const rounding = STILL ** 2 * structure.inner(displacements, displacements) + (1e-15 * structure.lever) ** 2;
  return { state, isCalm: true, isStill: structure.inner(change, change) <= rounding };
}

function newtonStep(
  structure: MovingStructure,
  tangent: Tangent,
  state: State,
  found: Evaluation,
  control: Control,
  isExact: boolean,
): Step {
  const correction = tangent.correction(isExact);
  let rate: Float64Array | undefined;
  const rateOnce = (): Float64Array => {
    rate ??= tangent.rate(isExact);
    return rate;
  };
  const loadChange = control(state, correction, rateOnce);
  const change = loadChange === 0 ? correction : rateOnce().map((value, i) => correction[i] + loadChange * value);
  const turn = structure.turnOf(change);
  // On a tangent that is not positive, only a small step that runs downhill can be trusted.
  const isDoubtful = structure.isConservative && tangent.factorize().negative > 0;
  const climbs = isDoubtful && (turn > DOUBTFUL_TURN || (loadChange === 0 && dotProduct(change, found.unbalanced) < 0));
  return { change, loadChange, turn, isSound: tangent.loaded.length === 0 && !climbs };
}

/**
 * One step on a tangent in which everything is in tension, which gives a slack cable or a flat net a shape. Its size
 * means nothing, so the structure then falls along it until the forces no longer do work.
 */
function descend(structure: MovingStructure, from: State, loadChange: number): State {
  const state = structure.moved(from, structure.prescribedRate(from.pose), 1, loadChange);
  const found = structure.evaluate(state);
  const imbalance = Tangent.use(structure, state, found, (tangent) => tangent.imbalance());
  const direction = Tangent.use(
    structure,
    state,
    found,
    (tangent) => {
      const change = tangent.correction(false);
      if (tangent.loaded.length > 0) throw mechanismError(structure.model, structure.loadCase.name, tangent.loaded);
      return change;
    },
    Math.max(Math.min(imbalance, 0.1 * found.forceScale), 1e-6 * found.forceScale),
  );
  const slope = (size: number): number =>
    dotProduct(direction, structure.evaluate(structure.moved(state, direction, 0, size)).unbalanced);
  const size = searchLine(slope, dotProduct(direction, found.unbalanced), MOST_TURN / structure.turnOf(direction));
  return structure.moved(state, direction, 0, size);
}

/** A size up to `most` at which a falling slope has lost most of its first value. */
function searchLine(slope: (size: number) => number, first: number, most: number): number {
  let [low, high] = [0, Number.POSITIVE_INFINITY];
  let size = Math.min(1, most);
  for (let trial = 0; trial < 40 && first > 0; trial++) {
    const left = slope(size) / first;
    if (Math.abs(left) < 0.3 || (left > 0 && size === most)) break;
    if (left > 0) low = size;
    else high = size;
    size = high === Number.POSITIVE_INFINITY ? Math.min(3 * size, most) : low === 0 ? high / 4 : Math.sqrt(low * high);
  }
  return size;
}

import { lengthOf } from "../../model/axes.js";
import type { BucklingLengths, Model } from "../../model/model.js";
import { type Axis, Chains, type Run, singleRun } from "./chains.js";
import { type Sway, swayLength } from "./sway.js";

/** How a member may buckle in one way. */
export interface Mode {
  /** 0 where it cannot. Soft springs add to it: see `lengthFor`. */
  readonly length: number;
  readonly sway: Sway | undefined;
  /** Whose moment diagram counts. Undefined where the restraints' places are unknown: the moment is then taken as uniform. */
  readonly run: Run | undefined;
}

export interface Bracing {
  readonly buckles: boolean;
  /** About y and z. */
  readonly flexural: readonly [Mode, Mode];
  /** Under a moment about y, and about z. */
  readonly lateral: readonly [Mode, Mode];
  readonly loadHeight: number;
  /** The member that the element is a part of. */
  readonly member: Run | undefined;
}

const HELD: Mode = { length: 0, sway: undefined, run: undefined };
export const FULLY_BRACED: Bracing = {
  buckles: false,
  flexural: [HELD, HELD],
  lateral: [HELD, HELD],
  loadHeight: 0,
  member: undefined,
};

/** The buckling length with a section of this bending stiffness. */
export function lengthFor({ length, sway }: Mode, rigidity: number): number {
  return sway ? Math.max(length, swayLength(sway, rigidity)) : length;
}

/** The length between restraints against twist. However soft its springs, a member is no worse than a cantilever. */
export function lateralLengthFor(mode: Mode, rigidity: number): number {
  return mode.sway ? Math.min(2 * mode.sway.span, lengthFor(mode, rigidity)) : mode.length;
}

const NOT_GIVEN: BucklingLengths = {};

/** Most members of a large model. */
function betweenJunctions(run: Run): Bracing {
  const mode = { length: run.length, sway: undefined, run };
  const both = [mode, mode] as const;
  return { buckles: true, flexural: both, lateral: both, loadHeight: 0, member: undefined };
}

function matches(a: number, b: number): boolean {
  return Math.abs(a - b) <= 0.01 * b;
}

/** The buckling lengths of a model's members: those given, and else those of their chains. */
export class Bracings {
  private readonly chains: Chains;
  private readonly known: (Bracing | undefined)[];

  constructor(private readonly model: Model) {
    this.chains = new Chains(model);
    this.known = new Array(model.elements.count);
  }

  of(element: number): Bracing {
    this.known[element] ??= this.find(element);
    return this.known[element];
  }

  private find(element: number): Bracing {
    const { model } = this;
    const given = model.elements.buckling.get(element) ?? NOT_GIVEN;
    if (given === false) return FULLY_BRACED;
    const runs = this.chains.runsOf(element);
    if (given === NOT_GIVEN && runs[0] === runs[1]) return betweenJunctions(runs[0]);
    const ownLength = lengthOf(model, element);
    const mode = (about: Axis, stated: number | undefined, fits: (length: number, run: Run) => boolean): Mode => {
      const run = runs[about];
      const length = stated ?? run.bucklingLength;
      const sway = stated === undefined ? run.sway : undefined;
      if (run.pieces.length > 1 && matches(length, ownLength)) return { length, sway, run: singleRun(model, element) };
      return { length, sway, run: fits(length, run) ? run : undefined };
    };
    const flexural = [mode(0, given.y, isUnbraced), mode(1, given.z, isUnbraced)] as const;
    const longer = runs[runs[0].length < runs[1].length ? 1 : 0];
    const spansOthers = longer.pieces.length > 1 && flexural.some(({ length }) => length > 1.01 * ownLength);
    return {
      buckles: true,
      flexural,
      lateral: [mode(1, given.lt, liesBetweenForks), mode(0, given.lt, liesBetweenForks)],
      loadHeight: given.loadHeight ?? 0,
      member: spansOthers ? longer : undefined,
    };
  }
}

/** Clamped ends halve a buckling length at most; a shorter one needs a brace. */
function isUnbraced(length: number, run: Run): boolean {
  return length > 0.51 * run.length;
}

function liesBetweenForks(length: number, run: Run): boolean {
  return matches(length, run.length) || (length > run.length && (run.standsAlone || run.freeEnd !== undefined));
}

// What the two methods share: taking units away without letting the loads fall.

import type { Task } from "../../core/task.js";
import { nodeCount } from "../../model/model.js";
import { listCount } from "../../solver/graph.js";
import { solvable } from "../solvable.js";
import { Connections } from "./connections.js";
import type { Design } from "./design.js";
import { type Domain, listAt, total } from "./domain.js";
import { TIE } from "./ranking.js";

/** A design, analysed. */
export interface Trial {
  readonly design: Design;
  /** The mass of the whole model, in its units. */
  readonly mass: number;
  /** The strain energy, summed over the cases. */
  readonly compliance: number;
  /** How much each unit does for its size. */
  readonly weights: Float64Array;
  /** The energy in what is left of each killed part. It is next to none, unless a load rests on that. */
  readonly leaks: Float64Array;
}

/** A load rests on killed parts if they store more than this share of what the structure does. */
const MOST_LEAK = 1e-2;
/** Round by round, how close to the most missed part near it a part must be to be spared with it. */
const SPARED_SHARES = [0.99, 0.99, 0.5, 0.25, 0.1, 0.01];

export function restsOnKilled({ leaks, compliance }: Trial): boolean {
  const leak = total(leaks);
  return leak > MOST_LEAK * (compliance - leak);
}

/** Whether `a` is the better of two designs that both meet the target. */
export function isStiffer(a: Trial, b: Trial | undefined): boolean {
  return b === undefined || a.compliance < (1 - TIE) * b.compliance;
}

export interface Method {
  analyse(design: Design): Task<Trial>;
  /** Switches a unit off with whatever is of no use without it, and returns all of these. */
  remove(design: Design, unit: number): readonly number[];
}

export class Evolution {
  /** How often each unit had to be spared. */
  readonly spared: Int32Array;
  private readonly connections: Connections;

  constructor(
    private readonly domain: Domain,
    private readonly method: Method,
  ) {
    this.spared = new Int32Array(listCount(domain.units));
    this.connections = new Connections(domain);
  }

  /**
   * Takes the units of `plan` from `base`, but for those that the structure cannot stand without.
   * @param plan The least useful first.
   * @param last The design before; it gives the weights, and says whether the loads were carried then.
   */
  *without(base: Design, plan: readonly number[], last: Trial): Task<Trial> {
    for (let round = 0; ; round++) {
      const { design, causes } = this.carryOut(base, plan);
      const { floating, lifelines } = this.connections.inspect(design);
      let missed = this.mostMissed(
        causes,
        round,
        (part) => lifelines[part] * (last.weights[causes[part]] || Number.MIN_VALUE),
      );
      if (missed.size === 0 || restsOnKilled(last)) {
        // Until the loads are carried, an island may be the start of a path.
        if (!restsOnKilled(last)) this.dropFloating(design, floating);
        const trial = design.equals(last.design) ? last : yield* solvable(this.method.analyse(design));
        if (trial && (!restsOnKilled(trial) || restsOnKilled(last))) return trial;
        if (plan.length === 0) return last;
        missed = trial ? this.mostStrained(trial, causes, round) : new Set();
      }
      yield { fraction: 0, message: "sparing what the loads need" };
      const culprits = missed;
      for (const unit of culprits.size > 0 ? culprits : plan.length === 1 ? plan : []) this.spared[unit]++;
      // With no sign of which unit is missed, the less useful half is tried alone.
      plan = culprits.size > 0 ? plan.filter((unit) => !culprits.has(unit)) : plan.slice(0, plan.length >> 1);
    }
  }

  /** Switches killed units on until no load rests on the others. */
  *mended(start: Trial): Task<Trial> {
    const { units, items } = this.domain;
    let trial = start;
    for (let round = 0; restsOnKilled(trial); round++) {
      const design = trial.design.copy();
      const owners = new Int32Array(items.length).fill(-1);
      for (const unit of design.unitsThatAre(false)) for (const part of listAt(units, unit)) owners[part] = unit;
      const missed = this.mostStrained(trial, owners, round);
      if (missed.size === 0) break;
      for (const unit of missed) design.set(unit, true);
      yield { fraction: 0, message: "closing gaps" };
      trial = yield* this.method.analyse(design);
    }
    return trial;
  }

  floatingUnits(design: Design, floating = this.connections.inspect(design).floating): number[] {
    if (!floating.includes(1)) return [];
    return design.unitsThatAre(true).filter((unit) => listAt(this.domain.units, unit).every((part) => floating[part]));
  }

  dropFloating(design: Design, floating?: Uint8Array): void {
    for (const unit of this.floatingUnits(design, floating)) design.set(unit, false);
  }

  /** `causes` has, for each part that goes, the unit of the plan that takes it; else -1. */
  private carryOut(base: Design, plan: readonly number[]): { design: Design; causes: Int32Array } {
    const design = base.copy();
    const causes = new Int32Array(design.holders.length).fill(-1);
    for (const cause of plan) {
      for (const unit of this.method.remove(design, cause))
        for (const part of listAt(this.domain.units, unit)) causes[part] = cause;
    }
    return { design, causes };
  }

  private mostStrained({ leaks, compliance }: Trial, owners: Int32Array, round: number): Set<number> {
    const least = Math.max((MOST_LEAK * (compliance - total(leaks))) / 100, TIE * TIE * compliance);
    return this.mostMissed(owners, round, (part) => (leaks[part] > least ? leaks[part] : 0));
  }

  /** The owners of the parts that are needed more than their neighbours. Many gaps are so closed in one round. */
  private mostMissed(owners: Int32Array, round: number, needOf: (part: number) => number): Set<number> {
    const { model, nodes } = this.domain;
    const needed: number[] = [];
    for (let part = 0; part < owners.length; part++) if (owners[part] >= 0 && needOf(part) > 0) needed.push(part);
    const peaks = new Float64Array(nodeCount(model));
    for (const part of needed)
      for (const node of listAt(nodes, part)) peaks[node] = Math.max(peaks[node], needOf(part));
    const share = SPARED_SHARES[round] ?? 0;
    const isPeak = (part: number): boolean => listAt(nodes, part).every((node) => needOf(part) >= share * peaks[node]);
    return new Set(needed.filter(isPeak).map((part) => owners[part]));
  }
}

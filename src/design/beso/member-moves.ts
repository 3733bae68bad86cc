import type { Task } from "../../core/task.js";
import { PointGrid } from "../../geometry/point-grid.js";
import { pointAt } from "../../geometry/vector.js";
import { solvable } from "../solvable.js";
import type { Design } from "./design.js";
import { type Domain, listAt } from "./domain.js";
import { Evolution, restsOnKilled, type Trial } from "./evolution.js";
import { LooseEnds } from "./loose-ends.js";
import type { MemberTrials } from "./member-trial.js";
import { Ranking } from "./ranking.js";
import { findSkeleton } from "./skeleton.js";

/** How often one iteration looks for other members to remove in place of those that had to be spared. */
const MOST_RETRIES = 8;

const FLESHING_STEPS = 8;

/** The ways in which one iteration changes a design of beams and trusses. */
export class MemberMoves {
  private readonly evolution: Evolution;
  private readonly ranking: Ranking;
  private readonly looseEnds: LooseEnds;
  /** The ends of the members that this iteration has changed. */
  private changed: PointGrid | undefined;

  constructor(
    private readonly domain: Domain,
    private readonly trials: MemberTrials,
    private readonly minDistance = 0,
  ) {
    this.ranking = new Ranking(domain);
    this.looseEnds = new LooseEnds(domain);
    this.evolution = new Evolution(domain, {
      analyse: (design) => this.analyse(design),
      remove: (design, unit) => this.looseEnds.remove(design, unit),
    });
  }

  analyse(design: Design): Task<Trial> {
    return this.trials.analyse(design);
  }

  /** Goes to `size`, by way of a design that lies `overshoot` times the step beyond it. */
  *towards(trial: Trial, size: number, overshoot: number): Task<Trial> {
    this.forgetChanges();
    const beyond = size + overshoot * (size - trial.design.size);
    if (!trial.design.exceeds(size)) return yield* this.shrink(yield* this.grow(trial, beyond), size);
    const lean = yield* this.shrink(yield* this.evolution.mended(trial), Math.max(beyond, size / 2));
    return overshoot > 0 ? yield* this.shrink(yield* this.grow(lean, size), size) : lean;
  }

  /** Tries the most promising killed members, and then gives up as many of the least useful. */
  *exchange(trial: Trial, size: number, amount: number): Task<Trial> {
    this.forgetChanges();
    const rich = yield* this.grow(trial, Math.max(size, trial.design.size) + amount);
    // New members may stand in for those that had to be spared.
    this.evolution.spared.fill(0);
    this.forgetChanges();
    return yield* this.shrink(yield* this.shrink(rich, size + amount / 2), size);
  }

  /** Starts again from a skeleton, and fleshes it out. */
  *afresh(trial: Trial, size: number): Task<Trial> {
    const skeleton = yield* solvable(findSkeleton(this.domain, (shares) => this.trials.weigh(shares)));
    if (!skeleton) return trial;
    const design = trial.design.copy();
    for (const [unit, isOn] of skeleton.entries()) design.set(unit, isOn);
    this.evolution.spared.fill(0);
    const bare = yield* solvable(this.analyse(design));
    if (!bare) return trial;
    let found = yield* this.evolution.mended(bare);
    for (let left = FLESHING_STEPS; left > 0; left--)
      found = yield* this.towards(found, found.design.size + (size - found.design.size) / left, 1);
    return found;
  }

  *dropBelow(trial: Trial, limit: number): Task<Trial> {
    const weak = this.removable(trial.design).filter((unit) => trial.weights[unit] < limit);
    return yield* this.evolution.without(trial.design, this.ranking.ascending(weak, trial.weights).flat(), trial);
  }

  private *shrink(start: Trial, size: number): Task<Trial> {
    let trial = start;
    for (let retry = 0; retry <= MOST_RETRIES && trial.design.exceeds(size); retry++) {
      const plan = this.planRemoval(trial, size);
      if (plan.length === 0) break;
      trial = yield* this.evolution.without(trial.design, plan, trial);
    }
    const loose = restsOnKilled(trial) ? [] : this.looseEnds.all(trial.design).filter((unit) => this.claim(unit));
    return loose.length > 0 ? yield* this.evolution.without(trial.design, loose, trial) : trial;
  }

  /** Those that had to be spared before come last. */
  private planRemoval({ design: current, weights }: Trial, size: number): number[] {
    const { spared } = this.evolution;
    const design = current.copy();
    const plan: number[] = [];
    const blocks = this.ranking.ascending(this.removable(design), weights);
    for (const block of blocks.sort((a, b) => spared[a[0]] - spared[b[0]])) {
      if (!design.exceeds(size)) break;
      for (const unit of block) {
        if (!design.isOn[unit] || !this.claim(unit)) continue;
        plan.push(unit);
        this.looseEnds.remove(design, unit);
      }
    }
    return plan;
  }

  private *grow(trial: Trial, size: number): Task<Trial> {
    const blocks = this.ranking
      .ascending(trial.design.unitsThatAre(false), trial.weights)
      .reverse()
      .map((block) => block.filter((unit) => this.claim(unit)));
    // How much of the best blocks is of use shows only once they are in, so their number is found by bisection.
    let design = trial.design;
    for (let [fitting, tooMany] = [0, blocks.length + 1]; tooMany - fitting > 1; ) {
      const count = (fitting + tooMany) >> 1;
      const larger = this.enlarged(trial.design, blocks.slice(0, count).flat());
      if (larger.exceeds(size)) tooMany = count;
      else [design, fitting] = [larger, count];
    }
    const grown = design.equals(trial.design) ? trial : yield* solvable(this.analyse(design));
    return yield* this.evolution.mended(grown ?? trial);
  }

  /** With those of `units` that would neither dangle nor float. */
  private enlarged(base: Design, units: readonly number[]): Design {
    const design = base.copy();
    for (const unit of units) design.set(unit, true);
    for (const unit of this.looseEnds.all(design)) this.looseEnds.remove(design, unit);
    for (const unit of base.unitsThatAre(true)) design.set(unit, true);
    this.evolution.dropFloating(design);
    return design;
  }

  private removable(design: Design): number[] {
    const { units, isKept } = this.domain;
    return design.unitsThatAre(true).filter((unit) => !listAt(units, unit).some((part) => isKept[part]));
  }

  private forgetChanges(): void {
    if (this.minDistance > 0) this.changed = new PointGrid(new Float64Array(0), this.minDistance);
  }

  /** Whether a unit is far enough from those that have changed. If so, it counts as one of them. */
  private claim(unit: number): boolean {
    const { changed } = this;
    if (!changed) return true;
    const { model, units, nodes } = this.domain;
    const ends = [...listAt(units, unit)].flatMap((part) =>
      Array.from(listAt(nodes, part), (n) => pointAt(model.nodes, n)),
    );
    if (ends.some((end) => changed.nearest(end) >= 0)) return false;
    for (const end of ends) changed.add(end);
    return true;
  }
}

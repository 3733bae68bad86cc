// One option is to be chosen for each part, so that several sums keep within their bounds.
import { TRAITS } from "./families.js";

export interface Options {
  /** Ascending. */
  readonly costs: Float64Array;
  /** Where each option's traits start in `traits`. */
  readonly starts: Int32Array;
  readonly traits: Float64Array;
}

/** The sum over all parts of `weights` times the chosen option's traits must not pass `bound`. */
export interface Constraint {
  readonly weights: Float64Array;
  readonly bound: number;
}

/** For each part, the index of its option. */
export type Choice = Int32Array;

/** Every so many options are enough to show that most bounds are within reach. */
const GLANCE = 12;

/** The weights from `from` on times the traits from `start` on. Spelt out, as the search spends its time here. */
export function weighed(weights: Float64Array, from: number, traits: Float64Array, start: number): number {
  return (
    weights[from] * traits[start] +
    weights[from + 1] * traits[start + 1] +
    weights[from + 2] * traits[start + 2] +
    weights[from + 3] * traits[start + 3] +
    weights[from + 4] * traits[start + 4] +
    weights[from + 5] * traits[start + 5] +
    weights[from + 6] * traits[start + 6]
  );
}

function addTimes(sum: Float64Array, values: Float64Array, factor: number): void {
  for (let i = 0; i < sum.length; i++) sum[i] += factor * values[i];
}

/** What the options cost, and what they add to the sums. */
export class Choices {
  readonly bounds: Float64Array;
  private readonly weights: readonly Float64Array[];
  /** The choice that was last asked about, and what it leaves of each bound. */
  private readonly last: Choice;
  private readonly left: Float64Array;
  private readonly priced: Float64Array;

  /** @param scale The size of the sums, by which their excess is judged. */
  constructor(
    readonly parts: readonly Options[],
    constraints: readonly Constraint[],
    readonly scale: number,
  ) {
    this.weights = constraints.map(({ weights }) => weights);
    this.priced = new Float64Array(TRAITS * parts.length);
    // A bound that is out of reach gives way to one that is just within it.
    this.bounds = Float64Array.from(constraints, ({ bound }, j) => {
      if (this.leastSum(j, GLANCE) <= bound) return bound;
      const least = this.leastSum(j, 1);
      return least <= bound ? bound : least + 0.01 * scale;
    });
    this.last = new Int32Array(parts.length);
    this.left = this.bounds.map((bound, j) => bound - parts.reduce((sum, _, p) => sum + this.effect(j, p, 0), 0));
  }

  /** What an option of part `p` adds to sum `j`. */
  effect(j: number, p: number, option: number): number {
    const { traits, starts } = this.parts[p];
    return weighed(this.weights[j], TRAITS * p, traits, starts[option]);
  }

  costOf(choice: Choice): number {
    return choice.reduce((sum, option, p) => sum + this.parts[p].costs[option], 0);
  }

  /** What a choice leaves of each bound. Most parts keep their option from one call to the next, and cost nothing. */
  slackOf(choice: Choice): Float64Array {
    const { last, left } = this;
    for (let p = 0; p < last.length; p++) {
      if (choice[p] === last[p]) continue;
      for (let j = 0; j < left.length; j++) left[j] -= this.effect(j, p, choice[p]) - this.effect(j, p, last[p]);
      last[p] = choice[p];
    }
    return left.slice();
  }

  /** The weights of all sums, each times its price. Valid until the next call. */
  pricedWeights(prices: readonly number[]): Float64Array {
    const priced = this.priced.fill(0);
    for (let j = 0; j < prices.length; j++) addTimes(priced, this.weights[j], prices[j]);
    return priced;
  }

  /** The least that the parts can add to a sum, of every so many of their options. */
  private leastSum(j: number, stride: number): number {
    let sum = 0;
    for (let p = 0; p < this.parts.length; p++) {
      const count = this.parts[p].costs.length;
      let least = this.effect(j, p, 0);
      for (let option = stride; option < count; option += stride) least = Math.min(least, this.effect(j, p, option));
      sum += least;
    }
    return sum;
  }
}

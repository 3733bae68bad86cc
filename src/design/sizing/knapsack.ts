// The cheapest choice that keeps all bounds. With a price on each sum (Lagrange's multiplier), every part can choose by itself.
import { bestChoice } from "./branch-and-bound.js";
import { type Choice, Choices, type Constraint, type Options, weighed } from "./choices.js";
import { TRAITS } from "./families.js";

const PRICE_STEPS = 50;
const MOST_RAISES = 200;
/** Prices are found to this share; with more parts than are searched, to the second. */
const [FINELY, ROUGHLY] = [1e-3, 0.02];
/** A price that has fallen to this share of its start belongs to a bound that does not bind. */
const IDLE = 1e-6;
/** With many parts, prices will do once no sum is too large by the first share, and all slack is worth the second of the cost. */
const [NEARLY_KEPT, LITTLE_WORTH] = [0.01, 0.005];
/** With more parts, the search for the very best is left out. Rounding costs little then. */
const SEARCHED_PARTS = 200;

/** @param scale The size of the sums, by which their excess is judged. */
export function cheapestChoice(parts: readonly Options[], constraints: readonly Constraint[], scale: number): Choice {
  const choices = new Choices(parts, constraints, scale);
  const isSearched = parts.length <= SEARCHED_PARTS;
  const prices = findPrices(choices, isSearched);
  const choice = trimmed(choices, affordable(choices, prices));
  return isSearched ? bestChoice(choices, choice, prices) : choice;
}

function chooseAt(choices: Choices, prices: readonly number[]): Choice {
  const priced = choices.pricedWeights(prices);
  const choice = new Int32Array(choices.parts.length);
  for (let p = 0; p < choice.length; p++) choice[p] = bestOption(choices.parts[p], priced, TRAITS * p);
  return choice;
}

function bestOption({ costs, starts, traits }: Options, priced: Float64Array, from: number): number {
  let gain = 0;
  for (let k = 0; k < TRAITS; k++) if (priced[from + k] < 0) gain += priced[from + k] * traits[starts[0] + k];
  let best = 0;
  let least = Infinity;
  for (let option = 0; option < costs.length && costs[option] + gain < least; option++) {
    const total = costs[option] + weighed(priced, from, traits, starts[option]);
    if (total >= least) continue;
    best = option;
    least = total;
  }
  return best;
}

/** A price rises while its sum is too large, and falls while it is not; its step halves at each turn. */
function findPrices(choices: Choices, isSearched: boolean): number[] {
  const { parts, bounds, scale } = choices;
  const start = choices.costOf(new Int32Array(parts.length)) / (scale * bounds.length);
  const prices = Array.from(bounds, () => start);
  const steps = Array.from(bounds, () => 1);
  const precision = isSearched ? FINELY : ROUGHLY;
  const isOpen = (step: number, j: number): boolean =>
    Math.abs(step) > precision && (step > 0 || prices[j] > IDLE * start);
  for (let i = 0; i < PRICE_STEPS && steps.some(isOpen); i++) {
    const choice = chooseAt(choices, prices);
    const slack = choices.slackOf(choice);
    const worth = slack.reduce((sum, left, j) => sum + prices[j] * Math.abs(left), 0);
    const isNearlyKept = slack.every((left) => left > -NEARLY_KEPT * scale);
    if (!isSearched && isNearlyKept && worth < LITTLE_WORTH * choices.costOf(choice)) break;
    slack.forEach((left, j) => {
      const hasTurned = left < 0 !== steps[j] > 0;
      steps[j] = hasTurned ? -steps[j] / 2 : Math.max(-1, Math.min(1, 1.2 * steps[j]));
      prices[j] = Math.max(IDLE * start, prices[j] * Math.exp(steps[j]));
    });
  }
  return prices;
}

/** Raises the prices of the sums that are still too large, until none is. */
function affordable(choices: Choices, found: readonly number[]): Choice {
  const prices = [...found];
  for (let i = 1; ; i++) {
    const choice = chooseAt(choices, prices);
    const slack = choices.slackOf(choice);
    if (i === MOST_RAISES || slack.every((left) => left >= 0)) return choice;
    for (let j = 0; j < prices.length; j++) if (slack[j] < 0) prices[j] *= 1 + 0.005 * i;
  }
}

/** Steps parts down while the bounds allow it, the greatest saving for its harm first. */
function trimmed(choices: Choices, start: Choice): Choice {
  const choice = start.slice();
  const slack = choices.slackOf(choice).map((left) => Math.max(0, left));
  const harm = (j: number, p: number): number => choices.effect(j, p, choice[p] - 1) - choices.effect(j, p, choice[p]);
  const fits = (p: number): boolean => slack.every((left, j) => harm(j, p) <= left);
  const prices = new Float64Array(choice.length);
  for (let open = [...choice.keys()]; open.length > 0; ) {
    const ranked = open.filter((p) => choice[p] > 0);
    for (const p of ranked) {
      const { costs } = choices.parts[p];
      let most = -Infinity;
      for (let j = 0; j < slack.length; j++) most = Math.max(most, harm(j, p));
      prices[p] = most / (costs[choice[p]] - costs[choice[p] - 1]);
    }
    open = [];
    for (const p of ranked.sort((a, b) => prices[a] - prices[b])) {
      if (!fits(p)) continue;
      for (let j = 0; j < slack.length; j++) slack[j] -= harm(j, p);
      choice[p]--;
      open.push(p);
    }
  }
  return choice;
}

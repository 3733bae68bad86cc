// At any prices, a choice costs at least their floor plus its options' regrets, each being what an option loses
// against its part's best. So only options of little regret can beat the choice at hand.
import { type Choice, type Choices, weighed } from "./choices.js";
import { TRAITS } from "./families.js";

/** The search is cut short after so many options, or so many of their effects on the sums. */
const [MOST_NODES, MOST_EFFECTS] = [300_000, 2_000_000];

interface Branch {
  readonly option: number;
  readonly cost: number;
  readonly regret: number;
  /** On each sum. */
  readonly effects: Float64Array;
}

interface Level {
  readonly part: number;
  /** By regret. */
  readonly branches: readonly Branch[];
}

/** The cheapest choice that keeps the bounds, or `start` if it finds no cheaper one. */
export function bestChoice(choices: Choices, start: Choice, prices: readonly number[]): Choice {
  const { bounds } = choices;
  let cheapest = choices.slackOf(start).every((left) => left >= 0) ? choices.costOf(start) : Infinity;
  const { floor, levels: all } = promisingLevels(choices, prices, cheapest);
  const levels = feasibleLevels(all, bounds);
  if (!levels) return start;
  // The parts that hardly care come last, where the search changes its mind most often.
  const firmness = ({ branches }: Level): number => branches[1]?.regret ?? Number.MAX_VALUE;
  levels.sort((a, b) => firmness(b) - firmness(a));
  // From each depth on: the least that the levels cost, and what they leave of the bounds at best.
  const [leastCost, room] = [[0], [bounds]];
  for (const level of levels.toReversed()) {
    const least = leastEffects(level);
    leastCost.unshift(leastCost[0] + level.branches.reduce((low, { cost }) => Math.min(low, cost), Infinity));
    room.unshift(room[0].map((left, j) => left - least[j]));
  }

  const [best, trial] = [start.slice(), start.slice()];
  const used = room.map(() => new Float64Array(bounds.length));
  let nodesLeft = Math.min(MOST_NODES, MOST_EFFECTS / bounds.length);
  const descend = (depth: number, cost: number, regret: number): void => {
    if (depth === levels.length) {
      best.set(trial);
      cheapest = cost;
      return;
    }
    const { part, branches } = levels[depth];
    for (const branch of branches) {
      if (floor + regret + branch.regret >= cheapest || nodesLeft-- < 0) return;
      if (cost + branch.cost + leastCost[depth + 1] >= cheapest) continue;
      if (!addsWithin(used[depth], branch.effects, used[depth + 1], room[depth + 1])) continue;
      trial[part] = branch.option;
      descend(depth + 1, cost + branch.cost, regret + branch.regret);
    }
  };
  descend(0, 0, 0);
  return best;
}

/** Puts `before` plus `effects` into `after`, unless that passes `room`. */
function addsWithin(before: Float64Array, effects: Float64Array, after: Float64Array, room: Float64Array): boolean {
  for (let j = 0; j < room.length; j++) {
    after[j] = before[j] + effects[j];
    if (after[j] > room[j]) return false;
  }
  return true;
}

/** For each part, the options with which a choice could cost less than `cheapest`. */
function promisingLevels(
  choices: Choices,
  prices: readonly number[],
  cheapest: number,
): { floor: number; levels: Level[] } {
  const { parts, bounds } = choices;
  const priced = choices.pricedWeights(prices);
  const totals = parts.map(({ costs, starts, traits }, p) =>
    costs.map((cost, option) => cost + weighed(priced, TRAITS * p, traits, starts[option])),
  );
  const leastTotals = totals.map((own) => own.reduce((a, b) => Math.min(a, b)));
  const floor = leastTotals.reduce((a, b) => a + b) - prices.reduce((sum, price, j) => sum + price * bounds[j], 0);
  const levels = parts.map(({ costs }, part) => {
    const branches: Branch[] = [];
    for (let option = 0; option < costs.length; option++) {
      const regret = totals[part][option] - leastTotals[part];
      if (floor + regret >= cheapest) continue;
      const effects = bounds.map((_, j) => choices.effect(j, part, option));
      branches.push({ option, cost: costs[option], regret, effects });
    }
    return { part, branches: branches.sort((a, b) => a.regret - b.regret) };
  });
  return { floor, levels };
}

/** Without the options that break a bound whatever the other parts do. Undefined if that leaves a part with none. */
function feasibleLevels(levels: readonly Level[], bounds: Float64Array): Level[] | undefined {
  const isEmpty = ({ branches }: Level): boolean => branches.length === 0;
  if (levels.some(isEmpty)) return undefined;
  const least = levels.map(leastEffects);
  const spare = bounds.map((bound, j) => least.reduce((left, own) => left - own[j], bound));
  const feasible = levels.map(({ part, branches }, i) => ({
    part,
    branches: branches.filter(({ effects }) => effects.every((effect, j) => effect - least[i][j] <= spare[j])),
  }));
  return feasible.some(isEmpty) ? undefined : feasible;
}

function leastEffects({ branches }: Level): Float64Array {
  const least = branches[0].effects.slice();
  for (const { effects } of branches) for (let j = 0; j < least.length; j++) least[j] = Math.min(least[j], effects[j]);
  return least;
}

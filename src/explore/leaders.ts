import type { Goals } from "../pipeline/goals.js";
import type { SolvedDesign } from "./design.js";
import { ascending, dominates, type Score, scoreOf } from "./score.js";

interface Entry extends Score {
  readonly design: SolvedDesign;
}

/** Of two that score the same, the earlier wins, so that the order in which designs finish does not matter. */
function beats(a: Entry, b: Entry): boolean {
  if (dominates(a, b)) return true;
  return a.design.index < b.design.index && a.violation === b.violation && a.costs.every((c, k) => c === b.costs[k]);
}

function byCosts(a: Entry, b: Entry): number {
  const k = a.costs.findIndex((cost, i) => cost !== b.costs[i]);
  return k < 0 ? 0 : ascending(a.costs[k], b.costs[k]);
}

/** The designs that no other has beaten so far. */
export class Leaders {
  private entries: Entry[] = [];
  private chosen: SolvedDesign | undefined;

  constructor(private readonly goals: Goals) {}

  add(design: SolvedDesign): void {
    const entry = { ...scoreOf(this.goals, design.metrics), design };
    if (this.entries.some((other) => beats(other, entry))) return;
    this.entries = [...this.entries.filter((other) => !beats(entry, other)), entry].sort(byCosts);
    this.chosen = undefined;
  }

  /** Those within the limits, the best in the first objective first. */
  get front(): SolvedDesign[] {
    return this.entries.filter(({ violation }) => violation === 0).map(({ design }) => design);
  }

  /** The one nearest to the best of every objective, with each measured by its range among the leaders. */
  get best(): SolvedDesign | undefined {
    const { entries } = this;
    if (this.chosen || entries.length === 0) return this.chosen;
    const distances = entries.map(() => 0);
    for (const k of entries[0].costs.keys()) {
      const least = entries.reduce((found, { costs }) => Math.min(found, costs[k]), Infinity);
      const range = entries.reduce((found, { costs }) => Math.max(found, costs[k] - least), 0) || 1;
      for (const [i, { costs }] of entries.entries()) distances[i] += ((costs[k] - least) / range) ** 2;
    }
    this.chosen = entries[distances.reduce((best, distance, i) => (distance < distances[best] ? i : best), 0)].design;
    return this.chosen;
  }
}

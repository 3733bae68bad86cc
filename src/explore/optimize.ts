import { KingpostError, type Warning } from "../core/errors.js";
import { plural } from "../core/wording.js";
import type { Definition } from "../pipeline/define.js";
import type { ParameterSet, ParameterValues } from "../pipeline/parameters.js";
import { object } from "../schema/containers.js";
import { integer } from "../schema/scalars.js";
import { TO_INTERNAL } from "../units/quantities.js";
import { cmaEs } from "./cma-es.js";
import type { Design, SolvedDesign } from "./design.js";
import { nsga2 } from "./nsga2.js";
import { Random } from "./random.js";
import { grid } from "./sampling.js";
import { objectivesOf, type Strategy, scoreOf } from "./score.js";
import { clamp } from "./space.js";
import { DEFAULT_SEED, designCount, keyOf, SEARCH_FIELDS, type SearchOptions, Study } from "./study.js";

export interface OptimizeOptions<P extends ParameterSet = ParameterSet, Metric extends string = string>
  extends SearchOptions<P, Metric> {
  /** The most designs to evaluate. */
  readonly evaluations?: number;
  /** Designs in a generation, which is also how many can be evaluated at once. */
  readonly population?: number;
}

export interface Optimization<P extends ParameterSet = ParameterSet, Metric extends string = string> {
  /** For several objectives, the most balanced of the front. If that is empty, the one that breaks the limits least. */
  readonly best: SolvedDesign<P, Metric>;
  /** The designs within the limits that no other betters in one objective without a loss in another. */
  readonly front: readonly SolvedDesign<P, Metric>[];
  readonly evaluations: number;
  /** All that were evaluated, in the order of their indices. */
  readonly designs: readonly Design<P, Metric>[];
  readonly warnings: readonly Warning[];
}

export const DEFAULT_EVALUATIONS = 1000;
export const populationSize = integer({ min: 4, max: 1000 });
const optimizeOptions = object({}, { evaluations: designCount, population: populationSize, ...SEARCH_FIELDS });

/** When this many designs have failed and none has not, the fault is the definition's. */
const HOPELESS = 200;
/** After this many generations in a row without a new design, a discrete space is used up as far as the search goes. */
const MOST_BARREN = 200;

/** Tells a strategy what it knows already at no cost, so that no design is evaluated twice. */
async function follow(strategy: Strategy, study: Study): Promise<void> {
  const indices = new Map<string, number>();
  let points = strategy.next().value;
  for (let barren = 0; barren < MOST_BARREN; ) {
    const fresh: ParameterValues[] = [];
    const asked = points.map((point) => {
      const values = study.space.valuesAt(point);
      const key = keyOf(values);
      if (!indices.has(key)) {
        indices.set(key, indices.size);
        fresh.push(values);
      }
      return indices.get(key) as number;
    });
    await study.evaluate(fresh.slice(0, study.total - study.designs.length));
    const { finished, failed } = study.status;
    if (finished === study.total || (failed === finished && failed >= HOPELESS)) return;
    barren = fresh.length > 0 ? 0 : barren + 1;
    points = strategy.next(asked.map((index) => scoreOf(study.goals, study.designs[index].metrics))).value;
  }
}

/** Looks for the designs that meet a definition's goals best: by CMA-ES for one objective, by NSGA-II for several. */
export async function optimize<P extends ParameterSet, Metric extends string>(
  definition: Definition<P, Metric>,
  options: NoInfer<OptimizeOptions<P, Metric>> = {},
): Promise<Optimization<P, Metric>> {
  const settings = optimizeOptions.read(options, TO_INTERNAL.SI);
  const { evaluations = DEFAULT_EVALUATIONS, population, seed = DEFAULT_SEED } = settings;
  const study = new Study(definition as Definition, options as SearchOptions);
  const { space, goals } = study;
  const objectives = objectivesOf(goals).length;
  if (objectives === 0) {
    const reason = 'there is nothing to optimise. Name a metric, as in goals: { minimize: ["mass"] }.';
    throw new KingpostError("invalid", reason, "goals");
  }
  const random = new Random(seed);
  study.total = Math.min(evaluations, space.size);
  if (space.size <= evaluations) {
    await study.evaluate(grid(space.axes, space.size).map((point) => space.valuesAt(point)));
  } else if (objectives === 1) {
    await follow(cmaEs(space.axes, random, population), study);
  } else {
    const size = population ?? clamp(Math.round(Math.sqrt(evaluations) / 2), 16, 100);
    await follow(nsga2(space.axes, random, size), study);
  }
  const { designs, status, warnings } = study;
  const { best, front } = status;
  if (!best) throw allFailed(designs);
  return { best, front, evaluations: designs.length, designs, warnings } as Optimization as Optimization<P, Metric>;
}

export function allFailed(designs: readonly Design[]): KingpostError {
  const reason = `Every design failed, of ${plural(designs.length, "evaluation")}. The first: ${designs[0].error}`;
  return new KingpostError("no-convergence", reason);
}

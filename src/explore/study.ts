// What a sweep and an optimisation share: handing designs to an evaluator, and keeping count.
import { at, KingpostError, type Warning, warning } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import type { Monitoring } from "../core/task.js";
import { grouped, plural } from "../core/wording.js";
import type { AssembleOptions } from "../model/assemble.js";
import { type Definition, define } from "../pipeline/define.js";
import { brokenLimits, type Goals } from "../pipeline/goals.js";
import type { ParameterSet, ParameterSettings, ParameterValues } from "../pipeline/parameters.js";
import { isObject, record } from "../schema/containers.js";
import { integer, number } from "../schema/scalars.js";
import { type Schema, unexpected } from "../schema/schema.js";
import { TO_INTERNAL } from "../units/quantities.js";
import {
  type Design,
  type Evaluator,
  failure,
  isSolved,
  type Outcome,
  outcomeOf,
  type SolvedDesign,
} from "./design.js";
import { Leaders } from "./leaders.js";
import { objectivesOf } from "./score.js";
import { DesignSpace } from "./space.js";

export interface SearchStatus<P extends ParameterSet = ParameterSet, Metric extends string = string> {
  /** With those that failed, and those of `resume`. */
  readonly finished: number;
  readonly failed: number;
  /** An optimisation may end before it. */
  readonly total: number;
  /** Only where the goals have an objective. While `front` is empty, it is the one that breaks the limits least. */
  readonly best: SolvedDesign<P, Metric> | undefined;
  /** The designs within the limits that no other betters in one objective without a loss in another. */
  readonly front: readonly SolvedDesign<P, Metric>[];
}

export interface SearchOptions<P extends ParameterSet = ParameterSet, Metric extends string = string>
  extends AssembleOptions,
    Pick<Monitoring, "signal"> {
  readonly seed?: number;
  /** Parameters that keep these values. */
  readonly set?: ParameterSettings<P>;
  /** In place of evaluating the designs in this thread, one after another. */
  readonly evaluator?: Evaluator<P>;
  /** Designs that the same search has finished before. They are not evaluated or told of again. */
  readonly resume?: readonly Design<P, Metric>[];
  readonly onDesign?: (design: Design<P, Metric>, status: SearchStatus<P, Metric>) => void;
}

export const DEFAULT_SEED = 1;
export const designCount = integer({ min: 1, max: LIMITS.designs });

function checked(expects: string, isSolved: (value: unknown) => boolean): Schema<unknown> {
  const read = (value: unknown): unknown => {
    if (isSolved(value)) return value;
    throw unexpected(value, expects);
  };
  return { expects, read, json: () => ({}) };
}

function isEvaluator(value: unknown): boolean {
  const { evaluate, concurrency = 1 } = isObject(value) ? value : ({} as Record<string, unknown>);
  return typeof evaluate === "function" && Number.isInteger(concurrency) && Number(concurrency) >= 1;
}

export const SEARCH_FIELDS = {
  seed: integer({ min: 0, max: Number.MAX_SAFE_INTEGER }),
  set: checked("values by name, such as { rise: 6 }", isObject),
  evaluator: checked("an object with the function evaluate, and a concurrency of 1 or more", isEvaluator),
  resume: checked("a list of designs", (value) => Array.isArray(value) && value.every(isObject)),
  onDesign: checked("a function", (value) => typeof value === "function"),
  signal: checked("an AbortSignal", isObject),
  directory: checked("a path", (value) => typeof value === "string"),
  files: checked("the contents of files by name", isObject),
};

const TURN_MS = 50;
const metricsSchema = record(number());

export class Study {
  readonly space: DesignSpace;
  readonly goals: Goals;
  /** By index, so it has holes while designs are under way. */
  readonly designs: Design[] = [];
  total = 0;
  private readonly evaluator: Evaluator;
  private readonly leaders: Leaders | undefined;
  private readonly earlier: ReadonlyMap<number, Design>;
  private finished = 0;
  private failed = 0;
  private turnStart = performance.now();

  constructor(
    given: Definition,
    private readonly options: SearchOptions,
  ) {
    const definition = define(given);
    const { directory, files, set, resume = [] } = options;
    this.space = new DesignSpace(definition.parameters, set);
    this.goals = definition.goals ?? {};
    this.leaders = objectivesOf(this.goals).length > 0 ? new Leaders(this.goals) : undefined;
    this.earlier = new Map(resume.map((design) => [design.index, design]));
    this.evaluator = options.evaluator ?? { evaluate: (values) => outcomeOf(definition, values, { directory, files }) };
  }

  get status(): SearchStatus {
    const { finished, failed, total, leaders } = this;
    return { finished, failed, total, best: leaders?.best, front: leaders?.front ?? [] };
  }

  get warnings(): Warning[] {
    const { finished, failed, best, front } = this.status;
    const first = this.designs.find((design) => !isSolved(design));
    const failures = `${grouped(failed)} of ${plural(finished, "design")} failed. The first: ${first?.error}`;
    const breach = "no design keeps them all, so the best is the one nearest to them. Widen the ranges or the limits.";
    return [
      ...this.space.warnings,
      ...(first ? [warning("failed", failures)] : []),
      ...(best && front.length === 0 ? [warning("goal", breach, "goals.limits")] : []),
    ];
  }

  /** Adds these designs, and waits until all have finished. Equal ones are evaluated once. */
  async evaluate(batch: readonly ParameterValues[]): Promise<void> {
    const first = this.designs.length;
    this.designs.length += batch.length;
    const outcomes = new Map<string, Promise<Outcome>>();
    const open: number[] = [];
    for (const [i, parameters] of batch.entries()) {
      const design = this.earlier.get(first + i);
      if (!design) open.push(i);
      else outcomes.set(keyOf(parameters), Promise.resolve(this.recalled(design, parameters)));
    }
    let [next, isOver] = [0, false];
    const work = async (): Promise<void> => {
      while (next < open.length && !isOver) {
        const i = open[next++];
        const [index, parameters, key] = [first + i, batch[i], keyOf(batch[i])];
        if (!outcomes.has(key)) outcomes.set(key, this.evaluator.evaluate({ ...parameters }, index));
        const outcome = await outcomes.get(key);
        if (isOver) return;
        const design = this.record(index, parameters, outcome as Outcome);
        this.options.onDesign?.(design, this.status);
        await this.takeTurn();
      }
    };
    await this.takeTurn();
    let watch: ReturnType<typeof setInterval> | undefined;
    try {
      // A design may take minutes, and a signal need not have events.
      const aborted = new Promise<void>((resolve) => {
        if (this.options.signal) watch = setInterval(() => this.options.signal?.aborted && resolve(), TURN_MS);
      });
      const lanes = Math.min(this.evaluator.concurrency ?? 1, open.length);
      await Promise.race([Promise.all(Array.from({ length: lanes }, work)), aborted]);
      this.checkSignal();
    } finally {
      isOver = true;
      clearInterval(watch);
    }
  }

  private recalled(design: Design, parameters: ParameterValues): Outcome {
    if (isObject(design.parameters) && isSameDesign(design.parameters, parameters)) {
      return this.record(design.index, parameters, design);
    }
    const reason = `design ${design.index} is from another search. Give the definition and the settings that it had.`;
    throw new KingpostError("invalid", reason, "resume");
  }

  private record(index: number, parameters: ParameterValues, outcome: Outcome): Design {
    const design = { index, parameters, ...this.checkedOutcome(outcome) };
    this.designs[index] = design;
    this.finished++;
    if (isSolved(design)) this.leaders?.add(design);
    else this.failed++;
    return design;
  }

  /** An evaluator may be the user's own, and a NaN from it would upset every comparison. */
  private checkedOutcome(outcome: Outcome | undefined): Outcome {
    if (outcome?.error !== undefined) return { error: String(outcome.error) };
    try {
      const metrics = at("metrics", () => metricsSchema.read(outcome?.metrics, TO_INTERNAL.SI));
      brokenLimits(this.goals, metrics);
      return { metrics };
    } catch (error) {
      return failure(error);
    }
  }

  /** Lets timers and messages in now and then, which promises alone never do. */
  private async takeTurn(): Promise<void> {
    if (performance.now() - this.turnStart > TURN_MS) {
      this.turnStart = performance.now();
      await new Promise((resolve) => setTimeout(resolve));
    }
    this.checkSignal();
  }

  private checkSignal(): void {
    if (this.options.signal?.aborted) throw new KingpostError("cancelled", "The search was cancelled.");
  }
}

function isSameDesign(a: ParameterValues, b: ParameterValues): boolean {
  return Object.keys({ ...a, ...b }).every((name) => a[name] === b[name]);
}

/** The same for equal designs. */
export function keyOf(parameters: ParameterValues): string {
  return JSON.stringify(Object.values(parameters));
}

import { unknownCount } from "../analysis/dofs/unknowns.js";
import { KingpostError, type Warning, warning, within } from "../core/errors.js";
import { asPart, finishInTurns, type Monitoring, type Task } from "../core/task.js";
import type { Vec3 } from "../geometry/vector.js";
import { type AssembleOptions, assemble } from "../model/assemble.js";
import { FORMAT_VERSION } from "../model/document.js";
import type { Model } from "../model/model.js";
import { nodePositions } from "../results/nodes.js";
import { object } from "../schema/containers.js";
import { boolean } from "../schema/scalars.js";
import { TO_INTERNAL, type UnitSystem } from "../units/quantities.js";
import { checkedSteps, type ModelDocument } from "./document.js";
import { type DoneStep, runStep, type Step, type StepReport } from "./steps/table.js";

export interface RunOptions extends AssembleOptions, Monitoring {
  /** Leave out all that is given by node, element or face. It is then never computed. */
  readonly summary?: boolean;
}

const runOptions = object({}, { summary: boolean });

export interface ResultsDocument {
  readonly kingpost: typeof FORMAT_VERSION;
  readonly units: UnitSystem;
  /** Only of a definition: the values that it was given, and the numbers by which it is judged. */
  readonly parameters?: Readonly<Record<string, string | number | boolean>>;
  readonly metrics?: Readonly<Record<string, number>>;
  /** As assembled. `dofs` counts the free degrees of freedom. */
  readonly model: { readonly nodes?: Vec3[]; readonly dofs: number; readonly mass: number; readonly cog: Vec3 };
  readonly warnings: Warning[];
  readonly steps: StepReport[];
}

/** Assembles a document and runs its steps. Long ones pause now and then, so a timer or an event can abort `signal`. */
export async function run(document: ModelDocument, options: RunOptions = {}): Promise<ResultsDocument> {
  const { onProgress, signal, ...own } = options;
  return (await finishInTurns(runDocument(document, own), { onProgress, signal })).results;
}

/** All that a run has found, for whoever draws or reports it. */
export interface Run {
  /** As assembled. */
  readonly model: Model;
  readonly steps: readonly DoneStep[];
  readonly results: ResultsDocument;
}

export function* runDocument(document: ModelDocument, options: Omit<RunOptions, keyof Monitoring>): Task<Run> {
  const { directory, files, ...own } = options;
  const { summary = false } = runOptions.read(own, TO_INTERNAL.SI);
  const steps = checkedSteps(document);
  const assembled = assemble(document, { directory, files });
  const warnings = new Map(
    [...assembled.warnings, ...idleInput(assembled, steps)].map((warning) => [warning.message, warning]),
  );
  const done: DoneStep[] = [];
  let model = assembled;
  for (const [index, step] of steps.entries()) {
    const isOfAnOption = (path = ""): boolean => Object.hasOwn(step, path.split(/[.[]/)[0]);
    try {
      const outcome = yield* asPart(runStep(model, step, { summary }), index, steps.length, step.run);
      model = outcome.result.model;
      done.push(outcome);
      for (const found of outcome.result.warnings) {
        const placed = isOfAnOption(found.path)
          ? { ...found, message: `steps[${index}].${found.message}`, path: `steps[${index}].${found.path}` }
          : found;
        warnings.set(placed.message, placed);
      }
    } catch (error) {
      throw error instanceof KingpostError && isOfAnOption(error.path) ? within(error, "steps", index) : error;
    }
  }
  return runOf(assembled, done, [...warnings.values()], summary);
}

function runOf(model: Model, steps: readonly DoneStep[], warnings: Warning[], summary: boolean): Run {
  const { units, mass, cog } = model;
  const dofs = unknownCount(model);
  const figures = summary ? { dofs, mass, cog } : { nodes: nodePositions(model), dofs, mass, cog };
  const reports = steps.map(({ report }) => report);
  return { model, steps, results: { kingpost: FORMAT_VERSION, units, model: figures, warnings, steps: reports } };
}

/** A run of no steps. */
export function unsolvedRun(model: Model): Run {
  return runOf(model, [], [...model.warnings], true);
}

/** Imperfections act only through normal forces, which first order leaves out. */
function idleInput({ loads, nII }: Model, steps: readonly Step[]): Warning[] {
  const index = loads.findIndex((load) => load.type === "imperfection");
  if (index < 0 || nII || steps.some(({ run }) => /SecondOrder|LargeDeformation/.test(run))) return [];
  return [
    warning(
      "unused",
      'an imperfection has no effect in first order. Add the step "analyzeSecondOrder".',
      `loads[${index}]`,
    ),
  ];
}

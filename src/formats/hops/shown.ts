// Which of a run's results a component shows, and how its elements are arranged in trees.
import type { Response } from "../../analysis/response.js";
import { KingpostError } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { grouped, quote, suggestion } from "../../core/wording.js";
import type { Utilization } from "../../design/utilization.js";
import { readPlain } from "../../geometry/plain.js";
import { type Model, SHELL } from "../../model/model.js";
import type { Run } from "../../pipeline/run.js";
import type { DoneStep } from "../../pipeline/steps/table.js";
import { evenlySpaced, samplesField } from "../../results/members.js";
import { analysisOfStep, checkOf, isCheck } from "../../view/findings.js";
import { itemInlet, optionalInlet, type ValuesOf } from "./component.js";
import { INTEGER, NUMBER, TEXT } from "./kinds.js";
import { itemsOf, type Tree } from "./trees.js";

export const VIEW_INLETS = {
  Case: optionalInlet(TEXT, 'The case, combination or mode ("mode 1") to show; the first if left out.'),
  Scale: itemInlet(NUMBER, 1, "The factor on displacements in Nodes, DeformedLines and DeformedMeshes."),
  Samples: itemInlet(INTEGER, 5, "Evenly spaced places along each element.", { min: 2, max: LIMITS.samples }),
};

export interface Layout {
  /** For each line or curve, its elements from start to end. */
  readonly lines: Tree<readonly number[]>;
  /** For each mesh, its element. */
  readonly meshes: Tree<number>;
}

export interface Shown extends Layout {
  readonly run: Run;
  readonly response: Response;
  /** A mode has a shape, but no forces. */
  readonly isMode: boolean;
  /** Over all checked cases. */
  readonly check: Utilization | undefined;
  readonly scale: number;
  /** Of the samples, from 0 to 1. */
  readonly places: readonly number[];
  readonly warnings: readonly string[];
}

/** After the given branches, one for each id among the other active elements. */
function completed({ elements, faces }: Model, given: Layout): Layout {
  const taken = new Set([...itemsOf(given.lines).flat(), ...itemsOf(given.meshes)]);
  const [lines, meshes] = [new Map<string, number[]>(), new Map<string, number[]>()];
  for (let e = 0; e < elements.count; e++) {
    const isShell = elements.type[e] === SHELL;
    const isActive = isShell
      ? faces.active.subarray(elements.firstFace[e], elements.firstFace[e + 1]).includes(1)
      : elements.active[e];
    if (taken.has(e) || !isActive) continue;
    const byId = isShell ? meshes : lines;
    if (!byId.get(elements.id[e])?.push(e)) byId.set(elements.id[e], [e]);
  }
  const joined = <T>(tree: Tree<T>, groups: readonly T[][]): Tree<T> => {
    const first = tree.reduce((next, { path }) => Math.max(next, path[0] + 1), 0);
    return [...tree, ...groups.map((items, i) => ({ path: [first + i], items }))];
  };
  return {
    lines: joined(
      given.lines,
      [...lines.values()].map((group) => group.map((e) => [e])),
    ),
    meshes: joined(given.meshes, [...meshes.values()]),
  };
}

function findsModes({ report }: DoneStep): boolean {
  return "from" in report;
}

/** The last step that has solved the case. Where none is named, loads go before modes. */
function stepWith({ steps }: Run, name: string | undefined): DoneStep {
  const casesOf = (done: DoneStep): readonly string[] => analysisOfStep(done).cases;
  const solved = steps.filter((done) => casesOf(done).length > 0);
  if (solved.length === 0) throw new KingpostError("invalid", "none gives a result to show. Add an analysis.", "steps");
  if (name === undefined) return solved.findLast((done) => !findsModes(done)) ?? solved[solved.length - 1];
  const found = solved.findLast((done) => casesOf(done).includes(name));
  if (found) return found;
  const remedy = suggestion(name, [...new Set(solved.flatMap(casesOf))]);
  throw new KingpostError("not-found", `${quote(name)} was not solved. ${remedy}`, "Case");
}

/** By the run's own rules where a step has checked these very elements. What cannot be checked still has its forces. */
function checked({ steps }: Run, shown: DoneStep): { check?: Utilization; doubts: string[] } {
  const isOfShown = (done: DoneStep): boolean => done.result.model.elements === shown.result.model.elements;
  try {
    const check = checkOf(steps.findLast((done) => isCheck(done) && isOfShown(done)) ?? shown);
    return { check, doubts: check.warnings.map(({ message }) => message) };
  } catch (error) {
    if (!(error instanceof KingpostError)) throw error;
    return { doubts: [`There is no utilisation: ${error.message}`] };
  }
}

export function shownOf(
  run: Run,
  view: ValuesOf<typeof VIEW_INLETS>,
  given: Layout = { lines: [], meshes: [] },
): Shown {
  const name = view.Case?.trim() || undefined;
  const done = stepWith(run, name);
  const { responses, cases } = analysisOfStep(done);
  const response = responses.get(name ?? cases[0]) as Response;
  const layout = completed(done.result.model, given);
  const samples = readPlain(samplesField.samples, view.Samples, "Samples");
  const count = samples * itemsOf(layout.lines).flat().length;
  if (count > LIMITS.hops.samples) {
    const reason = `that makes ${grouped(count)} in all, and the limit is ${grouped(LIMITS.hops.samples)}. Give fewer, or fewer lines.`;
    throw new KingpostError("limit", reason, "Samples");
  }
  const isMode = findsModes(done);
  const { check, doubts = [] } = isMode ? {} : checked(run, done);
  const warnings = [...new Set([...run.results.warnings.map(({ message }) => message), ...doubts])];
  return { ...layout, run, response, isMode, check, scale: view.Scale, places: evenlySpaced(samples), warnings };
}

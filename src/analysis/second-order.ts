import { KingpostError, type Warning, warning } from "../core/errors.js";
import { asPart, type Monitoring, perform, type Task } from "../core/task.js";
import { listed, plural, quote, rounded } from "../core/wording.js";
import { Beam } from "../elements/beam/beam.js";
import { casesNamed, findCase } from "../model/cases.js";
import { caseName } from "../model/fields.js";
import { checkUnevenLoads } from "../model/loads/table.js";
import { BEAM, type LoadCase, type Model, type NormalForces } from "../model/model.js";
import { readOptions } from "../model/options.js";
import { withParts } from "../model/shape.js";
import { object } from "../schema/containers.js";
import { boolean, integer, number } from "../schema/scalars.js";
import { described, type Input } from "../schema/schema.js";
import { checkResultSize, plausibilityWarnings } from "./checks.js";
import { nameElements } from "./element-names.js";
import { casesField, joined, type Solved, solveFirstOrder } from "./first-order.js";
import { lowestBucklingFactor } from "./modes/buckling.js";
import { leastForces, noForces, normalForcesOf, relativeChange, withoutTension } from "./normal-forces.js";
import { type Analysis, analysisOf, type LinearResponse } from "./response.js";
import { type LinearSolution, solveLinear } from "./statics/linear.js";
import { isOneSided, OneSided } from "./statics/one-sided.js";

export const secondOrderFields = {
  ...casesField,
  nIIFrom: described(
    '"each": every case finds its own normal forces. "minimum": the least of all cases. Or a case.',
    caseName,
  ),
  tolerance: described("The relative change at which the iteration ends.", number({ above: 0, max: 1 })),
  maxIterations: described("0 keeps the given nII.", integer({ min: 0, max: 10_000 })),
  noTension: described("Lets only compression count, which is on the safe side.", boolean),
};

const secondOrderOptions = object({}, secondOrderFields);
export type SecondOrderOptions = Input<typeof secondOrderOptions>;

export interface SecondOrderAnalysis extends Analysis {
  /** How often the normal forces were renewed, in the case that needed it most. */
  readonly iterations: number;
  readonly converged: boolean;
}

/** Second-order statics. The result's model has each element's least normal force as its `nII`. */
export function analyzeSecondOrder(model: Model, options: SecondOrderOptions & Monitoring = {}): SecondOrderAnalysis {
  return perform(options, (own) => secondOrder(model, own));
}

interface Settings {
  readonly tolerance: number;
  readonly maxIterations: number;
  readonly noTension: boolean;
}

interface Iterated extends Solved {
  readonly nII: NormalForces;
  readonly iterations: number;
  readonly converged: boolean;
}

export function* secondOrder(model: Model, options: SecondOrderOptions = {}): Task<SecondOrderAnalysis> {
  const {
    cases: names,
    nIIFrom = "each",
    tolerance = 1e-7,
    maxIterations = 50,
    noTension = false,
  } = readOptions(secondOrderOptions, options, model);
  const cases = casesNamed(model, names, "cases");
  checkResultSize(model, cases.length);
  checkUnevenLoads(model, cases);
  const settings = { tolerance, maxIterations, noTension };
  const source = nIIFrom === "each" || nIIFrom === "minimum" ? undefined : findCase(model, nIIFrom, "nIIFrom");
  const warnings: Warning[] = [];

  const runs: Iterated[] = [];
  if (maxIterations === 0) {
    if (!model.nII)
      warnings.push(
        warning(
          "unused",
          'With "maxIterations": 0 and no "nII" on any element, the second-order analysis is of first order.',
        ),
      );
    const given = model.nII ?? noForces(model);
    runs.push({
      ...(yield* solveStressed(model, cases, noTension ? withoutTension(model, given) : given)),
      iterations: 0,
      converged: true,
    });
  } else if (source) {
    const found = yield* iterate(model, [source], settings);
    runs.push({ ...found, ...(yield* solveStressed(model, cases, found.nII)) });
  } else {
    const sets = nIIFrom === "each" ? cases.map((loadCase) => [loadCase]) : [cases];
    for (const [index, set] of sets.entries())
      runs.push(yield* asPart(iterate(model, set, settings), index, sets.length));
  }

  const { responses, warnings: ofRuns } = joined(runs);
  const unsettled = runs.filter((run) => !run.converged).flatMap((run) => run.responses.map(({ name }) => quote(name)));
  if (unsettled.length > 0) {
    const reason = `The normal forces of case ${listed(unsettled)} have not settled after ${plural(maxIterations, "iteration")}. Raise "maxIterations", or check how near the load is to buckling.`;
    warnings.push(warning("no-convergence", reason));
  }
  warnings.push(...ofRuns, ...plausibilityWarnings(model, responses), ...varyingForceWarnings(responses));
  const stressed = withParts(model, { nII: runs.map((run) => run.nII).reduce((a, b) => leastForces(model, a, b)) });
  return {
    ...analysisOf(stressed, responses, warnings),
    iterations: Math.max(...runs.map((run) => run.iterations)),
    converged: unsettled.length === 0,
  };
}

/** The cases under the model's own `nII`, or in first order where it has none. */
export function* solveAsStressed(model: Model, cases: readonly LoadCase[]): Task<Solved> {
  return yield* model.nII ? solveStressed(model, cases, model.nII) : solveFirstOrder(model, cases);
}

function* solveStressed(
  model: Model,
  cases: readonly LoadCase[],
  nII: NormalForces,
): Task<Solved & { readonly nII: NormalForces }> {
  const solver = new CaseSolver(model, cases);
  yield* solver.solve(undefined);
  return { ...(yield* solver.solve(nII)), nII };
}

/** Solves with the least normal forces of the cases, until those no longer change. */
function* iterate(
  model: Model,
  cases: readonly LoadCase[],
  { tolerance, maxIterations, noTension }: Settings,
): Task<Iterated> {
  const forcesOf = ({ responses }: Solved): NormalForces => {
    const least = responses.map(normalForcesOf).reduce((a, b) => leastForces(model, a, b));
    return noTension ? withoutTension(model, least) : least;
  };
  const solver = new CaseSolver(model, cases);
  let before = yield* solver.solve(undefined);
  let nII = forcesOf(before);
  for (let iterations = 1; ; iterations++) {
    yield {
      fraction: iterations / (iterations + 3),
      message: `${cases.length === 1 ? `case ${cases[0].name}, ` : ""}iteration ${iterations}`,
    };
    const solved = yield* solver.solve(nII);
    const next = forcesOf(solved);
    // Where the forces are mere rounding, only the displacements settle.
    const converged =
      Math.max(relativeChange(nII.lines, next.lines), relativeChange(nII.faces, next.faces)) <= tolerance ||
      solved.responses.every(
        ({ displacements }, i) => relativeChange(before.responses[i].displacements, displacements) <= tolerance / 10,
      );
    if (converged || iterations >= maxIterations) return { ...solved, nII, iterations, converged };
    [before, nII] = [solved, next];
  }
}

/** Solves some cases again and again. The first time must be in first order, which shows the mechanisms. */
class CaseSolver {
  private readonly oneSided: OneSided | undefined;
  private readonly states: (Uint8Array | undefined)[] = [];
  /** A plane truss stays in its plane, though compression would throw it out: directions that nothing stiffens or loads are held. */
  private readonly held: (readonly number[])[] = [];
  /** Whether first order has carried the loads, and no member can go slack. */
  private isFirm = false;

  constructor(
    private readonly model: Model,
    private readonly cases: readonly LoadCase[],
  ) {
    this.oneSided = isOneSided(model) ? new OneSided(model) : undefined;
  }

  *solve(nII: NormalForces | undefined): Task<Solved> {
    const { model, oneSided } = this;
    const solutions: LinearSolution[] = [];
    for (const [i, set] of (oneSided ? this.cases.map((loadCase) => [loadCase]) : [this.cases]).entries()) {
      // Prestress may stiffen what is a mechanism in first order.
      const options = { nII: nII && this.possible(nII), held: this.held[i], toleratesMechanisms: !nII };
      const settled = oneSided && (yield* oneSided.solve(set[0], options, this.states[i]));
      const solution = settled ?? solveLinear(model, set, { ...options, toleratesMechanisms: !nII || this.isFirm });
      // At a buckling load itself a pivot is zero, as that of a mechanism is.
      const isCritical = this.isFirm && solution.loaded.size > 0;
      if (!solution.isStable || isCritical) throw yield* buckled(solution.responses[0], set);
      this.states[i] = settled?.off;
      if (!nII) {
        this.held[i] = solution.bare.some((row) => solution.loaded.has(row)) ? [] : solution.bare;
        this.isFirm = !oneSided && solution.loaded.size === 0;
      }
      solutions.push(solution);
    }
    return joined(solutions);
  }

  /** A cable cannot be in compression, whatever the iteration before says. */
  private possible(nII: NormalForces): NormalForces {
    const { only } = this.model.elements;
    if (only.size === 0) return nII;
    const lines = nII.lines.slice();
    for (const [e, kind] of only) lines[e] = kind === "tension" ? Math.max(lines[e], 0) : Math.min(lines[e], 0);
    return { ...nII, lines };
  }
}

function* buckled({ model, condition }: LinearResponse, cases: readonly LoadCase[]): Task<KingpostError> {
  const loadFactor = Math.min(yield* lowestBucklingFactor(model, condition.nII as NormalForces, condition.slack), 1);
  const which = cases.length === 1 ? `case ${quote(cases[0].name)}` : "the normal forces that the cases share";
  return new KingpostError(
    "buckled",
    `The structure buckles under ${which}: its buckling factor is ${rounded(loadFactor)}. Reduce the load, or stiffen or brace the structure; the step "bucklingModes" shows where.`,
    undefined,
    { loadFactor },
  );
}

/** Above this, ΔN L² / EI, the mean normal force misses a beam's stiffness by about a per cent. */
const MOST_VARIATION = 0.1;

/** Each beam has one nII, so a heavy load along its axis needs several elements. */
function varyingForceWarnings(responses: readonly LinearResponse[]): Warning[] {
  const coarse = new Set<number>();
  for (const { model, loading, nII } of responses) {
    const beam = new Beam(model);
    for (let e = 0; e < model.elements.count; e++) {
      if (
        model.elements.type[e] !== BEAM ||
        !loading.mayActOn(e) ||
        !beam.moveTo(e).takeLoads(loading) ||
        !beam.isActive
      )
        continue;
      const bending =
        Math.min(beam.planes[0].EI, beam.planes[1].EI) / beam.length ** 2 + Math.max(0, nII?.lines[e] ?? 0);
      if (beam.axialVariation() > MOST_VARIATION * bending) coarse.add(e);
    }
  }
  if (coarse.size === 0) return [];
  return [
    warning(
      "coarse",
      `The normal force varies much along ${nameElements([...coarse])}, and second order uses its mean. Divide such members into several elements.`,
    ),
  ];
}

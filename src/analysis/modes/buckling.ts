import { type Warning, warning } from "../../core/errors.js";
import { asPart, type Monitoring, perform, type Task } from "../../core/task.js";
import { linkTension } from "../../elements/link.js";
import { extent } from "../../geometry/faces.js";
import { findCase } from "../../model/cases.js";
import { caseName } from "../../model/fields.js";
import { BEAM, type Model, type NormalForces, nodeCount } from "../../model/model.js";
import { readOptions } from "../../model/options.js";
import { object } from "../../schema/containers.js";
import { described, type Input } from "../../schema/schema.js";
import { largestTranslation } from "../checks.js";
import { nameElements } from "../element-names.js";
import { largestForce, meanNormalForce, normalForcesOf, scaledForces, withoutTension } from "../normal-forces.js";
import { type Analysis, analysisOf, type LinearResponse, type Response } from "../response.js";
import { stiffestElement } from "../statics/bearings.js";
import { solveLinear } from "../statics/linear.js";
import { isOneSided, largestReaction, OneSided } from "../statics/one-sided.js";
import { BucklingCuts } from "./buckling-cuts.js";
import { type BucklingPairs, solveBuckling } from "./buckling-pairs.js";
import { checkModeCount, divideShape, largestComponent, modeFields, modeResponse, shortfall } from "./modes.js";
import { Subdivision } from "./subdivision.js";

export const bucklingFields = {
  ...modeFields,
  case: described(
    "Its first-order normal forces are scaled. Left out: the model's nII, or else the first case.",
    caseName,
  ),
};

const bucklingOptions = object({}, bucklingFields);
export type BucklingOptions = Input<typeof bucklingOptions>;

/** Its cases are the modes, named "mode 1", "mode 2", …, each with a largest component of 1. */
export interface BucklingAnalysis extends Analysis {
  /** By which the normal forces can be multiplied before the structure buckles; positive and ascending. */
  readonly factors: number[];
}

/** Linear buckling. A member may be one element: it is divided inside wherever it would buckle between its nodes. */
export function bucklingModes(model: Model, options: BucklingOptions & Monitoring = {}): BucklingAnalysis {
  return perform(options, (own) => findBucklingModes(model, own));
}

export function* findBucklingModes(model: Model, options: BucklingOptions): Task<BucklingAnalysis> {
  const { from = 1, count = 1, case: name } = readOptions(bucklingOptions, options, model);
  const needed = from + count - 1;
  // Beams can be divided without end, so only a model without them has a last mode.
  checkModeCount(model, needed, model.elements.type.includes(BEAM) ? undefined : 6 * nodeCount(model));
  const warnings: Warning[] = [];
  let source: LinearResponse | undefined;
  if (name !== undefined || !model.nII) {
    const loadCase = name === undefined ? model.cases[0] : findCase(model, name);
    const solved = isOneSided(model)
      ? yield* asPart(new OneSided(model).solve(loadCase), 0, 10)
      : solveLinear(model, [loadCase]);
    warnings.push(...solved.warnings);
    source = solved.responses[0];
  }
  const forces = source ? normalForcesOf(source) : (model.nII as NormalForces);
  if (!source) warnings.push(...slackWarnings(model, forces));
  if (!hasCompression(model, forces, source)) {
    const reason =
      "Nothing is in compression, so the structure does not buckle. Check the case and the direction of its loads.";
    return { ...analysisOf(model, [], [...warnings, warning("fewer-modes", reason)]), factors: [] };
  }

  const found = yield* findBuckling(source?.model ?? model, forces, source?.condition.slack, needed, source);
  const greatest = greatestTrueFactor(model, forces);
  const factors = found.factors.filter((factor) => factor < greatest);
  const responses = factors
    .slice(from - 1)
    .map((_, i) => responseOf(model, found, found.shapes[from - 1 + i], from + i));
  warnings.push(...shortfall("buckling mode", factors.length, needed));
  return { ...analysisOf(model, responses, warnings), factors: factors.slice(from - 1) };
}

/** Forces on links that cannot tip leave only rounding in the members, and so factors that would crush those many times over. */
function greatestTrueFactor(model: Model, { links }: NormalForces): number {
  if (!links) return Number.POSITIVE_INFINITY;
  return (
    (stiffestElement(model)[0] * extent(model.nodes)) / (ROUNDING * largestForce(links)) || Number.POSITIVE_INFINITY
  );
}

/** `nII` mixes cases, and so cannot tell which members are slack. */
function slackWarnings({ elements }: Model, { lines }: NormalForces): Warning[] {
  const idle = [...elements.only.keys()].filter((e) => elements.active[e] && lines[e] === 0);
  if (idle.length === 0) return [];
  const reason = `${nameElements(idle)} may be slack, but nII counts them as stiff, so the factors may be too high. Name a "case".`;
  return [warning("slack", reason)];
}

export function* lowestBucklingFactor(model: Model, forces: NormalForces, slack: Uint8Array | undefined): Task<number> {
  return (yield* findBuckling(model, forces, slack, 1)).factors[0] ?? 1;
}

/** Compression below this share of the other forces is rounding. */
const ROUNDING = 1e-9;

function hasCompression(model: Model, forces: NormalForces, source: LinearResponse | undefined): boolean {
  const largest = ({ lines, faces }: NormalForces): number => Math.max(largestForce(lines), largestForce(faces));
  const least = ROUNDING * Math.max(largest(forces), source ? forceScaleOf(source) : 0);
  if (largest(withoutTension(model, forces)) > least || linkTension(model, forces.links) < -least * extent(model.nodes))
    return true;
  // A beam held at both ends has no mean force under a load along it.
  const varies = (e: number): boolean =>
    source !== undefined && source.model.elements.type[e] === BEAM && source.loading.mayActOn(e);
  return [...forces.lines.keys()].some(
    (e) => varies(e) && [0, 1].some((t) => (source as LinearResponse).member(e).forcesAt(t)[0] < -least),
  );
}

/** A strain or a settlement that nothing resists gives no reactions, but leaves the rounding of what it has moved. */
function forceScaleOf(response: LinearResponse): number {
  const { model, loading, displacements } = response;
  const isImposed = loading.strain !== undefined || loading.prescribed.size > 0;
  const toHold = isImposed ? stiffestElement(model)[0] * largestTranslation(displacements).size : 0;
  return Math.max(largestReaction(response), 1e-3 * toHold);
}

interface Buckling extends BucklingPairs {
  readonly subdivision: Subdivision;
  readonly forces: NormalForces;
  readonly slack: Uint8Array | undefined;
}

/** Tries the beams as they are; where that proves too coarse, cuts them as finely as the first answer demands. */
function* findBuckling(
  model: Model,
  forces: NormalForces,
  slack: Uint8Array | undefined,
  count: number,
  source?: LinearResponse,
): Task<Buckling> {
  const cuts = new BucklingCuts(model, forces, source);
  const whole = yield* asPart(
    solveBuckling(model, forces, slack, count, (factor) => cuts.slenderness(factor)),
    0,
    2,
  );
  const highest = Math.min(whole.factors[count - 1] ?? Number.POSITIVE_INFINITY, cuts.upperBound(count));
  const reach = Number.isFinite(highest) ? highest : (whole.factors.at(-1) ?? 0);
  const needsCuts =
    !whole.isAccurate || highest < (whole.factors[count - 1] ?? Number.POSITIVE_INFINITY) || cuts.varies(reach);
  const subdivision = new Subdivision(model, needsCuts ? cuts.at(reach) : new Map());
  if (subdivision.model === model) return { ...whole, subdivision, forces, slack };

  const { pieces } = subdivision;
  const lines = Float64Array.from(pieces, ({ element, from, to }) =>
    source && to - from < 1 && source.loading.mayActOn(element)
      ? meanNormalForce(source.member(element), from, to)
      : forces.lines[element],
  );
  const fine = {
    forces: { ...forces, lines },
    slack: slack && Uint8Array.from(pieces, ({ element }) => slack[element]),
  };
  return {
    ...(yield* asPart(solveBuckling(subdivision.model, fine.forces, fine.slack, count), 1, 2)),
    subdivision,
    ...fine,
  };
}

/** Nodes that move less than this share of the points between them stand still. */
const STILL = 1e-4;

function responseOf(
  model: Model,
  { subdivision, forces, slack, factors }: Buckling,
  shape: Float64Array,
  number: number,
): Response {
  const size = 2 * model.nodes.length;
  const [atNodes, anywhere] = [largestComponent(model, shape, size), largestComponent(model, shape)];
  const nodesMove = Math.abs(atNodes) > STILL * Math.abs(anywhere);
  divideShape(shape, nodesMove ? atNodes : anywhere);
  const fine = modeResponse(subdivision.model, number, shape, {
    nII: scaledForces(forces, factors[number - 1]),
    slack,
  });
  if (subdivision.model.nodes === model.nodes) return fine;
  const { name, loading, reactions } = modeResponse(model, number, shape);
  return {
    name,
    model,
    loading,
    reactions,
    nII: undefined,
    energy: undefined,
    displacements: shape.subarray(0, size),
    isLarge: false,
    hasOwnShapes: true,
    member: (element) => subdivision.member(element, (piece) => fine.member(piece)),
    triangle: (index) => fine.triangle(index),
  };
}

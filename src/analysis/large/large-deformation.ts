import { KingpostError, type Warning, warning } from "../../core/errors.js";
import { type Monitoring, perform, type Task } from "../../core/task.js";
import { elementGroups } from "../../elements/table.js";
import { findCase } from "../../model/cases.js";
import { caseName } from "../../model/fields.js";
import type { Model } from "../../model/model.js";
import { readOptions } from "../../model/options.js";
import { object } from "../../schema/containers.js";
import { integer, oneOf, POSITIVE, quantity } from "../../schema/scalars.js";
import { described, type Input } from "../../schema/schema.js";
import { FROM_INTERNAL } from "../../units/quantities.js";
import { checkResultSize, largestTranslation } from "../checks.js";
import { modelInPose } from "../deform.js";
import { Unknowns } from "../dofs/unknowns.js";
import { type Analysis, analysisOf } from "../response.js";
import { looseJointWarnings } from "../statics/mechanisms.js";
import { checkLoadsAreCarried, nodalLoadsOf } from "../statics/nodal-loads.js";
import { followArc } from "./arc-length.js";
import { followDisplacement } from "./form-finding.js";
import { followIncrements, incrementalResponse } from "./incremental.js";
import { checkLinksCanTurn } from "./links.js";
import { followLoad, type Goal } from "./load-steps.js";
import { MovingResponse } from "./response.js";
import { MovingStructure, type State } from "./structure.js";
import { endWarnings, followerWarnings, jumpWarnings } from "./warnings.js";

const METHODS = ["newton", "arcLength", "incremental"] as const;
type Method = (typeof METHODS)[number];

export const largeDeformationFields = {
  case: described("The first if left out.", caseName),
  increments: described(
    "Steps up to the full load or displacement; they are cut where need be.",
    integer({ min: 1, max: 10_000 }),
  ),
  method: oneOf(...METHODS),
  maxDisplacement: described(
    "For form finding: the load is scaled until a node has moved this far.",
    quantity("length", POSITIVE),
  ),
};

const largeDeformationOptions = object({}, largeDeformationFields);
export type LargeDeformationOptions = Input<typeof largeDeformationOptions>;

export interface PathPoint {
  readonly loadFactor: number;
  readonly maxDisplacement: number;
}

/** Its `model` has the found shape, free of stress. Displacements count from the shape before. */
export interface LargeDeformationAnalysis extends Analysis {
  /** The one that was used. */
  readonly method: Method;
  /** Each equilibrium on the way. */
  readonly path: PathPoint[];
  /** The analysis as it stood at one point of the path; a negative index counts from the end. */
  at(index: number): Analysis;
}

/** Geometrically nonlinear statics of one case, and form finding. */
export function analyzeLargeDeformation(
  model: Model,
  options: LargeDeformationOptions & Monitoring = {},
): LargeDeformationAnalysis {
  return perform(options, (own) => largeDeformation(model, own));
}

export function* largeDeformation(model: Model, options: LargeDeformationOptions): Task<LargeDeformationAnalysis> {
  const {
    case: name,
    increments = 10,
    method: asked = "newton",
    maxDisplacement,
  } = readOptions(largeDeformationOptions, options, model);
  const loadCase = name === undefined ? model.cases[0] : findCase(model, name);
  checkResultSize(model, increments, "increment");
  checkLinksCanTurn(model);
  const groups = elementGroups(model);
  const unknowns = new Unknowns(model, groups);
  checkLoadsAreCarried(unknowns, nodalLoadsOf(model, groups, [loadCase])[0].forces, loadCase.name);

  const structure = new MovingStructure(model, loadCase);
  const warnings = [...looseJointWarnings(model), ...followerWarnings(unknowns, loadCase)];
  const { method, states } = yield* findPath(model, structure, asked, { increments, maxDisplacement }, warnings);
  const last = states[states.length - 1];
  if (method === "newton" && !maxDisplacement) warnings.push(...jumpWarnings(structure, states));
  if (method !== "incremental") warnings.push(...endWarnings(structure, last));

  function* analysisAt(state: State): Task<Analysis> {
    const shape = modelInPose(model, state.pose);
    const found =
      method === "incremental"
        ? yield* incrementalResponse(model, shape, loadCase, state)
        : { response: new MovingResponse(model, structure, state), warnings: [] };
    return analysisOf(shape, [found.response], state === last ? [...warnings, ...found.warnings] : []);
  }
  const { length } = FROM_INTERNAL[model.units];
  return {
    ...(yield* analysisAt(last)),
    method,
    path: states.map(({ loadFactor, pose }) => ({
      loadFactor,
      maxDisplacement: largestTranslation(pose.displacements).size * length,
    })),
    at(index) {
      const state = Number.isInteger(index) ? states.at(index) : undefined;
      if (!state)
        throw new KingpostError("not-found", `The path has no point ${index}. Use 0 to ${states.length - 1}.`);
      return perform({}, () => analysisAt(state));
    },
  };
}

function* findPath(
  model: Model,
  structure: MovingStructure,
  method: Method,
  goal: Goal,
  warnings: Warning[],
): Task<{ method: Method; states: State[] }> {
  if (method === "arcLength") return { method, states: yield* followArc(structure, goal) };
  if (method === "newton") {
    if (!goal.maxDisplacement) return { method, states: yield* followLoad(structure, goal.increments) };
    return { method, states: (yield* followDisplacement(structure, goal)) ?? (yield* followArc(structure, goal)) };
  }
  try {
    return { method, states: yield* followIncrements(model, structure, goal) };
  } catch (error) {
    if (!(error instanceof KingpostError) || error.code !== "mechanism") throw error;
    warnings.push(
      warning(
        "method",
        "Without its forces the structure is a mechanism, which increments cannot move. Newton's method found the shape instead.",
      ),
    );
    return yield* findPath(model, structure, "newton", goal, warnings);
  }
}

import type { Analysis, Response } from "../../analysis/response.js";
import { at } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { vectorAt } from "../../geometry/vector.js";
import { type Model, nodeCount } from "../../model/model.js";
import { readOptions } from "../../model/options.js";
import { asList, either, list, object, oneOrMany } from "../../schema/containers.js";
import { boolean, integer, number, quantity, text } from "../../schema/scalars.js";
import { described, type Input, type Output } from "../../schema/schema.js";
import { selector } from "../../schema/selector.js";
import { elementFields, modelOf, readQuery } from "../query.js";
import { Contours } from "./contours.js";
import { Budget, finished, type ShellLine } from "./curve.js";
import { flipped, recoveryOf } from "./recovery.js";
import { lineFields, requireOneForEachNode, seedSpots } from "./seeds.js";
import { type Surface, surfaceOf, triangleOf } from "./surface.js";
import {
  layerField,
  NO_FORCES,
  needsForces,
  requireStrength,
  resultFactor,
  resultField,
  SHELL_RESULTS,
  type ShellResult,
  strengthOf,
} from "./values.js";

const DEFAULT_COUNT = 10;

export interface Isoline extends ShellLine {
  readonly value: number;
}

const contourFields = {
  ...lineFields,
  count: described("Adds this many levels, evenly spread over the range.", integer({ min: 1, max: LIMITS.samples })),
  smooth: described("Rounds the lines, which stay on the shell.", boolean),
};
const contourOptions = object({}, { ...contourFields, levels: oneOrMany(number()) });

/** Values at the nodes, and the size below which their differences are rounding. */
interface NodalField {
  readonly values: ArrayLike<number>;
  readonly noise: number;
}

function linesOf(
  surface: Surface,
  field: NodalField,
  factor: number,
  options: Output<typeof contourOptions>,
): Isoline[] {
  const { seeds, levels, count = seeds || levels !== undefined ? 0 : DEFAULT_COUNT } = options;
  const budget = new Budget();
  const contours = new Contours(surface, field.values, field.noise, budget);
  const seeded = seedSpots(surface, seeds).flatMap((spots, seed) =>
    spots.flatMap((spot) => {
      const value = contours.valueAt(spot) * factor + 0;
      return finished(surface, contours.through(spot), options, budget).map((line) => ({ ...line, seed, value }));
    }),
  );
  const { least, most, tolerance } = contours;
  const length = most - least > 10 * tolerance ? count : 0;
  const even = Array.from({ length }, (_, i) => least + ((most - least) * (i + 1)) / (count + 1));
  const all = [...new Set([...asList(levels ?? []), ...even])].sort((a, b) => a - b);
  const levelled = contours
    .atLevels(all)
    .flatMap((curves, i) =>
      finished(surface, curves, options, budget).map((line) => ({ ...line, value: all[i] * factor + 0 })),
    );
  return [...seeded, ...levelled];
}

/** Where the faces round a node disagree, as on a fold, it takes their mean, so that lines go on. */
function nodalField(response: Response, surface: Surface, result: ShellResult, layer?: number): NodalField {
  const { model, nodes, faces, signs } = surface;
  const recovery = needsForces(result) ? recoveryOf(response, surface) : undefined;
  const [sums, weights] = [new Float64Array(nodeCount(model)), new Float64Array(nodeCount(model))];
  let noise = 0;
  nodes.forEach((node, corner) => {
    const triangle = triangleOf(corner);
    const [element, thickness] = [model.faces.element[faces[triangle]], model.faces.thickness[faces[triangle]]];
    if (result === "utilization") requireStrength(model, element);
    const { n, m } = recovery ? flipped(recovery.inFace(corner), signs[triangle]) : NO_FORCES;
    const translation = vectorAt(response.displacements, 6 * node);
    const state = { n, m, thickness, translation, strength: strengthOf(model, element) };
    const angle = recovery ? recovery.angles[corner] : surface.angleAt(corner);
    sums[node] += angle * SHELL_RESULTS[result].of(state, layer);
    weights[node] += angle;
    if (recovery) noise = Math.max(noise, recovery.noise * perForce(result, thickness, state.strength));
  });
  return { values: sums.map((sum, node) => sum / weights[node]), noise };
}

/** How much of a result goes with the stress that a unit force per length causes. */
function perForce(result: ShellResult, thickness: number, strength: number): number {
  const kind = SHELL_RESULTS[result].quantity;
  if (kind === "forcePerLength") return 1;
  if (kind === "momentPerLength") return thickness / 6;
  return 1 / (kind === "stress" ? thickness : thickness * strength);
}

const isolineOptions = object(resultField, {
  ...elementFields,
  ...layerField,
  ...contourFields,
  levels: described(
    "The values at which to draw lines.",
    oneOrMany(either("a number, or a text with a unit", { number: number(), string: text })),
  ),
});
export type IsolineOptions = Input<typeof isolineOptions>;

/** Lines of equal value: at given levels, through seeds, or else at ten levels over the range. */
export function isolines(analysis: Analysis, options: IsolineOptions): Isoline[] {
  const { response, on, result, layer, levels: given, ...rest } = readQuery(isolineOptions, options, analysis);
  // Which unit a level has is only known once the result is.
  const kind = SHELL_RESULTS[result].quantity;
  const schema = oneOrMany<number | string, number>(kind ? quantity(kind) : number());
  const levels = given === undefined ? given : at("levels", () => readOptions(schema, given, analysis.model));
  const surface = surfaceOf(response.model, on);
  const field = nodalField(response, surface, result, layer);
  return linesOf(surface, field, resultFactor(response, result), { ...rest, levels });
}

const userOptions = object(
  { values: described("One for each node of the model.", list(number())) },
  { on: selector, ...contourFields, levels: described("The values at which to draw lines.", oneOrMany(number())) },
);
export type UserIsolineOptions = Input<typeof userOptions>;

/** The isolines of the user's own values. The model need not be solved. */
export function userIsolines(source: Model | Analysis, options: UserIsolineOptions): Isoline[] {
  const model = modelOf(source);
  const { on, values, ...rest } = readOptions(userOptions, options, model);
  requireOneForEachNode(model, values, "values");
  return linesOf(surfaceOf(model, on), { values, noise: 0 }, 1, rest);
}

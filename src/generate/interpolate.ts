import { largestTranslation } from "../analysis/checks.js";
import type { Analysis, Response } from "../analysis/response.js";
import { eachAt, KingpostError } from "../core/errors.js";
import { plural } from "../core/wording.js";
import { readPlain } from "../geometry/plain.js";
import { flatten, type Point, position } from "../model/fields.js";
import { type Model, nodeCount } from "../model/model.js";
import { readOptions } from "../model/options.js";
import { isAnalysis } from "../results/query.js";
import { asList, isObject, list, object } from "../schema/containers.js";
import { number, POSITIVE, quantity } from "../schema/scalars.js";
import { type Input, unexpected } from "../schema/schema.js";
import type { Mapping } from "./mapper.js";
import { withShiftedNodes } from "./move-nodes.js";

/** A model with the same nodes in other places, those places alone, or an analysis with a shape for each case or mode. */
export type TargetShape = Model | Analysis | readonly Point[];

const shapeOptions = object({}, { maxDisplacement: quantity("length", POSITIVE) });
const positions = list(position);

/** A mode whose translations are less than this, beside its largest component of 1, only twists. */
const ONLY_TURNS = 1e-7;

const isModel = (shape: TargetShape): shape is Model => isObject(shape) && shape.nodes instanceof Float64Array;

function translationsOf({ displacements }: Response, maxDisplacement: number | undefined): Float64Array {
  const { size } = largestTranslation(displacements);
  const largest = displacements.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const factor = maxDisplacement === undefined ? 1 : size > ONLY_TURNS * largest ? maxDisplacement / size : 0;
  return new Float64Array(displacements.length / 2).map((_, i) => factor * displacements[2 * i - (i % 3)]);
}

/**
 * A mapping with a parameter for each shape: 0 leaves the model as it is, 1 gives it that shape, and their effects add.
 * With `maxDisplacement`, each case or mode of an analysis is scaled so that the node which moves most moves this far.
 */
export function shapeInterpolation(
  shapes: Model | Analysis | readonly TargetShape[],
  options: Input<typeof shapeOptions> = {},
): Mapping {
  readPlain(shapeOptions, options);
  const all = [...asList<TargetShape>(shapes)];
  eachAt("shapes", all, (shape) => {
    if (Array.isArray(shape)) readPlain(positions, shape);
    else if (!isModel(shape) && !isAnalysis(shape))
      throw unexpected(shape, "a model, an analysis, or a position for each node");
  });
  if (options.maxDisplacement !== undefined && !all.some(isAnalysis)) {
    throw new KingpostError("invalid", "it scales modes and cases, and no shape is one. Remove it.", "maxDisplacement");
  }
  const settings = { ...options };
  return {
    parameterCount: all.reduce((count, shape) => count + (isAnalysis(shape) ? shape.cases.length : 1), 0),
    parameter: number(),
    apply(model, weights, origin) {
      const { maxDisplacement } = readOptions(shapeOptions, settings, model);
      const shifts = new Float64Array(model.nodes.length);
      const checkCount = (count: number): void => {
        if (count === nodeCount(model) && count === nodeCount(origin)) return;
        const remedy =
          nodeCount(model) === nodeCount(origin)
            ? "Give it the same nodes, in the same order."
            : "Put shapes before stitches.";
        throw new KingpostError(
          "invalid",
          `it has ${plural(count, "node")}, and the model has ${nodeCount(model)}. ${remedy}`,
        );
      };
      const axesOf = (shape: TargetShape): Float64Array[] => {
        if (isAnalysis(shape)) return [...shape.responses.values()].map((own) => translationsOf(own, maxDisplacement));
        const nodes = isModel(shape) ? shape.nodes : flatten(readOptions(positions, shape, model));
        return [nodes.map((coordinate, i) => coordinate - origin.nodes[i])];
      };
      let used = 0;
      eachAt("shapes", all, (shape) => {
        for (const axis of axesOf(shape)) {
          checkCount(axis.length / 3);
          const weight = weights[used++];
          for (let i = 0; i < shifts.length; i++) shifts[i] += weight * axis[i];
        }
      });
      // Normal forces belong to the shape in which they were found.
      return weights.some(Boolean) ? { ...withShiftedNodes(model, shifts), nII: undefined } : model;
    },
  };
}

// What the three kinds of modes have in common.

import { KingpostError, type Warning, warning } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { plural } from "../../core/wording.js";
import type { Condition, ElementGroup } from "../../elements/group.js";
import { Loading } from "../../model/loads/loading.js";
import type { Model } from "../../model/model.js";
import { integer } from "../../schema/scalars.js";
import { described } from "../../schema/schema.js";
import { dotProduct } from "../../solver/dense.js";
import type { Eigenpairs } from "../../solver/eigen.js";
import { LANES, type Matrix, type Workspace } from "../../solver/workspace.js";
import { FROM_INTERNAL } from "../../units/quantities.js";
import { checkResultSize } from "../checks.js";
import type { Numbering } from "../dofs/numbering.js";
import { subtractElementForces } from "../element-forces.js";
import { LinearResponse } from "../response.js";

export const modeFields = {
  from: described("The number of the first mode; the lowest is 1.", integer({ min: 1 })),
  count: described("How many modes.", integer({ min: 1 })),
};

/** Refuses more modes than the limit, unless the model has no more than that anyway. */
export function checkModeCount(model: Model, needed: number, possible = Number.POSITIVE_INFINITY): void {
  if (Math.min(needed, possible) > LIMITS.modes) {
    throw new KingpostError(
      "limit",
      `this asks for modes up to ${needed}, and the limit is ${LIMITS.modes}. Ask for fewer.`,
      "count",
    );
  }
  checkResultSize(model, Math.min(needed, possible), "mode");
}

export function shortfall(noun: string, found: number, needed: number): Warning[] {
  if (found >= needed) return [];
  return [
    warning("fewer-modes", `The model has only ${plural(found, noun)}, and modes up to ${needed} were asked for.`),
  ];
}

export function modeName(number: number): string {
  return `mode ${number}`;
}

/** The eigenvectors, six values to a node. */
export function shapesOf(numbering: Numbering, { values, vectors }: Eigenpairs): Float64Array[] {
  return values.map((_, i) => numbering.scatter(vectors[Math.floor(i / LANES)].values, i % LANES, numbering.byNode()));
}

/** φᵀ K φ for each shape, element by element. */
export function stiffnessProducts(
  model: Model,
  groups: readonly ElementGroup[],
  shapes: readonly Float64Array[],
): number[] {
  const forces = shapes.map((shape) => new Float64Array(shape.length));
  subtractElementForces(model, groups, shapes, forces);
  return shapes.map((shape, i) => -dotProduct(shape, forces[i]));
}

/** φᵀ B φ for each eigenvector. */
export function weightProducts(space: Workspace, weight: Matrix, { values, vectors }: Eigenpairs): number[] {
  const weighed = space.panel();
  return vectors.slice(0, Math.ceil(values.length / LANES)).flatMap((panel) => {
    space.subtractProduct(weighed.clear(), weight, panel);
    const sums = new Array<number>(LANES).fill(0);
    for (let i = 0, x = panel.values, y = weighed.values; i < x.length; i++) sums[i % LANES] -= x[i] * y[i];
    return sums;
  });
}

/** The indices of the values, the least first. */
export function ascending(values: readonly number[]): number[] {
  return [...values.keys()].sort((a, b) => values[a] - values[b]);
}

/** Components this close in size are equal, and the first of them sets the sign. */
const TIE = 1e-5;

/** The component of largest size among the first `count`, in the model's units. */
export function largestComponent(model: Model, shape: Float64Array, count = shape.length): number {
  const { length } = FROM_INTERNAL[model.units];
  const component = (i: number): number => shape[i] * (i % 6 < 3 ? length : 1);
  let largest = 0;
  for (let i = 0; i < count; i++) largest = Math.max(largest, Math.abs(component(i)));
  let first = 0;
  while (Math.abs(component(first)) < (1 - TIE) * largest) first++;
  return Math.sign(component(first)) * largest;
}

export function divideShape(shape: Float64Array, divisor: number): Float64Array {
  for (let i = 0; i < shape.length; i++) shape[i] /= divisor;
  return shape;
}

/** A mode as a case without loads, so that all that reads or draws a case takes it too. */
export function modeResponse(
  model: Model,
  number: number,
  displacements: Float64Array,
  condition?: Condition,
): LinearResponse {
  return new LinearResponse(modeName(number), new Loading(model), { displacements, reactions: new Map() }, condition);
}

// Form finding by increments: a first-order analysis, a move to its deformed shape, and the same again.

import type { Warning } from "../../core/errors.js";
import { asPart, type Task } from "../../core/task.js";
import { sixOf } from "../../elements/spring.js";
import { scaledCase } from "../../model/loads/table.js";
import type { LoadCase, Model, NormalForces } from "../../model/model.js";
import type { Pose } from "../../model/pose.js";
import { withParts } from "../../model/shape.js";
import { modelInPose } from "../deform.js";
import { solveFirstOrder } from "../first-order.js";
import { addedForces, noForces, normalForcesOf, scaledForces, withoutTension } from "../normal-forces.js";
import type { Response } from "../response.js";
import { solveAsStressed } from "../second-order.js";
import { closedLinks } from "./links.js";
import { checkScaling, type Goal } from "./load-steps.js";
import type { MovingStructure, State } from "./structure.js";

export function* followIncrements(
  model: Model,
  structure: MovingStructure,
  { increments, maxDisplacement }: Goal,
): Task<State[]> {
  const path: State[] = [];
  let forces: NormalForces | undefined;
  for (let state = structure.atRest; path.length < increments; path.push(state)) {
    const shape = path.length === 0 ? model : modelInPose(model, state.pose);
    const solving = solveAsStressed({ ...shape, nII: forces && onlyTension(model, forces) }, [structure.loadCase]);
    const [response] = (yield* asPart(solving, path.length, increments)).responses;
    const { displacements } = response;
    const done = (path.length + 1) / increments;
    const share = maxDisplacement ? shareToReach(state.pose, displacements, done * maxDisplacement) : 1 / increments;
    if (maxDisplacement) checkScaling(structure, state, state.loadFactor + share);
    state = {
      pose: closedLinks(model, state.pose.moved(displacements, share)),
      loadFactor: maxDisplacement ? state.loadFactor + share : done,
    };
    if (maxDisplacement) forces = addedForces(forces ?? noForces(model), normalForcesOf(response), share);
    yield { fraction: done, message: `increment ${path.length + 1}` };
  }
  return path;
}

/**
 * Steps of a fixed size would throw a limp structure from one side of its funicular shape to the other. The tension
 * that it has gathered steadies them.
 */
function onlyTension(model: Model, forces: NormalForces): NormalForces {
  return scaledForces(withoutTension(model, scaledForces(forces, -1)), -1);
}

/** The least multiple of a change with which some node has moved a distance in all. */
function shareToReach({ displacements: u }: Pose, change: Float64Array, distance: number): number {
  let least = Number.POSITIVE_INFINITY;
  for (let at = 0; at < u.length; at += 6) {
    let [a, b, c] = [0, 0, -distance * distance];
    for (let i = at; i < at + 3; i++) [a, b, c] = [a + change[i] ** 2, b + change[i] * u[i], c + u[i] ** 2];
    if (a > 0) least = Math.min(least, (Math.sqrt(b * b - a * c) - b) / a);
  }
  return least;
}

/** Increments forget their forces. Those reported are of first order, on the found shape under the load that was reached. */
export function* incrementalResponse(
  model: Model,
  shape: Model,
  loadCase: LoadCase,
  { pose, loadFactor }: State,
): Task<{ response: Response; warnings: readonly Warning[] }> {
  const {
    responses: [linear],
    warnings,
  } = yield* solveFirstOrder(shape, [scaledCase(loadCase, loadFactor)]);
  const { displacements } = pose;
  const response: Response = {
    name: linear.name,
    model: withParts(model, { weight: shape.weight }),
    loading: linear.loading,
    reactions: linear.reactions,
    energy: linear.energy,
    nII: undefined,
    displacements,
    isLarge: true,
    hasOwnShapes: true,
    triangle: (index) => linear.triangle(index),
    member(element) {
      const state = linear.member(element);
      const [start, end] = model.elements.ends.subarray(2 * element, 2 * element + 2);
      return {
        length: state.length,
        breaks: state.breaks,
        forcesAt: (t, after) => state.forcesAt(t, after),
        energies: () => state.energies(),
        displacementAt: (t) => sixOf((i) => (1 - t) * displacements[6 * start + i] + t * displacements[6 * end + i]),
      };
    },
  };
  return { response, warnings };
}

// How a structure moves where nothing holds it.
import { findEigenModes } from "../analysis/modes/eigen-modes.js";
import { type Analysis, analysisOf, type Response } from "../analysis/response.js";
import { nodalLoadsOf } from "../analysis/statics/nodal-loads.js";
import { finish } from "../core/task.js";
import { elementGroups } from "../elements/table.js";
import { norm, vectorAt } from "../geometry/vector.js";
import { type Model, nodeCount } from "../model/model.js";
import { superpose } from "../results/superpose.js";
import { dotProduct } from "../solver/dense.js";

export interface Mechanism {
  /** One mode, of no particular size. */
  readonly motion: Analysis;
  /** Those that take part in it. */
  readonly nodes: readonly number[];
}

/** The modes that are sought at first, and where all of those are free. */
const COUNTS = [8, 64];
/** A node that moves by less than this share of the largest motion stands still. */
const STILL = 1e-4;

function freeModes(model: Model): Response[] {
  let free: Response[] = [];
  for (const count of COUNTS) {
    const { eigenvalues, responses } = finish(findEigenModes(model, { count }));
    free = [...responses.values()].filter((_, i) => eigenvalues[i] === 0);
    if (free.length < count) break;
  }
  return free;
}

function movingNodes({ model, displacements }: Response): number[] {
  const all = [...Array(nodeCount(model)).keys()];
  const [moves, turns] = [0, 3].map((first) => all.map((node) => norm(vectorAt(displacements, 6 * node + first))));
  const [move, turn] = [moves, turns].map((sizes) => sizes.reduce((a, b) => Math.max(a, b), 0));
  return move > STILL * turn
    ? all.filter((node) => moves[node] > STILL * move)
    : all.filter((node) => turns[node] > STILL * turn);
}

/**
 * The free motion that the loads set off: the sum of the modes of eigenvalue 0, each by the work that the loads do on
 * it, in the case that does most. Undefined if there is none, as where only slack members let a structure go.
 */
export function findMechanism(model: Model): Mechanism | undefined {
  const modes = freeModes(model);
  const groups = elementGroups(model);
  const byCase = model.cases.map((loadCase) => {
    const [{ forces }] = nodalLoadsOf(model, groups, [loadCase]);
    return modes.map(({ displacements: shape }) => dotProduct(forces, shape) / dotProduct(shape, shape));
  });
  const [factors = []] = byCase.sort((a, b) => Math.hypot(...b) - Math.hypot(...a));
  const size = Math.hypot(...factors);
  if (size === 0) return undefined;
  const sum = superpose(
    analysisOf(model, modes, []),
    factors.map((factor) => factor / size),
  );
  const response = Object.assign(sum.responses.get("sum") as Response, { name: "mechanism" });
  return { motion: analysisOf(model, [response], []), nodes: movingNodes(response) };
}

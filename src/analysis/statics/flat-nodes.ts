// A node whose bars all lie in one plane, or on one line, moves freely across them. The factorisation holds the last
// direction that takes part in that. If it takes next to no part, as Z across a wall that leans a little, the node can
// hardly follow the structure in its plane, and true pivots drown. So the direction is chosen here.
import { PIVOT_TOLERANCE, type Pivots } from "../../solver/factor.js";
import type { Equations } from "../equations.js";
import { mechanismsAt } from "./mechanisms.js";

/** Coordinates with six decimals give a plane truss pivots of up to this across its plane. */
const NOISY_PIVOT = 1e-10;

/** Factorises again if the pivots show such nodes, and they are not held as they should be. */
export function withFlatNodesHeld(equations: Equations, pivots: Pivots): Pivots {
  const { numbering } = equations;
  if (!mechanismsAt(numbering, pivots.held).some(({ node }) => numbering.unknowns.natural[node] === 3)) return pivots;
  const [across, held] = [rowsAcrossFlatNodes(equations), new Set(pivots.held)];
  const better = across.every((row) => held.has(row)) ? pivots : equations.factorizeAgain(across, PIVOT_TOLERANCE);
  return better.weakest < NOISY_PIVOT ? equations.factorizeAgain(across, NOISY_PIVOT) : better;
}

/** At each such node, the rows that lie nearest to the directions in which it is free. */
function rowsAcrossFlatNodes({ numbering, stiffness, scale }: Equations): number[] {
  const { plainRow, pattern, unknowns } = numbering;
  const [values, scales] = [stiffness.values, scale.values];
  return [...plainRow].flatMap((first, node) => {
    if (first < 0 || unknowns.natural[node] !== 3) return [];
    const rows = [first, first + 1, first + 2];
    const block = rows.map((row) => rows.map((column) => values[pattern.offset(row, column)]));
    return leftByPivoting(block, NOISY_PIVOT * scales[first]).map((i) => rows[i]);
  });
}

/** Eliminates the largest pivot for as long as it is above `least`, and returns the rows that remain. */
function leftByPivoting(matrix: number[][], least: number): number[] {
  const left = [...matrix.keys()];
  while (left.length > 0) {
    left.sort((a, b) => Math.abs(matrix[a][a]) - Math.abs(matrix[b][b]));
    const p = left[left.length - 1];
    if (Math.abs(matrix[p][p]) <= least) break;
    left.pop();
    for (const i of left) for (const j of left) matrix[i][j] -= (matrix[i][p] * matrix[p][j]) / matrix[p][p];
  }
  return left;
}

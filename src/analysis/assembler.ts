import type { ElementGroup, Fill, Pieces } from "../elements/group.js";
import { CLIQUE_ENTRIES, Clique } from "../solver/clique.js";
import { TILE } from "../solver/supernodes.js";
import type { Doubles, Matrix } from "../solver/workspace.js";
import { CONSTRAINED, type Numbering } from "./dofs/numbering.js";

/** Room for the matrix of the largest piece. */
export function pieceMatrix(): Float64Array {
  return new Float64Array(CLIQUE_ENTRIES);
}

/** Adds the matrices of all pieces to `matrix`. */
export function addPieces(numbering: Numbering, pieces: Pieces, fill: Fill, matrix: Matrix): void {
  matrix.space.engine.scoped(() => scatterPieces(numbering, pieces, fill, new Clique(matrix), matrix.values));
}

function scatterPieces(numbering: Numbering, pieces: Pieces, fill: Fill, clique: Clique, values: Float64Array): void {
  const { count, corners, nodes, dofs } = pieces;
  const { plainRow } = numbering;
  const { natural } = numbering.unknowns;
  const { firstRows, values: k } = clique;
  for (let piece = 0; piece < count; piece++) {
    fill(piece, k);
    let isPlain = true;
    for (let corner = 0; corner < corners; corner++) {
      const node = nodes[corners * piece + corner];
      firstRows[corner] = natural[node] < dofs ? CONSTRAINED : plainRow[node];
      if (firstRows[corner] === CONSTRAINED) isPlain = false;
    }
    clique.add(corners, dofs);
    if (!isPlain) addConstrainedBlocks(numbering, pieces, piece, clique, values);
  }
}

/** Those blocks of a piece that the clique has left out. */
function addConstrainedBlocks(
  numbering: Numbering,
  { corners, nodes, dofs }: Pieces,
  piece: number,
  { firstRows, values: k }: Clique,
  values: Float64Array,
): void {
  const size = 6 * corners;
  for (let a = 0; a < corners; a++) {
    for (let b = 0; b < corners; b++) {
      if (firstRows[a] !== CONSTRAINED && firstRows[b] !== CONSTRAINED) continue;
      const rowNode = nodes[corners * piece + b];
      addConstrainedBlock(numbering, rowNode, nodes[corners * piece + a], dofs, k, 6 * (a * size + b), size, values);
    }
  }
}

/** Tᵀ K T for one pair of nodes, where T gives their degrees of freedom in terms of the unknowns. */
function addConstrainedBlock(
  numbering: Numbering,
  rowNode: number,
  columnNode: number,
  dofs: number,
  k: Float64Array,
  from: number,
  size: number,
  values: Float64Array,
): void {
  for (const rows of numbering.partsOf(rowNode)) {
    for (const columns of numbering.partsOf(columnNode)) {
      const to = numbering.pattern.offset(rows.row, columns.row);
      for (let c = 0; to >= 0 && c < columns.shares.length; c++) {
        const column = columns.shares[c];
        for (let r = 0; column.dof < dofs && r < rows.shares.length; r++) {
          const row = rows.shares[r];
          if (row.dof < dofs)
            values[to + TILE * column.slot + row.slot] +=
              column.factor * row.factor * k[from + column.dof * size + row.dof];
        }
      }
    }
  }
}

/** How much of a spring's other directions counts in the scale of one: only enough to drown the rounding of its axes. */
const SPRING_CROSSTALK = 1e-12;

/**
 * Assembles the stiffness, and the scale by which the pivots are judged. A node's scale is the same in all
 * directions, so a stiffness that comes only from noise in the coordinates is seen for what it is. Springs count
 * by direction, because users make them rigid one way and soft another.
 */
export function assembleStiffness(
  numbering: Numbering,
  groups: readonly ElementGroup[],
  matrix: Matrix,
  scale: Doubles,
): void {
  const byNode = numbering.byNode();
  matrix.clear();
  for (const group of groups) {
    const fill: Fill = (piece, k) => {
      group.stiffness(piece, k);
      addScale(group, piece, k, byNode);
    };
    addPieces(numbering, group, fill, matrix);
  }
  numbering.gatherDiagonal(byNode, scale.clear().values);
}

function addScale(group: ElementGroup, piece: number, k: Float64Array, byNode: Float64Array): void {
  const { corners, nodes, dofs, isSpring } = group;
  const step = 6 * corners + 1;
  for (let corner = 0; corner < corners; corner++) {
    for (let dof = 0; dof < dofs; dof += 3) {
      const from = (6 * corner + dof) * step;
      const to = 6 * nodes[corners * piece + corner] + dof;
      const x = k[from];
      const y = k[from + step];
      const z = k[from + 2 * step];
      const mean = (Math.abs(x) + Math.abs(y) + Math.abs(z)) * (1 / 3);
      byNode[to] += isSpring ? x + SPRING_CROSSTALK * mean : mean;
      byNode[to + 1] += isSpring ? y + SPRING_CROSSTALK * mean : mean;
      byNode[to + 2] += isSpring ? z + SPRING_CROSSTALK * mean : mean;
    }
  }
}

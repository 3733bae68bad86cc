import type { ElementGroup, Fill, Pieces } from "../elements/group.js";
import { CLIQUE_ENTRIES, Clique } from "../solver/clique.js";
import { groupedBy, type Lists } from "../solver/graph.js";
import { TILE, taskCount } from "../solver/supernodes.js";
import type { Doubles, Matrix } from "../solver/workspace.js";
import { CONSTRAINED, type Numbering } from "./dofs/numbering.js";

/** Room for the matrix of the largest piece. */
export function pieceMatrix(): Float64Array {
  return new Float64Array(CLIQUE_ENTRIES);
}

/** Carries the matrices of pieces to the rows of the solver. Allocate nothing while it is in use. */
class Scatterer {
  /** The matrix of the piece at hand. */
  readonly k: Float64Array;
  private readonly clique: Clique;
  private readonly values: Float64Array;

  constructor(
    private readonly numbering: Numbering,
    matrix: Matrix,
  ) {
    this.clique = new Clique(matrix);
    this.k = this.clique.values;
    this.values = matrix.values;
  }

  add({ corners, nodes, dofs }: Pieces, piece: number): void {
    const { plainRow, unknowns } = this.numbering;
    const { firstRows } = this.clique;
    const first = corners * piece;
    let isPlain = true;
    for (let corner = 0; corner < corners; corner++) {
      const node = nodes[first + corner];
      firstRows[corner] = unknowns.natural[node] < dofs ? CONSTRAINED : plainRow[node];
      if (firstRows[corner] < 0) isPlain = false;
    }
    this.clique.add(corners, dofs);
    for (let a = 0; !isPlain && a < corners; a++) {
      for (let b = 0; b < corners; b++) {
        if (firstRows[a] >= 0 && firstRows[b] >= 0) continue;
        this.addConstrained(nodes[first + b], nodes[first + a], dofs, 6 * (6 * corners * a + b), 6 * corners);
      }
    }
  }

  /** Tᵀ K T for one pair of nodes, where T gives their degrees of freedom in terms of the unknowns. */
  private addConstrained(rowNode: number, columnNode: number, dofs: number, from: number, size: number): void {
    const { numbering, k, values } = this;
    const rowParts = numbering.partsOf(rowNode);
    const columnParts = numbering.partsOf(columnNode);
    for (let i = 0; i < rowParts.length; i++) {
      for (let j = 0; j < columnParts.length; j++) {
        const rows = rowParts[i];
        const columns = columnParts[j];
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
}

/** Adds the matrices of all pieces to `matrix`. */
export function addPieces(numbering: Numbering, pieces: Pieces, fill: Fill, matrix: Matrix): void {
  matrix.space.engine.scoped(() => {
    const scatterer = new Scatterer(numbering, matrix);
    for (let piece = 0; piece < pieces.count; piece++) {
      fill(piece, scatterer.k);
      scatterer.add(pieces, piece);
    }
  });
}

/** How much of a spring's other directions counts in the scale of one: only enough to drown the rounding of its axes. */
const SPRING_CROSSTALK = 1e-12;

/**
 * Assembles the stiffness in the order of the factorisation's tasks, so that those can begin before all is there.
 * With it comes the scale by which the pivots are judged. A node's scale is the same in all directions, so a stiffness
 * that comes only from noise in the coordinates is seen for what it is. Springs count by direction, because users make
 * them rigid one way and soft another.
 */
export class StiffnessAssembler {
  private readonly scatterer: Scatterer;
  private readonly scale: Float64Array;
  private readonly piecesByTask: readonly Lists[];
  private readonly sizes = new Float64Array(6);

  constructor(
    private readonly numbering: Numbering,
    private readonly groups: readonly ElementGroup[],
    matrix: Matrix,
    scale: Doubles,
  ) {
    this.scatterer = new Scatterer(numbering, matrix);
    this.scale = scale.clear().values;
    const ofNodes = numbering.firstTasks();
    const count = taskCount(numbering.pattern.supernodes);
    this.piecesByTask = groups.map((group) => groupedBy(firstTasks(group, ofNodes), count + 1));
  }

  /** After the tasks before it, this completes the columns of `task`. */
  assemble(task: number): void {
    const { groups, piecesByTask, scatterer } = this;
    for (let g = 0; g < groups.length; g++) {
      const { start, items } = piecesByTask[g];
      for (let p = start[task]; p < start[task + 1]; p++) {
        groups[g].stiffness(items[p], scatterer.k);
        scatterer.add(groups[g], items[p]);
        this.addScale(groups[g], items[p]);
      }
    }
  }

  private addScale({ corners, nodes, dofs, isSpring }: ElementGroup, piece: number): void {
    const { sizes } = this;
    const { k } = this.scatterer;
    const step = 6 * corners + 1;
    for (let corner = 0; corner < corners; corner++) {
      for (let dof = 0, from = 6 * corner * step; dof < dofs; dof += 3, from += 3 * step) {
        const x = k[from];
        const y = k[from + step];
        const z = k[from + 2 * step];
        const mean = (Math.abs(x) + Math.abs(y) + Math.abs(z)) * (1 / 3);
        sizes[dof] = isSpring ? x + SPRING_CROSSTALK * mean : mean;
        sizes[dof + 1] = isSpring ? y + SPRING_CROSSTALK * mean : mean;
        sizes[dof + 2] = isSpring ? z + SPRING_CROSSTALK * mean : mean;
      }
      this.numbering.addDiagonal(nodes[corners * piece + corner], sizes, dofs, this.scale);
    }
  }
}

/** For each piece the first task that needs it. */
function firstTasks({ count, corners, nodes }: Pieces, ofNodes: Int32Array): Int32Array {
  const tasks = new Int32Array(count);
  for (let piece = 0, at = 0; piece < count; piece++) {
    let task = ofNodes[nodes[at++]];
    for (let corner = 1; corner < corners; corner++) task = Math.min(task, ofNodes[nodes[at++]]);
    tasks[piece] = task;
  }
  return tasks;
}

import { elementGroups } from "../elements/table.js";
import type { Model } from "../model/model.js";
import { TILE } from "../solver/supernodes.js";
import { withWorkspace } from "../solver/workspace.js";
import { FROM_INTERNAL } from "../units/quantities.js";
import { addPieces } from "./assembler.js";
import type { Numbering } from "./dofs/numbering.js";
import { numberingOf } from "./equations.js";

/** The lower triangle of a symmetric sparse matrix, entry by entry. Indices count from 0. */
export interface SparseMatrix {
  readonly size: number;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/**
 * The first-order stiffness of the free degrees of freedom, in the model's units. They are numbered node by node,
 * translations first. Entries that are zero are left out, except on the diagonal.
 */
export function stiffnessMatrix(model: Model): SparseMatrix {
  const groups = elementGroups(model);
  const numbering = numberingOf(model, groups);
  const { index, unit } = numberByNode(numbering, FROM_INTERNAL[model.units].length);
  const { start, items } = numbering.pattern.columns;
  return withWorkspace(numbering.pattern, (space) => {
    const matrix = space.matrix().clear();
    for (const group of groups) addPieces(numbering, group, group.stiffness, matrix);
    const tiles = matrix.values;
    const [rows, columns, values] = [
      new Int32Array(tiles.length),
      new Int32Array(tiles.length),
      new Float64Array(tiles.length),
    ];
    let count = 0;
    for (let tileColumn = 0, at = 0; tileColumn + 1 < start.length; tileColumn++) {
      for (let tile = start[tileColumn]; tile < start[tileColumn + 1]; tile++) {
        for (let column = TILE * tileColumn; column < TILE * (tileColumn + 1); column++) {
          for (let row = TILE * items[tile]; row < TILE * (items[tile] + 1); row++, at++) {
            if (row < column || index[row] < 0 || (tiles[at] === 0 && row !== column)) continue;
            rows[count] = Math.max(index[row], index[column]);
            columns[count] = Math.min(index[row], index[column]);
            values[count++] = (tiles[at] * FROM_INTERNAL[model.units].energy) / (unit[row] * unit[column]);
          }
        }
      }
    }
    return {
      size: numbering.unknowns.total,
      rows: rows.slice(0, count),
      columns: columns.slice(0, count),
      values: values.slice(0, count),
    };
  });
}

/** For each of the solver's rows its place in the order of the nodes, and what its displacement is multiplied by. */
function numberByNode(numbering: Numbering, length: number): { index: Int32Array; unit: Float64Array } {
  const owners = numbering.rowOwners();
  const rows = Int32Array.from(owners.keys())
    .filter((row) => owners[row] >= 0)
    .sort((a, b) => owners[a] - owners[b] || a - b);
  const index = new Int32Array(owners.length).fill(-1);
  const unit = new Float64Array(owners.length);
  rows.forEach((row, place) => {
    index[row] = place;
    unit[row] = numbering.dofOf(owners[row], row) < 3 ? length : 1;
  });
  return { index, unit };
}

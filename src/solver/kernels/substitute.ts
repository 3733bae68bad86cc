// Solves with L S Lᵀ. A panel holds six vectors side by side, so it is one more row of tiles under the matrix.
import { awaitDone, Job, triangleRow, widthOf, word } from "./job";
import { COLUMN, correctSigns, subtractPairProduct, subtractProduct, subtractTimes, TILE } from "./tiles";
import { applySigns, divide, divideByTransposed } from "./triangles";

/** C −= A S Bᵀ over the first `tiles` columns of supernode s. */
export function subtractSigned(job: Job, s: usize, c: usize, a: usize, b: usize, tiles: usize): void {
  if (tiles === 0) return;
  if (job.height > 16) subtractProduct(c, a, b, tiles * TILE);
  else subtractPairProduct(c, a, b, tiles * TILE);
  if (word(job.hasNegative, s)) {
    correctSigns(c, a, b, tiles * TILE, job.inversePivots + word(job.firstColumn, s) * COLUMN);
  }
}

/** Divides the first `tiles` tiles of a row by the triangle of supernode s. */
export function eliminateRow(job: Job, s: usize, row: usize, tiles: usize): void {
  const inversePivots = job.inversePivots + word(job.firstColumn, s) * COLUMN;
  for (let j: usize = 0; j < tiles; j++) {
    const pivotRow = triangleRow(job, s, j);
    subtractSigned(job, s, row + j * TILE, row, pivotRow, j);
    divideByTransposed(row + j * TILE, pivotRow + j * TILE, inversePivots + j * COLUMN, job.height);
    if (word(job.hasNegative, s)) applySigns(row + j * TILE, inversePivots + j * COLUMN);
  }
}

/** Carries the panels' values at `source` to its rows from place `first` on and before `endColumn`; returns the next place. */
export function updatePanels(job: Job, source: usize, first: usize, endColumn: usize): usize {
  const width = widthOf(job, source);
  const values = word(job.firstColumn, source) * TILE;
  const end = word(job.rowStart, source + 1);
  let row = triangleRow(job, source, width) + (first - word(job.rowStart, source)) * width * TILE;
  let p = first;
  for (; p < end && word(job.rows, p) < endColumn; p++) {
    for (let i: usize = 0; i < job.panelCount; i++) {
      const panel = word(job.panels, i);
      subtractSigned(job, source, panel + word(job.rows, p) * TILE, panel + values, row, width);
    }
    row += width * TILE;
  }
  return p;
}

export function forward(job: Job, s: usize): void {
  for (let u = word(job.updateStart, s); u < word(job.updateStart, s + 1); u += 2) {
    awaitDone(job, word(job.updates, u));
    updatePanels(job, word(job.updates, u), word(job.updates, u + 1), word(job.firstColumn, s + 1));
  }
  for (let i: usize = 0; i < job.panelCount; i++) {
    eliminateRow(job, s, word(job.panels, i) + word(job.firstColumn, s) * TILE, widthOf(job, s));
  }
}

export function backward(job: Job, s: usize): void {
  const parent = load<i32>(job.parent + 4 * s);
  if (parent >= 0) awaitDone(job, parent);
  const width = widthOf(job, s);
  const own = word(job.firstColumn, s) * TILE;
  let row = triangleRow(job, s, width);
  for (let p = word(job.rowStart, s); p < word(job.rowStart, s + 1); p++) {
    for (let i: usize = 0; i < job.panelCount; i++) {
      const panel = word(job.panels, i);
      subtractTimes(panel + own, panel + word(job.rows, p) * TILE, row, width * TILE, job.height);
    }
    row += width * TILE;
  }
  for (let i: usize = 0; i < job.panelCount; i++) divideByTriangle(job, s, word(job.panels, i) + own);
}

function divideByTriangle(job: Job, s: usize, values: usize): void {
  for (let j = widthOf(job, s); j > 0; ) {
    j--;
    const pivotRow = triangleRow(job, s, j);
    const inversePivots = job.inversePivots + (word(job.firstColumn, s) + j) * COLUMN;
    divide(values + j * TILE, pivotRow + j * TILE, inversePivots, job.height);
    subtractTimes(values, values + j * TILE, pivotRow, j * TILE, job.height);
  }
}

// The sparse matrix: for each column of tiles, `start` and `rows` list those on and under the diagonal.
import { word } from "./job";
import { COLUMN, subtractProduct, subtractTimes, TILE } from "./tiles";

/** Y −= K X for panels X and Y. */
export function subtractMatrixTimes(y: usize, matrix: usize, x: usize, start: usize, rows: usize, tiles: usize): void {
  for (let column: usize = 0; column < tiles; column++) {
    for (let p = word(start, column); p < word(start, column + 1); p++) {
      const row = word(rows, p);
      subtractTimes(y + column * TILE, x + row * TILE, matrix + p * TILE, TILE, COLUMN);
      if (row !== column) subtractProduct(y + row * TILE, x + column * TILE, matrix + p * TILE, TILE);
    }
  }
}

function addPair(to: usize, from: usize): void {
  v128.store(to, f64x2.add(v128.load(to), v128.load(from)));
}

function addBlock(target: usize, source: usize, stride: usize, size: usize): void {
  for (let to = target, from = source; to < target + size * COLUMN; to += COLUMN, from += stride) {
    addPair(to, from);
    if (size === 3) {
      store<f64>(to, load<f64>(to, 16) + load<f64>(from, 16), 16);
    } else {
      addPair(to + 16, from + 16);
      addPair(to + 32, from + 32);
    }
  }
}

/**
 * Adds the dense, symmetric matrix at `values`, which has six rows to each of `count` blocks. Of those the first `size`,
 * 3 or 6, go to the row that `firstRows` gives for the block. A block whose row is negative is left out.
 */
export function addClique(
  matrix: usize,
  start: usize,
  rows: usize,
  values: usize,
  firstRows: usize,
  count: usize,
  size: usize,
): void {
  const stride = count * COLUMN;
  for (let a: usize = 0; a < count; a++) {
    const column = load<i32>(firstRows + 4 * a);
    if (column < 0) continue;
    const tileColumn = usize(column) / 6;
    for (let b: usize = 0; b < count; b++) {
      const row = load<i32>(firstRows + 4 * b);
      const tileRow = usize(row) / 6;
      if (row < 0 || tileRow < tileColumn) continue;
      let p = word(start, tileColumn);
      while (word(rows, p) < tileRow) p++;
      const target = matrix + p * TILE + (usize(column) % 6) * COLUMN + (usize(row) % 6) * 8;
      addBlock(target, values + 6 * a * stride + b * COLUMN, stride, size);
    }
  }
}

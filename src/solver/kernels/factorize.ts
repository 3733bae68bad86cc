// K = L S Lᵀ with S = ±1, supernodal and left-looking. Each supernode sums its updates in a fixed order, so the
// result does not depend on the number of threads.
//
// Pivot j is the energy vᵀKv of the mode v that moves unknown j by one with all later ones held, and its rounding
// error is about ε vᵀDv, D being the scale of each row. Forward substitution of √D z, z random, has vᵀDv as its
// variance, so a panel of six such probes runs along and tells every pivot from noise, whatever the units.
import { awaitDone, Job, triangleRow, widthOf, word } from "./job";
import { eliminateRow, subtractSigned, updatePanels } from "./substitute";
import { COLUMN, scaleColumn, subtractColumn, subtractProduct, TILE } from "./tiles";

/** Evenly spread with variance 1, and always the same for one index. */
function random(index: u32): f64 {
  let bits: u32 = (index + 1) * 0x9e3779b1;
  bits = (bits ^ (bits >> 15)) * 0x85ebca6b;
  bits = (bits ^ (bits >> 13)) * 0xc2b2ae35;
  return f64(i32(bits ^ (bits >> 16))) * (1.7320508 / 2147483648.0);
}

/** Clears supernode s, notes where each of its rows lies, and copies its columns of the matrix in. */
function loadSupernode(job: Job, s: usize, rowAddress: usize): void {
  const first = word(job.firstColumn, s);
  const width = widthOf(job, s);
  memory.fill(triangleRow(job, s, 0), 0, (word(job.firstTile, s + 1) - word(job.firstTile, s)) * TILE);
  for (let i: usize = 0; i < width; i++) store<u32>(rowAddress + 4 * (first + i), triangleRow(job, s, i));
  let row = triangleRow(job, s, width);
  for (let p = word(job.rowStart, s); p < word(job.rowStart, s + 1); p++) {
    store<u32>(rowAddress + 4 * word(job.rows, p), row);
    row += width * TILE;
  }
  for (let j: usize = 0; j < width; j++) {
    for (let p = word(job.columnStart, first + j); p < word(job.columnStart, first + j + 1); p++) {
      const target = word(rowAddress, word(job.columnRows, p)) + j * TILE;
      const source = job.matrix + p * TILE;
      for (let at: usize = 0; at < TILE; at += 16) v128.store(target + at, v128.load(source + at));
    }
  }
  for (let unknown = first * 6; unknown < (first + width) * 6; unknown++) {
    const size = sqrt(load<f64>(job.scale + 8 * unknown));
    for (let at = unknown * 6; at < unknown * 6 + 6; at++)
      store<f64>(word(job.panels, 0) + 8 * at, size * random(u32(at)));
  }
}

/** Subtracts from supernode s what an earlier one contributes; `first` is the place of its first row in s's columns. */
function update(job: Job, s: usize, source: usize, first: usize, rowAddress: usize): void {
  const inside = updatePanels(job, source, first, word(job.firstColumn, s + 1));
  const width = widthOf(job, source);
  const firstColumn = word(job.firstColumn, s);
  const rows = job.rows;
  const firstRow = triangleRow(job, source, width) + (first - word(job.rowStart, source)) * width * TILE;
  const hasNegative = word(job.hasNegative, source) !== 0;
  const bytes = width * TILE;
  let a = firstRow;
  for (let p = first, end = word(job.rowStart, source + 1); p < end; p++) {
    const target = word(rowAddress, word(rows, p)) - firstColumn * TILE;
    let b = firstRow;
    for (let q = first, last = min(p + 1, inside); q < last; q++) {
      if (hasNegative) subtractSigned(job, source, target + word(rows, q) * TILE, a, b, width);
      else subtractProduct(target + word(rows, q) * TILE, a, b, bytes);
      b += bytes;
    }
    a += bytes;
  }
}

/** Factorises a diagonal tile. An unknown whose pivot drowns in noise is held at zero: its inverse pivot is 0. */
function factorTile(job: Job, s: usize, tile: usize, tileRow: usize): void {
  const probes = word(job.panels, 0) + tileRow * TILE;
  for (let j: usize = 0; j < 6; j++) {
    const unknown = tileRow * 6 + j;
    const column = tile + j * COLUMN;
    const probe = probes + j * COLUMN;
    let squares: f64 = 0;
    for (let at = probe; at < probe + COLUMN; at += 8) squares += load<f64>(at) * load<f64>(at);
    const noise = max(squares / 6, load<f64>(job.scale + 8 * unknown));
    const pivot = load<f64>(column + 8 * j);
    const isHeld = !(abs(pivot) > job.tolerance * noise);
    const inverse = isHeld ? 0.0 : copysign(1 / sqrt(abs(pivot)), pivot);
    store<f64>(job.inversePivots + 8 * unknown, inverse);
    store<f64>(job.noise + 8 * unknown, noise);
    if (inverse < 0) store<u32>(job.hasNegative + 4 * s, 1);

    scaleColumn(column, inverse);
    scaleColumn(probe, inverse);
    for (let i = j + 1; i < 6; i++) {
      const factor = copysign(1.0, inverse) * load<f64>(column + 8 * i);
      subtractColumn(tile + i * COLUMN, column, factor);
      subtractColumn(probes + i * COLUMN, probe, factor);
    }
  }
}

export function factorize(job: Job, s: usize, thread: usize): void {
  const rowAddress = job.scratch + 4 * thread * job.tileCount;
  loadSupernode(job, s, rowAddress);
  for (let u = word(job.updateStart, s); u < word(job.updateStart, s + 1); u += 2) {
    awaitDone(job, word(job.updates, u));
    update(job, s, word(job.updates, u), word(job.updates, u + 1), rowAddress);
  }

  const first = word(job.firstColumn, s);
  const width = widthOf(job, s);
  const probes = word(job.panels, 0) + first * TILE;
  for (let j: usize = 0; j < width; j++) {
    const row = triangleRow(job, s, j);
    eliminateRow(job, s, row, j);
    subtractSigned(job, s, row + j * TILE, row, row, j);
    subtractSigned(job, s, probes + j * TILE, probes, row, j);
    factorTile(job, s, row + j * TILE, first + j);
  }
  const end = triangleRow(job, s + 1, 0);
  for (let row = triangleRow(job, s, width); row < end; row += width * TILE) eliminateRow(job, s, row, width);
}

// Dense kernels on tiles of 6 × 6 doubles, column-major. A strip is a run of tiles: 6 rows and any number of columns.

export const COLUMN: usize = 48;
export const TILE: usize = 288;

/** c − a b, in one instruction where the runtime has one. */
export function less(c: v128, a: v128, b: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_nmadd(a, b, c);
  return f64x2.sub(c, f64x2.mul(a, b));
}

function addToColumn(at: usize, top: v128, middle: v128, bottom: v128): void {
  v128.store(at, f64x2.add(v128.load(at), top));
  v128.store(at, f64x2.add(v128.load(at, 16), middle), 16);
  v128.store(at, f64x2.add(v128.load(at, 32), bottom), 32);
}

/** column −= factor × source */
export function subtractColumn(column: usize, source: usize, factor: f64): void {
  const f = f64x2.splat(factor);
  v128.store(column, less(v128.load(column), v128.load(source), f));
  v128.store(column, less(v128.load(column, 16), v128.load(source, 16), f), 16);
  v128.store(column, less(v128.load(column, 32), v128.load(source, 32), f), 32);
}

export function scaleColumn(column: usize, factor: f64): void {
  const f = f64x2.splat(factor);
  v128.store(column, f64x2.mul(v128.load(column), f));
  v128.store(column, f64x2.mul(v128.load(column, 16), f), 16);
  v128.store(column, f64x2.mul(v128.load(column, 32), f), 32);
}

/**
 * C −= A Bᵀ for a tile C and strips of `bytes` each. Nearly all the work of a factorisation is done here, in two
 * passes of 6 × 3: nine sums keep the multipliers busy, and with more V8 runs out of registers.
 */
export function subtractProduct(c: usize, a: usize, b: usize, bytes: usize): void {
  const end = a + bytes;
  for (let half = c, first = b; half < c + TILE; half += 3 * COLUMN, first += 24) {
    let c00 = f64x2.splat(0);
    let c10 = c00;
    let c20 = c00;
    let c01 = c00;
    let c11 = c00;
    let c21 = c00;
    let c02 = c00;
    let c12 = c00;
    let c22 = c00;
    let p = a;
    let q = first;
    do {
      const b0 = v128.load64_splat(q);
      const b1 = v128.load64_splat(q, 8);
      const b2 = v128.load64_splat(q, 16);
      const a0 = v128.load(p);
      c00 = less(c00, a0, b0);
      c01 = less(c01, a0, b1);
      c02 = less(c02, a0, b2);
      const a1 = v128.load(p, 16);
      c10 = less(c10, a1, b0);
      c11 = less(c11, a1, b1);
      c12 = less(c12, a1, b2);
      const a2 = v128.load(p, 32);
      c20 = less(c20, a2, b0);
      c21 = less(c21, a2, b1);
      c22 = less(c22, a2, b2);
      p += COLUMN;
      q += COLUMN;
    } while (p < end);
    addToColumn(half, c00, c10, c20);
    addToColumn(half + COLUMN, c01, c11, c21);
    addToColumn(half + 2 * COLUMN, c02, c12, c22);
  }
}

/** The same for the first two rows of C alone, which is a third of the work. */
export function subtractPairProduct(c: usize, a: usize, b: usize, bytes: usize): void {
  let c0 = v128.load(c);
  let c1 = v128.load(c, 48);
  let c2 = v128.load(c, 96);
  let c3 = v128.load(c, 144);
  let c4 = v128.load(c, 192);
  let c5 = v128.load(c, 240);
  for (let p = a, q = b, end = a + bytes; p < end; p += COLUMN, q += COLUMN) {
    const pair = v128.load(p);
    c0 = less(c0, pair, v128.load64_splat(q));
    c1 = less(c1, pair, v128.load64_splat(q, 8));
    c2 = less(c2, pair, v128.load64_splat(q, 16));
    c3 = less(c3, pair, v128.load64_splat(q, 24));
    c4 = less(c4, pair, v128.load64_splat(q, 32));
    c5 = less(c5, pair, v128.load64_splat(q, 40));
  }
  v128.store(c, c0);
  v128.store(c, c1, 48);
  v128.store(c, c2, 96);
  v128.store(c, c3, 144);
  v128.store(c, c4, 192);
  v128.store(c, c5, 240);
}

/**
 * C −= A B for a tile A and strips B and C of `bytes` each, in the first `height` bytes of each column. Two rows of A
 * stay in registers for a whole pass.
 */
export function subtractTimes(c: usize, a: usize, b: usize, bytes: usize, height: usize): void {
  for (let rows: usize = 0; rows < height; rows += 16) {
    const a0 = v128.load(a + rows);
    const a1 = v128.load(a + rows, 48);
    const a2 = v128.load(a + rows, 96);
    const a3 = v128.load(a + rows, 144);
    const a4 = v128.load(a + rows, 192);
    const a5 = v128.load(a + rows, 240);
    for (let q = b, target = c + rows, end = b + bytes; q < end; q += COLUMN, target += COLUMN) {
      let sum = less(v128.load(target), a0, v128.load64_splat(q));
      sum = less(sum, a1, v128.load64_splat(q, 8));
      sum = less(sum, a2, v128.load64_splat(q, 16));
      sum = less(sum, a3, v128.load64_splat(q, 24));
      sum = less(sum, a4, v128.load64_splat(q, 32));
      v128.store(target, less(sum, a5, v128.load64_splat(q, 40)));
    }
  }
}

/** Adds back twice what `subtractProduct` took for each column whose pivot is negative, which makes it C −= A S Bᵀ. */
export function correctSigns(c: usize, a: usize, b: usize, bytes: usize, inversePivots: usize): void {
  for (let k: usize = 0; k * COLUMN < bytes; k++) {
    if (load<f64>(inversePivots + 8 * k) >= 0) continue;
    for (let j: usize = 0; j < 6; j++) {
      subtractColumn(c + j * COLUMN, a + k * COLUMN, -2 * load<f64>(b + k * COLUMN + 8 * j));
    }
  }
}

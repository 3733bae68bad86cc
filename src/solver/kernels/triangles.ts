// Division by the triangle of a diagonal tile. Two rows at a time stay in registers from start to end.
import { COLUMN, less, scaleColumn } from "./tiles";

/** The size of the inverse pivot at `at`, twice. */
function sizeAt(at: usize): v128 {
  return f64x2.abs(v128.load64_splat(at));
}

/** X ← X L⁻ᵀ in the first `height` bytes of each column, for a diagonal tile L and its ±1 / diag(L). */
export function divideByTransposed(x: usize, l: usize, inversePivots: usize, height: usize): void {
  for (let at = x; at < x + height; at += 16) {
    const x0 = f64x2.mul(v128.load(at), sizeAt(inversePivots));
    let x1 = less(v128.load(at, 48), x0, v128.load64_splat(l, 8));
    let x2 = less(v128.load(at, 96), x0, v128.load64_splat(l, 16));
    let x3 = less(v128.load(at, 144), x0, v128.load64_splat(l, 24));
    let x4 = less(v128.load(at, 192), x0, v128.load64_splat(l, 32));
    let x5 = less(v128.load(at, 240), x0, v128.load64_splat(l, 40));
    x1 = f64x2.mul(x1, sizeAt(inversePivots + 8));
    x2 = less(x2, x1, v128.load64_splat(l, 64));
    x3 = less(x3, x1, v128.load64_splat(l, 72));
    x4 = less(x4, x1, v128.load64_splat(l, 80));
    x5 = less(x5, x1, v128.load64_splat(l, 88));
    x2 = f64x2.mul(x2, sizeAt(inversePivots + 16));
    x3 = less(x3, x2, v128.load64_splat(l, 120));
    x4 = less(x4, x2, v128.load64_splat(l, 128));
    x5 = less(x5, x2, v128.load64_splat(l, 136));
    x3 = f64x2.mul(x3, sizeAt(inversePivots + 24));
    x4 = less(x4, x3, v128.load64_splat(l, 176));
    x5 = less(x5, x3, v128.load64_splat(l, 184));
    x4 = f64x2.mul(x4, sizeAt(inversePivots + 32));
    x5 = f64x2.mul(less(x5, x4, v128.load64_splat(l, 232)), sizeAt(inversePivots + 40));
    v128.store(at, x0);
    v128.store(at, x1, 48);
    v128.store(at, x2, 96);
    v128.store(at, x3, 144);
    v128.store(at, x4, 192);
    v128.store(at, x5, 240);
  }
}

/** X ← X L⁻¹, likewise. */
export function divide(x: usize, l: usize, inversePivots: usize, height: usize): void {
  for (let at = x; at < x + height; at += 16) {
    const x5 = f64x2.mul(v128.load(at, 240), sizeAt(inversePivots + 40));
    let x4 = less(v128.load(at, 192), x5, v128.load64_splat(l, 232));
    let x3 = less(v128.load(at, 144), x5, v128.load64_splat(l, 184));
    let x2 = less(v128.load(at, 96), x5, v128.load64_splat(l, 136));
    let x1 = less(v128.load(at, 48), x5, v128.load64_splat(l, 88));
    let x0 = less(v128.load(at), x5, v128.load64_splat(l, 40));
    x4 = f64x2.mul(x4, sizeAt(inversePivots + 32));
    x3 = less(x3, x4, v128.load64_splat(l, 176));
    x2 = less(x2, x4, v128.load64_splat(l, 128));
    x1 = less(x1, x4, v128.load64_splat(l, 80));
    x0 = less(x0, x4, v128.load64_splat(l, 32));
    x3 = f64x2.mul(x3, sizeAt(inversePivots + 24));
    x2 = less(x2, x3, v128.load64_splat(l, 120));
    x1 = less(x1, x3, v128.load64_splat(l, 72));
    x0 = less(x0, x3, v128.load64_splat(l, 24));
    x2 = f64x2.mul(x2, sizeAt(inversePivots + 16));
    x1 = less(x1, x2, v128.load64_splat(l, 64));
    x0 = less(x0, x2, v128.load64_splat(l, 16));
    x1 = f64x2.mul(x1, sizeAt(inversePivots + 8));
    x0 = less(x0, x1, v128.load64_splat(l, 8));
    x0 = f64x2.mul(x0, sizeAt(inversePivots));
    v128.store(at, x0);
    v128.store(at, x1, 48);
    v128.store(at, x2, 96);
    v128.store(at, x3, 144);
    v128.store(at, x4, 192);
    v128.store(at, x5, 240);
  }
}

/** X ← X S */
export function applySigns(x: usize, inversePivots: usize): void {
  for (let j: usize = 0; j < 6; j++) if (load<f64>(inversePivots + 8 * j) < 0) scaleColumn(x + j * COLUMN, -1);
}

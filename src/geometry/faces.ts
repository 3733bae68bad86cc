import { cross, dot, magnitude, pointAt, subtract, type Vec3 } from "./vector.js";

/** The fourth corner of a triangle, in lists that hold four to a face. */
export const NO_CORNER = -1;

/** A triangle whose height is less than this share of its longest side has no area. */
const SLIVER = 1e-7;

/** Twice the area of a triangle or quad, along its normal: the cross product of the diagonals. */
export function areaVector(points: Float64Array, a: number, b: number, c: number, d: number): Vec3 {
  const p = 3 * a;
  const q = 3 * b;
  const r = 3 * c;
  const s = d === NO_CORNER ? p : 3 * d;
  const ux = points[r] - points[p];
  const uy = points[r + 1] - points[p + 1];
  const uz = points[r + 2] - points[p + 2];
  const vx = points[s] - points[q];
  const vy = points[s + 1] - points[q + 1];
  const vz = points[s + 2] - points[q + 2];
  return [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
}

export function faceAreaVector(points: Float64Array, corners: Int32Array, face: number): Vec3 {
  return areaVector(points, corners[4 * face], corners[4 * face + 1], corners[4 * face + 2], corners[4 * face + 3]);
}

/** The three or four corners of a face. */
export function cornersAt(corners: Int32Array, face: number): number[] {
  return [...corners.subarray(4 * face, 4 * face + 4)].filter((corner) => corner !== NO_CORNER);
}

export function triangleArea(points: Float64Array, a: number, b: number, c: number): number {
  const twice = areaVector(points, a, b, c, NO_CORNER);
  return magnitude(twice[0], twice[1], twice[2]) / 2;
}

export function distanceBetween(points: Float64Array, a: number, b: number): number {
  const p = 3 * a;
  const q = 3 * b;
  return magnitude(points[q] - points[p], points[q + 1] - points[p + 1], points[q + 2] - points[p + 2]);
}

export function hasArea(points: Float64Array, a: number, b: number, c: number): boolean {
  const longest = Math.max(distanceBetween(points, a, b), distanceBetween(points, b, c), distanceBetween(points, c, a));
  return 2 * triangleArea(points, a, b, c) > SLIVER * longest * longest;
}

/** Whether the diagonal a-c cuts the quad a b c d into two triangles that face the same way. */
function splitsWell(points: Float64Array, a: number, b: number, c: number, d: number): boolean {
  const diagonal = subtract(pointAt(points, c), pointAt(points, a));
  const first = cross(subtract(pointAt(points, b), pointAt(points, a)), diagonal);
  const second = cross(diagonal, subtract(pointAt(points, d), pointAt(points, a)));
  return dot(first, second) > 0 && hasArea(points, a, b, c) && hasArea(points, a, c, d);
}

/**
 * The corner, 0 or 1, from which a quad's diagonal is drawn; undefined for one that is flat or crosses itself.
 * The first is kept unless it is much the longer, so that a small change of shape does not flip it.
 */
export function diagonalStart(points: Float64Array, a: number, b: number, c: number, d: number): number | undefined {
  const prefersSecond = distanceBetween(points, a, c) > 1.7 * distanceBetween(points, b, d);
  if (!prefersSecond && splitsWell(points, a, b, c, d)) return 0;
  if (splitsWell(points, b, c, d, a)) return 1;
  return splitsWell(points, a, b, c, d) ? 0 : undefined;
}

/** The length of the diagonal of the points' bounding box. */
export function extent(points: Float64Array): number {
  const sides = [0, 1, 2].map((k) => {
    let least = Number.POSITIVE_INFINITY;
    let most = Number.NEGATIVE_INFINITY;
    for (let i = k; i < points.length; i += 3) {
      least = Math.min(least, points[i]);
      most = Math.max(most, points[i]);
    }
    return most - least;
  });
  return Math.hypot(...sides);
}

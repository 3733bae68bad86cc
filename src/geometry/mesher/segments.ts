import { eachNear, treeOver } from "../box-tree.js";
import { cross, distance, dot, lerp, norm, subtract, type Vec3 } from "../vector.js";

export { eachNear, treeOver };

export type Segment = readonly [Vec3, Vec3];

export function angleBetween(a: Vec3, b: Vec3): number {
  return Math.atan2(norm(cross(a, b)), dot(a, b));
}

/** By how much the path from `a` over `b` to `c` turns. */
export function turnAt(a: Vec3, b: Vec3, c: Vec3): number {
  return angleBetween(subtract(b, a), subtract(c, b));
}

/** The point of the first segment where the second passes within `reach` of it, unless they are parallel. */
export function crossing([a, b]: Segment, [c, d]: Segment, reach: number): Vec3 | undefined {
  const [first, second, between] = [subtract(b, a), subtract(d, c), subtract(c, a)];
  const normal = cross(first, second);
  const [s, t] = [second, first].map((along) => dot(cross(between, along), normal) / dot(normal, normal));
  const isWithin = Math.min(s, t) > -1e-9 && Math.max(s, t) < 1 + 1e-9;
  return isWithin && distance(lerp(a, b, s), lerp(c, d, t)) < reach ? lerp(a, b, s) : undefined;
}

/** A sphere about some points. */
export interface Ball {
  readonly centre: Vec3;
  readonly radius: number;
}

export function ballAbout(points: readonly Vec3[]): Ball {
  const bound = (pick: (a: number, b: number) => number): Vec3 =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])]);
  const [least, most] = [bound(Math.min), bound(Math.max)];
  return { centre: lerp(least, most, 0.5), radius: distance(least, most) / 2 };
}

/** Visits, once each, at least the pairs of segments that come within `reach` of each other. */
export function eachClosePair(
  segments: readonly Segment[],
  reach: number,
  visit: (i: number, j: number) => void,
): void {
  const tree = treeOver(segments);
  segments.forEach(([a, b], i) => {
    eachNear(tree, lerp(a, b, 0.5), distance(a, b) / 2 + reach, (j) => {
      if (j > i) visit(i, j);
    });
  });
}

/** From 0 to 1 in `count` equal steps. */
export function evenShares(count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => i / count);
}

/** The length along a polyline up to each of its points. */
export function runningLengths(points: readonly Vec3[]): number[] {
  let sum = 0;
  return points.map((point, i) => (sum += i === 0 ? 0 : distance(points[i - 1], point)));
}

/** The value of `ys` where the rising list `xs` has the value `x`, linear between entries. */
export function interpolate(xs: readonly number[], ys: readonly number[], x: number): number {
  let low = 0;
  for (let high = xs.length - 1; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (x < xs[middle]) high = middle;
    else low = middle;
  }
  const span = xs[low + 1] - xs[low];
  const share = span > 0 ? Math.max(0, Math.min((x - xs[low]) / span, 1)) : 0;
  return share === 1 ? ys[low + 1] : ys[low] + share * (ys[low + 1] - ys[low]);
}

import { treeOver } from "./box-tree.js";
import { footOn } from "./nearest-point.js";
import { cross, distance, dot, lerp, norm, subtract, type Vec3 } from "./vector.js";

/** The corners of a point, a segment or a triangle. */
export type Simplex = readonly Vec3[];

export function distanceToSegment(point: Vec3, a: Vec3, b: Vec3): number {
  return distance(point, lerp(a, b, footOn(point, a, b)));
}

function distanceToTriangle(point: Vec3, a: Vec3, b: Vec3, c: Vec3): number {
  const normal = cross(subtract(b, a), subtract(c, a));
  const isWithin = (from: Vec3, to: Vec3): boolean => dot(cross(subtract(to, from), subtract(point, from)), normal) > 0;
  if (isWithin(a, b) && isWithin(b, c) && isWithin(c, a))
    return Math.abs(dot(subtract(point, a), normal)) / norm(normal);
  return Math.min(distanceToSegment(point, a, b), distanceToSegment(point, b, c), distanceToSegment(point, c, a));
}

/** A test of whether a point is closer than `reach` to any of the simplices. It takes logarithmic time. */
export function touchTest(simplices: readonly Simplex[], reach: number): (point: Vec3) => boolean {
  const tree = treeOver(simplices);
  return (point) => {
    let touches = false;
    tree.search(point, reach, (item) => {
      const [a, b = a, c] = simplices[item];
      touches ||= (c ? distanceToTriangle(point, a, b, c) : distanceToSegment(point, a, b)) < reach;
      return touches ? 0 : reach;
    });
    return touches;
  };
}

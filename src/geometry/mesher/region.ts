// Regions of the plane. Their points are vectors with z = 0.

import Delaunator from "delaunator";
import { KingpostError } from "../../core/errors.js";
import { distanceToSegment, touchTest } from "../proximity.js";
import { pairKey } from "../segments.js";
import { distance, type Vec3 } from "../vector.js";
import { Constrainautor } from "./constrainautor.js";
import { spelled } from "./patch.js";
import { ballAbout, crossing, eachClosePair, type Segment } from "./segments.js";

export type Loop = readonly Vec3[];
export type Edge = readonly [number, number];

export function sidesOf(loop: Loop): Segment[] {
  return loop.map((point, i) => [point, loop[(i + 1) % loop.length]]);
}

/** Positive if the loop runs anticlockwise. */
export function signedArea(loop: Loop): number {
  const [x, y] = loop[0];
  return sidesOf(loop).reduce((sum, [a, b]) => sum + (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x), 0) / 2;
}

/** Where the sides cross the level `y`, from left to right. Each pair of these bounds a stretch of the inside. */
function crossingsAt(sides: readonly Segment[], y: number): number[] {
  const found: number[] = [];
  for (const [a, b] of sides) {
    if (a[1] > y !== b[1] > y) found.push(a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]));
  }
  return found.sort((a, b) => a - b);
}

export function encloses(sides: readonly Segment[], point: Vec3): boolean {
  return crossingsAt(sides, point[1]).filter((x) => x < point[0]).length % 2 === 1;
}

/** The loop without points that repeat the one before, as the last does in a closed polyline. */
export function withoutRepeats(loop: Loop, reach: number): Vec3[] {
  const kept = [loop[0]];
  for (const point of loop) if (distance(point, kept[kept.length - 1]) >= reach) kept.push(point);
  while (kept.length > 1 && distance(kept[0], kept[kept.length - 1]) < reach) kept.pop();
  return kept;
}

/**
 * Refuses loops that are not one outline with holes inside it. Loops may touch each other at points.
 * @param place Where a point lies for the user.
 */
export function checkLoops(
  loops: readonly Loop[],
  reach: number,
  pathOf: (loop: number) => string,
  place: (point: Vec3) => readonly number[],
): void {
  const refuse = (loop: number, reason: string): never => {
    throw new KingpostError("invalid", reason, pathOf(loop));
  };
  const sides = loops.map(sidesOf);
  const all = sides.flat();
  const loopOf = loops.flatMap((loop, i) => loop.map(() => i));
  const isOn = (point: Vec3, [a, b]: Segment): boolean => distanceToSegment(point, a, b) < reach;
  eachClosePair(all, reach, (i, j) => {
    const [first, second] = [all[i], all[j]];
    const isOwn = loopOf[i] === loopOf[j];
    if (first[1] === second[0] || first[0] === second[1]) return;
    const touching = [...first.filter((end) => isOn(end, second)), ...second.filter((end) => isOn(end, first))];
    const overlap = touching.find((point) => distance(point, touching[0]) > 4 * reach);
    const point = overlap ?? (touching.length > 0 && !isOwn ? undefined : crossing(first, second, reach));
    if (!point) return;
    const where = spelled(place(point));
    if (isOwn) refuse(loopOf[j], `it crosses itself at ${where}. List its corners in order around it.`);
    const remedy = loopOf[i] === 0 ? "Move it inside, or make it a notch of the outline." : "Join the two into one.";
    refuse(loopOf[j], `it runs into ${pathOf(loopOf[i])} at ${where}. ${remedy}`);
  });
  const balls = loops.map(ballAbout);
  loops.forEach((loop, i) => {
    if (Math.abs(signedArea(loop)) <= reach * balls[i].radius)
      refuse(i, "it encloses no area. Give three or more corners that are not on one line.");
    if (i === 0) return;
    sides.forEach((others, j) => {
      if (j === i || (j > 0 && distance(balls[i].centre, balls[j].centre) > balls[i].radius + balls[j].radius)) return;
      const isAstray = (point: Vec3): boolean =>
        encloses(others, point) !== (j === 0) && !others.some((side) => isOn(point, side));
      if (!loop.some(isAstray)) return;
      refuse(i, j === 0 ? "it lies outside the outline. Move it inside." : `it lies in ${pathOf(j)}. Remove it.`);
    });
  });
}

const ROW_HEIGHT = Math.sqrt(3) / 2;

/** The points of a lattice of equilateral triangles that lie inside `sides`, clear of them and of the obstacles. */
export function latticeIn(sides: readonly Segment[], obstacles: readonly (readonly Vec3[])[], spacing: number): Vec3[] {
  const isBlocked = touchTest([...sides, ...obstacles], 0.55 * spacing);
  const bound = (k: number, pick: (a: number, b: number) => number): number =>
    sides.reduce((value, [point]) => pick(value, point[k]), sides[0][0][k]);
  // Rows and columns are stretched to fit the bounding box, so that a rectangle gets a regular mesh.
  const [[left, width, columns], [bottom, height, rows]] = [spacing, ROW_HEIGHT * spacing].map((step, k) => {
    const span = bound(k, Math.max) - bound(k, Math.min);
    return [bound(k, Math.min), span, Math.max(1, Math.round(span / step))];
  });
  const step = width / columns;
  const points: Vec3[] = [];
  for (let row = 1; row < rows; row++) {
    const y = bottom + (height * row) / rows;
    const start = left + (row % 2) * (step / 2);
    const xs = crossingsAt(sides, y);
    for (let i = 0; i < xs.length; i += 2) {
      for (let column = Math.ceil((xs[i] - start) / step); start + column * step < xs[i + 1]; column++) {
        const point: Vec3 = [start + column * step, y, 0];
        if (!isBlocked(point)) points.push(point);
      }
    }
  }
  return points;
}

/**
 * The constrained Delaunay triangles inside `boundary`, anticlockwise; undefined if edges cross or pass through points.
 * @param inner Further edges to keep.
 */
export function triangulateRegion(
  points: readonly Vec3[],
  boundary: readonly Edge[],
  inner: readonly Edge[] = [],
): number[] | undefined {
  // A frame far outside keeps the boundary's collinear points off the hull, where rounding would make slivers.
  const { centre, radius } = ballAbout(points);
  const coordinates = new Float64Array(2 * points.length + 8);
  for (let i = 0; i < points.length; i++) for (const k of [0, 1]) coordinates[2 * i + k] = points[i][k] - centre[k];
  const frame = [-3, -2, 2, -3, 3, 2, -2, 3].map((value) => value * radius);
  coordinates.set(frame, 2 * points.length);
  const delaunay = new Delaunator(coordinates);
  try {
    const constrainer = new Constrainautor(delaunay);
    for (const [a, b] of [...boundary, ...inner]) constrainer.constrainOne(a, b);
  } catch {
    return undefined;
  }

  // An edge that is listed twice is a slit, with the inside on both sides.
  const walls = new Set<number>();
  for (const [a, b] of boundary) if (!walls.delete(pairKey(a, b))) walls.add(pairKey(a, b));
  const { triangles, halfedges } = delaunay;
  const side = new Int8Array(triangles.length / 3);
  const reached = [Math.floor(triangles.indexOf(points.length) / 3)];
  side[reached[0]] = -1;
  for (const t of reached) {
    for (let k = 0; k < 3; k++) {
      const next = Math.floor(halfedges[3 * t + k] / 3);
      if (next < 0 || side[next] !== 0) continue;
      side[next] = walls.has(pairKey(triangles[3 * t + k], triangles[3 * t + ((k + 1) % 3)])) ? -side[t] : side[t];
      reached.push(next);
    }
  }
  const inside: number[] = [];
  for (let t = 0; t < side.length; t++) {
    if (side[t] > 0) inside.push(triangles[3 * t], triangles[3 * t + 2], triangles[3 * t + 1]);
  }
  return inside.some((corner) => corner >= points.length) ? undefined : inside;
}

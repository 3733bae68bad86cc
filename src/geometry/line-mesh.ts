import { LIMITS } from "../core/limits.js";
import { extent } from "./faces.js";
import { type PlainLines, type PlainMesh, plainLines, readPlain, readTriangles } from "./plain.js";
import { Effort, tooManyPairs } from "./search-limits.js";
import { pointOnSegment, SEGMENT } from "./segments.js";
import { TriangleTree } from "./triangle-tree.js";
import { addScaled, cross, distance, dot, norm, subtract, type Vec3, vectorAt } from "./vector.js";

export interface Piercing {
  readonly segment: number;
  readonly triangle: number;
  /** From 0 at the segment's start to 1 at its end. */
  readonly t: number;
  readonly point: Vec3;
}

/** A distance that is no more than rounding, among these coordinates. */
function roundingOf(coordinates: Float64Array): number {
  const farthest = coordinates.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return farthest > 0 ? 1e-11 * extent(coordinates) + 1e-14 * farthest : 0;
}

/** Where a segment passes through a triangle or ends on it, edges included. One that lies in its plane does neither. */
function pierce(start: Vec3, along: Vec3, corners: Float64Array, at: number, slack: number): number | undefined {
  const a = vectorAt(corners, at);
  const b = vectorAt(corners, at + 3);
  const c = vectorAt(corners, at + 6);
  const normal = cross(subtract(b, a), subtract(c, a));
  const size = norm(normal);
  const first = dot(subtract(start, a), normal) / size;
  const last = first + dot(along, normal) / size;
  if (Math.min(first, last) > slack || Math.max(first, last) < -slack) return undefined;
  if (Math.max(Math.abs(first), Math.abs(last)) <= slack) return undefined;
  const t = Math.max(0, Math.min(first / (first - last), 1));
  const point = addScaled(start, along, t);
  const isWithin = (from: Vec3, to: Vec3): boolean =>
    dot(cross(subtract(to, from), subtract(point, from)), normal) >= -slack * size * distance(from, to);
  return isWithin(a, b) && isWithin(b, c) && isWithin(c, a) ? t : undefined;
}

/**
 * Each place where a segment meets a triangle, by segment and then along it.
 * @param corners Nine numbers to a triangle.
 */
export function piercings(segments: Float64Array, corners: Float64Array): Piercing[] {
  const remedy = "Give fewer lines or fewer faces.";
  const slack = roundingOf(corners);
  const tree = new TriangleTree(corners, 2 * slack);
  const effort = new Effort(segments.length / SEGMENT, remedy);
  const all: Piercing[] = [];
  for (let segment = 0; SEGMENT * segment < segments.length; segment++) {
    const near: number[] = [];
    tree.search(segments, SEGMENT * segment, near);
    // A triangle costs about as much to test as ten points.
    effort.spend(10 * near.length, (SEGMENT * segment) / segments.length);
    const [start, along] = [vectorAt(segments, SEGMENT * segment), vectorAt(segments, SEGMENT * segment + 3)];
    const own: Piercing[] = [];
    for (const triangle of near) {
      const t = pierce(start, along, corners, 9 * triangle, slack);
      if (t !== undefined) own.push({ segment, triangle, t, point: pointOnSegment(segments, segment, t) });
    }
    for (const piercing of own.sort((a, b) => a.t - b.t || a.triangle - b.triangle)) all.push(piercing);
    if (all.length > LIMITS.pairs) throw tooManyPairs("places where a line meets a face", remedy);
  }
  return all;
}

/** Where a line passes through an edge or a vertex, keeps one of the faces that meet there in each mesh. */
export function oncePerPlace(
  all: readonly Piercing[],
  corners: Float64Array,
  lineOf: (segment: number) => number,
  meshOf: readonly number[],
): Piercing[] {
  const slack = 100 * roundingOf(corners);
  const lastOn: Piercing[] = [];
  return all.filter((piercing) => {
    const last = lastOn[meshOf[piercing.triangle]];
    lastOn[meshOf[piercing.triangle]] = piercing;
    return !last || lineOf(last.segment) !== lineOf(piercing.segment) || distance(last.point, piercing.point) > slack;
  });
}

export interface MeshIntersection {
  readonly point: Vec3;
  readonly line: number;
  /** From 0 at the line's start to 1 at its end; along a polyline it grows by 1 with each segment. */
  readonly t: number;
  readonly mesh: number;
  readonly face: number;
}

/** The places where lines or polylines pass through meshes or end on them, line by line and in order along each. */
export function lineMeshIntersection(lines: PlainLines, meshes: PlainMesh | readonly PlainMesh[]): MeshIntersection[] {
  const [values, lineOf, passed]: number[][] = [[], [], []];
  readPlain(plainLines, lines, "lines").forEach((line, index) => {
    for (let i = 0; i + 1 < line.length; i++) {
      values.push(...line[i], ...subtract(line[i + 1], line[i]));
      lineOf.push(index);
      passed.push(i);
    }
  });
  const { corners, mesh, face } = readTriangles(meshes);
  const all = piercings(Float64Array.from(values), corners);
  return oncePerPlace(all, corners, (segment) => lineOf[segment], mesh).map(({ segment, triangle, t, point }) => ({
    point,
    line: lineOf[segment],
    t: passed[segment] + t,
    mesh: mesh[triangle],
    face: face[triangle],
  }));
}

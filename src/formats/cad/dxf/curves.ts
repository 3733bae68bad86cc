// The curved entities of DXF, and the object coordinate system (OCS) in which planar ones are given.
import { runningLengths } from "../../../geometry/mesher/segments.js";
import {
  addScaled,
  cross,
  distance,
  norm,
  ORIGIN,
  scaled,
  subtract,
  unit,
  type Vec3,
  X,
  Y,
  Z,
} from "../../../geometry/vector.js";
import type { Geometry, Path } from "../drawing.js";
import { arcPath, geometryOfPath, nurbsPaths } from "../paths.js";
import { type Placement, placedGeometry } from "../placement.js";
import type { Entry } from "./groups.js";

export const DEGREE = Math.PI / 180;
export const CLOSED = 1;
const FULL_TURN = 2 * Math.PI;

function normalOf(entity: Entry): Vec3 {
  const normal = entity.point(210, Z);
  return norm(normal) > 0 ? unit(normal) : Z;
}

/** By the "arbitrary axis algorithm" of the DXF reference. */
export function objectAxes(entity: Entry): Placement {
  const z = normalOf(entity);
  const x = unit(cross(Math.max(Math.abs(z[0]), Math.abs(z[1])) < 1 / 64 ? Y : Z, z));
  return { axes: [x, cross(z, x), z], origin: ORIGIN };
}

/** Anticlockwise; equal angles mean a full turn. */
function sweepBetween(start: number, end: number): number {
  const sweep = (((end - start) % FULL_TURN) + FULL_TURN) % FULL_TURN;
  return sweep < 1e-9 ? FULL_TURN : sweep;
}

/** Also a CIRCLE, which has no angles. */
export function arc(entity: Entry): Geometry[] {
  const radius = entity.number(40);
  const [start, end] = [50, 51].map((code) => DEGREE * entity.number(code, entity.type === "ARC" ? undefined : 0));
  const path = arcPath(entity.point(10), scaled(X, radius), scaled(Y, radius), start, sweepBetween(start, end));
  return [placedGeometry(objectAxes(entity), geometryOfPath(path))];
}

export function ellipse(entity: Entry): Geometry[] {
  const major = entity.point(11);
  const minor = scaled(cross(normalOf(entity), major), entity.number(40));
  const [start, end] = [entity.number(41, 0), entity.number(42, 0)];
  return [geometryOfPath(arcPath(entity.point(10), major, minor, start, sweepBetween(start, end)))];
}

/** A bulge is the tangent of a quarter of the arc's angle, and positive where that runs anticlockwise. */
function bulged(a: Vec3, b: Vec3, bulge: number): Path {
  const half = scaled(subtract(b, a), 0.5);
  const centre = addScaled(addScaled(a, half, 1), cross(Z, half), (1 / bulge - bulge) / 2);
  const arm = subtract(a, centre);
  return arcPath(centre, arm, cross(Z, arm), 0, 4 * Math.atan(bulge));
}

/** Runs of straight segments, and arcs. Each bulge belongs to the segment after its point. */
export function bulgedPolyline(given: readonly Vec3[], bulges: readonly number[], isClosed: boolean): Geometry[] {
  const closes = isClosed && given.length > 1 && distance(given[0], given[given.length - 1]) > 0;
  const points = closes ? [...given, given[0]] : given;
  const parts: Geometry[] = [];
  let run = points.slice(0, 1);
  for (let i = 1; i < points.length; i++) {
    if (Math.abs(bulges[i - 1]) > 1e-6) {
      if (run.length > 1) parts.push({ kind: "polyline", points: run });
      parts.push(geometryOfPath(bulged(points[i - 1], points[i], bulges[i - 1])));
      run = [];
    }
    run.push(points[i]);
  }
  return run.length > 1 || parts.length === 0 ? [...parts, { kind: "polyline", points: run }] : parts;
}

/** The slopes of the cubic spline through points, by chord length. An end without a tangent has no curvature. */
function slopesThrough(points: readonly Vec3[], knots: readonly number[], ends: (Vec3 | undefined)[]): Vec3[] {
  const last = points.length - 1;
  // Each row of the tridiagonal system is reduced as it is made (Thomas's algorithm).
  const [uppers, slopes]: [number[], Vec3[]] = [[], []];
  points.forEach((point, i) => {
    const [before, after] = [i > 0 ? 1 / (knots[i] - knots[i - 1]) : 0, i < last ? 1 / (knots[i + 1] - knots[i]) : 0];
    const behind = scaled(subtract(point, points[i - 1] ?? point), 3 * before ** 2);
    const right = addScaled(behind, subtract(points[i + 1] ?? point, point), 3 * after ** 2);
    const pivot = 2 * (before + after) - before * (uppers[i - 1] ?? 0);
    const tangent = i === 0 ? ends[0] : i === last ? ends[1] : undefined;
    uppers.push(tangent ? 0 : after / pivot);
    slopes.push(tangent ?? scaled(addScaled(right, slopes[i - 1] ?? ORIGIN, -before), 1 / pivot));
  });
  for (let i = last - 1; i >= 0; i--) slopes[i] = addScaled(slopes[i], slopes[i + 1], -uppers[i]);
  return slopes;
}

/** A spline that gives only the points that it passes through. */
function fittedSpline(entity: Entry): Path[] {
  const given = entity.points(11).map(({ point }) => point);
  const isClosed = (entity.number(70, 0) & CLOSED) !== 0;
  const all = isClosed ? [...given, ...given.slice(0, 1)] : given;
  const fit = all.filter((point, i) => i === 0 || distance(point, all[i - 1]) > 0);
  if (fit.length < 2) throw entity.fault("has fewer than two points");
  const lengths = runningLengths(fit);
  const across = subtract(fit[1], fit[fit.length - 2]);
  const tangents = [12, 13].map((code) => entity.point(code, isClosed ? across : ORIGIN));
  const ends = tangents.map((tangent) => (norm(tangent) > 0 ? unit(tangent) : undefined));
  const slopes = slopesThrough(fit, lengths, ends);
  const points = fit.slice(1).flatMap((end, i) => {
    const third = (lengths[i + 1] - lengths[i]) / 3;
    return [addScaled(fit[i], slopes[i], third), addScaled(end, slopes[i + 1], -third), end];
  });
  if (!points.flat().every(Number.isFinite)) throw entity.fault("has points too far apart or too close together");
  return nurbsPaths({ degree: 3, points: [fit[0], ...points], knots: lengths.flatMap((t) => [t, t, t]) });
}

export function spline(entity: Entry): Geometry[] {
  const points = entity.points(10).map(({ point }) => point);
  if (points.length === 0) return fittedSpline(entity).map(geometryOfPath);
  const weights = entity.numbers(41);
  const curve = { degree: entity.number(71), points, knots: entity.numbers(40) };
  return nurbsPaths(weights.length > 0 ? { ...curve, weights } : curve).map(geometryOfPath);
}

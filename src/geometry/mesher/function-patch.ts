// The guide of a function surface: a lattice in its parameters, which are first stretched into even cells.

import { KingpostError } from "../../core/errors.js";
import { DisjointSets } from "../disjoint-sets.js";
import { blend } from "../nearest-point.js";
import { distance, dot, lerp, subtract, type Vec3 } from "../vector.js";
import { runsOf, tracedCurve } from "./curve.js";
import { CurvedPatch, draftOf, type Rim } from "./curved-patch.js";
import { creasesOf, type FunctionSurface, isPosition, loopsOf, positionFrom } from "./function-surface.js";
import { Guide } from "./guide.js";
import { isCorner, leastSize, requireFewFaces, type Settings, tooTight } from "./patch.js";
import { type Edge, type Loop, latticeIn, sidesOf, triangulateRegion } from "./region.js";
import { PROBES, type Ruler, rulerOf } from "./ruler.js";
import { interpolate, type Segment } from "./segments.js";
import type { SizeSource } from "./size-field.js";

/** A point of a boundary loop. */
interface Mark {
  readonly uv: Vec3;
  /** Its index among the guide's points. */
  readonly index: number;
  readonly isCorner: boolean;
}

type PointMap = (point: Vec3) => Vec3;

/** Between a surface's parameters and their counts of cells. */
interface Chart {
  readonly toCells: PointMap;
  readonly fromCells: PointMap;
}

/** The guide's points in cells and in space, and its boundary. */
interface Lattice {
  readonly cells: Vec3[];
  readonly points: Vec3[];
  readonly marks: Mark[][];
  readonly boundary: Edge[];
}

export function functionPatch(surface: FunctionSurface, given: Settings): CurvedPatch {
  const loops = loopsOf(surface);
  const at: PointMap = (uv) => positionFrom(surface.at(uv[0], uv[1]), uv[0], uv[1]);
  const ranges = [0, 1].map((k) =>
    [Math.min, Math.max].map((pick) => loops[0].reduce((t, uv) => pick(t, uv[k]), loops[0][0][k])),
  );
  const rough = rulersOf(surface, ranges, at, given);
  // A tube bends all over, and needs cells that are small along its axis too.
  const size = Math.max(Math.min(rough[0].longest, rough[1].longest), leastSize(given));
  const settings = size < 0.9 * given.size ? { ...given, size } : given;
  const chart = chartOf(settings === given ? rough : rulersOf(surface, ranges, at, settings));
  const lattice = latticeOf(loops, surface.trim !== undefined, chart, at, settings);
  const { poles, triangles, cellsOf, cellAt } = triangulated(lattice, settings);

  const draft = draftOf(lattice.points, triangles);
  const exact = (t: number, weights: Vec3): Vec3 => at(chart.fromCells(cellAt(t, weights)));
  const guide = new Guide(draft, exact);
  if (!(guide.area > settings.tolerance ** 2))
    throw new KingpostError("invalid", "it has no area. Make the function depend on both u and v.");
  const rims = lattice.marks.flatMap((loop) => rimsOf(loop, poles, at, settings));
  const creases = creasesOf(surface.creases ?? [], loops, ranges, at, settings);
  const bends = bendsOf(guide, exact, settings, (t) =>
    creases.some(({ k, value }) => new Set(cellsOf[t].map((cell) => chart.fromCells(cell)[k] > value)).size > 1),
  );
  const kinks = creases.map(({ curve }) => curve);
  return new CurvedPatch(draft, guide, rims, settings, bends, kinks);
}

/** Along u and along v. */
function rulersOf(surface: FunctionSurface, ranges: readonly number[][], at: PointMap, settings: Settings): Ruler[] {
  return [0, 1].map((k) => {
    const [low, high] = ranges[1 - k];
    const probe = (t: number): (Vec3 | undefined)[] =>
      Array.from({ length: PROBES }, (_, i) => {
        const other = Math.min(high, low + ((high - low) * i) / (PROBES - 1));
        const uv: Vec3 = k === 0 ? [t, other, 0] : [other, t, 0];
        return surface.trim && !isPosition(surface.at(uv[0], uv[1])) ? undefined : at(uv);
      });
    return rulerOf(ranges[k][0], ranges[k][1], probe, settings);
  });
}

function chartOf([inU, inV]: readonly Ruler[]): Chart {
  requireFewFaces(inU.cells[inU.cells.length - 1] * inV.cells[inV.cells.length - 1]);
  return {
    toCells: (uv) => [interpolate(inU.parameters, inU.cells, uv[0]), interpolate(inV.parameters, inV.cells, uv[1]), 0],
    fromCells: (ij) => [
      interpolate(inU.cells, inU.parameters, ij[0]),
      interpolate(inV.cells, inV.parameters, ij[1]),
      0,
    ],
  };
}

function latticeOf(
  loops: readonly Loop[],
  isTrimmed: boolean,
  chart: Chart,
  at: PointMap,
  settings: Settings,
): Lattice {
  const [cells, points]: Vec3[][] = [[], []];
  const marks = loops.map((loop) =>
    sidesOf(loop).flatMap(([a, b], i) => {
      const turns = !isTrimmed || isCorner(at(loop.at(i - 1) as Vec3), at(a), at(b), settings);
      return stepsAlong(a, b, chart).map((uv, step): Mark => {
        points.push(at(uv));
        return { uv, index: cells.push(chart.toCells(uv)) - 1, isCorner: turns && step === 0 };
      });
    }),
  );
  const boundary = marks.flatMap((loop) =>
    loop.map(({ index }, i): Edge => [index, loop[(i + 1) % loop.length].index]),
  );
  const sides = boundary.map(([a, b]): Segment => [cells[a], cells[b]]);
  for (const cell of latticeIn(sides, [], 1)) {
    cells.push(cell);
    points.push(at(chart.fromCells(cell)));
  }
  return { cells, points, marks, boundary };
}

interface Triangulated {
  /** A side that has no length is a pole, and its points are one. */
  readonly poles: DisjointSets;
  readonly triangles: number[];
  /** The corners of each triangle, in cells. */
  readonly cellsOf: Vec3[][];
  cellAt(triangle: number, weights: Vec3): Vec3;
}

function triangulated({ cells, points, boundary }: Lattice, { tolerance }: Settings): Triangulated {
  const all = triangulateRegion(cells, boundary);
  if (!all) throw tooTight(points[0]);
  const poles = new DisjointSets(points.length);
  const idleAxis = new Map<Vec3, number>();
  for (const [a, b] of boundary) {
    if (distance(points[a], points[b]) >= tolerance / 100) continue;
    poles.join(a, b);
    const [k, other] = Math.abs(cells[a][0] - cells[b][0]) > Math.abs(cells[a][1] - cells[b][1]) ? [0, 1] : [1, 0];
    const isSide = Math.abs(cells[a][k] - cells[b][k]) > 0.1 && Math.abs(cells[a][other] - cells[b][other]) < 1e-3;
    if (isSide) idleAxis.set(cells[a], k).set(cells[b], k);
  }
  const triangles: number[] = [];
  const cellsOf: Vec3[][] = [];
  for (let i = 0; i < all.length; i += 3) {
    const [a, b, c] = [poles.find(all[i]), poles.find(all[i + 1]), poles.find(all[i + 2])];
    if (a === b || b === c || c === a) continue;
    triangles.push(a, b, c);
    cellsOf.push([cells[all[i]], cells[all[i + 1]], cells[all[i + 2]]]);
  }
  const poleOf = cellsOf.map((corners) => corners.findIndex((corner) => idleAxis.has(corner)));
  const cellAt = (t: number, weights: Vec3): Vec3 => {
    const cell = blend(cellsOf[t], weights);
    if (poleOf[t] < 0 || weights[poleOf[t]] > 1 - 1e-9) return cell;
    // The parameter that does not move a pole has no value there, so the other two corners settle it.
    const [pole, weight] = [cellsOf[t][poleOf[t]], weights[poleOf[t]]];
    const k = idleAxis.get(pole) as number;
    const settled = (cell[k] - weight * pole[k]) / (1 - weight);
    return k === 0 ? [settled, cell[1], 0] : [cell[0], settled, 0];
  };
  return { poles, triangles, cellsOf, cellAt };
}

/** Points from `a` up to `b`, on the straight line in (u, v) and about a cell apart. */
function stepsAlong(a: Vec3, b: Vec3, { toCells, fromCells }: Chart): Vec3[] {
  const [from, to] = [toCells(a), toCells(b)];
  const k = Math.abs(to[0] - from[0]) > Math.abs(to[1] - from[1]) ? 0 : 1;
  const length = Math.max(1, Math.round(distance(from, to)));
  return Array.from({ length }, (_, i) =>
    i === 0 ? a : lerp(a, b, (fromCells(lerp(from, to, i / length))[k] - a[k]) / (b[k] - a[k])),
  );
}

function rimsOf(loop: readonly Mark[], poles: DisjointSets, at: PointMap, settings: Settings): Rim[] {
  const spans = loop
    .map((from, i) => ({ from, to: loop[(i + 1) % loop.length] }))
    .filter(({ from, to }) => poles.find(from.index) !== poles.find(to.index));
  if (spans.length === 0) return [];
  const startsRun = (i: number): boolean => spans[i].from.isCorner || spans.at(i - 1)?.to !== spans[i].from;
  return runsOf(spans, startsRun).map((run) => {
    const count = run.length - 1;
    const along = (t: number): Vec3 => {
      const i = Math.min(Math.floor(t), count - 1);
      return at(t === i + 1 ? run[i].to.uv : lerp(run[i].from.uv, run[i].to.uv, t - i));
    };
    return {
      curve: tracedCurve(along, count, settings.tolerance),
      chain: run.map(({ from }) => poles.find(from.index)),
    };
  });
}

/** Where an edge of the full size would span more than the angle allowed. An arc of length l sags by κ l² / 8. */
function bendsOf(
  { triangles, normals }: Guide,
  exact: (triangle: number, weights: Vec3) => Vec3,
  settings: Settings,
  isCreased: (triangle: number) => boolean,
): SizeSource[] {
  const middles: Vec3[] = [
    [0.5, 0.5, 0],
    [0, 0.5, 0.5],
    [0.5, 0, 0.5],
  ];
  const sources: SizeSource[] = [];
  triangles.forEach((corners, t) => {
    const lengthOf = (k: number): number => distance(corners[k], corners[(k + 1) % 3]);
    let k = lengthOf(1) > lengthOf(0) ? 1 : 0;
    if (lengthOf(2) > lengthOf(k)) k = 2;
    const chord = lerp(corners[k], corners[(k + 1) % 3], 0.5);
    const sag = Math.abs(dot(subtract(exact(t, middles[k]), chord), normals[t]));
    const size = Math.max((settings.maxAngle * lengthOf(k) ** 2) / (8 * sag), leastSize(settings));
    if (size < settings.size && !isCreased(t)) sources.push({ at: chord, size });
  });
  return sources;
}

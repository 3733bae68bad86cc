// An existing mesh, cut into smooth patches along its creases.

import { eachAt, KingpostError } from "../../core/errors.js";
import { DisjointSets } from "../disjoint-sets.js";
import { diagonalStart, hasArea } from "../faces.js";
import { checkIndices } from "../plain.js";
import { PointGrid } from "../point-grid.js";
import { pairKey } from "../segments.js";
import { cross, distance, dot, pointAt, subtract, unit, type Vec3 } from "../vector.js";
import { polylineCurve, runsOf } from "./curve.js";
import { CurvedPatch, draftOf } from "./curved-patch.js";
import { type Draft, NONE } from "./draft.js";
import { Guide } from "./guide.js";
import { isCorner, type Patch, type Settings } from "./patch.js";
import { PlanarPatch } from "./planar-patch.js";
import { angleBetween, turnAt } from "./segments.js";

export interface Facets {
  readonly vertices: readonly Vec3[];
  readonly faces: readonly (readonly number[])[];
}

/** Triangles over merged vertices. Those that are there twice, or have no area, are left out. */
function weld({ vertices, faces }: Facets, reach: number): { points: Float64Array; triangles: number[][] } {
  const grid = new PointGrid(new Float64Array(0), reach);
  const merged = vertices.map((vertex) => grid.weld(vertex));
  const { points } = grid;
  const seen = new Set<string>();
  const triangles = faces.flatMap((face) => {
    const [a, b, c, d] = new Set(face.map((corner) => merged[corner]));
    if (d === undefined) return c === undefined ? [] : [[a, b, c]];
    const [p, q, r, s] = diagonalStart(points, a, b, c, d) === 1 ? [b, c, d, a] : [a, b, c, d];
    return [
      [p, q, r],
      [p, r, s],
    ];
  });
  const isNew = (triangle: number[]): boolean => seen.size < seen.add(String(triangle.toSorted())).size;
  return { points, triangles: triangles.filter(([a, b, c]) => hasArea(points, a, b, c)).filter(isNew) };
}

export function meshPatches(facets: Facets, settings: Settings): Patch[] {
  eachAt("faces", facets.faces, (face) => checkIndices(face, facets.vertices.length, "vertices"));
  const { points, triangles } = weld(facets, settings.tolerance / 10);
  if (triangles.length === 0) throw new KingpostError("invalid", "none has an area. Check the vertices.", "faces");
  const keyOf = (triangle: readonly number[], k: number): number => pairKey(triangle[k], triangle[(k + 1) % 3]);
  const byEdge = new Map<number, number[]>();
  triangles.forEach((triangle, t) => {
    for (let k = 0; k < 3; k++) byEdge.set(keyOf(triangle, k), [...(byEdge.get(keyOf(triangle, k)) ?? []), t]);
  });
  const normalOf = (triangle: readonly number[]): Vec3 => {
    const [a, b, c] = triangle.map((vertex) => pointAt(points, vertex));
    return unit(cross(subtract(b, a), subtract(c, a)));
  };

  // Corners are one vertex of a patch only where smooth edges join their triangles, so a crease becomes a boundary.
  const joined = new DisjointSets(3 * triangles.length);
  const isReached = new Uint8Array(triangles.length);
  const grow = (seed: number): number[] => {
    const region = [seed];
    isReached[seed] = 1;
    for (const t of region) {
      triangles[t].forEach((a, k) => {
        const b = triangles[t][(k + 1) % 3];
        const both = byEdge.get(keyOf(triangles[t], k)) as number[];
        if (both.length !== 2) return;
        const next = both[0] + both[1] - t;
        const agrees = triangles[next][(triangles[next].indexOf(b) + 1) % 3] === a;
        if (!agrees && isReached[next]) return;
        const turned = agrees ? triangles[next] : triangles[next].toReversed();
        if (angleBetween(normalOf(triangles[t]), normalOf(turned)) > settings.creaseAngle) return;
        triangles[next] = turned;
        for (const end of [a, b]) joined.join(3 * t + triangles[t].indexOf(end), 3 * next + turned.indexOf(end));
        if (!isReached[next]) region.push(next);
        isReached[next] = 1;
      });
    }
    return region;
  };
  const regions = triangles.flatMap((_, seed) => (isReached[seed] ? [] : [grow(seed)]));
  return regions.map((region) => {
    const corners = region.flatMap((t) => [0, 1, 2].map((k) => joined.find(3 * t + k)));
    const own = new Map([...new Set(corners)].map((corner, vertex) => [corner, vertex]));
    const draft = draftOf(
      [...own.keys()].map((corner) => pointAt(points, triangles[Math.floor(corner / 3)][corner % 3])),
      corners.map((corner) => own.get(corner) as number),
    );
    return patchOf(draft, settings);
  });
}

/** A mesh's points in a straight line are not the user's choice, nor are those of a curve that is finer than asked. */
function isMeshCorner(before: Vec3, point: Vec3, after: Vec3, settings: Settings): boolean {
  if (!settings.pointReduction) return true;
  const isSparse = Math.max(distance(before, point), distance(point, after)) >= 0.9 * settings.size;
  const turn = turnAt(before, point, after);
  return turn > settings.maxAngle || (turn > 1e-4 && isSparse && isCorner(before, point, after, settings));
}

function boundaryLoops(draft: Draft): number[][] {
  const next = new Map<number, number>();
  draft.corners.forEach((a, i) => {
    const b = draft.after(Math.floor(i / 3), a);
    if (draft.leftOf(b, a) === NONE) next.set(a, b);
  });
  const loops: number[][] = [];
  for (const start of next.keys()) {
    const loop: number[] = [];
    for (let vertex = start; next.has(vertex); ) {
      loop.push(vertex);
      const after = next.get(vertex) as number;
      next.delete(vertex);
      vertex = after;
    }
    loops.push(loop);
  }
  return loops;
}

function patchOf(draft: Draft, settings: Settings): Patch {
  const guide = new Guide(draft);
  const pointOf = (vertex: number): Vec3 => draft.spots[vertex].point;
  const loops = boundaryLoops(draft);
  const [normal] = guide.normals;
  const isFlat = draft.spots.every(
    ({ point }) => Math.abs(dot(subtract(point, pointOf(0)), normal)) < settings.tolerance / 10,
  );
  if (isFlat && loops.length > 0) {
    const outlines = loops.map((loop) => loop.map(pointOf));
    return new PlanarPatch(outlines, normal, settings, isMeshCorner);
  }
  const rims = loops.flatMap((loop) => {
    const around = (i: number): Vec3 => pointOf(loop.at(i % loop.length) as number);
    const chains = runsOf(loop, (i) => isMeshCorner(around(i - 1), around(i), around(i + 1), settings));
    return chains.map((chain) => ({ chain, curve: polylineCurve(chain.map(pointOf)) }));
  });
  return new CurvedPatch(draft, guide, rims, settings);
}

// Puts shared vertices and edges into a draft that does not have them yet.

import { treeOver } from "../box-tree.js";
import { nearestIn } from "../nearest-point.js";
import { cross, dot, lerp, subtract } from "../vector.js";
import { type Draft, FREE, NONE, PASSING, type Spot } from "./draft.js";
import { nearestTriangle } from "./guide.js";
import { type Seams, type Stop, tooTight } from "./patch.js";
import { type Remesher, VALID } from "./remesh.js";

/** @param chain The draft's vertices along a rim, which the rim's parameter counts. */
export function imprintRim(draft: Draft, chain: readonly number[], stops: readonly Stop[], { vertices }: Seams): void {
  let [last, lastAt] = [NONE, -1];
  for (const { vertex, t } of stops) {
    const [near, span] = [chain[Math.round(t)], Math.floor(t)];
    const spot = { ...draft.spots[near], point: vertices[vertex] };
    if (Math.abs(t - Math.round(t)) < 1e-3 && [PASSING, vertex].includes(draft.shared[near])) {
      draft.move(near, spot);
      draft.shared[near] = vertex;
      [last, lastAt] = [near, Math.round(t)];
    } else {
      const from = lastAt >= span ? last : chain[span];
      if (!draft.isTied(from, chain[span + 1])) throw tooTight(spot.point);
      [last, lastAt] = [draft.addVertex(spot, vertex), t];
      draft.splitEdge(from, chain[span + 1], last);
    }
  }
}

/** Gives the draft the vertices and edges that lie inside it. */
export function imprintInside(remesher: Remesher, { vertices, points, edges }: Seams): void {
  const { draft } = remesher;
  const own = new Map<number, number[]>();
  draft.shared.forEach((shared, vertex) => {
    if (shared >= 0) own.set(shared, [...(own.get(shared) ?? []), vertex]);
  });
  const missing = [...new Set([...points, ...edges.flat()])].filter((shared) => !own.has(shared));
  const { triangles } = draft.finish();
  const corners = Array.from({ length: triangles.length / 3 }, (_, t) => triangles.slice(3 * t, 3 * t + 3));
  const placed = corners.map((triangle) => triangle.map((vertex) => draft.spots[vertex].point));
  const tree = treeOver(placed);
  for (const shared of missing) {
    const around = corners[nearestTriangle(tree, placed, vertices[shared], Number.POSITIVE_INFINITY)];
    const spot = { ...remesher.project(vertices[shared], draft.spots[around[0]]), point: vertices[shared] };
    own.set(shared, [insert(draft, spot, shared, around)]);
  }
  remesher.flipEdges();
  for (const [a, b] of edges) {
    // A vertex on a seam is there twice, and only one of the two faces the other end.
    const pairs = (own.get(a) ?? []).flatMap((from) => (own.get(b) ?? []).map((to) => [from, to]));
    const [from, to] = pairs.find(([p, q]) => wedgeTowards(draft, p, q) && wedgeTowards(draft, q, p)) ?? pairs[0];
    connect(remesher, from, to);
  }
}

/** @param around Vertices that were the corners of the spot's triangle before others were put in. */
function insert(draft: Draft, spot: Spot, shared: number, around: readonly number[]): number {
  const ring = new Set(around.flatMap((vertex) => [vertex, ...draft.neighbours(vertex)]));
  const candidates = [...new Set([...ring].flatMap((vertex) => draft.fans[vertex]))];
  const cornersOf = (t: number): number[] => draft.corners.slice(3 * t, 3 * t + 3);
  const placed = candidates.map((t) => cornersOf(t).map((vertex) => draft.spots[vertex].point));
  const best = nearestTriangle(treeOver(placed), placed, spot.point, Number.POSITIVE_INFINITY);
  const [corners, weights] = [cornersOf(candidates[best]), nearestIn(placed[best], spot.point)];

  const nearest = corners[weights.indexOf(Math.max(...weights))];
  if (draft.shared[nearest] === FREE) {
    const before = draft.spots[nearest];
    draft.move(nearest, spot);
    if (draft.worstAt(nearest) > 0.1) {
      draft.shared[nearest] = shared;
      return nearest;
    }
    draft.move(nearest, before);
  }
  const vertex = draft.addVertex(spot, shared);
  const far = weights.indexOf(Math.min(...weights));
  const [a, b] = [corners[(far + 1) % 3], corners[(far + 2) % 3]];
  if (weights[far] < 0.02 && !draft.isTied(a, b)) draft.splitEdge(a, b, vertex);
  else draft.splitTriangle(candidates[best], vertex);
  return vertex;
}

/** The edge that the way from one vertex to another crosses first, and where along it. */
function wedgeTowards(draft: Draft, from: number, to: number): { a: number; b: number; t: number } | undefined {
  const { point, normal } = draft.spots[from];
  const ahead = subtract(draft.spots[to].point, point);
  const left = cross(normal, ahead);
  const slack = 1e-9 * dot(ahead, ahead);
  for (const triangle of draft.fans[from]) {
    const [a, b] = [draft.after(triangle, from), draft.before(triangle, from)];
    const [p, q] = [a, b].map((vertex) => subtract(draft.spots[vertex].point, point));
    const t = dot(p, left) / (dot(p, left) - dot(q, left));
    if (dot(p, left) <= slack && dot(q, left) >= -slack && dot(lerp(p, q, t), ahead) > 0) return { a, b, t };
  }
  return undefined;
}

const MOST_CROSSINGS = 1000;

/** Flips the edges between two vertices out of the way. Where one will not flip, the line passes through it. */
function connect(remesher: Remesher, start: number, end: number): void {
  const { draft } = remesher;
  const passed: number[] = [];
  let from = start;
  for (let step = 0; !draft.hasEdge(from, end); step++) {
    const wedge = step < MOST_CROSSINGS && wedgeTowards(draft, from, end);
    if (!wedge) throw tooTight(draft.spots[from].point);
    const { a, b, t } = wedge;
    let next = t < 0.5 ? a : b;
    if (Math.min(t, 1 - t) > 0.05 || draft.shared[next] !== FREE) {
      if (draft.isTied(a, b)) throw tooTight(draft.spots[from].point);
      if (draft.flip(a, b, 1000 * VALID)) continue;
      next = draft.addVertex(remesher.project(lerp(draft.spots[a].point, draft.spots[b].point, t), draft.spots[a]));
      draft.splitEdge(a, b, next);
    }
    draft.shared[next] = PASSING;
    draft.tie(from, next);
    passed.push(next);
    from = next;
  }
  draft.tie(from, end);
  for (const vertex of passed) remesher.dissolve(vertex);
}

import { closePairs } from "./close-pairs.js";
import { PointGrid } from "./point-grid.js";
import { closestApproach, firstMeeting, pointOnSegment, SEGMENT, segmentsBetween } from "./segments.js";
import { add, distance, dot, pointAt, scaled, subtract, type Vec3, vectorAt } from "./vector.js";

/** Distinct segments between distinct points. */
export interface Network {
  readonly points: Float64Array;
  /** Two points to a segment. */
  readonly ends: readonly number[];
  /** For each segment, the line or polyline that it is part of. */
  readonly sources: readonly number[];
}

interface Cut {
  readonly t: number;
  readonly node: number;
}

/** The network with its segments cut wherever they come closer than `reach`, and the points where two lines meet. */
export function cutAtCrossings({ points, ends, sources }: Network, reach: number): Network & { junctions: number[] } {
  const segments = segmentsBetween(points, ends);
  const pairs = closePairs(segments, reach, 'Give fewer lines, or a smaller "tolerance".');
  const grid = new PointGrid(points.slice(), reach);
  const cuts = new Array<Cut[] | undefined>(sources.length);
  const junctions = new Set<number>();
  const placeOf = (point: Vec3, segment: number): number => {
    const along = vectorAt(segments, SEGMENT * segment + 3);
    return dot(subtract(point, vectorAt(segments, SEGMENT * segment)), along) / dot(along, along);
  };
  const isEnd = (node: number, segment: number): boolean =>
    node === ends[2 * segment] || node === ends[2 * segment + 1];
  const cut = (segment: number, node: number, t: number): void => {
    junctions.add(node);
    if (isEnd(node, segment)) return;
    cuts[segment] ??= [];
    cuts[segment].push({ t, node });
  };
  /** Whether an end of `a` lies on `b`, which is then cut there. That covers corners, tees and overlaps. */
  const endsOn = (a: number, b: number): boolean => {
    let touches = false;
    for (let side = 0; side < 2; side++) {
      const node = ends[2 * a + side];
      if (isEnd(node, b)) {
        // The corners of a polyline are no junctions.
        if (sources[a] !== sources[b]) junctions.add(node);
        touches = true;
        continue;
      }
      const point = pointAt(points, node);
      const t = placeOf(point, b);
      if (!(t > 0 && t < 1 && distance(point, pointOnSegment(segments, b, t)) < reach)) continue;
      cut(b, node, t);
      touches = true;
    }
    return touches;
  };

  const places = new Float64Array(2);
  for (let i = 0; i < pairs.length; i += 2) {
    const [a, b] = [pairs[i], pairs[i + 1]];
    const [first, second] = [endsOn(a, b), endsOn(b, a)];
    if (first || second) continue;
    closestApproach(segments, SEGMENT * a, SEGMENT * b, places);
    const middle = scaled(add(pointOnSegment(segments, a, places[0]), pointOnSegment(segments, b, places[1])), 0.5);
    const node = grid.weld(middle);
    cut(a, node, places[0]);
    cut(b, node, places[1]);
  }

  return { points: grid.points, ...piecesOf({ ends, sources }, cuts, grid.count), junctions: [...junctions] };
}

type Segments = Pick<Network, "ends" | "sources">;

/** From cut to cut along each segment. A piece that two of them share comes once. */
function piecesOf({ ends, sources }: Segments, cuts: readonly (Cut[] | undefined)[], pointCount: number): Segments {
  const pieces = { ends: [] as number[], sources: [] as number[] };
  const isNew = firstMeeting();
  const passedBy = new Int32Array(pointCount).fill(-1);
  sources.forEach((source, segment) => {
    const stops = cuts[segment]?.sort((a, b) => a.t - b.t).map(({ node }) => node) ?? [];
    stops.push(ends[2 * segment + 1]);
    let from = ends[2 * segment];
    for (const to of stops) {
      if (passedBy[to] === segment) continue;
      passedBy[to] = segment;
      if (isNew(from, to)) {
        pieces.ends.push(from, to);
        pieces.sources.push(source);
      }
      from = to;
    }
  });
  return pieces;
}

// The lines of all patches, cut where they meet and merged where they coincide.

import { eachNear, treeOver } from "../box-tree.js";
import { footOn } from "../nearest-point.js";
import { PointGrid } from "../point-grid.js";
import { distanceToSegment, touchTest } from "../proximity.js";
import { pairKey } from "../segments.js";
import { distance, lerp, subtract, type Vec3 } from "../vector.js";
import type { Curve } from "./curve.js";
import type { Stop } from "./patch.js";
import { angleBetween, crossing, eachClosePair, interpolate, runningLengths, type Segment } from "./segments.js";

/** The part of a curve between two nodes. */
export class Stretch {
  readonly points: Vec3[];
  readonly length: number;
  private readonly parameters: number[];
  private readonly lengths: number[];

  constructor(
    readonly curve: Curve,
    readonly from: Stop,
    readonly to: Stop,
  ) {
    this.parameters = [from.t, ...curve.parameters.filter((t) => t > from.t && t < to.t), to.t];
    this.points = this.parameters.map((t) => curve.at(t));
    this.lengths = runningLengths(this.points);
    this.length = this.lengths[this.lengths.length - 1];
  }

  /** The curve's parameter at a share of the stretch's length. */
  parameterAt(share: number): number {
    return interpolate(this.lengths, this.parameters, share * this.length);
  }

  pointAt(share: number): Vec3 {
    return this.curve.at(this.parameterAt(share));
  }
}

/** A line from node to node, and the stretches of all the curves that run along it. The first gives its shape. */
export interface Strand {
  readonly uses: { readonly stretch: Stretch; readonly isReversed: boolean }[];
}

/** The sine of the angle below which curves that meet may be running along each other. */
const GRAZING = 0.3;

export class Network {
  readonly nodes: Vec3[] = [];
  readonly strands: Strand[] = [];
  private readonly grid: PointGrid;
  private readonly byEnds = new Map<number, Strand[]>();

  constructor(
    curves: readonly Curve[],
    points: readonly Vec3[],
    private readonly tolerance: number,
  ) {
    this.grid = new PointGrid(new Float64Array(0), tolerance);
    for (const point of points) this.nodeAt(point);
    const ends = curves.map(({ points, parameters }) =>
      [0, points.length - 1].map((i): Stop => ({ vertex: this.nodeAt(points[i]), t: parameters[i] })),
    );
    const chords = curves.flatMap(({ points }, curve) => points.slice(1).map((_, index) => ({ curve, index })));
    const segments = curves.flatMap(chordsOf);
    const tests: ((point: Vec3) => boolean)[] = [];
    const followsCurve = (segment: Segment, curve: number): boolean => {
      tests[curve] ??= touchTest(chordsOf(curves[curve]), 2 * tolerance);
      return segment.every(tests[curve]);
    };
    const endsOn = (own: Segment, other: Segment): boolean =>
      own.some((end) => distanceToSegment(end, ...other) < tolerance);
    eachClosePair(segments, tolerance, (i, j) => {
      const [first, second, a, b] = [segments[i], segments[j], chords[i].curve, chords[j].curve];
      const point = a !== b && crossing(first, second, tolerance);
      if (!point) return;
      // The chords of two curves that coincide cross again and again, and a straight line that ends has a node there.
      const isBent = curves[a].points.length > 2 || curves[b].points.length > 2;
      const grazes = Math.sin(angleBetween(subtract(...first), subtract(...second))) < GRAZING;
      const isNoCrossing = isBent
        ? grazes && (followsCurve(first, b) || followsCurve(second, a))
        : endsOn(first, second) || endsOn(second, first);
      if (!isNoCrossing) this.nodeAt(point);
    });

    const passed = curves.map((): Stop[] => []);
    const tree = treeOver(segments);
    this.nodes.forEach((node, vertex) => {
      const nearest = new Map<number, { gap: number; t: number }>();
      eachNear(tree, node, tolerance, (i) => {
        const { curve, index } = chords[i];
        const gap = distanceToSegment(node, ...segments[i]);
        if (gap >= (nearest.get(curve)?.gap ?? tolerance) || ends[curve].some((end) => end.vertex === vertex)) return;
        nearest.set(curve, { gap, t: parameterNear(curves[curve], index, node) });
      });
      for (const [curve, { t }] of nearest) passed[curve].push({ vertex, t });
    });
    curves.forEach((curve, i) => {
      const [start, end] = ends[i];
      const inner = passed[i].filter(({ t }) => t > start.t && t < end.t).sort((a, b) => a.t - b.t);
      const stops = [start, ...inner, end];
      for (let k = 1; k < stops.length; k++) this.addStretch(new Stretch(curve, stops[k - 1], stops[k]));
    });
  }

  private nodeAt(point: Vec3): number {
    const known = this.grid.nearest(point);
    if (known >= 0) return known;
    this.nodes.push(point);
    return this.grid.add(point);
  }

  private addStretch(stretch: Stretch): void {
    const [a, b] = [stretch.from.vertex, stretch.to.vertex];
    if (a === b && stretch.length < 4 * this.tolerance) return;
    const key = pairKey(a, b);
    const between = this.byEnds.get(key) ?? [];
    for (const { uses } of between) {
      const other = uses[0].stretch;
      // An arc and the chord that stands for it in a polygon count as one line.
      const reach = Math.max(2 * this.tolerance, 0.04 * distance(this.nodes[a], this.nodes[b]));
      const runsAlong = (isReversed: boolean): boolean =>
        a === (isReversed ? other.to : other.from).vertex &&
        [0.25, 0.5, 0.75].every((s) => distance(stretch.pointAt(s), other.pointAt(isReversed ? 1 - s : s)) < reach);
      const isReversed = [false, true].find(runsAlong);
      if (isReversed === undefined) continue;
      uses.push({ stretch, isReversed });
      return;
    }
    const strand = { uses: [{ stretch, isReversed: false }] };
    this.strands.push(strand);
    this.byEnds.set(key, [...between, strand]);
  }
}

function chordsOf({ points }: Curve): Segment[] {
  return points.slice(1).map((end, i) => [points[i], end]);
}

/** The parameter of the point nearest to `node` on one chord of a curve, which need not run evenly along it. */
function parameterNear(curve: Curve, chord: number, node: Vec3): number {
  const [a, b] = [curve.points[chord], curve.points[chord + 1]];
  const wanted = footOn(node, a, b);
  let [low, high] = [curve.parameters[chord], curve.parameters[chord + 1]];
  const guess = low + wanted * (high - low);
  if (distance(curve.at(guess), lerp(a, b, wanted)) < 1e-9 * distance(a, b)) return guess;
  for (let step = 0; step < 30; step++) {
    const middle = (low + high) / 2;
    if (footOn(curve.at(middle), a, b) < wanted) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

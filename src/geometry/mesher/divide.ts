// Where along the lines the vertices go.

import { eachNear, treeOver } from "../box-tree.js";
import { distanceToSegment } from "../proximity.js";
import { distance } from "../vector.js";
import type { Stretch } from "./network.js";
import { leastSize, requireFewFaces, type Settings } from "./patch.js";
import { evenShares, interpolate, type Segment, turnAt } from "./segments.js";
import { SizeField, type SizeSource } from "./size-field.js";

export interface Line {
  readonly stretch: Stretch;
  /** The length of its edges where nothing asks for shorter ones; infinite for a line that must stay whole. */
  readonly size: number;
  readonly settings: Settings;
}

/** Edges beside a narrow gap are this many times as long as it is wide. */
const PER_GAP = 1.5;

/** What a line asks for by being short, fine or curved. */
function ownSources({ stretch, size, settings }: Line): SizeSource[] {
  const least = leastSize(settings);
  const count = Math.max(1, Math.round(stretch.length / size));
  const own = Math.max(Math.min(size, 1.3 * stretch.length), Math.min(least, size));
  const sources = evenShares(count).map((share) => ({ at: stretch.pointAt(share), size: own }));
  const { points } = stretch;
  for (let i = 1; i + 1 < points.length; i++) {
    const [before, after] = [distance(points[i - 1], points[i]), distance(points[i], points[i + 1])];
    if (Math.min(before, after) < 1e-3 * settings.tolerance) continue;
    const curvature = (2 * turnAt(points[i - 1], points[i], points[i + 1])) / (before + after);
    sources.push({ at: points[i], size: Math.max(settings.maxAngle / curvature, least) });
  }
  return sources;
}

/** What narrow gaps ask for: those between lines that have no node in common, and those about single points. */
function gapSources(lines: readonly Line[], points: readonly SizeSource[]): SizeSource[] {
  const chords = lines.flatMap(({ stretch, settings }) =>
    stretch.points.slice(1).map((end, i) => ({ stretch, settings, ends: [stretch.points[i], end] as Segment })),
  );
  const tree = treeOver(chords.map(({ ends }) => ends));
  const sources: SizeSource[] = [];
  const look = ({ at, size }: SizeSource, own: readonly number[]): void => {
    let wanted = size;
    eachNear(tree, at, size / PER_GAP, (i) => {
      const { stretch, ends, settings } = chords[i];
      if (own.includes(stretch.from.vertex) || own.includes(stretch.to.vertex)) return;
      wanted = Math.min(wanted, Math.max(PER_GAP * distanceToSegment(at, ...ends), leastSize(settings)));
    });
    if (wanted < size) sources.push({ at, size: wanted });
  };
  for (const { stretch, settings } of lines) {
    const ends = [stretch.from.vertex, stretch.to.vertex];
    for (const share of evenShares(Math.ceil((3 * stretch.length) / settings.size))) {
      look({ at: stretch.pointAt(share), size: settings.size }, ends);
    }
  }
  const others = treeOver(points.map(({ at }) => [at]));
  for (const point of points) {
    look(point, []);
    eachNear(others, point.at, point.size / PER_GAP, (i) => {
      const size = Math.max(PER_GAP * distance(point.at, points[i].at), point.size / 16);
      if (points[i] !== point && size < point.size) sources.push({ at: point.at, size });
    });
  }
  return sources;
}

/** Shares of a line's length, from 0 to 1, that lie one wanted edge apart. */
function sharesOf({ stretch, size, settings }: Line, field: SizeField): number[] {
  if (size === Number.POSITIVE_INFINITY) return [0, 1];
  const [shares, counts] = [[0], [0]];
  for (let share = 0; share < 1; ) {
    const ahead = field.at(stretch.pointAt(share), size) / stretch.length;
    const step = Math.min(ahead / 3, 1 - share);
    const wanted = field.at(stretch.pointAt(share + step / 2), size);
    share = step < ahead / 3 ? 1 : share + step;
    shares.push(share);
    counts.push(counts[counts.length - 1] + (step * stretch.length) / wanted);
  }
  const total = counts[counts.length - 1];
  const isBent = stretch.length > distance(stretch.pointAt(0), stretch.pointAt(1)) * 1.05 + settings.tolerance;
  const count = Math.max(isBent ? 3 : 1, Math.ceil(total - 0.35));
  return evenShares(count).map((part) => interpolate(counts, shares, part * total));
}

/**
 * The shares of its length at which each line gets a vertex, and the sizes that the faces between them should have.
 * @param points The vertices that lie on no line.
 */
export function divideLines(
  lines: readonly Line[],
  points: readonly SizeSource[],
  bends: readonly SizeSource[],
  largest: number,
): { shares: number[][]; sizes: SizeField } {
  requireFewFaces(lines.reduce((count, { stretch, size }) => count + (3 * stretch.length) / size, 0));
  const fine = (sources: readonly SizeSource[]): SizeField =>
    new SizeField(sources.filter(({ size }) => size < 0.85 * largest));
  const gaps = gapSources(lines, points);
  const field = fine([...lines.flatMap(ownSources), ...gaps, ...bends]);
  const shares = lines.map((line) => sharesOf(line, field));
  const edges = lines.flatMap(({ stretch, settings }, i) =>
    shares[i].slice(1).map((to, k) => ({
      at: stretch.pointAt((shares[i][k] + to) / 2),
      size: Math.max((to - shares[i][k]) * stretch.length, leastSize(settings) / 2),
    })),
  );
  return { shares, sizes: fine([...edges, ...gaps, ...bends]) };
}

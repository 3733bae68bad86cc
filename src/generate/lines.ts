// Utilities on loose points and lines. They weld them with the builders' own code, so both always agree.
import { eachAt, KingpostError } from "../core/errors.js";
import { plural } from "../core/wording.js";
import { checkPlanar, fittedNormal, traceCells } from "../geometry/cells.js";
import { cutAtCrossings, type Network } from "../geometry/crossings.js";
import {
  checkIndices,
  type PlainLines,
  type PlainPoints,
  plainIndex,
  plainLines,
  plainPoints,
  readPlain,
} from "../geometry/plain.js";
import { norm, unit, type Vec3 } from "../geometry/vector.js";
import { weldLines } from "../geometry/weld-lines.js";
import { connectivityToBeam } from "../model/builders/elements.js";
import { Welder } from "../model/builders/welder.js";
import { direction, flatten } from "../model/fields.js";
import { pointList } from "../model/loads/describe.js";
import { DEFAULT_TOLERANCE, searchRadius } from "../model/nodes.js";
import { isObject, list, object } from "../schema/containers.js";
import { NOT_NEGATIVE, number } from "../schema/scalars.js";
import type { Input, Schema } from "../schema/schema.js";

const tolerance = number(NOT_NEGATIVE);
const toleranceOptions = object({}, { tolerance });
export type ToleranceOptions = Input<typeof toleranceOptions>;

export interface DistinctPoints {
  readonly points: Vec3[];
  /** For each given point, the one of `points` that stands for it. */
  readonly indices: number[];
}

/** The points in their order, without those that are closer than the tolerance to one that was kept. */
export function removeDuplicatePoints(points: PlainPoints, options: ToleranceOptions = {}): DistinctPoints {
  const { grid } = new Welder([], [], readPlain(toleranceOptions, options).tolerance);
  const indices = readPlain(plainPoints, points, "points").map((point) => grid.weld(point));
  return { points: pointList(grid.points), indices };
}

function networkOf(lines: PlainLines, tolerance: number | undefined): Network {
  const given = readPlain(plainLines, lines, "lines");
  const { grid } = new Welder([], [], tolerance);
  const { ends, sources } = weldLines(given, grid, (line, corner) => grid.add(given[line][corner]));
  return { points: grid.points, ends, sources };
}

export interface DistinctLines {
  readonly lines: [Vec3, Vec3][];
  /** For each of `lines`, the index of the given line or polyline that it comes from. */
  readonly sources: number[];
}

function linesOf({ ends, sources }: Network, points: readonly Vec3[]): DistinctLines {
  return { lines: sources.map((_, i) => [points[ends[2 * i]], points[ends[2 * i + 1]]]), sources: [...sources] };
}

/**
 * The first of all lines whose ends agree within the tolerance, in either direction. Shorter lines than that are
 * dropped, and a polyline counts by its segments. Lines that overlap in part both stay; `lineLineIntersection` finds those.
 */
export function removeDuplicateLines(lines: PlainLines, options: ToleranceOptions = {}): DistinctLines {
  const network = networkOf(lines, readPlain(toleranceOptions, options).tolerance);
  return linesOf(network, pointList(network.points));
}

export interface LineIntersections extends DistinctLines {
  /** Where two or more lines cross, touch or end together. */
  readonly points: Vec3[];
}

/** The lines cut wherever they come closer than the tolerance. The pieces end on the very same points, and none repeats. */
export function lineLineIntersection(lines: PlainLines, options: ToleranceOptions = {}): LineIntersections {
  const { tolerance = DEFAULT_TOLERANCE } = readPlain(toleranceOptions, options);
  const network = cutAtCrossings(networkOf(lines, tolerance), searchRadius(tolerance));
  const points = pointList(network.points);
  return { points: network.junctions.map((junction) => points[junction]), ...linesOf(network, points) };
}

const normalSchema: Schema<readonly number[], Vec3> = {
  ...direction,
  read(value, units) {
    const given = direction.read(value, units);
    if (norm(given) > 0) return unit(given);
    throw new KingpostError("invalid", "it has no direction. Give a vector such as [0, 0, 1].");
  },
};
const cellOptions = object({}, { tolerance, normal: normalSchema, normals: list(normalSchema) });
const connectivity = object({ points: plainPoints, neighbors: list(list(plainIndex)) }, {});
export type CellOptions = Input<typeof cellOptions>;

export interface Cells {
  readonly points: Vec3[];
  /** The indices of each cell's corners, anticlockwise about the normal. */
  readonly cells: number[][];
}

function connected(given: unknown): Pick<Network, "points" | "ends"> {
  const { points, neighbors } = readPlain(connectivity, given);
  eachAt("neighbors", neighbors, (others, point) => checkIndices([point, ...others], points.length, "points"));
  const ends = connectivityToBeam(neighbors).flatMap((beam) => (beam.type === "beam" ? (beam.nodes as number[]) : []));
  return { points: flatten(points), ends };
}

/**
 * The closed cells of a network, given as lines or as points with the neighbours of each. It is seen along `normal`, by
 * default that of the plane which fits it best. One that bends further, as round a tower, needs `normals`: one a point.
 */
export function cellsFromLines(network: PlainLines | Input<typeof connectivity>, options: CellOptions = {}): Cells {
  const { tolerance, normal, normals } = readPlain(cellOptions, options);
  if (normal && normals) throw new KingpostError("invalid", '"normal" is given too. Remove one of them.', "normals");
  if (isObject(network) && tolerance !== undefined) {
    throw new KingpostError(
      "invalid",
      "it only welds the ends of lines, and these are points. Remove it.",
      "tolerance",
    );
  }
  const { points, ends } = isObject(network) ? connected(network) : networkOf(network as PlainLines, tolerance);
  if (normals && 3 * normals.length !== points.length) {
    const reason = `${plural(normals.length, "vector")} for ${plural(points.length / 3, "point")}. Give one for each.`;
    throw new KingpostError("invalid", reason, "normals");
  }
  const view = normal ?? fittedNormal(points);
  if (!normals) checkPlanar(points, ends, view);
  return { points: pointList(points), cells: traceCells(points, ends, (point) => normals?.[point] ?? view) };
}

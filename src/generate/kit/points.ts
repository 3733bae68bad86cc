import { at, KingpostError } from "../../core/errors.js";
import { callable } from "../../geometry/mesher/fields.js";
import { ballAbout } from "../../geometry/mesher/segments.js";
import { plainPoint, readPlain } from "../../geometry/plain.js";
import { PointGrid } from "../../geometry/point-grid.js";
import { pointAt, type Vec3 } from "../../geometry/vector.js";
import { isObject } from "../../schema/containers.js";
import { unexpected } from "../../schema/schema.js";

/** Positions that differ by less than this share of the whole's size differ by rounding alone. */
const ROUNDING = 1e-9;
/** Lists nest no deeper than this, unless one holds itself. */
const DEEPEST = 16;

/** The distinct points, and for each given one its index among them. */
export function welded(points: readonly Vec3[]): { distinct: Vec3[]; indices: number[] } {
  const reach = points.length > 0 ? ROUNDING * ballAbout(points).radius : 0;
  const grid = new PointGrid(new Float64Array(0), reach || ROUNDING);
  const indices = points.map((point) => grid.weld(point));
  return { distinct: Array.from({ length: grid.count }, (_, i) => pointAt(grid.points, i)), indices };
}

/** Points, lines, meshes, outlines or elements, alone or in lists of any depth. */
export type NodeSource =
  | readonly (number | string)[]
  | {
      readonly vertices?: readonly unknown[];
      readonly nodes?: readonly unknown[];
      readonly outline?: readonly unknown[];
    }
  | readonly NodeSource[];

function gather(source: unknown, found: Vec3[], depth: number): void {
  const inner = isObject(source) ? (source.vertices ?? source.nodes ?? source.outline) : source;
  if (!Array.isArray(inner) || depth > DEEPEST)
    throw unexpected(source, "positions, lines, meshes, or elements that have positions");
  if (inner === source && inner.length > 0 && typeof inner[0] !== "object") found.push(readPlain(plainPoint, inner));
  else for (const item of inner) gather(item, found, depth + 1);
}

/** The distinct positions in `source` that pass a test, in order of first use. Finding none is an error. */
export function pickNodes(source: NodeSource, test: (position: Vec3) => boolean = () => true): Vec3[] {
  readPlain(callable("a function, ([x, y, z]) => true or false"), test, "test");
  const found: Vec3[] = [];
  at("source", () => gather(source, found, 0));
  const picked = welded(found).distinct.filter((position) => test(position));
  if (picked.length > 0) return picked;
  const reason =
    found.length > 0
      ? "no position passes it. Allow for rounding: write z < 1e-6, not z === 0."
      : "it has no positions. Give some.";
  throw new KingpostError("not-found", reason, found.length > 0 ? "test" : "source");
}

import { KingpostError } from "../core/errors.js";
import { plural } from "../core/wording.js";
import { PointGrid } from "../geometry/point-grid.js";
import { distance, pointAt, type Vec3 } from "../geometry/vector.js";
import { display, displayPoint } from "../units/display.js";
import type { UnitSystem } from "../units/quantities.js";
import { flatten } from "./fields.js";

export const DEFAULT_TOLERANCE = 0.005;
/** A tolerance of 0 still joins positions that differ by rounding alone. */
const LEAST_TOLERANCE = 1e-9;

/** The distance within which a position names a node. */
export function searchRadius(tolerance: number): number {
  return tolerance < 0 ? DEFAULT_TOLERANCE : Math.max(tolerance, LEAST_TOLERANCE);
}

/** Turns a document's node references into indices. */
export class NodeTable {
  readonly grid: PointGrid;
  readonly pointCount: number;

  constructor(
    points: readonly Vec3[],
    private readonly tolerance: number,
    private readonly units: UnitSystem,
  ) {
    this.grid = new PointGrid(flatten(points), searchRadius(tolerance));
    this.pointCount = points.length;
  }

  /** The node of an element's corner; a new one if none is near. */
  place(reference: number | Vec3): number {
    if (typeof reference === "number") return this.point(reference);
    const node = this.tolerance < 0 ? -1 : this.grid.recall(reference);
    return node >= 0 ? node : this.grid.add(reference);
  }

  point(index: number): number {
    if (index < this.pointCount) return index;
    throw outOfRange(index, this.pointCount, "points");
  }

  /** A node that is there already. Where the position could mean several, `onDoubt` hears which was taken. */
  find(reference: number | Vec3, key: string, onDoubt: (reason: string, key: string) => void): number {
    if (typeof reference === "number") {
      if (reference < this.grid.count) return reference;
      throw outOfRange(reference, this.grid.count, "the model's nodes", key);
    }
    const near: number[] = [];
    const node = this.grid.nearest(reference, near);
    if (node < 0) throw new KingpostError("not-found", this.explainMiss(reference), key);
    const { points } = near.length > 1 ? this.grid : { points: undefined };
    const twin =
      points && near.find((n) => n !== node && distance(pointAt(points, n), pointAt(points, node)) < LEAST_TOLERANCE);
    if (twin !== undefined) {
      onDoubt(
        `nodes ${node} and ${twin} both lie there, and ${node} was taken. Give the node's index to be sure.`,
        key,
      );
    }
    return node;
  }

  explainMiss(position: Vec3): string {
    const { points, count } = this.grid;
    let nearest = 0;
    const gap = (node: number): number => distance(pointAt(points, node), position);
    for (let node = 1; node < count; node++) if (gap(node) < gap(nearest)) nearest = node;
    const [wanted, found] = [position, pointAt(points, nearest)].map((point) => displayPoint(point, this.units));
    return (
      `there is no node at ${wanted}. The nearest is node ${nearest} at ${found}, ` +
      `${display(gap(nearest), "size", this.units)} away. Use a node's position, or end an element there.`
    );
  }
}

export function outOfRange(index: number, count: number, list: string, path?: string): KingpostError {
  const remedy = count > 0 ? `Use 0 to ${count - 1}.` : `Give ${list}, or use positions.`;
  return new KingpostError(
    "invalid",
    `index ${index} is out of range: ${list} has ${plural(count, "entry", "entries")}. ${remedy}`,
    path,
  );
}

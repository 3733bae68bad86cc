import { type BoxTree, treeOver } from "../box-tree.js";
import { distance, type Vec3 } from "../vector.js";

/** A place that asks for edges of a length. */
export interface SizeSource {
  readonly at: Vec3;
  readonly size: number;
}

/** Edges grow by this share of their distance from a source, which keeps neighbouring triangles alike. */
const GROWTH = 0.35;

/** The length that edges should have at any point. */
export class SizeField {
  private readonly tree: BoxTree;
  private readonly least: number;

  constructor(private readonly sources: readonly SizeSource[]) {
    this.tree = treeOver(sources.map(({ at }) => [at]));
    this.least = sources.reduce((least, { size }) => Math.min(least, size), Number.POSITIVE_INFINITY);
  }

  at(point: Vec3, most: number): number {
    if (this.least >= most) return most;
    let best = most;
    this.tree.search(point, (best - this.least) / GROWTH, (item) => {
      const { at, size } = this.sources[item];
      best = Math.min(best, size + GROWTH * distance(at, point));
      return (best - this.least) / GROWTH;
    });
    return best;
  }
}

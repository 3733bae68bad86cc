import { splitAtMedian, treeSize } from "./median.js";
import type { Vec3 } from "./vector.js";

const LEAF_SIZE = 8;

/** A balanced hierarchy of bounding boxes over any kind of item. Node n has the children 2n and 2n + 1. */
export class BoxTree {
  private readonly order: Int32Array;
  private readonly bounds: Float64Array;

  /** @param boxes Six numbers to an item: its least x, y, z, then its greatest. */
  constructor(private readonly boxes: Float64Array) {
    const count = boxes.length / 6;
    this.order = new Int32Array(count).map((_, i) => i);
    this.bounds = new Float64Array(6 * treeSize(count, LEAF_SIZE));
    this.build(1, 0, count, new Float64Array(count));
  }

  /**
   * Visits the items that may lie within a reach of `point`, roughly the nearest first.
   * @param visit Returns the reach from there on; a search for the nearest item narrows it as it goes.
   */
  search(point: Vec3, reach: number, visit: (item: number) => number): void {
    const descend = (node: number, from: number, to: number): void => {
      if (this.gapSquared(node, point) > reach * reach) return;
      if (to - from <= LEAF_SIZE) {
        for (let i = from; i < to; i++) reach = visit(this.order[i]);
        return;
      }
      const middle = (from + to) >> 1;
      const isLeftNearer = this.gapSquared(2 * node, point) <= this.gapSquared(2 * node + 1, point);
      if (isLeftNearer) descend(2 * node, from, middle);
      descend(2 * node + 1, middle, to);
      if (!isLeftNearer) descend(2 * node, from, middle);
    };
    descend(1, 0, this.order.length);
  }

  private gapSquared(node: number, point: Vec3): number {
    let sum = 0;
    for (let k = 0; k < 3; k++) {
      sum += Math.max(0, this.bounds[6 * node + k] - point[k], point[k] - this.bounds[6 * node + 3 + k]) ** 2;
    }
    return sum;
  }

  private build(node: number, from: number, to: number, keys: Float64Array): void {
    const { bounds, boxes, order } = this;
    const at = 6 * node;
    let widest = 0;
    for (let k = 0; k < 3; k++) {
      let least = Number.POSITIVE_INFINITY;
      let most = Number.NEGATIVE_INFINITY;
      for (let i = from; i < to; i++) {
        least = Math.min(least, boxes[6 * order[i] + k]);
        most = Math.max(most, boxes[6 * order[i] + 3 + k]);
      }
      bounds[at + k] = least;
      bounds[at + 3 + k] = most;
      if (most - least > bounds[at + 3 + widest] - bounds[at + widest]) widest = k;
    }
    if (to - from <= LEAF_SIZE) return;
    for (let i = from; i < to; i++) keys[order[i]] = boxes[6 * order[i] + widest] + boxes[6 * order[i] + 3 + widest];
    const middle = splitAtMedian(order, from, to, keys);
    this.build(2 * node, from, middle, keys);
    this.build(2 * node + 1, middle, to, keys);
  }
}

/** A search tree over items that are each given by some points. */
export function treeOver(items: readonly (readonly Vec3[])[]): BoxTree {
  const boxes = new Float64Array(6 * items.length);
  items.forEach((points, i) => {
    for (let k = 0; k < 3; k++) {
      let least = points[0][k];
      let most = least;
      for (const point of points) {
        least = Math.min(least, point[k]);
        most = Math.max(most, point[k]);
      }
      boxes[6 * i + k] = least;
      boxes[6 * i + 3 + k] = most;
    }
  });
  return new BoxTree(boxes);
}

/** Visits at least the items within `reach` of the point. */
export function eachNear(tree: BoxTree, point: Vec3, reach: number, visit: (item: number) => void): void {
  tree.search(point, reach, (item) => {
    visit(item);
    return reach;
  });
}

import type { BoxTree } from "../../geometry/box-tree.js";
import { type Ball, eachNear, treeOver } from "../../geometry/mesher/segments.js";
import { distance, type Vec3 } from "../../geometry/vector.js";

/** Putting a point into the tree costs about as much as looking at so many. */
const COST_OF_TREE = 50;

/** Finds points in a list that grows. The newest are looked at one by one, until a new tree would have cost as much. */
export class PointIndex {
  private tree: BoxTree | undefined;
  private inTree = 0;
  private lookedAt = 0;

  constructor(private readonly points: readonly Vec3[]) {}

  /** The indices of those within `margin` of a ball, ascending. */
  near({ centre, radius }: Ball, margin: number): number[] {
    const { points } = this;
    this.lookedAt += points.length - this.inTree;
    if (this.lookedAt > COST_OF_TREE * points.length) {
      [this.tree, this.inTree, this.lookedAt] = [treeOver(points.map((point) => [point])), points.length, 0];
    }
    const found: number[] = [];
    const take = (index: number): void => {
      if (distance(points[index], centre) <= radius + margin) found.push(index);
    };
    if (this.tree) eachNear(this.tree, centre, radius + margin, take);
    for (let index = this.inTree; index < points.length; index++) take(index);
    return found.sort((a, b) => a - b);
  }
}

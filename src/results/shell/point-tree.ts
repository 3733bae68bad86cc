import { treeOver } from "../../geometry/box-tree.js";
import { distance, type Vec3 } from "../../geometry/vector.js";

export interface PointTree {
  /** The index of the nearest point that passes the test, the earliest of equals, or -1. */
  nearest(to: Vec3, passes?: (index: number) => boolean): number;
}

/** Distances that differ by less than this share are equal, so that rounding does not choose within a grid. */
const TIE = 1e-9;

export function pointTree(points: readonly Vec3[]): PointTree {
  const tree = treeOver(points.map((point) => [point]));
  return {
    nearest(to, passes = () => true) {
      let [best, least] = [-1, Number.POSITIVE_INFINITY];
      tree.search(to, least, (index) => {
        const gap = distance(points[index], to);
        const isBetter = gap < least * (1 - TIE) || (gap <= least * (1 + TIE) && index < best);
        if (isBetter && passes(index)) [best, least] = [index, gap];
        return least * (1 + TIE);
      });
      return best;
    },
  };
}

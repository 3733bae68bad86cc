// The filter against checkerboards: X. Huang and Y. M. Xie, "Evolutionary Topology Optimization of Continuum
// Structures" (2010). Values go from the faces to their nodes, and come back as a mean over a radius.

import { KingpostError } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { grouped } from "../../core/wording.js";
import { treeOver } from "../../geometry/box-tree.js";
import { distance, magnitude, pointAt } from "../../geometry/vector.js";
import { nodeCount } from "../../model/model.js";
import { type Domain, listAt, total } from "./domain.js";
import { centreOf } from "./ranking.js";

/** However small the radius, it reaches this many times as far as a face's own corners. */
const LEAST_REACH = 1.25;

export class Filter {
  private readonly start: Int32Array;
  private readonly near: number[] = [];
  /** What each near node counts. A node counts by its area, so that a fine patch does not outvote a coarse one. */
  private readonly shares: number[] = [];
  private readonly nodeAreas: Float64Array;

  /** @param radius If left out, twice the side of a square with the mean area of a face, or with its own if more. */
  constructor(
    private readonly domain: Domain,
    private readonly areas: Float64Array,
    radius: number | undefined,
    exponent: number,
  ) {
    const { model, nodes } = domain;
    const { near, shares } = this;
    const points = model.nodes;
    this.nodeAreas = this.toNodes(areas.map(() => 1));
    const used = [...this.nodeAreas.keys()].filter((node) => this.nodeAreas[node] > 0);
    const tree = treeOver(used.map((node) => [pointAt(points, node)]));
    const meanArea = total(areas) / areas.length;
    this.start = new Int32Array(areas.length + 1);
    for (let part = 0; part < areas.length; this.start[++part] = near.length) {
      const corners = listAt(nodes, part);
      const centre = centreOf(points, corners);
      const own = corners.reduce((most, node) => Math.max(most, distance(centre, pointAt(points, node))), 0);
      const reach = Math.max(radius ?? 2 * Math.sqrt(Math.max(meanArea, areas[part])), LEAST_REACH * own);
      let sum = 0;
      tree.search(centre, reach, (item) => {
        const at = 3 * used[item];
        const closeness =
          1 - magnitude(points[at] - centre[0], points[at + 1] - centre[1], points[at + 2] - centre[2]) / reach;
        if (closeness < 1e-9) return reach;
        const share = exponent === 1 ? closeness : closeness ** exponent;
        near.push(used[item]);
        shares.push(share);
        sum += share * this.nodeAreas[used[item]];
        return reach;
      });
      for (let p = this.start[part]; p < near.length; p++) shares[p] /= sum;
      if (near.length > LIMITS.filterPairs * Math.min(1, 0.05 + (2 * part) / areas.length)) {
        const reason = `it takes in more than the limit of ${grouped(LIMITS.filterPairs)} pairs of a face and a node. Give a radius of a few faces.`;
        throw new KingpostError("limit", reason, "filterRadius");
      }
    }
  }

  smooth(values: Float64Array): Float64Array {
    const { start, near, shares } = this;
    const atNodes = this.toNodes(values);
    const smoothed = new Float64Array(values.length);
    for (let part = 0; part < values.length; part++)
      for (let p = start[part]; p < start[part + 1]; p++) smoothed[part] += shares[p] * atNodes[near[p]];
    return smoothed;
  }

  /** Each node's share of the values times the areas. */
  private toNodes(values: Float64Array): Float64Array {
    const { start, items } = this.domain.nodes;
    const atNodes = new Float64Array(nodeCount(this.domain.model));
    for (let part = 0; part < values.length; part++) {
      const share = (values[part] * this.areas[part]) / (start[part + 1] - start[part]);
      for (let p = start[part]; p < start[part + 1]; p++) atNodes[items[p]] += share;
    }
    return atNodes;
  }
}

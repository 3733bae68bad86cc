import { type BoxTree, eachNear, treeOver } from "../box-tree.js";
import { blend, nearestIn, type Weights, weightsIn } from "../nearest-point.js";
import { cross, distance, lerp, norm, scaled, subtract, type Vec3, X, Y, Z } from "../vector.js";
import { type Draft, NONE, type Spot } from "./draft.js";

/** The index of the triangle that is nearest to a point, if one is within reach. */
export function nearestTriangle(
  tree: BoxTree,
  triangles: readonly (readonly Vec3[])[],
  point: Vec3,
  reach: number,
): number {
  let [best, least] = [NONE, reach];
  tree.search(point, least, (t) => {
    const gap = distance(point, blend(triangles[t], nearestIn(triangles[t], point)));
    if (gap < least) [best, least] = [t, gap];
    return least;
  });
  return best;
}

const LONGEST_WALK = 24;
const FOOT_STEPS = 4;

/** Triangles that stand for a curved surface, and lead from a point nearby to a point on it. */
export class Guide {
  readonly triangles: Vec3[][] = [];
  readonly normals: Vec3[];
  readonly area: number;
  /** The triangle across from each corner. */
  private readonly across: Int32Array;
  private tree: BoxTree | undefined;

  /** @param exact The true point for a place in a triangle, where the triangles only come close to the surface. */
  constructor(
    draft: Draft,
    private readonly exact?: (triangle: number, weights: Weights) => Vec3,
  ) {
    const { corners, spots } = draft;
    this.across = new Int32Array(corners.length);
    for (let at = 0; at < corners.length; at += 3) {
      this.triangles.push([spots[corners[at]].point, spots[corners[at + 1]].point, spots[corners[at + 2]].point]);
      for (let k = 0; k < 3; k++) {
        this.across[at + k] = draft.leftOf(corners[at + ((k + 2) % 3)], corners[at + ((k + 1) % 3)]);
      }
    }
    const twice = this.triangles.map(([a, b, c]) => cross(subtract(b, a), subtract(c, a)));
    this.area = twice.reduce((sum, vector) => sum + norm(vector) / 2, 0);
    this.normals = twice.map((vector) => (norm(vector) > 0 ? scaled(vector, 1 / norm(vector)) : Z));
  }

  /** Walks from the triangle `home`, so that it stays on its own sheet where the surface comes back near itself. */
  project(point: Vec3, home: number): Spot {
    for (let [t, last, step] = [home, NONE, 0]; step < LONGEST_WALK; step++) {
      const weights = weightsIn(this.triangles[t], point);
      const least = Math.min(weights[0], weights[1], weights[2]);
      if (least >= 0) return this.spotAt(t, weights);
      const next = this.across[3 * t + weights.indexOf(least)];
      if (next === NONE) break;
      if (next === last) return this.spotAt(t, nearestIn(this.triangles[t], point));
      last = t;
      t = next;
    }
    return this.nearest(point, Number.POSITIVE_INFINITY) as Spot;
  }

  nearest(point: Vec3, reach: number): Spot | undefined {
    this.tree ??= treeOver(this.triangles);
    const t = nearestTriangle(this.tree, this.triangles, point, reach);
    return t === NONE ? undefined : this.spotAt(t, nearestIn(this.triangles[t], point));
  }

  /** The nearest point of the true surface. Uneven parameters can put it in another triangle than the nearest. */
  foot(point: Vec3, reach: number): Spot | undefined {
    const rough = this.nearest(point, reach);
    if (!rough || !this.exact) return rough;
    const gap = (spot: Spot): number => distance(spot.point, point);
    let best = this.footIn(rough.home, point);
    if (best.isInside) return best;
    eachNear(this.tree as BoxTree, point, 3 * gap(rough), (t) => {
      const other = this.footIn(t, point);
      if (gap(other) < gap(best)) best = other;
    });
    return best;
  }

  /** By Gauss and Newton, with a tiny triangle of the true surface as its tangent plane. */
  private footIn(t: number, point: Vec3): Spot & { readonly isInside: boolean } {
    let weights = nearestIn(this.triangles[t], point);
    let isInside = true;
    for (let step = 0; step < FOOT_STEPS; step++) {
      const tiny = [X, Y, Z].map((corner) => lerp(weights, corner, 1e-4));
      const aim = blend(
        tiny,
        weightsIn(
          tiny.map((own) => this.spotAt(t, own).point),
          point,
        ),
      );
      isInside = Math.min(...aim) >= 0;
      weights = nearestIn([X, Y, Z], aim);
    }
    return { ...this.spotAt(t, weights), isInside };
  }

  private spotAt(home: number, weights: Weights): Spot {
    const point = this.exact ? this.exact(home, weights) : blend(this.triangles[home], weights);
    return { point, normal: this.normals[home], home };
  }
}

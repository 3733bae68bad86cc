import { faceAreaVector, NO_CORNER } from "../geometry/faces.js";
import { add, addScaled, norm, pointAt, scaled, type Vec3 } from "../geometry/vector.js";
import { nodeCount } from "../model/model.js";
import type { Stage } from "./stage.js";

/** Faces whose normals have a cosine below this meet at a fold. */
const SMOOTH = 0.8;
const MOST_AROUND = 64;

/** What lies beyond a side of a face: the same sheet, another thickness, or else a fold, a junction or nothing. */
export const [SHEET, STEP, RIM] = [0, 1, 2];

/** The faces in sight, as they are drawn, and how they hang together. Faces count as in `Stage.faces`. */
export class Surface {
  /** Of all nodes. */
  readonly points: Float64Array;
  /** Four nodes to a face; a triangle's last is `NO_CORNER`. */
  readonly corners: Int32Array;
  private readonly thickness: Float64Array;
  /** Folds are found before the deformation, so that its scale never changes the mesh. */
  private readonly normalsAtRest: Float64Array;
  private normals: Float64Array | undefined;
  /** The faces at a node are `around` from `firstAround[node]` up to `firstAround[node + 1]`. */
  private readonly firstAround: Int32Array;
  private readonly around: Int32Array;

  constructor({ model, faces, response, deformation }: Stage) {
    const count = faces.length > 0 ? nodeCount(model) : 0;
    const points = model.nodes.slice(0, 3 * count);
    for (let node = 0; response && node < count; node++)
      for (let k = 0; k < 3; k++) points[3 * node + k] += deformation * response.displacements[6 * node + k];
    const corners = new Int32Array(4 * faces.length);
    const first = new Int32Array(count + 2);
    this.thickness = new Float64Array(faces.length);
    for (let i = 0; i < faces.length; i++) {
      this.thickness[i] = model.faces.thickness[faces[i]];
      for (let k = 0; k < 4; k++) corners[4 * i + k] = model.faces.corners[4 * faces[i] + k];
    }
    for (let c = 0; c < corners.length; c++) if (corners[c] !== NO_CORNER) first[corners[c] + 2]++;
    for (let node = 2; node < first.length; node++) first[node] += first[node - 1];
    this.around = new Int32Array(first[count + 1]);
    for (let c = 0; c < corners.length; c++)
      if (corners[c] !== NO_CORNER) this.around[first[corners[c] + 1]++] = c >> 2;
    this.points = points;
    this.corners = corners;
    this.firstAround = first;
    this.normalsAtRest = this.normalsOf(model.nodes);
  }

  cornerCount(i: number): number {
    return this.corners[4 * i + 3] === NO_CORNER ? 3 : 4;
  }

  normal(i: number): Vec3 {
    this.normals ??= this.normalsOf(this.points);
    return pointAt(this.normals, i);
  }

  /** The mean of the values by face around a corner, on face i's side of any fold or step. */
  meanAt(i: number, node: number, values: Float64Array): number {
    let sum = values[i];
    let count = 1;
    for (let p = this.firstAround[node], step = this.stepAround(node); p < this.firstAround[node + 1]; p += step) {
      if (!this.areAlike(i, this.around[p])) continue;
      sum += values[this.around[p]];
      count++;
    }
    return sum / count;
  }

  /** A point above a corner of face i, from -1 on the lower surface to 1 on the upper. */
  lifted(i: number, node: number, level: number): Vec3 {
    if (level === 0) return pointAt(this.points, node);
    let sum = this.normal(i);
    for (let p = this.firstAround[node], step = this.stepAround(node); p < this.firstAround[node + 1]; p += step)
      if (this.areAlike(i, this.around[p])) sum = add(sum, this.normal(this.around[p]));
    return addScaled(pointAt(this.points, node), scaled(sum, 1 / (norm(sum) || 1)), (level * this.thickness[i]) / 2);
  }

  /** Calls `visit` for each side of each face. Of the faces that share one, only one is first. */
  eachSide(visit: (i: number, from: number, to: number, beyond: number, isFirst: boolean) => void): void {
    const { corners, firstAround, around, thickness } = this;
    for (let i = 0; i < thickness.length; i++) {
      for (let k = 0, count = this.cornerCount(i); k < count; k++) {
        const from = corners[4 * i + k];
        const to = corners[4 * i + ((k + 1) % count)];
        const searched = this.countAround(from) <= this.countAround(to) ? from : to;
        let others = 0;
        let least = thickness.length;
        for (let p = firstAround[searched]; p < firstAround[searched + 1]; p++) {
          if (around[p] === i || !this.hasCorner(around[p], from + to - searched)) continue;
          others++;
          least = Math.min(least, around[p]);
        }
        const isRim = others !== 1 || Math.abs(this.cosine(i, least)) < SMOOTH;
        visit(i, from, to, isRim ? RIM : thickness[i] === thickness[least] ? SHEET : STEP, i < least);
      }
    }
  }

  private hasCorner(i: number, node: number): boolean {
    const { corners } = this;
    return (
      corners[4 * i] === node ||
      corners[4 * i + 1] === node ||
      corners[4 * i + 2] === node ||
      corners[4 * i + 3] === node
    );
  }

  private countAround(node: number): number {
    return this.firstAround[node + 1] - this.firstAround[node];
  }

  /** At the hub of a fan a sample stands for all its faces, or the work would grow with the square of their number. */
  private stepAround(node: number): number {
    return Math.ceil(this.countAround(node) / MOST_AROUND);
  }

  private cosine(i: number, j: number): number {
    const n = this.normalsAtRest;
    return n[3 * i] * n[3 * j] + n[3 * i + 1] * n[3 * j + 1] + n[3 * i + 2] * n[3 * j + 2];
  }

  /** Whether j is another face of the same smooth sheet, of the same thickness and with the same side up. */
  private areAlike(i: number, j: number): boolean {
    return i !== j && this.thickness[i] === this.thickness[j] && this.cosine(i, j) > SMOOTH;
  }

  private normalsOf(points: Float64Array): Float64Array {
    const normals = new Float64Array(3 * this.thickness.length);
    for (let i = 0; i < this.thickness.length; i++) {
      const twice = faceAreaVector(points, this.corners, i);
      const size = norm(twice) || 1;
      for (let k = 0; k < 3; k++) normals[3 * i + k] = twice[k] / size;
    }
    return normals;
  }
}

import { globalFrame, toLocal } from "../../geometry/frame.js";
import { composed, inverted, rotationToFrame, rotationVector } from "../../geometry/rotation.js";
import { shells } from "../shell/group.js";
import { Outline } from "../shell/outline.js";
import { Triangle } from "../shell/triangle.js";
import { addToNode, readNode, rotateToGlobal } from "../transform.js";
import { multiply, Projector } from "./projector.js";
import { addSpinCurvature, momentsForSpins, stiffnessForSpins } from "./spin.js";
import type { ExpectedForces, MovingGroup, Stage } from "./stage.js";

/** A shell triangle in axes that turn with it. In its plane they follow the mean rotation, as the drilling freedom does. */
export class MovingTriangle {
  readonly triangle: Triangle;
  /** The eighteen displacements in the moving axes. */
  readonly deformation = new Float64Array(18);
  private readonly frame = globalFrame();
  private readonly now = new Outline();
  private readonly points = new Float64Array(9);
  private readonly resistance = new Float64Array(18);
  private readonly local = new Float64Array(18 * 18);
  private readonly projector = new Projector(3, [true, true, true]);

  constructor(private readonly stage: Stage) {
    this.triangle = new Triangle(stage.model);
  }

  moveTo(index: number): this {
    const { now, points, frame, deformation } = this;
    const { pose, model } = this.stage;
    const triangle = this.triangle.moveTo(index);
    const before = triangle.outline;
    // Measured from the first corner, so that a model far from the origin loses no digits.
    for (let corner = 1, base = triangle.node(0); corner < 3; corner++) {
      for (let k = 0, node = triangle.node(corner); k < 3; k++) {
        points[3 * corner + k] =
          model.nodes[3 * node + k] -
          model.nodes[3 * base + k] +
          (pose.displacements[6 * node + k] - pose.displacements[6 * base + k]);
      }
    }
    now.set(points, 0, 1, 2);

    // The rotation of the deformation gradient's polar decomposition.
    let [cos, sin] = [0, 0];
    for (let i = 0; i < 3; i++) {
      cos += now.x[i] * before.dx[i] + now.y[i] * before.dy[i];
      sin += now.y[i] * before.dx[i] - now.x[i] * before.dy[i];
    }
    const size = Math.sqrt(cos * cos + sin * sin);
    [cos, sin] = [cos / size, sin / size];
    for (let k = 0; k < 3; k++) {
      frame[k] = cos * now.frame[k] + sin * now.frame[3 + k];
      frame[3 + k] = cos * now.frame[3 + k] - sin * now.frame[k];
      frame[6 + k] = now.frame[6 + k];
    }

    const back = composed(rotationToFrame(before.frame), inverted(rotationToFrame(frame)));
    const { positions, spin } = this.projector;
    const [centreX, centreY] = [(now.x[1] + now.x[2]) / 3, now.y[2] / 3];
    for (let i = 0; i < 3; i++) {
      deformation[6 * i] = cos * now.x[i] + sin * now.y[i] - before.x[i];
      deformation[6 * i + 1] = cos * now.y[i] - sin * now.x[i] - before.y[i];
      const turn = toLocal(frame, rotationVector(composed(pose.rotation(triangle.node(i)), back)));
      for (let k = 0; k < 3; k++) deformation[6 * i + 3 + k] = turn[k];
      positions[3 * i] = cos * (now.x[i] - centreX) + sin * (now.y[i] - centreY);
      positions[3 * i + 1] = cos * (now.y[i] - centreY) - sin * (now.x[i] - centreX);
      const dx = cos * now.dx[i] + sin * now.dy[i];
      const dy = cos * now.dy[i] - sin * now.dx[i];
      spin[6 * i + 2] = dy;
      spin[18 + 6 * i + 2] = -dx;
      spin[36 + 6 * i] = -dy / 2;
      spin[36 + 6 * i + 1] = dx / 2;
    }
    return this;
  }

  tangent(matrix: Float64Array): void {
    this.resist(matrix);
    const { expected, leastTension } = this.stage;
    const at = 18 * this.triangle.index;
    const forces = expected?.triangles.subarray(at, at + 18) ?? this.resistance;
    stiffnessForSpins(matrix, this.deformation);
    if (leastTension === undefined) addSpinCurvature(matrix, forces, this.deformation);
    this.projector.tangent(matrix, forces, leastTension);
    rotateToGlobal(matrix, 18, this.frame);
  }

  foresee(change: Float64Array, { triangles }: ExpectedForces): void {
    const { triangle, local } = this;
    this.resist(local);
    stiffnessForSpins(local, this.deformation);
    for (let corner = 0; corner < 3; corner++)
      readNode(change, triangle.node(corner), triangle.corners, 6 * corner, this.frame);
    this.projector.foresee(
      local,
      this.resistance,
      triangle.corners,
      triangles.subarray(18 * triangle.index, 18 * triangle.index + 18),
    );
  }

  addUnbalanced(forces: Float64Array): void {
    const { resistance, triangle } = this;
    this.resist(this.local);
    for (let i = 0; i < 18; i++) resistance[i] = -resistance[i];
    for (let corner = 0; corner < 3; corner++)
      addToNode(forces, triangle.node(corner), resistance, 6 * corner, this.frame);
  }

  private resist(matrix: Float64Array): void {
    const { triangle, resistance } = this;
    triangle.localStiffness(matrix);
    multiply(matrix, this.deformation, resistance);
    const strain = this.stage.fixed.strain?.[triangle.element];
    if (strain) triangle.strainForces(strain);
    for (let i = 0; strain && i < 18; i++) resistance[i] -= triangle.corners[i];
    momentsForSpins(resistance, this.deformation);
    this.projector.balance(resistance);
  }
}

export function movingShells(stage: Stage): MovingGroup[] {
  return shells(stage.model, {}).map(({ count, corners, nodes, dofs, addLoads }) => {
    const cursor = new MovingTriangle(stage);
    return {
      count,
      corners,
      nodes,
      dofs,
      isSpring: false,
      isStressed: true,
      stiffness: (piece, matrix) => cursor.moveTo(piece).tangent(matrix),
      foresee(change, expected) {
        for (let piece = 0; piece < count; piece++) cursor.moveTo(piece).foresee(change, expected);
      },
      addUnbalanced(forces) {
        addLoads?.([{ loading: stage.fixed, forces, heldEnergy: 0 }]);
        for (let piece = 0; piece < count; piece++) cursor.moveTo(piece).addUnbalanced(forces);
      },
    };
  });
}

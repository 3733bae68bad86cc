// The camera. Z is up, and positions are those of the scene, from its origin.
import { OrthographicCamera, PerspectiveCamera, Vector3 } from "three";
import { Camera } from "../../formats/svg/camera.js";
import type { Vec3 } from "../../geometry/vector.js";
import { reachOf, type Scene } from "../../view/scene.js";
import { cornersOf, sizeOf } from "./shapes.js";

const FIELD_OF_VIEW = 28;
const SLOPE = Math.tan((FIELD_OF_VIEW * Math.PI) / 360);
/** Of each part, when it is fitted. */
const MOST_POINTS = 1500;
/** A section that reaches farther than this share of the scene counts in a fit. */
const STOCKY = 0.05;

export interface Insets {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

function outlinePoints(scene: Scene): Vector3[] {
  const { min, max } = scene.bounds;
  // Of a solid only the axis is taken, which is too little where its section is not small.
  if (scene.solids.some(({ template }) => reachOf(template) > STOCKY * sizeOf(scene)))
    return Array.from({ length: 8 }, (_, i) => new Vector3(...min.map((low, k) => ((i >> k) & 1 ? max[k] : low))));
  const parts = [...scene.meshes, ...scene.lines, ...scene.solids, ...scene.symbols];
  return parts.flatMap((part) => {
    const { numbers, stride } = cornersOf(part, false);
    const step = stride * Math.ceil(numbers.length / stride / MOST_POINTS);
    return Array.from({ length: Math.ceil(numbers.length / step) }, (_, i) =>
      new Vector3().fromArray(numbers, i * step),
    );
  });
}

export class Rig {
  /** What is steered. A parallel view follows it, and shows things as large as they are at the target. */
  readonly eye = new PerspectiveCamera(FIELD_OF_VIEW);
  readonly target = new Vector3();
  isParallel = false;
  width = 1;
  height = 1;
  /** In pixels: what a fitted structure keeps clear of. */
  insets: Insets = { top: 0, right: 0, bottom: 0, left: 0 };
  private readonly parallel = new OrthographicCamera();

  constructor() {
    this.eye.up.set(0, 0, 1);
    this.eye.position.set(0, -1, 0);
  }

  get distance(): number {
    return this.eye.position.distanceTo(this.target);
  }

  /** From the model to the eye. */
  get direction(): Vector3 {
    return this.eye.position.clone().sub(this.target).normalize();
  }

  lookFrom([x, y, z]: Vec3): void {
    // Straight from above, nothing would say which way is up.
    this.place(new Vector3(x, x === 0 && y === 0 ? -1e-4 : y, z).normalize(), this.distance);
  }

  /** Squarely at a plane structure, and obliquely at any other, as in the report. */
  face(scene: Scene): void {
    this.lookFrom(new Camera(scene, "auto", false).toEye);
    // Perspective adds nothing to an elevation.
    this.isParallel = this.direction.z === 0;
  }

  /** @param slack The distance stays while it is within these shares of the one that fits. */
  fit(scene: Scene, [least, most] = [1, 1]): void {
    const { direction, width, height, insets } = this;
    const right = new Vector3(0, 0, 1).cross(direction).normalize();
    const axes = [right, direction.clone().cross(right), direction];
    const points = outlinePoints(scene).map((point) => axes.map((axis) => axis.dot(point)));
    if (points.length === 0) return;
    const free = [width - insets.left - insets.right, height - insets.top - insets.bottom];
    const slopes = [width, height].map((all, k) => (SLOPE * Math.max(free[k], 0.4 * all)) / height);
    const farthest = (of: (point: number[]) => number): number =>
      points.reduce((most, point) => Math.max(most, of(point)), -Infinity);
    const depth = (farthest((point) => point[2]) - farthest((point) => -point[2])) / 2;
    // For each axis of the page, two planes of the field of view are pushed in until they touch the structure.
    const pushed = slopes.map((slope, k) => {
      const lean = this.isParallel ? 0 : slope;
      const [low, high] = [-1, 1].map((side) => farthest((point) => side * point[k] + lean * (point[2] - depth)));
      return { middle: (high - low) / 2, distance: (high + low) / (2 * slope) };
    });
    const middle = [pushed[0].middle, pushed[1].middle, depth];
    const fitting = Math.max(pushed[0].distance, pushed[1].distance, 1e-3);
    const distance = Math.min(Math.max(this.distance, least * fitting), most * fitting);
    this.target.set(0, 0, 0);
    for (const [k, axis] of axes.entries()) this.target.addScaledVector(axis, middle[k]);
    this.place(direction, distance);
  }

  /** @param reach From the scene's origin to its farthest point. */
  camera(reach: number): PerspectiveCamera | OrthographicCamera {
    const { eye, parallel, distance, width, height, insets } = this;
    const far = eye.position.length() + reach;
    Object.assign(eye, { aspect: width / height, near: Math.max(distance / 100, eye.position.length() - reach), far });
    const [x, y] = [(SLOPE * distance * width) / height, SLOPE * distance];
    Object.assign(parallel, { left: -x, right: x, top: y, bottom: -y, near: -far, far });
    parallel.position.copy(eye.position);
    parallel.quaternion.copy(eye.quaternion);
    const camera = this.isParallel ? parallel : eye;
    camera.setViewOffset(
      width,
      height,
      (insets.right - insets.left) / 2,
      (insets.bottom - insets.top) / 2,
      width,
      height,
    );
    camera.updateMatrixWorld();
    return camera;
  }

  private place(direction: Vector3, distance: number): void {
    this.eye.position.copy(this.target).addScaledVector(direction, distance);
    this.eye.lookAt(this.target);
  }
}

import { distanceBetween, faceAreaVector } from "../geometry/faces.js";
import { axis, completeUpright, type Frame, frameAbout, normalPart, roll } from "../geometry/frame.js";
import { cross, magnitude, unit, X } from "../geometry/vector.js";
import type { Model, Orientation } from "./model.js";

type Geometry = Pick<Model, "nodes" | "elements">;

/** Shorter than this, in m, an element has no direction of its own. */
export const NO_LENGTH = 1e-9;

export function lengthOf({ nodes, elements }: Geometry, element: number): number {
  return distanceBetween(nodes, elements.ends[2 * element], elements.ends[2 * element + 1]);
}

/** Sets the x axis of `frame` along a line element, and returns its length. */
export function lineDirection({ nodes, elements }: Geometry, element: number, frame: Frame): number {
  const start = 3 * elements.ends[2 * element];
  const end = 3 * elements.ends[2 * element + 1];
  const x = nodes[end] - nodes[start];
  const y = nodes[end + 1] - nodes[start + 1];
  const z = nodes[end + 2] - nodes[start + 2];
  const length = magnitude(x, y, z);
  const scale = 1 / length;
  frame[0] = x * scale;
  frame[1] = y * scale;
  frame[2] = z * scale;
  return length;
}

/** Fills `frame` with the local axes of a line element, and returns its length. */
export function lineAxes(model: Geometry, element: number, frame: Frame): number {
  const length = lineDirection(model, element, frame);
  const { orientation } = model.elements;
  const own = orientation.size > 0 ? orientation.get(element) : undefined;
  if (length < NO_LENGTH) frame.set(unit(own?.xAxis ?? X));
  completeUpright(frame);
  if (own) orient(frame, own);
  return length;
}

function orient(frame: Frame, { zAxis, alpha }: Orientation): void {
  const z = zAxis && normalPart(zAxis, axis(frame, 0));
  if (z) {
    frame.set(cross(z, axis(frame, 0)), 3);
    frame.set(z, 6);
  }
  if (alpha) roll(frame, alpha);
}

export function faceAxes({ nodes, faces }: Pick<Model, "nodes" | "faces">, face: number): Frame {
  return frameAbout(unit(faceAreaVector(nodes, faces.corners, face)));
}

import { addScaled, cross, dot, magnitude, norm, unit, type Vec3, vectorAt, X, Y } from "./vector.js";

/** Three axes of unit length, one after another: x, y, z. It is a buffer, so that loops can fill one again and again. */
export type Frame = Float64Array;

/** Directions closer than this, in radians, count as parallel; drawings are seldom cleaner. */
export const PARALLEL = 1e-5;

export function globalFrame(): Frame {
  return Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);
}

export function axis(frame: Frame, index: number): Vec3 {
  return vectorAt(frame, 3 * index);
}

export function toLocal(frame: Frame, v: Vec3): Vec3 {
  return [
    frame[0] * v[0] + frame[1] * v[1] + frame[2] * v[2],
    frame[3] * v[0] + frame[4] * v[1] + frame[5] * v[2],
    frame[6] * v[0] + frame[7] * v[1] + frame[8] * v[2],
  ];
}

export function toGlobal(frame: Frame, v: Vec3): Vec3 {
  return [
    frame[0] * v[0] + frame[3] * v[1] + frame[6] * v[2],
    frame[1] * v[0] + frame[4] * v[1] + frame[7] * v[2],
    frame[2] * v[0] + frame[5] * v[1] + frame[8] * v[2],
  ];
}

/** The unit vector along the part of `v` that is normal to the unit vector `along`, unless the two are parallel. */
export function normalPart(v: Vec3, along: Vec3): Vec3 | undefined {
  const rest = addScaled(v, along, -dot(v, along));
  return norm(rest) > PARALLEL * norm(v) ? unit(rest) : undefined;
}

/** The frame with x along `x` and y on the side of `y`, unless they span no plane. */
export function frameOf(x: Vec3, y: Vec3): Frame | undefined {
  const first = unit(x);
  const second = normalPart(y, first);
  return second && Float64Array.of(...first, ...second, ...cross(first, second));
}

/** The x axis of a plane with a unit normal: global X projected onto it, or global Y where the normal is X. */
export function firstAxisAbout(normal: Vec3): Vec3 {
  return normalPart(X, normal) ?? (normalPart(Y, normal) as Vec3);
}

export function frameAbout(normal: Vec3): Frame {
  const x = firstAxisAbout(normal);
  const y = cross(normal, x);
  return Float64Array.of(x[0], x[1], x[2], y[0], y[1], y[2], normal[0], normal[1], normal[2]);
}

/** Completes a frame whose x axis is set: y = Z × x, or global Y where x is vertical. */
export function completeUpright(frame: Frame): void {
  const x0 = frame[0];
  const x1 = frame[1];
  const x2 = frame[2];
  const isVertical = x0 * x0 + x1 * x1 < PARALLEL * PARALLEL;
  const y0 = isVertical ? -x1 * x0 : -x1;
  const y1 = isVertical ? 1 - x1 * x1 : x0;
  const y2 = isVertical ? -x1 * x2 : 0;
  const scale = 1 / magnitude(y0, y1, y2);
  frame[3] = y0 * scale;
  frame[4] = y1 * scale;
  frame[5] = y2 * scale;
  frame[6] = (x1 * y2 - x2 * y1) * scale;
  frame[7] = (x2 * y0 - x0 * y2) * scale;
  frame[8] = (x0 * y1 - x1 * y0) * scale;
}

/** Turns y and z about x by the right-hand rule. */
export function roll(frame: Frame, angle: number): void {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  for (let i = 3; i < 6; i++) {
    const y = frame[i];
    const z = frame[i + 3];
    frame[i] = cos * y + sin * z;
    frame[i + 3] = cos * z - sin * y;
  }
}

import fc from "fast-check";
import { expect } from "vitest";
import { readSection } from "../../src/catalog/entries.js";
import type { BeamSection } from "../../src/catalog/section.js";
import type { KingpostError } from "../../src/core/errors.js";

export const beam = (entry) => readSection(entry, "SI") as BeamSection;

export function expectNear(found, expected, tolerance = 1e-9) {
  expect(Math.abs(found / expected - 1), `${found} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

export function faultOf(work) {
  try {
    work();
  } catch (error) {
    expect((error as Error).name).toBe("KingpostError");
    return error as KingpostError;
  }
  throw new Error("nothing was refused");
}

const between = (least, most) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => least + ((most - least) * step) / 1000);
const outer = { height: between(0.2, 1), width: between(0.2, 0.5) };
const plates = { ...outer, webThickness: between(0.005, 0.04), flangeThickness: between(0.015, 0.04) };
const lower = { lowerWidth: between(0.2, 0.5), lowerFlangeThickness: between(0.015, 0.04) };
const shaped = (shape, dimensions) =>
  fc.record({ shape: fc.constant(shape), ...dimensions }, { noNullPrototype: true });

export const anyShape = fc.oneof(
  shaped("circle", { diameter: between(0.1, 1), thickness: between(0.002, 0.05) }),
  shaped("I", {
    ...plates,
    ...lower,
    radius: between(0, 0.03),
    flangeSlope: between(0, 0.05),
    toeRadius: between(0, 0.005),
  }),
  shaped("T", { ...plates, radius: between(0, 0.03) }),
  shaped("box", { ...plates, ...lower, radius: between(0, 0.012), innerRadius: between(0, 0.02) }),
  shaped("box", { ...plates, ...lower, flangeThickness: fc.constant(0), radius: between(0, 0.03) }),
  shaped("box", { ...plates, lowerFlangeThickness: fc.constant(0), radius: between(0, 0.03) }),
  shaped("box", { ...plates, webThickness: between(0.005, 0.02), lowerWidth: between(0, 0.03) }),
  shaped("box", {
    ...plates,
    webThickness: between(0.005, 0.02),
    ...lower,
    width: fc.constant(0),
    radius: between(0, 0.01),
  }),
  shaped("trapezoid", { ...outer, lowerWidth: between(0, 1) }),
);

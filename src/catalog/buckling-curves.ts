import type { BeamSection, Imperfections } from "./section.js";
import { type BoxShape, type IShape, widthOf } from "./shape.js";

/** EN 1993-1-1 tables 6.1 and 6.3. */
const IMPERFECTION_FACTORS = { a0: 0.13, a: 0.21, b: 0.34, c: 0.49, d: 0.76 } as const;
export type BucklingCurve = keyof typeof IMPERFECTION_FACTORS;

/** `"rolled"` is clause 6.3.2.3, `"general"` is 6.3.2.2. */
export type LateralMethod = "rolled" | "general";

export interface FlexuralCurves {
  readonly y: BucklingCurve;
  readonly z: BucklingCurve;
}

const S460 = 460e3;

/** Profiles lie exactly on the tables' limits, as IPE300 does on h/b = 2; rounding must not carry them over. */
function exceeds(value: number, limit: number): boolean {
  return value > limit * (1 + 1e-9);
}

function both(curve: BucklingCurve): FlexuralCurves {
  return { y: curve, z: curve };
}

function curvesOfI(shape: IShape, isWelded: boolean, isS460: boolean): FlexuralCurves {
  const flange = Math.max(shape.flangeThickness, shape.lowerFlangeThickness);
  if (isWelded) return exceeds(flange, 0.04) ? { y: "c", z: "d" } : { y: "b", z: "c" };
  if (exceeds(flange, 0.1)) return both(isS460 ? "c" : "d");
  if (exceeds(shape.height / widthOf(shape), 1.2) && !exceeds(flange, 0.04)) {
    return isS460 ? both("a0") : { y: "a", z: "b" };
  }
  return isS460 ? both("a") : { y: "b", z: "c" };
}

/** The size of the welds is not known, so they count as thick. */
function curveOfWeldedBox({ height, width, webThickness, flangeThickness }: BoxShape): BucklingCurve {
  return width / flangeThickness < 30 && height / webThickness < 30 ? "c" : "b";
}

/** Table 6.2. What it does not list takes curve c, as solids, tees and channels do. */
export function flexuralCurves({ shape, fabrication }: BeamSection, fy = 0): FlexuralCurves {
  const isS460 = !exceeds(S460, fy);
  if (fabrication === "cold") return both("c");
  if (shape.shape === "I") return curvesOfI(shape, fabrication === "welded", isS460);
  const isBox = shape.shape === "box" && shape.flangeThickness > 0 && shape.lowerFlangeThickness > 0;
  if (fabrication === "welded") return both(isBox ? curveOfWeldedBox(shape) : "c");
  const isTube = shape.shape === "circle" && 2 * shape.thickness < shape.diameter;
  const isHotFinished = isBox || isTube || (shape.shape === "generic" && fabrication === "hot");
  return both(isHotFinished ? (isS460 ? "a0" : "a") : "c");
}

/** Tables 6.4 and 6.5. Of unequal flanges the narrower counts. */
export function lateralCurve({ shape, fabrication }: BeamSection, method: LateralMethod = "rolled"): BucklingCurve {
  if (shape.shape !== "I" || fabrication === "cold") return "d";
  const isDeep = exceeds(shape.height / Math.min(shape.width, shape.lowerWidth), 2);
  if (fabrication === "welded") return isDeep ? "d" : "c";
  if (method === "general") return isDeep ? "b" : "a";
  return isDeep ? "c" : "b";
}

/** The factors of the section's curves, unless the section states its own. */
export function imperfectionFactors(section: BeamSection, fy?: number, method?: LateralMethod): Imperfections {
  const { y, z } = flexuralCurves(section, fy);
  const {
    alphaY = IMPERFECTION_FACTORS[y],
    alphaZ = IMPERFECTION_FACTORS[z],
    alphaLT = IMPERFECTION_FACTORS[lateralCurve(section, method)],
  } = section.overrides;
  return { alphaY, alphaZ, alphaLT };
}

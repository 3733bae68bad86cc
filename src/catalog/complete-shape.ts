import { KingpostError } from "../core/errors.js";
import { display } from "../units/display.js";
import { halfChains, insideWeb, roomForRadii, taper, websMeetAt } from "./contour.js";
import type { ShapedBeam } from "./section-schema.js";
import type { BoxShape, IShape, Shape, TShape } from "./shape.js";

/** Dimensions that meet exactly may miss by rounding after a change of units. */
const SLACK = 1 + 1e-9;

function mm(length: number): string {
  return display(length, "size", "SI");
}

function impossible(key: string, cause: string, remedy: string): KingpostError {
  return new KingpostError("invalid", `${cause}. ${remedy}, and check the units.`, key);
}

function checkFlanges(height: number, flanges: number): void {
  if (flanges < height) return;
  const cause = `${mm(flanges)} of flange leave no web in a height of ${mm(height)}`;
  throw impossible("flangeThickness", cause, "Make the flanges thinner");
}

function checkRadii(shape: BoxShape | IShape | TShape): void {
  const [otherKey, other] =
    shape.shape === "box"
      ? ["innerRadius", shape.innerRadius]
      : ["toeRadius", shape.shape === "I" ? shape.toeRadius : 0];
  if (shape.radius === 0 && other === 0) return;
  for (const chain of halfChains(shape)) {
    const { room, radius } = roomForRadii(chain);
    if (room * SLACK >= 1) continue;
    const cause = `a radius of ${mm(radius)} does not fit into the corners`;
    throw impossible(radius === shape.radius ? "radius" : otherKey, cause, `Give at most ${mm(radius * room)}`);
  }
}

function checkedOpen<T extends IShape | TShape>(shape: T, narrowest: number, flanges: number): T {
  checkFlanges(shape.height, flanges);
  if (shape.webThickness > narrowest * SLACK) {
    const cause = `a web of ${mm(shape.webThickness)} is wider than a flange of ${mm(narrowest)}`;
    throw impossible("webThickness", cause, "Make the web thinner");
  }
  checkRadii(shape);
  return shape;
}

function completeI(given: Extract<ShapedBeam, { shape: "I" }>): IShape {
  const { height, width, webThickness, flangeThickness, radius = 0, flangeSlope = 0, toeRadius = 0 } = given;
  const { lowerWidth = width, lowerFlangeThickness = flangeThickness } = given;
  const shape: IShape = {
    shape: "I",
    height,
    width,
    lowerWidth,
    webThickness,
    flangeThickness,
    lowerFlangeThickness,
    radius,
    flangeSlope,
    toeRadius,
  };
  const [upperRise, lowerRise] = [taper(shape, width), taper(shape, lowerWidth)];
  if (upperRise >= flangeThickness || lowerRise >= lowerFlangeThickness) {
    throw impossible("flangeSlope", `a slope of ${flangeSlope} leaves nothing of a flange's tip`, "Give a smaller one");
  }
  return checkedOpen(
    shape,
    Math.min(width, lowerWidth),
    flangeThickness + lowerFlangeThickness + upperRise + lowerRise,
  );
}

/** Where inclined webs meet before they reach a flange, the flange grows up to there. */
function withSolidTip(box: BoxShape): BoxShape {
  const { height, width, lowerWidth, webThickness, flangeThickness, lowerFlangeThickness } = box;
  const [atFloor, atCeiling] = [lowerFlangeThickness, height - flangeThickness].map((z) => websMeetAt(box, z));
  if (!atFloor && !atCeiling) return box;
  const [atBottom, atTop] = [0, height].map((z) => insideWeb(box, webThickness, z));
  const meeting = (height * atBottom) / (atBottom - atTop);
  if (!atCeiling && lowerFlangeThickness > 0) return { ...box, lowerFlangeThickness: meeting };
  if (!atFloor && flangeThickness > 0) return { ...box, flangeThickness: height - meeting };
  const cause = `two webs of ${mm(webThickness)} leave no hole in a width of ${mm(Math.min(width, lowerWidth))}`;
  throw impossible("webThickness", cause, 'Make them thinner or use the solid shape "trapezoid"');
}

function completeBox(given: Extract<ShapedBeam, { shape: "box" }>): BoxShape {
  const { height, width, webThickness, flangeThickness, radius = 0 } = given;
  const { lowerWidth = width, lowerFlangeThickness = flangeThickness } = given;
  const { innerRadius = Math.max(0, radius - Math.max(webThickness, flangeThickness, lowerFlangeThickness)) } = given;
  const drawn: BoxShape = {
    shape: "box",
    height,
    width,
    lowerWidth,
    webThickness,
    flangeThickness,
    lowerFlangeThickness,
    radius,
    innerRadius,
  };
  if (flangeThickness === 0 && lowerFlangeThickness === 0) {
    const reason = 'without flanges the webs fall apart. For a channel, give "lowerFlangeThickness" above 0.';
    throw new KingpostError("invalid", reason, "flangeThickness");
  }
  checkFlanges(height, flangeThickness + lowerFlangeThickness);
  const box = withSolidTip(drawn);
  checkRadii(box);
  // The outer arc meets the inner one where their centres lie as far apart as their radii differ.
  const spare = radius - innerRadius;
  const cutsThrough = (flange: number): boolean =>
    flange > 0 &&
    spare > Math.max(webThickness, flange) &&
    (spare - webThickness) ** 2 + (spare - flange) ** 2 >= spare ** 2;
  if (cutsThrough(flangeThickness) || cutsThrough(lowerFlangeThickness)) {
    throw impossible("radius", `a radius of ${mm(radius)} cuts through the corners`, 'Give a larger "innerRadius"');
  }
  return box;
}

/** The shape with its defaults filled in. Dimensions that no section can have are refused. */
export function completeShape(given: ShapedBeam): Shape {
  switch (given.shape) {
    case "circle": {
      const { diameter, thickness = diameter / 2 } = given;
      if (2 * thickness > diameter * SLACK) {
        const cause = `a wall of ${mm(thickness)} is more than half the diameter of ${mm(diameter)}`;
        throw impossible("thickness", cause, "Make it thinner or leave it out for a solid bar");
      }
      return { shape: "circle", diameter, thickness: Math.min(thickness, diameter / 2) };
    }
    case "box":
      return completeBox(given);
    case "I":
      return completeI(given);
    case "T": {
      const { height, width, webThickness, flangeThickness, radius = 0 } = given;
      return checkedOpen({ shape: "T", height, width, webThickness, flangeThickness, radius }, width, flangeThickness);
    }
    case "trapezoid": {
      const { height, width, lowerWidth = width } = given;
      if (width + lowerWidth === 0) throw new KingpostError("invalid", "found 0. Give a length above 0.", "width");
      return { shape: "trapezoid", height, width, lowerWidth };
    }
    case "generic":
      return { shape: "generic" };
  }
}

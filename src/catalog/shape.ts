/** Every shape is symmetric about local z, along which its height lies. Lengths are in m. */

export interface CircleShape {
  readonly shape: "circle";
  readonly diameter: number;
  /** Half the diameter in a solid bar. */
  readonly thickness: number;
}

interface Flanged {
  readonly height: number;
  readonly width: number;
  readonly webThickness: number;
  readonly flangeThickness: number;
  readonly radius: number;
}

interface LowerFlange {
  readonly lowerWidth: number;
  readonly lowerFlangeThickness: number;
}

/**
 * Unequal widths incline the webs. Where they meet, as at a triangle's tip, that solid part counts as the flange.
 * A flange of no thickness makes a channel.
 */
export interface BoxShape extends Flanged, LowerFlange {
  readonly shape: "box";
  readonly innerRadius: number;
}

export interface IShape extends Flanged, LowerFlange {
  readonly shape: "I";
  /** Of the flanges' inner faces. A flange's thickness is then that halfway along its outstand. */
  readonly flangeSlope: number;
  /** Of the inner edges of the flanges' tips. */
  readonly toeRadius: number;
}

/** The flange is at the top. */
export interface TShape extends Flanged {
  readonly shape: "T";
}

export interface TrapezoidShape {
  readonly shape: "trapezoid";
  readonly height: number;
  readonly width: number;
  readonly lowerWidth: number;
}

/** Known by its properties alone. */
export interface GenericShape {
  readonly shape: "generic";
}

export type PlatedShape = BoxShape | IShape | TShape | TrapezoidShape;
/** A shape that has an outline. */
export type SolidShape = CircleShape | PlatedShape;
export type Shape = SolidShape | GenericShape;

export function heightOf(shape: SolidShape): number {
  return shape.shape === "circle" ? shape.diameter : shape.height;
}

export function widthOf(shape: SolidShape): number {
  if (shape.shape === "circle") return shape.diameter;
  return shape.shape === "T" ? shape.width : Math.max(shape.width, shape.lowerWidth);
}

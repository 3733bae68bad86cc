import type { BoxShape, IShape, PlatedShape, TShape } from "./shape.js";

/** A corner of an outline, with z measured up from the bottom of the section. */
export interface Corner {
  readonly y: number;
  readonly z: number;
  readonly radius: number;
}

export interface Line {
  readonly kind: "line";
  readonly y0: number;
  readonly z0: number;
  readonly y1: number;
  readonly z1: number;
}

/** The points (y + radius sin θ, z − radius cos θ) for headings θ from `start` to `end`. A right turn has radius < 0. */
export interface Arc {
  readonly kind: "arc";
  readonly y: number;
  readonly z: number;
  readonly radius: number;
  readonly start: number;
  readonly end: number;
}

/** Along an edge z only rises, or only falls. */
export type Edge = Line | Arc;

function corner(y: number, z: number, radius = 0): Corner {
  return { y, z, radius };
}

/** How much a sloped flange is thicker at the web than halfway along its outstand, and thinner at its tip. */
export function taper({ flangeSlope, webThickness }: IShape, width: number): number {
  return (flangeSlope * (width - webThickness)) / 4;
}

function upperFlange(shape: IShape | TShape): Corner[] {
  const { height, width } = shape;
  const underside = height - shape.flangeThickness;
  const [rise, toeRadius] = shape.shape === "I" ? [taper(shape, width), shape.toeRadius] : [0, 0];
  return [
    corner(shape.webThickness / 2, underside - rise, shape.radius),
    corner(width / 2, underside + rise, toeRadius),
    corner(width / 2, height),
    corner(0, height),
  ];
}

function lowerFlange(shape: IShape): Corner[] {
  const { lowerWidth: width, lowerFlangeThickness: upperSide } = shape;
  const rise = taper(shape, width);
  return [
    corner(0, 0),
    corner(width / 2, 0),
    corner(width / 2, upperSide - rise, shape.toeRadius),
    corner(shape.webThickness / 2, upperSide + rise, shape.radius),
  ];
}

/** The y of a line that runs `depth` inside the outer face of a box's web, at height z. */
export function insideWeb({ height, width, lowerWidth }: BoxShape, depth: number, z: number): number {
  const slope = (width - lowerWidth) / (2 * height);
  return lowerWidth / 2 + slope * z - depth * Math.sqrt(1 + slope * slope);
}

/** Whether the webs of a box meet at this height, and so close its hole to a point. */
export function websMeetAt(box: BoxShape, z: number): boolean {
  return insideWeb(box, box.webThickness, z) < 1e-9 * box.webThickness;
}

/** Free ends and tips stay sharp. */
function boxChains(box: BoxShape): Corner[][] {
  const { height, flangeThickness: upper, lowerFlangeThickness: lower } = box;
  const [floor, ceiling] = [lower, height - upper];
  const outer = (width: number, z: number, flange: number): Corner =>
    corner(width / 2, z, flange > 0 && width > 0 ? box.radius : 0);
  const inner = (z: number, flange: number): Corner =>
    websMeetAt(box, z)
      ? corner(0, z)
      : corner(insideWeb(box, box.webThickness, z), z, flange > 0 ? box.innerRadius : 0);
  const [outerBottom, outerTop] = [outer(box.lowerWidth, 0, lower), outer(box.width, height, upper)];
  const [innerBottom, innerTop] = [inner(floor, lower), inner(ceiling, upper)];
  if (upper === 0) return [[corner(0, 0), outerBottom, outerTop, innerTop, innerBottom, corner(0, floor)]];
  if (lower === 0) return [[corner(0, ceiling), innerTop, innerBottom, outerBottom, outerTop, corner(0, height)]];
  return [
    [corner(0, 0), outerBottom, outerTop, corner(0, height)],
    [corner(0, ceiling), innerTop, innerBottom, corner(0, floor)],
  ];
}

/** The half y ≥ 0 of the outline, from axis to axis with the material on the left: first the outer chain, then a hole. */
export function halfChains(shape: PlatedShape): Corner[][] {
  switch (shape.shape) {
    case "box":
      return boxChains(shape);
    case "T":
      return [[corner(0, 0), corner(shape.webThickness / 2, 0), ...upperFlange(shape)]];
    case "I":
      return [lowerFlange(shape).concat(upperFlange(shape))];
    case "trapezoid": {
      const { height, width, lowerWidth } = shape;
      return [[corner(0, 0), corner(lowerWidth / 2, 0), corner(width / 2, height), corner(0, height)]];
    }
  }
}

function heading(from: Corner, to: Corner): number {
  return Math.atan2(to.z - from.z, to.y - from.y);
}

/** The arc that rounds corner `index` of a chain. */
function fillet(chain: readonly Corner[], index: number): Arc {
  const here = chain[index];
  const start = heading(chain[index - 1], here);
  const swing = heading(here, chain[index + 1]) - start;
  const turn = swing - 2 * Math.PI * Math.round(swing / (2 * Math.PI));
  const radius = Math.sign(turn) * here.radius;
  const setback = radius * Math.tan(turn / 2);
  const cos = Math.cos(start);
  const sin = Math.sin(start);
  const y = here.y - setback * cos - radius * sin;
  const z = here.z - setback * sin + radius * cos;
  return { kind: "arc", y, z, radius, start, end: start + turn };
}

export function yOnArc(arc: Arc, angle: number): number {
  return arc.y + arc.radius * Math.sin(angle);
}

export function zOnArc(arc: Arc, angle: number): number {
  return arc.z - arc.radius * Math.cos(angle);
}

/** A chain as a line for each side, with an arc at each rounded corner. */
export function edgesOf(chain: readonly Corner[]): Edge[] {
  const edges: Edge[] = [];
  let { y: y0, z: z0 } = chain[0];
  for (let index = 1; index < chain.length; index++) {
    const { y, z, radius } = chain[index];
    if (radius === 0) {
      edges.push({ kind: "line", y0, z0, y1: y, z1: z });
      y0 = y;
      z0 = z;
    } else {
      const arc = fillet(chain, index);
      edges.push({ kind: "line", y0, z0, y1: yOnArc(arc, arc.start), z1: zOnArc(arc, arc.start) }, arc);
      y0 = yOnArc(arc, arc.end);
      z0 = zOnArc(arc, arc.end);
    }
  }
  return edges;
}

/** The factor by which a chain's radii could grow until two arcs meet or one leaves its side, and the radius there. */
export function roomForRadii(chain: readonly Corner[]): { room: number; radius: number } {
  const tightest = { room: Number.POSITIVE_INFINITY, radius: 0 };
  let before = 0;
  for (let index = 1; index < chain.length; index++) {
    const [from, to] = [chain[index - 1], chain[index]];
    const turn = to.radius === 0 ? 0 : heading(to, chain[index + 1]) - heading(from, to);
    const setback = to.radius * Math.abs(Math.tan(turn / 2));
    const side = Math.sqrt((to.y - from.y) ** 2 + (to.z - from.z) ** 2);
    if (before + setback > 0 && side / (before + setback) < tightest.room) {
      tightest.room = side / (before + setback);
      tightest.radius = Math.max(from.radius, to.radius);
    }
    before = setback;
  }
  return tightest;
}

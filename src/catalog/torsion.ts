import { insideWeb, taper } from "./contour.js";
import type { BoxShape, IShape, PlatedShape, TShape } from "./shape.js";
import { solidTorsion, type Torsion } from "./solid-torsion.js";

/** Σ 1/n⁵ over odd n. */
const ODD_FIFTHS = 1.0045237627951396;

/** Saint-Venant's series (Timoshenko and Goodier, Theory of Elasticity), as its limit less terms that die fast. */
function rectangle(a: number, b: number): Pick<Torsion, "It" | "Wt"> {
  const [long, short] = a > b ? [a, b] : [b, a];
  let stiffness = ODD_FIFTHS;
  let stress = 1;
  for (let n = 1; n * long < 12 * short; n += 2) {
    const decay = Math.exp((-n * Math.PI * long) / (2 * short));
    stiffness -= (2 * decay * decay) / (1 + decay * decay) / (n * n * n * n * n);
    stress -= (16 * decay) / (1 + decay * decay) / (Math.PI * n) ** 2;
  }
  const It = ((long * short ** 3) / 3) * (1 - ((192 / Math.PI ** 5) * stiffness * short) / long);
  return { It, Wt: It / (short * stress) };
}

interface Flange {
  readonly width: number;
  readonly thickness: number;
  /** How much thicker it is at the web. */
  readonly rise: number;
}

/** How fully a joint acts, from 0 where the flange is flush with the web to 1 once an outstand is square; a fit. */
function grip({ width, thickness }: Flange, web: number): number {
  return Math.max(0, Math.min(1, (width - web) / (2 * thickness))) ** 0.6;
}

/** A flange with its joint, α D⁴ as in the European section tables: D is the largest circle that fits in there. */
function besideThinWeb(flange: Flange, web: number, radius: number): number {
  const { width, thickness, rise } = flange;
  const root = thickness + rise;
  const circle = ((root + radius) ** 2 + web * (radius + web / 4)) / (2 * radius + root);
  const alpha = (Math.min(web, root) / Math.max(web, root)) * (0.145 + (0.1 * radius) / root);
  const sloped = (width * thickness * rise ** 2) / 3 + 0.21 * (thickness ** 4 - (thickness - rise) ** 4);
  return rectangle(width, thickness).It + sloped + grip(flange, web) * alpha * circle ** 4;
}

/** A flange's outstands, and how they stiffen the end of the web; fitted to solutions of Prandtl's equation. */
function besideStoutWeb(flange: Flange, web: number, core: number, radius: number): number {
  const { width, thickness, rise } = flange;
  const outstands = rectangle(width - web + thickness, thickness).It - rectangle(thickness, thickness).It;
  return outstands + grip(flange, web) * (thickness + rise + 0.3 * radius) ** 2 * core * (0.19 * core + 0.4 * radius);
}

/** It of an I or T. A thin web ends at the flanges, as in steel; a stout one runs through them, as in concrete. */
function openStiffness({ height, webThickness: web, radius }: IShape | TShape, flanges: readonly Flange[]): number {
  const sum = (share: (flange: Flange) => number): number => flanges.reduce((all, each) => all + share(each), 0);
  const clear = height - sum(({ thickness }) => thickness);
  // The stem of a T has one free end, like half of a plate twice as long.
  const stem = flanges.length === 1 ? rectangle(2 * clear, web).It / 2 : (clear * web ** 3) / 3;
  const thin = stem + sum((flange) => besideThinWeb(flange, web, radius));
  const widest = Math.max(...flanges.map(({ width }) => width));
  const thickest = Math.max(...flanges.map(({ thickness }) => thickness));
  const stoutness = Math.max(0, Math.min(1, web / thickest - 1));
  const core = Math.min(web, height);
  const webAlone = rectangle(height, web).It;
  const stout = stoutness > 0 ? webAlone + sum((flange) => besideStoutWeb(flange, web, core, radius)) : 0;
  // A section is stiffer than any part of it, and less stiff than the rectangle around it.
  return Math.min(Math.max((1 - stoutness) * thin + stoutness * stout, webAlone), rectangle(height, widest).It);
}

/** A flange's second moment about z. */
function flangeInertia({ width, thickness, rise }: Flange): number {
  return ((thickness - rise / 2) * width ** 3) / 12;
}

function iTorsion(shape: IShape): Torsion {
  const { height, width, lowerWidth } = shape;
  const upper = { width, thickness: shape.flangeThickness, rise: taper(shape, width) };
  const lower = { width: lowerWidth, thickness: shape.lowerFlangeThickness, rise: taper(shape, lowerWidth) };
  const It = openStiffness(shape, [upper, lower]);
  const lever = height - (upper.thickness + lower.thickness) / 2;
  const upperShare = flangeInertia(upper) / (flangeInertia(upper) + flangeInertia(lower));
  const Cw = lever ** 2 * upperShare * flangeInertia(lower);
  const thickest = Math.max(shape.webThickness, upper.thickness + upper.rise, lower.thickness + lower.rise);
  return { It, Wt: It / thickest, Cw, shearCentre: lower.thickness / 2 + upperShare * lever };
}

function teeTorsion(shape: TShape): Torsion {
  const { height, width, webThickness: web, flangeThickness: thickness } = shape;
  const It = openStiffness(shape, [{ width, thickness, rise: 0 }]);
  const stem = height - thickness / 2;
  const Cw = (width * thickness) ** 3 / 144 + (stem * web) ** 3 / 36;
  return { It, Wt: It / Math.max(web, thickness), Cw, shearCentre: stem };
}

/** A straight part of a wall's centre line. */
interface Wall {
  readonly y0: number;
  readonly z0: number;
  readonly y1: number;
  readonly z1: number;
  readonly thickness: number;
}

function lengthOf({ y0, z0, y1, z1 }: Wall): number {
  return Math.sqrt((y1 - y0) ** 2 + (z1 - z0) ** 2);
}

/** The right half of a box or channel, anticlockwise. */
function wallsOf(box: BoxShape): Wall[] {
  const floor = box.lowerFlangeThickness / 2;
  const ceiling = box.height - box.flangeThickness / 2;
  const below = insideWeb(box, box.webThickness / 2, floor);
  const above = insideWeb(box, box.webThickness / 2, ceiling);
  return [
    { y0: 0, z0: floor, y1: below, z1: floor, thickness: box.lowerFlangeThickness },
    { y0: below, z0: floor, y1: above, z1: ceiling, thickness: box.webThickness },
    { y0: above, z0: ceiling, y1: 0, z1: ceiling, thickness: box.flangeThickness },
  ];
}

/** Without that of a triangle's tip, which is no wall. */
function thicknessesOf(walls: readonly Wall[]): number[] {
  return walls.filter((wall) => lengthOf(wall) > 1e-6 * wall.thickness).map(({ thickness }) => thickness);
}

function total(walls: readonly Wall[], perLength: (wall: Wall) => number): number {
  return walls.reduce((sum, wall) => sum + lengthOf(wall) * perLength(wall), 0);
}

/** Vlasov's sectorial coordinate ω along walls that start on the axis. `flow` is that of a cell under unit twist. */
function warping(walls: readonly Wall[], flow: number): Pick<Torsion, "Cw" | "shearCentre"> {
  let [omega, omegaOmega, omegaY, yy] = [0, 0, 0, 0];
  for (const wall of walls) {
    const { y0, z0, y1, z1, thickness } = wall;
    const length = lengthOf(wall);
    const next = omega + y0 * z1 - y1 * z0 - (flow * length) / thickness;
    const weight = (length * thickness) / 3;
    omegaOmega += 2 * weight * (omega * omega + omega * next + next * next);
    omegaY += weight * (omega * (2 * y0 + y1) + next * (y0 + 2 * y1));
    yy += 2 * weight * (y0 * y0 + y0 * y1 + y1 * y1);
    omega = next;
  }
  const Cw = omegaOmega - (omegaY * omegaY) / yy;
  // A square tube does not warp; what is left is rounding.
  return { Cw: Cw > 1e-12 * omegaOmega ? Cw : 0, shearCentre: -omegaY / yy };
}

function channelTorsion(box: BoxShape): Torsion {
  const [floor, web, ceiling] = wallsOf(box);
  const reversed = ({ y0, z0, y1, z1, thickness }: Wall): Wall => ({ y0: y1, z0: z1, y1: y0, z1: z0, thickness });
  const walls = floor.thickness > 0 ? [floor, web] : [reversed(ceiling), reversed(web)];
  const It = 2 * total(walls, ({ thickness }) => thickness ** 3 / 3);
  return { It, Wt: It / Math.max(...thicknessesOf(walls)), ...warping(walls, 0) };
}

/** What rounding takes of a box's centre line: its length, its enclosed area, and the walls' thickness there. */
function roundedCorners(
  box: BoxShape,
  [floor, web, ceiling]: readonly Wall[],
): Record<"length" | "area" | "thickness", number> {
  const radius = (box.radius + box.innerRadius) / 2;
  const lean = Math.atan2(web.y1 - web.y0, web.z1 - web.z0);
  const corners = [
    { flange: floor, width: box.lowerWidth, turn: Math.PI / 2 - lean },
    { flange: ceiling, width: box.width, turn: Math.PI / 2 + lean },
  ].filter(({ width }) => width > 0);
  const cut = corners.reduce((sum, { turn }) => sum + 2 * Math.tan(turn / 2) - turn, 0);
  const flanges = corners.reduce((sum, { flange }) => sum + flange.thickness, 0) / corners.length;
  return { length: 2 * radius * cut, area: radius ** 2 * cut, thickness: (web.thickness + flanges) / 2 };
}

/** Bredt's cell plus the walls' own stiffness; for one thickness these are the formulas of EN 10210-2 and EN 10219-2. */
function boxTorsion(box: BoxShape): Torsion {
  const walls = wallsOf(box);
  const [, web] = walls;
  const sharpArea = (web.y0 + web.y1) * (web.z1 - web.z0);
  const sharpResistance = 2 * total(walls, ({ thickness }) => 1 / thickness);
  const lost = roundedCorners(box, walls);
  const area = sharpArea - lost.area;
  const flow = (2 * area) / (sharpResistance - lost.length / lost.thickness);
  const ofWalls = 2 * total(walls, ({ thickness }) => thickness ** 3 / 3) - (lost.length * lost.thickness ** 3) / 3;
  const It = 2 * area * flow + ofWalls;
  const stress = Math.max(...thicknessesOf(walls).map((thickness) => flow / thickness + thickness));
  return { It, Wt: It / stress, ...warping(walls, (2 * sharpArea) / sharpResistance) };
}

export function torsionOf(shape: PlatedShape): Torsion {
  switch (shape.shape) {
    case "I":
      return iTorsion(shape);
    case "T":
      return teeTorsion(shape);
    case "box":
      return shape.flangeThickness > 0 && shape.lowerFlangeThickness > 0 ? boxTorsion(shape) : channelTorsion(shape);
    case "trapezoid":
      if (shape.width !== shape.lowerWidth) return solidTorsion(shape);
      return { ...rectangle(shape.height, shape.width), Cw: 0, shearCentre: shape.height / 2 };
  }
}

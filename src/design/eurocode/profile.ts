// What the checks need to know of a section's shape.
import { edgesOf, halfChains, websMeetAt } from "../../catalog/contour.js";
import { momentsBelow } from "../../catalog/moments.js";
import { sectionOutline } from "../../catalog/outline.js";
import type { BeamSection } from "../../catalog/section.js";
import { type CircleShape, type PlatedShape, widthOf } from "../../catalog/shape.js";

export type ProfileKind = "I" | "T" | "box" | "channel" | "tube" | "solid" | "generic";

/** The stresses that unit forces cause at a point. Its mirror image in the z axis is meant too. */
export interface Fibre {
  readonly perMy: number;
  readonly perMz: number;
  readonly perVy: number;
  readonly perVz: number;
}

/** A flat part of table 5.2. An outstand's root is its first edge. */
export interface Plate {
  readonly name: "web" | "flange";
  readonly isOutstand: boolean;
  readonly c: number;
  readonly t: number;
  readonly edges: readonly [Fibre, Fibre];
  /** For the plastic neutral axis: the share of c that it leaves in compression without a normal force, if that is on the side of either edge. */
  readonly balance: readonly [number, number];
  /** The area of all the plates that this axis crosses side by side. */
  readonly area: number;
}

/** The part of a section that carries one shear force, and loses strength by it. */
export interface ShearPart {
  /** V over the largest shear stress, I t / S of 6.2.6(4). */
  readonly elastic: number;
  /** Av of 6.2.6(3). */
  readonly plastic: number;
  /** Its shares of A, Wply and Wplz. */
  readonly shares: readonly [number, number, number];
  /** hw / tw, for shear buckling; 0 where there is no such web. */
  readonly slenderness: number;
}

export interface Profile {
  readonly kind: ProfileKind;
  readonly isRound: boolean;
  /** About y, as all are about z. */
  readonly isSymmetric: boolean;
  readonly fibres: readonly Fibre[];
  readonly plates: readonly Plate[];
  readonly shear: readonly [ShearPart, ShearPart];
  /** Wagner's length of Mcr, while the side of +z is compressed. */
  readonly zj: number;
}

const WHOLE = [1, 1, 1] as const;
const profiles = new WeakMap<BeamSection, Profile>();

export function profileOf(section: BeamSection): Profile {
  const { shape } = section;
  const profile =
    profiles.get(section) ??
    (shape.shape === "generic"
      ? generic(section)
      : shape.shape === "circle"
        ? round(section, shape)
        : plated(section, shape));
  profiles.set(section, profile);
  return profile;
}

function wholeInShear(elastic: number, plastic: number): ShearPart {
  return { elastic, plastic, shares: WHOLE, slenderness: 0 };
}

/** What it does not state is infinite, so that it causes no stress. */
function generic({ properties }: BeamSection): Profile {
  const { Ay = Infinity, Az = Infinity, Wy = Infinity, Wz = Infinity } = properties;
  const corner = (side: number): Fibre => ({ perMy: side / Wy, perMz: 1 / Wz, perVy: 0, perVz: 0 });
  const fibres = [corner(1), corner(-1), { perMy: 0, perMz: 0, perVy: 1 / Ay, perVz: 1 / Az }];
  const shear = [wholeInShear(Ay, Ay), wholeInShear(Az, Az)] as const;
  return { kind: "generic", isRound: false, isSymmetric: true, fibres, plates: [], shear, zj: 0 };
}

function round({ properties: { A, Iy, Wply = 0 } }: BeamSection, { diameter, thickness }: CircleShape): Profile {
  const isSolid = 2 * thickness >= diameter;
  const part = wholeInShear((4 * Iy * thickness) / Wply, isSolid ? A : (2 * A) / Math.PI);
  const kind = isSolid ? "solid" : "tube";
  return { kind, isRound: true, isSymmetric: true, fibres: [], plates: [], shear: [part, part], zj: 0 };
}

/** Reads a shape at heights z above its bottom. */
class Slices {
  readonly level: number;
  readonly whole;
  private readonly edges;

  constructor(
    readonly section: BeamSection,
    private readonly shape: PlatedShape,
  ) {
    this.edges = halfChains(shape).flatMap(edgesOf);
    this.whole = momentsBelow(this.edges);
    this.level = shape.height - section.centroid;
  }

  areaBelow(z: number): number {
    return momentsBelow(this.edges, z).area;
  }

  /** S / I: the shear flow across a level, for a Vz of 1. */
  flowAt(z: number): number {
    const below = momentsBelow(this.edges, z);
    return (this.level * below.area - below.z) / this.section.properties.Iy;
  }

  /** By way of the moduli, so that stated ones count. */
  fibre(y: number, z: number, perVy = 0, perVz = 0): Fibre {
    const { Wy = 0, Wz = 0 } = this.section.properties;
    const perMy = (z - this.level) / Math.max(this.level, this.section.centroid) / Wy;
    return { perMy, perMz: (2 * y) / widthOf(this.shape) / Wz, perVy, perVz };
  }
}

function plated(section: BeamSection, shape: PlatedShape): Profile {
  const slices = new Slices(section, shape);
  const isSymmetric = section.shearCentre === 0 && 2 * section.centroid === shape.height;
  const common = { isRound: false, isSymmetric, zj: isSymmetric ? 0 : wagnerLength(section) };
  if (shape.shape !== "trapezoid") return { ...common, ...thinWalled(slices, shape) };

  const { height, width, lowerWidth } = shape;
  const { A, Iz } = section.properties;
  const middle = lowerWidth + ((width - lowerWidth) * slices.level) / height;
  const [Ay, Az] = [(Iz * height) / (slices.whole.y / 2), middle / slices.flowAt(slices.level)];
  const fibres = [
    slices.fibre(width / 2, height),
    slices.fibre(lowerWidth / 2, 0),
    slices.fibre(middle / 2, slices.level, 0, 1 / Az),
    slices.fibre(0, height, 1 / Ay),
    slices.fibre(0, 0, 1 / Ay),
    slices.fibre(0, slices.level, 1 / Ay, 1 / Az),
  ];
  return { ...common, kind: "solid", fibres, plates: [], shear: [wholeInShear(Ay, A), wholeInShear(Az, A)] };
}

type Walled = Exclude<PlatedShape, { shape: "trapezoid" }>;

interface Flange {
  readonly width: number;
  readonly thickness: number;
  /** The heights of its outer and inner face. */
  readonly outer: number;
  readonly inner: number;
}

function thinWalled(slices: Slices, shape: Walled): Pick<Profile, "kind" | "fibres" | "plates" | "shear"> {
  const { height, width, flangeThickness: upper, webThickness } = shape;
  const [lowerWidth, lower] = shape.shape === "T" ? [webThickness, 0] : [shape.lowerWidth, shape.lowerFlangeThickness];
  const sides: Flange[] = [
    { width, thickness: upper, outer: height, inner: height - upper },
    { width: lowerWidth, thickness: lower, outer: 0, inner: lower },
  ];
  const flanges = sides.filter(({ thickness }) => thickness > 0);
  const isBox = shape.shape === "box";
  const kind = isBox && flanges.length === 1 ? "channel" : shape.shape;
  const webs = isBox ? 2 * webThickness : webThickness;
  const webAt = (z: number): number => (isBox ? (lowerWidth + ((width - lowerWidth) * z) / height) / 2 : 0);
  const { Iz } = slices.section.properties;

  // Vy passes a triangle's tip through the webs.
  const isTip = ({ inner }: Flange): boolean => isBox && websMeetAt(shape, inner);
  const allFlanges = flanges.reduce((sum, own) => sum + (isTip(own) ? webThickness : own.thickness), 0);
  const perVy = isBox ? slices.whole.y / (2 * Iz * allFlanges) : widthOf(shape) ** 2 / (8 * Iz);
  const atCorner = isBox ? (height * widthOf(shape)) / (2 * Iz * flanges.length) : 0;
  const inWeb = (z: number, across: number): Fibre => slices.fibre(webAt(z), z, across, slices.flowAt(z) / webs);
  const centre = inWeb(Math.min(Math.max(slices.level, lower), height - upper), 0);
  const fibres = [
    centre,
    ...sides.map((side) => slices.fibre(side.width / 2, side.outer)),
    ...flanges.flatMap(({ width: own, outer, inner }) => [
      slices.fibre(own / 2, inner),
      slices.fibre(0, outer, perVy),
      inWeb(inner, atCorner),
    ]),
  ];
  const plates = [
    webPlate(slices, shape, sides, webs, webAt),
    ...flanges.map((own) => flangePlate(slices, shape, own)),
  ];
  return { kind, fibres, plates, shear: shearParts(slices, shape, flanges, webs, [1 / perVy, 1 / centre.perVz]) };
}

/** What a corner takes of a plate's flat width. A weld's leg is not known, so it counts as none. */
function cornerOf(shape: Walled): number {
  return shape.shape === "box" ? shape.innerRadius : shape.radius;
}

function webPlate(slices: Slices, shape: Walled, sides: Flange[], webs: number, webAt: (z: number) => number): Plate {
  const [top, bottom] = sides.map(
    ({ inner, width, thickness }, i) => inner + (width * thickness > 0 ? (2 * i - 1) * cornerOf(shape) : 0),
  );
  const area = webs * (top - bottom);
  const half = slices.whole.area / 2;
  const balance = [(slices.areaBelow(top) - half) / area, (half - slices.areaBelow(bottom)) / area];
  const edges = [top, bottom].map((z) => slices.fibre(webAt(z), z));
  const root = sides[0].thickness > 0 ? 0 : 1;
  return {
    name: "web",
    isOutstand: sides.some(({ thickness }) => thickness === 0),
    c: Math.hypot(top - bottom, webAt(top) - webAt(bottom)),
    t: shape.webThickness,
    edges: [edges[root], edges[1 - root]],
    balance: [balance[root], balance[1 - root]],
    area,
  };
}

function flangePlate(slices: Slices, shape: Walled, { width, thickness: t, outer, inner }: Flange): Plate {
  const z = (outer + inner) / 2;
  if (shape.shape === "box") {
    const c = Math.max(0, width - 2 * (shape.webThickness + cornerOf(shape)));
    const edges = [slices.fibre(c / 2, z), slices.fibre(-c / 2, z)] as const;
    const area = c * (shape.flangeThickness + shape.lowerFlangeThickness);
    return { name: "flange", isOutstand: false, c, t, edges, balance: [0.5, 0.5], area };
  }
  const c = Math.max(0, (width - shape.webThickness) / 2 - cornerOf(shape));
  const edges = [slices.fibre(width / 2 - c, z), slices.fibre(width / 2, z)] as const;
  return { name: "flange", isOutstand: true, c, t, edges, balance: [1, 1], area: c * t };
}

function shearParts(
  { section }: Slices,
  shape: Walled,
  flanges: readonly Flange[],
  webs: number,
  elastic: readonly [number, number],
): [ShearPart, ShearPart] {
  const { A, Wply = 0, Wplz = 0 } = section.properties;
  const { height, webThickness: tw, radius } = shape;
  const sum = (of: (flange: Flange) => number): number => flanges.reduce((all, flange) => all + of(flange), 0);
  const hw = height - sum(({ thickness }) => thickness);
  const [Aw, Af] = [hw * webs, sum(({ width, thickness }) => width * thickness)];
  const isWelded = section.fabrication === "welded";
  const isHollow = shape.shape === "box" && flanges.length === 2;

  // 6.2.6(3), with η = 1.
  let [Avy, Avz] = [Af, Aw];
  if (isHollow && !isWelded && sum(({ thickness }) => Math.abs(thickness - tw)) < 1e-9 * tw) {
    Avz = (A * height) / (height + widthOf(shape));
    Avy = A - Avz;
  } else if (shape.shape !== "box" && !isWelded) {
    Avz = Math.max(Aw, A - Af + ((tw + 2 * radius) * (height - hw)) / 2);
  } else if (shape.shape === "T") Avz = tw * (height - shape.flangeThickness / 2);

  // Equation 6.30 holds for equal flanges. Any other shape loses strength as a whole.
  const isRegular = section.shearCentre === 0;
  const ofWebs = [Aw / A, (Aw * hw) / 4 / Wply, shape.shape === "box" ? (Aw * (widthOf(shape) - tw)) / 2 / Wplz : 0];
  const [a, y, z] = ofWebs.map((share) => Math.min(1, share));
  const widest = Math.max(...flanges.map(({ width, thickness }) => (width - 2 * tw) / thickness));
  return [
    {
      elastic: elastic[0],
      plastic: Avy,
      shares: isRegular ? [1 - a, 1 - y, 1 - z] : WHOLE,
      slenderness: shape.shape === "box" ? widest : 0,
    },
    {
      elastic: elastic[1],
      plastic: Avz,
      shares: isRegular ? [Math.min(1, Avz / A), y, z] : WHOLE,
      slenderness: hw / tw,
    },
  ];
}

/** zj = zs − ∫ z (y² + z²) dA / 2 Iy, by Green's theorem and Boole's rule along the outline. */
function wagnerLength(section: BeamSection): number {
  const { outer = [], inner = [] } = sectionOutline(section) ?? {};
  let integral = 0;
  for (const polygon of [outer, inner]) {
    polygon.forEach(([y0, z0], i) => {
      const [y1, z1] = polygon[(i + 1) % polygon.length];
      [7, 32, 12, 32, 7].forEach((weight, k) => {
        const [y, z] = [y0 + ((y1 - y0) * k) / 4, z0 + ((z1 - z0) * k) / 4];
        integral += (weight / 90) * (z1 - z0) * z * y * ((y * y) / 3 + z * z);
      });
    });
  }
  return section.shearCentre - integral / (2 * section.properties.Iy);
}

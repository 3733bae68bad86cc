import { KingpostError } from "../core/errors.js";
import { listed, quote } from "../core/wording.js";
import { isObject, object, oneOrMany, triple, variants } from "../schema/containers.js";
import { NOT_NEGATIVE, number, oneOf, POSITIVE, quantity, text } from "../schema/scalars.js";
import { described, type Input, type Output } from "../schema/schema.js";
import { selector } from "../schema/selector.js";
import type { QuantityName } from "../units/quantities.js";
import { FABRICATIONS, type SectionProperties } from "./section.js";

export const PROPERTY_QUANTITIES = {
  A: "area",
  Iy: "secondMoment",
  Iz: "secondMoment",
  It: "secondMoment",
  Ay: "area",
  Az: "area",
  Wy: "sectionModulus",
  Wz: "sectionModulus",
  Wt: "sectionModulus",
  Wply: "sectionModulus",
  Wplz: "sectionModulus",
  Cw: "warping",
} as const satisfies Record<keyof SectionProperties, QuantityName>;

/** The keys that give the geometry of a beam or a shell. */
export const DIMENSION_QUANTITIES = {
  diameter: "size",
  thickness: "size",
  height: "size",
  width: "size",
  lowerWidth: "size",
  webThickness: "size",
  flangeThickness: "size",
  lowerFlangeThickness: "size",
  radius: "size",
  innerRadius: "size",
  toeRadius: "size",
} as const;

export const SECTION_QUANTITIES = {
  ...PROPERTY_QUANTITIES,
  ...DIMENSION_QUANTITIES,
  eccentricity: "size",
  translation: "forcePerLength",
  rotation: "rotationalStiffness",
} as const satisfies Record<string, QuantityName>;

/** Whether a key belongs to a shape, so that a library name cannot take it. */
export function isDimension(key: string): boolean {
  return Object.hasOwn(DIMENSION_QUANTITIES, key) || ["flangeSlope", "translation", "rotation"].includes(key);
}

const size = quantity("size", POSITIVE);
const sizeOrNone = quantity("size", NOT_NEGATIVE);
const area = quantity("area", POSITIVE);
const secondMoment = quantity("secondMoment", POSITIVE);
const modulus = quantity("sectionModulus", POSITIVE);
const imperfection = described("An imperfection factor of EN 1993-1-1, in place of its tables.", number(NOT_NEGATIVE));

const common = {
  on: selector,
  name: text,
  family: described("Sizing stays within a family.", text),
  country: text,
  eccentricity: described("The offset of a beam's centroid, in its local axes.", triple(quantity("size"))),
};

const stiffness = { A: area, Iy: secondMoment, Iz: secondMoment, It: secondMoment };

const generic = {
  ...common,
  fabrication: described("Picks the buckling curves.", oneOf(...FABRICATIONS)),
  Ay: area,
  Az: area,
  Wy: modulus,
  Wz: modulus,
  Wt: modulus,
  Wply: modulus,
  Wplz: modulus,
  Cw: quantity("warping", NOT_NEGATIVE),
  alphaY: imperfection,
  alphaZ: imperfection,
  alphaLT: imperfection,
};

const beam = { ...generic, ...stiffness };
const { name: _, ...besideName } = beam;
const plates = { height: size, width: size, webThickness: size, flangeThickness: size };
const rooted = { ...beam, radius: described("The root radius.", sizeOrNone) };

const shapes = {
  circle: object(
    { shape: oneOf("circle"), diameter: size },
    { ...beam, thickness: described("Left out: a solid bar.", size) },
  ),
  box: object(
    { shape: oneOf("box"), ...plates, width: sizeOrNone, flangeThickness: sizeOrNone },
    {
      ...beam,
      lowerWidth: described("0 makes a triangle.", sizeOrNone),
      lowerFlangeThickness: sizeOrNone,
      radius: described("Of the outer corners.", sizeOrNone),
      innerRadius: described("Left out: the outer radius less the wall.", sizeOrNone),
    },
  ),
  I: object(
    { shape: oneOf("I"), ...plates },
    {
      ...rooted,
      lowerWidth: size,
      lowerFlangeThickness: size,
      flangeSlope: described("Of the flanges' inner faces, as a ratio.", number({ min: 0, max: 1 })),
      toeRadius: described("Of the inner edges of the flanges' tips.", sizeOrNone),
    },
  ),
  T: object({ shape: oneOf("T"), ...plates }, rooted),
  trapezoid: object(
    { shape: oneOf("trapezoid"), height: size, width: sizeOrNone },
    { ...beam, lowerWidth: sizeOrNone },
  ),
  generic: object({ shape: oneOf("generic"), ...stiffness }, generic),
  spring: object(
    {
      shape: oneOf("spring"),
      translation: triple(quantity("forcePerLength", NOT_NEGATIVE)),
      rotation: triple(quantity("rotationalStiffness", NOT_NEGATIVE)),
    },
    common,
  ),
  shell: object(
    { shape: oneOf("shell"), thickness: described("One value, or one a face; the last repeats.", oneOrMany(size)) },
    common,
  ),
};

const named = object({ name: described('A name from the library, such as "IPE200".', text) }, besideName);

/** A section without a shape. Where one was forgotten, the message says that and not "unknown key". */
const byName: typeof named = {
  ...named,
  read(value, units) {
    if (isObject(value) && (value.name === undefined || Object.keys(value).some(isDimension))) {
      const choices = listed(Object.keys(shapes).map(quote), "or");
      const reason = `"shape" is missing. Give it as ${choices}, or give a "name" from the library and no dimensions.`;
      throw new KingpostError("invalid", reason);
    }
    return named.read(value, units);
  },
};

export const sectionSchema = variants("shape", shapes, byName);

export type SectionInput = Input<typeof sectionSchema>;
export type CheckedSection = Output<typeof sectionSchema>;
export type NamedSection = Output<typeof named>;
export type ShapedSection = Output<(typeof shapes)[keyof typeof shapes]>;
export type ShapedBeam = Exclude<ShapedSection, { shape: "spring" | "shell" }>;

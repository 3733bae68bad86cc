export const UNIT_SYSTEMS = ["SI", "imperial"] as const;
export type UnitSystem = (typeof UNIT_SYSTEMS)[number];

/** Exponents of length, force, mass, temperature, angle and time. Force is a base of its own, as in practice. */
export type Dimension = readonly [number, number, number, number, number, number];

export const FOOT = 0.3048;
export const INCH = FOOT / 12;
export const POUND = 0.45359237;
export const STANDARD_GRAVITY = 9.80665;
export const KIP = POUND * STANDARD_GRAVITY;
export const FAHRENHEIT = 5 / 9;

interface QuantityKind {
  /** What a message calls it. */
  readonly noun: string;
  readonly dimension: Dimension;
  /** The units that people read it in, in SI and in imperial. */
  readonly customary: readonly [string, string];
}

function kind(noun: string, exponents: readonly number[], si: string, imperial: string): QuantityKind {
  const [length = 0, force = 0, mass = 0, temperature = 0, angle = 0, time = 0] = exponents;
  return { noun, dimension: [length, force, mass, temperature, angle, time], customary: [si, imperial] };
}

export const QUANTITIES = {
  strain: kind("a strain", [], "mm/m", "%"),
  length: kind("a length", [1], "m", "ft"),
  /** A length that people read in small units: a displacement, or a size of a section. */
  size: kind("a length", [1], "mm", "in"),
  area: kind("an area", [2], "cm²", "in²"),
  sectionModulus: kind("a section modulus", [3], "cm³", "in³"),
  secondMoment: kind("a second moment of area", [4], "cm⁴", "in⁴"),
  warping: kind("a warping constant", [6], "cm⁶", "in⁶"),
  force: kind("a force", [0, 1], "kN", "kip"),
  moment: kind("a moment", [1, 1], "kNm", "kip·ft"),
  energy: kind("an energy", [1, 1], "kNm", "kip·ft"),
  forcePerLength: kind("a force per length", [-1, 1], "kN/m", "kip/ft"),
  momentPerLength: kind("a moment per length", [0, 1], "kNm/m", "kip·ft/ft"),
  pressure: kind("a force per area", [-2, 1], "kN/m²", "psf"),
  stress: kind("a stress", [-2, 1], "MPa", "ksi"),
  specificWeight: kind("a weight per volume", [-3, 1], "kN/m³", "pcf"),
  rotationalStiffness: kind("a moment per angle", [1, 1, 0, 0, -1], "kNm/rad", "kip·ft/rad"),
  mass: kind("a mass", [0, 0, 1], "kg", "lb"),
  temperature: kind("a change of temperature", [0, 0, 0, 1], "K", "°F"),
  expansion: kind("a strain per degree", [0, 0, 0, -1], "1/K", "1/°F"),
  angle: kind("an angle", [0, 0, 0, 0, 1], "deg", "deg"),
  curvature: kind("a curvature", [-1, 0, 0, 0, 1], "rad/m", "rad/ft"),
  acceleration: kind("an acceleration", [1, 0, 0, 0, 0, -2], "m/s²", "m/s²"),
} as const satisfies Record<string, QuantityKind>;

export type QuantityName = keyof typeof QUANTITIES;

/** For each quantity, what a bare number is multiplied by. */
export type UnitFactors = Readonly<Record<QuantityName, number>>;

function factors(of: (dimension: Dimension) => number): UnitFactors {
  const entries = Object.entries(QUANTITIES).map(([name, { dimension }]) => [name, of(dimension)]);
  // `g` is in m/s² in both systems.
  return { ...Object.fromEntries(entries), acceleration: 1 };
}

function imperialUnit([length, force, mass, temperature]: Dimension): number {
  return FOOT ** length * KIP ** force * POUND ** mass * FAHRENHEIT ** temperature;
}

const UNCHANGED = factors(() => 1);

/** From a document's bare numbers to the units used inside: kN, m, kg, K and rad. */
export const TO_INTERNAL: Readonly<Record<UnitSystem, UnitFactors>> = {
  SI: UNCHANGED,
  imperial: factors(imperialUnit),
};

export const FROM_INTERNAL: Readonly<Record<UnitSystem, UnitFactors>> = {
  SI: UNCHANGED,
  imperial: factors((dimension) => 1 / imperialUnit(dimension)),
};

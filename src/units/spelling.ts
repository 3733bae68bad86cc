import { KingpostError } from "../core/errors.js";
import { quote } from "../core/wording.js";
import { splitAmount } from "./amount.js";
import { type Dimension, FAHRENHEIT, FOOT, INCH, KIP, POUND, QUANTITIES, type QuantityName } from "./quantities.js";

interface Unit {
  /** Its size in kN, m, kg, K, rad and s. */
  readonly size: number;
  readonly dimension: Dimension;
}

const POUND_FORCE = KIP / 1000;
const MASS = 2;
const ANGLE = 4;
const LONGEST_TEXT = 100;

function units(dimension: Dimension, sizes: Record<string, number>): [string, Unit][] {
  return Object.entries(sizes).flatMap(([names, size]) =>
    names.split(" ").map((name): [string, Unit] => [name, { size, dimension }]),
  );
}

const LENGTHS = units(QUANTITIES.length.dimension, {
  "m metre metres meter meters": 1,
  km: 1e3,
  dm: 0.1,
  cm: 0.01,
  mm: 1e-3,
  "μm um": 1e-6,
  "in inch inches": INCH,
  "ft foot feet": FOOT,
  yd: 3 * FOOT,
});

const FORCES = units(QUANTITIES.force.dimension, {
  N: 1e-3,
  daN: 0.01,
  kN: 1,
  MN: 1e3,
  "kip kips k": KIP,
  "lbf lb lbs": POUND_FORCE,
  "kgf kp": 9.80665e-3,
  tf: 9.80665,
});

const UNITS = new Map([
  ...LENGTHS,
  ...FORCES,
  ...units(QUANTITIES.stress.dimension, {
    Pa: 1e-3,
    kPa: 1,
    MPa: 1e3,
    GPa: 1e6,
    bar: 100,
    psi: POUND_FORCE / INCH ** 2,
    ksi: KIP / INCH ** 2,
    psf: POUND_FORCE / FOOT ** 2,
    ksf: KIP / FOOT ** 2,
  }),
  ...units(QUANTITIES.forcePerLength.dimension, { plf: POUND_FORCE / FOOT, klf: KIP / FOOT }),
  ...units(QUANTITIES.specificWeight.dimension, { pcf: POUND_FORCE / FOOT ** 3, kcf: KIP / FOOT ** 3 }),
  ...units(QUANTITIES.mass.dimension, { g: 1e-3, kg: 1, "t tonne tonnes": 1e3, lbm: POUND }),
  ...units(QUANTITIES.temperature.dimension, { "K C °C degC": 1, "F °F degF": FAHRENHEIT }),
  ...units(QUANTITIES.angle.dimension, { rad: 1, mrad: 1e-3, "deg degree degrees °": Math.PI / 180 }),
  ...units(QUANTITIES.strain.dimension, { "%": 0.01, "‰": 1e-3, ppm: 1e-6 }),
  ...units([0, 0, 0, 0, 0, 1], { s: 1 }),
]);

/** Spellings such as "KN" and "Mpa". Left out are those whose case changes the meaning: k and K, mN and MN. */
const ANY_CASE = new Map([...UNITS].filter(([name]) => !/^(k|MN)$/i.test(name)).map(([n, u]) => [n.toLowerCase(), u]));

const FACTOR = /\s*([/*×·⋅.-]?)\s*([A-Za-zμ°%‰]+)(?:(?:\^|\*\*)?(-?\d))?\s*/y;

function named(word: string): Unit | undefined {
  return UNITS.get(word) ?? (word === "mPa" ? undefined : ANY_CASE.get(word.toLowerCase()));
}

/** A word as its units: one, or a force and a length run together, as in "kNm" and "ftlb". */
function unitsOfWord(word: string): Unit[] | undefined {
  const whole = named(word);
  if (whole) return [whole];
  for (let cut = 1; cut < word.length; cut++) {
    const [first, second] = [named(word.slice(0, cut)), named(word.slice(cut))];
    const isMoment = (force?: Unit, length?: Unit): boolean =>
      force?.dimension === QUANTITIES.force.dimension && length?.dimension === QUANTITIES.length.dimension;
    // "mN" would be a metre-newton here, but means a millinewton.
    if (first && second && (isMoment(first, second) || (cut > 1 && isMoment(second, first)))) return [first, second];
  }
  return undefined;
}

/** Reads a product of powers of units. All that follows a slash is below the line. */
function parseUnit(text: string, poundsAreMass: boolean): Unit | undefined {
  const plain = text.replace(/^1\s*(?=\/)|[()]/g, "");
  const dimension: [...Dimension] = [0, 0, 0, 0, 0, 0];
  let size = 1;
  let side = 1;
  for (FACTOR.lastIndex = 0; FACTOR.lastIndex < plain.length; ) {
    const match = FACTOR.exec(plain);
    const parts = match && unitsOfWord(poundsAreMass ? match[2].replace(/^lbs?$/i, "lbm") : match[2]);
    if (!match || !parts) return undefined;
    if (match[1] === "/") side = -1;
    for (const unit of parts) {
      const power = side * (unit === parts.at(-1) ? Number(match[3] ?? 1) : 1);
      size *= unit.size ** power;
      for (let base = 0; base < dimension.length; base++) dimension[base] += power * unit.dimension[base];
    }
  }
  return { size, dimension };
}

/** Radians may be left out, as in "kNm" for a rotational stiffness or "5 mm/m" for a slope. */
function fits(given: Dimension, wanted: Dimension): boolean {
  return wanted.every((exponent, base) => given[base] === exponent || (base === ANGLE && given[base] === 0));
}

/** Superscripts become digits, and the marks for minus, feet and inches one spelling each. */
function normalised(text: string): string {
  return text
    .replace(/″|''|"/g, "in")
    .replace(/[′']/g, "ft")
    .replace(/º/g, "°")
    .replace(/(?<=\d)(?=\p{No})/gu, " ") // or 1½ would become 11/2, and 10² would become 102
    .normalize("NFKC")
    .replace(/⁄/g, "/")
    .replace(/[−–]/g, "-")
    .replace(/°\s+(?=[CF])/, "°")
    .trim();
}

/** The value of a text such as "114.3 mm", in the units used inside. */
export function parseQuantity(text: string, quantity: QuantityName): number {
  const { noun, dimension, customary } = QUANTITIES[quantity];
  const fault = (cause: string): KingpostError =>
    new KingpostError(
      "unit",
      `${quote(text)} ${cause}. Give ${noun} as a bare number, or as a text such as "2.5 ${customary[0]}" or "2.5 ${customary[1]}".`,
    );
  if (text.length > LONGEST_TEXT) throw fault("is too long for a quantity");
  const amount = splitAmount(normalised(text));
  if (!amount) throw fault("does not start with a number");
  const { value, spelling } = amount;
  if (spelling === "") throw fault("has no unit");
  if (/^,\d/.test(spelling)) throw fault("has a comma, which could mark decimals or thousands; use a decimal point");
  const unit = parseUnit(spelling, dimension[MASS] !== 0);
  if (!unit) throw fault(`has the unknown unit ${quote(spelling)}`);
  if (!fits(unit.dimension, dimension)) {
    const other = Object.values(QUANTITIES).find((kind) => kind.dimension.every((e, i) => e === unit.dimension[i]));
    throw fault(other ? `is ${other.noun}, not ${noun}` : `is not ${noun}`);
  }
  return value * unit.size;
}

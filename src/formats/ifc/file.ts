// What all records of an IFC file share: identities, units, the placement and the context.
import { axis, type Frame } from "../../geometry/frame.js";
import { ORIGIN, type Vec3 } from "../../geometry/vector.js";
import { choice, DERIVED, Records, type Token, type Value, whole } from "../exchange/step-text.js";

/** From kN to N. The file counts in m, N, Pa and kg, so a reader that ignores derived units is right too. */
export const NEWTONS = 1e3;

const DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";

const BASE_UNITS = {
  m: ["LENGTHUNIT", "METRE"],
  N: ["FORCEUNIT", "NEWTON"],
  kg: ["MASSUNIT", "GRAM"],
  rad: ["PLANEANGLEUNIT", "RADIAN"],
  K: ["THERMODYNAMICTEMPERATUREUNIT", "KELVIN"],
  Pa: ["PRESSUREUNIT", "PASCAL"],
  m2: ["AREAUNIT", "SQUARE_METRE"],
};

const DERIVED_UNITS: Record<string, Partial<Record<keyof typeof BASE_UNITS, number>>> = {
  LINEARFORCEUNIT: { N: 1, m: -1 },
  PLANARFORCEUNIT: { N: 1, m: -2 },
  TORQUEUNIT: { N: 1, m: 1 },
  LINEARMOMENTUNIT: { N: 1, m: 0 },
  LINEARSTIFFNESSUNIT: { N: 1, m: -1 },
  ROTATIONALSTIFFNESSUNIT: { N: 1, m: 1, rad: -1 },
  MODULUSOFELASTICITYUNIT: { N: 1, m: -2 },
  SHEARMODULUSUNIT: { N: 1, m: -2 },
  MASSDENSITYUNIT: { kg: 1, m: -3 },
  THERMALEXPANSIONCOEFFICIENTUNIT: { K: -1 },
  SECTIONMODULUSUNIT: { m: 3 },
  MOMENTOFINERTIAUNIT: { m: 4 },
  WARPINGCONSTANTUNIT: { m: 6 },
};

/** So many attributes that are not set. */
export const unset = (count: number): undefined[] => Array<undefined>(count).fill(undefined);

export class IfcFile {
  readonly records = new Records();
  readonly context: Token;
  /** All items lie in global axes. */
  readonly place: Token;
  /** A GlobalId has 22 digits, of which the first holds two bits. These 16 are the file's, and the rest count. */
  private readonly prefix = Array.from(
    crypto.getRandomValues(new Uint8Array(16)),
    (byte, i) => DIGITS[byte % (i ? 64 : 4)],
  ).join("");
  private count = 0;

  constructor() {
    const world = this.add("AXIS2PLACEMENT3D", this.point(ORIGIN), undefined, undefined);
    this.context = this.add("GEOMETRICREPRESENTATIONCONTEXT", undefined, "Model", whole(3), 1e-5, world, undefined);
    this.place = this.add("LOCALPLACEMENT", undefined, world);
  }

  add(entity: string, ...attributes: readonly Value[]): Token {
    return this.records.add(`IFC${entity}`, ...attributes);
  }

  /** A record that begins with an identity, an owner, a name and a description. */
  rooted(entity: string, name: string | undefined, ...attributes: readonly Value[]): Token {
    const serial = this.count++;
    const digits = [5, 4, 3, 2, 1, 0].map((place) => DIGITS[Math.floor(serial / 64 ** place) % 64]);
    return this.add(entity, this.prefix + digits.join(""), undefined, name, undefined, ...attributes);
  }

  point(coordinates: readonly number[]): Token {
    return this.add("CARTESIANPOINT", coordinates);
  }

  vertex(point: Vec3): Token {
    return this.add("VERTEXPOINT", this.point(point));
  }

  axes(origin: Vec3, frame: Frame): Token {
    const [z, x] = [2, 0].map((i) => this.add("DIRECTION", axis(frame, i)));
    return this.add("AXIS2PLACEMENT3D", this.point(origin), z, x);
  }

  shape(kind: "Vertex" | "Edge" | "Face", item: Token): Token {
    const topology = this.add("TOPOLOGYREPRESENTATION", this.context, "Reference", kind, [item]);
    return this.add("PRODUCTDEFINITIONSHAPE", undefined, undefined, [topology]);
  }

  units(): Token {
    const base = new Map(
      Object.entries(BASE_UNITS).map(([symbol, [type, name]]) => [
        symbol,
        this.add("SIUNIT", DERIVED, choice(type), symbol === "kg" ? choice("KILO") : undefined, choice(name)),
      ]),
    );
    const derived = Object.entries(DERIVED_UNITS).map(([type, powers]) => {
      const factors = Object.entries(powers).map(([symbol, power]) =>
        this.add("DERIVEDUNITELEMENT", base.get(symbol), whole(power)),
      );
      return this.add("DERIVEDUNIT", factors, choice(type), undefined);
    });
    return this.add("UNITASSIGNMENT", [...base.values(), ...derived]);
  }
}

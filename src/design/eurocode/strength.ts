import { imperfectionFactors, type LateralMethod } from "../../catalog/buckling-curves.js";
import type { Material } from "../../catalog/material.js";
import type { BeamSection } from "../../catalog/section.js";
import { isSteel, type MaterialStrengths, materialStrengths } from "./material-strengths.js";
import { type Profile, profileOf } from "./profile.js";

/** How the checks are made. */
export interface Rules {
  readonly samples: number;
  readonly elastic: boolean;
  readonly gammaM0: number;
  readonly gammaM1: number;
  readonly sway: boolean;
  readonly ltbMethod: LateralMethod;
}

const S235 = 235e3;

/** A section in a material: all that the checks need which does not depend on the forces. */
export class Strength implements MaterialStrengths {
  readonly profile: Profile;
  readonly isSteel: boolean;
  readonly isOpen: boolean;
  /** Whether compression can buckle it by twist. A generic section is judged only if it states its warping constant. */
  readonly twists: boolean;
  readonly fy: number;
  readonly ft: number;
  readonly fc: number;
  readonly fv: number;
  readonly cracks: boolean;
  readonly epsilon: number;
  readonly A: number;
  readonly Iy: number;
  readonly Iz: number;
  /** Infinite where a generic section does not state them; no force may act then. */
  readonly Wy: number;
  readonly Wz: number;
  readonly Wt: number;
  readonly Wply: number;
  readonly Wplz: number;
  /** What shear buckling leaves of the resistance to Vy and Vz. */
  readonly chiVy: number;
  readonly chiVz: number;
  readonly alphaY: number;
  readonly alphaZ: number;
  readonly alphaLT: number;
  /** Clause 6.3.2.3 is for I sections alone. */
  readonly ltbMethod: LateralMethod;

  constructor(
    readonly section: BeamSection,
    readonly material: Material,
    readonly rules: Rules,
  ) {
    const { A, Iy, Iz, Wy = Infinity, Wz = Infinity, Wt = Infinity, Wply = Wy, Wplz = Wz } = section.properties;
    this.profile = profileOf(section);
    this.isSteel = isSteel(material);
    const { kind } = this.profile;
    this.isOpen = kind === "I" || kind === "T" || kind === "channel";
    this.twists = this.isOpen || (kind === "generic" && section.properties.Cw !== undefined);
    const { fy, ft, fc, fv, cracks } = materialStrengths(material);
    this.fy = fy;
    this.ft = ft;
    this.fc = fc;
    this.fv = fv;
    this.cracks = cracks;
    this.epsilon = Math.sqrt(S235 / this.fy);
    this.A = A;
    this.Iy = Iy;
    this.Iz = Iz;
    this.Wy = Wy;
    this.Wz = Wz;
    this.Wt = Wt;
    this.Wply = Wply;
    this.Wplz = Wplz;
    this.chiVy = this.shearBuckling(this.profile.shear[0].slenderness);
    this.chiVz = this.shearBuckling(this.profile.shear[1].slenderness);
    this.ltbMethod = kind === "I" ? rules.ltbMethod : "general";
    const factors = imperfectionFactors(section, this.fy, this.ltbMethod);
    this.alphaY = factors.alphaY;
    this.alphaZ = factors.alphaZ;
    this.alphaLT = factors.alphaLT;
  }

  /** 6.2.6(6), and EN 1993-1-5 table 5.1 for a web with stiffeners at its supports alone. */
  private shearBuckling(slenderness: number): number {
    if (!this.isSteel || slenderness <= 72 * this.epsilon) return 1;
    return (0.83 * 86.4 * this.epsilon) / slenderness;
  }
}

/** Each pair of a section and a material is worked out once. */
export class Strengths {
  private readonly known = new Map<Material, Map<BeamSection, Strength>>();

  constructor(readonly rules: Rules) {}

  of(section: BeamSection, material: Material): Strength {
    const known = this.known.get(material)?.get(section);
    if (known) return known;
    const strength = new Strength(section, material, this.rules);
    this.known.set(material, (this.known.get(material) ?? new Map()).set(section, strength));
    return strength;
  }
}

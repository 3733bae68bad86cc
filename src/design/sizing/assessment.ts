// Which candidates are strong enough for the forces of one analysis.
import { type FaceForces, faceForces } from "../../analysis/face-forces.js";
import type { Response } from "../../analysis/response.js";
import type { Material } from "../../catalog/material.js";
import type { BeamSection } from "../../catalog/section.js";
import type { Model } from "../../model/model.js";
import { materialOf } from "../elements.js";
import { isSteel, type MaterialStrengths, materialStrengths } from "../eurocode/material-strengths.js";
import { MemberCheck } from "../eurocode/member-check.js";
import type { Strength, Strengths } from "../eurocode/strength.js";
import { Inspector } from "../inspector.js";
import type { Bracings } from "../members/bracing.js";
import { type Demand, Demands } from "../members/demand.js";
import { requireModuli } from "../requirements.js";
import { faceRatio } from "../shell-check.js";
import { BULK, type Family, TRAITS } from "./families.js";
import type { Part } from "./parts.js";

/** One part under fixed forces. */
export abstract class PartCheck {
  /** Of each item, with the section that it has. */
  readonly ratios: number[] = [];

  private readonly count: number;

  constructor(protected readonly family: Family) {
    this.count = family.sections.length;
  }

  /** With the candidate of this rank. Past `enough`, the answer is only known to be above it. */
  abstract ratio(rank: number, enough: number): number;

  /** A rank from `from` on, before which no candidate can suffice. */
  protected nextHopeful(from: number, _limit: number): number {
    return from;
  }

  /** From `from` on; -1 if there is none. */
  firstSufficient(from: number, limit: number): number {
    for (let rank = this.nextHopeful(from, limit); rank < this.count; rank = this.nextHopeful(rank + 1, limit))
      if (this.ratio(rank, limit) <= limit) return rank;
    return -1;
  }

  /** From `from` on. */
  leastUsed(from: number): number {
    let [best, least] = [this.count - 1, Infinity];
    for (let rank = this.count - 1; rank >= from; rank--) {
      const ratio = this.ratio(rank, least);
      if (ratio < least) [best, least] = [rank, ratio];
    }
    return best;
  }
}

/** Per unit of N, My, Mz, and of the Euler terms N Lcr² about y and z. */
const BOUNDS = 5;

/** A family in one material, with numbers that rule most candidates out at a glance. */
class Ladder {
  readonly strengths: readonly Strength[];
  readonly isRound: boolean;
  /** For each candidate, ratios that its true one is never below. */
  readonly bounds: Float64Array;
  /** The least of each up to that rank; they only fall, so they can be bisected. */
  readonly leastSoFar: Float64Array;

  constructor(family: Family, material: Material, strengths: Strengths) {
    this.strengths = family.sections.map((section) => strengths.of(section as BeamSection, material));
    this.isRound = this.strengths.every(({ profile, Wy, Wz }) => profile.isRound && Wy === Wz);
    const { elastic, gammaM0, gammaM1 } = strengths.rules;
    const euler = isSteel(material) ? gammaM1 / (Math.PI ** 2 * material.E) : 0;
    const rows = this.strengths.flatMap(({ fy, ft, fc, A, Iy, Iz, Wy, Wz, Wply, Wplz, profile }) => {
      // Without symmetry, a normal force can relieve the extreme fibre.
      const perStress = profile.isSymmetric ? gammaM0 / fy : 0;
      const [y, z] = elastic ? [Wy, Wz] : [Math.max(Wy, Wply), Math.max(Wz, Wplz)];
      return [gammaM0 / (A * Math.max(fy, ft, fc)), perStress / y, perStress / z, euler / Iy, euler / Iz];
    });
    this.bounds = Float64Array.from(rows);
    this.leastSoFar = this.bounds.slice();
    for (let i = BOUNDS; i < rows.length; i++) this.leastSoFar[i] = Math.min(rows[i], this.leastSoFar[i - BOUNDS]);
  }
}

interface Need {
  readonly ladder: Ladder;
  readonly demand: Demand;
}

class MembersCheck extends PartCheck {
  private readonly needs: Need[] = [];
  /** The ladder of the member that is used most, and what its bounds are multiplied by. */
  private ladder!: Ladder;
  private N = 0.0;
  private My = 0.0;
  private Mz = 0.0;
  private eulerY = 0.0;
  private eulerZ = 0.0;
  private largest = -1.0;

  constructor(
    family: Family,
    private readonly check: MemberCheck,
  ) {
    super(family);
  }

  add(ladder: Ladder, demands: readonly Demand[], ratio: number, { demand, station }: Inspector): void {
    this.ratios.push(ratio);
    for (const own of demands) this.needs.push({ ladder, demand: own });
    if (ratio <= this.largest) return;
    this.largest = ratio;
    this.toFront(this.needs.length - demands.length + demands.indexOf(demand));
    this.ladder = ladder;
    const { N, My, Mz } = station;
    this.N = Math.abs(N);
    this.My = ladder.isRound ? Math.sqrt(My * My + Mz * Mz) : Math.abs(My);
    this.Mz = Math.abs(Mz);
    let compression = 0;
    for (const own of demands) compression = Math.max(compression, own.compression);
    const [y, z] = demand.bracing.flexural;
    this.eulerY = compression * y.length * y.length;
    this.eulerZ = compression * z.length * z.length;
  }

  /** What failed one candidate is the likeliest to fail the next. */
  private toFront(index: number): void {
    const { needs } = this;
    const need = needs[index];
    needs[index] = needs[0];
    needs[0] = need;
  }

  ratio(rank: number, enough: number): number {
    let largest = 0;
    for (let i = 0; i < this.needs.length; i++) {
      const { ladder, demand } = this.needs[i];
      const strength = ladder.strengths[rank];
      if (strength.profile.kind === "generic") requireModuli(strength.section, demand);
      largest = Math.max(largest, this.check.ratio(strength, demand, enough));
      if (largest <= enough) continue;
      this.toFront(i);
      break;
    }
    return largest;
  }

  private rulesOut(bounds: Float64Array, rank: number, limit: number): boolean {
    const at = BOUNDS * rank;
    const axial = this.N * bounds[at];
    return (
      axial + this.My * bounds[at + 1] > limit ||
      this.eulerZ * bounds[at + 4] > limit ||
      this.eulerY * bounds[at + 3] > limit ||
      axial + this.Mz * bounds[at + 2] > limit
    );
  }

  protected override nextHopeful(from: number, limit: number): number {
    const { bounds, leastSoFar, strengths } = this.ladder;
    let rank = from;
    for (let high = from > 0 ? from : strengths.length; rank < high; ) {
      const middle = (rank + high) >> 1;
      if (this.rulesOut(leastSoFar, middle, limit)) rank = middle + 1;
      else high = middle;
    }
    while (rank < strengths.length && this.rulesOut(bounds, rank, limit)) rank++;
    return rank;
  }
}

class FacesCheck extends PartCheck {
  private readonly faces: { readonly forces: readonly FaceForces[]; readonly strengths: MaterialStrengths }[] = [];

  constructor(
    family: Family,
    private readonly gammaM0: number,
  ) {
    super(family);
  }

  add(forces: readonly FaceForces[], strengths: MaterialStrengths, thickness: number): void {
    this.ratios.push(this.ratioOf(this.faces.push({ forces, strengths }) - 1, thickness));
  }

  private ratioOf(face: number, thickness: number): number {
    const { forces, strengths } = this.faces[face];
    let largest = 0;
    for (const own of forces) largest = Math.max(largest, faceRatio(own, thickness, strengths));
    return this.gammaM0 * largest;
  }

  ratio(rank: number, enough: number): number {
    const thickness = this.family.traits[TRAITS * rank + BULK];
    let largest = 0;
    for (let i = 0; i < this.faces.length && largest <= enough; i++)
      largest = Math.max(largest, this.ratioOf(i, thickness));
    return largest;
  }
}

/** Keeps what stays the same from analysis to analysis. */
export class Assessor {
  private readonly ladders = new Map<Family, Map<Material, Ladder>>();
  private readonly check = new MemberCheck();

  constructor(
    private readonly strengths: Strengths,
    private readonly bracings: Bracings,
  ) {}

  assess(model: Model, responses: readonly Response[]): { inspector: Inspector; checkOf: (part: Part) => PartCheck } {
    const { rules } = this.strengths;
    const inspector = new Inspector(model, this.strengths);
    const demands = new Demands(model, responses, this.bracings, rules.samples);
    const ofMembers = ({ items, family }: Part): PartCheck => {
      const check = new MembersCheck(family, this.check);
      for (const e of items) {
        const own = demands.of(e);
        check.add(this.ladder(family, materialOf(model, e)), own, inspector.inspect(e, own), inspector);
      }
      return check;
    };
    const ofFaces = ({ items, family }: Part): PartCheck => {
      const check = new FacesCheck(family, rules.gammaM0);
      for (const face of items) {
        const element = model.faces.element[face];
        const forces = responses.map((response) => faceForces(response, face));
        check.add(forces, materialStrengths(materialOf(model, element)), model.faces.thickness[face]);
        inspector.noteMaterial(element);
      }
      return check;
    };
    return { inspector, checkOf: (part) => (part.isShell ? ofFaces(part) : ofMembers(part)) };
  }

  private ladder(family: Family, material: Material): Ladder {
    const known = this.ladders.get(family)?.get(material);
    if (known) return known;
    const ladder = new Ladder(family, material, this.strengths);
    this.ladders.set(family, (this.ladders.get(family) ?? new Map()).set(material, ladder));
    return ladder;
  }
}

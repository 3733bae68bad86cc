import { DEFAULT_MATERIAL, type Material } from "../catalog/material.js";
import { DEFAULT_BEAM_SECTION, type SectionProperties } from "../catalog/section.js";
import { globalFrame } from "../geometry/frame.js";
import { cross, ORIGIN, scaled, type Vec3, X } from "../geometry/vector.js";
import { lineAxes, lineDirection } from "../model/axes.js";
import { beamSection } from "../model/complete.js";
import { type Imperfection, type Loading, POINT, type SpanTerm, STEP } from "../model/loads/loading.js";
import type { Model } from "../model/model.js";
import { type Condition, INACTIVE } from "./group.js";
import { cutsAt } from "./quadrature.js";
import { addToNode, readNode } from "./transform.js";

const NO_TERMS: readonly SpanTerm[] = [];

/** What beams and trusses have in common. One object is moved from element to element, so loops allocate nothing. */
export class Member {
  element = -1;
  length = 0.0;
  isActive = true;
  /** Whether it is active and not slack. */
  carries = true;
  /** 1, or next to nothing for one that does not carry. */
  stiffnessFactor = 1.0;
  /** The force that causes second-order effects. */
  normalForce = 0.0;
  section: SectionProperties = DEFAULT_BEAM_SECTION.properties;
  material: Material = DEFAULT_MATERIAL;
  axialRigidity = 0.0;
  offset: Vec3 | undefined = undefined;
  readonly frame = globalFrame();
  /** After `takeLoads`: the force per length along the whole member, and all other loads, in local axes. */
  readonly uniform = new Float64Array(3);
  terms = NO_TERMS;
  /** Twelve values for the two ends, in local axes. */
  readonly ends = new Float64Array(12);

  constructor(
    readonly model: Model,
    private readonly condition: Condition = {},
  ) {}

  moveTo(element: number): this {
    this.length = lineAxes(this.model, element, this.frame);
    return this.takeProperties(element);
  }

  /** Like `moveTo`, for what needs only the x axis. */
  moveAlong(element: number): this {
    this.length = lineDirection(this.model, element, this.frame);
    return this.takeProperties(element);
  }

  private takeProperties(element: number): this {
    const { model } = this;
    this.element = element;
    this.isActive = model.elements.active[element] === 1;
    const { nII, slack } = this.condition;
    this.carries = this.isActive && !slack?.[element];
    this.stiffnessFactor = this.carries ? 1 : INACTIVE;
    this.normalForce = nII && this.carries ? nII.lines[element] : 0;
    this.section = beamSection(model, element).properties;
    this.material = model.materials[model.elements.material[element]];
    this.axialRigidity = this.stiffnessFactor * this.material.E * this.section.A;
    this.offset = model.offsets.size > 0 ? model.offsets.get(element) : undefined;
    return this;
  }

  /** In tonnes per m³. */
  get density(): number {
    return this.isActive ? this.material.gamma / this.model.g : 0;
  }

  /** Reads this member's loads into `uniform` and `terms`, and says whether it has any. */
  takeLoads(loading: Loading): boolean {
    const { element, frame, uniform } = this;
    const weight = this.isActive ? this.material.gamma * this.section.A : 0;
    const given = loading.uniform;
    const x = weight * loading.gravity[0] + (given ? given[3 * element] : 0);
    const y = weight * loading.gravity[1] + (given ? given[3 * element + 1] : 0);
    const z = weight * loading.gravity[2] + (given ? given[3 * element + 2] : 0);
    uniform[0] = frame[0] * x + frame[1] * y + frame[2] * z;
    uniform[1] = frame[3] * x + frame[4] * y + frame[5] * z;
    uniform[2] = frame[6] * x + frame[7] * y + frame[8] * z;
    this.terms = (loading.terms.size > 0 && loading.terms.get(element)) || NO_TERMS;
    if (this.normalForce !== 0) this.takeImperfection(loading);
    return x !== 0 || y !== 0 || z !== 0 || this.terms.length > 0;
  }

  /** All loads as terms, the uniform one too. */
  allTerms(): readonly SpanTerm[] {
    const { uniform } = this;
    return [{ at: 0, order: STEP, force: [uniform[0], uniform[1], uniform[2]], moment: ORIGIN }, ...this.terms];
  }

  /** After `takeLoads`: about how much the normal force differs from place to place. */
  axialVariation(): number {
    const { length, terms } = this;
    if (terms.length === 0) return Math.abs(this.uniform[0]) * length;
    const passed = (x: number): number =>
      terms.reduce(
        (sum, { at, order, force }) => sum + (x > at ? force[0] * macaulay(order, x - at) : 0),
        this.uniform[0] * x,
      );
    const loads = [1e-9, 0.25, 0.5, 0.75, 1].map((t) => passed(t * length));
    return Math.max(...loads) - Math.min(...loads);
  }

  /** The part of the normal force that an imperfect axis turns across the straight one, at x. */
  deviation({ inclination, curvature }: Imperfection, x: number): Vec3 {
    const turn = [0, 1, 2].map((k) => inclination[k] + curvature[k] * (x - this.length / 2));
    return scaled(cross([turn[0], turn[1], turn[2]], X), this.normalForce);
  }

  /** Fills `ends` with the displacements of the member's ends. */
  readEnds(displacements: Float64Array): Float64Array {
    const { ends: nodes } = this.model.elements;
    readNode(displacements, nodes[2 * this.element], this.ends, 0, this.frame, this.offset);
    readNode(displacements, nodes[2 * this.element + 1], this.ends, 6, this.frame, this.offset);
    return this.ends;
  }

  /** Its mean normal force if it carried, and were rigidly joined. */
  forceFromStretch(displacements: Float64Array, strain: Float64Array | undefined): number {
    const ends = this.readEnds(displacements);
    return this.material.E * this.section.A * ((ends[6] - ends[0]) / this.length - (strain ? strain[this.element] : 0));
  }

  /** Adds the forces that stand in `ends` to the nodes. */
  addEnds(forces: Float64Array): void {
    const { ends: nodes } = this.model.elements;
    addToNode(forces, nodes[2 * this.element], this.ends, 0, this.frame, this.offset);
    addToNode(forces, nodes[2 * this.element + 1], this.ends, 6, this.frame, this.offset);
  }

  /** Adds the pair of forces by which a strain pushes the nodes apart, and returns its energy between held nodes. */
  addStrain(strain: number, axialStiffness: number, forces: Float64Array): number {
    const elongation = strain * this.length;
    this.ends.fill(0);
    this.ends[6] = axialStiffness * elongation;
    this.ends[0] = -this.ends[6];
    this.addEnds(forces);
    return (axialStiffness * elongation * elongation) / 2;
  }

  /** Fills `ends` with the loads as a span on two hinges hands them on: by the lever rule. */
  leverLoads(): void {
    const { ends, length, uniform } = this;
    for (let k = 0; k < 3; k++) {
      ends[k] = ends[6 + k] = (uniform[k] * length) / 2;
      ends[3 + k] = ends[9 + k] = 0;
    }
    for (const { at, order, force, moment } of this.terms) {
      const total = macaulay(order, length - at);
      const atStart = macaulay(order + 1, length - at) / length;
      const couple = scaled(cross(moment, X), total / length);
      for (let k = 0; k < 3; k++) {
        ends[k] += atStart * force[k] - couple[k];
        ends[6 + k] += (total - atStart) * force[k] + couple[k];
      }
      ends[3] += atStart * moment[0];
      ends[9] += (total - atStart) * moment[0];
    }
  }

  /** Of a uniform load of 1 along the member, between held nodes. */
  protected get unitAxialEnergy(): number {
    return (this.length * this.length * this.length) / (24 * this.axialRigidity);
  }

  /** Adds the loads that have the effect of an imperfection. They balance among themselves. */
  private takeImperfection({ imperfections }: Loading): void {
    const imperfection = imperfections.get(this.element);
    if (!imperfection) return;
    const along = scaled(cross(imperfection.curvature, X), this.normalForce);
    this.terms = [
      ...this.terms,
      { at: 0, order: POINT, force: this.deviation(imperfection, 0), moment: ORIGIN },
      { at: 0, order: STEP, force: along, moment: ORIGIN },
      { at: this.length, order: POINT, force: scaled(this.deviation(imperfection, this.length), -1), moment: ORIGIN },
    ];
  }
}

/** xⁿ / n! */
export function macaulay(n: number, x: number): number {
  let value = 1;
  for (let i = 1; i <= n; i++) value *= x / i;
  return value;
}

/** After `takeLoads`: the places from 0 to 1 inside a member where a load begins, ends or stands. */
export function breaksOf({ terms, length }: Member): number[] {
  return cutsAt(
    terms.map(({ at }) => at / length),
    1,
  ).slice(1, -1);
}

import { KingpostError } from "../../core/errors.js";
import { DOFS } from "../../model/fields.js";
import { Member } from "../member.js";
import type { Loadable, UniformResponse } from "../member-loads.js";
import { Rod } from "../rod.js";
import { shiftToNodes } from "../transform.js";
import { Action } from "./action.js";
import { BeamColumn } from "./beam-column.js";
import { DeflectionLine } from "./deflection-line.js";
import { placeActions } from "./place-actions.js";

/** The exact solutions of the four actions, in the order of `Beam.actions`. */
export type Spans = readonly [Rod, Rod, DeflectionLine, DeflectionLine];

/** A straight, prismatic Timoshenko beam with St Venant torsion, springs at its ends and a rigid offset. */
export class Beam extends Member implements Loadable {
  readonly actions = [
    new Action([0, 6]),
    new Action([3, 9]),
    new Action([1, 5, 7, 11]),
    new Action([2, 4, 8, 10], [1, -1, 1, -1]),
  ] as const;
  /** Deflection along local y, and along local z. */
  readonly planes = [new BeamColumn(), new BeamColumn()] as const;
  torsionalRigidity = 0.0;
  joint: Float64Array | undefined = undefined;
  /** A matrix for each action, for whatever is not its stiffness. */
  private readonly spare = [4, 4, 16, 16].map((size) => new Float64Array(size));

  override moveTo(element: number): this {
    super.moveTo(element);
    const { joints } = this.model.elements;
    this.joint = joints.size > 0 ? joints.get(element) : undefined;
    this.torsionalRigidity = this.stiffnessFactor * this.material.G * this.section.It;
    this.setPlane(this.planes[0], this.section.Iz, this.section.Ay);
    this.setPlane(this.planes[1], this.section.Iy, this.section.Az);
    return this;
  }

  private setPlane(plane: BeamColumn, inertia: number, shearArea: number | undefined): void {
    plane.length = this.length;
    plane.normalForce = this.normalForce;
    plane.EI = this.stiffnessFactor * this.material.E * inertia;
    plane.shearFlexibility = shearArea ? 1 / (this.stiffnessFactor * this.material.G * shearArea) : 0;
  }

  /** Sets the force that causes second-order effects. */
  stress(normalForce: number): this {
    this.normalForce = this.planes[0].normalForce = this.planes[1].normalForce = normalForce;
    return this;
  }

  /** Between two hinges, about its weaker axis, and with shear. */
  get eulerLoad(): number {
    const flexibility = ({ length, EI, shearFlexibility }: BeamColumn): number =>
      length ** 2 / (Math.PI ** 2 * EI) + shearFlexibility;
    return 1 / Math.max(flexibility(this.planes[0]), flexibility(this.planes[1]));
  }

  /** Gives each action its stiffness, and carries that and the loads that it holds through the joints. */
  release(): void {
    const { actions, planes, length } = this;
    fillPair(actions[0].k, this.axialRigidity / length, -this.axialRigidity / length);
    fillPair(actions[1].k, this.torsionalRigidity / length, -this.torsionalRigidity / length);
    planes[0].stiffness(actions[2].k);
    planes[1].stiffness(actions[3].k);
    for (let a = 0; a < 4 && this.joint; a++) actions[a].release(this.joint, this.stiffnessFactor);
  }

  /** Whether it buckles with both nodes held, which no matrix of the nodes can show. */
  bucklesAlone(): boolean {
    if (this.normalForce >= 0) return false;
    if (this.planes.some((plane) => plane.isPastClampedBuckling)) return true;
    if (this.joint) this.release();
    return this.joint !== undefined && this.actions.some((action) => action.isUnstable);
  }

  localStiffness(matrix: Float64Array): void {
    this.release();
    matrix.fill(0, 0, 144);
    for (let a = 0; a < 4; a++) this.actions[a].placeMatrix(this.actions[a].k, matrix);
  }

  stiffness(matrix: Float64Array): void {
    this.release();
    const { actions } = this;
    this.toNodes(matrix, actions[0].k, actions[1].k, actions[2].k, actions[3].k);
  }

  geometricStiffness(matrix: Float64Array, force: number): void {
    const { spare } = this;
    for (let p = 0; p < 2; p++) {
      spare[p].fill(0);
      this.planes[p].geometricStiffness(spare[2 + p], this.carries ? force : 0);
    }
    this.spareToNodes(matrix);
  }

  /** By how much φᵀ K φ under a normal force differs from its linear estimate, for the displacements in `ends`. */
  linearizationError(force: number): number {
    const { ends, joint } = this;
    const scratch = this.spare[2];
    let error = 0;
    for (let p = 0; p < 2; p++) {
      const plane = this.planes[p];
      const action = this.actions[2 + p];
      for (let sign = 1; sign >= -1; sign -= 2) {
        plane.normalForce = sign > 0 ? force : 0;
        plane.stiffness(action.k);
        action.release(joint, this.stiffnessFactor);
        error += sign * action.product(ends);
      }
      plane.geometricStiffness(scratch, force);
      if (joint) action.condense(scratch);
      error -= action.product(ends, scratch);
    }
    return error;
  }

  mass(matrix: Float64Array): void {
    const { density, length, spare, planes } = this;
    const { A, Iy, Iz } = this.section;
    fillPair(spare[0], (density * A * length) / 3, (density * A * length) / 6);
    fillPair(spare[1], (density * (Iy + Iz) * length) / 3, (density * (Iy + Iz) * length) / 6);
    planes[0].mass(spare[2], density * A, density * Iz);
    planes[1].mass(spare[3], density * A, density * Iy);
    this.spareToNodes(matrix);
  }

  /** After `takeLoads`. */
  spans(strain = 0): Spans {
    const terms = this.allTerms();
    return [
      new Rod(this.axialRigidity, this.length, terms, "force", strain),
      new Rod(this.torsionalRigidity, this.length, terms, "moment"),
      new DeflectionLine(this.planes[0], terms, 1),
      new DeflectionLine(this.planes[1], terms, 2),
    ];
  }

  /** Gives each action the loads of its span between clamped ends. */
  clamp(spans: Spans): void {
    spans.forEach((span, a) => {
      if (span instanceof Rod) span.fit(0, 0);
      else span.fit(CLAMPED);
      this.actions[a].f.set(span.endActions());
    });
  }

  heldLoads(): number {
    if (!this.carries) {
      this.leverLoads();
      return 0;
    }
    const { actions, uniform, length } = this;
    let energy = 0;
    if (this.terms.length > 0) {
      const spans = this.spans();
      this.clamp(spans);
      if (this.normalForce === 0) for (const span of spans) energy += span.energy();
    } else {
      actions[0].f[0] = actions[0].f[1] = (uniform[0] * length) / 2;
      actions[1].f[0] = actions[1].f[1] = 0;
      energy += this.unitAxialEnergy * uniform[0] * uniform[0];
      for (let p = 0; p < 2; p++) energy += this.planes[p].uniformLoad(actions[2 + p].f, uniform[1 + p]);
    }
    if (this.joint) energy += this.releaseLoads();
    for (let a = 0; a < 4; a++) actions[a].placeLoads(this.ends);
    return energy;
  }

  describeUniform(response: UniformResponse): boolean {
    if (!this.isActive || this.joint || this.offset) return false;
    const { planes } = this;
    response.aboutZ = planes[0].unitMoment;
    response.aboutY = -planes[1].unitMoment;
    response.energyX = this.unitAxialEnergy;
    response.energyY = planes[0].unitEnergy;
    response.energyZ = planes[1].unitEnergy;
    return true;
  }

  private releaseLoads(): number {
    let whole = 0;
    for (const { f, size } of this.actions) for (let i = 0; i < size; i++) whole += Math.abs(f[i]);
    this.release();
    let energy = 0;
    for (const action of this.actions) {
      energy += action.slipEnergy;
      if (action.looseLoad <= 1e-7 * whole) continue;
      throw new KingpostError(
        "mechanism",
        `its joints leave the beam free in local ${DOFS[action.looseEnd % 6]}, and a load moves it that way. Release one end less.`,
        `elements[${this.element}]`,
      );
    }
    return energy;
  }

  private spareToNodes(matrix: Float64Array): void {
    const { spare } = this;
    if (this.joint) this.release();
    for (let a = 0; a < 4 && this.joint; a++) this.actions[a].condense(spare[a]);
    this.toNodes(matrix, spare[0], spare[1], spare[2], spare[3]);
  }

  private toNodes(
    matrix: Float64Array,
    axial: Float64Array,
    torsion: Float64Array,
    inY: Float64Array,
    inZ: Float64Array,
  ): void {
    placeActions(matrix, this.frame, axial, torsion, inY, inZ);
    if (this.offset) shiftToNodes(matrix, this.offset);
  }
}

const CLAMPED = [0, 0, 0, 0];

function fillPair(matrix: Float64Array, diagonal: number, coupling: number): void {
  matrix[0] = matrix[3] = diagonal;
  matrix[1] = matrix[2] = coupling;
}

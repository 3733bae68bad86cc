import { poissonRatio } from "../../catalog/material.js";
import { faceAreaVector } from "../../geometry/faces.js";
import { axis, firstAxisAbout } from "../../geometry/frame.js";
import { type Tensor, turned } from "../../geometry/tensor.js";
import { cross, dot, unit, vectorAt } from "../../geometry/vector.js";
import type { Model, NormalForces } from "../../model/model.js";
import { type Energies, INACTIVE } from "../group.js";
import { clearMatrix, readNode } from "../transform.js";
import { MEMBRANE_DOFS, setMembrane } from "./membrane.js";
import { Outline } from "./outline.js";
import { PLATE_DOFS, setPlate, slopeNear } from "./plate.js";
import { StrainField } from "./strain-field.js";

/** A flat, thin shell triangle. One object is moved from triangle to triangle, so loops allocate nothing. */
export class Triangle {
  readonly outline = new Outline();
  readonly membrane = new StrainField(MEMBRANE_DOFS);
  readonly plate = new StrainField(PLATE_DOFS);
  /** Eighteen values for the three corners, in local axes. */
  readonly corners = new Float64Array(18);
  index = -1;
  face = -1;
  element = -1;
  isActive = true;
  private readonly poissonRatios: Float64Array;
  private readonly slope = new Float64Array(18);

  constructor(readonly model: Model) {
    this.poissonRatios = Float64Array.from(model.materials, (material) => poissonRatio(material).value);
  }

  moveTo(index: number): this {
    const { outline, membrane, plate } = this;
    const { faces, elements, materials, nodes } = this.model;
    this.index = index;
    this.face = faces.triangleFace[index];
    this.element = faces.element[this.face];
    this.isActive = faces.active[this.face] === 1;
    const material = elements.material[this.element];
    const poisson = this.poissonRatios[material];
    const thickness = faces.thickness[this.face];
    membrane.poisson = plate.poisson = poisson;
    membrane.rigidity = ((this.isActive ? 1 : INACTIVE) * materials[material].E * thickness) / (1 - poisson * poisson);
    plate.rigidity = (membrane.rigidity * thickness * thickness) / 12;
    outline.set(nodes, this.node(0), this.node(1), this.node(2));
    setMembrane(membrane, outline);
    setPlate(plate, outline);
    return this;
  }

  node(corner: number): number {
    return this.model.faces.triangles[3 * this.index + corner];
  }

  localStiffness(matrix: Float64Array): void {
    clearMatrix(matrix, 18);
    this.membrane.placeStiffness(matrix, this.outline.area);
    this.plate.placeStiffness(matrix, this.outline.area);
  }

  /** Adds the work of membrane forces, in local axes, on the plate's slopes and on the gradients in the plane. */
  addGeometricStiffness(matrix: Float64Array, [nx, ny, nxy]: Tensor): void {
    const { outline, plate, slope } = this;
    const { dx, dy, area } = outline;
    for (let corner = 0; corner < 3; corner++) {
      slopeNear(corner, plate, outline, slope);
      for (let i = 0; i < 9; i++) {
        const fx = (area / 3) * (nx * slope[i] + nxy * slope[9 + i]);
        const fy = (area / 3) * (nxy * slope[i] + ny * slope[9 + i]);
        for (let j = 0; j < 9; j++) matrix[18 * plate.dofs[i] + plate.dofs[j]] += fx * slope[j] + fy * slope[9 + j];
      }
      for (let j = 0; j < 3; j++) {
        const entry = area * (dx[corner] * (nx * dx[j] + nxy * dy[j]) + dy[corner] * (nxy * dx[j] + ny * dy[j]));
        matrix[108 * corner + 6 * j] += entry;
        matrix[108 * corner + 6 * j + 19] += entry;
      }
    }
  }

  /** The cosine and sine of the angle from this triangle's x axis to its face's. A quad's halves agree up to a half turn. */
  faceDirection(): readonly [number, number] {
    const normal = unit(faceAreaVector(this.model.nodes, this.model.faces.corners, this.face));
    const x = firstAxisAbout(normal);
    const own = axis(this.outline.frame, 0);
    return [dot(own, x), -dot(own, cross(normal, x))];
  }

  /** Its face's second-order forces, in this triangle's axes. */
  normalForces(forces: NormalForces): Tensor {
    const [cos, sin] = this.faceDirection();
    return this.isActive ? turned(vectorAt(forces.faces, 3 * this.face), cos, -sin) : [0, 0, 0];
  }

  /** Fills `corners` with the displacements of the three nodes. */
  readCorners(displacements: Float64Array): Float64Array {
    for (let corner = 0; corner < 3; corner++)
      readNode(displacements, this.node(corner), this.corners, 6 * corner, this.outline.frame);
    return this.corners;
  }

  /** Membrane forces and moments at the centroid, in the axes of the face. A positive moment stretches the +z side. */
  forces(local: Float64Array, strain: number): { n: Tensor; m: Tensor } {
    const [cos, sin] = this.faceDirection();
    const [mx, my, mxy] = this.plate.resultants(local);
    return { n: turned(this.membrane.resultants(local, strain), cos, sin), m: turned([-mx, -my, -mxy], cos, sin) };
  }

  energies(local: Float64Array, strain: number): Energies {
    const { area } = this.outline;
    return { axial: this.membrane.energy(local, area, strain), bending: this.plate.energy(local, area) };
  }

  /** Fills `corners` with the forces by which a strain pushes the nodes apart; returns its energy between held nodes. */
  strainForces(strain: number): number {
    const { mean, dofs, rigidity, poisson } = this.membrane;
    const pressure = rigidity * (1 + poisson) * strain * this.outline.area;
    this.corners.fill(0);
    for (let i = 0; i < 9; i++) this.corners[dofs[i]] = pressure * (mean[i] + mean[9 + i]);
    return pressure * strain;
  }
}

import { type Frame, toGlobal } from "../geometry/frame.js";
import type { Loading } from "../model/loads/loading.js";
import { type Model, TRUSS } from "../model/model.js";
import { type Condition, type ElementGroup, linePieces, type MemberState } from "./group.js";
import { breaksOf, Member } from "./member.js";
import { addMemberLoads, type Loadable, type UniformResponse } from "./member-loads.js";
import { Rod } from "./rod.js";
import { lumpMass, shiftToNodes } from "./transform.js";

/** Writes the translations' part of a bar's matrix. `across` is N / L, the stiffness of a string. */
export function fillBar(matrix: Float64Array, frame: Frame, along: number, across: number): void {
  for (let i = 0; i < 3; i++) {
    const scaled = (along - across) * frame[i];
    for (let j = 0, at = 12 * i; j < 3; j++, at++) {
      const entry = scaled * frame[j] + (i === j ? across : 0);
      matrix[at] = matrix[at + 78] = entry;
      matrix[at + 6] = matrix[at + 72] = -entry;
    }
  }
}

/** A bar between two hinges. It stays straight, and loads across it go to its nodes. */
export class Truss extends Member implements Loadable {
  fill(matrix: Float64Array, along: number, across: number): void {
    if (this.offset) matrix.fill(0, 0, 144);
    fillBar(matrix, this.frame, along, across);
    if (this.offset) shiftToNodes(matrix, this.offset);
  }

  /** After `takeLoads`. */
  rod(strain = 0): Rod {
    return new Rod(this.axialRigidity, this.length, this.allTerms(), "force", strain);
  }

  heldLoads(): number {
    this.leverLoads();
    return this.carries ? this.rod().fit(0, 0).energy() : 0;
  }

  describeUniform(response: UniformResponse): boolean {
    response.energyX = this.carries ? this.unitAxialEnergy : 0;
    return !this.offset;
  }

  /** After `takeLoads`, and given the twelve displacements at the ends in local axes. */
  state(loading: Pick<Loading, "strain">, atNodes: Float64Array): MemberState {
    const { length } = this;
    const [u0, v0, w0, , , , u1, v1, w1] = atNodes;
    const rod = this.rod(loading.strain?.[this.element]).fit(u0, u1);
    const frame = this.frame.slice();
    return {
      length,
      breaks: breaksOf(this),
      forcesAt: (t, after = t < 1) => [rod.forceAt(t * length, after), 0, 0, 0, 0, 0],
      displacementAt: (t) => [
        ...toGlobal(frame, [rod.displacementAt(t * length), v0 + t * (v1 - v0), w0 + t * (w1 - w0)]),
        0,
        0,
        0,
      ],
      energies: () => ({ axial: rod.energy(), bending: 0 }),
    };
  }
}

/** Those with an offset pull on their nodes' rotations, so they form a group of their own. */
export function trusses(model: Model, condition: Condition): ElementGroup[] {
  const { offsets } = model;
  if (offsets.size === 0) return trussGroup(model, condition, 3);
  return [3, 6].flatMap((dofs) => trussGroup(model, condition, dofs, (e) => offsets.has(e) === (dofs === 6)));
}

function trussGroup(
  model: Model,
  condition: Condition,
  dofs: number,
  belongs?: (e: number) => boolean,
): ElementGroup[] {
  const { members, nodes } = linePieces(model, TRUSS, belongs);
  if (members.length === 0) return [];
  const truss = new Truss(model, condition);
  const group: ElementGroup = {
    count: members.length,
    corners: 2,
    nodes,
    dofs,
    isSpring: false,
    isStressed: condition.nII !== undefined,

    stiffness(piece, matrix) {
      const { axialRigidity, normalForce, length } = truss.moveAlong(members[piece]);
      truss.fill(matrix, axialRigidity / length, normalForce / length);
    },

    geometricStiffness(piece, matrix, forces) {
      const { element, carries, length } = truss.moveAlong(members[piece]);
      truss.fill(matrix, 0, carries ? forces.lines[element] / length : 0);
    },

    mass(piece, matrix) {
      const { density, section, length, offset } = truss.moveTo(members[piece]);
      lumpMass(matrix, 2, density * section.A * length);
      if (offset) shiftToNodes(matrix, offset);
    },

    addLoads: (cases) => addMemberLoads(truss, members, cases),

    addStrains(strain, forces) {
      let energy = 0;
      for (const element of members) {
        if (strain[element] === 0) continue;
        const { axialRigidity, length } = truss.moveTo(element);
        energy += truss.addStrain(strain[element], axialRigidity / length, forces);
      }
      return energy;
    },
  };
  return [group];
}

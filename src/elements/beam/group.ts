import { BEAM, type Model } from "../../model/model.js";
import { type Condition, type ElementGroup, linePieces } from "../group.js";
import { addMemberLoads } from "../member-loads.js";
import { Beam } from "./beam.js";

export function beams(model: Model, condition: Condition): ElementGroup[] {
  const { members, nodes } = linePieces(model, BEAM);
  if (members.length === 0) return [];
  const beam = new Beam(model, condition);
  const group: ElementGroup = {
    count: members.length,
    corners: 2,
    nodes,
    dofs: 6,
    isSpring: false,
    isStressed: condition.nII !== undefined,
    stiffness: (piece, matrix) => beam.moveTo(members[piece]).stiffness(matrix),
    geometricStiffness: (piece, matrix, forces) =>
      beam.moveTo(members[piece]).geometricStiffness(matrix, forces.lines[members[piece]]),
    mass: (piece, matrix) => beam.moveTo(members[piece]).mass(matrix),
    addLoads: (cases) => addMemberLoads(beam, members, cases),

    addStrains(strain: Float64Array, forces: Float64Array): number {
      let energy = 0;
      for (const element of members) {
        if (strain[element] === 0) continue;
        beam.moveTo(element).release();
        energy += beam.addStrain(strain[element], beam.actions[0].k[0], forces);
      }
      return energy;
    },
  };
  return [group];
}

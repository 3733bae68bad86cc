import type { Response } from "../../analysis/response.js";
import { Beam } from "../../elements/beam/beam.js";
import { BEAM, type Model } from "../../model/model.js";
import { withParts } from "../../model/shape.js";

export interface ForceWeights {
  readonly tension: number;
  readonly compression: number;
  readonly shear: number;
  readonly moment: number;
}

export interface MemberEnergies {
  readonly plain: Float64Array;
  readonly weighted: Float64Array;
}

/**
 * The energy that the motion of its nodes puts into each member, or would if it were active, summed over the cases.
 * Loads along a member are left out: a beam is of no more use for sagging under its own weight.
 */
export function memberEnergies(
  model: Model,
  members: Int32Array,
  responses: readonly Response[],
  factors: ForceWeights,
): MemberEnergies {
  const { count, type, only } = model.elements;
  const beam = new Beam(withParts(model, { elements: { ...model.elements, active: new Uint8Array(count).fill(1) } }));
  const [plain, weighted] = [new Float64Array(members.length), new Float64Array(members.length)];
  for (let i = 0; i < members.length; i++) {
    const e = members[i];
    const { length, axialRigidity, actions } = beam.moveTo(e);
    const bends = type[e] === BEAM;
    if (bends) beam.release();
    const axialStiffness = bends ? actions[0].k[0] : axialRigidity / length;
    for (const { displacements, loading } of responses) {
      const ends = beam.readEnds(displacements);
      const stretch = ends[6] - ends[0] - length * (loading.strain?.[e] ?? 0);
      const sense = stretch > 0 ? "tension" : "compression";
      const axial = (only.get(e) ?? sense) === sense ? (axialStiffness * stretch * stretch) / 2 : 0;
      const bending = bends ? (actions[1].product(ends) + actions[2].product(ends) + actions[3].product(ends)) / 2 : 0;
      const shear = bends && factors.shear !== factors.moment ? shearEnergy(beam) : 0;
      plain[i] += axial + Math.max(0, bending);
      weighted[i] += factors[sense] * axial + factors.shear * shear + factors.moment * Math.max(0, bending - shear);
    }
  }
  return { plain, weighted };
}

/** V² L / 2 G As in both planes, for the displacements in `ends`. */
function shearEnergy({ actions, planes, ends, length }: Beam): number {
  return planes.reduce((energy, { shearFlexibility }, p) => {
    const action = actions[2 + p];
    const force = action.pick(ends).reduce((sum, value, j) => sum + action.k[j] * value, 0);
    return energy + (force * force * length * shearFlexibility) / 2;
  }, 0);
}

import type { Analysis, Response } from "../analysis/response.js";
import type { Energies } from "../elements/group.js";
import { toLocal } from "../geometry/frame.js";
import { vectorAt } from "../geometry/vector.js";
import { SHELL } from "../model/model.js";
import { pickElements } from "../model/options.js";
import { ANY_TYPE } from "../model/select.js";
import { unitsOf } from "./members.js";
import { readQuery } from "./query.js";
import { type ElementOptions, elementOptions } from "./shells.js";

function faceEnergies(response: Response, face: number): Energies {
  const { firstTriangle } = response.model.faces;
  const parts: Energies[] = [];
  for (let index = firstTriangle[face]; index < firstTriangle[face + 1]; index++)
    parts.push(response.triangle(index).energies());
  return summed(parts);
}

function summed(parts: readonly Energies[]): Energies {
  return parts.reduce((a, b) => ({ axial: a.axial + b.axial, bending: a.bending + b.bending }), {
    axial: 0,
    bending: 0,
  });
}

/** Those of a shell's faces, or that of a line element. */
function partsOf(response: Response, element: number): Energies[] {
  const { type, firstFace } = response.model.elements;
  if (type[element] !== SHELL) return [response.member(element).energies()];
  return Array.from({ length: firstFace[element + 1] - firstFace[element] }, (_, i) =>
    faceEnergies(response, firstFace[element] + i),
  );
}

/** Of the elements, their joints and the supports' springs. */
export function strainEnergy(response: Response): number {
  if (response.energy !== undefined) return response.energy;
  const { model, displacements } = response;
  let energy = 0;
  for (let element = 0; element < model.elements.count; element++) {
    const { axial, bending } = summed(partsOf(response, element));
    energy += axial + bending;
  }
  for (const { node, springs, frame } of model.supports) {
    const stretch = [0, 3]
      .map((at) => vectorAt(displacements, 6 * node + at))
      .flatMap((v) => (frame ? toLocal(frame, v) : v));
    energy += springs?.reduce((sum, stiffness, dof) => sum + (stiffness * stretch[dof] ** 2) / 2, 0) ?? 0;
  }
  return energy;
}

export interface ElementEnergy extends Energies {
  readonly element: number;
  /** Of a shell: the same for each face. */
  readonly faces?: { readonly axial: number[]; readonly bending: number[] };
}

/** The strain energy of each element. A shell's `axial` is that of its membrane. */
export function deformationEnergy(analysis: Analysis, options: ElementOptions = {}): ElementEnergy[] {
  const { response, on } = readQuery(elementOptions, options, analysis);
  const { energy } = unitsOf(response);
  return Array.from(pickElements(response.model, on, ANY_TYPE), (element) => {
    const parts = partsOf(response, element).map(({ axial, bending }) => ({
      axial: axial * energy,
      bending: bending * energy,
    }));
    if (response.model.elements.type[element] !== SHELL) return { element, ...parts[0] };
    return {
      element,
      ...summed(parts),
      faces: { axial: parts.map((p) => p.axial), bending: parts.map((p) => p.bending) },
    };
  });
}

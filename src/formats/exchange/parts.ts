// The parts of a model as all exports for other programs see and name them.
import type { Material } from "../../catalog/material.js";
import type { BeamSection } from "../../catalog/section.js";
import { cornersAt } from "../../geometry/faces.js";
import { axis, type Frame, globalFrame } from "../../geometry/frame.js";
import { dot, pointAt, subtract } from "../../geometry/vector.js";
import { faceAxes, lineAxes } from "../../model/axes.js";
import { beamSection, isMember } from "../../model/complete.js";
import { type Model, SPRING } from "../../model/model.js";
import type { Losses } from "./losses.js";

export const nodeName = (node: number): string => `N${node + 1}`;
export const memberName = (element: number): string => `B${element + 1}`;

export function faceName({ elements, faces }: Model, face: number): string {
  const element = faces.element[face];
  return `S${element + 1}.${face - elements.firstFace[element] + 1}`;
}

export function cornersOf({ faces }: Model, face: number): number[] {
  return cornersAt(faces.corners, face);
}

export function materialOf({ elements, materials }: Model, element: number): Material {
  return materials[elements.material[element]];
}

export interface Member {
  readonly element: number;
  readonly frame: Frame;
  readonly section: BeamSection;
  readonly material: Material;
}

const INACTIVE = "Inactive parts are no part of the structure. Loads on them have gone to their nodes.";

export function activeMembers(model: Model, losses: Losses): Member[] {
  return [...model.elements.type.keys()].flatMap((element) => {
    if (!isMember(model, element)) return [];
    if (!model.elements.active[element]) {
      losses.leaveOut("inactive member", `elements[${element}]`, INACTIVE);
      return [];
    }
    const frame = globalFrame();
    lineAxes(model, element, frame);
    return { element, frame, section: beamSection(model, element), material: materialOf(model, element) };
  });
}

export function activeFaces(model: Model, losses: Losses): number[] {
  return [...model.faces.active.keys()].filter((face) => {
    if (!model.faces.active[face]) losses.leaveOut("inactive face", faceName(model, face), INACTIVE);
    return model.faces.active[face];
  });
}

export function springsOf({ elements }: Model): number[] {
  return [...elements.type.keys()].filter((e) => elements.type[e] === SPRING);
}

/** Reports what none of the formats has a place for. */
export function leaveOutExtras(model: Model, losses: Losses, reason: string): void {
  for (const e of springsOf(model)) losses.leaveOut("spring", `elements[${e}]`, reason);
  for (const [i, { normal }] of model.links.entries()) if (normal) losses.leaveOut("diaphragm", `links[${i}]`, reason);
  for (const i of model.masses.keys()) losses.leaveOut("point mass", `masses[${i}]`, reason);
  for (const e of model.elements.buckling.keys()) losses.leaveOut("buckling length", memberName(e), reason);
  if (model.nII) losses.leaveOut("set of second-order forces", "nII", "The other program finds its own.");
}

/** In m: how far the corner of a flat quad may lie from its plane. */
const WARP = 1e-6;

export function isFlat(model: Model, face: number): boolean {
  const [first, second] = cornersOf(model, face).map((node) => pointAt(model.nodes, node));
  return Math.abs(dot(subtract(second, first), axis(faceAxes(model, face), 2))) <= WARP;
}

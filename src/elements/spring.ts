import type { SpringSection } from "../catalog/section.js";
import { type Frame, globalFrame } from "../geometry/frame.js";
import { norm } from "../geometry/vector.js";
import { lineAxes } from "../model/axes.js";
import { type Model, SPRING } from "../model/model.js";
import { type ElementGroup, INACTIVE, linePieces, type MemberState, type Pieces, type Six } from "./group.js";
import { readNode, rotateToGlobal } from "./transform.js";

const NONE: Six = [0, 0, 0, 0, 0, 0];

export function springConstants(model: Model, element: number): Six {
  const { translation, rotation } = model.sections[model.elements.section[element]] as SpringSection;
  return [...translation, ...rotation];
}

/** Those without stiffness in rotation give their nodes no rotations, so they form a group of their own. */
export function springPieces(model: Model): (Pieces & { readonly members: Int32Array })[] {
  const { type, section } = model.elements;
  if (!type.includes(SPRING)) return [];
  const dofsOf = (e: number): number => (norm((model.sections[section[e]] as SpringSection).rotation) > 0 ? 6 : 3);
  return [3, 6].map((dofs) => {
    const { members, nodes } = linePieces(model, SPRING, (e) => dofsOf(e) === dofs);
    return { count: members.length, corners: 2, nodes, dofs, members };
  });
}

export function fillSpring(matrix: Float64Array, model: Model, element: number, frame: Frame): void {
  matrix.fill(0, 0, 144);
  springConstants(model, element).forEach((constant, i) => {
    matrix[13 * i] = matrix[13 * (i + 6)] = model.elements.active[element] ? constant : INACTIVE * constant;
    matrix[13 * i + 72] = -matrix[13 * i];
  });
  rotateToGlobal(matrix, 12, frame);
}

/** Six springs between two nodes, which know nothing of the distance between them. */
export function springs(model: Model): ElementGroup[] {
  const frame = globalFrame();
  return springPieces(model).map(({ members, ...pieces }) => ({
    ...pieces,
    isSpring: true,
    isStressed: false,
    stiffness(piece, matrix) {
      lineAxes(model, members[piece], frame);
      fillSpring(matrix, model, members[piece], frame);
    },
  }));
}

/** The supports' springs, which tie a node to the ground. They act on rotations only where a node has them. */
export function supportSprings(model: Model): ElementGroup[] {
  const sprung = model.supports.filter((support) => support.springs);
  if (sprung.length === 0) return [];
  const stiffness = (piece: number, matrix: Float64Array): void => {
    const { springs = NONE, frame } = sprung[piece];
    matrix.fill(0, 0, 36);
    for (let i = 0; i < 6; i++) matrix[7 * i] = springs[i];
    if (frame) rotateToGlobal(matrix, 6, frame);
  };
  const nodes = Int32Array.from(sprung, (support) => support.node);
  return [{ count: sprung.length, corners: 1, nodes, dofs: 6, gives: 3, isSpring: true, isStressed: false, stiffness }];
}

/** The state of a spring, or of an inactive or slack element, which is a spring without stiffness. */
export function springState(model: Model, element: number, displacements: Float64Array): MemberState {
  const frame = globalFrame();
  const length = lineAxes(model, element, frame);
  const [start, end] = model.elements.ends.subarray(2 * element, 2 * element + 2);
  const local = new Float64Array(12);
  readNode(displacements, start, local, 0, frame);
  readNode(displacements, end, local, 6, frame);
  const { type, active } = model.elements;
  const constants = type[element] === SPRING && active[element] ? springConstants(model, element) : NONE;
  return stretchedSpring(
    length,
    constants,
    sixOf((i) => local[6 + i] - local[i]),
    (t) => sixOf((i) => (1 - t) * displacements[6 * start + i] + t * displacements[6 * end + i]),
  );
}

export function stretchedSpring(
  length: number,
  constants: Six,
  stretch: Six,
  displacementAt: (t: number) => Six,
): MemberState {
  const energy = sixOf((i) => (constants[i] * stretch[i] ** 2) / 2);
  return {
    length,
    breaks: [],
    forcesAt: () => sixOf((i) => constants[i] * stretch[i] + 0),
    displacementAt,
    energies: () => ({ axial: energy[0], bending: energy.slice(1).reduce((sum, part) => sum + part) }),
  };
}

export function sixOf(value: (index: number) => number): Six {
  return [value(0), value(1), value(2), value(3), value(4), value(5)];
}

// What is sized as one: a member, a face, or a group of either.
import type { Section } from "../../catalog/section.js";
import { type Warning, warning } from "../../core/errors.js";
import { listed, quote } from "../../core/wording.js";
import { DisjointSets } from "../../geometry/disjoint-sets.js";
import { lengthOf } from "../../model/axes.js";
import { completeModel } from "../../model/complete.js";
import { type Model, SHELL } from "../../model/model.js";
import { faceArea, materialOf, nameElements } from "../elements.js";
import type { Candidate, Families, Family } from "./families.js";

export interface Part {
  readonly isShell: boolean;
  /** Elements, or faces if it is a shell's. */
  readonly items: number[];
  readonly family: Family;
  /** Its weight for an area or a thickness of 1. A weightless material counts by its volume. */
  size: number;
}

/** For each part, the rank of its section in its family. */
export type Ranks = Int32Array;
/** The part has the section that it came with, which is no candidate. */
export const AS_GIVEN = -1;

export function elementsOf({ faces }: Model, { isShell, items }: Part): number[] {
  return isShell ? items.map((face) => faces.element[face]) : items;
}

function sectionOfItem({ sections, faces, elements }: Model, isShell: boolean, item: number): Candidate {
  return sections[isShell ? faces.section[item] : elements.section[item]] as Candidate;
}

/** Groups that share an element are one. What is inactive keeps its section. */
export function findParts(
  model: Model,
  picked: Iterable<number>,
  groups: readonly Int32Array[],
  families: Families,
): { parts: Part[]; warnings: Warning[] } {
  const { elements, faces } = model;
  const joined = new DisjointSets(elements.count);
  const isGrouped = new Uint8Array(elements.count);
  for (const group of groups) {
    const firsts: number[] = [];
    for (const e of group) {
      const kind = Number(elements.type[e] === SHELL);
      firsts[kind] ??= e;
      joined.join(firsts[kind], e);
      isGrouped[e] = 1;
    }
  }

  const parts: Part[] = [];
  const ofGroup = new Map<number, Part>();
  const [strangers, unsized]: number[][] = [[], []];
  const lacking = new Set<string>();
  const place = (e: number, isShell: boolean, item: number, extent: number): void => {
    const own = sectionOfItem(model, isShell, item);
    const known = isGrouped[e] ? ofGroup.get(joined.find(e)) : undefined;
    const part = known ?? { isShell, items: [], family: families.of(own), size: 0 };
    if (!known) parts.push(part);
    if (isGrouped[e]) ofGroup.set(joined.find(e), part);
    part.items.push(item);
    part.size += extent * (materialOf(model, e).gamma || 1);
    const { family } = sectionOfItem(model, isShell, part.items[0]);
    if (part.family.sections.length === 0) {
      unsized.push(e);
      lacking.add(quote(family));
    } else if (known && families.of(own) !== part.family) strangers.push(e);
  };
  for (const e of picked) {
    if (elements.type[e] !== SHELL && elements.active[e]) place(e, false, e, lengthOf(model, e));
    for (let face = elements.firstFace[e]; face < elements.firstFace[e + 1]; face++)
      if (faces.active[face]) place(e, true, face, faceArea(model, face));
  }

  const warnings: Warning[] = [];
  if (unsized.length > 0) {
    const reason = `There is no candidate of the family ${listed([...lacking], "or")}, so ${nameElements(model, unsized)} kept the given section. List "candidates" with that "family", or give a section from the library.`;
    warnings.push(warning("no-candidates", reason));
  }
  if (strangers.length > 0) {
    const reason = `the section of ${nameElements(model, strangers)} differs in family, offset or fabrication from that of its group's first element, whose candidates it now takes. Split the group to keep them apart.`;
    warnings.push(warning("mixed-group", reason, "groups"));
  }
  return { parts, warnings };
}

export function givenRanks(model: Model, parts: readonly Part[]): Ranks {
  const known = new Map<Family, Map<Section, number>>();
  return Int32Array.from(parts, ({ isShell, items, family }) => {
    const ranks = known.get(family) ?? new Map(family.sections.map((section, rank) => [section, rank]));
    known.set(family, ranks);
    const own = sectionOfItem(model, isShell, items[0]);
    const isUniform = items.every((item) => sectionOfItem(model, isShell, item) === own);
    return isUniform && !isShell ? (ranks.get(own) ?? AS_GIVEN) : AS_GIVEN;
  });
}

export function withRanks(model: Model, parts: readonly Part[], ranks: Ranks): Model {
  const sections = [...model.sections];
  const indices = new Map(sections.map((section, index) => [section, index]));
  const elements = { ...model.elements, section: model.elements.section.slice() };
  const faces = { ...model.faces, section: model.faces.section.slice(), thickness: model.faces.thickness.slice() };
  parts.forEach(({ items, family }, p) => {
    if (ranks[p] === AS_GIVEN) return;
    const section = family.sections[ranks[p]];
    let index = indices.get(section);
    if (index === undefined) {
      index = sections.push(section) - 1;
      indices.set(section, index);
    }
    for (const item of items) {
      if (section.kind === "beam") elements.section[item] = index;
      else [faces.section[item], faces.thickness[item]] = [index, section.thickness[0]];
    }
  });
  return completeModel({ ...model, sections, elements, faces: faces.count > 0 ? faces : model.faces });
}

import type { BeamSection } from "../catalog/section.js";
import { triangleArea } from "../geometry/faces.js";
import { globalFrame, toGlobal } from "../geometry/frame.js";
import { accumulate, add, norm, ORIGIN, scaled, type Vec3 } from "../geometry/vector.js";
import { FROM_INTERNAL } from "../units/quantities.js";
import { lengthOf, lineAxes } from "./axes.js";
import { BEAM, type Model, type ModelParts, nodeCount, TRUSS } from "./model.js";
import { inOneShape, withParts } from "./shape.js";

export function isMember(model: Pick<Model, "elements">, element: number): boolean {
  return model.elements.type[element] <= TRUSS;
}

export function beamSection(model: ModelParts, element: number): BeamSection {
  return model.sections[model.elements.section[element]] as BeamSection;
}

/** Of a beam or truss, active or not. */
export function weightPerLength(model: ModelParts, element: number): number {
  return beamSection(model, element).properties.A * model.materials[model.elements.material[element]].gamma;
}

/** Of one of the shells' triangles, active or not. */
export function triangleWeight({ nodes, faces, elements, materials }: ModelParts, triangle: number): number {
  const face = faces.triangleFace[triangle];
  const { triangles } = faces;
  const area = triangleArea(nodes, triangles[3 * triangle], triangles[3 * triangle + 1], triangles[3 * triangle + 2]);
  return area * faces.thickness[face] * materials[elements.material[faces.element[face]]].gamma;
}

/** Adds what follows from a model's parts. Whoever changes a model goes through here. */
export function completeModel(parts: ModelParts): Model {
  const draft = inOneShape({ ...parts, offsets: new Map(), weight: 0, mass: 0, cog: ORIGIN });
  const offsets = findOffsets(draft);
  const { weight, centre } = weigh(draft, offsets);
  const units = FROM_INTERNAL[parts.units];
  const mass = ((1000 * weight) / parts.g) * units.mass;
  return withParts(draft, { offsets, weight, mass, cog: scaled(centre, units.length) });
}

/** The offset that an element and its section ask for, in global axes. */
export function givenOffset(model: ModelParts, element: number): Vec3 | undefined {
  const own = model.elements.eccentricity.get(element);
  const local = add(own?.local ?? ORIGIN, beamSection(model, element).eccentricity);
  if (norm(local) === 0 && norm(own?.global ?? ORIGIN) === 0) return undefined;
  const frame = globalFrame();
  lineAxes(model, element, frame);
  return add(toGlobal(frame, local), own?.global ?? ORIGIN);
}

export function hasEccentricities({ elements, sections }: ModelParts): boolean {
  return (
    elements.eccentricity.size > 0 ||
    sections.some((section) => section.kind === "beam" && norm(section.eccentricity) > 0)
  );
}

/** An offset needs a node that turns, so a truss keeps its own only between nodes of beams, shells or rigid links. */
function findOffsets(model: ModelParts): Map<number, Vec3> {
  const offsets = new Map<number, Vec3>();
  if (!hasEccentricities(model)) return offsets;
  const { count, type, ends } = model.elements;
  const turns = new Uint8Array(nodeCount(model));
  for (let e = 0; e < count; e++) if (type[e] === BEAM) turns[ends[2 * e]] = turns[ends[2 * e + 1]] = 1;
  for (const node of model.faces.triangles) turns[node] = 1;
  for (const link of model.links) if (!link.normal) for (const node of link.nodes) turns[node] = 1;
  for (let e = 0; e < count; e++) {
    const offset = isMember(model, e) && turns[ends[2 * e]] && turns[ends[2 * e + 1]] && givenOffset(model, e);
    if (offset) offsets.set(e, offset);
  }
  return offsets;
}

function weigh(model: ModelParts, offsets: ReadonlyMap<number, Vec3>): { weight: number; centre: Vec3 } {
  // The first moments about the origin, then the weight.
  const sums = new Float64Array(4);
  weighMembers(model, sums);
  weighShells(model, sums);
  for (const [e, offset] of offsets) accumulate(sums, 0, offset, memberWeight(model, e));
  const [x, y, z, weight] = sums;
  return { weight, centre: weight > 0 ? [x / weight, y / weight, z / weight] : ORIGIN };
}

function memberWeight(model: ModelParts, e: number): number {
  return model.elements.active[e] * weightPerLength(model, e) * lengthOf(model, e);
}

function weighMembers(model: ModelParts, sums: Float64Array): void {
  const { nodes } = model;
  const { count, ends } = model.elements;
  for (let e = 0; e < count; e++) {
    if (!isMember(model, e)) continue;
    const weight = memberWeight(model, e);
    const a = 3 * ends[2 * e];
    const b = 3 * ends[2 * e + 1];
    for (let k = 0; k < 3; k++) sums[k] += (weight * (nodes[a + k] + nodes[b + k])) / 2;
    sums[3] += weight;
  }
}

function weighShells(model: ModelParts, sums: Float64Array): void {
  const { nodes } = model;
  const { active, triangles, triangleFace } = model.faces;
  for (let triangle = 0; triangle < triangleFace.length; triangle++) {
    const weight = active[triangleFace[triangle]] * triangleWeight(model, triangle);
    const a = 3 * triangles[3 * triangle];
    const b = 3 * triangles[3 * triangle + 1];
    const c = 3 * triangles[3 * triangle + 2];
    for (let k = 0; k < 3; k++) sums[k] += (weight * (nodes[a + k] + nodes[b + k] + nodes[c + k])) / 3;
    sums[3] += weight;
  }
}

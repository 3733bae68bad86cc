import { describeSection } from "../../catalog/build-section.js";
import type { Material } from "../../catalog/material.js";
import type { BeamSection } from "../../catalog/section.js";
import { oncePerKey } from "../../core/once.js";
import { axis, toLocal } from "../../geometry/frame.js";
import { ORIGIN, type Vec3 } from "../../geometry/vector.js";
import { faceAxes, NO_LENGTH } from "../../model/axes.js";
import { describeElement } from "../../model/describe-element.js";
import { DOFS } from "../../model/fields.js";
import { planeOf, pointList } from "../../model/loads/describe.js";
import { elementNodes, type Model, type NodeSupport, TRUSS } from "../../model/model.js";
import { requireModel } from "../../model/options.js";
import { type Exported, Losses } from "../exchange/losses.js";
import {
  activeFaces,
  activeMembers,
  cornersOf,
  faceName,
  isFlat,
  leaveOutExtras,
  type Member,
  materialOf,
  memberName,
  nodeName,
  springsOf,
} from "../exchange/parts.js";
import { holdersOf, restraintOf } from "../exchange/restraints.js";
import { Book, type Entry, Ratio } from "./book.js";
import { APPLICATION, AXES, DOF_COLUMNS, type Grid, stiffnessColumn, tidy } from "./cells.js";
import { addMaterial, addSection } from "./write-catalog.js";
import { addLoads, ONLY_KINGPOST, supportName } from "./write-loads.js";
import { writeXlsx } from "./xlsx-write.js";

const RIGID = Array<number>(6).fill(Number.POSITIVE_INFINITY);
const BEHAVIOURS = { tension: "Tension only", compression: "Compression only" };

const coordinates = (values: readonly (number | Ratio)[]): Entry =>
  Object.fromEntries(AXES.map((name, i) => [`Coordinate ${name} [m]`, values[i]]));
const direction = (vector: Vec3): Entry => coordinates(vector.map((value) => new Ratio(tidy(value))));
const nodeList = (nodes: readonly number[]): string => nodes.map(nodeName).join(";");

/** @param sense Which directions only push, or only pull. */
function dofCells(stiffness: readonly number[], sense: readonly number[] = []): Entry {
  const kinds = stiffness.map((value, dof) => {
    const isRigid = !Number.isFinite(value);
    if (value === 0) return "Free";
    if (dof >= 3 || !sense[dof]) return isRigid ? "Rigid" : "Flexible";
    const only = BEHAVIOURS[sense[dof] > 0 ? "compression" : "tension"];
    return isRigid ? only : `Flexible ${only.toLowerCase()}`;
  });
  return Object.fromEntries([
    ...kinds.map((kind, dof) => [DOF_COLUMNS[dof], kind]),
    ...stiffness.map((value, dof) => [stiffnessColumn(dof), value > 0 && Number.isFinite(value) ? value : undefined]),
  ]);
}

function addMember(book: Book, losses: Losses, model: Model, { element, frame }: Member, section: string): void {
  const { id, type, only, joints, buckling } = model.elements;
  const Name = memberName(element);
  const [x, y, z] = toLocal(frame, model.offsets.get(element) ?? ORIGIN);
  const shift = Math.abs(x) > NO_LENGTH ? x : undefined;
  if (shift) losses.leaveOut("lengthwise offset", Name, ONLY_KINGPOST);
  const sense = only.get(element);
  const entry = {
    Name,
    Type: "General",
    "Cross section": section,
    Nodes: nodeList(elementNodes(model, element)),
    Segments: "Line",
    "Geometrical shape": "Line",
    LCS: "Z by vector",
    "LCS Rotation [deg]": 0,
    ...direction(axis(frame, 2)),
    "System line": "Centre",
    "Analysis Y Eccentricity of Beg Node [mm]": y,
    "Analysis Y Eccentricity of End Node [mm]": y,
    "Analysis Z Eccentricity of Beg Node [mm]": z,
    "Analysis Z Eccentricity of End Node [mm]": z,
    Layer: id[element],
    "Behaviour in analysis": sense ? BEHAVIOURS[sense] : type[element] === TRUSS ? "Axial force only" : "Standard",
  };
  book.add(
    "StructuralCurveMember",
    entry,
    shift || buckling.has(element) ? { shift, buckling: buckling.get(element) } : undefined,
  );
  for (const [end, Position] of ["Begin", "End"].entries()) {
    const joint = [...(joints.get(element)?.subarray(6 * end, 6 * end + 6) ?? [])];
    const sheet = "RelConnectsStructuralMember";
    if (joint.some(Number.isFinite))
      book.add(sheet, { Name: book.next(sheet, "H"), Member: Name, Position, ...dofCells(joint) });
  }
}

function addFace(book: Book, model: Model, face: number, material: string): void {
  const corners = cornersOf(model, face);
  const flat = isFlat(model, face);
  book.add("StructuralSurfaceMember", {
    Name: faceName(model, face),
    Type: flat ? "Plate" : "Shell",
    Material: material,
    "Thickness type": "Constant",
    "Thickness [mm]": model.faces.thickness[face],
    "System plane at": "Centre",
    Nodes: nodeList(corners),
    Edges: corners.map(() => "Line").join(";"),
    Layer: model.elements.id[model.faces.element[face]],
    "LCS Type": "X by vector",
    ...direction(axis(faceAxes(model, face), 0)),
    "LCS Rotation [deg]": 0,
    "Analysis Z Eccentricity [mm]": 0,
    Shape: flat ? "Flat" : "Curved",
    "Behavior in analysis": "Isotropic",
  });
}

function addSupports(book: Book, losses: Losses, model: Model): void {
  const given = new Set(model.supports);
  const described = ({ node, frame, fixed, liftOff, springs }: NodeSupport): object => {
    const [fix, lifting] = [fixed, liftOff].map((mask) => DOFS.filter((_, dof) => mask & (1 << dof)));
    const sprung = springs && Object.fromEntries(DOFS.map((name, dof) => [name, springs[dof] || undefined]));
    return { at: node, fix, liftOff: liftOff ? lifting : undefined, springs: sprung, plane: planeOf(frame) };
  };
  for (const [node, holders] of holdersOf(model)) {
    const { stiffness, sense, isExact } = restraintOf(holders);
    const Name = supportName(node);
    if (!isExact)
      losses.approximate(
        "support",
        Name,
        "SAF has supports in global axes only, so other programs get the nearest of those, and other results.",
      );
    if (sense.slice(3).some(Boolean))
      losses.approximate("support", Name, "In SAF no rotation lifts off, so other programs hold it both ways.");
    const entry = {
      Name,
      Type: "Custom",
      "Boundary condition": "In node",
      Node: nodeName(node),
      ...dofCells(stiffness, sense),
    };
    const isPlain = holders.every((holder) => given.has(holder) && !holder.frame && !holder.liftOff);
    book.add(
      "StructuralPointSupport",
      entry,
      isPlain ? undefined : holders.filter((holder) => given.has(holder)).map(described),
    );
  }
}

function addLinks(book: Book, { links }: Model): void {
  const sheet = "RelConnectsRigidLink";
  for (const { nodes, normal } of links) {
    if (normal) book.keep("link", { type: "diaphragm", nodes, normal });
    for (const node of normal ? [] : nodes.slice(1))
      book.add(sheet, {
        Name: book.next(sheet, "RL"),
        Nodes: nodeList([nodes[0], node]),
        "Hinge position": "None",
        ...dofCells(RIGID),
      });
  }
}

function keepExtras(book: Book, model: Model): void {
  const { g, tolerance, elements, sections } = model;
  book.keep("model", { g, tolerance });
  for (const place of springsOf(model))
    book.keep("spring", {
      place,
      element: describeElement(model, place),
      section: describeSection(sections[elements.section[place]]),
    });
  for (const { node, ...values } of model.masses) book.keep("mass", { at: node, ...values });
  for (const [name, members] of model.sets) book.keep("set", { name, on: [...members] });
}

function modelSheet({ title, units }: Model): Grid {
  return Object.entries({
    Name: title,
    "Source application": APPLICATION,
    "SAF Version": "2.2.0",
    "Global coordinate system": "Z vertical",
    "LCS of cross-section": "ZYX",
    "System of units": units === "SI" ? "Metric" : "Imperial",
    "National code": "EC-Standard-EN",
  });
}

export function writeSaf(model: Model): Exported<Uint8Array> {
  const [book, losses] = [new Book(requireModel(model).units), new Losses()];
  const materialName = oncePerKey((material: Material) => addMaterial(book, material, model.g));
  const sectionName = oncePerKey((section: BeamSection) =>
    oncePerKey((material: Material) => addSection(book, section, materialName(material), losses)),
  );
  for (const [node, point] of pointList(model.nodes).entries())
    book.add("StructuralPointConnection", { Name: nodeName(node), ...coordinates(point) });
  for (const member of activeMembers(model, losses))
    addMember(book, losses, model, member, sectionName(member.section)(member.material));
  for (const face of activeFaces(model, losses))
    addFace(book, model, face, materialName(materialOf(model, model.faces.element[face])));
  addSupports(book, losses, model);
  addLinks(book, model);
  addLoads(book, losses, model);
  keepExtras(book, model);
  leaveOutExtras(model, losses, ONLY_KINGPOST);
  return { content: writeXlsx(new Map([["Model", modelSheet(model)], ...book.grids()])), warnings: losses.warnings() };
}

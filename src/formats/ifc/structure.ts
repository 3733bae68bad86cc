// The nodes, members and faces of an IFC analysis model, and how they are joined.

import type { Material } from "../../catalog/material.js";
import type { BeamSection } from "../../catalog/section.js";
import { oncePerKey } from "../../core/once.js";
import { areaVector } from "../../geometry/faces.js";
import { axis, frameAbout } from "../../geometry/frame.js";
import { add, ORIGIN, pointAt, unit } from "../../geometry/vector.js";
import { pointList } from "../../model/loads/describe.js";
import { elementNodes, type Model, TRUSS } from "../../model/model.js";
import type { Losses } from "../exchange/losses.js";
import {
  activeFaces,
  activeMembers,
  cornersOf,
  faceName,
  isFlat,
  type Member,
  materialOf,
  memberName,
  nodeName,
} from "../exchange/parts.js";
import { holdersOf, restraintOf } from "../exchange/restraints.js";
import { choice, DERIVED, type Token, typed, whole } from "../exchange/step-text.js";
import { addMaterial, addProfile } from "./catalog.js";
import { type IfcFile, NEWTONS, unset } from "./file.js";

/** The cardinal point of a profile that lies on a member's line. */
const CENTROID = 10;

export class Structure {
  readonly nodes: readonly Token[];
  readonly members = new Map<number, Token>();
  /** A warped quad has two. */
  readonly faces = new Map<number, Token[]>();
  private readonly vertices: readonly Token[];
  private readonly users = new Map<Token, Token[]>();
  private readonly material = oncePerKey((material: Material) => addMaterial(this.file, material, this.model.g));
  private readonly profile = oncePerKey((section: BeamSection) => addProfile(this.file, section));
  private readonly usage = oncePerKey((section: BeamSection) =>
    oncePerKey((material: Material) => {
      const { file } = this;
      const pair = file.add(
        "MATERIALPROFILE",
        ...unset(2),
        this.material(material),
        this.profile(section),
        ...unset(2),
      );
      const set = file.add("MATERIALPROFILESET", section.name, undefined, [pair], undefined);
      return file.add("MATERIALPROFILESETUSAGE", set, whole(CENTROID), undefined);
    }),
  );

  constructor(
    private readonly file: IfcFile,
    private readonly model: Model,
    losses: Losses,
  ) {
    this.vertices = pointList(model.nodes).map((point) => file.vertex(point));
    this.nodes = this.addNodes(losses);
    for (const member of activeMembers(model, losses)) this.addMember(member);
    for (const face of activeFaces(model, losses)) this.addFace(face);
    for (const [material, items] of this.users) file.rooted("RELASSOCIATESMATERIAL", undefined, items, material);
  }

  get items(): Token[] {
    return [...this.nodes, ...this.members.values(), ...[...this.faces.values()].flat()];
  }

  private condition(stiffness: readonly number[]): Token {
    const values = stiffness.map((value, dof) =>
      value > 0 && Number.isFinite(value)
        ? typed(dof < 3 ? "IFCLINEARSTIFFNESSMEASURE" : "IFCROTATIONALSTIFFNESSMEASURE", value * NEWTONS)
        : typed("IFCBOOLEAN", value > 0),
    );
    return this.file.add("BOUNDARYNODECONDITION", undefined, ...values);
  }

  private addNodes(losses: Losses): Token[] {
    const { file } = this;
    const holders = holdersOf(this.model);
    return this.vertices.map((vertex, node) => {
      const own = holders.get(node);
      const frame = own?.find((holder) => holder.frame && !restraintOf([holder]).isExact)?.frame ?? own?.[0].frame;
      const restraint = own && restraintOf(own, frame);
      if (restraint?.isExact === false)
        losses.approximate(
          "support",
          nodeName(node),
          "A node has one set of axes in IFC, so its supports are turned onto those of one.",
        );
      if (restraint?.sense.some(Boolean))
        losses.approximate("support", nodeName(node), "IFC has no support that lifts off, so it holds both ways.");
      const support = [restraint && this.condition(restraint.stiffness), frame && file.axes(ORIGIN, frame)];
      return file.rooted(
        "STRUCTURALPOINTCONNECTION",
        nodeName(node),
        undefined,
        file.place,
        file.shape("Vertex", vertex),
        ...support,
      );
    });
  }

  private associate(item: Token, material: Token): void {
    const known = this.users.get(material);
    if (known) known.push(item);
    else this.users.set(material, [item]);
  }

  /** The edge is the centroid line. An offset is given by its two vertices, which leaves no doubt of its sign. */
  private addMember({ element, frame, section, material }: Member): void {
    const { file, model } = this;
    const { id, type, only, joints } = model.elements;
    const [ends, offset] = [elementNodes(model, element), model.offsets.get(element)];
    const own = ends.map((node) =>
      offset ? file.vertex(add(pointAt(model.nodes, node), offset)) : this.vertices[node],
    );
    const kind = only.get(element)?.toUpperCase() ?? (type[element] === TRUSS ? "PIN_JOINED" : "RIGID_JOINED");
    const shape = file.shape("Edge", file.add("EDGE", ...own));
    const values = [
      id[element] || undefined,
      file.place,
      shape,
      choice(`${kind}_MEMBER`),
      file.add("DIRECTION", axis(frame, 2)),
    ];
    const member = file.rooted("STRUCTURALCURVEMEMBER", memberName(element), ...values);
    for (const [end, node] of ends.entries()) {
      const joint = [...(joints.get(element)?.subarray(6 * end, 6 * end + 6) ?? [])];
      const connection = [
        member,
        this.nodes[node],
        joint.some(Number.isFinite) ? this.condition(joint) : undefined,
        ...unset(3),
      ];
      const gap = offset && file.add("CONNECTIONPOINTECCENTRICITY", own[end], this.vertices[node], ...unset(3));
      if (gap) file.rooted("RELCONNECTSWITHECCENTRICITY", undefined, ...connection, gap);
      else file.rooted("RELCONNECTSSTRUCTURALMEMBER", undefined, ...connection);
    }
    this.members.set(element, member);
    this.associate(member, this.usage(section)(material));
  }

  private addFace(face: number): void {
    const { model } = this;
    const { triangles, firstTriangle } = model.faces;
    const half = (i: number): number[] => [
      ...triangles.subarray(3 * (firstTriangle[face] + i), 3 * (firstTriangle[face] + i + 1)),
    ];
    const name = faceName(model, face);
    const parts = isFlat(model, face)
      ? [this.addPlane(name, face, cornersOf(model, face))]
      : ["a", "b"].map((letter, i) => this.addPlane(name + letter, face, half(i)));
    this.faces.set(face, parts);
  }

  private addPlane(name: string, face: number, corners: readonly number[]): Token {
    const { file, model, vertices } = this;
    const element = model.faces.element[face];
    const edges = corners.map((node, i) => {
      const edge = file.add("EDGE", vertices[node], vertices[corners[(i + 1) % corners.length]]);
      return file.add("ORIENTEDEDGE", DERIVED, DERIVED, edge, true);
    });
    const [a, b, c, d = c] = corners;
    const axes = file.axes(pointAt(model.nodes, a), frameAbout(unit(areaVector(model.nodes, a, b, c, d))));
    const bound = file.add("FACEOUTERBOUND", file.add("EDGELOOP", edges), true);
    const shape = file.shape("Face", file.add("FACESURFACE", [bound], file.add("PLANE", axes), true));
    const values = [
      model.elements.id[element] || undefined,
      file.place,
      shape,
      choice("SHELL"),
      model.faces.thickness[face],
    ];
    const surface = file.rooted("STRUCTURALSURFACEMEMBER", name, ...values);
    for (const node of corners)
      file.rooted("RELCONNECTSSTRUCTURALMEMBER", undefined, surface, this.nodes[node], ...unset(4));
    this.associate(surface, this.material(materialOf(model, element)));
    return surface;
  }
}

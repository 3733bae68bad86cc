// The DStV product interface for steelwork (PSS_2000_04), as far as its entities are known. It counts in mm and N.

import type { Material } from "../../catalog/material.js";
import type { BeamSection } from "../../catalog/section.js";
import { heightOf, type Shape, widthOf } from "../../catalog/shape.js";
import { oncePerKey } from "../../core/once.js";
import { axis } from "../../geometry/frame.js";
import { add, norm, ORIGIN, pointAt, scaled, type Vec3, X, Z } from "../../geometry/vector.js";
import { pointList } from "../../model/loads/describe.js";
import { EVERY_CASE, elementNodes, type Model, SHELL, TRUSS } from "../../model/model.js";
import { requireModel } from "../../model/options.js";
import { gravityIn } from "../exchange/actions.js";
import { type Exported, Losses } from "../exchange/losses.js";
import { activeMembers, leaveOutExtras, memberName, nodeName } from "../exchange/parts.js";
import { choice, Records, type Token, whole } from "../exchange/step-text.js";

const [MM, MPA, N_PER_MM3] = [1e3, 1e-3, 1e-6];
/** The attributes of a section after its height and width, whose meaning is not known. */
const UNKNOWN_OF_SECTION = Array<undefined>(43).fill(undefined);
const USE_SAF = "Kingpost cannot write this to DStV. Export to SAF (.xlsx), which holds more of the model.";

/** The codes of the DStV's format for machine tools, which this one follows. SO is any other shape. */
function codeOf(shape: Shape): string {
  if (shape.shape === "circle") return 2 * shape.thickness < shape.diameter ? "RO" : "RU";
  if (shape.shape === "T") return "T";
  if (shape.shape === "generic" || shape.width !== shape.lowerWidth) return "SO";
  return { I: "I", box: "M", trapezoid: "B" }[shape.shape];
}

function reportLosses(model: Model, losses: Losses): void {
  const { elements } = model;
  for (const [e, type] of elements.type.entries()) {
    if (type === SHELL) losses.leaveOut("shell", `elements[${e}]`, USE_SAF);
    if (type === TRUSS && elements.active[e])
      losses.approximate("truss", memberName(e), `A truss is written as a beam without hinges. ${USE_SAF}`);
  }
  for (const i of model.supports.keys()) losses.leaveOut("support", `supports[${i}]`, USE_SAF);
  for (const e of elements.joints.keys()) losses.leaveOut("joint", memberName(e), USE_SAF);
  for (const e of model.offsets.keys()) losses.leaveOut("eccentric offset", memberName(e), USE_SAF);
  for (const [i, { type }] of model.loads.entries())
    if (type !== "gravity") losses.leaveOut("load", `loads[${i}]`, USE_SAF);
  for (const { name, isCombination } of model.cases) if (isCombination) losses.leaveOut("combination", name, USE_SAF);
  leaveOutExtras(model, losses, "Kingpost cannot write this to DStV.");
}

/** A model's nodes, members, materials, sections and load cases as DStV text, and warnings of all else. */
export function writeDstv(model: Model): Exported<string> {
  const name = requireModel(model).title ?? "Model";
  const [records, losses] = [new Records(), new Losses()];
  const { date } = records;
  const counts = new Map<string, number>();
  const next = (kind: string): Token => {
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return whole(counts.get(kind) as number);
  };
  const vertex = (point: Vec3): Token => records.add("VERTEX", undefined, ...scaled(point, MM), undefined);
  const materialRecord = oncePerKey(({ name, E, G, gamma, alphaT, fy }: Material) => {
    const values = [E * MPA, G * MPA, gamma * N_PER_MM3, alphaT, fy && fy * MPA];
    return records.add("MATERIAL", next("material"), name, ...values, undefined, undefined, undefined);
  });
  const sectionRecord = oncePerKey(({ name, family, shape }: BeamSection) => {
    const code = codeOf(shape);
    if (code !== "B" && code !== "RU")
      losses.approximate(
        "section",
        name,
        "Only name, height and width are written. Check what the other program finds by that name.",
      );
    const sizes = shape.shape === "generic" ? [undefined, undefined] : [heightOf(shape) * MM, widthOf(shape) * MM];
    return records.add(
      "CROSS_SECTION",
      next("section"),
      choice(code),
      undefined,
      name,
      family,
      ...sizes,
      ...UNKNOWN_OF_SECTION,
    );
  });

  const structure = records.add("SUBSTRUCTURE", whole(1), choice("THREE_DIM"), name, ...[ORIGIN, X, Z].map(vertex));
  const nodes = pointList(model.nodes).map((point, node) =>
    records.add("NODE", nodeName(node), next("node"), date, structure, vertex(point)),
  );
  for (const { element, frame, section, material } of activeMembers(model, losses)) {
    const ends = elementNodes(model, element);
    const above = vertex(add(pointAt(model.nodes, ends[0]), axis(frame, 2)));
    const parts = [sectionRecord(section), sectionRecord(section), materialRecord(material)];
    const head = [memberName(element), next("element"), date, choice("BEAM")];
    records.add(
      "ELEMENT",
      ...head,
      ends.map((node) => nodes[node]),
      above,
      undefined,
      undefined,
      ...parts,
    );
  }
  for (const [i, { nodes: linked, normal }] of model.links.entries()) {
    for (const [k, node] of normal ? [] : linked.slice(1).entries()) {
      const head = [`R${i + 1}.${k + 1}`, next("element"), date, choice("RIGID")];
      records.add("ELEMENT", ...head, [nodes[linked[0]], nodes[node]], ...Array<undefined>(6).fill(undefined));
    }
  }
  for (const [i, { name }] of model.cases.filter(({ isCombination }) => !isCombination).entries()) {
    const gravity = gravityIn(model, [name, EVERY_CASE]);
    const type = choice(norm(gravity) > 0 ? "PERMANENT" : "VARIABLE");
    records.add("ACTION", `LC${i + 1}`, next("case"), date, type, ...gravity, undefined, name);
  }
  reportLosses(model, losses);
  const content = records.file({ name, description: name, level: "2(IN)/2(OUT)", schema: "PSS_2000_04" });
  return { content, warnings: losses.warnings() };
}

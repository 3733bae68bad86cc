// The ready component: geometry, supports and loads in, results out.
import { at, KingpostError } from "../../core/errors.js";
import { finish } from "../../core/task.js";
import { assemble } from "../../model/assemble.js";
import { support } from "../../model/builders/attachments.js";
import { nodeCount } from "../../model/model.js";
import type { ModelDocument } from "../../pipeline/document.js";
import { runDocument } from "../../pipeline/run.js";
import { component, itemInlet, optionalInlet, treeInlet, type ValuesOf } from "./component.js";
import { Draft } from "./draft.js";
import { BOOLEAN, NUMBER, POINT, TEXT, VECTOR } from "./kinds.js";
import { RESULT_OUTLETS } from "./outlets.js";
import { type Shown, shownOf, VIEW_INLETS } from "./shown.js";
import { addStructure, GEOMETRY_INLETS, PROPERTY_INLETS, type Structure } from "./structure.js";
import { itemsOf, matched } from "./trees.js";

const INLETS = {
  ...GEOMETRY_INLETS,
  Supports: treeInlet(POINT, "The nodes that are held."),
  Fixity: treeInlet(
    TEXT,
    "For each support: fixed, pinned, roller, or directions such as tx ty tz rx. Fixed if left out.",
  ),
  Gravity: itemInlet(BOOLEAN, false, "Whether the structure carries its own weight."),
  Load: itemInlet(
    NUMBER,
    0,
    "A downward force, in kN or kip, on each of LoadPoints, or else on each node without a support.",
  ),
  LoadPoints: treeInlet(POINT, "The nodes that take Load, Forces and Moments."),
  Forces: treeInlet(VECTOR, "For each load point, in kN or kip."),
  Moments: treeInlet(VECTOR, "For each load point, in kNm or kip·ft."),
  ...PROPERTY_INLETS,
  Optimize: itemInlet(BOOLEAN, false, "Whether each line gets the lightest sufficient section of its family."),
  Units: optionalInlet(TEXT, "Of forces and masses: SI (kN, m, kg) or imperial (kip, ft, lb). SI if left out."),
  Document: treeInlet(
    TEXT,
    "A model document in JSON, to which the other inputs add: joints, cases, steps or a whole model.",
  ),
  ...VIEW_INLETS,
};

type Values = ValuesOf<typeof INLETS>;
type Fixity = Parameters<typeof support>[1];

/** @returns Warnings. */
function addSupports(draft: Draft, { Supports, Fixity }: Values): string[] {
  const fixities = matched(Supports, Fixity, "support");
  for (const point of itemsOf(Supports)) {
    const { value, label } = fixities.get(point) ?? { value: "fixed", label: "Fixity" };
    const words = value
      .toLowerCase()
      .split(/[\s,;]+/)
      .filter(Boolean);
    const { fix } = at(label, () => support(0, (words.length > 0 ? words : value) as Fixity));
    draft.add("supports", { at: draft.position(point.value), fix }, point.label);
  }
  if (draft.count("supports") > 0 || draft.document.loads?.some(({ type }) => type === "displacement")) return [];
  draft.add("supports", support(0, "fixed"), "Supports");
  return ["Supports: there are none, so the first node was fixed. Connect the points that are held."];
}

function freeNodes(document: ModelDocument): number[] {
  const model = assemble(document);
  const held = new Set(model.supports.map(({ node }) => node));
  return Array.from({ length: nodeCount(model) }, (_, node) => node).filter((node) => !held.has(node));
}

/** @returns Warnings. */
function addLoads(draft: Draft, { Gravity, Load, LoadPoints, Forces, Moments }: Values): string[] {
  if (Gravity) draft.add("loads", { type: "gravity" }, "Gravity");
  const points = itemsOf(LoadPoints);
  const [forces, moments] = [Forces, Moments].map((tree) => matched(LoadPoints, tree, "load point"));
  const down = [0, 0, -Load];
  for (const point of points) {
    const [force, moment] = [forces.get(point)?.value, moments.get(point)?.value];
    const common = { type: "point", at: draft.position(point.value) };
    if (force || moment) draft.add("loads", { ...common, force, moment }, point.label);
    if (Load !== 0) draft.add("loads", { ...common, force: down }, point.label);
  }
  if (points.length > 0 && Load === 0 && forces.size + moments.size === 0) {
    return ["LoadPoints: nothing acts on them. Give Load, Forces or Moments."];
  }
  if (points.length === 0 && Load !== 0) {
    const nodes = freeNodes(draft.document);
    if (nodes.length === 0)
      return ["Load: every node has a support, so it acts on none. Use LineLoads, or divide the lines."];
    for (const node of nodes) draft.add("loads", { type: "point", at: node, force: down }, "Load");
  }
  return draft.count("loads") > 0 ? [] : ["There is no load. Switch Gravity on, or connect one."];
}

function withSizing(document: ModelDocument, { chains }: Structure): ModelDocument {
  const sizing = { run: "optimizeSections", order: "weight", ...(chains.length > 0 && { groups: chains }) } as const;
  // The sections come first, so that the document's own steps tell of the sized structure.
  return { ...document, steps: [sizing, ...(document.steps ?? [])] };
}

function analyzed(values: Values): Shown {
  // A panel hands on its text line by line.
  const draft = new Draft(
    itemsOf(values.Document)
      .map(({ value }) => value)
      .join("\n"),
    values.Units,
  );
  try {
    const structure = addStructure(draft, values);
    const doubts = [...structure.warnings, ...addSupports(draft, values), ...addLoads(draft, values)];
    const document = values.Optimize ? withSizing(draft.document, structure) : draft.document;
    const shown = shownOf(finish(runDocument(document, { summary: true })), values, structure);
    return { ...shown, warnings: [...doubts, ...shown.warnings.map((message) => draft.reworded(message))] };
  } catch (error) {
    if (!(error instanceof KingpostError)) throw error;
    throw new KingpostError(error.code, draft.reworded(error.message), undefined, error);
  }
}

export const analyzeComponent = component({
  help: "Analyses, checks and sizes a structure of beams, trusses and shells with Kingpost.",
  inlets: INLETS,
  outlets: RESULT_OUTLETS,
  run: analyzed,
});

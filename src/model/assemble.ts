import { KingpostError } from "../core/errors.js";
import { object, record } from "../schema/containers.js";
import { text } from "../schema/scalars.js";
import { type Schema, unexpected } from "../schema/schema.js";
import { STANDARD_GRAVITY, TO_INTERNAL } from "../units/quantities.js";
import { placeLinks, placeMasses, placeSupports } from "./attachments.js";
import { listCases } from "./cases.js";
import { completeModel, givenOffset, hasEccentricities } from "./complete.js";
import { checkDocument, type ModelInput } from "./document.js";
import { warnOfDuplicates } from "./duplicates.js";
import { copyOf } from "./fields.js";
import { assignJoints } from "./joints.js";
import { placeLoads } from "./loads/table.js";
import { type Model, TRUSS } from "./model.js";
import { modifiedElements } from "./modify.js";
import { NodeSets } from "./node-sets.js";
import { DEFAULT_TOLERANCE, NodeTable } from "./nodes.js";
import { joinedAt, meshOutlines } from "./outlines.js";
import { assignMaterials, assignSections } from "./properties.js";
import { readElements } from "./read-elements.js";
import { resizeSections } from "./resize.js";
import { Selection } from "./select.js";
import { optionsOfSets, resolveSets } from "./sets.js";
import { withParts } from "./shape.js";
import { Site, Warnings } from "./site.js";
import { readTables } from "./tables.js";

/** Structural engineers round g to 10 in SI; pounds only convert with the standard value. */
export const DEFAULT_GRAVITY = { SI: 10, imperial: STANDARD_GRAVITY } as const;

export interface AssembleOptions {
  /** Where the document's table files lie; the working directory if left out. */
  readonly directory?: string;
  /** The contents of table files by name, for where there is no file system. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
}

const content: Schema<string | Uint8Array> = {
  expects: "a file's text or bytes",
  read(value) {
    if (typeof value === "string" || value instanceof Uint8Array) return value;
    throw unexpected(value, "the file's text, or its bytes as a Uint8Array");
  },
  json: text.json,
};

const assembleFields = { directory: text, files: record(content) };
const assembleOptions = object({}, assembleFields);

/** Checks a document, joins its elements at their nodes, and puts sections, supports and loads in place. */
export function assemble(input: ModelInput, options: AssembleOptions = {}): Model {
  assembleOptions.read(options, TO_INTERNAL.SI);
  const document = checkDocument(input);
  const { units = "SI", tolerance = DEFAULT_TOLERANCE, g = DEFAULT_GRAVITY[units], title } = document;
  if (!document.elements?.length) {
    throw new KingpostError(
      "invalid",
      "the model is empty. Add at least one beam, truss, spring or shell.",
      "elements",
    );
  }

  const warnings = new Warnings();
  const nodeTable = new NodeTable(document.points ?? [], tolerance, units);
  const { elements, contacts } = meshOutlines(modifiedElements(document, warnings), document);
  const { sizes, ...mesh } = readElements(elements, nodeTable);
  const sets = resolveSets(mesh.elements, document.sets ?? {}, (name, reason) =>
    warnings.add("selector", reason, `sets.${name}`),
  );
  const nodeSets = document.nodeSets && new NodeSets(document.nodeSets, nodeTable, warnings.add.bind(warnings));
  const site = new Site(mesh, nodeTable, new Selection(mesh.elements, sets), warnings, nodeSets);
  const loads = placeLoads(document.loads, site);
  const tables = readTables(document.tables, options);
  const sections = assignSections(document, site, tables.sections);
  resizeSections(sizes, sections, mesh, warnings);
  const model = completeModel({
    ...mesh,
    units,
    title,
    g,
    tolerance,
    sets,
    setOptions: optionsOfSets(document.sets ?? {}),
    nodeSets: nodeSets?.found,
    tables,
    sections,
    materials: assignMaterials(document, site, tables.materials, warnings),
    elements: { ...mesh.elements, joints: assignJoints(document, site) },
    supports: placeSupports(document, site),
    links: placeLinks(document, site),
    masses: placeMasses(document, site),
    loads,
    cases: listCases(loads, document.combinations),
    combinations: document.combinations && copyOf(document.combinations),
    warnings: [],
  });
  warnOfDuplicates(model, warnings);
  warnOfIdleOffsets(model, warnings);
  return withParts(joinedAt(contacts, model, nodeTable), { warnings: warnings.list() });
}

function warnOfIdleOffsets(model: Model, warnings: Warnings): void {
  if (!hasEccentricities(model)) return;
  for (let e = 0; e < model.elements.count; e++) {
    if (model.elements.type[e] !== TRUSS || model.offsets.has(e) || !givenOffset(model, e)) continue;
    const reason =
      "the truss ends at a node without rotations, so its eccentricity has no effect. Use a beam, or move the nodes.";
    warnings.add("unused", reason, `elements[${e}]`);
  }
}

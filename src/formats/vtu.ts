// VTK's unstructured grid in XML, which ParaView and meshio read.

import type { Analysis, Response } from "../analysis/response.js";
import { cornersAt } from "../geometry/faces.js";
import { type Model, nodeCount, SHELL } from "../model/model.js";
import { evenlySpaced, unitsOf } from "../results/members.js";
import { principalForces } from "../results/shells.js";
import { object } from "../schema/containers.js";
import type { Input } from "../schema/schema.js";
import { FROM_INTERNAL, TO_INTERNAL } from "../units/quantities.js";
import { SECTION_FORCES } from "../view/options.js";
import { casesField, holdsModes, responsesOf } from "./cases.js";

export const vtuFields = casesField;
const vtuOptions = object({}, vtuFields);
export type VtuOptions = Input<typeof vtuOptions>;

const [VTK_LINE, VTK_TRIANGLE, VTK_QUAD] = [3, 5, 9];
const PLACES = evenlySpaced(21);
/** A multiple of three, so that the pieces of one array need no padding between them. */
const BYTES_AT_ONCE = 3 * 8192;

type Numbers = Float64Array | Int32Array | Uint8Array;

/** XML has no way to write most control characters, so they are spelled out. */
function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .replace(/[&<>"']/g, (one) => `&#${one.charCodeAt(0)};`);
}

/** Base 64 of the count of bytes and then the bytes. */
function* dataArray(name: string, values: Numbers, components = 1): Generator<string> {
  const type = values instanceof Float64Array ? "Float64" : values instanceof Int32Array ? "Int32" : "UInt8";
  const bytes = new Uint8Array(4 + values.byteLength);
  new DataView(bytes.buffer).setUint32(0, values.byteLength, true);
  bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), 4);
  const width = components > 1 ? ` NumberOfComponents="${components}"` : "";
  yield `<DataArray type="${type}" Name="${escaped(name)}"${width} format="binary">`;
  for (let at = 0; at < bytes.length; at += BYTES_AT_ONCE)
    yield btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + BYTES_AT_ONCE)));
  yield "</DataArray>\n";
}

/** The cells are these, and then all faces. */
function lineElements({ elements }: Model): number[] {
  return [...elements.type.keys()].filter((element) => elements.type[element] !== SHELL);
}

function* cells({ elements, faces }: Model, lines: readonly number[]): Generator<string> {
  const corners = [
    ...lines.map((element) => [...elements.ends.subarray(2 * element, 2 * element + 2)]),
    ...Array.from(faces.element, (_, face) => cornersAt(faces.corners, face)),
  ];
  let end = 0;
  const offsets = Int32Array.from(corners, ({ length }) => {
    end += length;
    return end;
  });
  yield* dataArray("connectivity", Int32Array.from(corners.flat()));
  yield* dataArray("offsets", offsets);
  yield* dataArray(
    "types",
    Uint8Array.from(corners, ({ length }) => [VTK_LINE, VTK_TRIANGLE, VTK_QUAD][length - 2]),
  );
}

function* cellProperties({ elements, faces, units }: Model, lines: readonly number[]): Generator<string> {
  const owners = Int32Array.from([...lines, ...faces.element]);
  yield* dataArray("element", owners);
  yield* dataArray(
    "type",
    Int32Array.from(owners, (element) => elements.type[element]),
  );
  const faceActive = Array.from(faces.active, (isActive, face) => isActive && elements.active[faces.element[face]]);
  yield* dataArray("active", Int32Array.from([...lines.map((element) => elements.active[element]), ...faceActive]));
  if (faces.count === 0) return;
  const thickness = new Float64Array(owners.length);
  thickness.set(
    faces.thickness.map((value) => value * FROM_INTERNAL[units].size),
    lines.length,
  );
  yield* dataArray("thickness", thickness);
}

/** Three of the six numbers that each node has, from `first` on. */
function nodeVectors(sixes: Float64Array, first: number, factor: number): Float64Array {
  return Float64Array.from(
    { length: sixes.length / 2 },
    (_, i) => sixes[6 * Math.floor(i / 3) + first + (i % 3)] * factor,
  );
}

function* nodeResults(response: Response, isMode: boolean): Generator<string> {
  const { name, displacements, reactions } = response;
  const { length, force, moment } = unitsOf(response);
  yield* dataArray(`displacement (${name})`, nodeVectors(displacements, 0, length), 3);
  yield* dataArray(`rotation (${name})`, nodeVectors(displacements, 3, 1), 3);
  if (isMode) return;
  const held = new Float64Array(displacements.length);
  for (const [node, reaction] of reactions) held.set(reaction, 6 * node);
  yield* dataArray(`reaction force (${name})`, nodeVectors(held, 0, force), 3);
  yield* dataArray(`reaction moment (${name})`, nodeVectors(held, 3, moment), 3);
}

function* cellResults(response: Response, lines: readonly number[]): Generator<string> {
  const { elements, faces } = response.model;
  const { force, moment } = unitsOf(response);
  const columns = new Map<string, Float64Array>();
  const column = (key: string): Float64Array =>
    columns.get(key) ?? (columns.set(key, new Float64Array(lines.length + faces.count)).get(key) as Float64Array);
  lines.forEach((element, cell) => {
    const state = response.member(element);
    const besideLoads = state.breaks.flatMap((t) => [state.forcesAt(t, true), state.forcesAt(t, false)]);
    const rows = [...PLACES.map((t) => state.forcesAt(t)), ...besideLoads];
    SECTION_FORCES.forEach((key, i) => {
      const largest = rows.reduce((most, row) => (Math.abs(row[i]) > Math.abs(most) ? row[i] : most), 0);
      column(key)[cell] = largest * (i < 3 ? force : moment);
    });
  });
  elements.type.forEach((type, element) => {
    if (type !== SHELL) return;
    for (const [key, values] of Object.entries(principalForces(response, element)))
      column(key).set(values, lines.length + elements.firstFace[element]);
  });
  for (const [key, values] of columns) yield* dataArray(`${key} (${response.name})`, values);
}

function* grid(model: Model, responses: readonly Response[], isMode: boolean): Generator<string> {
  const lines = lineElements(model);
  const shown = responses.length > 0 ? ` Vectors="${escaped(`displacement (${responses[0].name})`)}"` : "";
  yield `<?xml version="1.0" encoding="UTF-8"?>
<!-- Kingpost, in ${model.units === "SI" ? "kN, m" : "kip, ft"} and rad -->
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32">
<UnstructuredGrid>
<Piece NumberOfPoints="${nodeCount(model)}" NumberOfCells="${lines.length + model.faces.count}">
<Points>\n`;
  yield* dataArray(
    "Points",
    model.nodes.map((value) => value * FROM_INTERNAL[model.units].length),
    3,
  );
  yield "</Points>\n<Cells>\n";
  yield* cells(model, lines);
  yield `</Cells>\n<PointData${shown}>\n`;
  for (const response of responses) yield* nodeResults(response, isMode);
  yield "</PointData>\n<CellData>\n";
  yield* cellProperties(model, lines);
  if (!isMode) for (const response of responses) yield* cellResults(response, lines);
  yield "</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
}

export function vtuPieces(analysis: Analysis, options: VtuOptions): Iterable<string> {
  const responses = responsesOf(analysis, vtuOptions.read(options, TO_INTERNAL.SI).case);
  // After large deformation the analysis holds the new shape, and the displacements start from the old one.
  return grid(responses[0]?.model ?? analysis.model, responses, holdsModes(analysis));
}

/** The text of a `.vtu` file: the undeformed mesh with its results by node and by cell, in the model's units. */
export function writeVtu(analysis: Analysis, options: VtuOptions = {}): string {
  return [...vtuPieces(analysis, options)].join("");
}

import { inFile, KingpostError } from "../../../core/errors.js";
import { decodeText } from "../../../core/text.js";
import { plural, quote } from "../../../core/wording.js";
import type { Vec3 } from "../../../geometry/vector.js";
import { type Drawing, type Geometry, type Path, type Shape, skipped } from "../drawing.js";
import { decimal } from "../numbers.js";
import { linePath, nurbsPaths } from "../paths.js";
import { headOf, wrongFormat } from "../signatures.js";
import { type FreeForm, geometryOf, isKnown, type Spline, splineOf, type Vertex } from "./free-form.js";
import { SIGNATURE, unescapedName } from "./names.js";

/** Statements that say how things look, and nothing of their shape. */
const LOOKS = new Set(
  "vt vn s mg mtllib usemtl maplib usemap bevel c_interp d_interp lod shadow_obj trace_obj ctech stech".split(" "),
);
const UNITS = { millimet: 0.001, centimet: 0.01, met: 1, inch: 0.0254, feet: 0.3048 };
/** OBJ has no unit, but exporters state theirs in a comment: "# File units = meters", "# … uses feet as units". */
const UNIT_COMMENT = /^#(?=.*\bunits?\b).*?\b(millimet|centimet|met|inch|feet)(?:ers?|res?|es)?\b/im;

const cutShort = (what: string): KingpostError =>
  new KingpostError("syntax", `${what}. The file may be cut short (truncated) or damaged: export it again.`);

function numbersIn(words: readonly string[], least: number): number[] {
  const numbers = words.map(decimal);
  const odd = numbers.findIndex(Number.isNaN);
  if (odd >= 0) throw cutShort(`${quote(words[odd])} stands where a number belongs`);
  if (numbers.length < least) throw cutShort(`it has ${plural(numbers.length, "number")} and needs ${least}`);
  return numbers;
}

/** Indices count from 1, or back from the last so far. What follows a slash is for textures and normals. */
function itemAt<T>(items: readonly T[], word: string): T {
  const index = Number(/^[+-]?\d+(?=\/|$)/.exec(word)?.[0]);
  const item = items[index < 0 ? items.length + index : index - 1];
  if (item !== undefined) return item;
  throw cutShort(`the index ${quote(word)} names none of the ${items.length} entries before it`);
}

class ObjReader {
  readonly items: Shape[] = [];
  readonly vertices: Vertex[] = [];
  form: FreeForm | undefined;
  private readonly parameterVertices: Vertex[] = [];
  private readonly trimCurves: (Spline | null)[] = [];
  private readonly meshes = new Map<string, { vertices: Vec3[]; faces: number[][] }>();
  private readonly names = { o: "", g: "" };
  private type: readonly string[] = [];
  private degrees: readonly number[] = [];

  constructor(private readonly isOwn: boolean) {}

  private get layer(): string {
    return this.names.g || this.names.o || "default";
  }

  read(keyword: string, words: readonly string[]): void {
    if (keyword === "v") this.addVertex(words);
    else if (keyword === "f") this.addFace(this.pointsAt(words, 3));
    else if (keyword === "l") this.add([{ kind: "polyline", points: this.pointsAt(words, 2) }]);
    else if (keyword === "p") this.add(this.pointsAt(words, 1).map((at) => ({ kind: "point", at })));
    else if (keyword === "g" || keyword === "o") this.name(keyword, words.join(" "));
    else if (keyword === "vp") this.addParameterVertex(numbersIn(words, 1));
    else if (keyword === "cstype") this.type = words;
    else if (keyword === "deg") this.degrees = numbersIn(words, 1);
    else if (keyword === "curv" || keyword === "curv2" || keyword === "surf") this.open(keyword, words);
    else if (this.form && keyword === "parm")
      this.form.parameters[Number(words[0] === "v")] = numbersIn(words.slice(1), 2);
    else if (this.form && (keyword === "trim" || keyword === "hole")) this.addLoop(this.form, keyword, words);
    else if (this.form && keyword === "end") this.close(this.form);
    else if (!LOOKS.has(keyword)) this.add([skipped(`statement ${quote(keyword)}`)]);
  }

  private add(parts: readonly Geometry[]): void {
    for (const part of parts) this.items.push({ ...part, layer: this.layer });
  }

  private name(keyword: "g" | "o", name: string): void {
    // Some exporters put `g` just before `o`, so a group lasts into a new object unless it has been used.
    if (keyword === "o" && this.items.at(-1)?.layer === this.names.g) this.names.g = "";
    this.names[keyword] = this.isOwn ? unescapedName(name) : name;
  }

  private addVertex(words: readonly string[]): void {
    const [x, y, z, weight] = numbersIn(words, 3);
    // Three more numbers are a colour.
    this.vertices.push({ point: [x, y, z], weight: words.length === 4 ? weight : 1 });
  }

  private addParameterVertex([u, v = 0, weight = 1]: readonly number[]): void {
    this.parameterVertices.push({ point: [u, v, 0], weight });
  }

  private pointsAt(words: readonly string[], least: number): Vec3[] {
    if (words.length < least) throw cutShort(`it has ${plural(words.length, "index", "indices")} and needs ${least}`);
    return words.map((word) => itemAt(this.vertices, word).point);
  }

  private addFace(corners: readonly Vec3[]): void {
    const mesh = this.meshes.get(this.layer) ?? { vertices: [], faces: [] };
    if (mesh.faces.length === 0) this.add([{ kind: "mesh", ...mesh }]);
    this.meshes.set(this.layer, mesh);
    mesh.faces.push(corners.map((corner) => mesh.vertices.push(corner) - 1));
  }

  private open(keyword: FreeForm["keyword"], words: readonly string[]): void {
    if (this.form) throw cutShort(`the ${this.form.keyword} before it has no "end"`);
    const count = { curv2: 0, curv: 2, surf: 4 }[keyword];
    const pool = keyword === "curv2" ? this.parameterVertices : this.vertices;
    const range = numbersIn(words.slice(0, count), count);
    const vertices = words.slice(count).map((word) => itemAt(pool, word));
    this.form = { keyword, type: this.type, degrees: this.degrees, range, vertices, parameters: [[], []], regions: [] };
  }

  private addLoop(form: FreeForm, keyword: string, words: readonly string[]): void {
    const { regions } = form;
    const numbers = numbersIn(words, 3 * Math.max(1, Math.ceil(words.length / 3)));
    const loop = numbers.flatMap((from, i): Path[] => {
      if (i % 3 !== 0) return [];
      const curve = itemAt(this.trimCurves, words[i + 2]);
      if (curve) return nurbsPaths(curve, [from, numbers[i + 1]]);
      throw new KingpostError("invalid", "a trimming curve is no B-spline or Bézier curve. Export STEP or a mesh.");
    });
    if (keyword === "trim") regions.push([loop]);
    else if (regions.length > 0) regions[regions.length - 1].push(loop);
    else regions.push([borderOf(form), loop]);
  }

  private close(form: FreeForm): void {
    this.form = undefined;
    if (form.keyword === "curv2") this.trimCurves.push(isKnown(form) ? splineOf(form) : null);
    else this.add(geometryOf(form));
  }
}

function borderOf({ range: [u0, u1, v0, v1] }: FreeForm): Path[] {
  const corners = [u0, u1, u1, u0].map((u, i): Vec3 => [u, i < 2 ? v0 : v1, 0]);
  return corners.map((corner, i) => linePath(corner, corners[(i + 1) % 4]));
}

/** The words of each statement, with the number of its first line. A backslash continues a line. */
function* statementsOf(text: string): Generator<[words: string[], line: number]> {
  let [pending, count, first] = ["", 0, 1];
  for (const { 1: whole } of text.matchAll(/([^\r\n]*)(?:\r*\n|\r|$)/g)) {
    count++;
    const line = whole.replace(/(^|\s)#.*/s, "").trimEnd();
    if (line.endsWith("\\")) {
      pending += `${line.slice(0, -1)} `;
      continue;
    }
    const statement = (pending + line).trim();
    if (statement) yield [statement.split(/\s+/), first];
    [pending, first] = ["", count + 1];
  }
}

export function readObj(bytes: Uint8Array): Drawing {
  if (/^(AC\d|3D Geometry|AutoCAD Binary)/.test(headOf(bytes))) throw wrongFormat(bytes, "OBJ");
  const text = decodeText(bytes);
  if (!/^[^\S\r\n]*v\s/m.test(text)) throw wrongFormat(bytes, "OBJ with vertices");
  if (text.trimEnd().endsWith("\\")) throw cutShort("its last line is continued, and nothing follows");
  const reader = new ObjReader(text.startsWith(SIGNATURE));
  for (const [[keyword, ...words], line] of statementsOf(text)) {
    inFile(`line ${line}`, () => reader.read(keyword, words));
  }
  if (reader.form) throw cutShort(`its last ${reader.form.keyword} has no "end"`);
  if (reader.items.length === 0) throw cutShort("it has vertices, but no face, line or curve");
  const unit = UNIT_COMMENT.exec(text.slice(0, 1000))?.[1].toLowerCase() as keyof typeof UNITS | undefined;
  return { unit: unit && UNITS[unit], items: reader.items };
}

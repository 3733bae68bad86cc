// A DXF file is a list of groups, each a code and a value. Code 0 starts the next entry.
import { KingpostError } from "../../../core/errors.js";
import { quote } from "../../../core/wording.js";
import type { Vec3 } from "../../../geometry/vector.js";
import { decimal } from "../numbers.js";
import { headOf, wrongFormat } from "../signatures.js";
import { codePageOf, decodeDxf, unescaped } from "./encoding.js";

/** With its line, or in a binary file its byte. */
type Group = readonly [code: number, value: string, place: number];

const BINARY = "AutoCAD Binary DXF\r\n\x1a\0";
const COMMENT = 999;

export class Entry {
  readonly codes: number[] = [];
  readonly values: string[] = [];

  constructor(
    readonly type: string,
    private readonly place: string,
  ) {}

  fault(reason: string): KingpostError {
    const remedy = "Repair the drawing (AUDIT in AutoCAD), and save it again.";
    return new KingpostError("syntax", `the ${this.type.slice(0, 40)} at ${this.place} ${reason}. ${remedy}`);
  }

  text(code: number): string | undefined {
    const value = this.values[this.codes.indexOf(code)];
    return value === undefined ? value : unescaped(value);
  }

  numberAt(index: number): number {
    const [code, word] = [this.codes.at(index), this.values[index]];
    if (code === undefined) throw this.fault("ends where a number belongs");
    const value = decimal(word);
    if (!Number.isNaN(value)) return value;
    throw this.fault(`has ${quote(word)} in group ${code}, where a number belongs`);
  }

  /** Without a fallback, the group must be there. */
  number(code: number, fallback?: number): number {
    const index = this.codes.indexOf(code);
    if (index >= 0) return this.numberAt(index);
    if (fallback === undefined) throw this.fault(`lacks group ${code}`);
    return fallback;
  }

  numbers(code: number, from = 0, to = this.codes.length): number[] {
    const found: number[] = [];
    for (let i = from; i < to; i++) if (this.codes[i] === code) found.push(this.numberAt(i));
    return found;
  }

  /** x has the code, and y and z those 10 and 20 above it. */
  point(code: number, fallback?: Vec3): Vec3 {
    return [
      this.number(code, fallback?.[0]),
      this.number(code + 10, fallback?.[1]),
      this.number(code + 20, fallback?.[2] ?? 0),
    ];
  }

  /** A list of points, each with the index of its first group. */
  points(code: number, from = 0, to = this.codes.length): { point: Vec3; index: number }[] {
    const { codes } = this;
    const found: { point: Vec3; index: number }[] = [];
    for (let index = from; index < to; index++) {
      if (codes[index] !== code) continue;
      if (codes[index + 1] !== code + 10) throw this.fault(`has a point without group ${code + 10}`);
      const z = codes[index + 2] === code + 20 ? this.numberAt(index + 2) : 0;
      found.push({ point: [this.numberAt(index), this.numberAt(index + 1), z], index });
    }
    return found;
  }
}

function* textGroups(bytes: Uint8Array): Generator<Group> {
  const text = decodeDxf(bytes, codePageOf(bytes));
  const lines = text.matchAll(/([^\r\n]*)(?:\r*\n|\r|$)/g);
  let [number, isFirst] = [0, true];
  for (const { 1: line } of lines) {
    number++;
    // Only a value can be empty, so an empty line here is padding.
    if (line.trim() === "") continue;
    if (!/^\s*-?\d{1,4}\s*$/.test(line)) {
      if (isFirst) throw wrongFormat(bytes, "DXF");
      const reason = `line ${number} holds ${quote(line)}, where a group code belongs. The file is damaged: save it again.`;
      throw new KingpostError("syntax", reason);
    }
    isFirst = false;
    yield [Number(line), lines.next().value?.[1].trim() ?? "", number++];
  }
}

/** The last code of each range, and how its values are stored. */
const STORED = Object.entries<keyof typeof WIDTHS | "text" | "bytes">({
  ...{ 9: "text", 59: "f64", 79: "i16", 99: "i32", 109: "text", 159: "f64", 169: "i64", 179: "i16", 239: "f64" },
  ...{ 289: "i16", 299: "i8", 309: "text", 319: "bytes", 369: "text", 389: "i16", 399: "text", 409: "i16" },
  ...{ 419: "text", 429: "i32", 439: "text", 459: "i32", 469: "f64", 1003: "text", 1004: "bytes", 1009: "text" },
  ...{ 1059: "f64", 1070: "i16", 1071: "i32" },
} as const);
const WIDTHS = { i8: 1, i16: 2, i32: 4, i64: 8, f64: 8 };

function* binaryGroups(bytes: Uint8Array): Generator<Group> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const page = codePageOf(bytes);
  // Up to release 12 a code has one byte, or 255 and then two.
  const hasShortCodes = bytes[BINARY.length + 1] !== 0;
  for (let at = BINARY.length; at + 4 < bytes.length; ) {
    const place = at;
    const isShort = hasShortCodes && bytes[at++] !== 255;
    const code = isShort ? bytes[place] : view.getInt16(at, true);
    if (!isShort) at += 2;
    const kind = STORED.find(([last]) => code <= Number(last))?.[1] ?? "text";
    const end = kind === "text" ? bytes.indexOf(0, at) + 1 : kind === "bytes" ? at + 1 + bytes[at] : at + WIDTHS[kind];
    if (end === 0 || end > bytes.length) return;
    if (kind === "f64") yield [code, String(view.getFloat64(at, true)), place];
    if (kind === "i16") yield [code, String(view.getInt16(at, true)), place];
    if (kind === "i32") yield [code, String(view.getInt32(at, true)), place];
    if (kind === "text") yield [code, decodeDxf(bytes.subarray(at, end - 1), page), place];
    at = end;
  }
}

/** The entries up to EOF. A file that ends sooner is cut short, and so its last entry is never given. */
export function* entriesOf(bytes: Uint8Array): Generator<Entry> {
  const head = headOf(bytes, BINARY.length);
  const isBinary = head === BINARY;
  if (/^(AC\d|3D Geometry)/.test(head)) throw wrongFormat(bytes, "DXF");
  let entry: Entry | undefined;
  for (const [code, value, place] of isBinary ? binaryGroups(bytes) : textGroups(bytes)) {
    if (code === COMMENT) continue;
    if (code === 0) {
      if (entry) yield entry;
      entry = new Entry(value.toUpperCase(), `${isBinary ? "byte" : "line"} ${place}`);
      if (entry.type === "EOF") return;
    } else if (entry) {
      entry.codes.push(code);
      entry.values.push(value);
    } else throw wrongFormat(bytes, "DXF");
  }
  throw new KingpostError("file", "it ends without EOF, so it is cut short (truncated). Copy or save it again.");
}

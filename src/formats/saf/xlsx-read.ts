import { strFromU8, type Unzipped, unzipSync, zipSync } from "fflate/browser";
import readXlsxFile from "read-excel-file/universal";
import { KingpostError } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { grouped, megabytes, quote } from "../../core/wording.js";
import type { Cell, Grid } from "./cells.js";

const RESAVE = "Export the model again as SAF, or save it as .xlsx.";

const startsWith = (bytes: Uint8Array, ...head: number[]): boolean => head.every((byte, i) => bytes[i] === byte);

function checkSignature(bytes: Uint8Array): void {
  if (startsWith(bytes, 0x50, 0x4b)) return;
  const cause =
    bytes.length === 0
      ? "is empty"
      : startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)
        ? "is an old .xls workbook, or one with a password"
        : `is not an .xlsx workbook: it begins with ${quote(strFromU8(bytes.subarray(0, 16), true))}`;
  throw new KingpostError("syntax", `The file ${cause}. ${RESAVE}`);
}

/** The XML in a zip. No part grows past its stated size, so the limit is checked before any is unpacked. */
function unpack(bytes: Uint8Array): Unzipped {
  const isXml = ({ name }: { readonly name: string }): boolean => /\.(xml|rels)$/i.test(name);
  let total = 0;
  unzipSync(bytes, {
    filter(part) {
      if (isXml(part)) total += Math.max(part.size, part.originalSize);
      // Packing adds a few bytes at the most.
      if (part.size > 1.01 * part.originalSize + 1024) throw new Error(`${part.name} has a false size`);
      return false;
    },
  });
  if (total <= LIMITS.fileBytes) return unzipSync(bytes, { filter: isXml });
  const [size, limit] = [total, LIMITS.fileBytes].map(megabytes);
  throw new KingpostError(
    "limit",
    `The workbook expands to ${size}; the limit is ${limit}. Export it without results, or in parts.`,
  );
}

/** The library would take a sheet that breaks off, and fill all cells before a stray one far out. */
function checkSheets(parts: Unzipped): void {
  let cells = 0;
  for (const [path, content] of Object.entries(parts)) {
    if (!/worksheets\/[^/]+$/.test(path)) continue;
    const xml = strFromU8(content);
    if (!/worksheet>\s*$/.test(xml.slice(-100))) throw new Error(`${path} breaks off`);
    let [rows, columns] = [0, 1];
    for (const [, letters, row] of xml.matchAll(/ r=["']([A-Z]*)(\d+)/g)) {
      rows = Math.max(rows, Number(row));
      columns = Math.max(
        columns,
        [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
      );
    }
    cells += rows * columns;
  }
  if (cells <= LIMITS.cells) return;
  const reason = `The sheets span ${grouped(cells)} cells; the limit is ${grouped(LIMITS.cells)}. Delete the rows and columns beyond the data.`;
  throw new KingpostError("limit", reason);
}

function cellOf(value: unknown): Cell {
  if (typeof value === "number") return value;
  const text = value instanceof Date ? `the date ${value.toJSON()?.slice(0, 10)}` : String(value ?? "");
  return text.trim() ? text : undefined;
}

/** The cells of each sheet, by its name. */
export async function readXlsx(bytes: Uint8Array): Promise<[string, Grid][]> {
  checkSignature(bytes);
  try {
    const parts = unpack(bytes);
    if (!parts["xl/workbook.xml"])
      throw new KingpostError("syntax", `The file is a zip archive, but no .xlsx workbook. ${RESAVE}`);
    checkSheets(parts);
    // The library unpacks without a limit, so it is given what is unpacked already.
    const sheets = await readXlsxFile(zipSync(parts, { level: 0 }).buffer as ArrayBuffer, { trim: false });
    return sheets.map(({ sheet, data }) => [sheet, data.map((row) => row.map(cellOf))]);
  } catch (error) {
    if (error instanceof KingpostError) throw error;
    const detail = error instanceof Error ? error.message.split("\n")[0].slice(0, 100) : String(error);
    throw new KingpostError("syntax", `The workbook is truncated or damaged (${detail}). Copy or export it again.`);
  }
}

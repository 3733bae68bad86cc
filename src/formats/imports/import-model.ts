import { KingpostError } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { megabytes } from "../../core/wording.js";
import { readPlain } from "../../geometry/plain.js";
import { text } from "../../schema/scalars.js";
import { unexpected } from "../../schema/schema.js";
import { type Imported, type ImportOptions, importOptions } from "./importer.js";
import { importerFor } from "./table.js";

function bytesOf(content: unknown): Uint8Array {
  if (typeof content === "string") return new TextEncoder().encode(content);
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  throw unexpected(content, "the file's bytes as a Uint8Array, or its text");
}

/** A model document from a CAD or SAF file. The ending of `name` tells the format. */
export async function importModel(
  name: string,
  content: Uint8Array | ArrayBuffer | string,
  options: ImportOptions = {},
): Promise<Imported> {
  const importer = importerFor(readPlain(text, name, "name"));
  const [bytes, checked] = [bytesOf(content), readPlain(importOptions, options)];
  try {
    if (bytes.length === 0) throw new KingpostError("file", "the file is empty. Save it again.");
    if (bytes.length <= LIMITS.fileBytes) return await importer(bytes, checked);
    const most = megabytes(LIMITS.fileBytes);
    throw new KingpostError("limit", `the file is larger than the limit of ${most}. Save the structure alone.`);
  } catch (error) {
    const isOfFile = error instanceof KingpostError && error.path === undefined;
    throw isOfFile ? new KingpostError(error.code, `${name}: ${error.reason}`) : error;
  }
}

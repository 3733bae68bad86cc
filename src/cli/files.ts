import {
  closeSync,
  existsSync,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { host } from "#host";
import { readAll } from "../core/descriptors.node.js";
import { inFile, KingpostError } from "../core/errors.js";
import { fileError } from "../core/host.node.js";
import { parseJson } from "../formats/json.js";
import type { ModelDocument } from "../pipeline/document.js";

export const STANDARD_INPUT = 0;

function readStandardInput(): Uint8Array {
  try {
    return readAll(STANDARD_INPUT, "standard input");
  } catch (error) {
    throw fileError(error, "read", "standard input");
  }
}

/** The content of a model file, not yet checked. `-` is standard input. */
export function readDocument(file: string): ModelDocument {
  const content = file === "-" ? readStandardInput() : host.readFile(file, undefined);
  return inFile(file === "-" ? "standard input" : file, () => parseJson(content)) as ModelDocument;
}

/** Writes beside the file and then renames, so that the file is whole or as it was. Links and rights stay. */
export function writeWhole(file: string, pieces: Iterable<string | Uint8Array>): void {
  const exists = existsSync(file);
  const target = exists ? realpathSync(file) : file;
  if (exists && !statSync(target).isFile() && !statSync(target).isDirectory()) {
    throw new KingpostError("file", `Cannot write ${file}: this is a device or a pipe. Name a file.`);
  }
  const draft = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(draft, "w");
    if (exists) fchmodSync(descriptor, statSync(target).mode);
    for (const piece of pieces) writeFileSync(descriptor, piece);
    fsyncSync(descriptor);
    closeSync(descriptor);
    descriptor = undefined;
    renameSync(draft, target);
  } catch (error) {
    if (descriptor !== undefined) closeSync(descriptor);
    try {
      rmSync(draft, { force: true });
    } catch {
      // The draft's folder is at fault, which the error below says.
    }
    // The pieces are computed as they are written, and a fault in that is not the file's.
    throw error instanceof Error && "syscall" in error ? fileError(error, "write", file) : error;
  }
}

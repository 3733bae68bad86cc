import { dirname, relative, resolve } from "node:path";
import { KingpostError } from "../core/errors.js";
import type { Exporter, Source } from "../formats/exports/exporter.js";
import type { ModelDocument } from "../pipeline/document.js";
import { isObject } from "../schema/containers.js";
import { configFor } from "./config.js";
import { STANDARD_INPUT, writeWhole } from "./files.js";
import { asFlagFault } from "./flags.js";
import { type InputFlags, openInput } from "./input.js";
import { checkApartFrom } from "./target.js";
import { printWarnings } from "./terminal.js";

/** The document with each name of a table file changed. */
function withTableFiles(document: ModelDocument, change: (name: string) => string): ModelDocument {
  if (!isObject(document) || !isObject(document.tables)) return document;
  const changed = (source: unknown): unknown =>
    Array.isArray(source) ? source.map(changed) : typeof source === "string" ? change(source) : source;
  const entries = Object.entries(document.tables).map(([key, sources]) => [key, changed(sources)]);
  return { ...document, tables: Object.fromEntries(entries) };
}

/** Exports a file, never over one that went into it. */
export async function writeOutput(
  { file, set, to }: InputFlags & { readonly file: string; readonly to: string },
  exporter: Exporter,
  options: Readonly<Record<string, unknown>>,
): Promise<void> {
  const input = await openInput(file, set);
  const { config, file: configFile } = configFor(input.directory);
  const read = [...input.files, ...(configFile ? [configFile] : []), ...(file === "-" ? [STANDARD_INPUT] : [])];
  const document = withTableFiles(input.document, (name) => {
    const table = resolve(input.directory, name.replaceAll("\\", "/"));
    read.push(table);
    return relative(dirname(to), table).replaceAll("\\", "/");
  });
  checkApartFrom(read, to);
  // A document and a view have keys in common, such as `loads`, so a fault's path does not tell whose it is.
  let isOfInput = false;
  const reading = <T>(work: () => T): T => {
    isOfInput = true;
    const result = work();
    isOfInput = false;
    return result;
  };
  const source: Source = {
    name: input.name,
    parameters: input.parameters,
    config,
    document,
    assemble: () => reading(() => input.assemble()),
    run: () => reading(() => input.run()),
    warn: printWarnings,
  };
  try {
    writeWhole(to, exporter.write(source, options));
  } catch (error) {
    if (error instanceof RangeError && /string length/.test(error.message)) {
      const reason = `${to} would pass the limit of 512 MB for this format. Use a coarser model.`;
      throw new KingpostError("limit", reason);
    }
    throw isOfInput ? error : asFlagFault(error, exporter.fields);
  }
}

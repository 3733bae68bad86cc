import type { Command } from "commander";
import { host } from "#host";
import { listed, plural } from "../../core/wording.js";
import { geometryFields } from "../../formats/cad/options.js";
import { documentText } from "../../formats/exports/json.js";
import { importModel } from "../../formats/imports/import-model.js";
import { IMPORT_ENDINGS } from "../../formats/imports/table.js";
import { assemble } from "../../model/assemble.js";
import type { ModelDocument } from "../../pipeline/document.js";
import { writeWhole } from "../files.js";
import { addFlags, asFlagFault, readFlags } from "../flags.js";
import { checkApartFrom, checkEnding } from "../target.js";
import { plain, print, printWarnings } from "../terminal.js";

function contentsOf({ elements = [], nodeSets = {} }: ModelDocument): string {
  const lines = elements.filter(({ type }) => type !== "shell").length;
  const counts = { member: lines, shell: elements.length - lines, "node set": Object.keys(nodeSets).length };
  return listed(Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? plural(count, noun) : [])));
}

async function importFile(file: string, { to, ...flags }: { readonly to?: string }): Promise<void> {
  if (to !== undefined) {
    checkEnding(to, "a document is JSON", ".json");
    checkApartFrom([file], to);
  }
  const options = readFlags(flags, geometryFields);
  const { document, warnings } = await importModel(file, host.readFile(file, undefined), options).catch((error) => {
    throw asFlagFault(error, geometryFields);
  });
  printWarnings(warnings);
  // Only a sound document is written.
  assemble(document);
  const pieces = [documentText(document)];
  if (to === undefined) return print(pieces);
  writeWhole(to, pieces);
  print([`Wrote ${contentsOf(document)} to ${plain(to)}\n`]);
}

export function declare(command: Command): void {
  command
    .description("make a model document from a CAD or SAF file")
    .argument("<file>", `a drawing or a workbook: ${IMPORT_ENDINGS.join(" ")}`)
    .option("--to <out>", "the .json file to write; without it, the document is printed");
  addFlags(command, geometryFields);
  command.action(importFile);
}

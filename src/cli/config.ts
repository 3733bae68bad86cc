import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { host } from "#host";
import { inFile } from "../core/errors.js";
import { parseJson } from "../formats/json.js";
import { type Config, readConfig } from "../view/config.js";

const NAME = "kingpost.config.json";

function findUpwards(directory: string): string | undefined {
  const file = join(directory, NAME);
  if (existsSync(file)) return file;
  return dirname(directory) === directory ? undefined : findUpwards(dirname(directory));
}

/** The nearest kingpost.config.json in or above a folder, or else the defaults. */
export function configFor(directory: string): { readonly config: Config; readonly file?: string } {
  const file = findUpwards(resolve(directory));
  if (file === undefined) return { config: readConfig() };
  const content = host.readFile(file, undefined);
  return { config: inFile(file, () => readConfig(parseJson(content))), file };
}

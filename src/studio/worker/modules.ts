// Runs a definition and its imports with no bundler. Sucrase strips the types, and keeps every line where it was.
import { transform } from "sucrase";
import { KingpostError } from "../../core/errors.js";
import { nearest, quote } from "../../core/wording.js";
import { DefinitionFault, type Place } from "../../formats/definition/fault.js";
import { parseJson } from "../../formats/json.js";
import * as library from "../../index.js";
import type { Project } from "../project.js";

const SCHEME = "definition:";

interface Module {
  exports: unknown;
}
type Body = (module: Module, exports: unknown, require: (specifier: string) => unknown) => Promise<void>;

/** A bundler would refuse a name that the library lacks. Here it is refused where it is used. */
const checkedLibrary = new Proxy({ ...library, __esModule: true } as Record<string | symbol, unknown>, {
  get(target, name) {
    if (name in target || typeof name === "symbol" || name === "then") return target[name];
    const [best] = nearest(name, Object.keys(library));
    const remedy = best === undefined ? "Check the name." : `Did you mean ${quote(best)}?`;
    throw new KingpostError("not-found", `"kingpost" exports no ${quote(name)}. ${remedy}`);
  },
});

/** What to do about a name that the user's code lacks, where the library has it or one like it. */
export function remedyFor(error: unknown): string | undefined {
  const name = error instanceof ReferenceError ? /^(\S+) is not defined/.exec(error.message)?.[1] : undefined;
  if (name === undefined) return undefined;
  const [best] = nearest(name, Object.keys(library));
  if (best === undefined) return "Check its spelling, or define it.";
  return best === name ? 'Import it from "kingpost".' : `Did you mean ${quote(best)}?`;
}

/** The innermost of the user's own calls that led to an error. */
export function placeOfStack(error: unknown): Place | undefined {
  const frames = [...(error instanceof Error ? (error.stack ?? "") : "").matchAll(/definition:([^\s:]+):(\d+)/g)];
  const [, file, line] = frames.find(([, name]) => !name.includes("node_modules")) ?? frames[0] ?? [];
  return file === undefined ? undefined : { file: decodeURIComponent(file), line: Number(line) };
}

function scriptOf(file: string, text: string): string {
  try {
    const transforms = /\.[cm]?ts$/i.test(file) ? (["typescript", "imports"] as const) : (["imports"] as const);
    return transform(text, { transforms: [...transforms], disableESTransforms: true }).code;
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number; column: number } };
    const reason = `${message.replace(/ \(\d+:\d+\)$/, "").replace(/\.$/, "")}.`;
    throw new DefinitionFault(new KingpostError("syntax", reason), { file, ...loc });
  }
}

function missing(specifier: string): KingpostError {
  const reason = specifier.startsWith("node:")
    ? `a browser has no ${quote(specifier)}. Import a .json, .csv or .txt file in place of reading it.`
    : `${quote(specifier)} is not found. Check the path, and save: imports are read by "kingpost studio FILE".`;
  return new KingpostError("file", reason);
}

/** What the project's own file exports as its default. */
export async function defaultExportOf({ name, text, files = {}, imports = {} }: Project): Promise<unknown> {
  const modules = new Map<string, Module>();

  async function load(file: string): Promise<void> {
    if (modules.has(file)) return;
    const module: Module = { exports: {} };
    modules.set(file, module);
    const source = file === name ? text : files[file];
    if (!/\.[cm]?[jt]s$/i.test(file)) {
      module.exports = /\.json$/i.test(file) ? parseJson(source) : source;
      return;
    }
    const script = scriptOf(file, source).replaceAll("import.meta", `({ url: "file:///${encodeURIComponent(file)}" })`);
    const targets = imports[file] ?? {};
    // Imports run first, so that each may await at its top level.
    for (const [specifier, target] of Object.entries(targets)) if (script.includes(specifier)) await load(target);
    const require = (specifier: string): unknown => {
      if (specifier === "kingpost") return checkedLibrary;
      const found = modules.get(targets[specifier]);
      if (!found) throw missing(specifier);
      return found.exports;
    };
    const address = SCHEME + encodeURIComponent(file);
    const wrapped = `(async function (module, exports, require) {${script}\n})\n//# sourceURL=${address}`;
    // biome-ignore lint/security/noGlobalEval: running the user's definition is this file's job.
    await (globalThis.eval(wrapped) as Body)(module, module.exports, require);
  }

  await load(name);
  const exported = modules.get(name)?.exports as { __esModule?: boolean; default?: unknown };
  return exported.__esModule || !/\.c[jt]s$/i.test(name) ? exported.default : exported;
}

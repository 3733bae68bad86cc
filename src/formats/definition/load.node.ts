import { SourceMap } from "node:module";
import { KingpostError } from "../../core/errors.js";
import { quote } from "../../core/wording.js";
import type { Definition } from "../../pipeline/define.js";
import { thrownBy } from "../../pipeline/evaluate.js";
import { isObject } from "../../schema/containers.js";
import { type Bundle, bundleDefinition, LIBRARY_KEY, shownPath } from "./bundle.node.js";
import { asDefinition } from "./exported.js";
import { DefinitionFault, type Place } from "./fault.js";
import { importModule } from "./import.node.js";
import { locate } from "./locate.js";

export interface LoadOptions {
  /** What the definition gets for "kingpost": all that src/index.ts exports. */
  readonly library: object;
  /** Wraps the run of the module, for a caller who can tell of faults that no promise carries. */
  readonly watched?: <T>(work: Promise<T>) => Promise<T>;
}

export interface LoadedDefinition {
  /** A module that exports a plain document gives one without parameters. */
  readonly definition: Definition;
  /** The user's files that went into it: absolute, with the definition first. */
  readonly files: readonly string[];
  /** Turns a fault from evaluating the definition into a `DefinitionFault`, if it has a place in those files. */
  placed(error: unknown): unknown;
}

/** Tells the place in a user's files from a place in their bundle. */
class Places {
  private map: SourceMap | undefined;

  constructor(
    private readonly bundle: Bundle,
    private readonly scriptName: string,
  ) {}

  /** The innermost of the user's own calls that led to an error. */
  ofStack(error: unknown): Place | undefined {
    const stack = error instanceof Error ? (error.stack ?? "") : "";
    const frames = stack.matchAll(new RegExp(`${this.scriptName}:(\\d+):(\\d+)`, "g"));
    const places = [...frames].map(([, line, column]) => this.original(Number(line) - 1, Number(column) - 1));
    return places.find((place) => place && !place.file.includes("node_modules")) ?? places[0];
  }

  ofPath(path: string | undefined): Place | undefined {
    const offset = path === undefined ? undefined : locate(this.bundle.code, path);
    if (offset === undefined) return undefined;
    const lines = this.bundle.code.slice(0, offset).split("\n");
    return this.original(lines.length - 1, lines[lines.length - 1].length);
  }

  private original(line: number, column: number): Place | undefined {
    this.map ??= new SourceMap(JSON.parse(this.bundle.map));
    const entry = this.map.findEntry(line, column);
    if (!("originalSource" in entry) || /^(library|meta):/.test(entry.originalSource)) return undefined;
    const file = shownPath(decodeURIComponent(entry.originalSource));
    return { file, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
  }
}

function placeOf(error: KingpostError, places: Places, file: string): Place | undefined {
  const { path, cause } = error;
  const called = places.ofStack(cause) ?? places.ofStack(error);
  // The call of `define` spans the whole file, so the key says more.
  if (!cause && /^(parameters|goals)\b/.test(path ?? "")) return places.ofPath(path) ?? called ?? { file };
  if (called || (error.isUnsolvable && path === undefined)) return called;
  return places.ofPath(path) ?? places.ofPath("model") ?? { file };
}

function definitionIn(exported: unknown): Definition {
  if (!isObject(exported)) {
    const found = exported === undefined ? "it has no default export" : `its default export is ${quote(exported)}`;
    throw new KingpostError("invalid", `${found}. Write "export default define({ … })", or export a model document.`);
  }
  return asDefinition(exported);
}

let loads = 0;

/** Compiles and runs a `.ts`, `.js` or `.mjs` file, anew at each call. Its faults are `DefinitionFault`s. */
export async function loadDefinition(file: string, options: LoadOptions): Promise<LoadedDefinition> {
  const { library, watched = (work) => work } = options;
  const bundle = await bundleDefinition(file, Object.keys(library));
  const scriptName = `kingpost-definition-${++loads}`;
  const places = new Places(bundle, scriptName);
  const placed = (error: unknown): unknown => {
    if (error instanceof DefinitionFault || !(error instanceof KingpostError || places.ofStack(error))) return error;
    const fault = thrownBy(error);
    const place = placeOf(fault, places, shownPath(file));
    return place ? new DefinitionFault(fault, place) : fault;
  };
  Reflect.set(globalThis, Symbol.for(LIBRARY_KEY), library);
  const source = Buffer.from(`${bundle.code}\n//# sourceURL=${scriptName}\n`);
  try {
    const module = importModule(`data:text/javascript;base64,${source.toString("base64")}`);
    const exported = await watched(module.then((exports) => exports.default));
    return { definition: definitionIn(exported), files: bundle.files, placed };
  } catch (error) {
    throw placed(thrownBy(error));
  }
}

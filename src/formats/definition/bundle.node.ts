// Makes one module of a user's definition and the files that it imports.
import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, extname, isAbsolute, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { BuildFailure, Loader, Message, OnLoadResult, Plugin } from "esbuild";
import { host } from "#host";
import { KingpostError } from "../../core/errors.js";
import { decodeText } from "../../core/text.js";
import { nearest, quote } from "../../core/wording.js";
import { DefinitionFault } from "./fault.js";

/** The key on `globalThis` under which a bundle finds the library, so that there is only one copy of that. */
export const LIBRARY_KEY = "kingpost.library";

export interface Bundle {
  /** An ES module. */
  readonly code: string;
  /** Its source map, with paths from the working directory. */
  readonly map: string;
  /** Absolute, with the definition first. */
  readonly files: readonly string[];
}

const LOADERS: Readonly<Record<string, Loader>> = {
  ".ts": "ts",
  ".mts": "ts",
  ".cts": "ts",
  ".js": "js",
  ".mjs": "js",
  ".cjs": "js",
  ".json": "json",
  ".csv": "text",
  ".txt": "text",
};

/** A path as short as the working directory allows. */
export function shownPath(file: string): string {
  const short = relative(".", file);
  return short.startsWith(`..${sep}`) || isAbsolute(short) ? resolve(file) : short;
}

function libraryPlugin(names: readonly string[]): Plugin {
  const contents = `export const { ${names.join(", ")} } = globalThis[Symbol.for("${LIBRARY_KEY}")];`;
  return {
    name: "library",
    setup(build) {
      build.onResolve({ filter: /^kingpost$/ }, () => ({ path: "kingpost", namespace: "library" }));
      build.onLoad({ filter: /^/, namespace: "library" }, () => ({ contents }));
    },
  };
}

/** Whether Node can load a file as it lies, and it will not ask for a "kingpost" of its own. */
function isPlainPackage(file: string): boolean {
  const folder = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];
  if (folder === undefined || !/\.[cm]?js$/.test(file)) return false;
  const manifest = resolve(folder, "package.json");
  return !existsSync(manifest) || !/"kingpost"\s*:/.test(readFileSync(manifest, "utf8"));
}

/** Leaves packages where they lie, since many look for their WebAssembly or their data beside themselves. */
const packagesPlugin: Plugin = {
  name: "packages",
  setup(build) {
    build.onResolve({ filter: /^[^./]/ }, async ({ path, kind, importer, resolveDir, pluginData }) => {
      if (pluginData || kind === "entry-point" || isBuiltin(path)) return undefined;
      const found = await build.resolve(path, { kind, importer, resolveDir, pluginData: true });
      if (!isPlainPackage(found.path)) return undefined;
      return { path: kind === "require-call" ? found.path : pathToFileURL(found.path).href, external: true };
    });
  },
};

/** Reads files in any usual encoding, notes them in `read`, and lets each keep its own `import.meta`. */
function filesPlugin(read: Set<string>): Plugin {
  const load = (path: string): OnLoadResult | undefined => {
    read.add(path);
    const loader = LOADERS[extname(path).toLowerCase()];
    if (!loader) return undefined;
    const text = decodeText(host.readFile(path, undefined));
    const hasMeta = (loader === "ts" || loader === "js") && /\bimport\.meta\b/.test(text);
    return { loader, contents: hasMeta ? `${text}\n;import __importMeta from "kingpost:meta";` : text };
  };
  return {
    name: "files",
    setup(build) {
      build.onResolve({ filter: /^kingpost:meta$/ }, ({ importer }) => ({ path: importer, namespace: "meta" }));
      build.onLoad({ filter: /^/, namespace: "meta" }, ({ path }) => ({
        loader: "json",
        contents: JSON.stringify({ url: pathToFileURL(path).href, filename: path, dirname: dirname(path) }),
      }));
      build.onLoad({ filter: /^/, namespace: "file" }, ({ path }) => {
        try {
          return load(path);
        } catch (error) {
          if (!(error instanceof KingpostError)) throw error;
          return { errors: [{ text: error.reason, detail: new DefinitionFault(error, { file: shownPath(path) }) }] };
        }
      });
    },
  };
}

/** In place of esbuild's words where they speak of bundling, which the user never asked for. */
function reworded(text: string, names: readonly string[]): KingpostError {
  const name = /^No matching export in "library:kingpost" for import "(.*)"/.exec(text)?.[1];
  if (name !== undefined) {
    const [best] = nearest(name, names);
    const remedy = best === undefined ? "Check the name." : `Did you mean ${quote(best)}?`;
    return new KingpostError("not-found", `"kingpost" exports no ${quote(name)}. ${remedy}`);
  }
  const missing = /^Could not resolve "(.*)"/.exec(text)?.[1];
  if (missing !== undefined) {
    const remedy = /^[./]/.test(missing) ? "Check the path." : "Install that package in or above the file's folder.";
    return new KingpostError("file", `${quote(missing)} is not found. ${remedy}`);
  }
  if (!text.startsWith("No loader")) return new KingpostError("syntax", `${text}.`);
  const endings = Object.keys(LOADERS).join(" ");
  const remedy = 'Import others with { type: "bytes" }, or read them with node:fs.';
  return new KingpostError("file", `only files that end in ${endings} can be imported as they are. ${remedy}`);
}

function faultOf({ text, location, detail }: Message, entry: string, names: readonly string[]): DefinitionFault {
  if (detail instanceof DefinitionFault) return detail;
  const error = reworded(text, names);
  if (!location) return new DefinitionFault(error, { file: shownPath(entry) });
  // esbuild counts columns in bytes.
  const column = Buffer.from(location.lineText).subarray(0, location.column).toString().length + 1;
  return new DefinitionFault(error, { file: shownPath(location.file), line: location.line, column });
}

/** @param names Those that "kingpost" exports. */
export async function bundleDefinition(file: string, names: readonly string[]): Promise<Bundle> {
  const entry = resolve(file);
  const files = new Set<string>();
  const requiring = `import { createRequire as __createRequire } from "node:module";
const require = __createRequire(${JSON.stringify(entry)});`;
  host.readFile(file, undefined);
  const { build } = await import("esbuild");
  try {
    const { outputFiles = [] } = await build({
      entryPoints: [entry],
      absWorkingDir: resolve("."),
      outfile: "definition.js",
      write: false,
      bundle: true,
      format: "esm",
      platform: "node",
      target: `node${process.versions.node}`,
      // Without this, esbuild prefers the builds that packages make for bundlers, which Node cannot always load.
      conditions: [],
      charset: "utf8",
      sourcemap: "external",
      sourcesContent: false,
      logLevel: "silent",
      define: { "import.meta": "__importMeta" },
      banner: { js: requiring },
      plugins: [libraryPlugin(names), filesPlugin(files), packagesPlugin],
    });
    const [map, code] = outputFiles.map(({ text }) => text);
    const [own, ...imported] = files;
    return { code, map, files: [own, ...imported.sort()] };
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    throw first ? faultOf(first, entry, names) : error;
  }
}

import { closeSync, openSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { RE2JS } from "re2js";
import { readAll } from "./descriptors.node.js";
import { KingpostError } from "./errors.js";
import type { Host } from "./host.js";

// Modules are required where they are used: most runs need none of them, and start-up time counts.
const load = createRequire(import.meta.url);

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder. Check the path",
  ENOTDIR: "a part of the path is not a folder. Check the path",
  EISDIR: "this is a folder. Name a file",
  EACCES: "permission is denied. Check the rights of the file and its folder",
  EROFS: "the disk is read-only. Choose another folder",
  EFBIG: "the file would be larger than the system allows. Choose another disk",
  ENOSPC: "the disk is full. Free some space",
};

/** Says in plain words why the system refused a file. */
export function fileError(error: unknown, verb: "read" | "write", path: string): KingpostError {
  if (error instanceof KingpostError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new KingpostError("file", `Cannot ${verb} ${path}: ${FILE_FAULTS[code] ?? message}.`);
}

export const host: Host = {
  threadCount(): number {
    const wanted = Number(process.env.KINGPOST_THREADS);
    if (Number.isInteger(wanted) && wanted >= 1) return wanted;
    return (load("node:os") as typeof import("node:os")).availableParallelism();
  },

  startThread(script: string, data: unknown): () => void {
    const { Worker } = load("node:worker_threads") as typeof import("node:worker_threads");
    const source = `(${script})(require("node:worker_threads").workerData)`;
    const worker = new Worker(source, { eval: true, workerData: data, execArgv: [], env: {} });
    // A thread that fails to start takes no work, and the others do its share.
    worker.on("error", () => {});
    worker.unref();
    return () => void worker.terminate();
  },

  withRelaxedSimd(compile) {
    // Node 20 has it behind a flag. That is taken back at once, or V8 would reject its code caches.
    const v8 = process.versions.v8.startsWith("11.3.") ? (load("node:v8") as typeof import("node:v8")) : undefined;
    const isOff = !process.execArgv.includes("--experimental-wasm-relaxed-simd");
    try {
      if (isOff) v8?.setFlagsFromString("--experimental-wasm-relaxed-simd");
      return compile();
    } catch {
      return undefined;
    } finally {
      if (isOff) v8?.setFlagsFromString("--no-experimental-wasm-relaxed-simd");
    }
  },

  regexEngine: (): typeof RE2JS => (load("re2js") as { RE2JS: typeof RE2JS }).RE2JS,

  readFile(path: string, directory: string | undefined): Uint8Array {
    const file = resolve(directory ?? ".", path);
    try {
      const status = statSync(file);
      if (status.isCharacterDevice() || status.isBlockDevice()) {
        throw new KingpostError("file", `Cannot read ${path}: this is a device. Name a file.`);
      }
      const descriptor = openSync(file, "r");
      try {
        return readAll(descriptor, path);
      } finally {
        closeSync(descriptor);
      }
    } catch (error) {
      throw fileError(error, "read", path);
    }
  },
};

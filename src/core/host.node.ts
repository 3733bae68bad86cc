import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { RE2JS } from "re2js";
import { KingpostError } from "./errors.js";
import type { Host } from "./host.js";
import { LIMITS } from "./limits.js";
import { megabytes } from "./wording.js";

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

const CHUNK_BYTES = 2 ** 16;

/** Waits for a moment, where a descriptor that does not block has nothing to give or no room yet. */
export function waitIfBusy(error: unknown): void {
  if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}

/** All that a descriptor gives. A pipe does not tell its size, so the limit holds for what has come. */
export function readAll(descriptor: number, name: string): Uint8Array {
  const checkSize = (size: number): void => {
    if (size <= LIMITS.fileBytes) return;
    const reason = `${name} is larger than the limit of ${megabytes(LIMITS.fileBytes)}. Use a coarser model.`;
    throw new KingpostError("limit", reason);
  };
  const { size } = fstatSync(descriptor);
  checkSize(size);
  let bytes = Buffer.allocUnsafe(size + CHUNK_BYTES);
  for (let length = 0; ; ) {
    if (length === bytes.length) bytes = Buffer.concat([bytes], Math.min(2 * length, LIMITS.fileBytes + 1));
    try {
      const count = readSync(descriptor, bytes, length, bytes.length - length, null);
      if (count === 0) return bytes.subarray(0, length);
      length += count;
    } catch (error) {
      // This is how a pipe ends on Windows.
      if ((error as NodeJS.ErrnoException).code === "EOF") return bytes.subarray(0, length);
      waitIfBusy(error);
    }
    checkSize(length);
  }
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

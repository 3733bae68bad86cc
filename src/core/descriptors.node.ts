// Reading and writing through descriptors, which need not be files and need not block.
import { fstatSync, readSync } from "node:fs";
import { KingpostError } from "./errors.js";
import { LIMITS } from "./limits.js";
import { megabytes } from "./wording.js";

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

import type { RE2JS } from "re2js";

/** What differs between Node and a browser. `#host` resolves to one of the two. */
export interface Host {
  /** How many threads may work at once; 1 where they cannot share memory. */
  threadCount(): number;
  /** Runs `(script)(data)` on a new thread that never keeps the process alive, and returns what stops it. */
  startThread(script: string, data: unknown): () => void;
  /** Compiles WebAssembly that uses relaxed SIMD; undefined where the runtime has none. */
  withRelaxedSimd(compile: () => WebAssembly.Module): WebAssembly.Module | undefined;
  /** The linear-time engine for users' regular expressions, loaded at first use where the host can. */
  regexEngine(): typeof RE2JS;
  /** The bytes of a file, its path taken from `directory`. */
  readFile(path: string, directory: string | undefined): Uint8Array;
}

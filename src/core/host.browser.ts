import { RE2JS } from "re2js";
import { KingpostError } from "./errors.js";
import type { Host } from "./host.js";

export const host: Host = {
  threadCount(): number {
    // A page's main thread may not wait for another, so only workers get helpers.
    const mayWait = typeof WorkerGlobalScope !== "undefined";
    return mayWait && globalThis.crossOriginIsolated ? navigator.hardwareConcurrency : 1;
  },

  startThread(script: string, data: unknown): () => void {
    const source = new Blob([`onmessage = (event) => (${script})(event.data);`], { type: "text/javascript" });
    const url = URL.createObjectURL(source);
    const worker = new Worker(url);
    worker.postMessage(data);
    return () => {
      worker.terminate();
      URL.revokeObjectURL(url);
    };
  },

  withRelaxedSimd(compile) {
    try {
      return compile();
    } catch {
      return undefined;
    }
  },

  regexEngine: (): typeof RE2JS => RE2JS,

  readFile(path: string): Uint8Array {
    throw new KingpostError("file", `A browser cannot open ${path} by itself. Pass its content in the option "files".`);
  },
};

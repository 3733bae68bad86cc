import { KingpostError } from "../core/errors.js";
import type { Progress } from "../core/task.js";
import { type Arguments, type Call, type Method, type Reply, type Result, revivedError } from "./worker/protocol.js";

export function isCancelled(error: unknown): boolean {
  return error instanceof KingpostError && error.code === "cancelled";
}

/** The library in a worker, which starts at the first call. */
export class Engine {
  /** How often the worker was ended. A new one knows nothing. */
  stops = 0;
  private worker: Worker | undefined;
  private calls = 0;
  private readonly waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();

  constructor(private readonly onProgress?: (progress: Progress) => void) {}

  call<M extends Method>(method: M, ...args: Arguments<M>): Promise<Result<M>> {
    this.worker ??= this.start();
    const id = ++this.calls;
    this.worker.postMessage({ id, method, args } satisfies Call);
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
  }

  /** Ends all work, an endless loop too. The worker's results are lost with it. */
  stop(error = new KingpostError("cancelled", "The work was cancelled.")): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.stops++;
    for (const { reject } of this.waiting.values()) reject(error);
    this.waiting.clear();
  }

  private start(): Worker {
    const worker = new Worker("worker.js", { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("progress" in data) return this.onProgress?.(data.progress);
      const caller = this.waiting.get(data.id);
      this.waiting.delete(data.id);
      if ("error" in data) caller?.reject(revivedError(data.error));
      else caller?.resolve(data.result as never);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      this.stop(new KingpostError("invalid", event.message ?? "The solver did not load. Reload the page."));
    };
    return worker;
  }
}

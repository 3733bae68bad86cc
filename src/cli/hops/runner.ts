// The server's side of a component: it starts the worker, hands it one request at a time, and replaces it at need.
import { type ChildProcess, fork } from "node:child_process";
import { statSync } from "node:fs";
import { KingpostError } from "../../core/errors.js";
import type { SolveRequest } from "../../formats/hops/protocol.js";
import { Refusal } from "../guard.js";
import { plain, printError } from "../terminal.js";
import type { Answer } from "./worker.js";

/** Loading compiles a definition, and is not cut short by a limit that was meant for quick requests. */
const LEAST_LOADING_SECONDS = 30;

/** The request is for an older state of the component. */
export class Outdated extends Error {}

type Done = Extract<Answer, { kind: "done" }>;

interface Worker {
  readonly child: ChildProcess;
  readonly description: string;
  readonly files: readonly string[];
  readonly stamp: string;
}

function stampOf(files: readonly string[]): string {
  return files.map((file) => statSync(file, { throwIfNoEntry: false })?.ctimeMs).join();
}

export class Runner {
  private child: ChildProcess | undefined;
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  /** @param file A definition or a document; none for the ready component. */
  constructor(
    private readonly file: string | undefined,
    private readonly seconds: number,
  ) {}

  /** As JSON. It does not wait for requests that are being solved, unless the files have changed. */
  async describe(): Promise<string> {
    return (this.current() ?? (await this.inTurn(() => this.started()))).description;
  }

  /** The reply as JSON. A request whose client has gone when its turn comes is dropped. */
  solve(request: SolveRequest, isWanted: () => boolean): Promise<string> {
    return this.inTurn(async () => {
      if (!isWanted()) throw new Refusal(408, "The client has stopped waiting.");
      const { child } = await this.started();
      child.send(request);
      return (await this.answerOf(child, this.seconds)).json;
    });
  }

  stop(): void {
    this.child?.kill("SIGKILL");
    [this.child, this.worker] = [undefined, undefined];
  }

  private inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => {});
    return result;
  }

  private current(): Worker | undefined {
    const { worker } = this;
    return worker?.child.connected && worker.stamp === stampOf(worker.files) ? worker : undefined;
  }

  private async started(): Promise<Worker> {
    const current = this.current();
    if (current) return current;
    this.stop();
    const args = ["serve", "--worker", "--", ...(this.file === undefined ? [] : [this.file])];
    // What a definition prints goes to standard error.
    const child = fork(process.argv[1], args, { serialization: "advanced", stdio: ["ignore", 2, 2, "ipc"] });
    this.child = child;
    const retire = (): void => void (this.child === child && this.stop());
    child.on("error", retire).on("message", (answer: Answer) => {
      if (answer.kind !== "broken") return;
      // A timer of a definition may fail while no request is there to hear of it.
      if (this.worker) printError(`error: ${plain(answer.message)}\n`);
      retire();
    });
    try {
      const { json, files = [] } = await this.answerOf(child, Math.max(this.seconds, LEAST_LOADING_SECONDS));
      this.worker = { child, description: json, files, stamp: stampOf(files) };
      return this.worker;
    } catch (error) {
      retire();
      throw error;
    }
  }

  private answerOf(child: ChildProcess, seconds: number): Promise<Done> {
    const subject = this.file ?? "The analysis";
    return new Promise((resolve, reject) => {
      const settle = (outcome: Done | Error): void => {
        clearTimeout(timer);
        child.off("message", onAnswer).off("close", onEnd).off("error", onEnd);
        if (outcome instanceof Error) reject(outcome);
        else resolve(outcome);
      };
      const onAnswer = (answer: Answer): void => {
        if (answer.kind === "done") settle(answer);
        else if (answer.kind === "refused") settle(new KingpostError(answer.code, answer.message, undefined, answer));
        else if (answer.kind === "unknown-input") settle(new Outdated(answer.message));
        else if (answer.kind === "broken") settle(new Refusal(500, answer.message));
      };
      const onEnd = (): void => {
        const reason =
          "ended its process without an answer. Look for process.exit, or for a model too large for the memory.";
        settle(new Refusal(500, `${subject} ${reason}`));
      };
      const timer = setTimeout(() => {
        this.stop();
        const remedy = "Look for an endless loop, use a smaller model, or raise --timeout.";
        settle(new Refusal(408, `${subject} took longer than the limit of ${seconds} s. ${remedy}`));
      }, 1000 * seconds);
      child.on("message", onAnswer).on("close", onEnd).on("error", onEnd);
    });
  }
}

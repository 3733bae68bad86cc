import { host } from "#host";
import { KingpostError } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import type { Task } from "../core/task.js";
import { compiledKernels } from "./compile.js";
import { tooLarge } from "./supernodes.js";
import { Team } from "./team.js";

/** The exports of kernels/index.ts. Arguments are addresses unless their names say otherwise. */
export interface Kernels {
  work(job: number, thread: number): void;
  subtractProduct(c: number, a: number, b: number, bytes: number): void;
  subtractTimes(c: number, a: number, b: number, bytes: number, height: number): void;
  subtractMatrixTimes(y: number, matrix: number, x: number, start: number, rows: number, tileCount: number): void;
  addClique(
    matrix: number,
    start: number,
    rows: number,
    values: number,
    firstRows: number,
    count: number,
    size: number,
  ): void;
  clear(target: number, bytes: number): void;
  copy(target: number, source: number, bytes: number): void;
  areEqual(a: number, b: number, bytes: number): number;
  combine(target: number, a: number, factor: number, b: number, bytes: number): void;
}

/** The words of class Job in kernels/job.ts, after its tolerance. */
const JOB_FIELDS = [
  "kind",
  "firstUnready",
  "nextTask",
  "taskCount",
  "tasks",
  "firstColumn",
  "firstTile",
  "parent",
  "rowStart",
  "rows",
  "updateStart",
  "updates",
  "columnStart",
  "columnRows",
  "tileCount",
  "done",
  "scratch",
  "matrix",
  "scale",
  "factor",
  "inversePivots",
  "noise",
  "hasNegative",
  "panels",
  "panelCount",
  "height",
] as const;

export type Job = Readonly<Record<(typeof JOB_FIELDS)[number] | "tolerance", number>>;

/** Prepares a job's tasks in their order, and says now and then how many are ready. It must not use the engine. */
export type Feed = (release: (tasks: number) => void) => void;

const FIRST_UNREADY = JOB_FIELDS.indexOf("firstUnready");
const PAGE = 65536;
const CACHE_LINE = 64;
/** The two counters end a cache line, so that counting does not take the other fields from the other cores. */
const JOB_ADDRESS = 2 * CACHE_LINE - 24;
const FIRST_FREE = 1024;
const MOST_THREADS = 16;
const FLOPS_WORTH_THREADS = 1e8;

/** The kernels with their memory and threads. Memory is a stack, so a repeated analysis lands on pages it has used. */
export class Engine {
  readonly kernels: Kernels;
  readonly threadCount: number;
  private readonly memory: WebAssembly.Memory;
  private readonly team: Team | undefined;
  private top = FIRST_FREE;
  private flopsSeen = 0;

  constructor(threadCount = host.threadCount()) {
    const shared = threadCount > 1 && typeof SharedArrayBuffer !== "undefined";
    const module = compiledKernels(shared);
    this.threadCount = shared ? Math.min(threadCount, MOST_THREADS) : 1;
    this.memory = new WebAssembly.Memory({ initial: 16, maximum: 65536, shared });
    const imports = { env: { memory: this.memory }, job: { nap: () => this.team?.nap() } };
    this.kernels = new WebAssembly.Instance(module, imports).exports as unknown as Kernels;
    this.team = shared ? new Team(module, this.memory, JOB_ADDRESS, this.threadCount - 1) : undefined;
  }

  /** Views on it go stale when memory grows, so take them after allocating. */
  get buffer(): ArrayBuffer {
    return this.memory.buffer;
  }

  get isIdle(): boolean {
    return this.top === FIRST_FREE;
  }

  /** Runs `work`, and then frees all that it allocated. */
  scoped<T>(work: () => T): T {
    const mark = this.top;
    try {
      return work();
    } finally {
      this.top = mark;
    }
  }

  *scopedTask<T>(task: () => Task<T>): Task<T> {
    const mark = this.top;
    try {
      return yield* task();
    } finally {
      this.top = mark;
    }
  }

  /** The address of `bytes` of memory, which may hold anything. */
  allocate(bytes: number): number {
    const address = this.top;
    const end = address + Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
    if (end > LIMITS.solverBytes) throw tooLarge();
    if (end > this.buffer.byteLength) this.growTo(end);
    this.top = end;
    return address;
  }

  upload(words: Int32Array): number {
    const address = this.allocate(words.byteLength);
    new Int32Array(this.buffer, address, words.length).set(words);
    return address;
  }

  /** Threads take some 50 ms to start, so they do when large work is in sight, or when much small work has passed. */
  expect(flops: number): void {
    this.flopsSeen += flops;
    if (this.flopsSeen > FLOPS_WORTH_THREADS) this.team?.start();
  }

  /**
   * @param helpers How many other threads the job is worth.
   * @param feed Runs on this thread while the others begin. No task starts before it has been released.
   */
  run(job: Job, helpers: number, feed?: Feed): void {
    new Float64Array(this.buffer, JOB_ADDRESS, 1)[0] = job.tolerance;
    const words = new Uint32Array(this.buffer, JOB_ADDRESS + 8, JOB_FIELDS.length);
    words.set(JOB_FIELDS.map((field) => job[field]));
    const release = (tasks: number): void => void Atomics.store(words, FIRST_UNREADY, tasks);
    const work = (): void => {
      try {
        feed?.(release);
      } finally {
        // Even after a fault, or the helpers would wait for ever.
        release(job.taskCount);
        this.kernels.work(JOB_ADDRESS, 0);
      }
    };
    if (this.team && helpers > 0) this.team.share(work, helpers);
    else work();
  }

  dispose(): void {
    this.team?.stop();
  }

  private growTo(bytes: number): void {
    // Pages cost nothing until they are touched, and each growth stalls the threads, so take some to spare.
    const wanted = Math.min(bytes + 2 ** 24, LIMITS.solverBytes);
    try {
      this.memory.grow(Math.ceil((wanted - this.buffer.byteLength) / PAGE));
    } catch {
      const megabytes = Math.ceil(bytes / 2 ** 20);
      throw new KingpostError("limit", `The solver needs ${megabytes} MB, more than there is. Use a coarser model.`);
    }
  }
}

let current: Engine | undefined;
const SMALL_MEMORY = 2 ** 28;

/** The engine for work of about `bytes`. WebAssembly never gives memory back, so one far too large is replaced. */
export function engineFor(bytes: number): Engine {
  if (current?.isIdle && current.buffer.byteLength > Math.max(SMALL_MEMORY, 32 * bytes)) {
    current.dispose();
    current = undefined;
  }
  current ??= new Engine();
  return current;
}

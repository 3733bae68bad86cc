import { TILE } from "./tiles";

/** What all threads work on. `JOB_FIELDS` in ../engine.ts lists the same words in the same order. */
@unmanaged
export class Job {
  tolerance: f64;
  kind: u32;
  /** Tasks from this one on have to wait: their columns are still being assembled. */
  firstUnready: u32;
  nextTask: u32;
  taskCount: u32;
  tasks: usize;
  firstColumn: usize;
  firstTile: usize;
  parent: usize;
  rowStart: usize;
  rows: usize;
  updateStart: usize;
  updates: usize;
  columnStart: usize;
  columnRows: usize;
  tileCount: u32;
  /** For each supernode, whether this job has finished it. */
  done: usize;
  /** For each thread, a word for each row of tiles. */
  scratch: usize;
  matrix: usize;
  scale: usize;
  factor: usize;
  inversePivots: usize;
  noise: usize;
  hasNegative: usize;
  /** The addresses of the panels to solve for. A factorisation has one, for its probes. */
  panels: usize;
  panelCount: u32;
  /** The bytes of each column that count: all 48, or 16 for each pair of vectors in a solve for fewer. */
  height: usize;
}

export function word(array: usize, index: usize): usize {
  return load<u32>(array + 4 * index);
}

export function widthOf(job: Job, s: usize): usize {
  return word(job.firstColumn, s + 1) - word(job.firstColumn, s);
}

/** Row `i` of a supernode's triangle. Row `width` is the first below it, and from there on all are `width` long. */
export function triangleRow(job: Job, s: usize, i: usize): usize {
  return job.factor + (word(job.firstTile, s) + (i * (i + 1)) / 2) * TILE;
}

const SPINS = 100000;

/**
 * Sleeps for a moment, in JavaScript. Under Node 20's baseline compiler, which runs each function at first, code
 * with WebAssembly's own `atomic.wait` computes wrong factors.
 */
declare function nap(): void;

function awaitAbove(counter: usize, least: u32): void {
  for (let spins = 0; atomic.load<u32>(counter) <= least; spins++) {
    if (spins > SPINS) nap();
  }
}

export function awaitDone(job: Job, s: usize): void {
  awaitAbove(job.done + 4 * s, 0);
}

export function awaitReady(job: Job, task: u32): void {
  awaitAbove(changetype<usize>(job) + offsetof<Job>("firstUnready"), task);
}

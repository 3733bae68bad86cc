// The solver's kernels, in AssemblyScript. They allocate nothing: ../engine.ts owns the memory.
import { factorize } from "./factorize";
import { awaitReady, Job, word } from "./job";
import { backward, forward } from "./substitute";

export { addClique, subtractMatrixTimes } from "./matrix";
export { subtractProduct, subtractTimes } from "./tiles";

const FACTORIZE = 0;
const BACKWARD = 2;

/** Takes tasks from the job's counter until none is left. Every thread calls this. */
export function work(job: Job, thread: usize): void {
  const counter = changetype<usize>(job) + offsetof<Job>("nextTask");
  for (let taken = atomic.add<u32>(counter, 1); taken < job.taskCount; taken = atomic.add<u32>(counter, 1)) {
    awaitReady(job, taken);
    const task = job.kind === BACKWARD ? job.taskCount - 1 - taken : taken;
    const first = word(job.tasks, 2 * task);
    const last = word(job.tasks, 2 * task + 1);
    for (let next = first; next <= last; next++) {
      const s = job.kind === BACKWARD ? last - (next - first) : next;
      if (job.kind === FACTORIZE) factorize(job, s, thread);
      else if (job.kind === BACKWARD) backward(job, s);
      else forward(job, s);
      atomic.store<u32>(job.done + 4 * s, 1);
    }
  }
}

// On shared memory, JavaScript's own fill and set go word by word, which takes several times as long.
export function clear(target: usize, bytes: usize): void {
  memory.fill(target, 0, bytes);
}

export function copy(target: usize, source: usize, bytes: usize): void {
  memory.copy(target, source, bytes);
}

/** target ← a + factor b, over `bytes`. */
export function combine(target: usize, a: usize, factor: f64, b: usize, bytes: usize): void {
  const f = f64x2.splat(factor);
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(target + at, f64x2.add(v128.load(a + at), f64x2.mul(f, v128.load(b + at))));
  }
}

/** Bit for bit. It stops at the first difference. */
export function areEqual(a: usize, b: usize, bytes: usize): bool {
  for (let at: usize = 0; at < bytes; at += 16) {
    if (v128.any_true(v128.xor(v128.load(a + at), v128.load(b + at)))) return false;
  }
  return true;
}

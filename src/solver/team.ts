import { host } from "#host";

// The first words of the shared memory.
const ROUND = 0;
const IS_OPEN = 1;
const INSIDE = 2;
const PAGES = 3;
const ALWAYS_ZERO = 4;

const NAP_MILLISECONDS = 0.02;

/**
 * What a helper runs, as text, so that no bundler has to find a worker's file. It counts itself in before it looks
 * whether the round is open, so the leader never changes a job under it. Growing by nothing makes this thread see
 * memory that the leader has added.
 */
const HELPER = `({ module, memory, job, thread }) => {
  const control = new Int32Array(memory.buffer, 0, 5);
  const nap = () => Atomics.wait(control, ${ALWAYS_ZERO}, 0, ${NAP_MILLISECONDS});
  const { work } = new WebAssembly.Instance(module, { env: { memory }, job: { nap } }).exports;
  for (let pages = 0; ; ) {
    const round = Atomics.load(control, ${ROUND});
    Atomics.add(control, ${INSIDE}, 1);
    if (Atomics.load(control, ${IS_OPEN})) {
      if (pages < control[${PAGES}]) pages = memory.grow(0);
      work(job, thread);
    }
    Atomics.sub(control, ${INSIDE}, 1);
    Atomics.notify(control, ${INSIDE});
    Atomics.wait(control, ${ROUND}, round);
  }
}`;

const SPINS = 20_000;

/** Helper threads. They join a job whenever they are ready; the leader works too, and never waits for one to start. */
export class Team {
  private stops: (() => void)[] | undefined;
  private readonly control: Int32Array;

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly memory: WebAssembly.Memory,
    private readonly job: number,
    private readonly helperCount: number,
  ) {
    this.control = new Int32Array(memory.buffer, 0, 5);
  }

  start(): void {
    if (this.stops) return;
    const { module, memory, job } = this;
    this.stops = [];
    try {
      for (let thread = 1; thread <= this.helperCount; thread++) {
        this.stops.push(host.startThread(HELPER, { module, memory, job, thread }));
      }
    } catch {
      // Where threads are forbidden, the leader does all the work.
    }
  }

  /** Opens the job to the helpers, wakes up to `helpers` of them, does `work`, and returns when all have left it. */
  share(work: () => void, helpers: number): void {
    const { control } = this;
    control[PAGES] = this.memory.buffer.byteLength / 65536;
    Atomics.store(control, IS_OPEN, 1);
    Atomics.add(control, ROUND, 1);
    Atomics.notify(control, ROUND, helpers);
    try {
      work();
    } finally {
      Atomics.store(control, IS_OPEN, 0);
      for (let spins = 0, inside = 1; inside > 0; spins++) {
        inside = Atomics.load(control, INSIDE);
        if (inside > 0 && spins > SPINS) Atomics.wait(control, INSIDE, inside);
      }
    }
  }

  nap(): void {
    Atomics.wait(this.control, ALWAYS_ZERO, 0, NAP_MILLISECONDS);
  }

  stop(): void {
    for (const stop of this.stops ?? []) stop();
  }
}

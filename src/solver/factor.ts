import type { Feed, Job } from "./engine.js";
import { listCount } from "./graph.js";
import type { Pivots } from "./pivots.js";
import { TILE_BYTES, TILE_ENTRIES } from "./supernodes.js";
import { type Doubles, LANES, type Matrix, type Panel, type Workspace } from "./workspace.js";

const [FACTORIZE, FORWARD, BACKWARD] = [0, 1, 2];

/** With less work for each, waking a thread costs more than it saves: in a factorisation, and in a solve. */
const FLOPS_FOR_A_HELPER = 4e6;
const ENTRIES_FOR_A_HELPER = 3e5;

/** A pivot must be this many times its mode's size; rounding alone gives about 1e-16. */
export const PIVOT_TOLERANCE = 1e-13;

/** A row with this scale is held whatever its pivot, at any tolerance down to `ANY_PIVOT`. */
export const HELD_SCALE = 1e300;
export const ANY_PIVOT = 1e-100;

/** So many panels can share one pass over the factor. */
export const MOST_PANELS = 16;

export type { Pivots };

/** K = L S Lᵀ, with S a diagonal of ±1. One factor's memory serves any number of factorisations. */
export class Factor {
  /** For each row, an estimate of vᵀDv: the size of its pivot's mode v, weighted by the rows' scale. */
  readonly modeSizes: Doubles;
  private readonly inversePivots: Doubles;
  private readonly job: Job;
  private readonly probes: Panel;

  constructor(private readonly space: Workspace) {
    const { engine, pattern } = space;
    const { firstColumn, firstTile, parent, rows, updates, tasks, flops } = pattern.supernodes;
    if (flops > FLOPS_FOR_A_HELPER) engine.expect(flops);
    this.probes = space.panel();
    this.modeSizes = space.vector();
    this.inversePivots = space.vector();
    const tileCount = listCount(pattern.columns);
    this.job = {
      kind: FACTORIZE,
      tolerance: 0,
      firstUnready: tasks.length / 2,
      nextTask: 0,
      taskCount: tasks.length / 2,
      tasks: engine.upload(tasks),
      firstColumn: engine.upload(firstColumn),
      firstTile: engine.upload(firstTile),
      parent: engine.upload(parent),
      rowStart: engine.upload(rows.start),
      rows: engine.upload(rows.items),
      updateStart: engine.upload(updates.start),
      updates: engine.upload(updates.items),
      columnStart: space.columnStart,
      columnRows: space.columnRows,
      tileCount,
      done: engine.allocate(4 * parent.length),
      scratch: engine.allocate(4 * tileCount * engine.threadCount),
      matrix: 0,
      scale: 0,
      factor: engine.allocate(TILE_BYTES * firstTile[parent.length]),
      inversePivots: this.inversePivots.address,
      noise: this.modeSizes.address,
      hasNegative: engine.allocate(4 * parent.length),
      panels: engine.allocate(4 * MOST_PANELS),
      panelCount: 0,
      height: 8 * LANES,
    };
  }

  /**
   * @param scale For each row, the size of the terms that were summed into its diagonal. Pivots are judged by it.
   */
  factorize(matrix: Matrix, scale: Doubles, tolerance = PIVOT_TOLERANCE): Pivots {
    return this.factorizeWhile(matrix, scale, undefined, tolerance);
  }

  /** The same for a matrix and a scale that `feed` fills as the work goes on. */
  factorizeWhile(matrix: Matrix, scale: Doubles, feed: Feed | undefined, tolerance = PIVOT_TOLERANCE): Pivots {
    this.space.forgetFactor();
    this.space.engine.kernels.clear(this.job.hasNegative, 4 * this.space.pattern.supernodes.parent.length);
    const job = { kind: FACTORIZE, tolerance, matrix: matrix.address, scale: scale.address };
    this.run([this.probes], feed ? { ...job, firstUnready: 0 } : job, feed);
    const inverse = this.inversePivots.values;
    return {
      held: zerosOf(inverse),
      negative: countNegative(inverse),
      weakest: weakest(inverse, this.modeSizes.values),
    };
  }

  /** panel ← K⁻¹ panel. If only its first `lanes` are in use, the others must be zero. */
  solve(panel: Panel, lanes = LANES): void {
    this.solveAll([panel], lanes);
  }

  /** The same for up to `MOST_PANELS` at once. The factor is then read from memory once, which is most of the cost. */
  solveAll(panels: readonly Panel[], lanes = LANES): void {
    const height = 16 * Math.ceil(Math.min(lanes, LANES) / 2);
    this.run(panels, { kind: FORWARD, height });
    this.run(panels, { kind: BACKWARD, height });
  }

  /** panel ← S L⁻¹ panel */
  forward(panel: Panel): void {
    this.run([panel], { kind: FORWARD });
  }

  /** panel ← L⁻ᵀ panel */
  backward(panel: Panel): void {
    this.run([panel], { kind: BACKWARD });
  }

  private run(panels: readonly Panel[], changes: Partial<Job>, feed?: Feed): void {
    const { engine, pattern } = this.space;
    engine.kernels.clear(this.job.done, 4 * pattern.supernodes.parent.length);
    new Uint32Array(engine.buffer, this.job.panels, MOST_PANELS).set(panels.map(({ address }) => address));
    const { flops, firstTile } = pattern.supernodes;
    const entries = panels.length * TILE_ENTRIES * firstTile[firstTile.length - 1];
    const helpers = changes.kind === FACTORIZE ? flops / FLOPS_FOR_A_HELPER : entries / ENTRIES_FOR_A_HELPER;
    engine.run({ ...this.job, ...changes, panelCount: panels.length }, Math.floor(helpers), feed);
  }
}

function zerosOf(values: Float64Array): number[] {
  const rows: number[] = [];
  for (let row = 0; row < values.length; row++) if (values[row] === 0) rows.push(row);
  return rows;
}

function countNegative(values: Float64Array): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) if (values[row] < 0) count++;
  return count;
}

function weakest(inversePivots: Float64Array, sizes: Float64Array): number {
  let most = 1;
  for (let row = 0; row < sizes.length; row++) {
    const ratio = inversePivots[row] * inversePivots[row] * sizes[row];
    if (ratio > most) most = ratio;
  }
  return 1 / most;
}

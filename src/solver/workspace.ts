import type { Task } from "../core/task.js";
import { type Engine, engineFor } from "./engine.js";
import { listCount } from "./graph.js";
import type { Pattern } from "./pattern.js";
import type { Pivots } from "./pivots.js";
import { TILE, TILE_BYTES, TILE_ENTRIES } from "./supernodes.js";

/** How many vectors a panel holds. Solving for six costs about as much as for one: memory sets the pace. */
export const LANES = TILE;

/** Doubles in the engine's memory, valid until their workspace closes. */
export class Doubles {
  readonly address: number;

  constructor(
    private readonly engine: Engine,
    readonly length: number,
  ) {
    this.address = engine.allocate(8 * length);
  }

  /** Take this anew after any allocation. */
  get values(): Float64Array {
    return new Float64Array(this.engine.buffer, this.address, this.length);
  }

  clear(first = 0, end = this.length): this {
    this.engine.kernels.clear(this.address + 8 * first, 8 * (end - first));
    return this;
  }

  copy(source: Doubles): this {
    this.engine.kernels.copy(this.address, source.address, 8 * this.length);
    return this;
  }

  /** From entry `first` on and before `end`, both even. */
  equals(other: Doubles, first: number, end: number): boolean {
    return this.engine.kernels.areEqual(this.address + 8 * first, other.address + 8 * first, 8 * (end - first)) === 1;
  }

  /** this ← a + factor b */
  combine(a: Doubles, factor: number, b: Doubles): this {
    this.engine.kernels.combine(this.address, a.address, factor, b.address, 8 * this.length);
    return this;
  }
}

/** The lower triangle of a symmetric matrix, laid out as `Pattern.offset` says. */
export class Matrix extends Doubles {
  constructor(readonly space: Workspace) {
    super(space.engine, TILE_ENTRIES * space.pattern.columns.items.length);
  }
}

/** Six vectors side by side: entry `row` of vector `lane` is at `LANES * row + lane`. */
export type Panel = Doubles;

/** A factorisation that outlives its workspace in the freed memory. */
export interface Legacy {
  readonly turn: number;
  readonly pivots: Pivots;
}

const legacies = new WeakMap<Engine, Legacy & { readonly pattern: Pattern }>();

/** Matrices and vectors of one pattern. */
export class Workspace {
  readonly columnStart: number;
  readonly columnRows: number;
  /** What the last workspace left, if it had this pattern and this place, and until the factor changes. */
  inherited: Legacy | undefined;
  private readonly isOutermost: boolean;

  constructor(
    readonly engine: Engine,
    readonly pattern: Pattern,
  ) {
    this.isOutermost = engine.isIdle;
    const left = legacies.get(engine);
    this.inherited = this.isOutermost && left?.pattern === pattern ? left : undefined;
    this.forgetLegacy();
    this.columnStart = engine.upload(pattern.columns.start);
    this.columnRows = engine.upload(pattern.columns.items);
  }

  bequeath(legacy: Legacy): void {
    this.inherited = undefined;
    if (this.isOutermost) legacies.set(this.engine, { ...legacy, pattern: this.pattern });
  }

  forgetFactor(): void {
    this.inherited = undefined;
    this.forgetLegacy();
  }

  private forgetLegacy(): void {
    if (this.isOutermost) legacies.delete(this.engine);
  }

  matrix(): Matrix {
    return new Matrix(this);
  }

  panel(): Panel {
    return new Doubles(this.engine, LANES * this.pattern.rowCount);
  }

  vector(): Doubles {
    return new Doubles(this.engine, this.pattern.rowCount);
  }

  /** y −= K x */
  subtractProduct(y: Panel, matrix: Matrix, x: Panel): void {
    const { columnStart, columnRows, engine, pattern } = this;
    const tileCount = listCount(pattern.columns);
    engine.kernels.subtractMatrixTimes(y.address, matrix.address, x.address, columnStart, columnRows, tileCount);
  }
}

function engineOf({ supernodes: { firstTile } }: Pattern): Engine {
  return engineFor(TILE_BYTES * firstTile[firstTile.length - 1]);
}

/** Lends `work` the solver's memory. Calls may nest. */
export function withWorkspace<T>(pattern: Pattern, work: (space: Workspace) => T, engine = engineOf(pattern)): T {
  return engine.scoped(() => work(new Workspace(engine, pattern)));
}

export function* inWorkspace<T>(pattern: Pattern, task: (space: Workspace) => Task<T>): Task<T> {
  const engine = engineOf(pattern);
  return yield* engine.scopedTask(() => task(new Workspace(engine, pattern)));
}

import { Factor, type Pivots } from "./factor.js";
import { TILE, TILE_ENTRIES, taskColumns, taskCount } from "./supernodes.js";
import type { Doubles, Matrix, Workspace } from "./workspace.js";

/**
 * A matrix, the scale of its rows, and its factor. It must be the first thing in its workspace. It then lies where
 * the last one of its pattern lay, and takes over that one's factor if the numbers are the same, as they are when only
 * the loads have changed. To compare them, two buffers take turns.
 */
export class LinearSystem {
  readonly stiffness: Matrix;
  readonly scale: Doubles;
  readonly factor: Factor;
  private readonly turn: number;
  private readonly before: { readonly stiffness: Matrix; readonly scale: Doubles };

  constructor(readonly space: Workspace) {
    const buffers = [0, 1].map(() => ({ stiffness: space.matrix(), scale: space.vector() }));
    this.turn = space.inherited ? 1 - space.inherited.turn : 0;
    ({ stiffness: this.stiffness, scale: this.scale } = buffers[this.turn]);
    this.before = buffers[1 - this.turn];
    this.factor = new Factor(space);
  }

  /**
   * @param assemble Adds what completes the columns of one task to `stiffness` and `scale`. It is called for each in turn.
   * @param meanwhile Work for this thread while the others factorise. It must not use the solver.
   */
  protected assembleAndFactorize(assemble: (task: number) => void, meanwhile?: () => void): Pivots {
    const { space, stiffness, scale } = this;
    const { subtreeCount } = space.pattern.supernodes;
    const count = taskCount(space.pattern.supernodes);
    // No other task adds to a subtree's columns, so they are cleared just in time, and are then in the cache.
    for (let top = subtreeCount; top < count; top++) this.clearColumns(top);
    const prepare = (task: number): void => {
      if (task < subtreeCount) this.clearColumns(task);
      assemble(task);
    };
    let pivots = space.inherited?.pivots;
    let task = 0;
    for (; pivots && task < count; task++) {
      prepare(task);
      if (!this.isAsBefore(task)) pivots = undefined;
    }
    if (pivots) meanwhile?.();
    pivots ??= this.factor.factorizeWhile(stiffness, scale, (release) => {
      for (release(task); task < count; release(++task)) prepare(task);
      meanwhile?.();
    });
    space.bequeath({ turn: this.turn, pivots });
    return pivots;
  }

  private clearColumns(task: number): void {
    const { supernodes, columns } = this.space.pattern;
    const { first, end } = taskColumns(supernodes, task);
    this.stiffness.clear(TILE_ENTRIES * columns.start[first], TILE_ENTRIES * columns.start[end]);
  }

  private isAsBefore(task: number): boolean {
    const { supernodes, columns } = this.space.pattern;
    const { first, end } = taskColumns(supernodes, task);
    const { stiffness, scale } = this.before;
    return (
      this.stiffness.equals(stiffness, TILE_ENTRIES * columns.start[first], TILE_ENTRIES * columns.start[end]) &&
      this.scale.equals(scale, TILE * first, TILE * end)
    );
  }
}

import type { Matrix } from "./workspace.js";

const MOST_BLOCKS = 3;
export const CLIQUE_ENTRIES = (6 * MOST_BLOCKS) ** 2;

/** A small dense matrix that couples a few blocks, on its way into a sparse one. Allocate nothing while it is in use. */
export class Clique {
  /** Six rows and columns to a block. */
  readonly values: Float64Array;
  /** Where each block goes; one with a negative row is left out. */
  readonly firstRows: Int32Array;
  private readonly valuesAt: number;
  private readonly rowsAt: number;

  constructor(private readonly matrix: Matrix) {
    const { engine } = matrix.space;
    this.valuesAt = engine.allocate(8 * CLIQUE_ENTRIES);
    this.rowsAt = engine.allocate(4 * MOST_BLOCKS);
    this.values = new Float64Array(engine.buffer, this.valuesAt, CLIQUE_ENTRIES);
    this.firstRows = new Int32Array(engine.buffer, this.rowsAt, MOST_BLOCKS);
  }

  /** Adds the first `size` rows and columns, 3 or 6, of each of `count` blocks. */
  add(count: number, size: number): void {
    const { engine, columnStart, columnRows } = this.matrix.space;
    engine.kernels.addClique(this.matrix.address, columnStart, columnRows, this.valuesAt, this.rowsAt, count, size);
  }
}

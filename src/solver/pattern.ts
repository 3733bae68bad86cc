import { eliminationTree, postordered, ROOT } from "./elimination-tree.js";
import {
  type Graph,
  graphOfCliques,
  identity,
  inverse,
  type Lists,
  listCount,
  relabel,
  sizesToStarts,
} from "./graph.js";
import { nestedDissection } from "./ordering/dissect.js";
import { findSupernodes, type Supernodes, TILE, TILE_ENTRIES, taskColumns, taskCount } from "./supernodes.js";

/** Which unknowns are coupled. They come in blocks of three or six, and each clique couples all of its blocks. */
export interface Topology {
  readonly sizes: Uint8Array;
  readonly cliques: Lists;
}

/** All that follows from a topology: the order of the unknowns, and the shapes of the matrix and of its factor. */
export class Pattern {
  /** The length of a vector. Rows that no block owns stay zero. */
  readonly rowCount: number;
  /** Where each block's unknowns begin in a vector. */
  readonly firstRow: Int32Array;
  /** For each column of tiles, the rows of the matrix's lower triangle, ascending from the diagonal. */
  readonly columns: Lists;
  readonly supernodes: Supernodes;
  /** For each row, the task that factorises its column. */
  readonly taskOfRow: Int32Array;

  constructor({ sizes, cliques }: Topology) {
    const graph = graphOfCliques(cliques, sizes.length);
    const { tileOf, isSecond, tileCount } = packTiles(graph, sizes, postordered(graph, nestedDissection(graph, sizes)));
    let tiles = relabel(graph, tileOf, tileCount);
    let place = identity(tileCount);
    if (tileCount < sizes.length) {
      place = inverse(postordered(tiles, place));
      tiles = relabel(tiles, place, tileCount);
    }
    this.rowCount = TILE * tileCount;
    this.firstRow = tileOf.map((tile, block) => TILE * place[tile] + (TILE / 2) * isSecond[block]);
    this.columns = lowerTriangle(tiles);
    this.supernodes = findSupernodes(tiles);
    this.taskOfRow = new Int32Array(this.rowCount);
    for (let task = 0; task < taskCount(this.supernodes); task++) {
      const { first, end } = taskColumns(this.supernodes, task);
      this.taskOfRow.fill(task, TILE * first, TILE * end);
    }
  }

  /**
   * Where entry (row, column) is stored, or -1 if its tile lies above the diagonal. Tiles are column-major, and
   * those on the diagonal are stored whole.
   */
  offset(row: number, column: number): number {
    const tileRow = (row / TILE) | 0;
    const tileColumn = (column / TILE) | 0;
    if (tileRow < tileColumn) return -1;
    const { start, items } = this.columns;
    let tile = start[tileColumn];
    while (items[tile] < tileRow) tile++;
    return TILE_ENTRIES * tile + TILE * (column - TILE * tileColumn) + row - TILE * tileRow;
  }
}

/**
 * Puts two blocks of three into one tile where they follow each other as child and parent or as siblings. Such
 * blocks have nearly the same rows, so one kernel serves trusses, frames and any mixture at little extra fill.
 */
function packTiles(
  graph: Graph,
  sizes: Uint8Array,
  order: Int32Array,
): { tileOf: Int32Array; isSecond: Uint8Array; tileCount: number } {
  const parent = eliminationTree(graph, order);
  const tileOf = new Int32Array(order.length);
  const isSecond = new Uint8Array(order.length);
  let tileCount = 0;
  for (let i = 0; i < order.length; i++, tileCount++) {
    tileOf[order[i]] = tileCount;
    const areKin = parent[i] === i + 1 || (parent[i] !== ROOT && parent[i] === parent[i + 1]);
    if (!areKin || sizes[order[i]] + sizes[order[i + 1]] > TILE) continue;
    i++;
    tileOf[order[i]] = tileCount;
    isSecond[order[i]] = 1;
  }
  return { tileOf, isSecond, tileCount };
}

function lowerTriangle(graph: Graph): Lists {
  const count = listCount(graph);
  const eachEntry = (visit: (row: number, column: number) => void): void => {
    for (let row = 0; row < count; row++) {
      visit(row, row);
      for (let p = graph.start[row]; p < graph.start[row + 1]; p++)
        if (graph.items[p] < row) visit(row, graph.items[p]);
    }
  };
  const start = new Int32Array(count + 1);
  eachEntry((_, column) => start[column + 1]++);
  const items = new Int32Array(sizesToStarts(start));
  const next = start.slice();
  eachEntry((row, column) => {
    items[next[column]++] = row;
  });
  return { start, items };
}

const REMEMBERED = 4;
const recent: { readonly topology: Topology; readonly pattern: Pattern }[] = [];

function equal(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** The pattern of a topology. The last few are kept, because a slider changes numbers and not the topology. */
export function patternOf(topology: Topology): Pattern {
  const known = recent.findIndex(
    ({ topology: { sizes, cliques } }) =>
      equal(cliques.items, topology.cliques.items) &&
      equal(cliques.start, topology.cliques.start) &&
      equal(sizes, topology.sizes),
  );
  const entry = known >= 0 ? recent.splice(known, 1)[0] : { topology, pattern: new Pattern(topology) };
  if (recent.unshift(entry) > REMEMBERED) recent.pop();
  return entry.pattern;
}

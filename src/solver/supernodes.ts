import { KingpostError } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { eliminationTree, ROOT } from "./elimination-tree.js";
import { type Graph, identity, type Lists, listCount, sizesToStarts } from "./graph.js";

export const TILE = 6;
export const TILE_ENTRIES = TILE * TILE;
export const TILE_BYTES = 8 * TILE_ENTRIES;

/** A row of a supernode this wide fits the first-level cache beside two others. */
const WIDEST = 32;
/** With narrower ones the kernels lose speed. */
const NARROWEST = 4;
/** Subtrees with less than this share of the work go to one thread whole. */
const TASK_SHARE = 1 / 64;
/** Above them, supernodes that follow each other stay together up to this share: a long chain has nothing else. */
const RUN_SHARE = 1 / 512;

/**
 * The shape of the factor L, in tiles. A supernode is a run of columns with the same rows below its triangle; it is
 * stored row by row, so that each row is a packed panel for the kernels.
 */
export interface Supernodes {
  readonly firstColumn: Int32Array;
  readonly firstTile: Int32Array;
  readonly parent: Int32Array;
  /** The rows below each supernode's triangle, ascending. */
  readonly rows: Lists;
  /** For each supernode, pairs of an earlier one that updates it and the place in `rows.items` where that begins. */
  readonly updates: Lists;
  /** Pairs of a first and a last supernode, in an order in which threads may take them. */
  readonly tasks: Int32Array;
  /** So many of the tasks, the first, are whole subtrees. */
  readonly subtreeCount: number;
  readonly flops: number;
}

export function taskCount({ tasks }: Supernodes): number {
  return tasks.length / 2;
}

/** The columns of tiles that a task factorises: from `first` on and before `end`. */
export function taskColumns({ tasks, firstColumn }: Supernodes, task: number): { first: number; end: number } {
  return { first: firstColumn[tasks[2 * task]], end: firstColumn[tasks[2 * task + 1] + 1] };
}

/** The symbolic factorisation of a graph of tiles that is numbered in postorder. */
export function findSupernodes(graph: Graph): Supernodes {
  const columnParent = eliminationTree(graph, identity(listCount(graph)));
  const below = countBelow(graph, columnParent);
  const firstColumn = groupColumns(columnParent, below);
  const count = firstColumn.length - 1;

  const owner = new Int32Array(columnParent.length);
  for (let s = 0; s < count; s++) owner.fill(s, firstColumn[s], firstColumn[s + 1]);
  const parent = new Int32Array(count);
  const rowStart = new Int32Array(count + 1);
  const firstTile = new Int32Array(count + 1);
  const work = new Float64Array(count);
  for (let s = 0; s < count; s++) {
    const [width, last] = [firstColumn[s + 1] - firstColumn[s], firstColumn[s + 1] - 1];
    parent[s] = columnParent[last] === ROOT ? ROOT : owner[columnParent[last]];
    rowStart[s + 1] = below[last];
    firstTile[s + 1] = (width * (width + 1)) / 2 + width * below[last];
    for (let j = 1; j <= width; j++) work[s] += TILE ** 3 * (below[last] + j) ** 2;
  }
  sizesToStarts(firstTile);
  const rows = { start: rowStart, items: new Int32Array(sizesToStarts(rowStart)) };
  const next = rowStart.slice();
  visitRowSubtrees(graph, owner, parent, (s, row) => {
    rows.items[next[s]++] = row;
  });
  const flops = work.reduce((sum, value) => sum + value, 0);
  const { tasks, subtreeCount } = schedule(parent, work, flops);
  return { firstColumn, firstTile, parent, rows, updates: listUpdates(rows, owner), tasks, subtreeCount, flops };
}

/** Row i of L is the union of the tree's paths from i's earlier neighbours up to i. */
function visitRowSubtrees(
  { start, items }: Graph,
  owner: Int32Array,
  parent: Int32Array,
  visit: (node: number, row: number) => void,
): void {
  const seenBy = new Int32Array(parent.length).fill(-1);
  for (let row = 0; row < owner.length; row++) {
    seenBy[owner[row]] = row;
    for (let p = start[row]; p < start[row + 1]; p++) {
      if (items[p] > row) continue;
      for (let node = owner[items[p]]; seenBy[node] !== row; node = parent[node]) {
        seenBy[node] = row;
        visit(node, row);
      }
    }
  }
}

/** The tiles under the diagonal in each column. Counting stops at the limit, so a refusal is quick. */
function countBelow(graph: Graph, parent: Int32Array): Int32Array {
  const below = new Int32Array(parent.length);
  let room = Math.floor(LIMITS.solverBytes / TILE_BYTES) - parent.length;
  visitRowSubtrees(graph, identity(parent.length), parent, (column) => {
    below[column]++;
    if (--room < 0) throw tooLarge();
  });
  return below;
}

export function tooLarge(): KingpostError {
  return new KingpostError(
    "limit",
    "The model needs more than the solver's limit of 4 GB. Use a coarser mesh or fewer elements, or solve a part of it.",
  );
}

/** Threads share a separator piece by piece, so a small factor has narrow supernodes. */
function widestFor(below: Int32Array): number {
  const tileProducts = below.reduce((sum, rows) => sum + (rows + 1) ** 2, 0);
  return Math.min(WIDEST, Math.max(NARROWEST, Math.round(Math.cbrt(tileProducts) / 10)));
}

function groupColumns(parent: Int32Array, below: Int32Array): Int32Array {
  const widest = widestFor(below);
  const firstColumn = [0];
  for (let first = 0, end = 1; end <= parent.length; end++) {
    if (parent[end - 1] === end && below[end - 1] === below[end] + 1) continue;
    const pieces = Math.ceil((end - first) / widest);
    for (let piece = 1; piece <= pieces; piece++)
      firstColumn.push(first + Math.round((piece * (end - first)) / pieces));
    first = end;
  }
  return Int32Array.from(firstColumn);
}

function listUpdates(rows: Lists, owner: Int32Array): Lists {
  const eachUpdate = (visit: (target: number, source: number, place: number) => void): void => {
    for (let source = 0; source < listCount(rows); source++) {
      for (let p = rows.start[source], last = -1; p < rows.start[source + 1]; p++) {
        if (owner[rows.items[p]] === last) continue;
        last = owner[rows.items[p]];
        visit(last, source, p);
      }
    }
  };
  const start = new Int32Array(rows.start.length);
  eachUpdate((target) => {
    start[target + 1] += 2;
  });
  const items = new Int32Array(sizesToStarts(start));
  const next = start.slice();
  eachUpdate((target, source, place) => {
    items[next[target]++] = source;
    items[next[target]++] = place;
  });
  return { start, items };
}

/** Small subtrees whole, the largest first; then the supernodes above them, each after its descendants. */
function schedule(parent: Int32Array, work: Float64Array, total: number): Pick<Supernodes, "tasks" | "subtreeCount"> {
  const subtreeWork = work.slice();
  const firstDescendant = identity(parent.length);
  for (let s = 0; s < parent.length; s++) {
    if (parent[s] === ROOT) continue;
    subtreeWork[parent[s]] += subtreeWork[s];
    firstDescendant[parent[s]] = Math.min(firstDescendant[parent[s]], firstDescendant[s]);
  }
  const isTop = (s: number): boolean => s === ROOT || subtreeWork[s] > TASK_SHARE * total;
  const subtrees: [first: number, last: number][] = [];
  const runs: [first: number, last: number][] = [];
  for (let s = 0, runWork = 0; s < parent.length; s++) {
    if (!isTop(s)) {
      if (isTop(parent[s])) subtrees.push([firstDescendant[s], s]);
      continue;
    }
    const run = runs.at(-1);
    const goesOn = run?.[1] === s - 1 && parent[s - 1] === s && runWork + work[s] <= RUN_SHARE * total;
    runWork = work[s] + (goesOn ? runWork : 0);
    if (goesOn) run[1] = s;
    else runs.push([s, s]);
  }
  subtrees.sort((a, b) => subtreeWork[b[1]] - subtreeWork[a[1]]);
  runs.sort((a, b) => subtreeWork[a[1]] - subtreeWork[b[1]]);
  return { tasks: Int32Array.from([...subtrees, ...runs].flat()), subtreeCount: subtrees.length };
}

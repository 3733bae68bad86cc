/** Lists of integers, one after another: list i is `items[start[i] … start[i + 1])`. */
export interface Lists {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** For each vertex its neighbours, each once and without itself. */
export type Graph = Lists;

export function listCount(lists: Lists): number {
  return lists.start.length - 1;
}

export function degree(graph: Graph, vertex: number): number {
  return graph.start[vertex + 1] - graph.start[vertex];
}

/** Turns sizes at `start[i + 1]` into starts, in place, and returns their sum. */
export function sizesToStarts(start: Int32Array): number {
  for (let i = 1; i < start.length; i++) start[i] += start[i - 1];
  return start[start.length - 1];
}

/** For each of `count` keys, the places in `keys` that have it, ascending. */
export function groupedBy(keys: Int32Array, count: number): Lists {
  const start = new Int32Array(count + 1);
  tally(keys, start);
  sizesToStarts(start);
  return { start, items: placesByKey(keys, start.slice()) };
}

function tally(keys: Int32Array, sizes: Int32Array): void {
  for (let i = 0; i < keys.length; i++) sizes[keys[i] + 1]++;
}

function placesByKey(keys: Int32Array, next: Int32Array): Int32Array {
  const places = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) places[next[keys[i]]++] = i;
  return places;
}

/** For each of `count` items, the lists that hold it, ascending. */
export function transpose({ start, items }: Lists, count: number): Lists {
  const result = { start: new Int32Array(count + 1), items: new Int32Array(start[start.length - 1]) };
  for (let p = 0; p < result.items.length; p++) result.start[items[p] + 1]++;
  sizesToStarts(result.start);
  const next = result.start.slice();
  for (let list = 0; list + 1 < start.length; list++) {
    for (let p = start[list]; p < start[list + 1]; p++) result.items[next[items[p]]++] = list;
  }
  return result;
}

/** The graph in which two vertices are neighbours if a clique holds both. */
export function graphOfCliques(cliques: Lists, count: number): Graph {
  const holding = transpose(cliques, count);
  let most = 0;
  for (let c = 0; c < listCount(cliques); c++) most += degree(cliques, c) * (degree(cliques, c) - 1);
  const start = new Int32Array(count + 1);
  const items = new Int32Array(most);
  const seenBy = new Int32Array(count).fill(-1);
  let size = 0;
  for (let v = 0; v < count; v++) {
    seenBy[v] = v;
    for (let p = holding.start[v]; p < holding.start[v + 1]; p++) {
      const clique = holding.items[p];
      for (let q = cliques.start[clique]; q < cliques.start[clique + 1]; q++) {
        const other = cliques.items[q];
        if (seenBy[other] === v) continue;
        seenBy[other] = v;
        items[size++] = other;
      }
    }
    start[v + 1] = size;
  }
  return { start, items: items.subarray(0, size) };
}

/** Cliques of two, from a flat list of pairs. */
export function pairs(items: Int32Array): Lists {
  const start = new Int32Array(items.length / 2 + 1);
  for (let i = 0; i < start.length; i++) start[i] = 2 * i;
  return { start, items };
}

/** The graph whose vertex `label[v]` stands for v. Vertices with one label merge. */
export function relabel(graph: Graph, label: Int32Array, count: number): Graph {
  const edges = new Int32Array(graph.items.length);
  let size = 0;
  for (let v = 0; v < label.length; v++) {
    for (let p = graph.start[v]; p < graph.start[v + 1]; p++) {
      if (graph.items[p] < v) continue;
      edges[size++] = label[v];
      edges[size++] = label[graph.items[p]];
    }
  }
  return graphOfCliques(pairs(edges), count);
}

export function identity(count: number): Int32Array {
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[i] = i;
  return order;
}

export function inverse(permutation: Int32Array): Int32Array {
  const result = new Int32Array(permutation.length);
  for (let i = 0; i < permutation.length; i++) result[permutation[i]] = i;
  return result;
}

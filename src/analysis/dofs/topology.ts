// Which unknowns are coupled, in the solver's terms. Each node that owns some is a block.
import type { Pieces } from "../../elements/group.js";
import type { Topology } from "../../solver/pattern.js";
import type { Unknowns } from "./unknowns.js";

/** For each node its block, or -1. */
export function blocksOf(room: Uint8Array): Int32Array {
  const block = new Int32Array(room.length);
  for (let node = 0, count = 0; node < room.length; node++) block[node] = room[node] > 0 ? count++ : -1;
  return block;
}

/** Each piece couples the owners of its nodes' unknowns. A linked node does so by itself too: it may carry a mass. */
export function topologyOf(unknowns: Unknowns, groups: readonly Pieces[], block: Int32Array): Topology {
  const { room, shares, linkage } = unknowns;
  const linked = new Map(
    linkage.nodes.map((node) => [node, [...new Set(shares.get(node)?.map(({ owner }) => block[owner]))]]),
  );
  const all = [...groups, { count: linked.size, corners: 1, nodes: Int32Array.from(linkage.nodes) }];
  const start = new Int32Array(all.reduce((sum, { count }) => sum + count, 1));
  const widest = [...linked.values()].reduce((most, owners) => Math.max(most, owners.length), 1);
  const items = new Int32Array(widest * all.reduce((sum, { nodes }) => sum + nodes.length, 0));
  let cliques = 0;
  for (const { count, corners, nodes } of all) {
    listCliques(nodes, corners, block, linked, start.subarray(cliques, cliques + count + 1), items);
    cliques += count;
  }
  return { sizes: blockSizes(room), cliques: { start, items: items.subarray(0, start[cliques]) } };
}

function listCliques(
  nodes: Int32Array,
  corners: number,
  block: Int32Array,
  linked: ReadonlyMap<number, readonly number[]>,
  start: Int32Array,
  items: Int32Array,
): void {
  const hasLinks = linked.size > 0;
  for (let piece = 0, size = start[0]; piece + 1 < start.length; start[++piece] = size) {
    for (let at = corners * piece; at < corners * (piece + 1); at++) {
      const owners = hasLinks ? linked.get(nodes[at]) : undefined;
      if (owners) for (const owner of owners) items[size++] = owner;
      else if (block[nodes[at]] >= 0) items[size++] = block[nodes[at]];
    }
  }
}

function blockSizes(room: Uint8Array): Uint8Array {
  const sizes = new Uint8Array(room.length);
  let count = 0;
  for (let node = 0; node < room.length; node++) if (room[node] > 0) sizes[count++] = room[node] > 3 ? 6 : 3;
  return sizes.subarray(0, count);
}

// A mesh load acts on the nearest nodes of the structure. Where faces have gone, those are others than before.

import { treeOver } from "../../geometry/box-tree.js";
import { extent } from "../../geometry/faces.js";
import { distance, pointAt } from "../../geometry/vector.js";
import type { PlacedLoad } from "../../model/loads/table.js";
import { type Model, nodeCount, SHELL } from "../../model/model.js";
import { withParts } from "../../model/shape.js";

type MeshLoad = Extract<PlacedLoad, { type: "mesh" }>;

/** Distances that differ by less than this share of the model's size are equal. */
const TIE = 1e-9;

/** Lets a later run, which may bring faces back, start from the loads as they were given. */
const originals = new WeakMap<PlacedLoad, PlacedLoad>();

export function withOriginalLoads(model: Model): Model {
  return withParts(model, { loads: model.loads.map((load) => originals.get(load) ?? load) });
}

export function isHandedOver(load: PlacedLoad): boolean {
  return originals.has(load);
}

/** Moves what mesh loads put on nodes without an active element to the nearest nodes that have one. */
export function handOverMeshLoads(model: Model): Model {
  const isLive = liveNodes(model);
  const loads = withOriginalLoads(model).loads.map((load) =>
    load.type === "mesh" && load.placed.carriers.items.some((item) => item >= 0 && !isLive[item])
      ? handedOver(load, model.nodes, isLive)
      : load,
  );
  return withParts(model, { loads });
}

function liveNodes(model: Model): Uint8Array {
  const { elements, faces } = model;
  const isLive = new Uint8Array(nodeCount(model));
  for (let e = 0; e < elements.count; e++) {
    if (elements.type[e] === SHELL || !elements.active[e]) continue;
    isLive[elements.ends[2 * e]] = isLive[elements.ends[2 * e + 1]] = 1;
  }
  for (let i = 0; i < faces.triangles.length; i++)
    isLive[faces.triangles[i]] |= faces.active[faces.triangleFace[Math.floor(i / 3)]];
  return isLive;
}

function handedOver(load: MeshLoad, points: Float64Array, isLive: Uint8Array): MeshLoad {
  const named = load.placed.at?.filter((node) => isLive[node]) ?? [];
  const at = named.length > 0 ? named : [...isLive.keys()].filter((node) => isLive[node]);
  if (at.length === 0) return load;
  const nearest = nearestOf(points, at);
  const { carriers } = load.placed;
  const start = new Int32Array(carriers.start.length);
  const items: number[] = [];
  for (let vertex = 0; vertex + 1 < start.length; start[++vertex] = items.length) {
    for (const item of carriers.items.subarray(carriers.start[vertex], carriers.start[vertex + 1]))
      items.push(...(item < 0 || isLive[item] ? [item] : nearest(item)));
  }
  const moved = {
    ...load,
    placed: { ...load.placed, at, carriers: { ...carriers, start, items: new Int32Array(items) } },
  };
  originals.set(moved, load);
  return moved;
}

function nearestOf(points: Float64Array, nodes: readonly number[]): (node: number) => number[] {
  const tree = treeOver(nodes.map((node) => [pointAt(points, node)]));
  const tie = TIE * extent(points);
  return (node) => {
    const from = pointAt(points, node);
    const gapTo = (other: number): number => distance(from, pointAt(points, other));
    const found: number[] = [];
    let reach = Number.POSITIVE_INFINITY;
    tree.search(from, reach, (item) => {
      const gap = gapTo(nodes[item]);
      if (gap <= reach) found.push(nodes[item]);
      reach = Math.min(reach, gap + tie);
      return reach;
    });
    return found.filter((other) => gapTo(other) <= reach);
  };
}

import { KingpostError } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { DisjointSets } from "../geometry/disjoint-sets.js";
import { NO_CORNER } from "../geometry/faces.js";
import { accumulate, pointAt, scaled, subtract } from "../geometry/vector.js";
import { followed } from "../model/loads/follow.js";
import type { PlacedLoad } from "../model/loads/table.js";
import { facePath, type Model, nodeCount, SHELL } from "../model/model.js";
import { Pose } from "../model/pose.js";
import { checkLines, triangulate } from "../model/read-elements.js";

/**
 * The model as if it had been drawn with its nodes shifted, three numbers to a node. All that is on a node goes with it.
 * It is not yet complete.
 */
export function withShiftedNodes(model: Model, shifts: Float64Array): Model {
  const motion = new Float64Array(2 * shifts.length).map((_, i) =>
    i % 6 < 3 ? shifts[(i - (i % 6)) / 2 + (i % 6)] : 0,
  );
  const pose = Pose.atRest(nodeCount(model)).moved(motion);
  const nodes = pose.positions(model.nodes);
  if (!nodes.every((coordinate) => Math.abs(coordinate) <= LIMITS.coordinate)) {
    throw new KingpostError("limit", "The model would lie beyond the limit of 1e9 m from the origin. Keep it nearer.");
  }
  checkLines({ nodes, elements: model.elements });
  const faces = { ...model.faces, ...triangulate(nodes, model.faces.corners, (face) => facePath(model, face)) };
  return { ...model, nodes, faces, loads: model.loads.map((load) => followed(model, load, pose)) };
}

export type NodePair = readonly [number, number];

/**
 * The model with pairs of nodes made one, unless an element or a face would lose a side by it. It is not yet complete.
 * @param place Where they meet: in the middle, or on the older node. A supported node stays where it is.
 */
export function withMergedNodes(
  model: Model,
  pairs: readonly NodePair[],
  place: "middle" | "older",
): { model: Model; renumbered: (node: number) => number } {
  if (pairs.length === 0) return { model, renumbered: (node) => node };
  const count = nodeCount(model);
  const groups = groupsOf(model, pairs);
  const [sums, sizes] = [new Float64Array(3 * count), new Int32Array(count)];
  const [renumbered, kept] = [new Int32Array(count), [] as number[]];
  for (let node = 0; node < count; node++) {
    const oldest = groups.find(node);
    renumbered[node] = oldest === node ? kept.push(node) - 1 : renumbered[oldest];
    if (place === "older" && oldest !== node) continue;
    accumulate(sums, 3 * oldest, pointAt(model.nodes, node));
    sizes[oldest]++;
  }
  for (const { node } of [...model.supports].reverse()) {
    sums.set(pointAt(model.nodes, node), 3 * groups.find(node));
    sizes[groups.find(node)] = 1;
  }
  const shifts = new Float64Array(3 * count);
  for (let node = 0; node < count; node++) {
    const oldest = groups.find(node);
    accumulate(
      shifts,
      3 * node,
      subtract(scaled(pointAt(sums, oldest), 1 / sizes[oldest]), pointAt(model.nodes, node)),
    );
  }
  const merged = withNodesRenumbered(withShiftedNodes(model, shifts), renumbered, kept);
  return { model: merged, renumbered: (node) => renumbered[node] };
}

function groupsOf(model: Model, pairs: readonly NodePair[]): DisjointSets {
  const { elements, faces } = model;
  const neighbours = new Map(pairs.flat().map((node): [number, number[]] => [node, []]));
  const note = (nodes: Int32Array): void => {
    for (const node of nodes)
      neighbours.get(node)?.push(...nodes.filter((other) => other !== node && other !== NO_CORNER));
  };
  for (let e = 0; e < elements.count; e++)
    if (elements.type[e] !== SHELL) note(elements.ends.subarray(2 * e, 2 * e + 2));
  for (let face = 0; face < faces.count; face++) note(faces.corners.subarray(4 * face, 4 * face + 4));

  const groups = new DisjointSets(nodeCount(model));
  const around = (group: number): number[] => neighbours.get(group) ?? [];
  for (const pair of pairs) {
    const [small, large] = pair.map((node) => groups.find(node)).sort((a, b) => around(a).length - around(b).length);
    if (small === large || around(small).some((node) => groups.find(node) === large)) continue;
    for (const node of around(small)) around(large).push(node);
    groups.join(small, large);
    neighbours.set(groups.find(small), around(large));
  }
  return groups;
}

/** @param kept For each new node, the old one whose position it has. */
function withNodesRenumbered(model: Model, renumbered: Int32Array, kept: readonly number[]): Model {
  const { elements, faces } = model;
  // Lists of nodes hold other things as negative numbers: missing corners, and members that carry a mesh load.
  const anew = (node: number): number => (node < 0 ? node : renumbered[node]);
  const distinct = (nodes: readonly number[]): number[] => [...new Set(nodes.map(anew))];
  const placed = (load: PlacedLoad): object => {
    if (load.type === "point" || load.type === "displacement") return { ...load.placed, at: anew(load.placed.at) };
    if (load.type !== "mesh") return load.placed;
    const { vertices, at, carriers } = load.placed;
    return {
      ...load.placed,
      vertices: vertices ?? model.nodes,
      at: at && distinct(at),
      carriers: { ...carriers, items: carriers.items.map(anew) },
    };
  };
  return {
    ...model,
    nodes: new Float64Array(3 * kept.length).map((_, i) => model.nodes[3 * kept[Math.floor(i / 3)] + (i % 3)]),
    elements: { ...elements, ends: elements.ends.map(anew) },
    faces: { ...faces, corners: faces.corners.map(anew), triangles: faces.triangles.map(anew) },
    supports: model.supports.map((support) => ({ ...support, node: anew(support.node) })),
    masses: model.masses.map((mass) => ({ ...mass, node: anew(mass.node) })),
    links: model.links
      .map((link) => ({ ...link, nodes: distinct(link.nodes) }))
      .filter(({ nodes }) => nodes.length > 1),
    loads: model.loads.map((load) => ({ ...load, placed: placed(load) }) as PlacedLoad),
  };
}

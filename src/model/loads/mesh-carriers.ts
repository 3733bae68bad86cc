// What takes the forces at the vertices of a load's mesh. A load costs as much as its own mesh, whatever the model's size.
import { KingpostError } from "../../core/errors.js";
import { once } from "../../core/once.js";
import { BoxTree } from "../../geometry/box-tree.js";
import { distanceBetween, NO_CORNER } from "../../geometry/faces.js";
import { addScaled, distance, dot, pointAt, subtract, type Vec3 } from "../../geometry/vector.js";
import type { Lists } from "../../solver/graph.js";
import { isMember } from "../complete.js";
import { nodeCount, SHELL } from "../model.js";
import type { Site } from "../site.js";

type Geometry = Site["geometry"];

export interface MeshLoad {
  readonly vertices: Float64Array | undefined;
  readonly corners: Int32Array;
  readonly on: Int32Array | undefined;
  readonly at: readonly number[] | undefined;
  readonly pointLoads: boolean;
  readonly lineLoads: boolean;
}

/** The vertices that a mesh uses, each once. */
interface Used {
  readonly used: Int32Array;
  /** The mesh's corners, as places in `used`. */
  readonly places: Int32Array;
}

/** For each vertex in `used`, what shares its force equally: nodes, or members, which are written as `~element`. */
export interface Carriers extends Lists, Used {}

/** Distances that differ by less than this share of a mesh edge are equal, so that symmetry survives rounding. */
const TIE = 1e-7;

/** @param marks A zero for each vertex, and left so. */
function usedBy(corners: Int32Array, marks: Int32Array): Used {
  const used = new Int32Array(Math.min(corners.length, marks.length));
  const places = new Int32Array(corners.length).fill(NO_CORNER);
  let count = 0;
  for (let i = 0; i < corners.length; i++) {
    const vertex = corners[i];
    if (vertex === NO_CORNER) continue;
    if (marks[vertex] === 0) {
      used[count++] = vertex;
      marks[vertex] = count;
    }
    places[i] = marks[vertex] - 1;
  }
  for (let place = 0; place < count; place++) marks[used[place]] = 0;
  return { used: used.slice(0, count), places };
}

/** Nodes or members that may take a load. */
interface Candidates {
  readonly carriers: ArrayLike<number>;
  readonly tree: BoxTree;
}

function endOf({ nodes, elements }: Geometry, carrier: number, end: number): Vec3 {
  return pointAt(nodes, carrier >= 0 ? carrier : elements.ends[2 * ~carrier + end]);
}

function candidates(geometry: Geometry, carriers: ArrayLike<number>): Candidates {
  const boxes = new Float64Array(6 * carriers.length);
  for (let i = 0; i < carriers.length; i++) {
    const [a, b] = [endOf(geometry, carriers[i], 0), endOf(geometry, carriers[i], 1)];
    for (let k = 0; k < 3; k++) [boxes[6 * i + k], boxes[6 * i + 3 + k]] = [Math.min(a[k], b[k]), Math.max(a[k], b[k])];
  }
  return { carriers, tree: new BoxTree(boxes) };
}

function membersAmong(geometry: Geometry, elements: Iterable<number>): Candidates {
  return candidates(
    geometry,
    [...elements].filter((e) => isMember(geometry, e)).map((e) => ~e),
  );
}

function eachNodeOf({ elements, faces }: Geometry, element: number, visit: (node: number) => void): void {
  if (elements.type[element] !== SHELL) {
    visit(elements.ends[2 * element]);
    visit(elements.ends[2 * element + 1]);
  }
  const end = 4 * elements.firstFace[element + 1];
  for (let i = 4 * elements.firstFace[element]; i < end; i++)
    if (faces.corners[i] !== NO_CORNER) visit(faces.corners[i]);
}

/** The nodes that may take point loads. */
interface CarryingNodes {
  has(node: number): boolean;
  candidates(): Candidates;
}

function nodesIn(geometry: Geometry, nodes: ReadonlySet<number>): CarryingNodes {
  return { has: (node) => nodes.has(node), candidates: () => candidates(geometry, [...nodes]) };
}

/** What the loads of one site have in common. */
class Shared {
  readonly marks: Int32Array;
  readonly nodes: CarryingNodes;
  readonly members: () => Candidates;

  constructor(geometry: Geometry) {
    const hasElement = new Uint8Array(nodeCount(geometry));
    const note = (node: number): void => {
      hasElement[node] = 1;
    };
    for (let e = 0; e < geometry.elements.count; e++) eachNodeOf(geometry, e, note);
    this.marks = new Int32Array(hasElement.length);
    this.nodes = {
      has: (node) => hasElement[node] === 1,
      candidates: once(() =>
        candidates(
          geometry,
          [...hasElement.keys()].filter((node) => hasElement[node]),
        ),
      ),
    };
    this.members = once(() => membersAmong(geometry, geometry.elements.type.keys()));
  }
}

const sharedBySite = new WeakMap<Site, Shared>();

function sharedAt(site: Site): Shared {
  const shared = sharedBySite.get(site) ?? new Shared(site.geometry);
  sharedBySite.set(site, shared);
  return shared;
}

/** The nodes that corners use. */
export function usedNodes(corners: Int32Array, site: Site): Used {
  return usedBy(corners, sharedAt(site).marks);
}

/** Those named in `at`; else, where `on` names shells, those of its elements; else all that have an element. */
function carryingNodes({ pointLoads, at, on }: MeshLoad, site: Site): CarryingNodes {
  const { geometry } = site;
  if (!pointLoads || at) return nodesIn(geometry, new Set(pointLoads ? at : []));
  if (!on?.some((e) => geometry.elements.type[e] === SHELL)) return sharedAt(site).nodes;
  const nodes = new Set<number>();
  for (const e of on) eachNodeOf(geometry, e, (node) => nodes.add(node));
  return nodesIn(geometry, nodes);
}

/**
 * Each vertex goes to the nearest nodes, or to the nearest members.
 * @param nodeOf Of a mesh that is a copy of shells: the node of each vertex. Another in the same place gets nothing.
 */
export function findCarriers(load: MeshLoad, site: Site, nodeOf?: Int32Array): Carriers {
  const { vertices, corners } = load;
  const points = vertices ?? site.geometry.nodes;
  const { used, places } = vertices ? usedBy(corners, new Int32Array(vertices.length / 3)) : usedNodes(corners, site);
  const nodes = carryingNodes(load, site);

  let nearest: ((vertex: Vec3) => number[]) | undefined;
  const start = new Int32Array(used.length + 1);
  const items: number[] = [];
  for (let place = 0; place < used.length; start[++place] = items.length) {
    const vertex = used[place];
    // Most meshes are those of a shell or a grid, and need no search.
    const own = vertices ? nodeOf?.[vertex] : vertex;
    if (own !== undefined && nodes.has(own)) {
      items.push(own);
      continue;
    }
    const near: number[] = [];
    site.nodeTable.grid.nearest(pointAt(points, vertex), near);
    for (const node of near) if (nodes.has(node)) items.push(node);
    if (items.length > start[place]) continue;
    nearest ??= searchFor(load, site, nodes, meanEdge(points, corners));
    for (const carrier of nearest(pointAt(points, vertex))) items.push(carrier);
  }
  return { used, places, start, items: new Int32Array(items) };
}

function meanEdge(points: Float64Array, corners: Int32Array): number {
  let [sum, count] = [0, 0];
  for (let at = 0; at < corners.length; at += 4) {
    const size = corners[at + 3] === NO_CORNER ? 3 : 4;
    for (let k = 0; k < size; k++) sum += distanceBetween(points, corners[at + k], corners[at + ((k + 1) % size)]);
    count += size;
  }
  return sum / count;
}

/** A member counts by points along it, a third of the mesh's mean edge apart. */
function searchFor(
  { lineLoads, on }: MeshLoad,
  site: Site,
  nodes: CarryingNodes,
  edge: number,
): (vertex: Vec3) => number[] {
  const { geometry } = site;
  const members = lineLoads ? [on ? membersAmong(geometry, on) : sharedAt(site).members()] : [];
  const groups = [nodes.candidates(), ...members].filter(({ carriers }) => carriers.length > 0);
  if (groups.length === 0) {
    throw new KingpostError(
      "invalid",
      'there is no beam or truss to take the load. Check "on", or allow "pointLoads".',
    );
  }
  const spacing = Math.max(edge / 3, Number.EPSILON);

  const distanceTo = (carrier: number, vertex: Vec3): number => {
    const start = endOf(geometry, carrier, 0);
    if (carrier >= 0) return distance(start, vertex);
    const along = subtract(endOf(geometry, carrier, 1), start);
    const square = dot(along, along);
    const pieces = Math.max(1, Math.ceil(Math.sqrt(square) / spacing - TIE));
    const piece = Math.floor((pieces * dot(subtract(vertex, start), along)) / square);
    return distance(addScaled(start, along, (Math.max(0, Math.min(piece, pieces - 1)) + 0.5) / pieces), vertex);
  };

  return (vertex) => {
    const found: { carrier: number; gap: number }[] = [];
    let reach = Number.POSITIVE_INFINITY;
    for (const { carriers, tree } of groups) {
      tree.search(vertex, reach, (item) => {
        const gap = distanceTo(carriers[item], vertex);
        if (gap <= reach) found.push({ carrier: carriers[item], gap });
        reach = Math.min(reach, gap + TIE * edge);
        return reach;
      });
    }
    const tied = found.filter(({ gap }) => gap <= reach).map(({ carrier }) => carrier);
    return tied.sort((a, b) => a - b);
  };
}

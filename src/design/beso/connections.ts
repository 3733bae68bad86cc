import { DisjointSets } from "../../geometry/disjoint-sets.js";
import { pairKey } from "../../geometry/segments.js";
import { type Model, nodeCount, SHELL } from "../../model/model.js";
import type { Lists } from "../../solver/graph.js";
import type { Design } from "./design.js";
import { cornersOf, type Domain, listsOf } from "./domain.js";

/** What a piece has, and with it the whole cluster that it belongs to. */
const [PURPOSE, SUPPORT] = [1, 2];

/** Marks the nodes that supports or prescribed displacements hold. */
function supportedNodes(model: Model): Uint8Array {
  const isSupported = new Uint8Array(nodeCount(model));
  for (const { node } of model.supports) isSupported[node] = 1;
  for (const load of model.loads) if (load.type === "displacement") isSupported[load.placed.at] = 1;
  return isSupported;
}

/**
 * Finds what hangs together. The pieces are the line elements, faces and links; they meet at joints, which are nodes
 * or edges. Faces that share only a corner do not hang together.
 */
export class Connections {
  private readonly joints: Lists;
  private readonly jointCount: number;
  private readonly traits: Uint8Array;
  private readonly isActive: Uint8Array;
  private readonly pieceOf: Int32Array;
  /** The traits of each part's cluster while all parts are active. */
  private readonly atBest: Uint8Array;

  constructor({ model, kind, items, isLoaded }: Domain) {
    const { elements, faces, links } = model;
    const lines = Array.from(elements.type, (type, e) =>
      type === SHELL ? [] : [elements.ends[2 * e], elements.ends[2 * e + 1]],
    );
    const corners = Array.from(faces.active, (_, face) => cornersOf(model, face));
    const linked = links.map((link) => link.nodes);
    const isHub = new Uint8Array(nodeCount(model));
    for (const nodes of [...lines, ...linked]) for (const node of nodes) isHub[node] = 1;
    const edges = new Map<number, number>();
    const edgeBetween = (a: number, b: number): number => {
      const key = pairKey(a, b);
      if (!edges.has(key)) edges.set(key, isHub.length + edges.size);
      return edges.get(key) as number;
    };
    const ofFaces = corners.map((nodes) =>
      nodes.map((node, k) => edgeBetween(node, nodes[(k + 1) % nodes.length])).concat(nodes.filter((n) => isHub[n])),
    );
    this.joints = listsOf([...lines, ...ofFaces, ...linked]);
    this.jointCount = isHub.length + edges.size;
    this.pieceOf = items.map((item) => (kind === "faces" ? elements.count + item : item));

    const pieces = [...lines, ...corners, ...linked];
    this.isActive = new Uint8Array(pieces.length).fill(1);
    this.isActive.set(elements.active);
    this.isActive.set(faces.active, elements.count);
    // What takes no part has a purpose of its own; under gravity alone, so has all that stands on a support.
    this.traits = new Uint8Array(pieces.length).fill(PURPOSE, 0, elements.count + faces.count);
    for (const piece of this.pieceOf) this.traits[piece] = 0;
    const isSupported = supportedNodes(model);
    const ofSupport = isLoaded.includes(1) ? SUPPORT : SUPPORT | PURPOSE;
    pieces.forEach((nodes, piece) => {
      for (const node of nodes) this.traits[piece] |= (isLoaded[node] * PURPOSE) | (isSupported[node] * ofSupport);
    });
    const everywhere = this.clusters(new Int32Array(items.length).fill(1));
    this.atBest = Uint8Array.from(this.pieceOf, (piece) => everywhere[this.joints.items[this.joints.start[piece]]]);
  }

  /**
   * `floating` marks the active parts that no load reaches any more. `lifelines` marks the inactive ones that touch
   * something that has to stay but has lost its supports.
   */
  inspect({ holders }: Design): { floating: Uint8Array; lifelines: Uint8Array } {
    const traits = this.clusters(holders);
    const [floating, lifelines] = [new Uint8Array(holders.length), new Uint8Array(holders.length)];
    const { start, items } = this.joints;
    this.pieceOf.forEach((piece, part) => {
      const best = this.atBest[part];
      if (holders[part] > 0) floating[part] = best & ~traits[items[start[piece]]] & PURPOSE;
      else if (best & SUPPORT)
        for (let p = start[piece]; p < start[piece + 1]; p++) if (traits[items[p]] === PURPOSE) lifelines[part] = 1;
    });
    return { floating, lifelines };
  }

  /** For each joint, the traits of its cluster. */
  private clusters(holders: Int32Array): Uint8Array {
    const { isActive, traits, pieceOf } = this;
    const { start, items } = this.joints;
    for (let part = 0; part < pieceOf.length; part++) isActive[pieceOf[part]] = Number(holders[part] > 0);
    const sets = new DisjointSets(this.jointCount);
    for (let piece = 0; piece < isActive.length; piece++) {
      for (let p = start[piece] + 1; isActive[piece] && p < start[piece + 1]; p++) sets.join(items[p - 1], items[p]);
    }
    const found = new Uint8Array(this.jointCount);
    for (let piece = 0; piece < isActive.length; piece++) {
      if (isActive[piece] && start[piece] < start[piece + 1]) found[sets.find(items[start[piece]])] |= traits[piece];
    }
    for (let joint = 0; joint < found.length; joint++) found[joint] = found[sets.find(joint)];
    return found;
  }
}

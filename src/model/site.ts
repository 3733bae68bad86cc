import { at, eachAt, type Warning, warning } from "../core/errors.js";
import { pointAt, type Vec3 } from "../geometry/vector.js";
import type { Selector } from "../schema/selector.js";
import { type Model, type ModelParts, nodeCount } from "./model.js";
import { NodeSets } from "./node-sets.js";
import { NodeTable } from "./nodes.js";
import { Selection, type TypeSet } from "./select.js";

type Target = number | Vec3 | string;

/** More warnings of one kind than this are only counted. */
const MOST_OF_A_KIND = 20;

/** Collects warnings, and keeps a fault that repeats a thousand times from drowning the others. */
export class Warnings {
  private readonly kept: Warning[] = [];
  private readonly counts = new Map<string, number>();

  add(code: string, reason: string, path?: string): void {
    const count = (this.counts.get(code) ?? 0) + 1;
    this.counts.set(code, count);
    if (count <= MOST_OF_A_KIND) this.kept.push(warning(code, reason, path));
  }

  list(): Warning[] {
    const surplus = [...this.counts].filter(([, count]) => count > MOST_OF_A_KIND);
    const rest = surplus.map(([code, count]) =>
      warning(code, `There are ${count - MOST_OF_A_KIND} more warnings of the kind "${code}".`),
    );
    return [...this.kept, ...rest];
  }
}

/** Where a document's items are put in place: it finds their nodes and elements, and knows which item is at hand. */
export class Site {
  private list = "";
  private index = 0;
  private readonly onDoubt = (reason: string, key: string): void => this.warn("ambiguous-node", reason, key);

  constructor(
    readonly geometry: Pick<Model, "nodes" | "elements" | "faces">,
    readonly nodeTable: NodeTable,
    private readonly selection: Selection,
    private readonly warnings: Warnings,
    private readonly nodeSets?: NodeSets,
  ) {}

  /** Places each item of one of the document's lists. Its faults and warnings get its path. */
  each<T, R>(list: string, items: readonly T[] | undefined, place: (item: T) => R): R[] {
    const placed: R[] = [];
    this.list = list;
    eachAt(list, items, (item, index) => {
      this.index = index;
      placed.push(place(item));
    });
    return placed;
  }

  warn(code: string, reason: string, key?: string): void {
    this.warnings.add(code, reason, `${this.list}[${this.index}]${key ? `.${key}` : ""}`);
  }

  node(reference: number | Vec3, key = "at"): number {
    return this.nodeTable.find(reference, key, this.onDoubt);
  }

  /** One node, or those of a node set. */
  nodes(target: Target, key = "at"): number[] {
    if (typeof target !== "string") return [this.node(target, key)];
    return (this.nodeSets ?? new NodeSets({}, this.nodeTable, () => {})).nodesOf(target, key);
  }

  /** Those of a list of nodes and node sets, or of one set. */
  nodeList(targets: string | readonly Target[], key: string): number[] {
    if (typeof targets === "string") return this.nodes(targets, key);
    return targets.flatMap((target, i) => this.nodes(target, `${key}[${i}]`));
  }

  select(on: Selector | undefined, types: TypeSet, key = "on"): Int32Array {
    const onMiss = (reason: string): void => this.warn("selector", reason, on === undefined ? undefined : key);
    return at(key, () => this.selection.pick(on, types, onMiss));
  }
}

/** A site on a model that stands already, with all its nodes as `points`. Nobody hears its warnings. */
export function siteOf(model: ModelParts): Site {
  const points = Array.from({ length: nodeCount(model) }, (_, node) => pointAt(model.nodes, node));
  const nodeTable = new NodeTable(points, model.tolerance, model.units);
  return new Site(model, nodeTable, new Selection(model.elements, model.sets), new Warnings());
}

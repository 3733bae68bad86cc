import { KingpostError } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { grouped, quote, suggestion } from "../core/wording.js";
import type { Vec3 } from "../geometry/vector.js";
import { unicodeForms } from "./fields.js";
import type { NodeTable } from "./nodes.js";

/** What the items of a list come to. The first of each keeps the item's index, which later messages quote. */
export function firstsThenRest<T>(groups: readonly (readonly T[])[]): T[] {
  const firsts = groups.map((group) => group[0]);
  return groups.every(({ length }) => length === 1) ? firsts : firsts.concat(groups.flatMap((group) => group.slice(1)));
}

/** Named lists of nodes. A position at no node is a fault only once its set is used, since drawings hold stray points. */
export class NodeSets {
  readonly found = new Map<string, Int32Array>();
  private readonly firstStray = new Map<string, { readonly index: number; readonly position: Vec3 }>();
  private uses = 0;

  constructor(
    given: Readonly<Record<string, readonly (number | Vec3)[]>>,
    private readonly table: NodeTable,
    warn: (code: string, reason: string, path: string) => void,
  ) {
    for (const [name, references] of Object.entries(given)) {
      const path = `nodeSets.${name}`;
      const nodes = references.flatMap((reference, index) => {
        const key = `${path}[${index}]`;
        if (typeof reference === "number" || table.grid.nearest(reference) >= 0) {
          return table.find(reference, key, (reason) => warn("ambiguous-node", reason, key));
        }
        if (!this.firstStray.has(name)) this.firstStray.set(name, { index, position: reference });
        return [];
      });
      this.found.set(name, Int32Array.from(new Set(nodes)));
      if (nodes.length === references.length) continue;
      const count = `${grouped(references.length - nodes.length)} of its ${grouped(references.length)} positions`;
      warn("unused", `there is no node at ${count}. Remove those, or end elements there.`, path);
    }
  }

  nodesOf(given: string, key: string): number[] {
    const name = unicodeForms(given).find((form) => this.found.has(form)) ?? given;
    const nodes = this.found.get(name);
    if (!nodes) {
      const remedy =
        this.found.size > 0
          ? suggestion(name, [...this.found.keys()])
          : 'Give an index into points or a position [x, y, z], or list the name in "nodeSets".';
      throw new KingpostError("not-found", `${quote(name)} is no node set. ${remedy}`, key);
    }
    const stray = this.firstStray.get(name);
    if (stray) {
      const reason = `in nodeSets.${name}[${stray.index}], ${this.table.explainMiss(stray.position)}`;
      throw new KingpostError("not-found", reason, key);
    }
    this.uses += nodes.length;
    if (this.uses > LIMITS.nodeSetUses) {
      const reason = `the node sets so far stand for more than the limit of ${grouped(LIMITS.nodeSetUses)} nodes. Join items, or use smaller sets.`;
      throw new KingpostError("limit", reason, key);
    }
    if (nodes.length > 0) return [...nodes];
    throw new KingpostError("invalid", `the node set ${quote(name)} is empty. List its nodes in "nodeSets".`, key);
  }
}

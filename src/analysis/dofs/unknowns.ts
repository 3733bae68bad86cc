import { KingpostError } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { grouped } from "../../core/wording.js";
import type { Pieces } from "../../elements/group.js";
import { elementGroups } from "../../elements/table.js";
import { type Model, nodeCount } from "../../model/model.js";
import { Linkage } from "./linkage.js";
import { type Restraint, restraintsOf } from "./restraints.js";

/** A part of one of a node's six global degrees of freedom: `factor` times unknown `slot` of node `owner`. */
export interface Share {
  readonly dof: number;
  readonly owner: number;
  readonly slot: number;
  readonly factor: number;
}

/** Every analysis gives a model's nodes the same degrees of freedom, so its count serves all. */
const totals = new WeakMap<Model, number>();

export function unknownCount(model: Model): number {
  return totals.get(model) ?? new Unknowns(model, elementGroups(model)).total;
}

/** What is left to solve for once supports and links have had their say. It costs little, and needs no solver. */
export class Unknowns {
  readonly total: number;
  /** For each node, how many degrees of freedom its elements give it: 0, 3 or 6. */
  readonly natural: Uint8Array;
  /** For each node, how many unknowns it owns. */
  readonly owned: Uint8Array;
  /** The same if all supports lifted off that can. The topology reserves this, so that it stays while they do. */
  readonly room: Uint8Array;
  /** For nodes with supports or links. The unknowns of all others are simply their natural degrees of freedom. */
  readonly shares = new Map<number, readonly Share[]>();
  /** Motions that links leave free but no element feels, such as a bare node's across a diaphragm. They are no unknowns. */
  readonly idle = new Map<number, { readonly node: number; readonly dof: number; readonly factor: number }[]>();
  readonly restraints: ReadonlyMap<number, Restraint>;
  readonly linkage: Linkage;

  constructor(
    readonly model: Model,
    groups: readonly Pieces[],
  ) {
    this.natural = naturalDofs(nodeCount(model), groups);
    this.owned = this.natural.slice();
    this.restraints = restraintsOf(model);
    this.linkage = new Linkage(model, this.restraints);
    for (const [node, restraint] of this.restraints) if (!this.linkage.has(node)) this.restrain(node, restraint);
    this.link();
    this.room = this.owned.slice();
    for (const { node, fixed, liftOff } of model.supports) {
      for (let dof = 0; liftOff !== 0 && dof < this.natural[node]; dof++)
        this.room[node] += ((fixed & liftOff) >> dof) & 1;
    }
    this.total = checkedDofCount(sumOf(this.owned));
    totals.set(model, this.total);
  }

  private restrain(node: number, { free }: Restraint): void {
    const shares: Share[] = [];
    let slot = 0;
    for (let kind = 0; 3 * kind < this.natural[node]; kind++) {
      for (const direction of free[kind]) {
        for (let i = 0; i < 3; i++)
          if (direction[i] !== 0) shares.push({ dof: 3 * kind + i, owner: node, slot, factor: direction[i] });
        slot++;
      }
    }
    this.owned[node] = slot;
    this.shares.set(node, shares);
  }

  private link(): void {
    const { linkage, natural, model } = this;
    if (linkage.nodes.length === 0) return;
    const felt = natural.slice();
    for (const { node } of model.masses) felt[node] ||= 3;
    for (const { node, springs } of model.supports) if (springs) felt[node] = 6;
    const parts = linkage.nodes.flatMap((node) =>
      [0, 1, 2, 3, 4, 5].flatMap((dof) =>
        linkage.dependence(node, dof).map((source) => ({ node, dof, source, key: 6 * source.node + source.dof })),
      ),
    );
    const needed = new Set(parts.filter(({ node, dof }) => dof < felt[node]).map(({ key }) => key));
    const slots = new Map(
      linkage.nodes.map((node) => [node, linkage.independentDofs(node).filter((dof) => needed.has(6 * node + dof))]),
    );
    const shares = new Map(linkage.nodes.map((node): [number, Share[]] => [node, []]));
    for (const { node, dof, source, key } of parts) {
      const slot = slots.get(source.node)?.indexOf(source.dof) ?? -1;
      if (slot >= 0) shares.get(node)?.push({ dof, owner: source.node, slot, factor: source.factor });
      else this.idle.set(key, [...(this.idle.get(key) ?? []), { node, dof, factor: source.factor }]);
    }
    for (const [node, own] of shares) {
      this.owned[node] = slots.get(node)?.length ?? 0;
      this.shares.set(node, own);
    }
  }
}

function checkedDofCount(count: number): number {
  if (count <= LIMITS.dofs) return count;
  const reason = `The model has ${grouped(count)} degrees of freedom; the limit is ${grouped(LIMITS.dofs)}. Use fewer nodes, or solve a part of it.`;
  throw new KingpostError("limit", reason);
}

function naturalDofs(count: number, groups: readonly Pieces[]): Uint8Array {
  const natural = new Uint8Array(count);
  for (const { nodes, dofs, gives = dofs } of groups) raise(natural, nodes, gives);
  return natural;
}

function raise(natural: Uint8Array, nodes: Int32Array, least: number): void {
  for (let i = 0; i < nodes.length; i++) if (natural[nodes[i]] < least) natural[nodes[i]] = least;
}

function sumOf(counts: Uint8Array): number {
  let sum = 0;
  for (let i = 0; i < counts.length; i++) sum += counts[i];
  return sum;
}

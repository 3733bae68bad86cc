import type { Pieces } from "../../elements/group.js";
import { type Pattern, patternOf } from "../../solver/pattern.js";
import { taskCount } from "../../solver/supernodes.js";
import { LANES } from "../../solver/workspace.js";
import { blocksOf, topologyOf } from "./topology.js";
import type { Share, Unknowns } from "./unknowns.js";

/** A part of one of a node's six global degrees of freedom: `factor` times a row of the solver's vectors. */
interface Term {
  /** Six times the node, plus the degree of freedom. */
  readonly at: number;
  readonly row: number;
  readonly factor: number;
}

/** What a node's degrees of freedom take from the unknowns of one node, which begin at `row`. */
export interface Part {
  readonly row: number;
  readonly shares: readonly Omit<Share, "owner">[];
}

const AS_THEY_ARE = [0, 1, 2, 3, 4, 5, 6].map((count) =>
  Array.from({ length: count }, (_, dof) => ({ dof, owner: -1, slot: dof, factor: 1 })),
);

export const CONSTRAINED = -1;

/** The way between the nodes' six global degrees of freedom and the rows of the solver. */
export class Numbering {
  readonly pattern: Pattern;
  /** For each node its first row, where its natural degrees of freedom are rows as they are; else `CONSTRAINED`. */
  readonly plainRow: Int32Array;
  private readonly terms: Term[] = [];
  private readonly parts = new Map<number, readonly Part[]>();
  private readonly firstRow: Int32Array;

  constructor(
    readonly unknowns: Unknowns,
    groups: readonly Pieces[],
  ) {
    const { room, shares } = unknowns;
    const block = blocksOf(room);
    this.pattern = patternOf(topologyOf(unknowns, groups, block));

    const firstRow = lookUp(block, this.pattern.firstRow, -1);
    this.firstRow = firstRow;
    this.plainRow = firstRow.slice();
    shares.forEach((own, node) => {
      this.constrain(node, own);
    });
  }

  private constrain(node: number, shares: readonly Share[]): void {
    for (let i = 0; i < shares.length; i++) {
      const { dof, owner, slot, factor } = shares[i];
      this.terms.push({ at: 6 * node + dof, row: this.firstRow[owner] + slot, factor });
    }
    const isOwn = shares.length > 0 && !this.unknowns.linkage.has(node);
    this.plainRow[node] = CONSTRAINED;
    this.parts.set(node, isOwn ? [{ row: this.firstRow[node], shares }] : this.byOwner(shares));
  }

  private byOwner(shares: readonly Share[]): Part[] {
    return [...new Set(shares.map(({ owner }) => owner))].map((owner) => ({
      row: this.firstRow[owner],
      shares: shares.filter((share) => share.owner === owner),
    }));
  }

  partsOf(node: number): readonly Part[] {
    const row = this.plainRow[node];
    return row === CONSTRAINED
      ? (this.parts.get(node) ?? [])
      : [{ row, shares: AS_THEY_ARE[this.unknowns.natural[node]] }];
  }

  /** For each row, the node that owns it; -1 for rows that only fill a tile. */
  rowOwners(): Int32Array {
    const owners = new Int32Array(this.pattern.rowCount).fill(-1);
    const { owned } = this.unknowns;
    for (let node = 0; node < owned.length; node++)
      for (let slot = 0; slot < owned[node]; slot++) owners[this.firstRow[node] + slot] = node;
    return owners;
  }

  /** The global degree of freedom that is nearest to what one of a node's own rows stands for. */
  dofOf(node: number, row: number): number {
    if (this.plainRow[node] !== CONSTRAINED) return row - this.plainRow[node];
    const mismatch = ({ factor }: Share): number => Math.abs(Math.abs(factor) - 1);
    const shares = (this.unknowns.shares.get(node) ?? []).filter(
      ({ owner, slot }) => this.firstRow[owner] + slot === row,
    );
    return shares.reduce((a, b) => (mismatch(b) < mismatch(a) ? b : a)).dof;
  }

  /** Adds forces by node to one lane of a panel. */
  gather(forces: Float64Array, panel: Float64Array, lane: number): void {
    gatherPlain(this.plainRow, this.unknowns.natural, forces, panel, lane);
    for (const { at, row, factor } of this.terms) panel[LANES * row + lane] += factor * forces[at];
  }

  /** One set of forces to each lane. */
  gatherAll(forces: readonly Float64Array[], panel: Float64Array): void {
    for (let lane = 0; lane < forces.length; lane++) this.gather(forces[lane], panel, lane);
  }

  /** Adds the diagonal of Tᵀ D T to a vector, for a diagonal D on the first `dofs` degrees of freedom of one node. */
  addDiagonal(node: number, diagonal: Float64Array, dofs: number, vector: Float64Array): void {
    const row = this.plainRow[node];
    if (row >= 0) {
      for (let dof = Math.min(dofs, this.unknowns.natural[node]) - 1; dof >= 0; dof--)
        vector[row + dof] += diagonal[dof];
      return;
    }
    for (const part of this.partsOf(node)) {
      for (const { dof, slot, factor } of part.shares)
        if (dof < dofs) vector[part.row + slot] += factor * factor * diagonal[dof];
    }
  }

  /** For each node, the first task of the factorisation that has a row of it; the number of tasks if none has. */
  firstTasks(): Int32Array {
    const { taskOfRow, supernodes } = this.pattern;
    const tasks = lookUp(this.plainRow, taskOfRow, taskCount(supernodes));
    for (const [node, parts] of this.parts)
      for (const { row } of parts) tasks[node] = Math.min(tasks[node], taskOfRow[row]);
    return tasks;
  }

  /** Adds one lane of a panel to displacements by node. */
  scatter(panel: Float64Array, lane: number, displacements: Float64Array): Float64Array {
    scatterPlain(this.plainRow, this.unknowns.natural, panel, lane, displacements);
    for (const { at, row, factor } of this.terms) displacements[at] += factor * panel[LANES * row + lane];
    return displacements;
  }

  scatterAll(panel: Float64Array, displacements: readonly Float64Array[]): void {
    for (let lane = 0; lane < displacements.length; lane++) this.scatter(panel, lane, displacements[lane]);
  }

  /** Six zeros to a node. */
  byNode(): Float64Array {
    return new Float64Array(6 * this.plainRow.length);
  }
}

/** The table's entry at each index, or `otherwise` for an index that is negative. */
function lookUp(indices: Int32Array, table: Int32Array, otherwise: number): Int32Array {
  const entries = new Int32Array(indices.length);
  for (let i = 0; i < indices.length; i++) entries[i] = indices[i] < 0 ? otherwise : table[indices[i]];
  return entries;
}

function gatherPlain(
  plainRow: Int32Array,
  natural: Uint8Array,
  byNode: Float64Array,
  panel: Float64Array,
  lane: number,
): void {
  const stride = LANES;
  for (let node = 0; node < plainRow.length; node++) {
    if (plainRow[node] < 0) continue;
    const end = 6 * node + natural[node];
    for (let from = 6 * node, to = lane + stride * plainRow[node]; from < end; from += 3, to += 3 * stride) {
      panel[to] += byNode[from];
      panel[to + stride] += byNode[from + 1];
      panel[to + 2 * stride] += byNode[from + 2];
    }
  }
}

function scatterPlain(
  plainRow: Int32Array,
  natural: Uint8Array,
  panel: Float64Array,
  lane: number,
  byNode: Float64Array,
): void {
  const stride = LANES;
  for (let node = 0; node < plainRow.length; node++) {
    if (plainRow[node] < 0) continue;
    const end = 6 * node + natural[node];
    for (let to = 6 * node, from = lane + stride * plainRow[node]; to < end; to += 3, from += 3 * stride) {
      byNode[to] += panel[from];
      byNode[to + 1] += panel[from + stride];
      byNode[to + 2] += panel[from + 2 * stride];
    }
  }
}

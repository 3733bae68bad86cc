import { inChunks } from "../../core/chunks.js";
import type { Warning } from "../../core/errors.js";
import type { ElementGroup } from "../../elements/group.js";
import type { Model } from "../../model/model.js";
import { MOST_PANELS, type Pivots } from "../../solver/factor.js";
import { LANES, type Panel } from "../../solver/workspace.js";
import type { Numbering } from "../dofs/numbering.js";
import type { Equations } from "../equations.js";
import { Batch, type Equilibrium } from "./batch.js";
import { removeDrift } from "./drift.js";
import { noiseAtRows } from "./excitation.js";
import { withFlatNodesHeld } from "./flat-nodes.js";
import { type Mechanism, mechanismError, mechanismsAt, mechanismWarning } from "./mechanisms.js";
import type { NodalLoads } from "./nodal-loads.js";
import { reactingNodes } from "./reactions.js";
import { SoftModes } from "./soft-modes.js";

/** With a pivot weaker than this, a plain solution may be wrong in its seventh digit, and is refined. */
const WELL_CONDITIONED = 1e-9;
const MOST_REFINEMENTS = 12;
const REFINED = 1e-9;
/** Below this share of the largest load, a force on a mechanism is not worth a look. */
const NO_FORCE = 1e-11;
/** Above this share it would spoil the result, whatever its cause. */
const MOST_NOISE = 1e-3;
/** Panels are solved together until they have this many rows, which take 24 MB. */
const ROWS_AT_ONCE = 500_000;

export interface StaticsOptions {
  /** Rows to keep at zero whatever their stiffness. */
  readonly held?: readonly number[];
  /** Holds a mechanism that the loads move, in place of refusing it: normal forces may yet stiffen it. */
  readonly toleratesMechanisms?: boolean;
}

export function casesAtOnce({ pattern }: Numbering): number {
  return LANES * Math.min(MOST_PANELS, Math.ceil(ROWS_AT_ONCE / pattern.rowCount));
}

/** One factorised stiffness, and the equilibrium that it finds under any loads. */
export class Statics {
  readonly pivots: Pivots;
  readonly mechanisms: readonly Mechanism[];
  readonly soft: SoftModes | undefined;
  readonly needsRefining: boolean;
  /** The mechanisms that move more than their own row. */
  readonly coupled: readonly number[];
  /** The others. */
  readonly bare: readonly number[];
  /** Where loaded mechanisms are tolerated: those that were met. */
  readonly loaded = new Set<number>();

  /** @param meanwhile Work for this thread while the others factorise. It must not use the solver. */
  constructor(
    private readonly equations: Equations,
    private readonly groups: readonly ElementGroup[],
    private readonly options: StaticsOptions = {},
    meanwhile?: () => void,
  ) {
    const { numbering } = equations;
    this.pivots = withFlatNodesHeld(equations, equations.factorize(groups, options.held, meanwhile));
    const isWeak = this.pivots.weakest < WELL_CONDITIONED;
    const held = mechanismsAt(numbering, this.pivots.held);
    const forced = new Set(options.held);
    const suspects = held.map(({ row }) => row).filter((row) => !forced.has(row));
    const soft = suspects.length > 0 ? new SoftModes(equations, groups, suspects, isWeak ? 2 : 1) : undefined;
    this.soft = soft?.rows.size ? soft : undefined;
    this.mechanisms = held.filter(({ row }) => !soft?.rows.has(row));
    this.needsRefining = isWeak || this.soft !== undefined;
    this.bare = this.mechanisms.map(({ row }) => row).filter((row) => equations.isBare(row));
    this.coupled = this.mechanisms.map(({ row }) => row).filter((row) => !equations.isBare(row));
  }

  private get model(): Model {
    return this.equations.numbering.unknowns.model;
  }

  get warnings(): Warning[] {
    return this.mechanisms.length > 0 ? [mechanismWarning(this.model, this.mechanisms)] : [];
  }

  /** @param cases No more than `casesAtOnce`. Their forces are used up. */
  solve(cases: readonly NodalLoads[]): Equilibrium[] {
    return this.equations.space.engine.scoped(() => this.solveAtOnce(cases));
  }

  private solveAtOnce(cases: readonly NodalLoads[]): Equilibrium[] {
    const { numbering, space, factor } = this.equations;
    const reacting = reactingNodes(numbering.unknowns);
    const batches = inChunks(cases, LANES).map(
      (own) => new Batch(numbering, this.groups, reacting, own, space.panel()),
    );
    factor.solveAll(
      batches.map(({ panel }) => panel),
      cases.length,
    );
    return batches.flatMap((batch) => {
      if (this.needsRefining || this.mechanisms.length > 0) space.engine.scoped(() => this.settle(batch));
      else numbering.scatterAll(batch.panel.values, batch.displacements);
      return batch.finish();
    });
  }

  /** Takes over a first solution where there are mechanisms, soft modes or weak pivots to see to. */
  private settle(batch: Batch): void {
    const { numbering, space, factor, stiffness } = this.equations;
    const { cases, displacements, driving, panel: x } = batch;
    const b = space.panel();
    const isRefined = (u: Float64Array, lane: number): boolean =>
      largest(x.values, lane, LANES) <= REFINED * largest(u);
    for (let pass = 0; pass <= MOST_REFINEMENTS; pass++) {
      numbering.gatherAll(pass === 0 ? driving : batch.unbalanced(), b.clear().values);
      if (pass > 0) factor.solve(x.copy(b), cases.length);
      this.soft?.release(b, x, cases.length);
      if (this.mechanisms.length > 0) space.subtractProduct(b, stiffness, x);
      if (pass === 0 && this.coupled.length > 0 && !this.soft)
        removeDrift(this.equations, this.coupled, x, cases.length);
      numbering.scatterAll(x.values, displacements);
      if (!this.needsRefining || (pass > 0 && displacements.every(isRefined))) break;
    }
    for (const [lane, { name }] of cases.entries())
      this.checkMechanismsAreIdle(name, driving[lane], displacements[lane], b, lane);
  }

  /** @param rest What the solution leaves of the loads: at a held row, the force that it takes to hold it. */
  private checkMechanismsAreIdle(name: string, loads: Float64Array, u: Float64Array, rest: Panel, lane: number): void {
    if (this.mechanisms.length === 0) return;
    const [values, rounding] = [rest.values, NO_FORCE * largest(loads)];
    const pushed = this.mechanisms.filter(({ row }) => Math.abs(values[LANES * row + lane]) > rounding);
    if (pushed.length === 0) return;
    const forces = pushed.map(({ row }) => Math.abs(values[LANES * row + lane]));
    const noise = noiseAtRows(
      this.equations,
      this.groups,
      loads,
      u,
      pushed.map(({ row }) => row),
    );
    const excited = pushed.filter((_, i) => forces[i] > Math.min(noise[i], MOST_NOISE * largest(loads)));
    if (excited.length > 0 && !this.options.toleratesMechanisms) throw mechanismError(this.model, name, excited);
    for (const { row } of excited) this.loaded.add(row);
  }
}

function largest(values: Float64Array, first = 0, stride = 1): number {
  let most = 0;
  for (let i = first; i < values.length; i += stride) most = Math.max(most, Math.abs(values[i]));
  return most;
}

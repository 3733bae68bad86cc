import type { Task } from "../core/task.js";
import type { ElementGroup } from "../elements/group.js";
import type { Model } from "../model/model.js";
import { HELD_SCALE, PIVOT_TOLERANCE, type Pivots } from "../solver/factor.js";
import { LinearSystem } from "../solver/linear-system.js";
import { inWorkspace, type Workspace, withWorkspace } from "../solver/workspace.js";
import { StiffnessAssembler } from "./assembler.js";
import { Numbering } from "./dofs/numbering.js";
import { Unknowns } from "./dofs/unknowns.js";

/** A model's stiffness matrix and its factor, in the solver's memory. */
export class Equations extends LinearSystem {
  constructor(
    readonly numbering: Numbering,
    space: Workspace,
  ) {
    super(space);
  }

  /**
   * @param held Rows to keep at zero whatever their stiffness.
   * @param meanwhile Work for this thread while the others factorise. It must not use the solver.
   */
  factorize(groups: readonly ElementGroup[], held: readonly number[] = [], meanwhile?: () => void): Pivots {
    return this.space.engine.scoped(() => {
      const assembler = new StiffnessAssembler(this.numbering, groups, this.stiffness, this.scale);
      const scale = this.scale.values;
      for (const row of held) scale[row] = HELD_SCALE;
      return this.assembleAndFactorize((task) => assembler.assemble(task), meanwhile);
    });
  }

  /** The same matrix with some rows held, which then count as if their pivots had been lost. */
  factorizeAgain(held: readonly number[], tolerance: number): Pivots {
    const scales = held.map((row) => this.scale.values[row]);
    for (const row of held) this.scale.values[row] = HELD_SCALE;
    const pivots = this.factor.factorize(this.stiffness, this.scale, tolerance);
    held.forEach((row, i) => {
      this.scale.values[row] = this.factor.modeSizes.values[row] = scales[i];
    });
    return pivots;
  }

  /** Whether a row has no stiffness of its own, like the direction across a plane truss. It then moves no other. */
  isBare(row: number): boolean {
    return (
      Math.abs(this.stiffness.values[this.numbering.pattern.offset(row, row)]) <=
      PIVOT_TOLERANCE * this.scale.values[row]
    );
  }
}

export function numberingOf(model: Model, groups: readonly ElementGroup[]): Numbering {
  return new Numbering(new Unknowns(model, groups), groups);
}

/** Cheap to call again and again: while the topology stays, it finds its order and its memory as it left them. */
export function withEquations<T>(model: Model, groups: readonly ElementGroup[], work: (equations: Equations) => T): T {
  const numbering = numberingOf(model, groups);
  return withWorkspace(numbering.pattern, (space) => work(new Equations(numbering, space)));
}

export function inEquations<T>(
  model: Model,
  groups: readonly ElementGroup[],
  task: (equations: Equations) => Task<T>,
): Task<T> {
  const numbering = numberingOf(model, groups);
  return inWorkspace(numbering.pattern, (space) => task(new Equations(numbering, space)));
}

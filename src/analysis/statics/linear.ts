import { inChunks } from "../../core/chunks.js";
import type { Warning } from "../../core/errors.js";
import { Beam } from "../../elements/beam/beam.js";
import type { Condition, ElementGroup } from "../../elements/group.js";
import { elementGroups } from "../../elements/table.js";
import { BEAM, type LoadCase, type Model } from "../../model/model.js";
import { withEquations } from "../equations.js";
import { LinearResponse } from "../response.js";
import { type NodalLoads, nodalLoadsOf } from "./nodal-loads.js";
import { casesAtOnce, Statics, type StaticsOptions } from "./statics.js";

export interface LinearOptions extends StaticsOptions, Condition {
  /** Further stiffness, whose forces are not reported. */
  readonly props?: readonly ElementGroup[];
}

export interface LinearSolution {
  readonly responses: readonly LinearResponse[];
  readonly warnings: readonly Warning[];
  /** Whether the second-order stiffness is positive. If not, the responses solve the equations but mean nothing. */
  readonly isStable: boolean;
  /** The mechanisms' rows that have no stiffness at all, and those that the loads move. */
  readonly bare: readonly number[];
  readonly loaded: ReadonlySet<number>;
}

/** Any number of cases on one factorisation. */
export function solveLinear(model: Model, cases: readonly LoadCase[], options: LinearOptions = {}): LinearSolution {
  const condition = { nII: options.nII, slack: options.slack };
  const groups = [...elementGroups(model, condition), ...(options.props ?? [])];
  return withEquations(model, groups, (equations) => {
    const rounds = inChunks(cases, casesAtOnce(equations.numbering));
    let first: NodalLoads[] = [];
    const statics = new Statics(equations, groups, options, () => {
      first = nodalLoadsOf(model, groups, rounds[0] ?? []);
    });
    const responses = rounds.flatMap((round, index) => {
      const loads = index === 0 ? first : nodalLoadsOf(model, groups, round);
      return statics
        .solve(loads)
        .map((found, i) => new LinearResponse(loads[i].name, loads[i].loading, found, condition));
    });
    const isStable = !condition.nII || (statics.pivots.negative === 0 && !someBeamBuckles(model, condition));
    return { responses, isStable, warnings: statics.warnings, bare: statics.bare, loaded: statics.loaded };
  });
}

/** Whether a beam buckles between its two nodes even if those are held. */
export function someBeamBuckles(model: Model, condition: Condition): boolean {
  const beam = new Beam(model, condition);
  return model.elements.type.some(
    (type, e) => type === BEAM && (condition.nII?.lines[e] ?? 0) < 0 && beam.moveTo(e).bucklesAlone(),
  );
}

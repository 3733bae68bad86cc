// Normal forces that a second-order analysis left on a model must follow its sections; given ones must stay.

import { solveFirstOrder } from "../../analysis/first-order.js";
import { largestForce, leastForces, normalForcesOf, withoutTension } from "../../analysis/normal-forces.js";
import { type SecondOrderOptions, secondOrder } from "../../analysis/second-order.js";
import type { Task } from "../../core/task.js";
import type { LoadCase, Model, NormalForces } from "../../model/model.js";
import { solvable } from "../solvable.js";

/** First-order forces are this near to those of second order, and a repeated analysis is this near to itself. */
const [ROUGHLY, EXACTLY] = [0.25, 1e-4];

function isNear(a: NormalForces, b: NormalForces, share: number): boolean {
  return (["lines", "faces"] as const).every((key) => {
    const allowed = share * largestForce(a[key]) + 1e-9;
    return a[key].every((force, i) => Math.abs(force - b[key][i]) <= allowed);
  });
}

/** The options of the second-order analysis that gives the model's `nII`; undefined if none does. */
export function* findRenewal(model: Model, strengthCases: readonly LoadCase[]): Task<SecondOrderOptions | undefined> {
  const { nII, cases } = model;
  if (!nII) return undefined;
  const solved = yield* solvable(solveFirstOrder(model, cases));
  if (!solved) return undefined;
  const forces = new Map(solved.responses.map((response) => [response.name, normalForcesOf(response)]));
  const namesOf = (set: readonly LoadCase[]): string[] => set.map(({ name }) => name);
  const forcesOf = (name: string): NormalForces => forces.get(name) as NormalForces;
  const covered = (share: number): string[] =>
    namesOf(cases).filter((name) => isNear(nII, leastForces(model, nII, forcesOf(name)), share));
  const sets = [
    namesOf(cases),
    namesOf(strengthCases),
    ...[...new Set(cases.map(({ name, rule }) => rule ?? name))].map((key) =>
      namesOf(cases.filter(({ name, rule }) => (rule ?? name) === key)),
    ),
    namesOf(cases.filter(({ isCombination }) => isCombination)),
    covered(0.02),
    covered(ROUGHLY),
  ];
  for (const names of new Map(sets.map((set) => [JSON.stringify(set), set])).values()) {
    if (names.length === 0) continue;
    const least = names.map(forcesOf).reduce((a, b) => leastForces(model, a, b));
    for (const noTension of [false, true]) {
      if (!isNear(nII, noTension ? withoutTension(model, least) : least, ROUGHLY)) continue;
      for (const nIIFrom of names.length > 1 ? ["each", "minimum"] : ["each"]) {
        const options = { cases: names, nIIFrom, noTension };
        const found = (yield* solvable(secondOrder(model, options)))?.model.nII;
        if (found && isNear(nII, found, EXACTLY)) return options;
      }
    }
  }
  return undefined;
}

import { KingpostError } from "../core/errors.js";
import { plural, quote, suggestion } from "../core/wording.js";
import { asList } from "../schema/containers.js";
import { checkCaseCount, combine } from "./combinations/combine.js";
import type { PlacedLoad } from "./loads/table.js";
import { type Combinations, EVERY_CASE, type LoadCase, type Model } from "./model.js";

const DEFAULT_CASE = "0";

/** The cases in the order in which loads first name them, then the combinations. */
export function listCases(loads: readonly PlacedLoad[], combinations?: Combinations): LoadCase[] {
  const names = new Set(loads.map((load) => load.case));
  names.delete(EVERY_CASE);
  if (names.size === 0) names.add(DEFAULT_CASE);
  checkCaseCount(names.size);
  const cases = [...names].map((name) => ({ name, factors: new Map([[name, 1]]), isCombination: false }));
  return combinations ? [...cases, ...combine(combinations, [...names])] : cases;
}

/** One case, combination or alternative of a rule. */
export function findCase(model: Model, name: string | number, path = "case"): LoadCase {
  const found = casesNamed(model, name, path);
  if (found.length === 1) return found[0];
  const reason = `${quote(name)} is a rule with ${plural(found.length, "alternative")}. Name one, such as ${quote(found[0].name)}.`;
  throw new KingpostError("invalid", reason, path);
}

/** The named cases, each once. A rule's name stands for its alternatives, and undefined for all cases and combinations. */
export function casesNamed(
  model: Model,
  names: string | number | readonly (string | number)[] | undefined,
  path = "cases",
): LoadCase[] {
  if (names === undefined) return [...model.cases];
  const found = asList(names).flatMap((given, i) => {
    const name = String(given);
    const own = model.cases.filter((loadCase) => loadCase.name === name || loadCase.rule === name);
    if (own.length > 0) return own;
    const known = new Set(model.cases.map((loadCase) => loadCase.rule ?? loadCase.name));
    const reason = `there is no case ${quote(given)}. ${suggestion(name, [...known])}`;
    throw new KingpostError("not-found", reason, Array.isArray(names) ? `${path}[${i}]` : path);
  });
  if (found.length > 0) return [...new Set(found)];
  throw new KingpostError("invalid", "the list is empty. Name a case, or leave it out to mean all.", path);
}

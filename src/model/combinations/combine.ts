import { at, KingpostError } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { quote, suggestion } from "../../core/wording.js";
import { unicodeForms } from "../fields.js";
import { type Combinations, EVERY_CASE, type LoadCase } from "../model.js";
import { inOrderOfUse } from "../order-of-use.js";
import { type Choice, Expansion, type Reference, sumsOf } from "./expand.js";
import { parseRule, type Rule } from "./parse.js";

export function checkCaseCount(count: number): void {
  if (count <= LIMITS.cases) return;
  const reason = `There are ${count} cases and combinations or more; the limit is ${LIMITS.cases}. Use fewer.`;
  throw new KingpostError("limit", reason);
}

function asRule(given: Combinations[string]): Rule {
  if (typeof given === "string") return parseRule(given);
  const terms = Object.entries(given).map(
    ([name, value]): Rule => ({
      kind: "*",
      parts: [
        { kind: "number", value },
        { kind: "name", name },
      ],
    }),
  );
  return { kind: "+", parts: [{ kind: "number", value: 0 }, ...terms] };
}

/** A rule and all that it holds. */
function piecesOf(rule: Rule): Rule[] {
  return "parts" in rule ? [rule, ...rule.parts.flatMap(piecesOf)] : [rule];
}

/** The names that a reference in the combination `own` stands for. */
function namesFor({ kind, name }: Reference, own: string, known: ReadonlySet<string>, isKey: boolean): string[] {
  if (kind === "prefix") {
    const found = [...known].filter((other) => other !== own && other.startsWith(name));
    if (found.length > 0) return found;
    throw new KingpostError("not-found", `no case starts with ${quote(name)}. ${suggestion(name, [...known])}`);
  }
  // Karamba writes numbered cases as LC0, LC1, …
  const found = [...unicodeForms(name), name.replace(/^LC(?=\d+$)/, "")].find((spelling) => known.has(spelling));
  if (found !== undefined) return [found];
  const others = [...known].filter((other) => other !== own);
  const needsQuotes = !isKey && others.some((other) => /[^\p{L}\p{M}\p{N}_.]/u.test(other));
  const reason =
    name === EVERY_CASE
      ? "case -1 acts once in every combination by itself. Leave it out."
      : `no load has the case ${quote(name)}. ${suggestion(name, others)}${needsQuotes ? " Quote a name that has blanks or signs: 'wind-x'." : ""}`;
  throw new KingpostError("not-found", reason, isKey ? name : undefined);
}

/** The factored sums that the combinations stand for, in the order of the document. */
export function combine(combinations: Combinations, caseNames: readonly string[]): LoadCase[] {
  const names = Object.keys(combinations);
  checkCaseCount(caseNames.length + names.length);
  const known = new Set([...caseNames, ...names]);
  const choices = new Map<string, Choice>(caseNames.map((n) => [n, { factors: [1], sums: [new Map([[n, 1]])] }]));
  const meaning = (reference: Reference, own: string): string[] =>
    namesFor(reference, own, known, typeof combinations[own] !== "string");

  const read = (name: string): { rule: Rule; uses: string[]; branches: boolean } => {
    if (choices.has(name) || name === EVERY_CASE) {
      throw new KingpostError("invalid", "a load case has the same name. Rename the combination.");
    }
    const rule = asRule(combinations[name]);
    const pieces = piecesOf(rule);
    const uses = pieces.flatMap((piece) => ("name" in piece ? meaning(piece, name) : []));
    const branches = pieces.some(({ kind }) => kind === "|" || kind === "&" || kind === "prefix");
    return { rule, uses: uses.filter((used) => !choices.has(used)), branches };
  };
  const rules = Object.fromEntries(names.map((name) => [name, at(`combinations.${name}`, () => read(name))]));
  const circle = (name: string, used: string): Error =>
    new KingpostError(
      "invalid",
      `it uses ${quote(used)}, which leads back to it. Break the circle.`,
      `combinations.${name}`,
    );

  const expanded = new Map<string, LoadCase[]>();
  const expansion = new Expansion();
  let count = caseNames.length;
  for (const name of inOrderOfUse(names, (own) => rules[own].uses, circle)) {
    const { rule, uses } = rules[name];
    const sums = at(`combinations.${name}`, () => {
      const choice = expansion.of(rule, (reference) =>
        meaning(reference, name).map((used) => choices.get(used) as Choice),
      );
      choices.set(name, choice.sums ? choice : { factors: [1], sums: sumsOf(choice) });
      return sumsOf(choice);
    });
    count += sums.length;
    checkCaseCount(count);
    // The names follow from how a rule is written, so they stay when a parameter makes two alternatives equal.
    rules[name].branches ||= uses.some((used) => rules[used].branches);
    const cases = sums.map((factors, i): LoadCase => {
      if (!rules[name].branches) return { name, factors, isCombination: true };
      if (!known.has(`${name}/${i}`)) return { name: `${name}/${i}`, factors, isCombination: true, rule: name };
      const reason = `its alternative ${quote(`${name}/${i}`)} has the name of another case. Rename one of them.`;
      throw new KingpostError("invalid", reason, `combinations.${name}`);
    });
    expanded.set(name, cases);
  }
  return names.flatMap((name) => expanded.get(name) ?? []);
}

import { KingpostError } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { grouped } from "../../core/wording.js";
import type { Rule } from "./parse.js";

/** The factor of each case. */
export type Sum = ReadonlyMap<string, number>;

/** Any of the factors times any of the sums. They are kept apart, since `&` picks among the factors. */
export interface Choice {
  readonly factors: readonly number[];
  /** Undefined for bare numbers. */
  readonly sums?: readonly Sum[];
}

type Operation = Extract<Rule, { parts: unknown }>["kind"];

function invalid(reason: string): KingpostError {
  return new KingpostError("invalid", reason);
}

function checkCount(count: number): void {
  if (count <= LIMITS.cases) return;
  const reason = `it expands to more than the limit of ${LIMITS.cases} sums. Use fewer alternatives, or & for loads that lead in turn.`;
  throw new KingpostError("limit", reason);
}

/** Without the noise of arithmetic, so that 1.5*0.6 equals 0.9. */
function clean(factor: number): number {
  if (Math.abs(factor) <= LIMITS.magnitude)
    return Number.isInteger(factor) ? factor + 0 : Number(factor.toPrecision(15));
  throw invalid("a factor is infinite or beyond 1e30. Check the rule for a division by 0.");
}

/** Each way to take one item of every list; the first list varies most slowly. */
function pairings<T>(lists: readonly (readonly T[])[], join: (a: T, b: T) => T): readonly T[] {
  checkCount(lists.reduce((count, list) => count * list.length, 1));
  return lists.reduce((all, list) => all.flatMap((a) => list.map((b) => join(a, b))));
}

function total(sums: readonly Sum[], factor = 1): Sum {
  const terms = new Map<string, number>();
  for (const sum of sums) {
    for (const [name, own] of sum) {
      const [before, added] = [terms.get(name) ?? 0, factor * own];
      if (Math.abs(before + added) <= 1e-14 * Math.abs(before)) terms.delete(name);
      else terms.set(name, before === 0 && factor === 1 ? own : clean(before + added));
    }
  }
  return terms;
}

function distinct(sums: readonly Sum[]): readonly Sum[] {
  if (sums.length < 2) return sums;
  const keyOf = (sum: Sum): string => JSON.stringify([...sum].sort(([a], [b]) => (a < b ? -1 : 1)));
  return [...new Map(sums.map((sum) => [keyOf(sum), sum])).values()];
}

/** The sums that a choice stands for. Equal ones merge, and terms with the factor 0 vanish. */
export function sumsOf({ factors, sums }: Choice): readonly Sum[] {
  if (!sums) {
    const bare = factors.find((factor) => factor !== 0);
    if (bare === undefined) return [new Map()];
    throw invalid(`the number ${bare} multiplies no case. Write a case that is a number in quotes, as in 1.5*'2'.`);
  }
  if (factors.length === 1 && factors[0] === 1) return sums;
  checkCount(factors.length * sums.length);
  return distinct(factors.flatMap((factor) => sums.map((sum) => total([sum], factor))));
}

function numbers(factors: readonly number[]): Choice {
  checkCount(factors.length);
  return { factors: [...new Set(factors.map(clean))] };
}

/** Joins lists of sums, and stops as soon as they are too many. */
function gathered<T>(items: readonly T[], sumsFor: (item: T) => readonly Sum[]): Choice {
  const sums: Sum[] = [];
  for (const item of items) checkCount(sums.push(...sumsFor(item)));
  return { factors: [1], sums: distinct(sums) };
}

/** Stops as soon as their pairings would be too many. */
function sumsOfEach(parts: readonly Choice[]): (readonly Sum[])[] {
  let count = 1;
  return parts.map((part) => {
    const sums = sumsOf(part);
    count *= sums.length;
    checkCount(count);
    return sums;
  });
}

function added(lists: readonly (readonly Sum[])[]): readonly Sum[] {
  const common = total(lists.filter((list) => list.length === 1).flat());
  return pairings([[common], ...lists.filter((list) => list.length > 1)], (a, b) => total([a, b]));
}

function leadingInTurn(parts: readonly Choice[]): Choice {
  if (parts.some(({ factors, sums }) => !sums || factors.length > 2) || parts.every((p) => p.factors.length < 2)) {
    throw invalid("& needs an upper and a lower factor on its terms. Write them as in (1.5|0.9)*a & (1.5|0.7)*b.");
  }
  checkCount(parts.length);
  const withFactor = (rank: number): (readonly Sum[])[] =>
    parts.map(({ factors, sums }) => {
      const bySize = factors.toSorted((a, b) => Math.abs(b) - Math.abs(a));
      return sumsOf({ factors: [bySize[rank] ?? bySize[0]], sums });
    });
  const [upper, lower] = [withFactor(0), withFactor(1)];
  return gathered([...parts.keys()], (leader) => added(lower.with(leader, upper[leader])));
}

const areNumbers = (parts: readonly Choice[]): boolean => parts.every(({ sums }) => !sums);
const factorsOf = (parts: readonly Choice[]): (readonly number[])[] => parts.map(({ factors }) => factors);

const OPERATIONS: Readonly<Record<Operation, (parts: readonly Choice[]) => Choice>> = {
  "|": (parts) => (areNumbers(parts) ? numbers(factorsOf(parts).flat()) : gathered(parts, sumsOf)),
  "+": (parts) =>
    areNumbers(parts)
      ? numbers(pairings(factorsOf(parts), (a, b) => a + b))
      : { factors: [1], sums: distinct(added(sumsOfEach(parts))) },
  "&": leadingInTurn,
  "*"(parts) {
    const loads = parts.filter(({ sums }) => sums);
    if (loads.length > 1) throw invalid("it multiplies a case by a case. Add them with +, or give a number.");
    return { ...numbers(pairings(factorsOf(parts), (a, b) => a * b)), sums: loads[0]?.sums };
  },
  inverse([{ factors, sums }]) {
    if (sums) throw invalid("it divides by a case. Divide by a number, and quote a name that holds a slash.");
    return numbers(factors.map((factor) => 1 / factor));
  },
};

export type Reference = Extract<Rule, { name: string }>;

/** Expands the rules of one document. Parts that are each within the limit of cases could still fill the memory together. */
export class Expansion {
  private terms = 0;

  /** @param lookUp Gives what a name stands for, or what each name with a prefix does. */
  of(rule: Rule, lookUp: (reference: Reference) => readonly Choice[]): Choice {
    if (rule.kind === "number") return numbers([rule.value]);
    if ("parts" in rule) return this.counted(OPERATIONS[rule.kind](rule.parts.map((part) => this.of(part, lookUp))));
    const found = lookUp(rule);
    return this.counted(found.length === 1 ? found[0] : gathered(found, sumsOf));
  }

  private counted(choice: Choice): Choice {
    for (const sum of choice.sums ?? []) this.terms += choice.factors.length * sum.size;
    if (this.terms <= LIMITS.ruleTerms) return choice;
    const reason = `the rules so far expand to more than the limit of ${grouped(LIMITS.ruleTerms)} terms. Use fewer alternatives.`;
    throw new KingpostError("limit", reason);
  }
}

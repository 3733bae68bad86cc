import type { Analysis } from "../analysis/response.js";
import { casesNamed } from "../model/cases.js";
import { caseName } from "../model/fields.js";
import { asList, isObject, object, oneOrMany } from "../schema/containers.js";
import { described, type Input, unexpected } from "../schema/schema.js";
import { notSolved, readQuery } from "./query.js";

/** The shape of T, with the name of a case in place of each number. */
export type Governing<T> = T extends number ? string : T extends object ? { [K in keyof T]: Governing<T[K]> } : T;

export interface Envelope<T> {
  readonly min: T;
  readonly max: T;
  /** The case that gives each number of `min`; the first of equals. */
  readonly minCase: Governing<T>;
  readonly maxCase: Governing<T>;
}

/**
 * Walks values of one shape side by side, and puts together what `choose` makes of each list of numbers.
 * What is no number comes from the first value that has it.
 */
function merged(values: readonly unknown[], choose: (numbers: readonly (number | undefined)[]) => unknown): unknown {
  const first = values.find((value) => value !== undefined && value !== null) ?? values[0];
  if (typeof first === "number") return choose(values.map((value) => (typeof value === "number" ? value : undefined)));
  if (typeof first !== "object" || first === null) return first;
  const partsAt = (key: string | number): unknown =>
    merged(
      values.map((value) => (value as Record<string, unknown> | undefined)?.[key]),
      choose,
    );
  if (isObject(first) && !ArrayBuffer.isView(first)) {
    const keys = new Set(values.flatMap((value) => Object.keys(value ?? {})));
    return Object.fromEntries([...keys].map((key) => [key, partsAt(key)]));
  }
  const length = Math.max(...values.map((value) => (value as ArrayLike<unknown> | undefined)?.length ?? 0));
  return Array.from({ length }, (_, i) => partsAt(i));
}

/** The index of the least number for a sign of -1, and of the greatest for 1. */
function extremeAt(numbers: readonly (number | undefined)[], sign: number): number {
  let [best, most] = [0, Number.NEGATIVE_INFINITY];
  numbers.forEach((number, i) => {
    if (number !== undefined && sign * number > most) [best, most] = [i, sign * number];
  });
  return best;
}

/** The least and the greatest of each number, over values of one shape. */
export function extremes<T>(values: readonly T[]): Pick<Envelope<T>, "min" | "max"> {
  const [min, max] = [-1, 1].map((sign) => merged(values, (numbers) => numbers[extremeAt(numbers, sign)]) as T);
  return { min, max };
}

const envelopeOptions = object(
  {},
  { cases: described("Cases, combinations or rules; all that were solved if left out.", oneOrMany(caseName)) },
);
export type EnvelopeOptions = Input<typeof envelopeOptions>;

/**
 * The extremes of any result over several cases, number by number.
 * @example envelope(analysis, (name) => beamForces(analysis, { case: name }), { cases: "ULS" }).max[0].My
 */
export function envelope<T>(analysis: Analysis, read: (name: string) => T, options: EnvelopeOptions = {}): Envelope<T> {
  const { cases } = readQuery<EnvelopeOptions & { case?: string }>(envelopeOptions, options, analysis);
  if (typeof read !== "function") throw unexpected(read, "a function from a case's name to its result");
  const solved = (given: string | number): string[] => {
    // Modes and sums are cases of the analysis alone.
    if (analysis.responses.has(String(given))) return [String(given)];
    const own = casesNamed(analysis.model, given)
      .map(({ name }) => name)
      .filter((name) => analysis.responses.has(name));
    if (own.length === 0) throw notSolved(analysis, given, "cases");
    return own;
  };
  const names = cases === undefined ? analysis.cases : asList(cases).flatMap(solved);
  const values = names.map((name) => read(name));
  const [minCase, maxCase] = [-1, 1].map(
    (sign) => merged(values, (numbers) => names[extremeAt(numbers, sign)]) as Governing<T>,
  );
  return { ...extremes(values), minCase, maxCase };
}

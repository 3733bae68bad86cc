import { KingpostError } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { oncePerKey } from "../core/once.js";
import { compilePattern, fixedStart, isPattern } from "../core/pattern.js";
import { grouped, listed, nearest, quote } from "../core/wording.js";
import { asList } from "../schema/containers.js";
import type { Selector } from "../schema/selector.js";
import { unicodeForms } from "./fields.js";
import { BEAM, ELEMENT_TYPES, type Elements, SHELL, SPRING, TRUSS } from "./model.js";

/** Element types that an item can apply to. */
export type TypeSet = readonly number[];
export const ANY_TYPE: TypeSet = [BEAM, TRUSS, SPRING, SHELL];
export const LINES: TypeSet = [BEAM, TRUSS, SPRING];
export const MEMBERS: TypeSet = [BEAM, TRUSS];
export const SOLIDS: TypeSet = [BEAM, TRUSS, SHELL];

/** Hears why a part of a selector picks nothing. */
export type OnMiss = (reason: string) => void;

export type Named = Pick<Elements, "count" | "type" | "id">;

/** Looking for a similar name is slow, and only the first warnings of a kind are shown. */
const [MOST_NAMES_COMPARED, MOST_SUGGESTIONS] = [1000, 20];

const EXCESSES = {
  picks: (limit: string) =>
    `the selectors so far pick more than the limit of ${limit} elements. Join items, or narrow them.`,
  patternTrials: (limit: string) =>
    `the patterns so far were tried on more than the limit of ${limit} ids. Use the ids, or begin each pattern with ^ and their first letters.`,
};

/** Resolves selectors through an index of the ids, so that one costs as much as it picks. */
export class Selection {
  private index: Map<string, number[]> | undefined;
  private readonly seenIn: Int32Array;
  private pass = 0;
  private readonly picked: Int32Array;
  private pickedCount = 0;
  private sortedIds: string[] | undefined;
  private readonly byPattern = oncePerKey((pattern: string) => this.matchesOfPattern(pattern));
  private readonly spent = { picks: 0, patternTrials: 0 };
  private misses = 0;

  /** @param isLimited False for one that serves queries for as long as its model lives, and not one document. */
  constructor(
    private readonly elements: Named,
    private readonly sets: ReadonlyMap<string, Int32Array>,
    private readonly isLimited = true,
  ) {
    this.seenIn = new Int32Array(elements.count);
    this.picked = new Int32Array(elements.count);
  }

  /** The elements of `types` that the selector names, each once and in the selector's order. */
  pick(selector: Selector | undefined, types: TypeSet, onMiss: OnMiss): Int32Array {
    const mask = types.reduce((bits, t) => bits | (1 << t), 0);
    const noun = (): string =>
      listed(
        types.map((t) => ELEMENT_TYPES[t]),
        "or",
      );
    if (selector === undefined || selector === "") {
      const all = this.allOf(mask);
      if (all.length === 0) onMiss(`the model has no ${noun()}, so this has no effect. Remove it.`);
      return all;
    }
    const entries = asList(selector);
    if (entries.length === 0) onMiss("the list is empty, so it matches no element. Leave it out to mean all.");
    this.pass++;
    this.pickedCount = 0;
    for (const entry of entries) {
      const matches = this.matches(entry);
      this.spend("picks", matches.length);
      const fits = this.take(matches, mask);
      if (matches.length === 0) onMiss(`${quote(entry)} matches no element. ${this.remedy(entry)}`);
      else if (!fits)
        onMiss(`${quote(entry)} matches no ${noun()}, and this applies to nothing else. Check the selector.`);
    }
    return this.picked.slice(0, this.pickedCount);
  }

  /** Picks those of the types in `mask` that this pass has not seen, and says whether there are any of those types. */
  private take(elements: ArrayLike<number>, mask: number): boolean {
    const { picked, seenIn, pass } = this;
    const { type } = this.elements;
    let fits = false;
    for (let i = 0; i < elements.length; i++) {
      const element = elements[i];
      if (!(mask & (1 << type[element]))) continue;
      fits = true;
      if (seenIn[element] !== pass) picked[this.pickedCount++] = element;
      seenIn[element] = pass;
    }
    return fits;
  }

  private spend(kind: keyof typeof EXCESSES, count: number): void {
    this.spent[kind] += count;
    if (!this.isLimited || this.spent[kind] <= LIMITS[kind]) return;
    throw new KingpostError("limit", EXCESSES[kind](grouped(LIMITS[kind])));
  }

  private allOf(mask: number): Int32Array {
    const { count, type } = this.elements;
    this.spend("picks", count);
    const all = new Int32Array(count);
    let size = 0;
    for (let element = 0; element < count; element++) if (mask & (1 << type[element])) all[size++] = element;
    return all.subarray(0, size);
  }

  private get byId(): ReadonlyMap<string, readonly number[]> {
    if (this.index) return this.index;
    this.index = indexOf(this.elements.id);
    return this.index;
  }

  private matches(entry: string | number): ArrayLike<number> {
    if (typeof entry === "number") return entry < this.elements.count ? [entry] : [];
    if (isPattern(entry)) return this.byPattern(entry);
    const isKnown = (spelling: string): boolean => this.byId.has(spelling) || this.sets.has(spelling);
    const name = isKnown(entry) ? entry : (unicodeForms(entry).find(isKnown) ?? entry);
    const [named, set] = [this.byId.get(name), this.sets.get(name)];
    if (named && set) return [...set, ...named];
    return named ?? set ?? (/^\d+$/.test(entry) ? this.matches(Number(entry)) : []);
  }

  private matchesOfPattern(pattern: string): Int32Array {
    const test = compilePattern(pattern);
    const ids = this.idsFrom(fixedStart(pattern));
    this.spend("patternTrials", ids.length);
    return new Int32Array(ids.flatMap((id) => (test(id) && this.byId.get(id)) || [])).sort();
  }

  /** Those that begin with `start`. */
  private idsFrom(start: string): readonly string[] {
    this.sortedIds ??= [...this.byId.keys()].sort();
    const ids = this.sortedIds;
    let [first, end] = [0, ids.length];
    while (first < end) {
      const middle = (first + end) >> 1;
      if (ids[middle] < start) first = middle + 1;
      else end = middle;
    }
    while (ids[end]?.startsWith(start)) end++;
    return ids.slice(first, end);
  }

  private remedy(entry: string | number): string {
    if (typeof entry === "number") return `Indices run from 0 to ${this.elements.count - 1}.`;
    const isWorthIt = !this.isLimited || ++this.misses <= MOST_SUGGESTIONS;
    const areFew = this.byId.size + this.sets.size <= MOST_NAMES_COMPARED;
    const names = isWorthIt && areFew ? [...this.byId.keys(), ...this.sets.keys()] : [];
    const [best] = isPattern(entry) ? [] : nearest(entry, names.filter(Boolean));
    return best === undefined ? "Check it against the elements' ids." : `Did you mean ${quote(best)}?`;
  }
}

function indexOf(ids: readonly string[]): Map<string, number[]> {
  const index = new Map<string, number[]>();
  let named: number[] = [];
  for (let element = 0; element < ids.length; element++) {
    // Neighbours mostly share their id.
    if (element === 0 || ids[element] !== ids[element - 1]) {
      named = index.get(ids[element]) ?? [];
      if (named.length === 0) index.set(ids[element], named);
    }
    named.push(element);
  }
  return index;
}

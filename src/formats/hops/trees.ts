// Grasshopper's data trees: lists of items, each list under a path such as {0;2}.
import { KingpostError } from "../../core/errors.js";
import { plural } from "../../core/wording.js";

export type TreePath = readonly number[];

export interface Branch<T> {
  readonly path: TreePath;
  readonly items: readonly T[];
}

export type Tree<T> = readonly Branch<T>[];

/** A value of an input, and what a message calls it: `Lines {0;2}[5]`. */
export interface Given<T> {
  readonly value: T;
  readonly label: string;
}

export function pathText(path: TreePath): string {
  return `{${path.join(";")}}`;
}

export function treeOf<T>(items: readonly T[]): Tree<T> {
  return [{ path: [0], items }];
}

export function itemsOf<T>(tree: Tree<T>): T[] {
  return tree.flatMap(({ items }) => items);
}

export function mapTree<T, R>(tree: Tree<T>, map: (item: T, path: TreePath) => R): Tree<R> {
  return tree.map(({ path, items }) => ({ path, items: items.map((item) => map(item, path)) }));
}

/** A branch for each item, under its path and its index. */
export function grafted<T, R>(tree: Tree<T>, expand: (item: T) => readonly R[]): Tree<R> {
  return tree.flatMap(({ path, items }) => items.map((item, i) => ({ path: [...path, i], items: expand(item) })));
}

/** As Grasshopper's Merge: branches of one path become one. */
export function merged<T>(branches: Tree<T>): Tree<T> {
  const byPath = new Map<string, Branch<T>>();
  for (const { path, items } of branches) {
    byPath.set(pathText(path), { path, items: (byPath.get(pathText(path))?.items ?? []).concat(items) });
  }
  return [...byPath.values()];
}

/**
 * Pairs each target with a value as Grasshopper does: branch with branch, item with item, and the last repeats.
 * A target gets nothing from an empty branch. A value that meets no target is an error.
 */
export function matched<Target, T>(targets: Tree<Target>, values: Tree<Given<T>>, noun: string): Map<Target, Given<T>> {
  const pairs = new Map<Target, Given<T>>();
  const unused = new Set(itemsOf(values));
  targets.forEach(({ items }, b) => {
    const own = values[Math.min(b, values.length - 1)]?.items ?? [];
    if (own.length === 0) return;
    items.forEach((target, i) => {
      const value = own[Math.min(i, own.length - 1)];
      pairs.set(target, value);
      unused.delete(value);
    });
  });
  const [spare] = unused;
  if (!spare) return pairs;
  const count = itemsOf(targets).length;
  const found = `there ${count === 1 ? "is" : "are"} ${plural(count, noun)}`;
  const remedy = `Give one value for all, one for each ${noun} in a tree of their shape, or graft it for one a branch.`;
  const reason =
    count === 0
      ? `there is no ${noun} for it. Connect one, or disconnect this.`
      : `it meets no ${noun}: ${found} in ${plural(targets.length, "branch")}. ${remedy}`;
  throw new KingpostError("invalid", reason, spare.label);
}

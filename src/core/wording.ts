const LONGEST_QUOTE = 60;

/** A user's value as it may stand in a message: short, and on one line. */
export function quote(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** A number with no more digits than a reader needs. */
export function rounded(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

/** A whole number with its thousands set apart. Loading Intl for this would take a fifth of a small run's time. */
export function grouped(count: number): string {
  return count.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function megabytes(bytes: number): string {
  return `${grouped(Math.ceil(bytes / 2 ** 20))} MB`;
}

export function plural(count: number, noun: string, nouns = noun.replace(/(s|sh|ch)$/, "$1e").concat("s")): string {
  return `${grouped(count)} ${count === 1 ? noun : nouns}`;
}

/** "a, b and c", cut short after `most` items. */
export function listed(items: readonly string[], conjunction = "and", most = 12): string {
  if (items.length > most) return `${items.slice(0, most).join(", ")} ${conjunction} ${items.length - most} more`;
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** Edits that turn one word into the other; a swap of neighbours counts once (Damerau). */
function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], before[j - 2] + 1);
    }
    [before, last] = [last, row];
  }
  return last[b.length];
}

/** The known words most like `word`, best first; none where nothing is close. */
export function nearest(word: string, known: Iterable<string>, count = 1): string[] {
  const wanted = word.slice(0, LONGEST_QUOTE).toLowerCase();
  const scored: { candidate: string; distance: number }[] = [];
  for (const candidate of known) {
    const lower = candidate.slice(0, LONGEST_QUOTE).toLowerCase();
    const distance = editDistance(wanted, lower);
    const overlaps = Math.min(wanted.length, lower.length) > 2 && (lower.includes(wanted) || wanted.includes(lower));
    if (overlaps || distance <= Math.max(1, wanted.length / 2)) scored.push({ candidate, distance });
  }
  scored.sort((a, b) => a.distance - b.distance);
  return scored.slice(0, count).map(({ candidate }) => candidate);
}

/** The remedy for an unknown word: the nearest known one, or else all of them. */
export function suggestion(word: string, known: readonly string[]): string {
  const [best] = nearest(word, known);
  return best === undefined ? `Use ${listed(known.map(quote), "or", 20)}.` : `Did you mean ${quote(best)}?`;
}

/** A value of up to so many parts is written at once. */
const SMALL = 2000;
const PIECE_LENGTH = 2 ** 16;

function isLazyList(value: object): value is Iterable<unknown> {
  return Symbol.iterator in value && !Array.isArray(value);
}

/** What is left of `room` after the parts of a value; negative if they are more, or yet to be computed. */
function roomAfter(value: unknown, room: number): number {
  if (typeof value === "function") return -1;
  if (typeof value !== "object" || value === null) return room - 1;
  if (isLazyList(value)) return -1;
  const parts: readonly unknown[] = Array.isArray(value) ? value : Object.values(value);
  let left = room - 1;
  for (let i = 0; i < parts.length && left >= 0; i++) left = roomAfter(parts[i], left);
  return left;
}

function textIfSmall(value: unknown): string | undefined {
  return roomAfter(value, SMALL) < 0 ? undefined : (JSON.stringify(value) ?? "null");
}

function* listPieces(items: Iterable<unknown>): Generator<string> {
  let [text, separator] = ["[", ""];
  for (const item of items) {
    const small = textIfSmall(item);
    text += separator + (small ?? "");
    separator = ",";
    if (small !== undefined && text.length < PIECE_LENGTH) continue;
    yield text;
    text = "";
    if (small === undefined) yield* jsonPieces(item);
  }
  yield `${text}]`;
}

function* objectPieces(value: object): Generator<string> {
  let separator = "";
  yield "{";
  for (const [key, entry] of Object.entries(value)) {
    if (entry === undefined) continue;
    yield `${separator}${JSON.stringify(key)}:`;
    yield* jsonPieces(entry);
    separator = ",";
  }
  yield "}";
}

/**
 * The text of `JSON.stringify` in pieces, so that neither it nor the value has to be in memory at once. A function
 * stands for what it returns, and an iterator for the list of its items.
 */
export function jsonPieces(value: unknown): Iterable<string> {
  if (typeof value === "function") return jsonPieces(value());
  const small = textIfSmall(value);
  if (small !== undefined) return [small];
  return Array.isArray(value) || isLazyList(value as object)
    ? listPieces(value as Iterable<unknown>)
    : objectPieces(value as object);
}

import { type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { KingpostError } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { decodeText, placeIn } from "../core/text.js";
import { quote } from "../core/wording.js";

type Fault = ReturnType<typeof printParseErrorCode>;

const FAULTS: Partial<Record<Fault, string>> = {
  PropertyNameExpected: "a key is missing before FOUND. Write one in double quotes, or remove what is left over",
  ValueExpected: "a value is missing before FOUND. Write one, or remove the comma",
  ColonExpected: "a colon is missing before FOUND. Put one after the key",
  CommaExpected: "a comma or a closing bracket is missing before FOUND. Add it",
  CloseBraceExpected: 'an object is still open at FOUND. Close it with "}"',
  CloseBracketExpected: 'a list is still open at FOUND. Close it with "]"',
  EndOfFileExpected: "FOUND follows the end of the document. Remove it, or a bracket that closes too early",
  UnexpectedEndOfComment: 'a comment is never closed. End it with "*/"',
  UnexpectedEndOfString: "a text is not closed on its line. Add the double quote",
  UnexpectedEndOfNumber: "the number FOUND is not complete. Write it as 2, 2.5 or 2.5e3",
  InvalidUnicode: "a text has \\u without four hex digits. Write a backslash as \\\\, and paths with /",
  InvalidEscapeCharacter: "a text has a backslash that escapes nothing. Write it as \\\\, and paths with /",
  InvalidCharacter: "a text holds a tab or another control character. Remove it, or write a tab as \\t",
};

/** What people write that JSON does not have. */
const SYMBOLS: readonly (readonly [RegExp, string])[] = [
  [/^```/, "FOUND is a Markdown fence. Remove that line, and the one at the end"],
  [/^['`]/, "FOUND is in single quotes. Use double quotes"],
  [/^[“”„‘’«]/, 'FOUND is in typographic quotes. Use straight double quotes, "'],
  [/^(NaN|Infinity|inf)$/i, "FOUND is not a finite number. Check what wrote the file"],
  [
    /^(True|False|None|Null|undefined)$/i,
    "FOUND is not a JSON value. Use true or false in lower case, or leave it out",
  ],
  [/^(\.\d|\+|-)/, "FOUND is not a JSON number. Write a finite one, as in 0.5 or -0.5, with no plus sign"],
  [/^#/, 'FOUND is not a JSON comment. Start one with "//"'],
  [/^(<{7}|={7}|>{7})/, "FOUND marks a merge conflict. Resolve it"],
  [/^[\s\u200b-\u200d]/, "there is an invisible character, such as a no-break space. Replace it with a plain space"],
];

function explain(fault: Fault, text: string, offset: number, length: number): string {
  if (offset >= text.length)
    return "the file ends before the document does. Close its brackets, or copy it again in full.";
  const token = text.slice(offset, offset + length);
  const hasLeadingZero = /^\d/.test(token) && text[offset - 1] === "0";
  const template = hasLeadingZero
    ? "a number starts with a needless 0. Remove it, and use a point for decimals"
    : (FAULTS[fault] ??
      SYMBOLS.find(([pattern]) => pattern.test(token))?.[1] ??
      "FOUND is not JSON. Put keys, texts and values with a unit in double quotes");
  const found = token.length > 1 && token.startsWith('"') ? token.slice(1, -1) : token;
  return `${template.replace("FOUND", () => quote(found))}.`;
}

type Container = unknown[] | Record<string, unknown>;

/** Slower than JSON.parse, but it takes comments and trailing commas, and says where a fault lies. */
function parseWithCare(text: string): unknown {
  const top: unknown[] = [];
  const open: Container[] = [top];
  let key = "";
  const add = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else if (key !== "__proto__") parent[key] = value;
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
  };
  const begin = (container: Container, offset: number): void => {
    if (open.length > LIMITS.nesting) {
      const reason = `brackets are nested deeper than the limit of ${LIMITS.nesting}. Check that each one is closed.`;
      throw new KingpostError("limit", `${placeIn(text, offset)}: ${reason}`);
    }
    add(container);
    open.push(container);
  };
  const refuse = (offset: number, reason: string): never => {
    throw new KingpostError("syntax", `${placeIn(text, offset)}: ${reason}`);
  };
  visit(
    text,
    {
      onObjectBegin: (offset: number) => begin({}, offset),
      onArrayBegin: (offset: number) => begin([], offset),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: add,
      onObjectProperty(name: string, offset: number): void {
        key = name;
        if (!Object.hasOwn(open[open.length - 1], name)) return;
        refuse(offset, `the key ${quote(name)} stands twice in one object. Join the two, or remove one.`);
      },
      onError: (code: ParseErrorCode, offset: number, length: number) =>
        refuse(offset, explain(printParseErrorCode(code), text, offset, length)),
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  if (top.length === 0) refuse(text.length, 'the file holds no document. Write one, starting with "{".');
  return top[0];
}

/** How many keys a value holds in all; NaN where it is nested too deeply. */
function countKeys(value: object, depth: number): number {
  if (depth > LIMITS.nesting) return Number.NaN;
  let count = 0;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const item: unknown = value[index];
      if (typeof item === "object" && item !== null) count += countKeys(item, depth + 1);
    }
    return count;
  }
  for (const key in value) {
    const item: unknown = value[key as keyof typeof value];
    count += typeof item === "object" && item !== null ? 1 + countKeys(item, depth + 1) : 1;
  }
  return count;
}

const QUOTE = 0x22;
const SPACE = 0x20;

/** The colons that follow a quote: one for each key written, and seldom one inside a text. */
function countColons(text: string): number {
  let count = 0;
  for (let at = text.indexOf(":"); at >= 0; at = text.indexOf(":", at + 1)) {
    let before = at - 1;
    while (text.charCodeAt(before) <= SPACE) before--;
    if (text.charCodeAt(before) === QUOTE) count++;
  }
  return count;
}

/** From this length on, a text of opening brackets would fill the memory before JSON.parse has seen its end. */
const LONG_TEXT = 2 ** 23;
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [..."[]{}"].map((bracket) => bracket.charCodeAt(0));

/** A quick look, which counts the brackets in texts too. */
function seemsTooDeep(text: string): boolean {
  let depth = 0;
  for (let at = 0; at < text.length && depth <= LIMITS.nesting; at++) {
    const code = text.charCodeAt(at);
    if (code === OPEN_LIST || code === OPEN_OBJECT) depth++;
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
  }
  return depth > LIMITS.nesting;
}

/** The value of a JSON file, which may have comments and trailing commas, in any usual encoding. */
export function parseJson(content: Uint8Array | string): unknown {
  const text = decodeText(content);
  if (text.length > LONG_TEXT && seemsTooDeep(text)) return parseWithCare(text);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return parseWithCare(text);
  }
  if (typeof value !== "object" || value === null) return value;
  // JSON.parse keeps the last of two equal keys, which leaves fewer keys than were written.
  return countKeys(value, 1) === countColons(text) ? value : parseWithCare(text);
}

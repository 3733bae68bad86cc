// The clear-text encoding of ISO 10303-21, which IFC and DStV share.
import { VERSION } from "../../core/version.js";

/** Text that is written as it is: a reference, an enumeration, an integer or a typed value. */
export class Token {
  constructor(readonly source: string) {}
}

/** A number is a real, and undefined is unset. */
export type Value = Token | string | number | boolean | undefined | readonly Value[];

export const DERIVED = new Token("*");
export const whole = (value: number): Token => new Token(value.toFixed(0));
export const choice = (name: string): Token => new Token(`.${name}.`);
export const typed = (type: string, value: Value): Token => new Token(`${type}(${encoded(value)})`);

/** A real needs a point, also before its exponent. Fifteen digits hide the noise of a change of units. */
function real(value: number): string {
  const [digits, exponent] = String(Number(value.toPrecision(15))).split("e");
  return `${digits.includes(".") ? digits : `${digits}.`}${exponent ? `E${exponent}` : ""}`;
}

/** All but printable ASCII is written by its code. */
function text(value: string): string {
  const coded = (run: string, digits: number): string => {
    const codes = [...run].map((one) => (one.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(digits, "0"));
    return `\\X${digits / 2}\\${codes.join("")}\\X0\\`;
  };
  const escaped = value
    .replace(/\p{Cs}/gu, "\ufffd")
    .replace(/['\\]/g, "$&$&")
    .replace(/([\u{10000}-\u{10ffff}]+)|[^ -~\u{10000}-\u{10ffff}]+/gu, (run, wide) => coded(run, wide ? 8 : 4));
  return `'${escaped}'`;
}

function encoded(value: Value): string {
  if (value === undefined) return "$";
  if (value instanceof Token) return value.source;
  if (typeof value === "string") return text(value);
  if (typeof value === "number") return real(value);
  if (typeof value === "boolean") return value ? ".T." : ".F.";
  return `(${value.map(encoded).join(",")})`;
}

export interface Header {
  readonly name: string;
  readonly description: string;
  readonly level: string;
  readonly schema: string;
}

export class Records {
  readonly date = new Date().toISOString().slice(0, 19);
  private readonly lines: string[] = [];

  /** Returns the reference to the new record. */
  add(entity: string, ...attributes: readonly Value[]): Token {
    const reference = `#${this.lines.length + 1}`;
    this.lines.push(`${reference}=${entity}${encoded(attributes)};`);
    return new Token(reference);
  }

  file({ name, description, level, schema }: Header): string {
    const program = `Kingpost ${VERSION}`;
    const head = [
      "ISO-10303-21;",
      "HEADER;",
      `FILE_DESCRIPTION${encoded([[description], level])};`,
      `FILE_NAME${encoded([name, this.date, [""], [""], program, program, ""])};`,
      `FILE_SCHEMA${encoded([[schema]])};`,
      "ENDSEC;",
      "DATA;",
    ];
    return [...head, ...this.lines, "ENDSEC;", "END-ISO-10303-21;", ""].join("\n");
  }
}

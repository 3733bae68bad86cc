import { host } from "#host";
import { KingpostError } from "./errors.js";
import { LIMITS } from "./limits.js";
import { quote } from "./wording.js";

/** Wherever a name can stand, one that starts with `&` is a regular expression. */
export function isPattern(text: string): boolean {
  return text.startsWith("&");
}

/** The test of an `&` pattern. It may match anywhere in a name, and takes time in proportion to the name's length. */
export function compilePattern(pattern: string): (name: string) => boolean {
  if (pattern.length > LIMITS.patternLength) {
    const reason = `the pattern is longer than the limit of ${LIMITS.patternLength} characters. Use a list of names.`;
    throw new KingpostError("limit", reason);
  }
  const engine = host.regexEngine();
  try {
    const compiled = engine.compile(pattern.slice(1));
    return (name) => compiled.test(name);
  } catch (error) {
    const cause = (error as Error).message.replace(/^error parsing regexp: /, "");
    throw new KingpostError(
      "syntax",
      `${quote(pattern)} is not a valid regular expression (${cause}). Use RE2 syntax, which has no lookaround or backreferences.`,
    );
  }
}

/** What every name that matches a pattern must begin with, as far as that is plain to see. */
export function fixedStart(pattern: string): string {
  // A character counts only if no quantifier can follow it, and an alternative need not share the anchor.
  return (!pattern.includes("|") && /^&\^((?:[\w -](?=[\w $.[-]|\\[dw.]|$))*)/.exec(pattern)?.[1]) || "";
}

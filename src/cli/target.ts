// What every command checks of the file that --to names.
import { fstatSync, statSync } from "node:fs";
import { KingpostError } from "../core/errors.js";
import { quote } from "../core/wording.js";
import { endingOf } from "../formats/ending.js";

/** @param endings The first is the usual one. */
export function checkEnding(to: string, what: string, ...endings: string[]): void {
  if (endings.includes(endingOf(to))) return;
  throw new KingpostError("invalid", `${what}, and ${quote(to)} is not. End its name in ${endings[0]}.`, "--to");
}

/** The same for all names of one file, links and spellings in another letter case among them. */
function identityOf(file: string | number): string | undefined {
  try {
    const { dev, ino } =
      typeof file === "number" ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** @param inputs Names or descriptors. */
export function checkApartFrom(inputs: readonly (string | number)[], to: string): void {
  const target = identityOf(to);
  if (target === undefined || inputs.every((input) => identityOf(input) !== target)) return;
  throw new KingpostError("file", `${to} is part of the input, and would be lost. Name another file.`, "--to");
}

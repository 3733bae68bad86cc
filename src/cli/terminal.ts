import { writeSync } from "node:fs";
import { waitIfBusy } from "../core/descriptors.node.js";
import type { Warning } from "../core/errors.js";
import { fileError } from "../core/host.node.js";

const [OUTPUT, ERRORS] = [1, 2];
const BATCH = 2 ** 16;

/** Writes to the descriptor itself: Node's streams take a tenth of a small run's time to load, and buffer without bound. */
function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      waitIfBusy(error);
    }
  }
}

function writeOutput(text: string): void {
  try {
    writeAll(OUTPUT, text);
  } catch (error) {
    // The reader has seen enough, as `head` does.
    if ((error as NodeJS.ErrnoException).code === "EPIPE") process.exit();
    throw fileError(error, "write", "the output");
  }
}

export function print(pieces: Iterable<string>): void {
  let text = "";
  for (const piece of pieces) {
    text += piece;
    if (text.length < BATCH) continue;
    writeOutput(text);
    text = "";
  }
  writeOutput(text);
}

/** A failure here has nowhere to be told, and changes no result. */
export function printError(text: string): void {
  try {
    writeAll(ERRORS, text);
  } catch {}
}

/** Users' text with its control characters made visible, so that it cannot steer the terminal. */
export function plain(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

export function printWarnings(warnings: readonly Warning[]): void {
  for (const { message } of warnings) printError(`warning: ${plain(message)}\n`);
}

/** Lines with the first column flush left and the others flush right. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  return rows.map((row) =>
    row
      .map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])))
      .join("   ")
      .trimEnd(),
  );
}

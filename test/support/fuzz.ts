// Damaged input, and what a parser may make of it.
import fc from "fast-check";
import { KingpostError } from "kingpost";
import { expect } from "vitest";
import { drawn } from "./random.js";

export const ODD_NUMBERS = ["0", "-1", "2", "0.5", "1e-9", "1e-320", "1e9", "1e30", "1e300", "1e999", "9".repeat(400)];
const ODD_WORDS = [...ODD_NUMBERS, "", "NaN", "null", "constructor", "__proto__", "1,5", "\0", "\ud800", "柱"];

/** A text in which a few words or signs are replaced by odd ones or by others of it, dropped, or doubled. */
export function damaged(text, extras = []) {
  const parts = text.match(/[\p{L}\d.]+|[^\p{L}\d.]/gu);
  const words = [...parts.keys()].filter((i) => /[\p{L}\d]/u.test(parts[i]));
  const numbers = words.filter((i) => /^\d/.test(parts[i]));
  return drawn((d) => {
    const changed = [...parts];
    for (let edits = d.pick([1, 1, 2, 3]); edits > 0; edits--) {
      // An odd number keeps the syntax sound, and so reaches furthest.
      if (d.chance(0.4)) {
        changed[d.pick(numbers)] = d.pick(ODD_NUMBERS);
        continue;
      }
      const at = d.chance(0.7) ? d.pick(words) : d.integer(0, parts.length - 1);
      const odd = d.pick(d.chance() && extras.length > 0 ? extras : ODD_WORDS);
      changed[at] = d.pick([odd, odd, odd, d.pick(parts), "", parts[at].repeat(2), parts[at] + odd]);
    }
    return changed.join("");
  });
}

function expectFinite(value, path = "the result") {
  if (typeof value === "number" && !Number.isFinite(value)) expect.fail(`${path} is ${value}`);
  if (typeof value !== "object" || value === null) return;
  for (const [key, inner] of value instanceof Map ? value : Object.entries(value))
    expectFinite(inner, `${path}/${key}`);
}

/**
 * Each input must give finite numbers, or a KingpostError that shows none of our own workings. Both must occur
 * often, or the inputs would not reach far into the parser.
 */
export async function expectResultOrRefusal(inputs, parse, runs = 10) {
  const numRuns = runs * fc.readConfigureGlobal().numRuns;
  let results = 0;
  const property = fc.asyncProperty(inputs, async (input) => {
    try {
      expectFinite(await parse(input));
      results++;
    } catch (error) {
      if (!(error instanceof KingpostError)) throw error;
      expect(error.message).not.toMatch(/\[object|undefined/);
      if (!String(input).includes("NaN")) expect(error.message).not.toContain("NaN");
    }
  });
  await fc.assert(property, { numRuns });
  expect(results / numRuns, "the share of results").toBeGreaterThan(0.05);
  expect(results / numRuns, "the share of results").toBeLessThan(0.95);
}

// What a release has promised stays. The files beside this one are from version 0.1.0: add to them, and change nothing.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "kingpost";
import { expect, test } from "vitest";
import { kingpost } from "../support/command.js";
import { expectClose } from "../support/expect.js";
import { inRoot, readJson, scratchFolder } from "../support/files.js";
import { flags, keysOf, types } from "./surface.js";

test("every released key, choice, flag and type is still there", () => {
  const now = { ...keysOf("schema.json"), ...keysOf("config.schema.json"), ...flags(), types: types() };
  const lost = Object.entries(readJson("test/released/surface.json")).flatMap(([place, names]) =>
    names.split(" ").flatMap((name) => (now[place]?.includes(name) ? [] : `${place}: ${name}`)),
  );
  expect(lost).toEqual([]);
});

test("a document of format 1 gives its closed form", async () => {
  const { cases } = (await run(readJson("test/released/model-1.json"))).steps[0];
  // Two spans of 4 m under q: the middle support takes 5/4 q L, and the moment over it is q L² / 8.
  const q = 1.35 * 0.8 + 1.5 * 3;
  expectClose(cases.design.reactions[1][2], (5 / 4) * q * 4);
  expectClose(Math.abs(cases.design.elements[0].My.at(-1)), (q * 4 ** 2) / 8);
});

test("a journal of format 1 resumes", () => {
  const files = ["search.mjs", "runs.csv.journal"].map((name) => [name, readFileSync(inRoot("test/released", name))]);
  const cwd = scratchFolder(Object.fromEntries(files));
  const args = "sweep search.mjs --samples 3 --method grid --workers 1 --to runs.csv --resume".split(" ");
  // The journal holds the first two designs, and the definition tells of each that it builds.
  expect(kingpost(args, { cwd }).stderr.match(/builds \d/g)).toEqual(["builds 3"]);
  expect(readFileSync(join(cwd, "runs.csv"), "utf8")).toMatch(/^span,moment.*\n1,.*\n2,.*\n3,.*\n$/s);
});

import { expect, test } from "vitest";
import { KingpostError } from "../../src/core/errors.js";
import { DefinitionFault } from "../../src/formats/definition/fault.js";
import { plainError, revivedError } from "../../src/studio/worker/protocol.js";
import { sortedRows } from "../../src/studio/worker/tables.js";
import { simpleBeam, solved } from "../view/support.js";

test("an error reaches the page whole", () => {
  const buckled = new KingpostError("buckled", "it buckles.", "steps[1]", { loadFactor: 0.6 });
  for (const error of [buckled, new DefinitionFault(buckled, { file: "arch.ts", line: 3 })]) {
    const { code, message, reason, path, loadFactor } = error;
    const revived = revivedError(structuredClone(plainError(error)));
    expect(revived).toBeInstanceOf(KingpostError);
    expect(revived).toMatchObject({ code, message, reason, path, loadFactor });
  }
});

test.each(["#1", "'=A1", " 007", "a,b"])("a table keeps the name %j, and sorts by number", (name) => {
  const analysis = solved(simpleBeam([{ type: "beamPoint", case: name, t: 0.25, force: [0, 0, -12] }]));
  const [titles, ...rows] = sortedRows(analysis, { table: "reactions", sort: { column: 7, isDescending: false } });
  expect(titles[7]).toBe("Fz [kN]");
  expect(rows.map((row) => [row[0], row[7]])).toEqual([3, 9].map((force) => [name, expect.closeTo(force, 9)]));
});

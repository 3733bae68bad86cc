import { expect, test } from "vitest";
import { KingpostError } from "../../src/core/errors.js";
import { DefinitionFault } from "../../src/formats/definition/fault.js";
import { plainError, revivedError } from "../../src/studio/worker/protocol.js";
import { Session } from "../../src/studio/worker/session.js";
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

async function solvedIn(name, text, view = {}) {
  const session = new Session(() => {});
  session.open({ name, text }, true);
  return { session, ...(await session.solve({}, { view, isDark: false })) };
}

const TWO_CASES = JSON.stringify(
  simpleBeam(
    [1, 10].map((q) => ({ type: "line", case: `q${q}`, force: [0, 0, -q] })),
    { steps: [{ run: "utilization" }] },
  ),
);

test("a check's diagrams and tables are of all its cases, not of the first", async () => {
  const { picture } = await solvedIn("beam.json", TWO_CASES, { diagrams: "My" });
  expect([picture.view.envelope, picture.scene.labels[0].text]).toEqual([true, "−45.00"]);
  const { session } = await solvedIn("beam.json", TWO_CASES);
  const { rows } = session.table({ table: "reactions" }, 10);
  expect(rows.map((row) => row[7])).toEqual(["3.00", "3.00", "30.00", "30.00"]);
});

test("a model without loads is not coloured by its displacement", async () => {
  expect((await solvedIn("beam.json", JSON.stringify(simpleBeam([])))).picture.scene.legends).toEqual([]);
});

test.each([
  ["gravity", 'Import it from "kingpost".'],
  ["gravty", 'Did you mean "gravity"?'],
  ["zzzz", "Check its spelling, or define it."],
])("the unknown name %s gets a remedy", async (name, remedy) => {
  const { problems } = await solvedIn("beam.ts", `export default { model: () => ({ loads: [${name}()] }) };`);
  expect(problems[0].message).toContain(`${name} is not defined. ${remedy}`);
});

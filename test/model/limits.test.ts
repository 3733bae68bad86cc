// Small documents that stand for something huge.
import { assemble, run, writeIfc } from "kingpost";
import { expect, test } from "vitest";
import { fixedStart } from "../../src/core/pattern.js";
import { clamped } from "../support/cantilever.js";
import { refusalOf } from "../support/expect.js";
import { chain } from "../support/meshes.js";
import { range } from "../support/vectors.js";

const UP = [0, 0, 1];
const beams = (count, more) => {
  const { points, elements } = chain(count, [count, 0, 0]);
  return { points, elements: elements.map((beam, i) => ({ ...beam, id: `b${i}` })), supports: clamped(0), ...more };
};
const loads = (count, make) => ({ loads: range(count).map(make) });
const cases = (count) => loads(count, (i) => ({ type: "point", case: `c${i}`, at: 1, force: UP }));

test.each([
  [
    /1,000,000 nodes/,
    () => beams(2000, { nodeSets: { all: range(2000) }, masses: range(501).map(() => ({ at: "all", mass: 1 })) }),
  ],
  [
    /not uniform; the limit is 5,000,000/,
    () =>
      beams(
        5000,
        loads(1001, () => ({ type: "beamPoint", t: 0.5, force: UP })),
      ),
  ],
  [/25,000,000 nodal results/, () => beams(13_000, cases(2000))],
  [
    /5,000,000 terms/,
    () =>
      beams(1, {
        ...cases(990),
        combinations: {
          A: range(990)
            .map((i) => `c${i}`)
            .join("+"),
          U: range(6000)
            .map(() => "A")
            .join("+"),
        },
      }),
  ],
])("a document is refused with %s", async (message, make) => {
  expect(await refusalOf(() => run(make()))).toMatchObject({ code: "limit", message: expect.stringMatching(message) });
});

test("an export is refused before it spells out millions of loads", async () => {
  const model = assemble(
    beams(
      2000,
      loads(501, () => ({ type: "line", force: UP })),
    ),
  );
  expect((await refusalOf(() => writeIfc(model))).message).toMatch(/1,002,000 loads .* limit is 1,000,000/);
});

test.each([
  ["&^b12$", "b12"],
  ["&^b1\\d", "b1"],
  ["&^b12?$", "b1"],
  ["&^b12*", "b1"],
  ["&^b12{0,1}", "b1"],
  ["&^b1|b2", ""],
  ["&b1", ""],
  ["&^b1.", "b1"],
  ["&^b[12]$", "b"],
])("%s is tried only on ids that begin with %j, and misses none", (pattern, start) => {
  const document = beams(130, { sets: { picked: pattern } });
  const wanted = range(130).filter((i) => new RegExp(pattern.slice(1)).test(`b${i}`));
  expect([fixedStart(pattern), [...assemble(document).sets.get("picked")]]).toEqual([start, wanted]);
});

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { block, dxf, entry, idsOf, lengthOf, line } from "../formats/cad/support.js";
import { kingpost } from "../support/command.js";
import { scratchFolder } from "../support/files.js";

const PLAN = dxf([
  line([0, 0], [0, 3], "post"),
  line([0, 3], [4, 3], "arm"),
  entry("POINT", 8, "foot", 10, [0, 0]),
  entry("TEXT"),
]);

test("it prints a document, with warnings apart, and takes every flag", () => {
  const cwd = scratchFolder({ "Plan.DXF": PLAN });
  const plain = kingpost(["import", "Plan.DXF"], { cwd });
  expect([plain.status, plain.stderr]).toEqual([0, 'warning: Skipped 1 × TEXT on layer "0".\n']);
  expect(lengthOf(JSON.parse(plain.stdout))).toBe(7);
  const flags = ["--unit", "ft", "--up", "y", "--layers", "post,foot", "--mesh-size", "50 cm", "--tolerance", "0.001"];
  const written = kingpost(["import", "Plan.DXF", ...flags, "--to", "model.json"], { cwd });
  expect(written.stdout).toBe("Wrote 1 member and 1 node set to model.json\n");
  expect(JSON.parse(readFileSync(join(cwd, "model.json"), "utf8"))).toMatchObject({
    tolerance: 0.001,
    points: [
      [0, 0, 0],
      [0, 0, 0.9144],
    ],
    nodeSets: { foot: [0] },
  });
});

test.each([".3dm", ".dxf", ".obj"])("a definition imports a drawing, and its results go out as %s", (ending) => {
  const definition = `
    import { define, gravity, importModel, support } from "kingpost";
    import plan from "./plan.dxf" with { type: "bytes" };
    const { document } = await importModel("plan.dxf", plan, { up: "y" });
    export default define({ model: () => ({ ...document, supports: [support("foot", "fixed")], loads: [gravity()] }) });`;
  const cwd = scratchFolder({ "plan.dxf": PLAN, "frame.ts": definition });
  const exported = kingpost(["export", "frame.ts", "--to", `out${ending}`, "--diagrams", "My"], { cwd });
  expect([exported.status, exported.stderr]).toEqual([0, ""]);
  expect(idsOf(JSON.parse(kingpost(["import", `out${ending}`], { cwd }).stdout))).toEqual(["post", "arm", "result_My"]);
  expect(kingpost(["export", "frame.ts", "--to", `out${ending}`, "--step", "model"], { cwd }).status).toBe(0);
  expect(idsOf(JSON.parse(kingpost(["import", `out${ending}`], { cwd }).stdout))).toEqual(["post", "arm"]);
});

test.each([
  [["cut.dxf", "--to", "a.json"], /cut\.dxf: .*cut short/],
  [["loop.dxf", "--to", "a.json"], /"A" contains itself/],
  [["plan.3dm"], /not a Rhino file but a DXF/],
  [["plan.dxf", "--layers", "0815"], /--layers: "0815" matches no layer/],
  [["plan.dxf", "--mesh-size", "0"], /--mesh-size: /],
  [["plan.dxf", "--to", "plan.dxf"], /--to: .*End its name in \.json/],
  [["none.dxf"], /no such file/],
])("%j exits with 2 and the cause", (words, message) => {
  const insert = entry("INSERT", 2, "A");
  const loop = dxf([insert], { blocks: [block("A", [0, 0], insert)] });
  const cwd = scratchFolder({ "plan.dxf": PLAN, "plan.3dm": PLAN, "cut.dxf": PLAN.slice(0, -30), "loop.dxf": loop });
  const { status, stdout, stderr } = kingpost(["import", ...words], { cwd });
  expect([status, stdout, stderr, existsSync(join(cwd, "a.json"))]).toEqual([
    2,
    "",
    expect.stringMatching(message),
    false,
  ]);
});

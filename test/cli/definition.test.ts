import { readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as library from "kingpost";
import { describe, expect, test } from "vitest";
import { loadDefinition } from "../../src/formats/definition/load.node.js";
import { locate } from "../../src/formats/definition/locate.js";
import { cantilever, EA, L, PROPERTIES } from "../support/cantilever.js";
import { kingpost } from "../support/command.js";
import { expectClose, refusalOf } from "../support/expect.js";
import { scratchFolder } from "../support/files.js";

const BAR = `import { define, pointLoad, support } from "kingpost";
export default define({
  parameters: { pull: { value: 10, min: 0, max: 100, unit: "kN", label: "At the tip" } },
  model: ({ pull }) => ({
    points: [[0, 0, 0], [${L}, 0, 0]],
    elements: [{ type: "beam", id: "bar", nodes: [0, 1] }],
    ...${JSON.stringify(PROPERTIES)},
    supports: [support(0, "fixed")],
    loads: [
      pointLoad(1, { case: "a", force: [pull, 0, 0] }),
      { type: "point", case: "b", at: 1, force: [1, 0, 0] },
    ],
    combinations: { ULS: "2*(a|b)" },
  }),
  metrics: ({ steps }) => ({ stretch: steps[0].cases.a.displacements[1][0] }),
  goals: { minimize: ["stretch"] },
});
`;
const DOCUMENT = cantilever([{ type: "point", at: 1, force: [1, 0, 0] }]);

const inFolder = (files, ...args) => kingpost(args, { cwd: scratchFolder(files) });
const changed = (from, to) => BAR.replace(from, () => to);

describe("a definition", () => {
  test("runs with no node_modules near it, and its prints stay out of the results", () => {
    const noisy = `${BAR}console.log("one"); process.stdout.write("two"); setInterval(() => {}, 1000);`;
    const { status, stdout, stderr } = inFolder(
      { "a b/ü.ts": noisy },
      "run",
      "a b/ü.ts",
      "--json",
      "--set",
      "pull=2500 N",
    );
    expect([status, stderr]).toEqual([0, "one\ntwo"]);
    const { parameters, metrics } = JSON.parse(stdout);
    expectClose(
      { parameters, metrics: { stretch: metrics.stretch * EA } },
      { parameters: { pull: 2.5 }, metrics: { stretch: 2.5 * L } },
    );
  });

  test("has its parameters, envelopes and metrics in the summary", () => {
    expect(inFolder({ "bar.mjs": BAR }, "run", "bar.mjs").stdout).toMatch(
      /pull = 10 kN +At the tip.*ULS, least +0\.006667.*ULS, greatest +0\.06667.*Metrics\s+stretch +3\.33e-5/s,
    );
  });

  test("imports files and packages, which share its library and know where they lie", () => {
    const files = {
      "main.ts": `import { KingpostError } from "kingpost";
        import { title } from "./lib/title.js";
        import document from "./lib/model.json";
        import plain from "plain";
        import { Fault } from "extension";
        export default { ...document, title: [await title, plain, Fault === KingpostError].join() };`,
      "lib/title.ts": `import { readFile } from "node:fs/promises";
        export const title: Promise<string> = readFile(new URL("title.txt", import.meta.url), "utf8");`,
      "lib/title.txt": "beside",
      "lib/model.json": DOCUMENT,
      "node_modules/plain/index.js": `module.exports = require("path").basename(__dirname);`,
      "node_modules/extension/package.json": { type: "module", peerDependencies: { kingpost: "*" } },
      "node_modules/extension/index.js": `export { KingpostError as Fault } from "kingpost";`,
    };
    expect(inFolder(files, "run", "main.ts")).toMatchObject({
      stderr: "",
      stdout: expect.stringMatching(/^beside,plain,true\n/),
    });
  });

  test.each([
    ["as CommonJS", `module.exports = ${JSON.stringify(DOCUMENT)}; require("node:fs");`],
    ["in UTF-16", Buffer.from(`\ufeff${BAR.replaceAll("\n", "\r\n")}`, "utf16le")],
  ])("may be saved %s", (_, content) => {
    expect(inFolder({ "a.js": content }, "run", "a.js")).toMatchObject({ status: 0, stderr: "" });
  });

  test.each([
    ["a slip of syntax", changed("supports:", "supports;"), /^bar\.ts:8:13: Expected/],
    ["a name that is not exported", changed(/support\b/g, "suport"), /^bar\.ts:1:29: .*Did you mean "support"/],
    ["a missing file", `import "./gone.js";\n${BAR}`, /^bar\.ts:1:8: "\.\/gone\.js" is not found/],
    ["a throw on loading", `${BAR}throw new Error("no");`, /^bar\.ts:18:7: no$/],
    ["a throw in an import", `import "./other.js";\n${BAR}`, /^other\.ts:2:\d+: TypeError/],
    ["a throw in the model", changed("[pull, 0, 0]", "[pul, 0, 0]"), /^bar\.ts:10:41: model: ReferenceError/],
    ["a throw of a text", changed("[pull, 0, 0]", '(() => { throw "x"; })()'), /^bar\.ts:4:3: model: it threw "x"/],
    ["a builder's refusal", changed('"fixed"', '"fixd"'), /^bar\.ts:8:16: .*Did you mean "fixed"/],
    ["a bad key", changed("at: 1", "at: 7"), /^bar\.ts:11:35: loads\[1\]\.at: /],
    ["a bad parameter", changed("value: 10", "value: -1"), /^bar\.ts:3:25: parameters\.pull\.value: /],
    ["a bad metric", changed("cases.a", "cases.c"), /^bar\.ts:15:\d+: metrics: TypeError/],
    ["a bad goal", changed('["stretch"]', '["strech"]'), /^bar\.ts:16:23: goals\.minimize\[0\]: /],
    ["no export", "export const a = 1;", /^bar\.ts: it has no default export/],
    ["a wait for nothing", `await new Promise(() => {});\n${BAR}`, /^bar\.ts: .*never settles/],
    ["a rejection on the side", `Promise.reject(new Error("aside"));\n${BAR}`, /^bar\.ts:1:16: aside/],
    ["endless recursion", `const f = () => f() + 1;\nf();\n${BAR}`, /^bar\.ts:1:\d+: RangeError/],
  ])("with %s is told its own place", (_, content, message) => {
    const files = { "bar.ts": content, "other.ts": "const a: number[] = [];\na[0].toFixed();" };
    const { status, stdout, stderr } = inFolder(files, "run", "bar.ts", "--json");
    const { error } = JSON.parse(stdout);
    expect([status, error.message, stderr]).toEqual([2, expect.stringMatching(message), `error: ${error.message}\n`]);
    expect(error.message).toContain([error.file, error.line].filter(Boolean).join(":"));
  });

  test("that cannot be solved exits with 1", () => {
    const { status, stdout } = inFolder({ "a.ts": changed('support(0, "fixed")', "") }, "run", "a.ts", "--json");
    expect([status, JSON.parse(stdout).error.code]).toEqual([1, "mechanism"]);
  });

  test.each([
    ["bar.ts", ["pul=1"], /--set pul: .*Did you mean "pull"/],
    ["bar.ts", ["pull=1 MN"], /--set pull: 1000 kN is out of range/],
    ["bar.ts", ["pull"], /name=value/],
    ["bar.ts", ["pull=1", "pull=2"], /twice/],
    ["bar.json", ["pull=1"], /has no parameters/],
  ])("%s refuses --set %j", (file, settings, message) => {
    const flags = settings.flatMap((setting) => ["--set", setting]);
    expect(inFolder({ "bar.ts": BAR, "bar.json": DOCUMENT }, "run", file, ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

describe("the loader", () => {
  test("names the imported file that is at fault, lists the files that it read, and reads them anew", async () => {
    const main = 'import title from "./title.js"; export default { title };';
    const folder = realpathSync(scratchFolder({ "main.ts": main, "title.ts": "export default" }));
    const [entry, title] = ["main.ts", "title.ts"].map((name) => join(folder, name));
    const fault = await refusalOf(() => loadDefinition(entry, { library }));
    expect(fault.place).toEqual({ file: title, line: 1, column: 15 });
    for (const text of ["one", "two"]) {
      writeFileSync(title, `export default "${text}";`);
      const { definition, files } = await loadDefinition(entry, { library });
      expect([await library.documentOf(definition), files]).toEqual([{ title: text }, [entry, title]]);
    }
  });

  test.each([
    ["loads[1].at", "f({ elements, loads: [g(1, 2), { case: ',]', ▸at: 1 }] })"],
    ["loads[0].case", "f({ elements, loads: [g([1, 2], { ▸case: 1 })] })"],
    ["loads[1]", "f({ elements, ▸loads: [...more, b] })"],
    ["loads[0]", "f({ elements, ▸loads: [a, b].reverse() })"],
    ["loads[1]", "const loads = [a, ▸b]; f({ elements, loads })"],
    ["loads[0]", "g({ loads: 1 }); f({ elements, loads: [▸a] })"],
    ["loads[0]", "c ? { elements, loads: [a] } : { elements, loads: [b] }"],
    ["model", "f({ ▸async model(a) {}, metrics: ({ model }) => 1 })"],
    ["model", "f({ ▸model(a) {}, metrics({ model, steps }) {} })"],
  ])("finds %s in %s", (path, marked) => {
    expect(locate(marked.replace("▸", ""), path) ?? -1).toBe(marked.indexOf("▸"));
  });
});

describe("kingpost.config.json", () => {
  const config = { units: { size: "cm", force: "N" }, numbers: { digits: 2, decimalMark: "," } };
  const files = { "kingpost.config.json": config, "deep/er/bar.ts": BAR };

  test("is found above the file, and changes the summary but no result", () => {
    expect(inFolder(files, "run", "deep/er/bar.ts").stdout).toMatch(/cm +kNm +N.*\n +a +0,0033 .* -10 000/s);
    const [shown, plain] = [files, { "deep/er/bar.ts": BAR }].map((own) =>
      inFolder(own, "run", "deep/er/bar.ts", "--json"),
    );
    expect([shown.status, shown.stdout]).toEqual([0, plain.stdout]);
  });

  test("that is nearest counts alone, and a fault names it", () => {
    expect(inFolder({ ...files, "deep/kingpost.config.json": { unit: {} } }, "run", "deep/er/bar.ts")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/deep.kingpost\.config\.json: unit: .*Did you mean "units"/),
    });
  });
});

describe("export", () => {
  test("writes a definition's document, which gives the same results from another folder", () => {
    const tabled = changed("combinations:", 'tables: { sections: "own.csv" }, combinations:');
    const table = library.writeSectionTable([{ name: "R1", shape: "circle", diameter: "0.1 m" }]);
    const cwd = scratchFolder({ "in/bar.ts": tabled, "in/own.csv": table, "out/bar.json": "old" });
    expect(kingpost(["export", "in/bar.ts", "--to", "out/bar.json", "--set", "pull=3"], { cwd }).stderr).toBe("");
    const [direct, written] = [["in/bar.ts", "--set", "pull=3"], ["out/bar.json"]].map(
      (args) => JSON.parse(kingpost(["run", "--json", ...args], { cwd }).stdout).steps,
    );
    expect([written.length, written]).toEqual([1, direct]);
    expect(kingpost(["export", "in/bar.ts", "--to", "in/own.csv"], { cwd }).stderr).toMatch(/part of the input/);
  });

  test("takes a format's options as flags", () => {
    const cwd = scratchFolder({ "bar.ts": BAR });
    const flags = "--table forces --case a,ULS --on bar --samples 2 --delimiter tab".split(" ");
    expect(kingpost(["export", "bar.ts", "--to=N.csv", ...flags], { cwd }).stderr).toBe("");
    const rows = readFileSync(join(cwd, "N.csv"), "utf8").trim().split("\n").slice(1);
    expectClose(
      rows.map((row) => Number(row.split("\t")[4])),
      [10, 10, 20, 20, 2, 2],
    );
  });

  test.each([
    ["a.svg", "--case a --color displacement --diagrams N,My --no-loads --camera 1,-2,1 --thresholds upper=90", "<svg"],
    ["a.svg", "--step model --tags nodes --supports 2", "<svg"],
    ["a.glb", "--deformation 100", "glTF"],
    ["a.vtu", "--step -1", "<VTKFile"],
    ["a.csv", "--table reactions", "Fx [kN]"],
  ])("writes %s with %s", (to, flags, mark) => {
    const cwd = scratchFolder({ "bar.ts": BAR });
    expect(kingpost(["export", "bar.ts", "--to", to, ...flags.split(" ")], { cwd })).toMatchObject({
      status: 0,
      stderr: "",
    });
    expect(readFileSync(join(cwd, to), "latin1")).toContain(mark);
  });

  test.each([
    [["--to", "bar.json"], /part of the input/],
    [["--to", "link.json"], /part of the input/],
    [["--to", "kingpost.config.json"], /part of the input/],
    [["--to", "a.csv", "--table", "force"], /--table: .*Did you mean "forces"/],
    [["--to", "a.csv", "--case", "live"], /--case: "live" was not solved/],
    [["--to", "a.csv", "--table", "shellForces"], /--table: .*empty/],
    [["--to", "a.vtu", "--step", "4"], /--step: there is no step 4/],
    [["--to", "a.vtu", "--color", "stress"], /unknown option '--color'/],
    [["--to", "a.svg", "--diagrams", "N,Mx"], /--diagrams\[1\]: "Mx" is not known/],
  ])("refuses %j, and leaves all files as they were", (flags, message) => {
    const cwd = scratchFolder({ "bar.json": DOCUMENT, "kingpost.config.json": {} });
    symlinkSync(join(cwd, "bar.json"), join(cwd, "link.json"));
    const contents = () => readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), "utf8")]);
    const before = contents();
    expect(kingpost(["export", "bar.json", ...flags], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect(contents()).toEqual(before);
  });
});

test("report writes one page in the configured units, and prints its path", () => {
  const hostile = changed('"At the tip"', JSON.stringify("</script><img src=x onerror=alert(1)>"));
  const cwd = realpathSync(scratchFolder({ "bar.ts": hostile, "kingpost.config.json": { units: { force: "daN" } } }));
  expect(kingpost(["report", "bar.ts", "--to", "bar.html"], { cwd }).stdout).toContain(join(cwd, "bar.html"));
  const page = readFileSync(join(cwd, "bar.html"), "utf8");
  for (const words of ["daN", "stretch", "10 kN", "onerror"]) expect(page).toContain(words);
  expect(page).not.toContain("<img src=x");
  expect(kingpost(["report", "bar.ts", "--to", "bar.pdf"], { cwd }).status).toBe(2);
});

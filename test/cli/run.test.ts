// These start the built command; `npm test` builds it first.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, closeSync, lstatSync, openSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { run } from "kingpost";
import { describe, expect, test } from "vitest";
import { cantilever, clamped, EA, L } from "../support/cantilever.js";
import { CLI, kingpost } from "../support/command.js";
import { expectClose } from "../support/expect.js";
import { readJson, scratchFolder } from "../support/files.js";
import { chain, dome } from "../support/meshes.js";

const MODEL = cantilever([{ type: "point", at: 1, force: [0, 0, -5] }]);

const finelySampled = (beams) => ({
  ...chain(beams, [beams, 0, 0]),
  supports: clamped(0),
  loads: [{ type: "gravity", vector: [1e-6, 1e-6, 1e-6] }],
  steps: [{ run: "analyze", samples: 1001 }],
});

const runFile = (content, ...flags) =>
  kingpost(["run", "model.json", ...flags], { cwd: scratchFolder({ "model.json": content }) });

test("--version and --help", () => {
  expect(kingpost(["--version"])).toMatchObject({ status: 0, stdout: `${readJson("package.json").version}\n` });
  expect(kingpost(["--help"])).toMatchObject({ status: 0, stdout: expect.stringMatching(/run .*export /s) });
});

describe("run", () => {
  // The tip sinks by P L³ / 3EI + P L / GA = 6.051 mm. Read in kip and ft, the same numbers give 0.07261 in.
  test.each([
    ["SI", /mm.*kN.*6\.051 .*5\.000/s],
    ["imperial", /in .*kip.*0\.07261 .*5\.000/s],
  ])("prints a summary in customary %s units", (units, figures) => {
    expect(runFile({ ...MODEL, units })).toMatchObject({ status: 0, stdout: expect.stringMatching(figures) });
  });

  test.each([false, true])("--json prints what the library gives, with summary %s", async (summary) => {
    const { status, stdout, stderr } = runFile(MODEL, "--json", ...(summary ? ["--summary"] : []));
    expect([status, stderr]).toEqual([0, ""]);
    expectClose(JSON.parse(stdout), await run(MODEL, { summary }), 0);
  });

  test("prints envelopes, modes and what else is given by item as the library gives them", async () => {
    const model = {
      points: [
        [0, 0, 0],
        [1, 0, 0],
        [1, 1, 0],
        [0, 1, 0],
        [2, 0, 0],
        [2, 1, 0],
      ],
      elements: [
        {
          type: "shell",
          faces: [
            [0, 1, 2],
            [0, 2, 3],
          ],
        },
        ...[
          [1, 4],
          [4, 5],
          [2, 5],
          [1, 5],
          [2, 4],
        ].map((nodes) => ({ type: "beam", id: "bar", nodes })),
      ],
      units: "imperial",
      supports: [...clamped(0), ...clamped(3)],
      loads: [
        { type: "gravity", case: "g" },
        { type: "point", case: "q", at: 4, force: [0.1, 0, 0.01] },
      ],
      combinations: { ULS: "(1.35|1)*g + (1.5|0)*q" },
      steps: [
        { run: "analyze", samples: 200 },
        { run: "naturalVibrations", from: 2, count: 2 },
        { run: "utilization" },
        { run: "besoBeams", on: "bar", targetRatio: 0.8 },
        { run: "analyzeLargeDeformation", case: "g" },
      ],
    };
    expect(JSON.parse(runFile(model, "--json").stdout)).toEqual(JSON.parse(JSON.stringify(await run(model))));
  });

  test("writes results that would not fit into its memory at once", () => {
    const cwd = scratchFolder({ "model.json": finelySampled(400) });
    const env = { NODE_OPTIONS: "--max-old-space-size=40" };
    expect(kingpost(["run", "model.json", "--to", "out.json"], { cwd, env })).toMatchObject({ status: 0, stdout: "" });
    expect(statSync(join(cwd, "out.json")).size).toBeGreaterThan(40 * 2 ** 20);
  });

  test.each([
    ["model.json", MODEL, /part of the input/],
    ["old.txt", MODEL, /End its name in .json/],
    ["old.json", { ...MODEL, supports: [] }, /mechanism/],
    ["old.json", finelySampled(4000), /limit is 40,000,000/],
  ])("--to leaves %s as it was when it fails", (to, model, message) => {
    const cwd = scratchFolder({ "model.json": model, "old.json": "old" });
    const before = readFileSync(join(cwd, "model.json"), "utf8");
    expect(kingpost(["run", "model.json", "--to", to], { cwd }).stderr).toMatch(message);
    expect(
      readdirSync(cwd)
        .sort()
        .map((file) => readFileSync(join(cwd, file), "utf8")),
    ).toEqual([before, "old"]);
  });

  test("says in one line that its output cannot be written", () => {
    const cwd = scratchFolder({ "model.json": MODEL });
    const readOnly = openSync(join(cwd, "model.json"), "r");
    const { status, stderr } = kingpost(["run", "model.json", "--json"], { cwd, stdio: ["ignore", readOnly, "pipe"] });
    closeSync(readOnly);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: Cannot write the output[^\n]*\n$/)]);
  });

  test("reads standard input, and a file as Windows saves it", () => {
    const text = JSON.stringify(MODEL, null, 2);
    const { stdout } = kingpost(["run", "-", "--json"], { input: text });
    expect(JSON.parse(stdout).model.dofs).toBe(6);
    expect(runFile(Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"), "--json").stdout).toBe(stdout);
  });

  test("sends warnings to standard error too, and keeps users' text from steering the terminal", () => {
    const { status, stdout, stderr } = runFile({ ...MODEL, title: "\x1b[2J", sets: { "\x1b[31m": "nothing" } });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^warning: sets\..*matches no element/)]);
    expect(stdout + stderr).not.toContain("\x1b");
  });

  test.each([
    [2, "syntax", /line 2, column 1[45]/, '{\n  "elements": oops\n}'],
    [2, "syntax", /holds no document/, ""],
    [2, "unknown-key", /^load: .*"loads"/, { ...MODEL, load: [] }],
    [2, "invalid", /tolerance/, '{ "tolerance": 1e999 }'],
    [2, "version", /Update/, { kingpost: 9 }],
    [1, "mechanism", /node \d at/, { ...MODEL, supports: [] }],
  ])("exits with %i on an error of the kind %s", (status, code, message, content) => {
    const result = runFile(content, "--json");
    expect(result).toMatchObject({ status, stderr: expect.stringMatching(/^error: [^\n]*\n$/) });
    expect(JSON.parse(result.stdout).error).toMatchObject({ code, message: expect.stringMatching(message) });
  });

  test.each([
    [["run", "missing.json"], /missing.json: there is no such file/],
    [["run", "."], /is a folder/],
    [["run"], /missing required argument/],
    [["run", "a.json", "--jsno"], /--json/],
    [["rnu"], /unknown command/],
    [[], /Usage/],
  ])("exits with 2 on %j", (args, message) => {
    expect(kingpost(args, { cwd: scratchFolder() })).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });

  // A fresh process runs the kernels as V8's baseline compiler makes them, and the flags keep it so.
  test("ends by itself after threads have worked, with the digits of one thread", () => {
    const input = JSON.stringify(dome(50));
    const args = ["--no-wasm-tier-up", "--no-wasm-dynamic-tiering", CLI, "run", "-", "--json", "--summary"];
    const [one, ...several] = ["1", "2", "4", "8"].map((KINGPOST_THREADS) =>
      spawnSync(process.execPath, args, { input, env: { KINGPOST_THREADS }, encoding: "utf8", timeout: 60_000 }),
    );
    for (const { status, stdout } of several) expect([status, stdout]).toEqual([0, one.stdout]);
  });

  test("ends quietly when its reader closes the pipe", async () => {
    const child = spawn(process.execPath, [CLI, "run", "model.json", "--json"], {
      cwd: scratchFolder({ "model.json": dome(40) }),
    });
    child.stdout.once("data", () => child.stdout.destroy());
    const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
    expect([status, errors]).toEqual([0, []]);
  });

  test("waits for standard input that comes late", async () => {
    const child = spawn(process.execPath, [CLI, "run", "-"]);
    setTimeout(() => child.stdin.end(JSON.stringify(MODEL)), 300);
    expect(await once(child, "close")).toEqual([0, null]);
  });
});

describe("export", () => {
  const bar = cantilever([], { supports: [...clamped(0), { at: 1, fix: ["ty", "tz"] }] }, { type: "truss" });
  const exportTo = (cwd, to, model = "bar.json") => kingpost(["export", model, "--to", to], { cwd });

  test("writes the stiffness as Matrix Market", () => {
    const folder = scratchFolder({ "bar.json": bar, "K.mtx": "old" });
    expect(exportTo(folder, "K.mtx").status).toBe(0);
    const lines = readFileSync(join(folder, "K.mtx"), "utf8").trim().split("\n");
    expect([lines[0], ...lines.slice(2)]).toEqual([
      "%%MatrixMarket matrix coordinate real symmetric",
      "1 1 1",
      `1 1 ${EA / L}`,
    ]);
  });

  test.skipIf(process.platform === "win32")("writes through a link, and keeps a file's rights", () => {
    const folder = scratchFolder({ "bar.json": bar, "real/K.mtx": "old" });
    const [real, link] = [join(folder, "real/K.mtx"), join(folder, "K.mtx")];
    chmodSync(real, 0o600);
    symlinkSync(real, link);
    expect(exportTo(folder, "K.mtx").status).toBe(0);
    expect([lstatSync(link).isSymbolicLink(), statSync(real).mode & 0o777]).toEqual([true, 0o600]);
    expect(readFileSync(real, "utf8")).toMatch(/^%%MatrixMarket/);
  });

  test.each([
    ["K.mtx", "bad.json", /empty/],
    ["K.docx", "bar.json", /\.mtx/],
    ["no/K.mtx", "bar.json", /no such file or folder/],
    ["dir.mtx", "bar.json", /is a folder/],
  ])("leaves all files as they were when %s cannot be written from %s", (to, model, message) => {
    const folder = scratchFolder({ "bar.json": bar, "bad.json": {}, "K.mtx": "old", "dir.mtx/file": "" });
    expect(exportTo(folder, to, model)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(readdirSync(folder).sort()).toEqual(["K.mtx", "bad.json", "bar.json", "dir.mtx"]);
    expect(readFileSync(join(folder, "K.mtx"), "utf8")).toBe("old");
  });
});

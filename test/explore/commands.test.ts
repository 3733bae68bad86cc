import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  mkdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { statusText } from "../../src/cli/explore/status-line.js";
import { readCsv } from "../../src/core/csv.js";
import { DesignTable } from "../../src/explore/table.js";
import { CLI, kingpost } from "../support/command.js";
import { inRoot, scratchFolder } from "../support/files.js";
import { filesWith, linesOf, start, textOf, until } from "./support.js";

const SWEEP = ["sweep", "beam.ts", "--samples", "8", "--method", "grid", "--set", "label=a", "--to", "runs.csv"];
const OPTIMIZE = ["optimize", "beam.ts", "--evaluations", "120", "--to", "runs.csv", "--json"];
const rowsOf = (cwd) => readCsv(textOf(cwd, "runs.csv")).rows.map(({ cells }) => cells);

test("a sweep records designs that throw, hang, exit, crash or run out of memory, and goes on", () => {
  const cwd = scratchFolder(
    filesWith(`
      if (span === 2) throw new Error("=no\\nway");
      if (span === 3) for (;;);
      if (span === 4) process.exit(3);
      if (span === 5) for (const all = []; ; ) all.push(new Array(1e6).fill(span));
      if (span === 6) Promise.reject(new Error("stray"));
      if (span === 7) process.kill(process.pid, "SIGKILL");
      console.log("threads", process.env.KINGPOST_THREADS);`),
  );
  const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=48" };
  const { status, stdout, stderr } = kingpost([...SWEEP, "--workers", "2", "--timeout", "5", "--json"], { cwd, env });
  expect([status, JSON.parse(stdout).evaluations]).toEqual([0, 8]);
  expect(stderr).toMatch(/threads 1.*6 of 8 designs failed/s);
  expect(stderr).not.toMatch(/FATAL|GCs|\n +at /);
  const [header, ...rows] = rowsOf(cwd);
  expect(header).toEqual(["span", "label", "moment", "metrics.span", "error"]);
  expect([rows[0][2], rows[7][2]].map(Number)).toEqual([expect.closeTo(2, 9), expect.closeTo(16, 9)]);
  const errors = [
    /^$/,
    /^beam.ts:\d+:\d+: model: =no way/,
    /time limit of 5 s/,
    /status 3/,
    /out of memory/,
    /stray/,
    /SIGKILL/,
    /^$/,
  ];
  expect(rows.map((row) => row[4])).toEqual(errors.map((error) => expect.stringMatching(error)));
});

test("an optimisation gives one result for one worker, and for two that are stopped, killed and resumed", async () => {
  const files = filesWith(
    'while (existsSync("hold") && (await import("node:fs")).statSync("runs.csv").size > Number(process.env.HOLD)) await new Promise((go) => setTimeout(go, 20));',
  );
  const [plain, cwd] = [scratchFolder(files), scratchFolder({ ...files, hold: "" })];
  const whole = kingpost([...OPTIMIZE, "--workers", "1"], { cwd: plain });
  const best = { parameters: { span: expect.closeTo(5, 1), label: expect.any(String) }, metrics: expect.any(Object) };
  expect(JSON.parse(whole.stdout)).toEqual({ best, front: [best], evaluations: 120 });
  expect(textOf(plain, "runs.csv")).toContain(",'=1+1,");

  const again = [...OPTIMIZE, "--workers", "2", "--resume"];
  for (const [signal, size, status] of [
    ["SIGINT", 1000, 130],
    ["SIGKILL", 3000, "SIGKILL"],
  ]) {
    const search = start(again, cwd, { HOLD: String(size) });
    await until(() => textOf(cwd, "runs.csv").length > size);
    search.child.kill(signal);
    // Its workers share its standard error, so this also waits for them to end.
    expect(await search.ended).toBe(status);
  }
  const kept = linesOf(cwd, "runs.csv.journal").filter((line) => line.startsWith('{"index"')).length;
  truncateSync(join(cwd, "runs.csv"), textOf(cwd, "runs.csv").length - 9);
  appendFileSync(join(cwd, "runs.csv.journal"), '{"index":77,"param');
  for (const name of ["hold", "calls.log"]) rmSync(join(cwd, name));
  const resumed = kingpost(again, { cwd });
  expect([resumed.stdout, textOf(cwd, "runs.csv")]).toEqual([whole.stdout, textOf(plain, "runs.csv")]);
  expect(resumed.stderr).not.toContain("warning");
  expect(linesOf(cwd, "calls.log")).toHaveLength(120 - kept);
});

test("a search's file is safe from accidents, and resumes only with the same definition and settings", () => {
  const cwd = scratchFolder(filesWith());
  const run = (...flags) => kingpost([...SWEEP, "--workers", "1", ...flags], { cwd });
  expect(run().stdout).toMatch(/Evaluated 8 designs into runs.csv\n\nBest design\n +span +[45]\n/);
  const written = textOf(cwd, "runs.csv");
  const expectRefusal = (flags, message) => {
    expect(run(...flags)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(textOf(cwd, "runs.csv")).toBe(written);
  };
  expectRefusal([], /runs.csv exists.*--resume.*--overwrite/);
  expectRefusal(["--resume", "--seed", "2"], /began with --seed 1, and now has --seed 2/);
  expectRefusal(["--overwrite", "--samples", "1"], /--samples: a grid/);
  for (const name of ["beam.ts", "load.ts", "steel.csv", "runs.csv.journal"]) {
    const content = readFileSync(join(cwd, name));
    appendFileSync(join(cwd, name), ";\n");
    expectRefusal(["--resume"], new RegExp(`changed since the search began, in ${name}|${name} is damaged`));
    writeFileSync(join(cwd, name), content);
  }

  const journal = textOf(cwd, "runs.csv.journal");
  writeFileSync(join(cwd, "runs.csv.journal"), `${journal.replace('"kingpost":1', '"kingpost":2')}{"new":1}\n`);
  expectRefusal(["--resume"], /format version 2.*Update Kingpost/);
  writeFileSync(join(cwd, "runs.csv.journal"), journal.replace(/"version":"[^"]*"/, '"version":"0.0.9"'));
  expect(run("--resume")).toMatchObject({ status: 0, stderr: expect.stringMatching(/began with Kingpost 0.0.9/) });

  const saved = `\ufeff${written.replaceAll(",", ";").replaceAll(".", ",").replaceAll("\n", ";my note\r\n")}`;
  writeFileSync(join(cwd, "runs.csv"), saved);
  expect(run("--resume").stderr).toMatch(/kept as runs.saved-1.csv/);
  expect([textOf(cwd, "runs.csv"), textOf(cwd, "runs.saved-1.csv")]).toEqual([written, saved]);
  expect(linesOf(cwd, "calls.log")).toHaveLength(8);

  rmSync(join(cwd, "runs.csv.journal"));
  expectRefusal(["--resume"], /runs.csv.journal is missing/);
  expect(run("--overwrite", "--samples", "2").status).toBe(0);
  expect(rowsOf(cwd)).toHaveLength(3);
});

test.each([
  [["optimize", "beam.ts", "--resume"], /--resume: .*--to/],
  [["optimize", "beam.ts", "--evaluations", "many"], /--evaluations: .*whole number/],
  [["optimize", "beam.json"], /Name a definition/],
  [["optimize", "beam.ts", "--to", "beam.ts", "--overwrite"], /End its name in .csv/],
  [["optimize", "beam.ts", "--to", "no/runs.csv"], /no such file or folder/],
  [["optimize", "beam.ts", "--queue", "redis://127.0.0.1", "--workers", "2"], /--workers: .*kingpost worker/],
  [["worker", "beam.ts", "--queue", "http://:secret@127.0.0.1"], /^(?!.*secret).*no address of Redis/],
])("refuses %j", (args, message) => {
  expect(kingpost(args, { cwd: scratchFolder(filesWith()) })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test("without BullMQ, --queue says what to install", () => {
  const cwd = scratchFolder(filesWith());
  for (const name of ["cli.cjs", "cli-main.cjs", "cli-import.cjs"]) cpSync(join(dirname(CLI), name), join(cwd, name));
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(inRoot("node_modules/esbuild"), join(cwd, "node_modules/esbuild"), "junction");
  const args = ["cli.cjs", "worker", "beam.ts", "--queue", "redis://127.0.0.1:1"];
  const { stderr } = spawnSync(process.execPath, args, {
    cwd,
    encoding: "utf8",
    env: { ...process.env, NODE_PATH: "" },
  });
  expect(stderr).toMatch(/^error: --queue: .*npm install bullmq ioredis/);
});

test("a table has a column for every metric, a line for every design, and no formula", () => {
  const parameters = { "@a": -1, error: true };
  const outcomes = [{ error: "=cmd()\n+1" }, { metrics: { b: 1 } }, { metrics: { "@a": 2 } }];
  expect(new DesignTable(outcomes.map((outcome, index) => ({ index, parameters, ...outcome }))).lines()).toEqual([
    "'@a,parameters.error,b,metrics.@a,error\n",
    "-1,true,,,'=cmd() +1\n",
    "-1,true,1,,\n",
    "-1,true,,2,\n",
  ]);
});

test("progress has the count, the time left and the best so far", () => {
  const best = { metrics: { mass: 512.5 } };
  const status = { finished: 400, failed: 3, total: 1000, best, front: [best] };
  expect(statusText(status, { minimize: ["mass"] }, 2)).toBe("400 of 1,000 · 3 failed · 5 min left · best mass 512.5");
});

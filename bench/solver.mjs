// A whole analysis beside CHOLMOD's linear algebra alone, where a C compiler and CHOLMOD are installed.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sliderMove } from "./timing.mjs";
import * as variants from "./variants.mjs";

const MODELS = ["small", "gridshell", "roof", "spaceframe", "drawn", "mixed", "irregular", "tower", "roof10x"];
const COMMAND = JSON.parse(readFileSync("package.json", "utf8")).bin.kingpost;

function bestProcess(runs, ...args) {
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    execFileSync(process.execPath, args);
    return performance.now() - start;
  });
  return Math.min(...times);
}

function compileCholmod(folder) {
  const program = join(folder, "cholmod");
  try {
    execFileSync("cc", ["-O2", "-I/usr/include/suitesparse", "bench/cholmod.c", "-o", program, "-lcholmod", "-lm"], {
      stdio: "ignore",
    });
    return program;
  } catch {
    console.error(
      "CHOLMOD is not installed, so there are no ratios to it. On Debian: libsuitesparse-dev, libopenblas-dev.",
    );
    return undefined;
  }
}

/** Its best on one thread or two, with the widest kernel that the processor has. */
function timeCholmod(program, model, folder) {
  const matrix = join(folder, "K.mtx");
  bestProcess(1, COMMAND, "export", model, "--to", matrix);
  const kernel = readFileSync("/proc/cpuinfo", "utf8").includes("avx512f") ? { OPENBLAS_CORETYPE: "SkylakeX" } : {};
  const runs = ["1", "2"].map((threads) => {
    const env = { ...kernel, OPENBLAS_NUM_THREADS: threads, OMP_THREAD_LIMIT: "1" };
    return execFileSync(program, { env, input: readFileSync(matrix), encoding: "utf8" })
      .split(" ")
      .map(Number);
  });
  return { first: Math.min(...runs.map(([first]) => first)), again: Math.min(...runs.map(([, again]) => again)) };
}

export async function* measure(kingpost, regular) {
  const models = { ...regular, ...variants };
  const folder = mkdtempSync(join(tmpdir(), "kingpost-bench-"));
  try {
    const program = compileCholmod(folder);
    const start = bestProcess(20, COMMAND, "run", "examples/cantilever.json");
    yield {
      name: "process, cantilever, beside node -e 0",
      ms: start,
      ratio: start / bestProcess(20, "-e", "0"),
      target: 2,
    };
    for (const name of MODELS) {
      const file = join(folder, "model.json");
      writeFileSync(file, JSON.stringify(models[name]()));
      const peer = program && timeCholmod(program, file, folder);
      const whole = bestProcess(3, COMMAND, "run", file, "--json", "--summary");
      const move = await sliderMove(kingpost, models[name]);
      yield { name: `slider move, ${name}`, ms: move, ratio: peer && move / peer.again, target: 1 };
      const target = /tower|10x/.test(name) ? 1 : undefined;
      yield { name: `process, ${name}`, ms: whole, ratio: peer && whole / peer.first, target };
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

// From a slider's input to new buffers on the GPU, in Chromium, and the memory after 500 moves.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const CASES = [
  { name: "small", target: 16, moves: 100, more: 500 },
  { name: "gridshell", target: 100, moves: 20 },
];
const WARMING = 15;
const FLAGS = [
  "--enable-unsafe-swiftshader",
  "--disable-background-networking",
  "--enable-blink-features=ForceEagerMeasureMemory",
];

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Runs in the page. The view says "drawn" when it has handed its buffers to WebGL. */
async function timeMoves(count) {
  const slider = document.querySelector("input[type=range]");
  const times = [];
  for (let move = 0; move < count; move++) {
    const drawn = new Promise((resolve) => addEventListener("drawn", () => resolve(performance.now()), { once: true }));
    slider.value = 0.8 + (Math.round(100 * (slider.value - 0.8) + 7) % 40) / 100;
    const start = performance.now();
    slider.dispatchEvent(new Event("input"));
    times.push((await drawn) - start);
  }
  return times.sort((a, b) => a - b);
}

/** Runs in the page: the megabytes of the page and its workers after a collection. */
async function megabytes() {
  return (await performance.measureUserAgentSpecificMemory()).bytes / 2 ** 20;
}

async function rowsOf(browser, folder, { name, target, moves, more }) {
  const file = join(folder, `${name}.mjs`);
  const definition = `{ parameters: { scale: { value: 1, min: 0.8, max: 1.2, step: 0.01 } }, model: ({ scale }) => ${name}(scale) }`;
  writeFileSync(file, `import { ${name} } from "./models.mjs";\nexport default ${definition};\n`);
  const server = spawn(process.execPath, [beside("../dist/node/cli.cjs"), "studio", file, "--port", "0", "--no-open"]);
  try {
    const page = await browser.newPage({ viewport: { width: 1000, height: 600 } });
    // Buffers are still made and sent. Without a GPU, painting them would take the processor from what is timed.
    await page.addInitScript("WebGL2RenderingContext.prototype.drawElementsInstanced = () => {};");
    await page.goto(/http\S+/.exec(await once(server.stdout, "data"))[0]);
    await page.waitForSelector("[data-status=done]", { timeout: 120_000 });
    await page.evaluate(timeMoves, WARMING);
    const times = await page.evaluate(timeMoves, moves);
    const rows = [
      { name: `slider to buffers, ${name}, least`, ms: times[0], target },
      { name: `slider to buffers, ${name}, median`, ms: times[moves >> 1] },
    ];
    if (more) {
      // The browser goes on compiling for some hundreds of moves, and its code counts as memory.
      await page.evaluate(timeMoves, more);
      const before = await page.evaluate(megabytes);
      await page.evaluate(timeMoves, more);
      const ratio = (await page.evaluate(megabytes)) / before;
      rows.push({ name: `memory after ${more} more moves, from ${before.toFixed(1)} MB`, ratio, target: 1 });
    }
    await page.close();
    return rows;
  } finally {
    server.kill();
  }
}

export async function measure() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) return [{ name: "not run: put chromium on PATH, or set CHROMIUM" }];
  const browser = await chromium.launch({ executablePath, args: FLAGS });
  const folder = mkdtempSync(join(tmpdir(), "kingpost-"));
  try {
    copyFileSync(beside("models.mjs"), join(folder, "models.mjs"));
    const rows = [];
    for (const one of CASES) rows.push(...(await rowsOf(browser, folder, one)));
    return rows;
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}

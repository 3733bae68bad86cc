// Resident memory: its peak in one analysis, and its level while the topology keeps changing.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const MB = 2 ** 20;

/** In a process of its own, so that nothing before it counts. */
function inProcess(body) {
  const script = `import { run } from "kingpost"; import * as models from "./models.mjs"; ${body}`;
  const cwd = fileURLToPath(new URL(".", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd }));
}

export function* measure() {
  for (const name of ["roof", "tower", "roof10x"]) {
    const peak = inProcess(`await run(models.${name}(), { summary: true });
      console.log(1024 * process.resourceUsage().maxRSS);`);
    yield { name: `peak, ${name}: ${Math.round(peak / MB)} MB` };
  }
  const levels = inProcess(`const levels = [];
    for (let i = 1; i <= 3000; i++) {
      await run(models.dome(8 + ((7 * i) % 23), 20, 8), { summary: true });
      if (i % 500 === 0) levels.push(process.memoryUsage.rss());
    }
    console.log(JSON.stringify(levels));`);
  yield { name: `every 500 of 3,000 changing domes: ${levels.map((bytes) => Math.round(bytes / MB)).join(", ")} MB` };
}

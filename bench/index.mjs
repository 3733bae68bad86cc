// npm run bench [-- NAME ...]: runs each file of this folder that exports `measure`, or the named ones.
import { readdirSync } from "node:fs";
import * as kingpost from "kingpost";
import * as models from "./models.mjs";

const all = readdirSync(new URL(".", import.meta.url))
  .filter((file) => file.endsWith(".mjs") && file !== "index.mjs")
  .map((file) => file.replace(".mjs", ""));

for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) {
  const { measure } = await import(`./${name}.mjs`);
  if (!measure) continue;
  console.log(`\n${name}`);
  for await (const { name: what, ms, ratio, target } of await measure(kingpost, models)) {
    const cells = [ms === undefined ? "" : `${ms.toFixed(1)} ms`, ratio === undefined ? "" : `× ${ratio.toFixed(2)}`];
    console.log(
      `  ${what.padEnd(56)}${cells.map((cell) => cell.padStart(12)).join("")}${target === undefined ? "" : `   target ${target}`}`,
    );
  }
}

import type { Command } from "commander";
import { isSolved } from "../../explore/design.js";
import { allFailed } from "../../explore/optimize.js";
import { designCount } from "../../explore/study.js";
import { DEFAULT_METHOD, type SweepOptions, samplingMethod, sweep } from "../../explore/sweep.js";
import { type SearchFlags, takingSearch } from "../explore/flags.js";
import { printResult } from "../explore/result.js";
import { parsing } from "../flags.js";

async function run(file: string, flags: SearchFlags & Pick<SweepOptions, "samples" | "method">): Promise<void> {
  const { runSearch } = await import("../explore/search.js");
  const settings = { samples: flags.samples, method: flags.method };
  const result = await runSearch(file, flags, {
    command: "sweep",
    settings,
    run: (definition, options) => sweep(definition, { ...options, ...settings }),
  });
  if (!result.designs.some(isSolved)) throw allFailed(result.designs);
  printResult(result, flags);
}

export function declare(command: Command): void {
  command
    .description("evaluate designs that are spread over the ranges of a definition's parameters")
    .requiredOption("--samples <count>", "how many designs; a grid may have fewer", parsing("--samples", designCount))
    .option("--method <name>", "lhs, sobol or grid", parsing("--method", samplingMethod), DEFAULT_METHOD)
    .requiredOption("--to <out>", "the .csv file that gets a row for each design");
  takingSearch(command).action(run);
}

import type { Command } from "commander";
import { DEFAULT_EVALUATIONS, type OptimizeOptions, optimize, populationSize } from "../../explore/optimize.js";
import { designCount } from "../../explore/study.js";
import { type SearchFlags, takingSearch } from "../explore/flags.js";
import { printResult } from "../explore/result.js";
import { parsing } from "../flags.js";

async function run(
  file: string,
  flags: SearchFlags & Pick<OptimizeOptions, "evaluations" | "population">,
): Promise<void> {
  const { runSearch } = await import("../explore/search.js");
  const settings = { evaluations: flags.evaluations, population: flags.population };
  const result = await runSearch(file, flags, {
    command: "optimize",
    settings,
    run: (definition, options) => optimize(definition, { ...options, ...settings }),
  });
  printResult(result, flags);
}

export function declare(command: Command): void {
  command
    .description("look for the designs that meet a definition's goals best")
    .option(
      "--evaluations <count>",
      "the most designs to evaluate",
      parsing("--evaluations", designCount),
      DEFAULT_EVALUATIONS,
    )
    .option(
      "--population <count>",
      "designs in a generation, and so the most that run at once",
      parsing("--population", populationSize),
    )
    .option("--to <out>", "a .csv file that gets a row for each design");
  takingSearch(command).action(run);
}

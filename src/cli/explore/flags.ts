// The flags that sweep, optimize and worker share.
import { availableParallelism } from "node:os";
import type { Command } from "commander";
import type { PoolOptions } from "../../explore/pool.js";
import { DEFAULT_SEED, SEARCH_FIELDS } from "../../explore/study.js";
import { integer } from "../../schema/scalars.js";
import { parsing, seconds } from "../flags.js";
import { collect, type InputFlags } from "../input.js";

export interface PoolFlags {
  readonly workers?: number;
  readonly timeout?: number;
  readonly queue?: string;
}

export interface SearchFlags extends PoolFlags, InputFlags {
  readonly seed: number;
  readonly to?: string;
  readonly resume?: boolean;
  readonly overwrite?: boolean;
  readonly json?: boolean;
}

const DEFAULT_TIMEOUT = 60;

export function poolOptionsOf({ workers = availableParallelism(), timeout = DEFAULT_TIMEOUT }: PoolFlags): PoolOptions {
  return { size: workers, timeout };
}

export function takingPool(command: Command): Command {
  return command
    .argument("<definition>", "a .ts, .js or .mjs definition")
    .option(
      "--workers <count>",
      "designs to evaluate at once (default: one for each core)",
      parsing("--workers", integer({ min: 1, max: 512 })),
    )
    .option(
      "--timeout <seconds>",
      `a design that takes longer has failed (default: ${DEFAULT_TIMEOUT})`,
      parsing("--timeout", seconds),
    );
}

export function takingSearch(command: Command): Command {
  return takingPool(command)
    .option("--queue <url>", "leave the designs to `kingpost worker` on other machines, through redis://host:port")
    .option("--seed <number>", "one seed gives one result", parsing("--seed", SEARCH_FIELDS.seed), DEFAULT_SEED)
    .option("--set <name=value>", "hold a parameter at a value; repeat it for several", collect)
    .option("--resume", "go on with the search in the file of --to")
    .addOption(command.createOption("--overwrite", "replace the file of --to").conflicts("resume"))
    .option("--json", "print the result as JSON, and nothing else");
}

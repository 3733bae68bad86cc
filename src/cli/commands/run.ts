import type { Command } from "commander";
import type { Exporter } from "../../formats/exports/exporter.js";
import { jsonPieces } from "../../formats/json-pieces.js";
import { fullResultsPieces } from "../../formats/results-pieces.js";
import type { Run } from "../../pipeline/run.js";
import { configFor } from "../config.js";
import { type InputFlags, openInput, takingInput } from "../input.js";
import { writeOutput } from "../output.js";
import { summarize } from "../summary.js";
import { checkEnding } from "../target.js";
import { print } from "../terminal.js";

interface Flags extends InputFlags {
  readonly json?: boolean;
  readonly summary?: boolean;
  readonly to?: string;
}

function* documentPieces(run: Run, summary: boolean): Generator<string> {
  yield* summary ? jsonPieces(run.results) : fullResultsPieces(run);
  yield "\n";
}

async function run(file: string, { set, json, summary = false, to }: Flags): Promise<void> {
  if (to !== undefined) {
    checkEnding(to, "the results are JSON", ".json");
    const exporter: Exporter = { fields: {}, write: (source) => documentPieces(source.run(), summary) };
    return writeOutput({ file, set, to }, exporter, {});
  }
  const input = await openInput(file, set);
  if (json) return print(documentPieces(input.run(), summary));
  const { config } = configFor(input.directory);
  print([summarize(input.run(), { name: input.name, parameters: input.parameters, config })]);
}

export function declare(command: Command): void {
  takingInput(command)
    .description("run a model's steps and print the results")
    .option("--json", "print the results document, and nothing else")
    .option("--to <out>", "write the results document to this .json file instead")
    .option("--summary", "leave out of that document all that is given by node, element or face")
    .action(run);
}

import { resolve } from "node:path";
import type { Command } from "commander";
import { type InputFlags, takingInput } from "../input.js";
import { writeOutput } from "../output.js";
import { checkEnding } from "../target.js";
import { plain, print } from "../terminal.js";

async function report(file: string, { to, set }: InputFlags & { readonly to: string }): Promise<void> {
  checkEnding(to, "a report is a web page", ".html", ".htm");
  const { exporter } = await import("../../formats/exports/html.js");
  await writeOutput({ file, set, to }, exporter, {});
  print([`Wrote the report to ${plain(resolve(to))}\n`]);
}

export function declare(command: Command): void {
  takingInput(command)
    .description("run a model's steps and write a report with pictures, as one web page")
    .requiredOption("--to <out>", "the .html file to write")
    .action(report);
}

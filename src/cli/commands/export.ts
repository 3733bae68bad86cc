import type { Command } from "commander";
import { ENDINGS, exporterFor } from "../../formats/exports/table.js";
import { addFlags, readFlags } from "../flags.js";
import { type InputFlags, takingInput } from "../input.js";
import { writeOutput } from "../output.js";

/** Which flags there are depends on the format, so `--to` is read ahead of the others. */
function targetIn(words: readonly string[]): string | undefined {
  const at = words.findLastIndex((word) => word === "--to" || word.startsWith("--to="));
  return at < 0 ? undefined : words[at] === "--to" ? words[at + 1] : words[at].slice("--to=".length);
}

export async function declare(command: Command): Promise<void> {
  takingInput(command)
    .description("write a model, its results or a picture in another format")
    .requiredOption("--to <out>", `the file to write: ${ENDINGS.join(" ")}`);
  const target = process.argv.includes(command.name()) ? targetIn(process.argv) : undefined;
  if (target === undefined) {
    command.addHelpText(
      "after",
      "\nEach format has flags of its own: see, for one, kingpost export --to a.svg --help.",
    );
    return;
  }
  const exporter = await exporterFor(target);
  addFlags(command, exporter.fields);
  command.action(async (file: string, { to, set, ...flags }: InputFlags & { readonly to: string }) => {
    await writeOutput({ file, set, to }, exporter, readFlags(flags, exporter.fields));
  });
}

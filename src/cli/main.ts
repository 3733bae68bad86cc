import { Command, CommanderError } from "commander";
import { KingpostError, ownFault } from "../core/errors.js";
import { VERSION } from "../core/version.js";
import type { Place } from "../formats/definition/fault.js";
import { COMMANDS } from "./commands/table.js";
import { plain, print, printError } from "./terminal.js";

const [UNSOLVABLE, WRONG_INPUT, OWN_FAULT] = [1, 2, 70];

async function main(): Promise<void> {
  const program = new Command("kingpost")
    .description("Parametric structural design with beams, trusses and shells.")
    .version(VERSION, "-v, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print a command's help")
    .addHelpText("after", "\nExit status: 0 done, 1 the model cannot be solved, 2 the input is wrong.")
    .configureOutput({ writeOut: (text) => print([text]), writeErr: printError, outputError: () => {} })
    .exitOverride();
  const called = process.argv[2];
  for (const [name, load] of COMMANDS) {
    if (name === called || !COMMANDS.has(called)) await (await load()).declare(program.command(name));
  }
  await program.parseAsync();
}

function fail(
  status: number,
  error: { code: string; message: string; path?: string; loadFactor?: number; place?: Place },
): number {
  const { code, message, path, loadFactor, place } = error;
  process.exitCode = status;
  printError(`error: ${plain(message)}\n`);
  try {
    if (process.argv.includes("--json"))
      print([`${JSON.stringify({ error: { code, message, path, loadFactor, ...place } })}\n`]);
  } catch {
    // The output itself is at fault, which the message above has said.
  }
  return status;
}

function statusAfter(error: unknown): number {
  if (error instanceof KingpostError) return fail(error.isUnsolvable ? UNSOLVABLE : WRONG_INPUT, error);
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return 0;
    if (error.code === "commander.help") return WRONG_INPUT;
    const cause = error.message.replace(/^error: /, "").replace(/\n/g, " ");
    const call = COMMANDS.has(process.argv[2]) ? `kingpost ${process.argv[2]}` : "kingpost";
    return fail(WRONG_INPUT, { code: "usage", message: `${cause}. See ${call} --help.` });
  }
  return fail(OWN_FAULT, { code: "internal", message: ownFault(error) });
}

// A timer or a socket that a definition has left open must not keep the process alive.
main().then(
  () => process.exit(),
  (error: unknown) => process.exit(statusAfter(error)),
);

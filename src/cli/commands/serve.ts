import { once } from "node:events";
import { parse } from "node:path";
import { type Command, Option } from "commander";
import { KingpostError } from "../../core/errors.js";
import { parsing, seconds } from "../flags.js";
import { listen, Refusal, readPort } from "../guard.js";
import { Runner } from "../hops/runner.js";
import { hopsServer } from "../hops/server.js";
import { print } from "../terminal.js";

/** Grasshopper files hold the address, so no other port is tried. */
const PORT = 5000;
/** Hops itself gives up after 100. */
const SECONDS = 90;

interface Flags {
  readonly port: number;
  readonly timeout: number;
  readonly worker?: boolean;
}

/** Each file is served under its name without the ending. */
function runnersOf(files: readonly string[], timeout: number): Map<string, Runner> {
  const runners = new Map([["analyze", new Runner(undefined, timeout)]]);
  for (const file of files) {
    if (file === "-") throw new KingpostError("file", "The server follows files, not standard input. Name one.");
    const name = parse(file).name.normalize();
    if (runners.has(name) || name === "solve") {
      throw new KingpostError("invalid", `${file}: the address /${name} is taken. Rename the file.`);
    }
    runners.set(name, new Runner(file, timeout));
  }
  return runners;
}

async function serve(files: string[], { port, timeout, worker }: Flags): Promise<void> {
  if (worker && process.send) return (await import("../hops/worker.js")).work(files[0]);
  const runners = runnersOf(files, timeout);
  process.on("exit", () => {
    for (const runner of runners.values()) runner.stop();
  });
  for (const runner of runners.values()) {
    await runner.describe().catch((error: unknown) => {
      throw error instanceof Refusal ? new KingpostError("invalid", error.message) : error;
    });
  }
  const address = await listen(hopsServer(runners), [port]);
  const lines = [...runners.keys()].map((name) => `  ${address}${encodeURIComponent(name)}\n`);
  print(["Give a Hops component in Grasshopper one of these paths:\n", ...lines, "Press Ctrl+C to end the server.\n"]);
  await Promise.race(["SIGINT", "SIGTERM"].map((signal) => once(process, signal)));
}

export function declare(command: Command): void {
  command
    .description("serve an analysis, and each definition, as components for Grasshopper's Hops")
    .argument("[files...]", "model documents, or .ts, .js or .mjs definitions")
    .option("--port <number>", "the port on 127.0.0.1, or 0 for any free one", readPort, PORT)
    .option("--timeout <seconds>", "a request that takes longer has failed", parsing("--timeout", seconds), SECONDS)
    .addOption(new Option("--worker").hideHelp())
    .action(serve);
}

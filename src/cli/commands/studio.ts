import { spawn } from "node:child_process";
import { once } from "node:events";
import { dirname, join } from "node:path";
import type { Command } from "commander";
import { KingpostError } from "../../core/errors.js";
import { endingOf } from "../../formats/ending.js";
import { IMPORT_ENDINGS } from "../../formats/imports/table.js";
import { withEnding } from "../../studio/project.js";
import { listen, readPort } from "../guard.js";
import { OpenedFile } from "../studio/opened-file.js";
import { readProject } from "../studio/project.js";
import { studioServer } from "../studio/server.js";
import { plain, print } from "../terminal.js";

/** A browser keeps unsaved work by address, so the usual port is tried first. */
const PORTS = [4747, 4748, 4749, 4750, 0];
const OPENERS: Readonly<Record<string, string>> = { darwin: "open", win32: "explorer.exe" };

/** Where that fails, the printed address remains. */
function openBrowser(address: string): void {
  const opener = spawn(OPENERS[process.platform] ?? "xdg-open", [address], { stdio: "ignore", detached: true });
  opener.on("error", () => {}).unref();
}

function refuseCadFile(file: string): void {
  if (!IMPORT_ENDINGS.includes(endingOf(file))) return;
  const call = `kingpost import "${file}" --to "${withEnding(file, ".json")}"`;
  const other = /\.ste?p$/i.test(file) ? "" : " Or start the studio without a file, and drop this one on the page.";
  throw new KingpostError("file", `${file} has to be imported first. Run ${call}, and open that.${other}`);
}

async function studio(file: string | undefined, { port, open }: { port?: number; open: boolean }): Promise<void> {
  if (file === "-") throw new KingpostError("file", "The studio follows a file, not standard input. Name one.");
  if (file !== undefined) refuseCadFile(file);
  const ports = port === undefined ? PORTS : [port];
  const opened = file === undefined ? undefined : new OpenedFile(await readProject(file));
  // In the bundle, this is the path of dist/node/cli.cjs.
  const server = studioServer(join(dirname(import.meta.url), "../studio"), opened);
  const address = await listen(server, ports);
  print([
    `The studio${file === undefined ? "" : ` shows ${plain(file)} and`} is at ${address}\nPress Ctrl+C to end it.\n`,
  ]);
  if (open) openBrowser(address);
  await Promise.race(["SIGINT", "SIGTERM"].map((signal) => once(process, signal)));
}

export function declare(command: Command): void {
  command
    .description("open a model in the browser, with sliders and a 3D view; without a file, the examples")
    .argument("[file]", "a model document, or a .ts, .js or .mjs definition")
    .option("--port <number>", `the port on 127.0.0.1, or 0 for any free one (default: ${PORTS[0]} if free)`, readPort)
    .option("--no-open", "only print the address")
    .action(studio);
}

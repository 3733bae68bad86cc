// What every command makes of its FILE: a document, whether it was written down or computed by a definition.
import { basename, dirname } from "node:path";
import type { Command } from "commander";
import { KingpostError } from "../core/errors.js";
import { finish } from "../core/task.js";
import { assemble } from "../model/assemble.js";
import type { Model } from "../model/model.js";
import { checkedSteps, type ModelDocument } from "../pipeline/document.js";
import type { ParameterSet } from "../pipeline/parameters.js";
import { type Run, runDocument } from "../pipeline/run.js";
import { readDocument } from "./files.js";
import { withProgressBar } from "./progress.js";
import { printWarnings } from "./terminal.js";

export interface InputFlags {
  /** Each as name=value. */
  readonly set?: readonly string[];
}

/** A document, and what its origin adds to a run and to a fault. */
export interface Origin {
  /** Not yet checked. */
  readonly document: ModelDocument;
  readonly files: readonly string[];
  readonly parameters: ParameterSet;
  measured(run: Run): Run;
  placed(error: unknown): unknown;
}

/** Its methods print their warnings. */
export class Input {
  readonly name: string;
  readonly directory: string;
  readonly document: ModelDocument;
  readonly files: readonly string[];
  readonly parameters: ParameterSet;

  constructor(
    file: string,
    private readonly origin: Origin,
  ) {
    [this.name, this.directory] = [file === "-" ? "standard input" : basename(file), dirname(file)];
    ({ document: this.document, files: this.files, parameters: this.parameters } = origin);
  }

  /** Checks the steps too, but runs none. */
  assemble(): Model {
    const model = this.placing(() => {
      checkedSteps(this.document);
      return assemble(this.document, { directory: this.directory });
    });
    printWarnings(model.warnings);
    return model;
  }

  /** Its results are a summary. */
  run(): Run {
    const run = this.placing(() => {
      const task = runDocument(this.document, { summary: true, directory: this.directory });
      return this.origin.measured(withProgressBar((onProgress) => finish(task, { onProgress })));
    });
    printWarnings(run.results.warnings);
    return run;
  }

  private placing<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw this.origin.placed(error);
    }
  }
}

/** Commander's parser for a flag that may be repeated. */
export function collect(one: string, all: readonly string[] = []): string[] {
  return [...all, one];
}

export function takingInput(command: Command): Command {
  return command
    .argument("<file>", "a model document, - for one on standard input, or a .ts, .js or .mjs definition")
    .option("--set <name=value>", "give a definition's parameter a value; repeat it for several", collect);
}

export function isDefinitionFile(file: string): boolean {
  return /\.[cm]?[jt]s$/i.test(file);
}

export async function openInput(file: string, set: readonly string[] = []): Promise<Input> {
  if (isDefinitionFile(file)) return new Input(file, await (await import("./definition.js")).originOf(file, set));
  const document = readDocument(file);
  if (set.length > 0) {
    const reason = "a model document has no parameters. Change the document, or make it a .ts definition.";
    throw new KingpostError("invalid", reason, "--set");
  }
  const same = <T>(value: T): T => value;
  return new Input(file, { document, files: file === "-" ? [] : [file], parameters: {}, measured: same, placed: same });
}

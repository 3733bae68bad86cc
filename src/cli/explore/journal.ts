// The exact record of a search, from which it resumes. A spreadsheet that saves the CSV rounds its numbers, and a
// rounded metric could send an optimisation another way. The journal is JSON, a line for each entry.
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { inFile, KingpostError } from "../../core/errors.js";
import { fileError } from "../../core/host.node.js";
import { decodeText } from "../../core/text.js";
import { VERSION } from "../../core/version.js";
import type { Design } from "../../explore/design.js";
import { either, isObject, object, record } from "../../schema/containers.js";
import { boolean, integer, number, oneOf, text } from "../../schema/scalars.js";
import { TO_INTERNAL } from "../../units/quantities.js";
import { type Hashes, hashesOf } from "./fingerprint.js";
import { GrowingFile } from "./growing-file.js";
import { type Subject, tableHash } from "./subject.js";

/** All that decides a search's designs besides its definition, by the names of the flags. */
export type Settings = Readonly<Record<string, string | number | undefined>>;

const FORMAT = 1;

interface Header {
  readonly kingpost: typeof FORMAT;
  /** Of the package that began the search. */
  readonly version: string;
  readonly command: string;
  /** Names the search's jobs in a queue. */
  readonly id: string;
  readonly settings: Settings;
  readonly files: Hashes;
}

interface Past {
  readonly header: Header;
  readonly designs: readonly Design[];
  readonly tables: Hashes;
}

const START_ANEW = "start anew with --overwrite";

function refusal(reason: string): KingpostError {
  return new KingpostError("invalid", reason, "--resume");
}

const scalar = either("a value", { string: text, number: number(), boolean });
const hashes = record(text);
const headerSchema = object(
  {
    kingpost: oneOf(FORMAT),
    version: text,
    command: oneOf("sweep", "optimize"),
    id: text,
    settings: record(scalar),
    files: hashes,
  },
  {},
);
const designFields = { index: integer({ min: 0 }), parameters: record(scalar) };
const ENTRIES = {
  tables: object({ tables: hashes }, {}),
  metrics: object({ ...designFields, metrics: record(number()) }, {}),
  error: object({ ...designFields, error: text }, {}),
};

/** With their numbers. What follows the last line end was cut short by a kill. */
function* linesOf(file: string): Generator<[number, string]> {
  let content: Buffer;
  try {
    content = readFileSync(file);
  } catch (error) {
    throw fileError(error, "read", file);
  }
  // A long journal is too large for one string, but one that an editor has saved in another encoding is not.
  if (content[0] !== "{".charCodeAt(0) || content[1] === 0)
    content = Buffer.from(inFile(file, () => decodeText(content)));
  for (let place = 1, start = 0, end = content.indexOf("\n"); end >= 0; place++) {
    const line = content.toString("utf8", start, end).trim();
    if (line !== "") yield [place, line];
    start = end + 1;
    end = content.indexOf("\n", start);
  }
}

function readEntry(entry: unknown): Design | { readonly tables: Hashes } {
  const kind = (["tables", "metrics"] as const).find((key) => isObject(entry) && key in entry) ?? "error";
  return ENTRIES[kind].read(entry, TO_INTERNAL.SI);
}

function checkFormat(file: string, header: string): void {
  const format = Number(/"kingpost":\s*(\d+)/.exec(header)?.[1]);
  if (!(format > FORMAT)) return;
  const reason = `${file} has format version ${format}, and this Kingpost reads up to ${FORMAT}. Update Kingpost.`;
  throw new KingpostError("version", reason, "--resume");
}

function readPast(file: string): Past {
  const damaged = (line: number, remedy: string): KingpostError =>
    refusal(`line ${line} of ${file} is damaged. ${remedy}, or ${START_ANEW}.`);
  let header: Header | undefined;
  const [designs, tables] = [new Map<number, Design>(), {}];
  for (const [place, line] of linesOf(file)) {
    if (!header) checkFormat(file, line);
    try {
      if (!header) {
        header = headerSchema.read(JSON.parse(line), TO_INTERNAL.SI) as Header;
        continue;
      }
      const entry = readEntry(JSON.parse(line));
      if ("tables" in entry) Object.assign(tables, entry.tables);
      else designs.set(entry.index, entry);
    } catch {
      throw damaged(place, header ? "Delete that line" : "Restore the file");
    }
  }
  if (!header) throw damaged(1, "Restore the file");
  return { header, designs: [...designs.values()], tables };
}

function checkUnchanged({ header: then, tables }: Past, now: Header, subject: Subject): void {
  if (then.command !== now.command) {
    throw refusal(`the file is from kingpost ${then.command}. Use that command, or name another file.`);
  }
  const changed =
    Object.keys(now.files).find((name) => now.files[name] !== then.files[name]) ??
    Object.keys(tables).find((name) => tables[name] !== tableHash(subject, name));
  if (changed !== undefined) {
    throw refusal(`the definition has changed since the search began, in ${changed}. Undo that, or ${START_ANEW}.`);
  }
  for (const [flag, value] of Object.entries(now.settings)) {
    if (then.settings[flag] === value) continue;
    const [was, is] = [then.settings[flag], value].map((one) =>
      one === undefined ? `no --${flag}` : `--${flag} ${one}`,
    );
    throw refusal(
      `the settings have changed: the search began with ${was}, and now has ${is}. Give the same, or ${START_ANEW}.`,
    );
  }
}

function lineOf(entry: object): string {
  return `${JSON.stringify(entry)}\n`;
}

export class Journal {
  readonly designs: Design[] = [];
  private readonly file: GrowingFile;
  private header: Header;
  private tableCount = 0;

  /** Writes nothing yet. */
  constructor(
    readonly name: string,
    private readonly subject: Subject,
    command: string,
    settings: Settings,
  ) {
    this.file = new GrowingFile(name);
    this.header = {
      kingpost: FORMAT,
      version: VERSION,
      command,
      id: randomUUID(),
      settings,
      files: hashesOf(subject.files),
    };
  }

  get id(): string {
    return this.header.id;
  }

  /** Takes up what the file holds, if that is this very search. */
  resume(warn: (message: string) => void): void {
    const past = readPast(this.name);
    checkUnchanged(past, this.header, this.subject);
    if (past.header.version !== VERSION) {
      warn(
        `the search began with Kingpost ${past.header.version}, whose results may differ. To repeat them, ${START_ANEW}.`,
      );
    }
    this.header = past.header;
    for (const design of past.designs) this.designs.push(design);
  }

  /** Makes the file this process's own. Another search that was still writing to it stops at its next design. */
  begin(): void {
    this.file.replace([this.header, ...this.newTables(), ...this.designs].map(lineOf));
  }

  add(design: Design): void {
    if (!this.file.isAsLeft) {
      const reason = `${this.name} was removed, or another search has taken it over. Give each search a file of its own.`;
      throw new KingpostError("file", reason);
    }
    this.file.append([...this.newTables(), design].map(lineOf).join(""));
    this.designs.push(design);
  }

  private newTables(): object[] {
    const { tables } = this.subject;
    const areNew = tables.size > this.tableCount;
    this.tableCount = tables.size;
    return areNew ? [{ tables: Object.fromEntries(tables) }] : [];
  }
}

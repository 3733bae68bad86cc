// What --to makes: the CSV for people, and beside it the journal for --resume.
import { existsSync, readFileSync, renameSync, statSync } from "node:fs";
import { KingpostError } from "../../core/errors.js";
import { fileError } from "../../core/host.node.js";
import type { Design } from "../../explore/design.js";
import { DesignTable } from "../../explore/table.js";
import { checkApartFrom, checkEnding } from "../target.js";
import { GrowingFile } from "./growing-file.js";
import { Journal, type Settings } from "./journal.js";
import type { Subject } from "./subject.js";

export interface FileFlags {
  readonly to: string;
  readonly resume?: boolean;
  readonly overwrite?: boolean;
}

function checkTarget({ to, resume, overwrite }: FileFlags, subject: Subject): void {
  const fault = (reason: string): KingpostError => new KingpostError("file", reason, "--to");
  checkEnding(to, "a search writes CSV", ".csv");
  if (!existsSync(to)) return;
  if (!statSync(to).isFile()) throw fault(`${to} is not a file. Name another.`);
  checkApartFrom(subject.files, to);
  if (!resume && !overwrite)
    throw fault(`${to} exists. Go on with --resume, replace it with --overwrite, or name another file.`);
}

export class RunFiles {
  readonly journal: Journal;
  private readonly csv: GrowingFile;
  private table: DesignTable | undefined;
  private hasBegun = false;

  /** Writes nothing before `begin`, so a search that is refused leaves all as it was. */
  constructor(
    private readonly flags: FileFlags,
    subject: Subject,
    { command, settings }: { readonly command: string; readonly settings: Settings },
    private readonly warn: (message: string) => void,
  ) {
    const { to, resume } = flags;
    checkTarget(flags, subject);
    this.csv = new GrowingFile(to);
    this.journal = new Journal(`${to}.journal`, subject, command, settings);
    if (!resume) return;
    if (existsSync(this.journal.name)) this.journal.resume(warn);
    else if (!existsSync(to)) warn(`there is no ${to} to resume, so the search starts from its beginning.`);
    else {
      const reason = `${this.journal.name} is missing, which tells what search ${to} is from. Put it back, or start anew with --overwrite.`;
      throw new KingpostError("file", reason, "--resume");
    }
  }

  begin(): void {
    if (this.hasBegun) return;
    // Emptied first, so that old rows never stand beside a new journal.
    if (!this.flags.resume) this.csv.replace([]);
    this.journal.begin();
    this.rewrite();
    this.hasBegun = true;
  }

  add(design: Design): void {
    this.begin();
    this.journal.add(design);
    if (this.table?.hasColumnsFor(design) && this.csv.isAsLeft) this.csv.append(this.table.row(design));
    else this.rewrite();
  }

  /** Puts the rows in the order of the search, in place of that in which they finished. */
  end(): void {
    this.begin();
    this.rewrite();
  }

  private rewrite(): void {
    const designs = this.journal.designs.toSorted((a, b) => a.index - b.index);
    this.table = designs.length > 0 ? new DesignTable(designs) : undefined;
    const lines = this.table?.lines() ?? [];
    if (!this.csv.isAsLeft && existsSync(this.flags.to)) this.keepIfEdited(lines.join(""));
    this.csv.replace(lines);
  }

  /** A file that holds anything but our own lines, the last perhaps cut short, may hold someone's work. */
  private keepIfEdited(own: string): void {
    const { to } = this.flags;
    try {
      const known = new Set(own.split("\n"));
      const lines = readFileSync(to, "utf8").split("\n");
      const last = (lines.pop() as string).replace(/\ufffd$/, "");
      if (lines.every((line) => known.has(line)) && own.includes(last)) return;
      let copy = to;
      for (let count = 1; existsSync(copy); count++) copy = to.replace(/(?=\.csv$)/i, `.saved-${count}`);
      renameSync(to, copy);
      this.warn(`${to} was changed by another program. That version is kept as ${copy}, and the file is written anew.`);
    } catch (error) {
      throw fileError(error, "write", to);
    }
  }
}

// Files that are dropped on the page or chosen in a dialog.
import { KingpostError } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { decodeText } from "../../core/text.js";
import { listed } from "../../core/wording.js";
import { endingOf } from "../../formats/ending.js";
import { withEnding } from "../project.js";
import { leaveFor } from "./address.js";
import { draftOf, open } from "./drafts.js";
import { isUnsaved } from "./history.js";
import { tell, update } from "./store.js";

async function textOf(file: File): Promise<string> {
  return decodeText(new Uint8Array(await file.arrayBuffer())).replace(/\r\n?/g, "\n");
}

const MODEL_ENDINGS = [".json", ".ts", ".js", ".mjs"];
/** These are no model until they are imported. */
const IMPORTED_ENDINGS = [".3dm", ".dxf", ".obj", ".xlsx"];
export const ENDINGS = [...MODEL_ENDINGS, ...IMPORTED_ENDINGS];

function refusalOf({ name }: File): KingpostError {
  if (![".step", ".stp"].includes(endingOf(name)))
    return new KingpostError("file", `${name} is no model. Open a ${listed(ENDINGS, "or")} file.`);
  const call = `kingpost import "${name}" --to "${withEnding(name, ".json")}"`;
  return new KingpostError("file", `STEP needs a CAD kernel that the studio lacks. Run ${call}, and open that.`);
}

async function openModel(file: File, tables: readonly File[]): Promise<void> {
  const files = Object.fromEntries(await Promise.all(tables.map(async (table) => [table.name, await textOf(table)])));
  const project = { name: file.name, text: await textOf(file), files };
  const origin = { kind: "dropped", key: `dropped ${project.name}` } as const;
  const draft = await draftOf(origin);
  leaveFor({ dropped: project.name });
  open(origin, project);
  if (!draft || !isUnsaved(draft) || draft.project.text === project.text) return;
  update({ past: [draft.project] });
  tell("Undo brings back your unsaved work on a file of this name.");
}

/** Opens one model, or the dialog that imports it. CSV files that come with it are its tables. */
export async function openFiles(given: readonly File[]): Promise<void> {
  const tables = given.filter(({ name }) => endingOf(name) === ".csv");
  const [file = given[0], another] = given.filter((one) => !tables.includes(one));
  const large = given.find(({ size }) => size > LIMITS.fileBytes);
  if (large) throw new KingpostError("limit", `${large.name} is larger than ${LIMITS.fileBytes / 2 ** 20} MB.`);
  if (another) throw new KingpostError("file", "These are several models. Drop one, with any .csv tables of its own.");
  if (IMPORTED_ENDINGS.includes(endingOf(file.name))) update({ importing: { file, tables } });
  else if (MODEL_ENDINGS.includes(endingOf(file.name))) await openModel(file, tables);
  else throw refusalOf(file);
}

// Opening a project, with the work on it that was never saved.
import { isObject } from "../../schema/containers.js";
import type { Project } from "../project.js";
import { isUnsaved } from "./history.js";
import { keep, take, takeNewer } from "./shelf.js";
import { CLOSED, type Origin, type State, state, tell, update, watch } from "./store.js";

export interface Draft {
  readonly project: Project;
  readonly saved: Project;
  /** Of the served file that `saved` was. */
  readonly version?: string;
}

/** The origins whose draft this page has read or written. Any other may be the work of another tab. */
const held = new Set<string>();

function isDraft(value: unknown): value is Draft {
  const isProject = (one: unknown): boolean =>
    isObject(one) && typeof one.name === "string" && typeof one.text === "string";
  return isObject(value) && isProject(value.project) && isProject(value.saved);
}

/** One that cannot be read stays in the browser, and is offered as a file. */
export async function draftOf({ key }: Origin): Promise<Draft | undefined> {
  const name = `draft ${key}`;
  const [own, newer] = await Promise.all([take(name), takeNewer(name)]);
  const isDamaged = own !== undefined && !isDraft(own);
  update({ unread: newer === undefined ? undefined : { cause: "newer", content: newer } });
  if (isDamaged) {
    update({ unread: { cause: "damaged", content: own } });
    await keep(`damaged ${Date.now()} ${name}`, own).then(
      () => keep(name, undefined),
      () => {},
    );
  }
  if (!isDraft(own)) return undefined;
  held.add(key);
  return own;
}

export function open(origin: Origin, saved: Project, draft?: Draft, more: Partial<State> = {}): void {
  const project = draft ? { ...saved, name: draft.project.name, text: draft.project.text } : saved;
  const isRestored = isUnsaved({ project, saved });
  update({ ...CLOSED, origin, project, saved, past: isRestored ? [saved] : [], panel: "design", ...more });
  if (isRestored) tell("Your unsaved work is back. Undo returns to the saved file.");
}

export function keepDrafts(): void {
  watch(["project", "saved", "version"], ({ origin, project, saved, version }) => {
    if (!origin) return;
    const name = `draft ${origin.key}`;
    // A dropped file cannot be read again, so it is kept even while it is unchanged.
    if (isUnsaved(state) || origin.kind === "dropped") {
      held.add(origin.key);
      keep(name, { project, saved, version }).catch(() =>
        tell("This browser will not keep unsaved work. Save it before you leave."),
      );
    } else if (held.delete(origin.key)) keep(name, undefined).catch(() => {});
  });
}

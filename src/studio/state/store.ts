// The one state of the page: plain data, replaced in parts and never changed in place.
import type { Progress } from "../../core/task.js";
import type { ParameterSet, ParameterSettings, ParameterValues } from "../../pipeline/parameters.js";
import type { RunViewOptions } from "../../view/of-run.js";
import type { Plan } from "../explore/plan.js";
import type { Search } from "../explore/search.js";
import type { Project, ServedFile } from "../project.js";
import type { Catalog } from "../worker/catalog.js";
import type { Picture } from "../worker/picture.js";
import type { Problem } from "../worker/problems.js";
import type { Selection } from "../worker/selection.js";
import type { Summary } from "../worker/session.js";

/** Where a project came from. */
export interface Origin {
  readonly kind: "file" | "example" | "dropped";
  /** Under which its unsaved work is kept. */
  readonly key: string;
}

export interface State {
  /** None in the gallery. */
  readonly origin?: Origin;
  readonly project?: Project;
  /** The project as it was opened or last saved, and the version of the served file that this was. */
  readonly saved?: Project;
  readonly version?: string;
  /** A version from another editor, which arrived while there was unsaved work. */
  readonly conflict?: ServedFile;
  readonly past: readonly Project[];
  readonly future: readonly Project[];
  /** When the last change was typed; 0 if it was not typed. */
  readonly typedAt: number;

  readonly parameters: ParameterSet;
  /** What the user has set, and the values of all parameters as the last run read them. */
  readonly settings: ParameterSettings;
  readonly values: ParameterValues;
  readonly view: RunViewOptions;

  readonly status: "running" | "done" | "failed" | "cancelled";
  /** Only of a run that takes long. */
  readonly progress?: Partial<Progress>;
  /** Of the last run that succeeded. */
  readonly summary?: Summary;
  readonly isStale: boolean;
  readonly picture?: Picture;
  readonly problems: readonly Problem[];
  /** The problem that the user has asked to see. */
  readonly focus?: Problem;
  readonly selection: Selection;
  readonly plan?: Plan;
  readonly search?: Search;

  readonly catalog?: Catalog;
  readonly panel: string;
  readonly showsCode: boolean;
  readonly showsTables: boolean;
  readonly showsHelp: boolean;
  readonly isDark: boolean;
  readonly isParallel: boolean;
  readonly dragsBox: boolean;
  /** A CAD or SAF file that waits in the dialog, and the tables that came with it. */
  readonly importing?: { readonly file: File; readonly tables: readonly File[] };
  /** Unsaved work that this browser holds and this studio cannot read. */
  readonly unread?: { readonly cause: "newer" | "damaged"; readonly content: unknown };
  readonly notice?: { readonly text: string };
}

export const NOTHING: Selection = { nodes: [], elements: [] };

/** All that belongs to one project. */
export const CLOSED = {
  origin: undefined,
  project: undefined,
  saved: undefined,
  version: undefined,
  conflict: undefined,
  past: [],
  future: [],
  typedAt: 0,
  parameters: {},
  settings: {},
  values: {},
  view: {},
  status: "running",
  progress: undefined,
  summary: undefined,
  isStale: false,
  picture: undefined,
  problems: [],
  focus: undefined,
  selection: NOTHING,
  plan: undefined,
  search: undefined,
} satisfies Partial<State>;

type Watcher = { readonly keys: readonly (keyof State)[]; notify(state: State): void };

const watchers = new Set<Watcher>();

export let state: State = {
  ...CLOSED,
  panel: "design",
  showsCode: false,
  showsTables: false,
  showsHelp: false,
  isDark: false,
  isParallel: false,
  dragsBox: false,
};

export function update(change: Partial<State>): void {
  const before = state;
  const after = { ...state, ...change };
  state = after;
  for (const { keys, notify } of [...watchers]) if (keys.some((key) => before[key] !== after[key])) notify(state);
}

/** Tells of every change to one of the keys, and returns what ends that. */
export function watch(keys: Watcher["keys"], notify: Watcher["notify"]): () => void {
  const watcher = { keys, notify };
  watchers.add(watcher);
  return () => void watchers.delete(watcher);
}

export function tell(text: string): void {
  update({ notice: { text } });
}

/** Does what the user asked for, and tells them if it fails. */
export async function trying(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    tell(error instanceof Error ? error.message : String(error));
  }
}

export function setView(change: RunViewOptions): void {
  const entries = Object.entries({ ...state.view, ...change }).filter(([, value]) => value !== undefined);
  update({ view: Object.fromEntries(entries) });
}

export function setParameter(name: string, value: ParameterValues[string]): void {
  update({ settings: { ...state.settings, [name]: value } });
}

// The address says what is open, and after "#" how its parameters are set. It never holds code.
import type { ParameterSettings } from "../../pipeline/parameters.js";
import type { Project } from "../project.js";
import { draftOf, open } from "./drafts.js";
import { hasServedFile, openServed } from "./served.js";
import { CLOSED, state, tell, trying, update, watch } from "./store.js";

export interface Example extends Project {
  readonly title: string;
  readonly description: string;
}

/** Of the address, where it stands as `v`. One without it has the first. */
const FORMAT = 1;
/** Browsers refuse to change the address as often as a slider moves. */
const WRITE_MS = 150;

let examples: Promise<Example[]> | undefined;
let writing: number | undefined;

export function loadExamples(): Promise<Example[]> {
  examples ??= fetch("examples.json").then((response) => response.json());
  return examples;
}

function settingsInAddress(): ParameterSettings {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

function addressOf(query: string | Record<string, string>, settings: ParameterSettings = {}): string {
  const search = new URLSearchParams(query);
  const fragment = new URLSearchParams(Object.entries(settings).map(([name, value]) => [name, String(value)]));
  if (String(search) || String(fragment)) search.set("v", String(FORMAT));
  return `${location.pathname}?${search}#${fragment}`.replace(/\??#$/, "");
}

/** Opens what the address names, or else says why not. */
async function openAddressed(query: URLSearchParams): Promise<boolean> {
  const [format, example, dropped] = ["v", "example", "dropped"].map((key) => query.get(key));
  const settings = settingsInAddress();
  if (format !== null && Number(format) !== FORMAT) {
    const isNewer = Number(format) > FORMAT;
    tell(isNewer ? "This link is from a newer Kingpost. Update to open it." : "This link is damaged. Copy it again.");
    return false;
  }
  if (example !== null) {
    const origin = { kind: "example", key: `example ${example}` } as const;
    const [all, draft] = await Promise.all([loadExamples(), draftOf(origin)]);
    // Work on an example outlives the example.
    const found = all.find(({ name }) => name === example) ?? draft?.saved;
    if (found) open(origin, { name: found.name, text: found.text }, draft, { settings });
    else tell(`There is no example ${example}. Choose one of these.`);
    return found !== undefined;
  }
  if (dropped !== null) {
    const origin = { kind: "dropped", key: `dropped ${dropped}` } as const;
    const draft = await draftOf(origin);
    if (draft) open(origin, draft.saved, draft, { settings });
    else if (!state.unread) tell(`${dropped} is not kept in this browser. Drop it on the page again.`);
    return draft !== undefined;
  }
  if (!hasServedFile || query.has("gallery")) return false;
  await openServed({ settings });
  return true;
}

async function follow(): Promise<void> {
  if (!(await openAddressed(new URLSearchParams(location.search)))) update(CLOSED);
}

/** Changes the address, and nothing else. */
export function leaveFor(query: Record<string, string>): void {
  clearTimeout(writing);
  history.pushState(null, "", addressOf(query));
}

export function goTo(query: Record<string, string>): Promise<void> {
  leaveFor(query);
  return trying(follow);
}

export function followAddress(): Promise<void> {
  let { search } = location;
  watch(["settings", "origin"], ({ origin, settings }) => {
    ({ search } = location);
    clearTimeout(writing);
    // An address that could not be opened stays as it is.
    if (!origin) return;
    writing = window.setTimeout(() => {
      history.replaceState(null, "", addressOf(search, settings));
      ({ search } = location);
    }, WRITE_MS);
  });
  addEventListener("popstate", () => {
    clearTimeout(writing);
    if (location.search !== search || !state.project) void trying(follow);
    else update({ settings: settingsInAddress() });
  });
  return trying(follow);
}

// Keeps the results in step with the state. One run is under way at a time, and the newest input is the next.
import { listed, quote } from "../../core/wording.js";
import { Engine, isCancelled } from "../engine.js";
import type { Project } from "../project.js";
import type { Answer, Look } from "../worker/session.js";
import { type Origin, type State, state, tell, update, watch } from "./store.js";

/** A run shorter than this is left to end, so that a drag shows results on its way, and shows no progress. */
const PATIENCE_MS = 400;
/** A run that has not paused this long after it was told to end may never do so. */
const GRACE_MS = 800;
const TYPING_MS = 350;

export const engine = new Engine((progress) => state.progress && update({ progress }));

let sent: { readonly project?: Project; readonly origin?: Origin; readonly stops?: number } = {};
let running: { isLong: boolean; killer?: number } | undefined;
let isWanted = false;
let isDrawing = false;
let typing: number | undefined;
/** The settings that were left when the refused ones had gone. They have been run already. */
let pruned: State["settings"] | undefined;

function lookOf({ view, isDark, panel }: State): Look {
  return { view: panel === "model" ? { loads: true, ...view } : view, isDark };
}

function isSameLook(a: State, b: State): boolean {
  return a.view === b.view && a.isDark === b.isDark && (a.panel === "model") === (b.panel === "model");
}

function interrupt(): void {
  if (!running || running.killer !== undefined) return;
  engine.call("abort").catch(() => {});
  running.killer = window.setTimeout(() => engine.stop(), GRACE_MS);
}

function accept({ parameters = state.parameters, values, refused, summary, problems, picture }: Answer): void {
  const reasons = Object.values(refused);
  if (reasons.length > 0 && !isWanted) {
    pruned = Object.fromEntries(Object.entries(state.settings).filter(([name]) => !Object.hasOwn(refused, name)));
    update({ settings: pruned });
    tell(`Left out ${listed(Object.keys(refused).map(quote))}. ${reasons[0]}`);
  }
  update({
    parameters,
    values: values ?? state.values,
    summary: summary ?? state.summary,
    picture: picture ?? state.picture,
    isStale: !summary && state.summary !== undefined,
    status: isWanted || state.project !== sent.project ? "running" : summary ? "done" : "failed",
    problems,
    focus: undefined,
  });
}

async function solve(): Promise<void> {
  const asked = state;
  const { project, origin, settings } = asked;
  isWanted = false;
  if (!project) return;
  if (sent.stops !== engine.stops) sent = {};
  if (!state.catalog)
    engine.call("catalog").then(
      (catalog) => update({ catalog }),
      () => {},
    );
  if (sent.project !== project || sent.origin !== origin)
    engine.call("open", project, sent.origin !== origin).catch(() => {});
  sent = { project, origin, stops: engine.stops };
  const answer = engine.call("solve", settings, lookOf(asked));
  const run: typeof running = { isLong: false };
  running = run;
  update({ status: "running" });
  const patience = setTimeout(() => {
    run.isLong = true;
    update({ progress: {} });
    if (isWanted) interrupt();
  }, PATIENCE_MS);
  try {
    const found = await answer;
    if (state.origin === origin) accept(found);
    if (!isWanted && !isSameLook(asked, state)) void draw();
  } catch (error) {
    if (!isCancelled(error)) tell((error as Error).message);
    if (!isWanted) update({ status: "cancelled", isStale: state.summary !== undefined });
  }
  clearTimeout(patience);
  clearTimeout(run.killer);
  running = undefined;
  update({ progress: undefined });
  if (isWanted) void solve();
}

async function draw(): Promise<void> {
  if (isDrawing || !state.project) return;
  const asked = state;
  isDrawing = true;
  const picture = await engine.call("draw", lookOf(asked)).catch(() => undefined);
  isDrawing = false;
  if (picture && state.origin === asked.origin) update({ picture });
  if (!isSameLook(asked, state)) void draw();
}

export function runAgain(): void {
  clearTimeout(typing);
  isWanted = true;
  if (!running) void solve();
  else if (running.isLong) interrupt();
}

export function cancel(): void {
  isWanted = false;
  interrupt();
}

export function startSolving(): void {
  let seen = state;
  watch(["project", "origin", "settings", "view", "isDark", "panel"], (now) => {
    const before = seen;
    seen = now;
    if (now.origin !== before.origin || (now.settings !== before.settings && now.settings !== pruned)) runAgain();
    else if (now.project !== before.project) {
      clearTimeout(typing);
      typing = window.setTimeout(runAgain, now.typedAt > 0 ? TYPING_MS : 0);
      update({ status: "running" });
    } else if (!isSameLook(before, now)) void draw();
  });
}

// What keys do, and what can be downloaded.
import type { VIEWS } from "../../formats/svg/camera.js";
import { redo, undo } from "../state/history.js";
import { download, save } from "../state/saving.js";
import { cancel, engine } from "../state/solving.js";
import { NOTHING, setView, state, tell, trying, update } from "../state/store.js";
import { snapshot } from "../viewport/snapshot.js";
import type { Viewport } from "../viewport/viewport.js";

/** The view, while there is one. */
export const shown: { viewport?: Viewport } = {};

export function lookFrom(viewpoint?: keyof typeof VIEWS): void {
  shown.viewport?.fit(viewpoint);
}

type Content = string | Uint8Array | Blob;

function ofView(ending: string): Promise<Content> {
  const camera = shown.viewport?.painter.rig.direction.toArray() ?? [0, -1, 0];
  return engine.call("exportView", ending === ".svg" ? "svg" : "glb", state.view, camera, !state.isParallel);
}

async function ofScreen(): Promise<Content> {
  if (!shown.viewport) throw new Error("This browser shows no view. Download the drawing.");
  return snapshot(shown.viewport);
}

async function ofModel(ending: string): Promise<Content> {
  const { content, losses } = await engine.call("export", ending);
  if (losses.length > 0) tell(losses.join(" "));
  return content;
}

const DOWNLOADS: readonly (readonly [title: string, ending: string, make: (ending: string) => Promise<Content>])[] = [
  ["Report", ".html", ofModel],
  ["Picture", ".png", ofScreen],
  ["Drawing", ".svg", ofView],
  ["3D model", ".glb", ofView],
  ["Geometry for CAD", ".dxf", ofModel],
  ["IFC model", ".ifc", ofModel],
  ["SAF workbook", ".xlsx", ofModel],
  ["Document", ".json", ofModel],
];

export const downloads = DOWNLOADS.map(([title, ending, make]) => ({
  title,
  ending,
  start: () => trying(async () => download(ending, await make(ending))),
}));

function letGo(): void {
  if (state.progress) cancel();
  else update({ selection: NOTHING, focus: undefined, dragsBox: false });
}

/** Ctrl stands for ⌘ too. */
export const SHORTCUTS: readonly (readonly [key: string, meaning: string, act: () => unknown])[] = [
  ["F", "Fit the view", () => lookFrom()],
  ["1", "Oblique view", () => lookFrom("iso")],
  ["2", "From the top", () => lookFrom("top")],
  ["3", "From the front", () => lookFrom("front")],
  ["4", "From the right", () => lookFrom("right")],
  ["P", "Parallel or perspective", () => update({ isParallel: !state.isParallel })],
  ["A", "Animate", () => setView({ animate: !state.picture?.view.animate })],
  ["B", "Drag a box to select", () => update({ dragsBox: !state.dragsBox })],
  ["C", "Code", () => update({ showsCode: !state.showsCode })],
  ["T", "Tables", () => update({ showsTables: !state.showsTables })],
  ["Escape", "Cancel the run, or select nothing", letGo],
  ["Ctrl+Z", "Undo", undo],
  ["Ctrl+Shift+Z", "Redo", redo],
  ["Ctrl+Y", "Redo", redo],
  ["Ctrl+S", "Save", () => trying(save)],
  ["?", "This list", () => update({ showsHelp: true })],
];

export function onKey(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, shiftKey, altKey, target } = event;
  if (!state.project || state.showsHelp || event.defaultPrevented || altKey || !key) return;
  const hasCtrl = ctrlKey || metaKey;
  const name = `${hasCtrl ? `Ctrl+${shiftKey ? "Shift+" : ""}` : ""}${key.length === 1 ? key.toUpperCase() : key}`;
  const isIn = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null;
  // A text field has an undo of its own, but the editor shares the page's.
  if (name !== "Ctrl+S" && (isIn("input[type=text]") || (!hasCtrl && isIn("select, .cm-editor, :popover-open"))))
    return;
  const act = SHORTCUTS.find(([own]) => own === name)?.[2];
  if (!act) return;
  if (name !== "Escape") event.preventDefault();
  act();
}

import { withEnding } from "../project.js";
import { change } from "./history.js";
import { saveServed } from "./served.js";
import { engine } from "./solving.js";
import { state, tell, update } from "./store.js";

/** Under the project's name, with another ending. */
export function download(ending: string, content: string | Uint8Array | Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content as BlobPart]));
  link.download = withEnding(state.project?.name ?? "model", ending);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

/** Writes the served file, and downloads any other. */
export async function save(): Promise<void> {
  const { origin, project, saved } = state;
  if (!project) return;
  if (origin?.kind === "file" && project.name === saved?.name) {
    await saveServed(project.text);
    tell(`Saved ${project.name}.`);
  } else {
    download(project.name.replace(/^.*\./, "."), project.text);
    if (origin?.kind === "dropped") update({ saved: project });
    tell(`Downloaded ${project.name}.`);
  }
}

/** Replaces a definition by the document that it gives now. Its file stays as it is, and Undo leads back. */
export async function makeDocument(): Promise<void> {
  const text = await (await engine.call("export", ".json")).content.text();
  if (state.project) change({ name: withEnding(state.project.name, ".json"), text });
  update({ parameters: {} });
}

// The gallery's pictures. Each example is solved and drawn once, and then kept in the browser.
import { VERSION } from "../../core/version.js";
import { isObject } from "../../schema/containers.js";
import { Engine } from "../engine.js";
import type { Project } from "../project.js";
import { keep, take } from "../state/shelf.js";
import { Painter } from "./painter.js";
import { pngOf } from "./snapshot.js";

const [WIDTH, HEIGHT, MARGIN] = [320, 200, 20];

/** Returns what ends the work. */
export function drawThumbnails(
  projects: readonly Project[],
  isDark: boolean,
  onDrawn: (name: string, picture: Blob) => void,
): () => void {
  const engine = new Engine();
  let painter: Painter | undefined;
  let isEnded = false;

  async function paint(project: Project): Promise<Blob | undefined> {
    void engine.call("open", project, true).catch(() => {});
    const { picture } = await engine.call("solve", {}, { view: { animate: false, inactive: false }, isDark });
    if (!picture) return undefined;
    painter ??= new Painter(document.createElement("canvas"));
    painter.resize(WIDTH, HEIGHT, 2);
    painter.show(picture.scene);
    painter.rig.insets = { top: MARGIN, right: MARGIN, bottom: MARGIN, left: MARGIN };
    painter.rig.face(picture.scene);
    painter.rig.fit(picture.scene);
    painter.paint();
    return pngOf(painter.canvas);
  }

  function end(): void {
    isEnded = true;
    engine.stop();
    painter?.dispose();
    painter = undefined;
  }

  async function drawAll(): Promise<void> {
    for (const project of projects) {
      const key = `picture ${isDark ? "dark" : "light"} ${project.name}`;
      const drawnFrom = `${VERSION} ${project.text}`;
      const kept = await take(key);
      if (isEnded) return;
      const old = isObject(kept) && kept.drawnFrom === drawnFrom && kept.picture;
      const picture = old instanceof Blob ? old : await paint(project);
      if (picture && !isEnded) onDrawn(project.name, picture);
      if (picture && picture !== old) keep(key, { drawnFrom, picture }).catch(() => {});
    }
  }

  // The gallery works without its pictures.
  drawAll().then(end, end);
  return end;
}

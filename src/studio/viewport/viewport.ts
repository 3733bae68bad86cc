// The 3D view. It follows the state by itself, so a result reaches the GPU before the rest of the page is redrawn.
import { Vector3 } from "three";
import { VIEWS } from "../../formats/svg/camera.js";
import { subtract, type Vec3 } from "../../geometry/vector.js";
import type { Scene } from "../../view/scene.js";
import { type State, state, update, watch } from "../state/store.js";
import { type Dots, Overlay } from "./overlay.js";
import { Painter } from "./painter.js";
import type { Pixel } from "./picking.js";
import type { Insets } from "./rig.js";
import { insetsOf } from "./room.js";
import { highlight } from "./shapes.js";

const SWING_MS = 1800;
/** More dots than this would hide the structure. */
const MOST_DOTS = 2500;
/** Until the user moves the camera, it keeps a structure that grows or shrinks between these shares of its distance. */
const FOLLOWING: [number, number] = [0.94, 1.5];

function colorOf(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

function paletteOf(): Record<"selected" | "error" | "warning" | "stage" | "muted", string> {
  const [selected, error, warning, stage, muted] = ["selected", "error", "warning", "stage", "muted"].map(colorOf);
  return { selected, error, warning, stage, muted };
}

function marked({ problems, focus }: State): State["problems"] {
  return focus ? [focus] : problems.filter(({ severity }) => severity === "error");
}

export class Viewport {
  readonly painter: Painter;
  /** Whether the user has put the camera where it is. */
  isSteered = false;
  box: readonly [Pixel, Pixel] | undefined;
  private readonly overlay: Overlay;
  private readonly endings: (() => void)[];
  private palette = paletteOf();
  private frame: number | undefined;

  constructor(readonly element: HTMLElement) {
    const [canvas, flat] = element.querySelectorAll("canvas");
    this.painter = new Painter(canvas);
    this.overlay = new Overlay(flat, getComputedStyle(element).fontFamily);
    const observer = new ResizeObserver(() => this.resize());
    observer.observe(element);
    this.endings = [
      watch(["picture"], () => this.show()),
      watch(["selection", "problems", "focus", "panel"], () => this.mark()),
      watch(["isDark"], () => {
        this.palette = paletteOf();
      }),
      watch(["isParallel"], () => this.resize()),
      () => observer.disconnect(),
    ];
    this.resize();
    this.show();
  }

  fit(viewpoint?: keyof typeof VIEWS): void {
    const { rig, scene } = this.painter;
    if (viewpoint) rig.lookFrom(VIEWS[viewpoint]);
    rig.insets = this.insets();
    if (scene) rig.fit(scene);
    this.isSteered = false;
    this.redraw();
  }

  /** Fits the structure anew if what floats over the view has changed its size, unless the user steers. */
  keepClear(): void {
    if (!this.isSteered && JSON.stringify(this.insets()) !== JSON.stringify(this.painter.rig.insets)) this.fit();
  }

  /** At the next frame. */
  redraw(): void {
    this.frame ??= requestAnimationFrame(() => this.draw());
  }

  /** Draws now, and returns the two canvases, which hold the picture until the next frame. */
  draw(): HTMLCanvasElement[] {
    const { painter, overlay, palette, box } = this;
    const { scene, rig } = painter;
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
    const swings = state.picture?.view.animate === true;
    const wave = Math.sin((2 * Math.PI * performance.now()) / SWING_MS);
    // A mode has no sign, but a case has.
    painter.shared.swing.value = !swings ? 1 : state.picture?.kind === "modes" ? wave : (1 + wave) / 2;
    painter.paint();
    overlay.clear(rig.width, rig.height, devicePixelRatio);
    if (scene) {
      const project = painter.projection();
      for (const dots of this.dots(scene)) overlay.dots(dots, project, palette.stage);
      overlay.labels(scene.labels, project, palette.stage);
      const toEye = rig.eye.quaternion.clone().invert();
      const axes = [0, 1, 2].map((k) => new Vector3().setComponent(k, 1).applyQuaternion(toEye).toArray());
      overlay.axes(axes, [48, rig.height - 44]);
    }
    if (box) overlay.box(...box, palette.selected);
    if (swings) this.redraw();
    return [painter.canvas, overlay.canvas];
  }

  dispose(): void {
    for (const end of this.endings) end();
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.painter.dispose();
  }

  private insets(): Insets {
    return insetsOf(this.element.parentElement as Element);
  }

  private resize(): void {
    this.painter.rig.isParallel = state.isParallel;
    this.painter.resize(this.element.clientWidth || 1, this.element.clientHeight || 1, devicePixelRatio);
    if (!this.isSteered) this.fit();
    this.draw();
  }

  private show(): void {
    const { painter } = this;
    const { rig, scene: before } = painter;
    const scene = state.picture?.scene;
    painter.show(scene);
    if (scene && before) {
      // The origin is the structure's middle, and moves with it. The camera stays where it is on the site.
      const shift = new Vector3(...subtract(before.origin, scene.origin));
      for (const point of [rig.target, rig.eye.position]) point.add(shift);
    } else if (scene) {
      rig.face(scene);
      this.isSteered = false;
      update({ isParallel: rig.isParallel });
    }
    if (scene && !this.isSteered) rig.fit(scene, before && FOLLOWING);
    this.mark();
    this.draw();
    if (scene) this.element.dispatchEvent(new Event("drawn", { bubbles: true }));
  }

  private mark(): void {
    const { picture, selection } = state;
    const { palette, painter } = this;
    const faulty = picture && marked(state).flatMap((one) => highlight(picture, one.elements, palette[one.severity]));
    const chosen = picture && highlight(picture, selection.elements, palette.selected, selection.face);
    painter.highlights.show([...(faulty ?? []), ...(chosen ?? [])]);
    this.redraw();
  }

  private dots({ nodes, origin }: Scene): Dots[] {
    const { palette } = this;
    const at = (indices: readonly number[]): Float32Array[] =>
      indices.slice(0, 4 * MOST_DOTS).map((node) => nodes.subarray(3 * node, 3 * node + 3));
    const all = state.panel === "model" && nodes.length <= 3 * MOST_DOTS ? [...Array(nodes.length / 3).keys()] : [];
    const faulty = marked(state).map(({ severity, nodes: own, points }) => ({
      points: [...at(own), ...points.map((point): Vec3 => subtract(point, origin))],
      color: palette[severity],
      radius: own.length > 40 ? 3 : 9,
      isRing: true,
    }));
    const chosen = { points: at(state.selection.nodes), color: palette.selected, radius: 5 };
    return [{ points: at(all), color: palette.muted, radius: 2.5 }, ...faulty, chosen];
  }
}

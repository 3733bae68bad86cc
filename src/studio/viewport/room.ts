// The room that the bars, legends and charts leave to the structure.
import type { Insets } from "./rig.js";

/** In pixels. Below the upper bar there is the caption. */
const [GAP, CAPTION] = [20, 46];
/** Legends claim their width in steps of this, so that the structure stays put while their numbers change. */
const STEP = 40;

/** @param stage Holds the view and all that floats over it. */
export function insetsOf(stage: Element): Insets {
  const whole = stage.getBoundingClientRect();
  const boxesOf = (selector: string): DOMRect[] =>
    Array.from(stage.querySelectorAll(selector), (one) => one.getBoundingClientRect());
  const margin = Math.min(90, whole.width / 10);
  const legends = boxesOf(".legend :is(figcaption, span, p)").map(({ right }) => right - whole.left + GAP);
  return {
    top: Math.max(54, ...boxesOf(".view-bar").map(({ bottom }) => bottom - whole.top)) + CAPTION,
    right: margin,
    bottom: Math.max(80, ...boxesOf(".timeline").map(({ top }) => whole.bottom - top + GAP)),
    left: Math.max(margin, ...legends.map((reach) => STEP * Math.max(4, Math.ceil(reach / STEP)))),
  };
}

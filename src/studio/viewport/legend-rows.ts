// A legend as it is listed, on the page and in a picture.
import type { Legend } from "../../view/scene.js";

export function legendTitle({ title, unit }: Legend): string {
  return unit ? `${title} [${unit}]` : title;
}

/** Whether its texts stand at the edges of its bands, and not beside them as names or one single value do. */
export function isGraded({ isNominal, labels, above, below }: Legend): boolean {
  return !isNominal && (labels[0] !== labels.at(-1) || (above ?? below) !== undefined);
}

/** From the top down. In a graded legend each text stands at the upper edge of its band. */
export function legendRows(legend: Legend): { color?: string; text: string }[] {
  const { colors, labels, above, below } = legend;
  if (!isGraded(legend)) {
    const rows = colors.map((color, i) => ({ color, text: labels[i] }));
    // A last band that holds several names stays last.
    const rest = legend.limits[rows.length] > rows.length ? rows.splice(-1) : [];
    return [...rows.sort((a, b) => a.text.localeCompare(b.text, "en", { numeric: true })), ...rest];
  }
  const bands = labels.map((text, i) => ({ color: i > 0 ? colors[i - 1] : below, text })).reverse();
  return above ? [{ color: above, text: "" }, ...bands] : bands;
}

// The view as a PNG file, with its caption and legends.
import { isGraded, legendRows, legendTitle } from "./legend-rows.js";
import type { Viewport } from "./viewport.js";

const [MARGIN, LINE] = [20, 18];

export function pngOf(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The browser could not make the picture.")))),
  );
}

export function snapshot(viewport: Viewport): Promise<Blob> {
  const layers = viewport.draw();
  const { width, height } = layers[0];
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  const { color: ink, fontFamily, backgroundColor } = getComputedStyle(viewport.element);
  pen.fillStyle = backgroundColor;
  pen.fillRect(0, 0, width, height);
  for (const layer of layers) pen.drawImage(layer, 0, 0, width, height);
  pen.scale(devicePixelRatio, devicePixelRatio);
  let y = MARGIN;
  const write = (text: string, weight: number, indent = 0, rise = 0): void => {
    Object.assign(pen, { fillStyle: ink, font: `${weight} 12px ${fontFamily}`, textBaseline: "middle" });
    pen.fillText(text, MARGIN + indent, y + LINE / 2 - rise);
    y += LINE;
  };
  const { title = "", notes = [], legends = [] } = viewport.painter.scene ?? {};
  write(title, 600);
  for (const note of notes) write(note, 400);
  for (const legend of legends) {
    y += LINE;
    write(legendTitle(legend), 600, 0, LINE / 2);
    for (const { color, text } of legendRows(legend)) {
      pen.fillStyle = color ?? "transparent";
      pen.fillRect(MARGIN, y, 12, LINE);
      write(text, 400, 20, isGraded(legend) ? LINE / 2 : 0);
    }
  }
  return pngOf(canvas);
}

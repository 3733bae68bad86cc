import { dxfPieces } from "../cad/dxf/write.js";
import { drawingAt, drawingFlags } from "./drawing.js";
import { exporterOf } from "./exporter.js";

export const exporter = exporterOf({
  fields: drawingFlags,
  write: (source, options) => dxfPieces(drawingAt(source, options)),
});

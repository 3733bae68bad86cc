import { objPieces } from "../cad/obj/write.js";
import { drawingAt, drawingFlags } from "./drawing.js";
import { exporterOf } from "./exporter.js";

export const exporter = exporterOf({
  fields: drawingFlags,
  write: (source, options) => objPieces(drawingAt(source, options)),
});

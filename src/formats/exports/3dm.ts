import { startRhino } from "../cad/rhino/library.js";
import { rhinoBytes } from "../cad/rhino/write.js";
import { drawingAt, drawingFlags } from "./drawing.js";
import { exporterOf } from "./exporter.js";

/** A promise, since the library has to start before `write` is called. */
export const exporter = startRhino().then((rhino) =>
  exporterOf({
    fields: drawingFlags,
    write: (source, options) => [rhinoBytes(rhino, drawingAt(source, options))],
  }),
);

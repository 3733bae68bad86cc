import { KingpostError } from "../../core/errors.js";
import { listed, quote } from "../../core/wording.js";
import type { Drawing } from "../cad/drawing.js";
import type { Kernels } from "../cad/kernels.js";
import { endingOf } from "../ending.js";
import type { Importer } from "./importer.js";

type ReadDrawing = (bytes: Uint8Array, kernels?: Kernels) => Drawing | Promise<Drawing>;

/** A format that holds geometry alone. */
function ofGeometry(load: () => Promise<ReadDrawing>): Importer {
  return async (bytes, { kernels, ...options }) => {
    const [read, { documentOfDrawing }] = await Promise.all([load(), import("../cad/document.js")]);
    return documentOfDrawing(await read(bytes, kernels), options);
  };
}

const step = ofGeometry(async () => (await import("../cad/step/read.js")).readStep);

const saf: Importer = async (bytes, { kernels: _kernels, meshSize, ...options }) => {
  const [idle] = Object.entries(options).find(([, value]) => value !== undefined) ?? [];
  if (idle) throw new KingpostError("invalid", "a SAF file holds a whole model, so this has no use. Remove it.", idle);
  return (await import("../saf/read.js")).readSaf(bytes, meshSize ? { meshSize: `${meshSize} m` } : {});
};

/** By a file's ending. A format loads when it is asked for. */
const FORMATS = new Map<string, Importer>([
  [".3dm", ofGeometry(async () => (await import("../cad/rhino/read.js")).read3dm)],
  [".dxf", ofGeometry(async () => (await import("../cad/dxf/read.js")).readDxf)],
  [".obj", ofGeometry(async () => (await import("../cad/obj/read.js")).readObj)],
  [".step", step],
  [".stp", step],
  [".xlsx", saf],
]);

export const IMPORT_ENDINGS = [...FORMATS.keys()];

export function importerFor(file: string): Importer {
  const importer = FORMATS.get(endingOf(file));
  if (importer) return importer;
  throw new KingpostError(
    "invalid",
    `The ending of ${quote(file)} names no format that Kingpost imports. Save it as ${listed(IMPORT_ENDINGS, "or")}.`,
  );
}

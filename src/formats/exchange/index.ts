// The formats in which a model goes to other programs for structural analysis.
import type { Model } from "../../model/model.js";
import type { ImportedSaf, SafOptions } from "../saf/read.js";
import type { Exported } from "./losses.js";

export { writeDstv } from "../dstv/write.js";
export { writeIfc } from "../ifc/write.js";
export type { Exported, ImportedSaf, SafOptions };

/** The document in a SAF workbook (.xlsx), and warnings of all that it could not take over. */
export async function readSaf(bytes: Uint8Array, options: SafOptions = {}): Promise<ImportedSaf> {
  return (await import("../saf/read.js")).readSaf(bytes, options);
}

/** A model as a SAF workbook (.xlsx), and warnings of all that other programs will not find in it. */
export async function writeSaf(model: Model): Promise<Exported<Uint8Array>> {
  return (await import("../saf/write.js")).writeSaf(model);
}

// What the exporters that hand a model to another program have in common.
import type { Model } from "../../model/model.js";
import { described } from "../../schema/schema.js";
import type { Exported } from "../exchange/losses.js";
import { type Exporter, exporterOf, type Source, stepAt, stepOrModel } from "./exporter.js";

const step = described(
  'The step whose model is written, or "model" for the one as assembled; the last if left out.',
  stepOrModel,
);

/** Steps may size or reshape a model. A first-order analysis does not, so it is not run. */
function modelAt(source: Source, index: number | "model" | undefined): Model {
  const assembled = source.assemble();
  const isUnchanged = index === undefined && (source.document.steps ?? []).every((one) => one?.run === "analyze");
  return index === "model" || isUnchanged ? assembled : stepAt(source.run(), index ?? -1).result.model;
}

export function handover(write: (model: Model) => Exported<string | Uint8Array>): Exporter {
  return exporterOf({
    fields: { step },

    write(source, options) {
      const { content, warnings } = write(modelAt(source, options.step));
      source.warn?.(warnings);
      return [content];
    },
  });
}

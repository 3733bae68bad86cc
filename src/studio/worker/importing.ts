// From a CAD or SAF file to the text of a document, with what the user needs to judge it before it opens.
import { rounded } from "../../core/wording.js";
import type { Kernels } from "../../formats/cad/kernels.js";
import { documentText } from "../../formats/exports/json.js";
import { importModel } from "../../formats/imports/import-model.js";
import type { ImportOptions } from "../../formats/imports/importer.js";
import { writeSvg } from "../../formats/svg/index.js";
import { assemble } from "../../model/assemble.js";
import type { Model } from "../../model/model.js";
import type { ModelDocument } from "../../pipeline/document.js";
import { view } from "../../view/views.js";
import { unlessRefused } from "./problems.js";

export interface ImportChoices extends Pick<ImportOptions, "unit" | "up" | "meshSize" | "tolerance"> {
  /** Their exact names. */
  readonly layers?: readonly string[];
}

export interface Layer {
  readonly name: string;
  readonly counts: Record<"member" | "shell" | "point", number>;
}

export interface ImportedFile {
  readonly text: string;
  readonly warnings: readonly string[];
  readonly layers: readonly Layer[];
  /** Along x, y and z, in m. */
  readonly size: readonly string[];
  /** An SVG. */
  readonly preview?: string;
}

/** A browser takes seconds to draw an SVG of more elements and faces. */
const MOST_PREVIEWED = 20_000;

/** The build copies the library beside the worker, and it finds its WebAssembly there. */
const kernels: Kernels = {
  rhino3dm: async (settings) => (await import(new URL("rhino3dm.js", location.href).href)).default(settings),
};

function layersOf({ elements = [], nodeSets = {} }: ModelDocument): Layer[] {
  const layers = new Map<string, Layer["counts"]>();
  const add = (name: string, kind: keyof Layer["counts"], count: number): void => {
    const counts = layers.get(name) ?? { member: 0, shell: 0, point: 0 };
    counts[kind] += count;
    layers.set(name, counts);
  };
  for (const { id = "", type } of elements) add(id, type === "shell" ? "shell" : "member", 1);
  for (const [name, nodes] of Object.entries(nodeSets)) add(name, "point", nodes.length);
  return [...layers].map(([name, counts]) => ({ name, counts }));
}

function sizeOf({ nodes }: Model): string[] {
  return [0, 1, 2].map((axis) => {
    const values = nodes.filter((_, i) => i % 3 === axis).sort();
    return rounded((values.at(-1) ?? 0) - (values.at(0) ?? 0), 3);
  });
}

function previewOf(model: Model): string | undefined {
  if (model.elements.count + model.faces.element.length > MOST_PREVIEWED) return undefined;
  // The default sections would hide a model whose unit is too small.
  return unlessRefused(() => writeSvg(view(model, { color: "none", sections: false }), { caption: false }));
}

/** A bare name would take the layers under it as well. */
const exactly = (layer: string): string => `&^${layer.normalize().replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}$`;

export async function importFile(file: File, { layers, ...choices }: ImportChoices): Promise<ImportedFile> {
  const options = { ...choices, layers: layers?.map(exactly), kernels };
  const { document, warnings } = await importModel(file.name, await file.arrayBuffer(), options);
  const model = assemble(document);
  return {
    text: documentText(document),
    warnings: warnings.map(({ message }) => message),
    layers: layersOf(document),
    size: sizeOf(model),
    preview: previewOf(model),
  };
}

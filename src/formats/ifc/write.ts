import type { Model } from "../../model/model.js";
import { requireModel } from "../../model/options.js";
import { type Exported, Losses } from "../exchange/losses.js";
import { leaveOutExtras } from "../exchange/parts.js";
import { choice } from "../exchange/step-text.js";
import { IfcFile, unset } from "./file.js";
import { addLoads } from "./loads.js";
import { Structure } from "./structure.js";

const NO_SUCH_ITEM = "IFC has no such item. Add it in the other program.";

/** A model as the structural analysis view of IFC4, and warnings of all that the view has no place for. */
export function writeIfc(model: Model): Exported<string> {
  const name = requireModel(model).title ?? "Model";
  const [file, losses] = [new IfcFile(), new Losses()];
  const project = file.rooted("PROJECT", name, ...unset(3), [file.context], file.units());
  const structure = new Structure(file, model, losses);
  const groups = addLoads({ file, model, structure, losses });
  const analysis = file.rooted(
    "STRUCTURALANALYSISMODEL",
    name,
    undefined,
    choice("LOADING_3D"),
    undefined,
    groups,
    undefined,
    file.place,
  );
  file.rooted("RELDECLARES", undefined, project, [analysis]);
  file.rooted("RELASSIGNSTOGROUP", undefined, structure.items, undefined, analysis);

  for (const [i, { normal }] of model.links.entries())
    if (!normal) losses.leaveOut("rigid link", `links[${i}]`, NO_SUCH_ITEM);
  leaveOutExtras(model, losses, NO_SUCH_ITEM);
  const header = { name, description: "ViewDefinition [StructuralAnalysisView]", level: "2;1", schema: "IFC4" };
  return { content: file.records.file(header), warnings: losses.warnings() };
}

import { KingpostError } from "../../core/errors.js";
import { listed, quote } from "../../core/wording.js";
import { endingOf } from "../ending.js";
import type { Exporter } from "./exporter.js";

/** By a file's ending. A format loads when it is asked for. */
const FORMATS = new Map<string, () => Promise<{ readonly exporter: Exporter | Promise<Exporter> }>>([
  [".svg", () => import("./svg.js")],
  [".glb", () => import("./glb.js")],
  [".vtu", () => import("./vtu.js")],
  [".csv", () => import("./csv.js")],
  [".html", () => import("./html.js")],
  [".json", () => import("./json.js")],
  [".3dm", () => import("./3dm.js")],
  [".dxf", () => import("./dxf.js")],
  [".obj", () => import("./obj.js")],
  [".xlsx", () => import("./xlsx.js")],
  [".ifc", () => import("./ifc.js")],
  [".stp", () => import("./stp.js")],
  [".mtx", () => import("./mtx.js")],
]);

export const ENDINGS = [...FORMATS.keys()];

export async function exporterFor(file: string): Promise<Exporter> {
  const load = FORMATS.get(endingOf(file));
  if (load) return (await load()).exporter;
  throw new KingpostError(
    "invalid",
    `The ending of ${quote(file)} names no format that Kingpost writes. Use ${listed(ENDINGS, "or", 20)}.`,
  );
}

import { KingpostError, type Warning } from "../../core/errors.js";
import type { Frame } from "../../geometry/frame.js";
import { cross, scaled, type Vec3, X, Y, Z } from "../../geometry/vector.js";
import { DEFAULT_GRAVITY } from "../../model/assemble.js";
import { documentSchema, FORMAT_VERSION, modelFields } from "../../model/document.js";
import { copyOf, DOFS } from "../../model/fields.js";
import { planeOf } from "../../model/loads/describe.js";
import { DEFAULT_TOLERANCE } from "../../model/nodes.js";
import type { ModelDocument } from "../../pipeline/document.js";
import { object } from "../../schema/containers.js";
import { quantity } from "../../schema/scalars.js";
import { described, type Input, unexpected } from "../../schema/schema.js";
import { FROM_INTERNAL, TO_INTERNAL } from "../../units/quantities.js";
import { Losses } from "../exchange/losses.js";
import { keyOf, STAND_IN } from "./cells.js";
import { Draft } from "./draft.js";
import type { LoadReader, LoadSite } from "./load-values.js";
import { orderLoads, readCases, readCombinations } from "./read-cases.js";
import { Catalog } from "./read-catalog.js";
import { lineReader, pointReader, readMemberHeat } from "./read-member-loads.js";
import { Members } from "./read-members.js";
import { addOwnItems } from "./read-own.js";
import { addHinges, addLinks, addSubsoil, type Holders, prepareSupports } from "./read-supports.js";
import { readFreeArea, readFreeLine, readFreePoint, SurfaceLoads } from "./read-surface-loads.js";
import { Surfaces } from "./read-surfaces.js";
import { Sheets } from "./sheets.js";
import { readXlsx } from "./xlsx-read.js";

const optionsSchema = object(
  {},
  {
    meshSize: described(
      "Of the 2D members; a bare number is in the file's m or ft.",
      quantity("length", { min: 4 * DEFAULT_TOLERANCE }),
    ),
  },
);

export type SafOptions = Input<typeof optionsSchema>;

export interface ImportedSaf {
  readonly document: ModelDocument;
  readonly warnings: readonly Warning[];
}

const VERTICALS = [
  "Z vertical",
  "X vertical",
  "Y vertical",
  "minus Z vertical",
  "minus X vertical",
  "minus Y vertical",
];
const SECTION_AXES = [
  "ZYX",
  "MinusYZX",
  "MinusZMinusYX",
  "YMinusZX",
  "YZMinusX",
  "MinusZYMinusX",
  "MinusYMinusZMinusX",
  "ZMinusYMinusX",
];

/** The choices of both settings begin with the axis that points up. */
function upIn(sheets: Sheets, title: string, choices: readonly string[]): Vec3 {
  const [, minus, name] = /^(minus)?(.)/.exec(keyOf(sheets.setting(title).choice(title, choices, choices[0]))) ?? [];
  return scaled([X, Y, Z]["xyz".indexOf(name)], minus ? -1 : 1);
}

function motionReader(holders: Holders): LoadReader {
  return ({ draft }, row, name) => {
    const { at, frame } = holders.of(row, "Point support");
    const directions = ["X", "Y", "Z", "Rx", "Ry", "Rz"];
    const dof = directions.indexOf(row.choice("Direction", directions));
    const value = row.number(dof < 3 ? "Translation value [mm]" : "Rotation value [mrad]");
    draft.load({ type: "displacement", case: name, at, values: { [DOFS[dof]]: value }, plane: planeOf(frame) });
  };
}

function addLoads(site: LoadSite, holders: Holders): void {
  const { sheets } = site.draft;
  const onAreas = new SurfaceLoads(site);
  const readers: Record<string, LoadReader> = {
    PointAction: pointReader("force"),
    PointMoment: pointReader("moment"),
    CurveAction: lineReader("force"),
    CurveMoment: lineReader("moment"),
    CurveActionThermal: readMemberHeat,
    SurfaceAction: onAreas.readForce,
    SurfaceActionThermal: onAreas.readHeat,
    PointActionFree: readFreePoint,
    CurveActionFree: readFreeLine,
    SurfaceActionFree: readFreeArea,
    PointSupportDef: motionReader(holders),
    PointSupportDeformation: motionReader(holders),
  };
  for (const [sheet, read] of Object.entries(readers)) {
    for (const row of sheets.rows(`Structural${sheet}`)) {
      if (sheets.hasOwn && keyOf(row.name).startsWith(keyOf(STAND_IN))) continue;
      read(site, row, site.cases.of(row, "Load case").name);
    }
  }
  onAreas.finish();
}

export async function readSaf(bytes: Uint8Array, options: SafOptions = {}): Promise<ImportedSaf> {
  if (!(bytes instanceof Uint8Array)) throw unexpected(bytes, "the file's bytes as a Uint8Array");
  const losses = new Losses();
  const sheets = new Sheets(await readXlsx(bytes), losses);
  const { units } = sheets;
  const { meshSize } = optionsSchema.read(options, TO_INTERNAL[units]);
  const [[own] = []] = sheets.kept("model", object({ g: modelFields.g, tolerance: modelFields.tolerance }, {}));
  const { g, tolerance } = own ?? { g: DEFAULT_GRAVITY[units], tolerance: DEFAULT_TOLERANCE };
  const [up, sectionUp] = [
    upIn(sheets, "Global coordinate system", VERTICALS),
    upIn(sheets, "LCS of cross-section", SECTION_AXES),
  ];
  if (up[2] !== 1)
    losses.approximate(
      "setting",
      "Global coordinate system",
      "The file's axes are kept, and weight acts along them. Views take Z as up.",
    );
  const upright: Frame = Float64Array.of(...X, ...cross(sectionUp, X), ...sectionUp);

  const draft = new Draft(sheets, losses);
  const catalog = new Catalog(draft, g, sectionUp[1] !== 0);
  const surfaces = new Surfaces(draft, catalog, meshSize);
  const members = new Members(draft, catalog, surfaces, upright);
  const site = { draft, surfaces, members, cases: readCases(draft, scaled(up, -1)) };
  const addSupports = prepareSupports(site);
  members.finish();
  const holders = addSupports();
  addHinges(site);
  addLinks(site);
  addLoads(site, holders);
  addSubsoil(site);
  addOwnItems(site);
  if (draft.parts.length === 0) {
    const causes = losses
      .warnings()
      .map(({ message }) => ` ${message}`)
      .join("");
    throw new KingpostError(
      "invalid",
      `The file has no member that Kingpost can read. Export the structure with it.${causes}`,
    );
  }
  orderLoads(draft, site.cases);
  const combinations = readCombinations(draft, site.cases);
  sheets.leaveOutRest();

  const document = {
    kingpost: FORMAT_VERSION,
    title: sheets.setting("Name").verbatim("Name") || undefined,
    units,
    tolerance: tolerance === DEFAULT_TOLERANCE ? undefined : tolerance,
    g: g === DEFAULT_GRAVITY[units] ? undefined : g,
    ...draft.document(),
    combinations,
  };
  return {
    document: copyOf(documentSchema.read(document, FROM_INTERNAL[units])) as ModelDocument,
    warnings: losses.warnings(),
  };
}

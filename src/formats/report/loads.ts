// The chapter on loads and combinations.
import { listed, plural } from "../../core/wording.js";
import { norm, type Vec3 } from "../../geometry/vector.js";
import { DOFS } from "../../model/fields.js";
import { loadsOfCase, type PlacedLoad } from "../../model/loads/table.js";
import { EVERY_CASE, type Model } from "../../model/model.js";
import type { QuantityName } from "../../units/quantities.js";
import type { Content } from "../markup.js";
import { elementName, note, type Page, paragraph, part, table } from "./page.js";

const MOST_PICTURES = 6;

export function loadsChapter(page: Page): Content {
  const { model } = page.run;
  if (model.loads.length === 0) return undefined;
  // Loads that differ only in their place share a row.
  const rows = new Map<string, { name: string; kind: string; value: string; loads: PlacedLoad[] }>();
  for (const load of model.loads) {
    const [kind, value] = describe(page, load);
    const key = JSON.stringify([load.case, kind, value]);
    const row = rows.get(key) ?? { name: load.case === EVERY_CASE ? "every case" : load.case, kind, value, loads: [] };
    rows.set(key, row);
    row.loads.push(load);
  }
  const drawn = model.cases.filter(
    ({ name, isCombination }) =>
      !isCombination &&
      [name, EVERY_CASE].some((own) => loadsOfCase(model, own).some(({ type }) => type !== "gravity")),
  );
  const pictures = drawn
    .slice(0, MOST_PICTURES)
    .map(({ name }) => ({ step: "model", case: name, tags: ["loads"], masses: false }) as const);
  const combinations = model.cases.filter(({ isCombination }) => isCombination);
  return [
    table(["Case", "Load", "Value (x, y, z)", "On"], [...rows.values()], ({ name, kind, value, loads }) => [
      name,
      kind,
      value,
      placeOf(model, loads),
    ]),
    page.gallery(pictures),
    drawn.length > MOST_PICTURES && note(`${plural(drawn.length - MOST_PICTURES, "more case")} not drawn.`),
    part(
      "Combinations",
      table(["Combination", "Sum"], combinations, ({ name, factors }) => [
        name,
        [...factors]
          .map(([own, factor]) => `${page.notation.short(factor)} × ${own}`)
          .join(" + ")
          .replaceAll("+ −", "− "),
      ]),
      combinations.length > 0 &&
        model.loads.some((load) => load.case === EVERY_CASE) &&
        paragraph("Loads of every case act once in each combination, unfactored."),
    ),
  ];
}

function describe({ notation, config }: Page, load: PlacedLoad): [kind: string, value: string] {
  const comma = config.numbers.decimalMark === "," ? "; " : ", ";
  const vector = (v: Vec3 | undefined, quantity?: QuantityName): string => {
    const { symbol, size } = quantity ? notation.unit(quantity) : { symbol: "g", size: 1 };
    return v && norm(v) > 0 ? `(${v.map((value) => notation.short(value / size)).join(comma)}) ${symbol}` : "";
  };
  const all = (...texts: (string | false | undefined)[]): string => texts.filter(Boolean).join(", ") || "0";
  const inAxes = (orientation: string): string | false => orientation !== "global" && orientation;
  const { type, placed } = load;
  switch (type) {
    case "gravity":
      return ["own weight", all(vector(placed.vector))];
    case "point":
      return [
        "point",
        all(vector(placed.force, "force"), vector(placed.moment, "moment"), placed.follower && "follower"),
      ];
    case "line": {
      const { force, forceEnd, moment, from, to } = placed;
      const forces = forceEnd
        ? [force, forceEnd].map((v) => vector(v, "forcePerLength") || "0").join(" to ")
        : vector(force, "forcePerLength");
      const stretch = to - from < 1 && `from ${notation.short(from)} to ${notation.short(to)} of the length`;
      return ["line", all(forces, vector(moment, "momentPerLength"), stretch, inAxes(placed.orientation))];
    }
    case "beamPoint": {
      const where = `at ${notation.short(placed.t)} of the length`;
      return [
        "point on member",
        all(vector(placed.force, "force"), vector(placed.moment, "moment"), where, inAxes(placed.orientation)),
      ];
    }
    case "mesh":
      return ["area", all(vector(placed.force, "pressure"), inAxes(placed.orientation))];
    case "strain":
      return ["strain", notation.withUnit(placed.strain, "strain")];
    case "temperature":
      return ["temperature", notation.withUnit(placed.change, "temperature")];
    case "imperfection":
      return ["imperfection", all(vector(placed.inclination, "angle"), vector(placed.curvature, "curvature"))];
    case "displacement": {
      const values = DOFS.map(
        (dof, i) =>
          placed.values[dof] !== undefined &&
          `${dof} ${notation.withUnit(placed.values[dof], i < 3 ? "size" : "angle")}`,
      );
      return ["displacement", all(...values, placed.frame && "in its own axes")];
    }
  }
}

function placeOf(model: Model, loads: readonly PlacedLoad[]): string {
  const [{ type }] = loads;
  if (type === "gravity") return "all elements";
  if (type === "mesh")
    return `a mesh of ${plural(
      loads.reduce((sum, load) => sum + (load.type === "mesh" ? load.placed.corners.length / 4 : 0), 0),
      "face",
    )}`;
  const nodes = loads.flatMap((load) =>
    load.type === "point" || load.type === "displacement" ? String(load.placed.at) : [],
  );
  if (nodes.length > 0) return `${nodes.length > 1 ? "nodes" : "node"} ${listed(nodes, "and", 8)}`;
  const elements = loads.flatMap(({ placed }) => ("on" in placed ? [...(placed.on ?? [])] : []));
  if (elements.length <= 3) return listed(elements.map((element) => elementName(model, element)));
  const ids = [...new Set(elements.map((element) => model.elements.id[element]))].filter(Boolean);
  return plural(elements.length, "element") + (ids.length > 0 ? `: ${listed(ids, "and", 4)}` : "");
}

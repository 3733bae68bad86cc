import { type Csv, type CsvCell, type CsvRow, csvError, isNumeral, readCsv, writeCsv } from "../core/csv.js";
import { quote } from "../core/wording.js";
import {
  check,
  checkList,
  type MaterialLike,
  mapAt,
  materialEntry,
  readMaterial,
  systemFor,
  tidy,
  type UnitsOption,
  unitsOption,
} from "./entries.js";
import type { Material } from "./material.js";
import { type MaterialInput, materialSchema } from "./material-schema.js";
import { resolveMaterial } from "./resolve-material.js";
import { checkNotEmpty, inRow, looksLikeData } from "./table-rows.js";

/** kN/cm² in kN/m². */
const STRESS = 1e4;
/** No material comes near it, so a larger value stands in the wrong column. */
const LARGEST_EXPANSION = 0.01;

/** Where each value stands after the name: with a type and two shear moduli, or without, as in Karamba 1. */
const TYPED = { E: 2, G: 3, gamma: 5, alphaT: 6, ft: 7, fy: 8 };
const UNTYPED = { E: 1, G: 2, gamma: 3, alphaT: 4, ft: 5, fy: 6 };
type Key = keyof typeof TYPED;

function layoutOf(row: CsvRow): { nameColumn: number; places: typeof TYPED } {
  const { cells } = row;
  const typeColumn = cells.findLastIndex(
    (cell, column) => column >= 2 && column <= 5 && /^(iso|ortho)(tropic)?$/i.test(cell),
  );
  if (typeColumn < 0) {
    const margin = cells.findIndex((cell) => cell !== "");
    // A family may be left out, and a name may be a number.
    const lacksFamily =
      margin > 0 && isNumeral(cells[margin + 1]) && Number(cells[margin + 4]?.replace(",", ".")) < LARGEST_EXPANSION;
    return { nameColumn: lacksFamily ? margin : margin + 1, places: UNTYPED };
  }
  if (/^iso/i.test(cells[typeColumn])) return { nameColumn: typeColumn - 1, places: TYPED };
  throw csvError(
    row,
    typeColumn,
    `the type is ${quote(cells[typeColumn])}, but materials are isotropic. Give "iso", and one E.`,
  );
}

function inside(stress: number | undefined): number | undefined {
  return stress && tidy(stress * STRESS);
}

/** Strengths that the layout has no column for follow the last one, as in "fv=0.4". */
function extraIn(csv: Csv, row: CsvRow, key: string): number | undefined {
  const column = row.cells.findLastIndex((cell) => cell.startsWith(`${key}=`));
  if (column < 0) return undefined;
  return csv.numberAt({ ...row, cells: row.cells.with(column, row.cells[column].slice(key.length + 1)) }, column, key);
}

function materialIn(csv: Csv, row: CsvRow): Material {
  const { nameColumn, places } = layoutOf(row);
  const columnOf = (key: string): number | undefined => (key in places ? nameColumn + places[key as Key] : undefined);
  const optional = (key: Key): number | undefined => csv.numberAt(row, nameColumn + places[key], key);
  const required = (key: Key): number => {
    const value = optional(key);
    if (value !== undefined && (value > 0 || (key === "gamma" && value === 0))) return value;
    throw csvError(row, columnOf(key), `${key} is ${value ?? "missing"}. Give a number above 0.`);
  };
  const [E, G, gamma, alphaT] = [required("E"), required("G"), required("gamma"), optional("alphaT")];
  if (Math.abs(alphaT ?? 0) > LARGEST_EXPANSION) {
    const order = `family, name, ${places === TYPED ? "iso, E, G, transverse G" : "E, G"}, gamma, alphaT, strength`;
    throw csvError(row, columnOf("alphaT"), `alphaT is ${alphaT}. Give it per K, and the columns as ${order}.`);
  }
  // Older tables have one strength, and then a colour.
  const tension = optional("ft");
  const [second = "", third = ""] = row.cells.slice(nameColumn + places.fy);
  const isColour = /^\p{L}/u.test(second) && !/^(MISES|RANKINE)$/i.test(third);
  const compression = isColour ? undefined : optional("fy");
  const strength = Math.abs(compression || tension || 0);
  const bending = extraIn(csv, row, "fy");
  const fy = bending ?? strength;
  const entry = {
    family: row.cells[nameColumn - 1] || undefined,
    name: row.cells[nameColumn] || undefined,
    E: inside(E),
    G: inside(G),
    gamma,
    alphaT,
    fy: inside(fy) || undefined,
    ft: tension === fy ? undefined : inside(tension),
    fc: bending === undefined ? undefined : inside(strength),
    fv: inside(extraIn(csv, row, "fv")),
  };
  return inRow(row, columnOf, () => resolveMaterial(check(materialSchema, entry)));
}

/** The materials of a table in any of Karamba's layouts. Of two strengths, that in compression is `fy`, unless a last cell states that. */
export function parseMaterialTable(content: Uint8Array | string): Material[] {
  const csv = readCsv(content);
  const rows = csv.rows.filter((row) => looksLikeData(row) || row.cells.includes("iso"));
  const materials = rows.map((row) => materialIn(csv, row));
  return checkNotEmpty(materials, "material", ";Steel;S235;iso;21000;8076;8076;78.5;1.2E-05;23.5;-23.5");
}

/** The materials of a table's content, as entries for a document of either unit system. */
export function readMaterialTable(content: Uint8Array | string): MaterialInput[] {
  return parseMaterialTable(content).map(materialEntry);
}

function cellsOf({ family, name, E, G, gamma, alphaT, fy, ft, fc, fv }: Material): CsvCell[] {
  const stress = (value: number | undefined): CsvCell => value && tidy(value / STRESS);
  const strengths = [stress(ft ?? fy), stress(fc ? -fc : fy && -fy), ft === undefined ? "MISES" : "RANKINE"];
  const extras = [fc && fy && `fy=${stress(fy)}`, fv && `fv=${stress(fv)}`].filter(Boolean);
  const values = [stress(E), stress(G), stress(G), tidy(gamma), tidy(alphaT), ...strengths];
  // The empty cell is that of the colour.
  return [undefined, family, name, "iso", ...values, ...(extras.length > 0 ? [undefined, ...extras] : [])];
}

const HEADER = `#;family;name;type;E;G_in-plane;G_transverse;gamma;alphaT;ft;fc;criterion
#;;;;kN/cm2;kN/cm2;kN/cm2;kN/m3;1/K;kN/cm2;kN/cm2;
`;

/** The text of a table in Karamba's present layout, which is always metric. */
export function writeMaterialTable(materials: readonly MaterialLike[], options: UnitsOption = {}): string {
  const system = systemFor(checkList("materials", materials), check(unitsOption, options).units, true);
  return HEADER + writeCsv(mapAt("materials", materials, (item) => cellsOf(readMaterial(item, system))));
}

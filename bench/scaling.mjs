// What ten times the size costs in each reader, load, selector, exporter and view. `ms` is the processor's time for
// 5,000 items, and `ratio` that over the time for 500: about 10 where the work is linear, and near 100 where it is
// quadratic. The structure is a strip, so that solving it is linear too.
import ExcelJS from "exceljs";

const [FEW, MANY] = [500, 5000];
const PINNED = ["tx", "ty", "tz"];
const DOWN = [0, 0, -1];

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const named = (count, prefix, make) => Object.fromEntries(times(count, (i) => [prefix + i, make(i)]));
const [left, right] = [(i) => 2 * i, (i) => 2 * i + 1];
const positionOf = (node) => [node >> 1, node & 1, 0];
const bay = (i) => [left(i), left(i + 1), right(i + 1), right(i)];

/** A walkway of `n` bays, each with the beam `b<i>` along its left edge and the plate `s<i>`. */
function strip(n, more = {}) {
  return {
    points: times(2 * n + 2, positionOf),
    elements: [
      ...times(n, (i) => ({ type: "beam", id: `b${i}`, nodes: [left(i), left(i + 1)] })),
      ...times(n, (i) => ({ type: "shell", id: `s${i}`, faces: [bay(i)] })),
    ],
    supports: times(n + 1, (i) => ({ at: i % 2 ? left(i) : right(i), fix: PINNED })),
    loads: [{ type: "gravity" }],
    ...more,
  };
}

const tube = (i) => ({ shape: "circle", diameter: 0.1 + 1e-6 * i, thickness: 0.005 });
const eachBay = (key, make) => (n) => strip(n, { [key]: times(n, make) });
const ownFace = (i) => ({ vertices: bay(i).map(positionOf), faces: [[0, 1, 2, 3]] });
const lifted = ({ vertices, faces }) => ({ vertices: vertices.map(([x, y]) => [x + 0.3, y, 1]), faces });
const hinge = { ry: 0 };

/** Each has as many of one thing as it has bays. */
const DOCUMENTS = {
  elements: strip,
  "nodes by position": (n) => ({
    elements: times(n, (i) => ({ type: "beam", nodes: [left(i), left(i + 1)].map(positionOf) })),
    supports: times(n, (i) => ({ at: positionOf(left(i)), fix: [...PINNED, "rx"] })),
    loads: times(n, (i) => ({ type: "point", at: positionOf(left(i + 1)), force: DOWN })),
  }),
  sections: eachBay("sections", (i) => ({ on: `b${i}`, ...tube(i) })),
  "library sections": eachBay("sections", (i) => ({ on: i, name: ["IPE200", "HE 200 A"][i % 2] })),
  "sections from a table": (n) =>
    strip(n, {
      tables: { sections: times(n, (i) => ({ name: `T${i}`, ...tube(i) })) },
      sections: times(n, (i) => ({ on: i, name: `T${i}` })),
    }),
  materials: eachBay("materials", (i) => ({ on: [`b${i}`, `s${i}`], E: 2e8 + i, G: 8e7, gamma: 78, fy: 2e5 })),
  modifications: eachBay("modifications", (i) => ({ on: `b${i}`, height: 0.1 + 1e-6 * i })),
  sets: (n) => strip(n, { sets: named(n, "set", (i) => [`b${i}`, `s${i}`]) }),
  "node sets": (n) =>
    strip(n, {
      nodeSets: named(n, "pair", (i) => [left(i), positionOf(right(i))]),
      masses: times(n, (i) => ({ at: `pair${i}`, mass: 1 })),
    }),
  "anchored patterns": eachBay("loads", (i) => ({ type: "line", on: `&^b${i}$`, force: DOWN })),
  "uses of one pattern": eachBay("loads", () => ({ type: "line", on: "&^b[12]$", force: DOWN })),
  "selectors that miss": eachBay("sections", (i) => ({ on: `c${i}`, ...tube(0) })),
  "skew supports": eachBay("supports", (i) => ({
    at: left(i),
    fix: [...PINNED, "rx"],
    plane: { x: [1, 0.1, 0], y: [0, 1, 0] },
  })),
  "supports on one node": (n) =>
    strip(n, { supports: [...strip(n).supports, ...times(n, () => ({ at: 0, springs: { tz: 1 } }))] }),
  joints: eachBay("joints", (i) => ({ on: `b${i}`, start: hinge })),
  "joints to elements": eachBay("joints", (i) => ({ on: `b${i}`, to: { elements: `s${i}` }, stiffness: hinge })),
  "joints to points": eachBay("joints", (i) => ({ on: i, to: { points: [positionOf(left(i))] }, stiffness: hinge })),
  links: eachBay("links", (i) => ({ type: "rigid", nodes: [left(i), right(i)] })),
  "line loads": eachBay("loads", (i) => ({ type: "line", on: `b${i}`, force: DOWN, forceEnd: [0, 0, -2], to: 0.5 })),
  "loads on one beam": (n) =>
    strip(n, { loads: times(n, (i) => ({ type: "beamPoint", on: 0, t: i / n, force: DOWN })) }),
  "loads on inactive beams": (n) =>
    strip(n, {
      modifications: [{ on: "&^b", active: false }],
      loads: times(n, (i) => ({ type: "line", on: i, force: DOWN })),
    }),
  "mesh loads on shells": eachBay("loads", (i) => ({ type: "mesh", on: `s${i}`, force: DOWN })),
  "mesh loads over points": eachBay("loads", (i) => ({ type: "mesh", faces: [bay(i)], force: DOWN })),
  "mesh loads with vertices": eachBay("loads", (i) => ({ type: "mesh", ...ownFace(i), force: DOWN })),
  "mesh loads off the nodes": eachBay("loads", (i) => ({ type: "mesh", ...lifted(ownFace(i)), force: DOWN })),
  temperatures: eachBay("loads", (i) => ({ type: "temperature", on: [`b${i}`, `s${i}`], change: 10 })),
  imperfections: eachBay("loads", (i) => ({ type: "imperfection", on: i, inclination: [0, 0.005, 0] })),
  displacements: eachBay("loads", (i) => ({ type: "displacement", at: left(i), values: { tz: -1e-6 * i } })),
  cases: (n) => strip(20, { loads: times(n, (i) => ({ type: "point", case: i % (n / 20), at: i % 40, force: DOWN })) }),
  combinations: (n) =>
    strip(20, {
      loads: times(n / 40, (i) => ({ type: "line", case: `c${i}`, on: i % 20, force: DOWN })),
      combinations: named(n / 40, "k", (i) => `1.35*c0 + 1.5*(c${i}|c1)`),
    }),
};

const SHOWN = { localAxes: true, reactions: true, masses: true, tags: ["nodes", "ids", "sections", "loads"] };

/** What is done with each of the documents. Each prepares its input, and returns the work to time. */
function uses(kingpost) {
  const { analyze, assemble, view } = kingpost;
  const ofModel = (work) => (document) => work.bind(undefined, assemble(document));
  const ofAnalysis = (work) => (document) => work.bind(undefined, analyze(assemble(document)));
  const reading = (name, write) => async (document) => {
    const written = await write(assemble(document));
    return () => kingpost.importModel(name, written.content ?? written);
  };
  return {
    run: (document) => () => kingpost.run(document),
    disassemble: ofModel(kingpost.disassemble),
    view: ofAnalysis((analysis) => view(analysis, { color: "stress", diagrams: "My", ...SHOWN })),
    ".svg": ofAnalysis((analysis) => kingpost.writeSvg(view(analysis, { color: "section" }))),
    ".glb": ofAnalysis((analysis) => kingpost.writeGlb(view(analysis, { color: "set" }))),
    ".vtu": ofAnalysis(kingpost.writeVtu),
    ".csv": ofAnalysis((analysis) =>
      ["reactions", "forces"].map((table) => kingpost.writeResultTable(analysis, { table })),
    ),
    ".html": (document) => () => kingpost.report(document),
    ".xlsx": ofModel(kingpost.writeSaf),
    ".ifc": ofModel(kingpost.writeIfc),
    ".stp": ofModel(kingpost.writeDstv),
    ".dxf": ofModel(kingpost.writeDxf),
    ".obj": ofModel(kingpost.writeObj),
    ".3dm": ofModel(kingpost.write3dm),
    "import .xlsx": reading("a.xlsx", kingpost.writeSaf),
    "import .dxf": reading("a.dxf", kingpost.writeDxf),
    "import .obj": reading("a.obj", kingpost.writeObj),
    "import .3dm": reading("a.3dm", kingpost.write3dm),
  };
}

const groups = (...values) => `${values.join("\n")}\n`;
const section = (name, items) => groups(0, "SECTION", 2, name) + items.join("") + groups(0, "ENDSEC");
const dxf = (entities, blocks = []) => section("BLOCKS", blocks) + section("ENTITIES", entities) + groups(0, "EOF");
const dxfLine = groups(0, "LINE", 10, 0, 20, 0, 11, 1, 21, 0);
const onCircle = (i, n) => [Math.cos, Math.sin].map((wave) => (n / 20) * wave((2 * Math.PI * i) / n));

/** Drawings with `n` of one thing. */
const DRAWINGS = {
  "blocks.dxf": (n) =>
    dxf(
      times(n, (i) => groups(0, "INSERT", 2, `B${i}`, 10, i, 20, 0)),
      times(n, (i) => groups(0, "BLOCK", 2, `B${i}`) + dxfLine + groups(0, "ENDBLK")),
    ),
  "one polyline.dxf": (n) => dxf([groups(0, "LWPOLYLINE"), ...times(n, (i) => groups(10, i, 20, i % 2, 42, 0.2))]),
  "one spline.dxf": (n) => dxf([groups(0, "SPLINE"), ...times(n, (i) => groups(11, i, 21, Math.sin(i)))]),
  "points on one line.dxf": (n) =>
    dxf([groups(0, "LINE", 10, 0, 20, 0, 11, n, 21, 0), ...times(n, (i) => groups(0, "POINT", 10, i, 20, 0))]),
  "one polygon.obj": (n) =>
    groups(...times(n, (i) => `v ${onCircle(i, n).join(" ")} 0`), `f ${times(n, (i) => i + 1).join(" ")}`),
};

/** A SAF workbook as other programs write it: a tenth of `n` slabs on beams, each with a row in the sheet `name`. */
async function workbook(n, name, rowOf) {
  const bays = n / 10;
  const nodes = (list) => list.map((node) => `N${node}`).join(";");
  const xyz = (values) => Object.fromEntries(values.map((value, k) => [`Coordinate ${"XYZ"[k]} [m]`, value]));
  const surfaces = times(bays, (i) => ({ Nodes: nodes(bay(i)), Material: "M", "Thickness [mm]": 200 }));
  const sheets = {
    Material: [{ Name: "M", Type: "Steel", Quality: "S235" }],
    CrossSection: [{ Name: "C", Material: "M", "Cross-section Type": "Manufactured", Profile: "IPE200" }],
    PointConnection: times(2 * bays + 2, (node) => ({ Name: `N${node}`, ...xyz(positionOf(node)) })),
    CurveMember: times(bays, (i) => ({ Nodes: nodes([left(i), left(i + 1)]), "Cross section": "C" })),
    SurfaceMember: surfaces,
    SurfaceActionDistri: surfaces.map((surface) => ({ ...surface, Type: "Edges" })),
    LoadCase: [{ Name: "L" }],
    [name]: times(bays, (i) => ({ "Load case": "L", Direction: "Z", ...rowOf(i, xyz) })),
  };
  const book = new ExcelJS.Workbook();
  for (const [sheet, given] of Object.entries(sheets)) {
    const rows = given.map((row, i) => ({ Name: `R${i}`, ...row }));
    book.addWorksheet(`Structural${sheet}`).addRows([Object.keys(rows[0]), ...rows.map(Object.values)]);
  }
  return new Uint8Array(await book.xlsx.writeBuffer());
}

const SAF_ROWS = {
  CurveAction: (i) => ({ "Force action": "On edge", "2D Member": `R${i}`, Edge: 3, "Value 1 [kN/m]": -1 }),
  SurfaceAction: (i) => ({ "2D Member Distribution": `R${i}`, "Value [kN/m2]": -1 }),
  PointActionFree: (i, xyz) => ({ ...xyz([i + 0.5, 0.5, 0]), "Value [kN]": -1 }),
  SurfaceConnection: (i) => ({ "2D Member": `R${i}`, "C1z [MN/m3]": 10 }),
};

/** By name, what prepares the input of `n` items and returns the work to time. */
export function rows(kingpost) {
  const [{ run, ...others }, documents] = [uses(kingpost), Object.entries(DOCUMENTS)];
  const importing = (name, content, options) => () => kingpost.importModel(name, content, options);
  const table = (n) => groups(...times(n, (i) => `;;F;T${i};O;${100 + i / 1000};5`));
  // Each use of every document would take an hour, so the others get one that has much of everything.
  const mixed = (n) => {
    const parts = ["sections", "sets", "joints", "line loads", "mesh loads off the nodes"].map((key) =>
      DOCUMENTS[key](n),
    );
    return { ...Object.assign({}, ...parts), loads: parts.slice(2).flatMap(({ loads }) => loads) };
  };
  return [
    ...documents.map(([name, make]) => [`run, many ${name}`, (n) => run(make(n))]),
    ...Object.entries(others).map(([name, use]) => [name, (n) => use(mixed(n))]),
    ...Object.entries(DRAWINGS).map(([name, make]) => [`import ${name}`, (n) => importing(name, make(n))]),
    ...Object.entries(SAF_ROWS).map(([name, rowOf]) => [
      `import .xlsx, many of ${name}`,
      async (n) => importing("a.xlsx", await workbook(n, name, rowOf), { meshSize: 0.25 }),
    ]),
    ["a table of sections", (n) => kingpost.readSectionTable.bind(undefined, table(n))],
  ];
}

export async function processorTime(work) {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

export async function measure(kingpost) {
  const found = [];
  for (const [name, prepare] of rows(kingpost)) {
    const work = await prepare(FEW);
    const few = Math.min(await processorTime(work), await processorTime(work));
    const ms = await processorTime(await prepare(MANY));
    found.push({ name, ms, ratio: ms / few });
  }
  return found;
}

// Loads on 2D members and load panels, and the free ones that are given by coordinates.
import { once, oncePerKey } from "../../core/once.js";
import { toGlobal } from "../../geometry/frame.js";
import { lerp, norm, type Vec3 } from "../../geometry/vector.js";
import { AXES, tidy } from "./cells.js";
import { Chain, wrongCount } from "./chain.js";
import { joined, segmentsOf } from "./curves.js";
import { type Part, tidied } from "./draft.js";
import { type LoadReader, type LoadSite, orientationIn, vectorIn } from "./load-values.js";
import type { NodeLoop } from "./loops.js";
import { addAtNodes, changeIn } from "./read-member-loads.js";
import { type Area, loopVector } from "./read-surfaces.js";
import type { Names, Row } from "./row.js";

/** About so many squares share out the load on a panel. */
const PANEL_SQUARES = 150;
const OFF_SHELLS =
  "It does not lie on a 2D member in global axes, and Kingpost does not project free loads. Add it by hand.";

interface Member {
  readonly part: Part;
  readonly ends: readonly number[];
}

function membersByStart(parts: readonly Part[]): Map<number, Member[]> {
  const members = new Map<number, Member[]>();
  for (const part of parts) {
    if (part.element.type === "shell" || part.element.type === "spring") continue;
    const member = { part, ends: part.element.nodes as readonly number[] };
    if (!members.get(member.ends[0])?.push(member)) members.set(member.ends[0], [member]);
  }
  return members;
}

/** Reads the loads on areas. Those on single faces are gathered, so that a shell does not get one for each. */
export class SurfaceLoads {
  private readonly panels: Names<Row>;
  private readonly panelIn = oncePerKey((row: Row) => this.site.surfaces.areaOf(row));
  private readonly membersByStart = once(() => membersByStart(this.site.draft.parts));
  private readonly faces = new Map<string, (readonly number[])[]>();
  /** By case and shell: the change of each face. */
  private readonly heat = new Map<string, Map<Part, Map<Area, number>>>();

  constructor(private readonly site: LoadSite) {
    this.panels = site.draft.sheets.named("StructuralSurfaceActionDistribution");
  }

  readonly readForce: LoadReader = ({ draft, surfaces }, row, name) => {
    const isOnPanel = row.has("2D Member Distribution");
    const area = isOnPanel ? this.panelIn(this.panels.of(row, "2D Member Distribution")) : surfaces.namedIn(row);
    const [given, how] = [vectorIn(row, "Value [kN/m2]"), orientationIn(row)];
    const force = how === "local" ? tidied(toGlobal(area.frame, given)) : given;
    const load = { type: "mesh", case: name, force, orientation: how === "projected" ? how : undefined } as const;
    if (isOnPanel) this.addOnPanel(area, row, load);
    else if (area.isFace) {
      const key = JSON.stringify(load);
      if (this.faces.get(key)?.push(area.loop)) return;
      this.faces.set(key, [area.loop]);
      draft.load({ ...load, faces: this.faces.get(key) });
    } else if (area.parts.length > 0) draft.load(load, area.parts);
    else draft.losses.leaveOut("surface load", row.name, "Its 2D member is left out.");
  };

  readonly readHeat: LoadReader = ({ draft, surfaces }, row, name) => {
    const area = surfaces.namedIn(row);
    const change = changeIn(draft, row, "TempT", [..."TB"]);
    if (area.parts.length === 0) draft.losses.leaveOut("surface load", row.name, "Its 2D member is left out.");
    if (!area.isFace) {
      draft.load({ type: "temperature", case: name, change }, area.parts);
      return;
    }
    const shells = this.heat.get(name) ?? new Map<Part, Map<Area, number>>();
    const changes = shells.get(area.parts[0]) ?? new Map<Area, number>();
    this.heat.set(name, shells.set(area.parts[0], changes.set(area, (changes.get(area) ?? 0) + change)));
  };

  finish(): void {
    const { draft } = this.site;
    for (const [name, shells] of this.heat) {
      for (const [part, changes] of shells) {
        const count = (part.element.type === "shell" && part.element.faces?.length) || 1;
        const values = [...changes.values()];
        if (values.length < count || values.some((value) => value !== values[0]))
          draft.losses.approximate(
            "load case",
            name,
            "A temperature differs between the faces of one shell, which takes their mean.",
          );
        draft.load(
          { type: "temperature", case: name, change: tidy(values.reduce((sum, value) => sum + value) / count) },
          [part],
        );
      }
    }
  }

  private membersOn(loop: NodeLoop): Part[] {
    const { draft } = this.site;
    const rim = new Chain(draft, [...loop, loop[0]]);
    const near = draft.nodesAbout(loop).flatMap((node) => this.membersByStart().get(node) ?? []);
    return near.filter(({ ends }) => ends.every((node) => rim.insert(node))).map(({ part }) => part);
  }

  private addOnPanel(
    { row: panel, loop }: Area,
    row: Row,
    load: { readonly type: "mesh"; readonly force: Vec3 },
  ): void {
    const { draft, surfaces, members } = this.site;
    draft.losses.approximate(
      "panel load",
      row.name,
      "Each part goes to the nearest members or nodes, whichever way the panel spans.",
    );
    const size = Math.sqrt(norm(loopVector(loop.map((node) => draft.points[node]))) / 2 / PANEL_SQUARES);
    const { vertices, faces } = panel.about("Nodes", () => surfaces.cover([{ outline: loop, holes: [] }], size));
    const mesh = { ...load, vertices: vertices.map(tidied), faces };
    if (panel.is("Type", "Nodes")) {
      draft.load({ ...mesh, at: draft.nodes.all(panel, "Nodes"), lineLoads: false });
      return;
    }
    const named = panel
      .list("Load applied to")
      .flatMap((name) => members.named(panel, "Load applied to", name).stretches.map(({ part }) => part));
    const takesAll = !panel.is("Type", "Edges") && named.length === 0;
    const carriers = takesAll ? [] : [...new Set([...this.membersOn(loop), ...named])];
    if (carriers.length > 0) draft.load({ ...mesh, pointLoads: false }, carriers);
    else draft.load(mesh);
  }
}

/** The nodes at a free load's corners; undefined unless all lie on shells. */
function cornersOf({ draft, surfaces }: LoadSite, row: Row): number[] | undefined {
  const [xs, ys, zs] = AXES.map((name) => row.numbers(`Coordinate ${name} [m]`));
  for (const [i, values] of [ys, zs].entries())
    if (values.length !== xs.length) throw wrongCount(row, `Coordinate ${AXES[i + 1]}`, xs.length, values.length);
  const points = xs.map((x, i): Vec3 => [x, ys[i], zs[i]]);
  const middles = points.slice(1).map((point, i) => lerp(points[i], point, 0.5));
  if (orientationIn(row) !== "local" && [...points, ...middles].every((point) => surfaces.shellAt(point)))
    return points.map((point) => draft.nodeAt(point));
  draft.losses.leaveOut("free load", row.name, OFF_SHELLS);
  return undefined;
}

export const readFreePoint: LoadReader = (site, row, name) => {
  const force = vectorIn(row, "Value [kN]", "Vector (X;Y;Z) [kN]");
  for (const at of cornersOf(site, row) ?? []) site.draft.load({ type: "point", case: name, at, force });
};

export const readFreeLine: LoadReader = (site, row, name) => {
  const { draft, surfaces } = site;
  const corners = cornersOf(site, row);
  if (!corners) return;
  const chain = new Chain(draft, joined(segmentsOf(draft, row, "Segments", false, corners)));
  addAtNodes(draft, row, name, "force", chain.divide([0, 1], surfaces.meshSize), [0, 1]);
};

export const readFreeArea: LoadReader = (site, row, name) => {
  const { draft, surfaces } = site;
  if (row.has("Distribution") && !row.is("Distribution", "Uniform")) {
    draft.losses.leaveOut("free load", row.name, "It varies over its area. Add it by hand.");
    return;
  }
  const corners = cornersOf(site, row);
  if (!corners) return;
  const outline = joined(segmentsOf(draft, row, "Edges", true, corners)).slice(0, -1);
  const { vertices, faces } = row.about("Coordinate X", () =>
    surfaces.cover([{ outline, holes: [] }], surfaces.meshSize / 2),
  );
  const on = new Set(vertices.flatMap((vertex) => surfaces.shellAt(vertex) ?? []));
  const orientation = orientationIn(row) === "projected" ? "projected" : undefined;
  draft.load(
    {
      type: "mesh",
      case: name,
      force: vectorIn(row, "q [kN/m2]"),
      orientation,
      vertices: vertices.map(tidied),
      faces,
      lineLoads: false,
    },
    [...on],
  );
};

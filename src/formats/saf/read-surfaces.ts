import type { CheckedMaterial } from "../../catalog/material-schema.js";
import { KingpostError } from "../../core/errors.js";
import { once } from "../../core/once.js";
import { axis, type Frame, frameAbout, normalPart, PARALLEL, toGlobal } from "../../geometry/frame.js";
import { patchFinder } from "../../geometry/mesher/conform.js";
import { DEFAULTS, type FaceMesh, meshBreps } from "../../geometry/mesher/mesh-breps.js";
import { type PlanarPatch, polygonPatch } from "../../geometry/mesher/planar-patch.js";
import { add, cross, norm, ORIGIN, scaled, subtract, unit, type Vec3 } from "../../geometry/vector.js";
import { DEFAULT_TOLERANCE } from "../../model/nodes.js";
import { Chain } from "./chain.js";
import { joined, segmentsOf } from "./curves.js";
import type { Draft, Part } from "./draft.js";
import { type NodeLoop, type Piece, Plane } from "./loops.js";
import type { Catalog } from "./read-catalog.js";
import { Names, type Row } from "./row.js";

/** About so many squares of the default mesh size cover all surfaces. */
const SQUARES = 1000;
const FINEST = 0.05;

/** A 2D member, a region of one, an opening or a load panel. */
export interface Area {
  readonly row: Row;
  readonly edges: readonly Chain[];
  readonly loop: NodeLoop;
  /** Its local axes in SAF. */
  readonly frame: Frame;
  /** The shells that it has become, and what they cover. */
  readonly parts: Part[];
  readonly pieces: Piece[];
  thickness: number;
  /** Whether it is one face of a shell, and is not meshed. */
  isFace: boolean;
}

/** Twice the area, along the normal (Newell). */
export function loopVector(points: readonly Vec3[]): Vec3 {
  return points.reduce(
    (sum, point, i) =>
      add(sum, cross(subtract(point, points[0]), subtract(points[(i + 1) % points.length], points[0]))),
    ORIGIN,
  );
}

/** Local z does not follow the nodes: it points up, or else towards +X, or else towards +Y. */
function axesOf(row: Row, points: readonly Vec3[]): Frame {
  const twice = loopVector(points);
  if (norm(twice) === 0) throw row.fault("Nodes", "they enclose no area. Give three or more that are not on one line.");
  const normal = unit(twice);
  const z = scaled(
    normal,
    Math.sign([normal[2], normal[0], normal[1]].find((value) => Math.abs(value) > PARALLEL) ?? 1),
  );
  const type = row.choice("LCS Type", ["X by vector", "Y by vector", "Tilt of vector defined by point"], "X by vector");
  const middle = scaled(points.reduce(add), 1 / points.length);
  const given = normalPart(type.startsWith("Tilt") ? subtract(row.coordinates(0), middle) : row.coordinates(0), z);
  const start = given ? (type === "Y by vector" ? cross(given, z) : given) : axis(frameAbout(z), 0);
  const angle = row.number("LCS Rotation [deg]", 0);
  const x = toGlobal(Float64Array.of(...start, ...cross(z, start), ...z), [Math.cos(angle), Math.sin(angle), 0]);
  return Float64Array.of(...x, ...cross(z, x), ...z);
}

export class Surfaces {
  readonly members = new Names<Area>("StructuralSurfaceMember");
  readonly regions = new Names<Area>("StructuralSurfaceMemberRegion");
  readonly openings = new Names<Area>("StructuralSurfaceMemberOpening");
  readonly innerEdges = new Names<{ readonly chain: Chain; readonly area: Area }>("StructuralCurveEdge");
  readonly meshSize: number;
  private readonly patches: (readonly [PlanarPatch, Part])[] = [];
  private readonly patchesNear = once(() =>
    patchFinder(
      this.patches.map(([patch]) => patch),
      2 * DEFAULT_TOLERANCE,
    ),
  );
  private readonly meshes = new Map<string, { part: Part; faces: NodeLoop[]; thickness: number[] }>();

  constructor(
    private readonly draft: Draft,
    private readonly catalog: Catalog,
    meshSize: number | undefined,
  ) {
    const { sheets } = draft;
    const members = sheets.rows("StructuralSurfaceMember").map((row) => this.members.add(row, this.areaOf(row)));
    const total = members.reduce((sum, { loop }) => sum + norm(loopVector(this.positions(loop))) / 2, 0);
    this.meshSize = meshSize ?? Math.max(FINEST, Number(Math.sqrt(total / SQUARES).toPrecision(1)));
    const [openings, regions] = (["Opening", "Region"] as const).map((kind) => {
      const byMember = new Map<Area, Area[]>();
      for (const row of sheets.rows(`StructuralSurfaceMember${kind}`)) {
        const member = this.members.of(row, "2D Member");
        const area = (kind === "Opening" ? this.openings : this.regions).add(row, this.areaOf(row, member.frame));
        if (!byMember.get(member)?.push(area)) byMember.set(member, [area]);
      }
      return byMember;
    });
    for (const row of sheets.rows("StructuralCurveEdge")) {
      const chain = new Chain(draft, joined(segmentsOf(draft, row, "Segments", false)));
      this.innerEdges.add(row, { chain, area: this.members.of(row, "2D Member") });
    }
    for (const member of members) this.addMember(member, openings.get(member) ?? [], regions.get(member) ?? []);
  }

  areaOf(row: Row, frame?: Frame): Area {
    const segments = segmentsOf(this.draft, row, "Edges", true);
    const loop = joined(segments).slice(0, -1);
    const edges = segments.map((nodes) => new Chain(this.draft, nodes));
    const own = axesOf(row, this.positions(loop));
    return { row, edges, loop, frame: frame ?? own, parts: [], pieces: [], thickness: 0, isFace: false };
  }

  /** The meshed shell that a position lies on. */
  shellAt(point: Vec3): Part | undefined {
    const near = this.patchesNear()(point).map((index) => this.patches[index]);
    return near.find(([patch]) => patch.holds(point))?.[1];
  }

  /** Triangles over pieces of a plane, with a vertex at each node that lies on them. */
  cover(pieces: readonly Piece[], size = this.meshSize): FaceMesh {
    const patches = pieces.map((piece) => this.patchOf(piece));
    const near = this.positions(this.draft.nodesAbout(pieces.flatMap(({ outline }) => outline)));
    const points = near.filter((point) => patches.some((patch) => patch.holds(point)));
    const surfaces = pieces.map(({ outline, holes }) => ({
      outline: this.positions(outline),
      holes: holes.map((hole) => this.positions(hole)),
    }));
    return meshBreps(surfaces, { size, points, pointReduction: false, tolerance: DEFAULT_TOLERANCE });
  }

  /** The edge that a support or a load names, and the area that it belongs to. */
  edgeOf(row: Row): { readonly chain: Chain; readonly area: Area } {
    if (row.has("Internal edge")) return this.innerEdges.of(row, "Internal edge");
    const area = row.has("2D Member Opening") ? this.openings.of(row, "2D Member Opening") : this.namedIn(row);
    const chain = area.edges[row.number("Edge") - 1];
    if (chain) return { chain, area };
    throw row.fault("Edge", `there is no edge ${row.text("Edge")}. Use 1 to ${area.edges.length}.`, "not-found");
  }

  namedIn(row: Row): Area {
    return row.has("2D Member Region") ? this.regions.of(row, "2D Member Region") : this.members.of(row, "2D Member");
  }

  private positions(loop: NodeLoop): Vec3[] {
    return loop.map((node) => this.draft.points[node]);
  }

  private patchOf({ outline, holes }: Piece): PlanarPatch {
    const settings = { ...DEFAULTS, size: this.meshSize, tolerance: DEFAULT_TOLERANCE };
    return polygonPatch(
      this.positions(outline),
      holes.map((hole) => this.positions(hole)),
      settings,
    );
  }

  private thicknessOf(row: Row): number {
    if (!row.verbatim("Thickness").includes(":")) return row.positive("Thickness [mm]");
    this.draft.losses.approximate(
      "2D member",
      row.name,
      "Its thickness varies, and is taken as the mean of the given values.",
    );
    const values = row.list("Thickness").flatMap((pair) => row.numbers("Thickness [mm]", pair.split(":").at(-1)));
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    if (mean > 0) return mean;
    throw row.fault("Thickness [mm]", "it has no value above 0. Write it as N1:200;N2:300.");
  }

  private reportChanges({ row }: Area): void {
    const { losses } = this.draft;
    const isOff = row.choice("System plane at", ["Centre", "Top", "Bottom"], "Centre") !== "Centre";
    if (isOff || row.number("Analysis Z Eccentricity", 0) || row.number("Eccentricity ez", 0))
      losses.approximate(
        "2D member",
        row.name,
        "A shell cannot be eccentric, so its middle lies in the plane of its nodes.",
      );
    if (row.has("Behavior in analysis") && !row.is("Behavior in analysis", "Isotropic"))
      losses.approximate(
        "2D member",
        row.name,
        "It is a membrane, orthotropic or takes only compression. Here it is an isotropic shell, which also bends.",
      );
  }

  private addMember(member: Area, openings: readonly Area[], regions: readonly Area[]): void {
    const { row, loop } = member;
    for (const area of [member, ...regions]) {
      area.thickness = this.thicknessOf(area.row);
      this.reportChanges(area);
    }
    const material = this.catalog.material(row, "Material");
    const isSimple = loop.length <= 4 && openings.length + regions.length === 0;
    const [, number] = (this.draft.isOwn && isSimple && /^S(\d+)\.\d+$/i.exec(row.name)) || [];
    if (number) {
      this.addFace(member, material, Number(number) - 1);
      return;
    }
    try {
      this.addOutlines(member, material, openings, regions);
    } catch (error) {
      if (!(error instanceof KingpostError) || error.path?.startsWith("sheet")) throw error;
      if (isSimple && loop.length === 4 && error.reason.includes("not planar")) {
        this.draft.losses.approximate("2D member", row.name, "It is warped, and becomes one face.");
        this.addFace(member, material);
      } else this.draft.losses.leaveOut("2D member", row.name, `It cannot be meshed: ${error.reason}`);
    }
  }

  /** @param place Faces with the same one, and the same material, make one shell. */
  private addFace(area: Area, material: CheckedMaterial, place?: number): void {
    const { row } = area;
    const id = this.draft.idOf(row);
    const key = JSON.stringify([place ?? row.name, row.text("Material").toLowerCase(), id]);
    let mesh = this.meshes.get(key);
    if (!mesh) {
      const [faces, thickness]: [NodeLoop[], number[]] = [[], []];
      const part = this.draft.add(
        { element: { type: "shell", id, faces }, section: { shape: "shell", thickness }, material, place },
        row,
      );
      mesh = { part, faces, thickness };
      this.meshes.set(key, mesh);
    }
    mesh.faces.push(area.loop);
    mesh.thickness.push(area.thickness);
    area.parts.push(mesh.part);
    area.isFace = true;
  }

  /** Regions become shells of their own, in cuts of the member's. */
  private addOutlines(
    member: Area,
    material: CheckedMaterial,
    openings: readonly Area[],
    regions: readonly Area[],
  ): void {
    const plane = new Plane(this.draft, member.frame);
    const ownerOf = ({ loop }: Area): Area => regions.find((region) => plane.contains(region.loop, loop)) ?? member;
    const shells = [member, ...regions].flatMap((area) => {
      const cuts = [...(area === member ? regions : []), ...openings.filter((opening) => ownerOf(opening) === area)];
      return plane
        .without(
          area.loop,
          cuts.map(({ loop }) => loop),
        )
        .map((piece) => ({ area, piece, patch: this.patchOf(piece) }));
    });
    for (const { area, piece, patch } of shells) {
      const { row, thickness } = area;
      const holes = piece.holes.length > 0 ? piece.holes : undefined;
      const element = {
        type: "shell",
        id: this.draft.idOf(row),
        outline: piece.outline,
        holes,
        meshSize: this.meshSize,
      } as const;
      const own = row.has("Material") ? this.catalog.material(row, "Material") : material;
      const part = this.draft.add({ element, section: { shape: "shell", thickness }, material: own }, member.row);
      this.patches.push([patch, part]);
      for (const owner of new Set([area, member])) {
        owner.parts.push(part);
        owner.pieces.push(piece);
      }
    }
  }
}

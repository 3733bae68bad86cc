// Meshes a drawing's surfaces together, and to fit the lines and points that lie on them.
import { KingpostError } from "../../core/errors.js";
import { conform, patchFinder } from "../../geometry/mesher/conform.js";
import { type Curve, polylineCurve, tracedCurve } from "../../geometry/mesher/curve.js";
import { functionPatch } from "../../geometry/mesher/function-patch.js";
import { compact, DEFAULTS } from "../../geometry/mesher/mesh-breps.js";
import { meshPatches } from "../../geometry/mesher/mesh-patches.js";
import type { Patch, Settings } from "../../geometry/mesher/patch.js";
import { PlanarPatch, polygonPatch } from "../../geometry/mesher/planar-patch.js";
import { evenShares } from "../../geometry/mesher/segments.js";
import { distance, lerp, type Vec3 } from "../../geometry/vector.js";
import { type Face, type Loops, ofKind, type Path, type Polygons, type Shape, type ShapeOf } from "./drawing.js";
import { type LineShape, type Pins, pathsOf } from "./lines.js";
import type { Notes } from "./notes.js";
import { divisionsOf, isStraight } from "./paths.js";
import type { Scale } from "./scale.js";

type SurfaceShape = ShapeOf<"surface">;

/** A boundary is traced in steps that turn by this at most, so that two faces along it agree within the tolerance. */
const TRACE_TURN = 0.03;

interface Piece {
  readonly shape: SurfaceShape;
  readonly face: Face;
  readonly patch: Patch;
}

/** Steps under half a size are passed over by the mesher, which then divides the boundary by itself. */
function traced(path: Path, { size, tolerance }: Settings): number[] {
  const step = Math.min(size / 4, tolerance / TRACE_TURN);
  return divisionsOf(path, step, TRACE_TURN).slice(0, -1);
}

function patchesOf(face: Face, settings: Settings): Patch[] {
  if ("vertices" in face) return meshPatches(face, settings);
  const polygons = (loops: Loops, stepsOf: (path: Path) => number[]): Vec3[][] =>
    loops.map((loop) => loop.flatMap((path) => stepsOf(path).map(path.at)));
  if ("loops" in face) {
    const [outline = [], ...holes] = polygons(face.loops, (path) => (isStraight(path) ? [0] : traced(path, settings)));
    if (outline.length >= 3) return [polygonPatch(outline, holes, settings)];
    throw new KingpostError("invalid", "it encloses no area.");
  }
  const inSpace = ({ at, spans }: Path): Path => ({
    at: (t) => {
      const [u, v] = at(t);
      return face.at(u, v);
    },
    spans: Math.max(spans, 4),
  });
  const trim = face.trim && polygons(face.trim, (path) => traced(inSpace(path), settings));
  return [functionPatch({ ...face, trim }, settings)];
}

/** The mesher's remedies speak of its own options. */
const causeIn = (reason: string): string => reason.replace(/\.( .*)?$/s, "");

/** The result of some meshing, or why there is none. A limit that is passed ends the import. */
function attempt<T>(work: () => T): T | KingpostError {
  try {
    return work();
  } catch (error) {
    if (error instanceof KingpostError && error.code !== "limit") return error;
    throw error;
  }
}

class MeshedSurfaces {
  private readonly meshes = new Map<SurfaceShape, { vertices: Vec3[]; faces: number[][] }>();
  private readonly contacts = new Map<LineShape, Vec3[][]>();

  constructor(
    private readonly lines: readonly LineShape[],
    private readonly pins: Pins,
    private readonly tolerance: number,
  ) {}

  meshOf(shape: SurfaceShape): Polygons {
    return this.meshes.get(shape) ?? { vertices: [], faces: [] };
  }

  /** The vertices between the ends of one path of a shape, if that path meets a surface. */
  contactsOf(shape: LineShape, path: number): Vec3[] | undefined {
    return this.contacts.get(shape)?.[path];
  }

  /** Meshes some pieces as one. If that fails, nothing is kept. */
  add(pieces: readonly Piece[], fitsLines: boolean): void {
    const { tolerance } = this;
    const patches = pieces.map(({ patch }) => patch);
    const met = fitsLines ? this.linesMeeting(patches) : [];
    const points = fitsLines ? this.pins.all.points : [];
    const job = { patches, pathOf: (): string => "", tolerance, points, lines: met.map(({ curve }) => curve) };
    const { vertices, triangles, stops } = conform(job);
    pieces.forEach(({ shape, face: { isFlipped } }, p) => {
      const part = compact(vertices, isFlipped ? triangles[p].toReversed() : triangles[p]);
      const mesh = this.meshes.get(shape) ?? { vertices: [], faces: [] };
      for (const face of part.faces) mesh.faces.push(face.map((vertex) => vertex + mesh.vertices.length));
      for (const vertex of part.vertices) mesh.vertices.push(vertex);
      this.meshes.set(shape, mesh);
    });
    met.forEach(({ shape, index, curve }, i) => {
      const ends = [curve.points[0], curve.points[curve.points.length - 1]];
      const along = stops[i].map(({ vertex }) => vertices[vertex]);
      const known = this.contacts.get(shape) ?? [];
      known[index] = along.filter((point) => ends.every((end) => distance(point, end) >= tolerance));
      this.contacts.set(shape, known);
    });
  }

  /** Straight lines that run on a patch or pierce one, and curves that lie on the patches all along. */
  private linesMeeting(patches: readonly Patch[]): { shape: LineShape; index: number; curve: Curve }[] {
    const near = patchFinder(patches, this.tolerance);
    const isHeld = (point: Vec3): boolean => near(point).some((p) => patches[p].holds(point));
    const meets = (a: Vec3, b: Vec3): boolean =>
      near(lerp(a, b, 0.5), distance(a, b) / 2).some((p) => {
        const patch = patches[p];
        if (!(patch instanceof PlanarPatch)) return [0.1, 0.5, 0.9].every((t) => isHeld(lerp(a, b, t)));
        return [a, b].every((end) => Math.abs(patch.heightOf(end)) <= this.tolerance) || patch.piercing(a, b);
      });
    const curveOf = ({ at, spans }: Path): Curve | undefined => {
      const ends = [at(0), at(1)];
      if (spans > 0) {
        const lies = evenShares(2 * spans).every((t) => isHeld(at(t)));
        return lies ? tracedCurve((t) => at(t / spans), spans, this.tolerance) : undefined;
      }
      return distance(ends[0], ends[1]) > this.tolerance && meets(ends[0], ends[1]) ? polylineCurve(ends) : undefined;
    };
    return this.lines.flatMap((shape) =>
      pathsOf(shape).flatMap((path, index) => {
        const curve = curveOf(path);
        return curve ? { shape, index, curve } : [];
      }),
    );
  }
}

/** Surfaces that cannot be meshed together, such as those that overlap, are meshed apart, with a warning. */
export function meshSurfaces(shapes: readonly Shape[], pins: Pins, scale: Scale, notes: Notes): MeshedSurfaces {
  const settings: Settings = { ...DEFAULTS, size: scale.meshSize, tolerance: scale.tolerance };
  const lines = shapes.filter((shape) => shape.kind === "polyline" || shape.kind === "curve");
  const meshed = new MeshedSurfaces(lines, pins, scale.tolerance);
  const giveUp = ({ layer }: Shape, { reason }: KingpostError): void =>
    notes.skip(
      "face that cannot be meshed",
      layer,
      `For one, ${causeIn(reason)}. Try a smaller --mesh-size or --tolerance.`,
    );
  // Meshing uses a patch up, even where it fails, so each attempt has new ones.
  const piecesOf = (shape: SurfaceShape, face: Face): Piece[] =>
    patchesOf(face, settings).map((patch) => ({ shape, face, patch }));
  const bySurface = ofKind(shapes, "surface").map((shape) => {
    if (shape.isSolid) notes.count("solid", "solid", shape.layer, "Its skin became a shell; draw a middle surface.");
    const pieces = shape.faces.flatMap((face) => {
      const own = attempt(() => piecesOf(shape, face));
      if (Array.isArray(own)) return own;
      giveUp(shape, own);
      return [];
    });
    return { shape, pieces };
  });
  const all = bySurface.flatMap(({ pieces }) => pieces);
  const fault = all.length > 0 ? attempt(() => meshed.add(all, true)) : undefined;
  if (!fault) return meshed;
  const outcome = "The surfaces were meshed one by one, and may not be joined to each other or to lines";
  notes.warn("unjoined", `${outcome}. Meshing them together failed: ${causeIn(fault.reason)}.`);
  for (const { shape, pieces } of bySurface) {
    const faces = [...new Set(pieces.map(({ face }) => face))];
    const anew = (): Piece[] => faces.flatMap((face) => piecesOf(shape, face));
    if (faces.length === 0 || !attempt(() => meshed.add(anew(), false))) continue;
    for (const piece of anew()) {
      const own = attempt(() => meshed.add([piece], false));
      if (own) giveUp(shape, own);
    }
  }
  return meshed;
}

// From placed loads back to a document's, in kN and m.
import { cornersAt } from "../../geometry/faces.js";
import { axis, type Frame } from "../../geometry/frame.js";
import { addScaled, norm, ORIGIN, pointAt, type Vec3, vectorAt } from "../../geometry/vector.js";
import type { Output } from "../../schema/schema.js";
import { copyOf } from "../fields.js";
import { type Model, nodeCount } from "../model.js";
import type { Site } from "../site.js";
import { shareOut } from "./mesh.js";
import { findCarriers } from "./mesh-carriers.js";
import type { loadSchema, PlacedLoad } from "./table.js";

export type CheckedLoad = Output<typeof loadSchema>;
export type PlacedMeshLoad = Extract<PlacedLoad, { type: "mesh" }>;

export function pointList(coordinates: Float64Array): Vec3[] {
  return Array.from({ length: coordinates.length / 3 }, (_, i) => pointAt(coordinates, i));
}

export function faceList(corners: Int32Array): number[][] {
  return Array.from({ length: corners.length / 4 }, (_, face) => cornersAt(corners, face));
}

export function planeOf(frame: Frame | undefined): { x: Vec3; y: Vec3 } | undefined {
  return frame && { x: axis(frame, 0), y: axis(frame, 1) };
}

/** What placed loads hold in another form than a document does, or beyond it. */
interface Placings {
  readonly on?: Int32Array;
  readonly frame?: Frame;
  readonly vertices?: Float64Array;
  readonly corners?: Int32Array;
  readonly held?: unknown;
  readonly carriers?: unknown;
}

export function describeLoad({ placed, ...head }: PlacedLoad): CheckedLoad {
  const { on, frame, vertices, corners, held: _held, carriers: _carriers, ...kept } = placed as Placings;
  return copyOf({
    ...head,
    on: on && [...on],
    ...kept,
    plane: planeOf(frame),
    vertices: vertices && pointList(vertices),
    faces: corners && faceList(corners),
  }) as CheckedLoad;
}

/** The point loads and uniform line loads that a mesh load comes to. There is at least one, so that its case lives on. */
export function splitMeshLoad(model: Model, load: PlacedMeshLoad): CheckedLoad[] {
  const name = load.case;
  const sums = new Map<number, Vec3>();
  shareOut(load.placed, model, (carrier, share, forces, from) => {
    sums.set(carrier, addScaled(sums.get(carrier) ?? ORIGIN, vectorAt(forces, from), share));
  });
  // Nodes first, then members, each by its index.
  const order = (carrier: number): number => (carrier >= 0 ? carrier : nodeCount(model) + ~carrier);
  const loads = [...sums]
    .filter(([, force]) => norm(force) > 0)
    .sort(([a], [b]) => order(a) - order(b))
    .map(
      ([carrier, force]): CheckedLoad =>
        carrier >= 0
          ? { type: "point", case: name, at: carrier, force }
          : { type: "line", case: name, on: ~carrier, force },
    );
  return loads.length > 0 ? loads : [{ type: "point", case: name, at: 0, force: [...ORIGIN] }];
}

/** Whether placing the load anew would give it to the same nodes and members; not so once those have moved far. */
export function keepsCarriers({ placed }: PlacedMeshLoad, site: Site): boolean {
  const [before, now] = [placed.carriers, findCarriers(placed, site)];
  const isSame = (a: Int32Array, b: Int32Array): boolean =>
    a.length === b.length && a.every((value, i) => value === b[i]);
  return isSame(before.items, now.items) && isSame(before.start, now.start);
}

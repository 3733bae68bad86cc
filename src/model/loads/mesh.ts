import { KingpostError } from "../../core/errors.js";
import { faceAreaVector, NO_CORNER } from "../../geometry/faces.js";
import { frameAbout, toGlobal } from "../../geometry/frame.js";
import { accumulate, norm, pointAt, scaled, type Vec3 } from "../../geometry/vector.js";
import { list } from "../../schema/containers.js";
import { boolean } from "../../schema/scalars.js";
import { described, type Output } from "../../schema/schema.js";
import { type Selector, selector } from "../../schema/selector.js";
import { lengthOf } from "../axes.js";
import { copied, faces, flatten, nodeTargets, position, vector } from "../fields.js";
import { type Model, SHELL } from "../model.js";
import { readCorners } from "../read-elements.js";
import { MEMBERS, SOLIDS } from "../select.js";
import type { Site } from "../site.js";
import { loadFields, loadType, orientation } from "./load-type.js";
import { type Carriers, findCarriers, type MeshLoad, usedNodes } from "./mesh-carriers.js";

/** The force on a face, from twice its area vector. */
function faceForce(force: Vec3, how: Output<typeof orientation>, twice: Vec3): Vec3 {
  if (how === "projected") {
    return [
      (force[0] * Math.abs(twice[0])) / 2,
      (force[1] * Math.abs(twice[1])) / 2,
      (force[2] * Math.abs(twice[2])) / 2,
    ];
  }
  const size = norm(twice);
  if (how === "global" || size === 0) return scaled(force, size / 2);
  if (force[0] === 0 && force[1] === 0) return scaled(twice, force[2] / 2);
  return scaled(toGlobal(frameAbout(scaled(twice, 1 / size)), force), size / 2);
}

interface Given {
  readonly vertices?: readonly Vec3[];
  readonly on?: Selector;
}

/** What may take a load, besides the elements in `on`. */
type Takers = Pick<MeshLoad, "at" | "pointLoads" | "lineLoads">;

interface Covered extends Pick<MeshLoad, "vertices" | "corners" | "on"> {
  readonly carriers: Carriers;
}

function ownMesh(given: Output<typeof faces>, { vertices, on }: Given, takers: Takers, site: Site): Covered {
  const corners = new Int32Array(4 * given.length);
  readCorners(given, vertices?.length ?? site.nodeTable.pointCount, corners, vertices ? "vertices" : "points");
  const mesh = {
    vertices: vertices && flatten(vertices),
    corners,
    on: on === undefined ? undefined : site.select(on, takers.pointLoads ? SOLIDS : MEMBERS),
  };
  return { ...mesh, carriers: findCarriers({ ...mesh, ...takers }, site) };
}

/** The faces of the shells, over a copy of their nodes. */
function copyOfShells(shells: Int32Array, takers: Takers, site: Site): Covered {
  const { nodes, elements, faces } = site.geometry;
  const { firstFace } = elements;
  const corners = new Int32Array(4 * shells.reduce((sum, e) => sum + firstFace[e + 1] - firstFace[e], 0));
  let filled = 0;
  for (const e of shells) {
    corners.set(faces.corners.subarray(4 * firstFace[e], 4 * firstFace[e + 1]), filled);
    filled += 4 * (firstFace[e + 1] - firstFace[e]);
  }
  const { used, places } = usedNodes(corners, site);
  const mesh = {
    vertices: flatten(Array.from(used, (node) => pointAt(nodes, node))),
    corners: places,
    on: takers.pointLoads ? shells : undefined,
  };
  return { ...mesh, carriers: findCarriers({ ...mesh, ...takers }, site, used) };
}

/** Many cases tend to load the same shells, and share one copy. */
const copiesBySite = new WeakMap<Site, Map<string, Covered>>();

function meshOfShells(given: Given, takers: Takers, site: Site): Covered {
  const shells = given.vertices ? new Int32Array(0) : site.select(given.on, [SHELL]);
  if (shells.length === 0)
    throw new KingpostError("invalid", '"faces" is missing. Give it, or leave "vertices" out and name shells in "on".');
  const copies = copiesBySite.get(site) ?? new Map<string, Covered>();
  const key = JSON.stringify([given.on, takers]);
  const copy = copies.get(key) ?? copyOfShells(shells, takers, site);
  copiesBySite.set(site, copies.set(key, copy));
  return copy;
}

interface Placed extends Covered {
  readonly force: Vec3;
  readonly orientation: Output<typeof orientation>;
}

/** @param give Hears that a node, or per length a member, takes `share` times the vector at `from` in `forces`. */
export function shareOut(
  { vertices, corners, force, orientation, carriers: { used, places, start, items } }: Placed,
  model: Model,
  give: (carrier: number, share: number, forces: Float64Array, from: number) => void,
): void {
  const points = vertices ?? model.nodes;
  const forces = new Float64Array(3 * used.length);
  for (let face = 0; face < corners.length / 4; face++) {
    const count = corners[4 * face + 3] === NO_CORNER ? 3 : 4;
    const total = faceForce(force, orientation, faceAreaVector(points, corners, face));
    for (let k = 0; k < count; k++) accumulate(forces, 3 * places[4 * face + k], total, 1 / count);
  }
  for (let place = 0; place < used.length; place++) {
    for (let p = start[place]; p < start[place + 1]; p++) {
      const length = items[p] >= 0 ? 1 : lengthOf(model, ~items[p]);
      give(items[p], 1 / (start[place + 1] - start[place]) / length, forces, 3 * place);
    }
  }
}

export const mesh = loadType({
  schema: loadFields(
    "mesh",
    { force: described("Per area. Local z is the face's normal.", vector("pressure")) },
    {
      faces: described("Without them, the load covers the shells in on.", faces),
      vertices: described("Without them, faces index points.", list(position)),
      orientation,
      on: selector,
      at: described("The nodes that may take point loads; all if left out.", nodeTargets),
      pointLoads: boolean,
      lineLoads: boolean,
    },
  ),

  place(given, site) {
    const { orientation = "global", pointLoads = true, lineLoads = true } = given;
    if (!pointLoads && !lineLoads) {
      throw new KingpostError(
        "invalid",
        '"pointLoads" and "lineLoads" are both false, so nothing takes the load. Allow one.',
      );
    }
    if (given.at && !pointLoads)
      site.warn("unused", '"pointLoads" is false, so it has no effect. Remove one of them.', "at");
    const at = given.at === undefined ? undefined : site.nodeList(given.at, "at");
    const takers = { at, pointLoads, lineLoads };
    const { vertices, corners, on, carriers } = given.faces
      ? ownMesh(given.faces, given, takers, site)
      : meshOfShells(given, takers, site);
    return { vertices, corners, force: copied(given.force), orientation, on, ...takers, carriers };
  },

  apply(load, factor, loading) {
    shareOut(load, loading.model, (carrier, share, forces, from) => {
      const target = carrier >= 0 ? loading.nodalForces() : loading.uniformForces();
      const at = carrier >= 0 ? 6 * carrier : 3 * ~carrier;
      for (let k = 0; k < 3; k++) target[at + k] += factor * share * forces[from + k];
    });
  },
});

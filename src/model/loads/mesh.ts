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
import { type Carriers, findCarriers, usedNodes } from "./mesh-carriers.js";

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
  readonly pointLoads?: boolean;
}

interface Covered {
  readonly vertices: Float64Array | undefined;
  readonly corners: Int32Array;
  readonly on: Int32Array | undefined;
  readonly nodeOf?: Int32Array;
}

function ownMesh(given: Output<typeof faces>, { vertices, on, pointLoads = true }: Given, site: Site): Covered {
  const corners = new Int32Array(4 * given.length);
  readCorners(given, vertices?.length ?? site.nodeTable.pointCount, corners, vertices ? "vertices" : "points");
  return {
    vertices: vertices && flatten(vertices),
    corners,
    on: on === undefined ? undefined : site.select(on, pointLoads ? SOLIDS : MEMBERS),
  };
}

/** The faces of the shells in `on`, over a copy of their nodes. */
function meshOfShells(given: Given, site: Site): Covered {
  const { nodes, elements, faces } = site.geometry;
  const on = given.vertices ? new Int32Array(0) : site.select(given.on, [SHELL]);
  if (on.length === 0)
    throw new KingpostError("invalid", '"faces" is missing. Give it, or leave "vertices" out and name shells in "on".');
  const parts = Array.from(on, (e) => faces.corners.subarray(4 * elements.firstFace[e], 4 * elements.firstFace[e + 1]));
  const own = new Int32Array(parts.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const part of parts) {
    own.set(part, filled);
    filled += part.length;
  }
  const { used, places } = usedNodes(own, site);
  return {
    vertices: flatten(Array.from(used, (node) => pointAt(nodes, node))),
    corners: places,
    on: given.pointLoads === false ? undefined : on,
    nodeOf: used,
  };
}

interface Placed extends Pick<Covered, "vertices" | "corners"> {
  readonly force: Vec3;
  readonly orientation: Output<typeof orientation>;
  readonly carriers: Carriers;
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
    const covered = given.faces ? ownMesh(given.faces, given, site) : meshOfShells(given, site);
    const { vertices, corners, on, nodeOf } = covered;
    const at = given.at === undefined ? undefined : site.nodeList(given.at, "at");
    const load = { vertices, corners, force: copied(given.force), orientation, on, at, pointLoads, lineLoads };
    return { ...load, carriers: findCarriers(load, site, nodeOf) };
  },

  apply(load, factor, loading) {
    shareOut(load, loading.model, (carrier, share, forces, from) => {
      const target = carrier >= 0 ? loading.nodalForces() : loading.uniformForces();
      const at = carrier >= 0 ? 6 * carrier : 3 * ~carrier;
      for (let k = 0; k < 3; k++) target[at + k] += factor * share * forces[from + k];
    });
  },
});

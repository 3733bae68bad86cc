import { rotated } from "../../geometry/rotation.js";
import { accumulate, dot, pointAt, subtract } from "../../geometry/vector.js";
import type { Model } from "../model.js";
import type { Pose } from "../pose.js";
import type { PlacedLoad } from "./table.js";

type MeshLoad = Extract<PlacedLoad, { type: "mesh" }>["placed"];

/** Whether a load turns with the structure. */
export function isFollower(load: PlacedLoad): boolean {
  if (load.type === "point") return load.placed.follower === true;
  return "orientation" in load.placed && load.placed.orientation === "local";
}

/** A load as it stands on the moved structure. Those in a member's local axes need no change for that. */
export function followed(model: Model, load: PlacedLoad, pose: Pose): PlacedLoad {
  if (load.type === "mesh" && load.placed.vertices) {
    return { ...load, placed: { ...load.placed, vertices: movedVertices(model, load.placed, pose) } };
  }
  if (load.type !== "point" || !load.placed.follower) return load;
  const { at, force, moment } = load.placed;
  const rotation = pose.rotation(at);
  return {
    ...load,
    placed: { ...load.placed, force: force && rotated(rotation, force), moment: moment && rotated(rotation, moment) },
  };
}

/** Each vertex goes with what carries it. */
function movedVertices(
  { nodes, elements }: Model,
  { vertices = nodes, carriers: { used, start, items } }: MeshLoad,
  pose: Pose,
): Float64Array {
  const moved = vertices.slice();
  for (const [place, vertex] of used.entries()) {
    const share = 1 / (start[place + 1] - start[place]);
    for (const carrier of items.subarray(start[place], start[place + 1])) {
      const [a, b] = carrier >= 0 ? [carrier, carrier] : elements.ends.subarray(2 * ~carrier, 2 * ~carrier + 2);
      const along = subtract(pointAt(nodes, b), pointAt(nodes, a));
      const reach = dot(subtract(pointAt(vertices, vertex), pointAt(nodes, a)), along);
      const t = a === b ? 0 : Math.min(1, Math.max(0, reach / dot(along, along)));
      accumulate(moved, 3 * vertex, pose.translation(a), share * (1 - t));
      accumulate(moved, 3 * vertex, pose.translation(b), share * t);
    }
  }
  return moved;
}

import { KingpostError } from "../../core/errors.js";
import { plural } from "../../core/wording.js";
import { distance, type Vec3 } from "../../geometry/vector.js";
import { type Point, polyline, position } from "../../model/fields.js";
import { type Model, nodeCount } from "../../model/model.js";
import { list } from "../../schema/containers.js";
import { integer, POSITIVE, quantity } from "../../schema/scalars.js";
import { described, type Schema } from "../../schema/schema.js";
import type { Spot } from "./locator.js";
import type { Surface } from "./surface.js";

type Seed = Vec3 | readonly Vec3[];

const seed: Schema<Point | readonly Point[], Seed> = {
  expects: "a position, or a line as a list of positions",
  read: (value, units) => (Array.isArray(value) && Array.isArray(value[0]) ? polyline : position).read(value, units),
  json: () => ({ anyOf: [position.json(), polyline.json()] }),
};

export const lineFields = {
  seeds: described("Points on or near the shell, and lines that pierce it.", list(seed)),
  segmentLength: described("Puts the points this far apart along each line.", quantity("length", POSITIVE)),
  maxSegments: described("Ends a line after this many segments each way from its start.", integer({ min: 1 })),
};

export function requireFaces(surface: Surface, path: string): void {
  if (surface.count > 0) return;
  throw new KingpostError("not-found", "there is no active shell face to look at. Pick a shell that has one.", path);
}

const isPoint = (given: Seed): given is Vec3 => typeof given[0] === "number";

/** For each seed, the nearest spot to a point, or all where a line pierces the surface. */
export function seedSpots(surface: Surface, seeds: readonly Seed[] = []): Spot[][] {
  if (seeds.length > 0) requireFaces(surface, "seeds");
  return seeds.map((given, index) => {
    if (isPoint(given)) return [surface.locator.nearest(given)];
    const spots = given.slice(1).flatMap((end, i) => surface.locator.piercings(given[i], end));
    if (spots.length === 0) {
      const reason = "this line pierces no active face. Lead it through the shell, or give points on it.";
      throw new KingpostError("invalid", reason, `seeds[${index}]`);
    }
    return spots.filter(
      ({ triangle, point }, i) => i === 0 || distance(point, spots[i - 1].point) > 1e-5 * surface.size(triangle),
    );
  });
}

export function requireOneForEachNode(model: Model, items: readonly unknown[], path: string): void {
  if (items.length === nodeCount(model)) return;
  const reason = `found ${items.length} for ${plural(nodeCount(model), "node")}. Give one for each node of the model, those of beams too.`;
  throw new KingpostError("invalid", reason, path);
}

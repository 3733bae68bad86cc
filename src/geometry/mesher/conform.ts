// One mesh over many patches: what they share is settled first, and then each is meshed alone.

import { at, KingpostError } from "../../core/errors.js";
import { eachNear, treeOver } from "../box-tree.js";
import { addScaled, cross, distance, lerp, norm, subtract, unit, type Vec3 } from "../vector.js";
import { type Curve, polylineCurve } from "./curve.js";
import { divideLines, type Line } from "./divide.js";
import { Network, type Strand } from "./network.js";
import { faceCount, type Patch, type PatchMesh, requireFewFaces, type Stop, spelled, tooTight } from "./patch.js";
import { PlanarPatch } from "./planar-patch.js";
import type { Edge } from "./region.js";
import type { SizeSource } from "./size-field.js";

export interface Job {
  readonly patches: readonly Patch[];
  /** What a message calls a patch. */
  pathOf(patch: number): string;
  readonly tolerance: number;
  /** Points and lines count as far as they lie on a patch. */
  readonly points: readonly Vec3[];
  readonly lines: readonly Curve[];
  /** Lines that get no vertices of their own, being edges of a mesh that is not ours. */
  readonly edges?: readonly Curve[];
}

export interface Conforming {
  /** Some may belong to no triangle. */
  readonly vertices: Vec3[];
  /** For each patch, three vertices to a triangle. */
  readonly triangles: number[][];
  /** For each line, the vertices of triangles that lie along it. */
  readonly stops: Stop[][];
  /** For each line a point of it that is on no patch, if there is one. */
  readonly strays: (Vec3 | undefined)[];
}

/** Finds the patches whose bounding balls come near a point. */
export function patchFinder(patches: readonly Patch[], tolerance: number): (point: Vec3, reach?: number) => number[] {
  const tree = treeOver(
    patches.map(({ ball: { centre, radius } }) =>
      [-radius, radius].map((by): Vec3 => [centre[0] + by, centre[1] + by, centre[2] + by]),
    ),
  );
  return (point, reach = 0) => {
    const found: number[] = [];
    eachNear(tree, point, reach + tolerance, (p) => {
      if (distance(point, patches[p].ball.centre) <= patches[p].ball.radius + reach + tolerance) found.push(p);
    });
    return found.sort((a, b) => a - b);
  };
}

/** A strand, and the patches that it bounds or lies in. */
interface Placed {
  readonly strand: Strand;
  readonly bounded: readonly number[];
  readonly inside: readonly number[];
}

type PatchFinder = ReturnType<typeof patchFinder>;

export function conform(job: Job): Conforming {
  const { patches, tolerance, lines, edges = [] } = job;
  requireFewFaces(patches.reduce((count, { area, settings }) => count + faceCount(area, settings.size), 0));
  const near = patchFinder(patches, tolerance);
  const cuts = cutsBetween(patches, near);
  const network = networkOf(job, cuts, near);
  const all = placeStrands(network, patches, near);
  const placed = all.filter(isOnPatch);
  refuseOverlaps(placed, job);
  const { lone, singles, isUsed } = placeNodes(network, placed, patches, near);

  const [whole, cutting] = [new Set(edges), new Set(cuts)];
  const { shares, sizes } = divideLines(
    placed.map((strand) => lineOf(strand, patches, whole, cutting)),
    singles,
    patches.flatMap(({ bends }) => bends),
    patches.reduce((most, { settings }) => Math.max(most, settings.size), 0),
  );
  const vertices = [...network.nodes];
  const { stopsOf, inner } = addStops(placed, shares, vertices, patches);
  const triangles = patches.map((patch, p) => {
    const rims = patch.rims.map((rim) => inOrder(stopsOf.get(rim)));
    const seams = { vertices, rims, points: lone[p], edges: inner[p], sizes };
    return at(job.pathOf(p), () => addMesh(patch, patch.mesh(seams), vertices));
  });

  const strayOf = new Map<Curve, Vec3>();
  for (const { stretch } of all.flatMap((own) => (isOnPatch(own) ? [] : own.strand.uses))) {
    strayOf.set(stretch.curve, stretch.pointAt(0.5));
    const touching = [stretch.from, stretch.to].filter(({ vertex }) => isUsed.has(vertex));
    stopsOf.set(stretch.curve, [...(stopsOf.get(stretch.curve) ?? []), ...touching]);
  }
  const stops = lines.map((line) => inOrder(stopsOf.get(line)));
  return { vertices, triangles, stops, strays: lines.map((line) => strayOf.get(line)) };
}

function isOnPatch({ bounded, inside }: Placed): boolean {
  return bounded.length + inside.length > 0;
}

function inOrder(stops: readonly Stop[] = []): Stop[] {
  return stops.toSorted((a, b) => a.t - b.t).filter((stop, i, sorted) => stop.vertex !== sorted[i - 1]?.vertex);
}

/** Where polygons pass through each other. */
function cutsBetween(patches: readonly Patch[], near: PatchFinder): Curve[] {
  return patches.flatMap((patch, p) =>
    near(patch.ball.centre, patch.ball.radius).flatMap((q) => {
      const other = patches[q];
      const bothPlanar = q > p && patch instanceof PlanarPatch && other instanceof PlanarPatch;
      return bothPlanar ? patch.cutsWith(other).map(polylineCurve) : [];
    }),
  );
}

function networkOf(
  { patches, points, lines, edges = [], tolerance }: Job,
  cuts: readonly Curve[],
  near: PatchFinder,
): Network {
  const rims = patches.flatMap((patch) => patch.rims);
  const straight = [...lines, ...rims].map((curve) => curve.points).filter(({ length }) => length === 2);
  const piercings = straight.flatMap(([a, b]) =>
    near(lerp(a, b, 0.5), distance(a, b) / 2).flatMap((p) => {
      const patch = patches[p];
      const point = patch instanceof PlanarPatch && patch.piercing(a, b);
      return point && patch.holds(point) ? [point] : [];
    }),
  );
  // Curved rims lead, so that they give their shape to the chords of a polygon.
  const shaped = rims.toSorted((a, b) => Number(b.points.length > 2) - Number(a.points.length > 2));
  const creases = patches.flatMap((patch) => patch.creases);
  const held = points.filter((point) => near(point).some((p) => patches[p].holds(point)));
  return new Network([...edges, ...shaped, ...creases, ...cuts, ...lines], [...held, ...piercings], tolerance);
}

function placeStrands({ strands }: Network, patches: readonly Patch[], near: PatchFinder): Placed[] {
  const ownerOf = new Map(patches.flatMap((patch, p) => patch.rims.map((rim) => [rim, p])));
  return strands.map((strand) => {
    const { stretch } = strand.uses[0];
    const bounded = strand.uses.flatMap((use) => ownerOf.get(use.stretch.curve) ?? []);
    const samples = [0.5, 0, 1, 0.2, 0.8].map((share) => stretch.pointAt(share));
    const inside = near(samples[0]).filter((p) => !bounded.includes(p) && samples.every((s) => patches[p].holds(s)));
    return { strand, bounded, inside };
  });
}

interface PlacedNodes {
  /** For each patch, the nodes on it that end none of its strands. */
  readonly lone: number[][];
  /** Those that end no strand of any patch. */
  readonly singles: SizeSource[];
  /** All that lie on a patch. */
  readonly isUsed: ReadonlySet<number>;
}

function placeNodes(
  { nodes }: Network,
  placed: readonly Placed[],
  patches: readonly Patch[],
  near: PatchFinder,
): PlacedNodes {
  const ends = patches.map(() => new Set<number>());
  for (const { strand, bounded, inside } of placed) {
    const { from, to } = strand.uses[0].stretch;
    for (const p of [...bounded, ...inside]) ends[p].add(from.vertex).add(to.vertex);
  }
  const lone = patches.map((): number[] => []);
  const isEnd = new Set(ends.flatMap((own) => [...own]));
  const singles = nodes.flatMap((node, vertex) => {
    const found = near(node).filter((p) => !ends[p].has(vertex) && patches[p].holds(node));
    for (const p of found) lone[p].push(vertex);
    return found.length > 0 && !isEnd.has(vertex) ? { at: node, size: patches[found[0]].settings.size } : [];
  });
  return { lone, singles, isUsed: new Set([...isEnd, ...lone.flat()]) };
}

/** Adds to `vertices` those at the `shares` of each strand. Gives the stops of each curve, and the edges inside each patch. */
function addStops(
  placed: readonly Placed[],
  shares: readonly number[][],
  vertices: Vec3[],
  patches: readonly Patch[],
): { stopsOf: Map<Curve, Stop[]>; inner: Edge[][] } {
  const stopsOf = new Map<Curve, Stop[]>();
  const inner = patches.map((): Edge[] => []);
  placed.forEach(({ strand: { uses }, inside }, i) => {
    const [{ stretch }, between] = [uses[0], shares[i].slice(1, -1)];
    const added = between.map((share) => vertices.push(stretch.pointAt(share)) - 1);
    const chain = [stretch.from.vertex, ...added, stretch.to.vertex];
    for (const p of inside) for (let k = 1; k < chain.length; k++) inner[p].push([chain[k - 1], chain[k]]);
    for (const { stretch: own, isReversed } of uses) {
      const stops = stopsOf.get(own.curve) ?? [];
      stops.push(own.from, own.to);
      for (const [k, s] of between.entries())
        stops.push({ vertex: added[k], t: own.parameterAt(isReversed ? 1 - s : s) });
      stopsOf.set(own.curve, stops);
    }
  });
  return { stopsOf, inner };
}

/** Adds a patch's own points to `vertices`, and gives its triangles over those. */
function addMesh({ ball }: Patch, { points, shared, triangles }: PatchMesh, vertices: Vec3[]): number[] {
  const vertexOf = [...shared];
  const corners = triangles.map((own) => {
    if (vertexOf[own] < 0) vertexOf[own] = vertices.push(points[own]) - 1;
    return vertexOf[own];
  });
  const pinched = corners.find((vertex, i) => vertex === corners[i % 3 === 2 ? i - 2 : i + 1]);
  if (pinched !== undefined || corners.length === 0) throw tooTight(vertices[pinched ?? -1] ?? ball.centre);
  return corners;
}

function lineOf(
  { strand: { uses }, bounded, inside }: Placed,
  patches: readonly Patch[],
  whole: ReadonlySet<Curve>,
  cuts: ReadonlySet<Curve>,
): Line {
  const settings = [...bounded, ...inside]
    .map((p) => patches[p].settings)
    .reduce((finest, own) => (own.size < finest.size ? own : finest));
  const isAmong = (curves: ReadonlySet<Curve>): boolean => uses.some(({ stretch }) => curves.has(stretch.curve));
  const isSeam = bounded.length === 2 && bounded[0] === bounded[1];
  const factor = (bounded.length > 0 && !isSeam) || isAmong(cuts) ? settings.edgeRefinement : 1;
  return {
    stretch: uses[0].stretch,
    settings,
    size: isAmong(whole) ? Number.POSITIVE_INFINITY : factor * settings.size,
  };
}

/** Two polygons in one plane that cover the same ground would count it twice. */
function refuseOverlaps(placed: readonly Placed[], { patches, pathOf, tolerance }: Job): void {
  for (const { strand, bounded, inside } of placed) {
    const { stretch } = strand.uses[0];
    const [a, b] = [stretch.pointAt(0.49), stretch.pointAt(0.51)];
    const beside = ({ normal }: PlanarPatch, side: number): Vec3 => {
      return addScaled(stretch.pointAt(0.5), unit(cross(normal, subtract(b, a))), 3 * side * tolerance);
    };
    for (const p of bounded) {
      for (const q of [...bounded, ...inside]) {
        const [own, other] = [patches[p], patches[q]];
        if (p === q || !(own instanceof PlanarPatch && other instanceof PlanarPatch)) continue;
        if (norm(cross(own.normal, other.normal)) > 1e-3) continue;
        const covered = [1, -1]
          .map((side) => beside(own, side))
          .find((point) => own.holds(point) && other.holds(point));
        if (!covered) continue;
        const reason = `it overlaps ${pathOf(Math.min(p, q))} in their plane, near ${spelled(covered)}. Cut the one out of the other, as a hole or a notch.`;
        throw new KingpostError("invalid", reason, pathOf(Math.max(p, q)));
      }
    }
  }
}

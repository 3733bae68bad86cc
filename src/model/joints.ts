import { eachAt, KingpostError } from "../core/errors.js";
import { diagonalStart, NO_CORNER } from "../geometry/faces.js";
import { type Simplex, touchTest } from "../geometry/proximity.js";
import { dot, norm, pointAt, subtract, unit, type Vec3 } from "../geometry/vector.js";
import type { CheckedDocument, CheckedJoint } from "./document.js";
import { DOFS, flatten } from "./fields.js";
import { BEAM, elementNodes } from "./model.js";
import { readCorners } from "./read-elements.js";
import { ANY_TYPE } from "./select.js";
import type { Site } from "./site.js";

type Targets = NonNullable<CheckedJoint["to"]>;
type Stiffnesses = CheckedJoint["start"];

/** Twelve stiffnesses for each beam with a joint. Of two on one direction the later wins. */
export function assignJoints(document: CheckedDocument, site: Site): Map<number, Float64Array> {
  const joints = new Map<number, Float64Array>();
  const release = (beams: Iterable<number>, start: Stiffnesses, end: Stiffnesses): void => {
    const given = [start, end].flatMap((side) => DOFS.map((dof) => side?.[dof]));
    // Beams with the same history share one array.
    const merged = new Map<Float64Array | undefined, Float64Array>();
    for (const e of beams) {
      const before = joints.get(e);
      const joint =
        merged.get(before) ?? Float64Array.from(given, (k, i) => k ?? before?.[i] ?? Number.POSITIVE_INFINITY);
      merged.set(before, joint);
      joints.set(e, joint);
    }
  };

  site.each("joints", document.joints, ({ on, start, end, to, stiffness }) => {
    if (!to !== !stiffness || (to && (start || end))) {
      throw new KingpostError(
        "invalid",
        'its keys do not go together. Give "start" and "end", or "to" and "stiffness".',
      );
    }
    if (![start, end, stiffness].some((side) => DOFS.some((dof) => side?.[dof] !== undefined))) {
      site.warn("unused", `it releases nothing. Give ${to ? '"stiffness"' : '"start" or "end"'}, such as { "ry": 0 }.`);
      return;
    }
    const beams = site.select(on, [BEAM]);
    if (!to) {
      release(beams, start, end);
      return;
    }
    const meets = meetingTest(to, site);
    const [starts, ends] = [0, 1].map((side) =>
      beams.filter((e) => meets(e, site.geometry.elements.ends[2 * e + side])),
    );
    release(starts, stiffness, undefined);
    release(ends, undefined, stiffness);
    if (beams.length > 0 && starts.length + ends.length === 0) {
      site.warn("unused", 'no end of the beams meets any of these, so it makes no joint. Check them, and "on".', "to");
    }
  });
  return joints;
}

const SEVERAL = -1;

/** Whether a beam meets one of the targets at a node. No beam meets itself. */
function meetingTest(to: Targets, site: Site): (beam: number, node: number) => boolean {
  const { geometry, nodeTable } = site;
  // By node, the one element that is met there.
  const metAt = new Map<number, number>();
  for (const e of to.elements === undefined ? [] : site.select(to.elements, ANY_TYPE, "to.elements")) {
    for (const node of elementNodes(geometry, e)) metAt.set(node, metAt.has(node) ? SEVERAL : e);
  }
  for (const node of site.nodeList(to.nodes ?? [], "to.nodes")) metAt.set(node, SEVERAL);

  const reach = nodeTable.grid.radius;
  const touches = touchTest(simplicesOf(to, site), reach);
  const planes = (to.planes ?? []).map(({ origin, normal }, i) => {
    if (norm(normal) > 0) return { origin, normal: unit(normal) };
    throw new KingpostError(
      "invalid",
      "it has no direction. Give a vector such as [0, 0, 1].",
      `to.planes[${i}].normal`,
    );
  });
  const liesOnAny = (point: Vec3): boolean =>
    touches(point) || planes.some(({ origin, normal }) => Math.abs(dot(subtract(point, origin), normal)) < reach);
  return (beam, node) => (metAt.get(node) ?? beam) !== beam || liesOnAny(pointAt(geometry.nodes, node));
}

function simplicesOf({ points = [], lines = [], meshes }: Targets, { geometry, nodeTable }: Site): Simplex[] {
  const segments = lines.flatMap((line) => line.slice(1).map((end, i) => [line[i], end]));
  const simplices = [...points.map((point) => [point]), ...segments];
  eachAt("to.meshes", meshes, ({ vertices, faces }) => {
    const positions = vertices ? flatten(vertices) : geometry.nodes;
    const corners = new Int32Array(4 * faces.length);
    readCorners(faces, vertices?.length ?? nodeTable.pointCount, corners, vertices ? "vertices" : "points");
    for (let at = 0; at < corners.length; at += 4) {
      const [a, b, c, d] = corners.subarray(at, at + 4);
      const halves =
        d === NO_CORNER
          ? [[a, b, c]]
          : diagonalStart(positions, a, b, c, d)
            ? [
                [b, c, d],
                [d, a, b],
              ]
            : [
                [a, b, c],
                [c, d, a],
              ];
      for (const half of halves) simplices.push(half.map((corner) => pointAt(positions, corner)));
    }
  });
  return simplices;
}

// Models as they come in practice: drawn in any order, mixed, or meshed unevenly.
import Delaunator from "delaunator";
import { gridshell, lattice, PINNED, roof, upTo, WEIGHT } from "./models.mjs";

/** Evenly spread between 0 and 1, and always the same for one index. */
const noise = (index) => Math.abs(Math.sin(index * 12.9898) * 43758.5453) % 1;

const shuffled = (items) =>
  items
    .map((item, i) => [noise(i + 1), item])
    .sort((a, b) => a[0] - b[0])
    .map(([, item]) => item);

/** The gridshell as it comes from a drawing: beams in no order, and all nodes by position. */
export function drawn(scale = 1) {
  const { points, elements, supports, loads } = gridshell(scale);
  return {
    elements: shuffled(elements).map((beam) => ({ ...beam, nodes: beam.nodes.map((node) => [...points[node]]) })),
    supports: supports.map(({ at, fix }) => ({ at: points[at], fix })),
    loads,
  };
}

/** The roof with a rib on every fifth arch, and 45 ties. */
export function mixed(scale = 1) {
  const document = roof(scale);
  const ribs = lattice(100, 21).map(([i, j]) => ({ type: "beam", nodes: [505 * j + i, 505 * j + i + 1] }));
  const ties = lattice(5, 9).map(([i, j]) => ({
    type: "truss",
    nodes: [1010 * (j + 1) + 10 * i, 1010 * (j + 1) + 100 - 10 * i],
  }));
  return { ...document, elements: [...document.elements, ...ribs, ...ties] };
}

/** A cap over 10,000 random points that crowd at its crown, with a hole in one side. They come in no order. */
export function irregular(scale = 1) {
  const polar = upTo(10_000).map((i) => (i < 200 ? [1, i / 200] : [0.02 + 0.96 * noise(2 * i), noise(2 * i + 1)]));
  const plan = polar.map(([r, turn]) => [20 * r * Math.cos(2 * Math.PI * turn), 20 * r * Math.sin(2 * Math.PI * turn)]);
  const { triangles } = Delaunator.from(plan);
  const faces = upTo(triangles.length / 3)
    .map((i) => [...triangles.subarray(3 * i, 3 * i + 3)])
    .filter((face) => face.some((node) => Math.hypot(plan[node][0] - 10, plan[node][1]) > 3));
  return {
    points: plan.map(([x, y], i) => [x, y, 6 * scale * (1 - polar[i][0] ** 2)]),
    elements: [{ type: "shell", faces }],
    sections: [{ shape: "shell", thickness: 0.15 }],
    supports: upTo(200).map((at) => ({ at, fix: PINNED })),
    loads: [WEIGHT, { type: "mesh", case: "snow", force: [0, 0, -1], orientation: "projected" }],
  };
}

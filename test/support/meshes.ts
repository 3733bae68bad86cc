import { range } from "./vectors.js";

/** Points and quads over the unit square, placed by `at(u, v)`. `node(i, j)` is a point's index. */
export function quadGrid(nu, nv, at) {
  const node = (i, j) => j * (nu + 1) + i;
  const points = range(nv + 1).flatMap((j) => range(nu + 1).map((i) => at(i / nu, j / nv)));
  const faces = range(nv).flatMap((j) =>
    range(nu).map((i) => [node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)]),
  );
  const rim = range(points.length).filter(
    (n) => n % (nu + 1) === 0 || n % (nu + 1) === nu || n <= nu || n >= node(0, nv),
  );
  return { points, faces, node, rim };
}

/** A pinned shell dome under its own weight. From 24 faces a side on, the solver starts its threads for it. */
export function dome(size) {
  const { points, faces, rim } = quadGrid(size, size, (u, v) => [10 * u, 10 * v, 4 * (u * (1 - u) + v * (1 - v))]);
  return {
    points,
    elements: [{ type: "shell", faces }],
    supports: rim.map((at) => ({ at, fix: ["tx", "ty", "tz"] })),
    loads: [{ type: "gravity" }],
  };
}

/** Points and elements along a line from the origin. */
export function chain(count, end, type = "beam") {
  return {
    points: range(count + 1).map((i) => end.map((value) => (value * i) / count)),
    elements: range(count).map((i) => ({ type, nodes: [i, i + 1] })),
  };
}

import { assemble, shellView } from "kingpost";
import { expect, it } from "vitest";
import { expectClose } from "../support/expect.js";
import { quadGrid } from "../support/meshes.js";
import { DOFS } from "../support/structures.js";
import { linePoints, pointsOf, solved, volumeOf, withRole } from "./support.js";

/** A strip of 2 × 1 m and 100 mm with ν = 0, clamped at x = 0. Its free end takes a force and a moment. */
function strip(force, moment) {
  const { points, faces, node } = quadGrid(4, 2, (u, v) => [2 * u, v, 0]);
  const share = (j, vector) => vector.map((value) => value * (j === 1 ? 0.5 : 0.25));
  return {
    points,
    elements: [{ type: "shell", faces }],
    sections: [{ shape: "shell", thickness: 0.1 }],
    materials: [{ E: 2e8, G: 1e8, gamma: 0, fy: 2e4 }],
    supports: [0, 1, 2]
      .map((j) => ({ at: node(0, j), fix: DOFS }))
      .concat([0, 2].map((j) => ({ at: node(4, j), fix: ["rx", "rz"] }))),
    loads: [0, 1, 2].map((j) => ({ type: "point", at: node(4, j), force: share(j, force), moment: share(j, moment) })),
  };
}

const bent = solved(strip([100, 0, 0], [0, 5, 0]));

it.each([
  [{ color: "sigmaX", layer: 1 }, 4],
  [{ color: "sigmaX", layer: -1 }, -2],
  [{ color: "sigma1" }, 1],
  [{ color: "stress" }, 4],
  [{ color: "utilization" }, 20],
  [{ color: "m1" }, 5],
  [{ color: "n1" }, 100],
  [{ color: "thickness" }, 100],
])("colours by n / t ± 6 m / t² with %o", (options, value) => {
  const { legends, meshes } = shellView(bent, options);
  expectClose([...meshes[0].values], [...meshes[0].values].fill(value), 1e-4);
  expectClose(legends[0].range, [value, value], 1e-4);
});

it("deforms into the parabola of a constant moment", () => {
  const scene = shellView(solved(strip([0, 0, 0], [0, 5, 0])), { deformation: 100 });
  const points = pointsOf(scene, scene.meshes[0].positions);
  expectClose(
    points,
    points.map(([x, y]) => [x, y, (-100 * 5 * x * x) / (2 * 2e8 * (0.1 ** 3 / 12))]),
    1e-5,
  );
});

it("is a closed solid with its thickness, also where that steps", () => {
  const sections = [{ shape: "shell", thickness: [0.1, 0.1, 0.3] }];
  const scene = shellView(assemble({ ...strip([0, 0, 0], [0, 1, 0]), sections }), { thickness: true });
  expect(volumeOf(scene, "shells")).toBeCloseTo(0.25 * (2 * 0.1 + 6 * 0.3), 6);
});

it("thins principal directions out by the thresholds", () => {
  // Half of the strip is twice as thick, and so has half the stress.
  const sections = [{ shape: "shell", thickness: [0.1, 0.1, 0.1, 0.1, 0.2] }];
  const pulled = solved({ ...strip([100, 0, 0], [0, 0, 0]), sections });
  const facesOf = (thresholds) => {
    const crosses = withRole(shellView(pulled, { directions: true, thresholds }).lines, "directions");
    return [...new Set(crosses.flatMap(({ items }) => [...items]))].sort();
  };
  expect(facesOf({ lower: 50 })).toEqual([0, 1, 2, 3]);
  expect(facesOf({ upper: 50 })).toEqual([4, 5, 6, 7]);
  expect(facesOf({ upper: 1e-9, as: "absolute" })).toHaveLength(8);
});

it("draws principal directions and lines along a pull, in the colour of tension", () => {
  const pulled = solved(strip([100, 0, 0], [0, 0, 0]));
  const config = { colors: { positive: "#00f" } };
  for (const [options, role] of [
    [{ directions: true }, "directions"],
    [{ lines: "principalStress" }, "shellLines"],
  ]) {
    const scene = shellView(pulled, { ...options, deformation: false }, config);
    const { positions } = withRole(scene.lines, role).find(({ color }) => color === "#0000ff");
    const steps = pointsOf(scene, positions).map(([, y], i, all) => (i % 2 ? y - all[i - 1][1] : 0));
    expect(steps.length).toBeGreaterThan(8);
    expectClose(
      steps,
      steps.map(() => 0),
      1e-4,
      1,
    );
  }
});

it("moves lines with the shell", () => {
  const scene = shellView(solved(strip([0, 0, 0], [0, 5, 0])), { lines: "isolines", deformation: 1000 });
  const points = linePoints(scene, "shellLines");
  expect(points.length).toBeGreaterThan(20);
  // The mesh is a polygon through the parabola, with sides of 0.5 m.
  for (const [x, , z] of points) expect(Math.abs(z + 0.15 * x * x)).toBeLessThan(0.15 * 0.25 ** 2 + 1e-4);
});

it("gives a fan of many faces its volume, and a rim that is only its outline", () => {
  const count = 500;
  const rim = Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count);
  const model = assemble({
    points: [[0, 0, 0], ...rim.map((angle) => [10 * Math.cos(angle), 10 * Math.sin(angle), 0])],
    elements: [{ type: "shell", faces: rim.map((_, i) => [0, 1 + i, 1 + ((i + 1) % count)]) }],
    sections: [{ shape: "shell", thickness: 0.1 }],
  });
  expectClose(volumeOf(shellView(model, { thickness: true }), "shells"), 0.1 * 50 * count * Math.sin(rim[1]), 1e-5);
  expect(linePoints(shellView(model, { edges: false }), "edges")).toHaveLength(2 * count);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { PointGrid } from "../../src/geometry/point-grid.js";
import { dice, seeds } from "../support/random.js";
import { range } from "../support/vectors.js";

test("a grid recalls the earliest of the nearest points, while more come", () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const d = dice(seed);
      const draw = () => range(3).map(() => d.integer(-2, 2) / 4 + d.pick([0, 0, 0, 1 / 64]));
      const points = range(20).map(draw);
      const grid = new PointGrid(Float64Array.from(points.flat()), 0.02);
      for (const point of range(300).map(draw)) {
        const gaps = points.map((other) => other.reduce((sum, value, k) => sum + (value - point[k]) ** 2, 0));
        const least = Math.min(...gaps);
        expect(grid.recall(point)).toBe(least < 0.02 ** 2 ? gaps.indexOf(least) : -1);
        if (d.chance(0.3)) points[grid.add(point)] = point;
      }
    }),
    { numRuns: 20 },
  );
});

// The kernels have no twin in TypeScript: they are checked by the residual of matrices that the test sums itself.
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { host } from "../../src/core/host.node.js";
import { Engine } from "../../src/solver/engine.js";
import { Factor } from "../../src/solver/factor.js";
import { Pattern, patternOf } from "../../src/solver/pattern.js";
import { LANES, withWorkspace } from "../../src/solver/workspace.js";
import { quadGrid } from "../support/meshes.js";
import { dice, seeds } from "../support/random.js";
import { range } from "../support/vectors.js";

/** Each gives the cliques among `count` blocks. */
const SHAPES = {
  "lone blocks": () => [],
  chains: (count) => range(count - 1).map((i) => [i, i + 1]),
  rings: (count) => range(count).map((i) => [i, (i + 1) % count]),
  trees: (count, d) => range(count - 1).map((i) => [i + 1, d.integer(0, i)]),
  hubs: (count, d) => range(count - 1).flatMap((i) => [[0, i + 1], ...(d.chance() ? [[i, i + 1]] : [])]),
  "disconnected parts": (count, d) => range(count).map((i) => [i, Math.max(i % 5, i - 5 * d.integer(0, 2))]),
  "random triangles": (count, d) => range(count).map(() => range(3).map(() => d.integer(0, count - 1))),
  "one clique": (count) => [range(Math.min(count, 12))],
};

function topologyOf(sizes, cliques) {
  const start = new Int32Array(cliques.length + 1);
  for (const [i, clique] of cliques.entries()) start[i + 1] = start[i] + clique.length;
  return { sizes: Uint8Array.from(sizes), cliques: { start, items: Int32Array.from(cliques.flat()) } };
}

/** A random matrix that is dominant on its diagonal, so that the signs there give its inertia. */
function systemOf(sizes, cliques, d, negativeShare = 0) {
  const pattern = new Pattern(topologyOf(sizes, cliques));
  const rowsOf = (block) => range(sizes[block]).map((i) => pattern.firstRow[block] + i);
  const rows = range(sizes.length).flatMap(rowsOf);
  const [is, js, values, diagonal] = [[], [], [], new Float64Array(pattern.rowCount)];
  for (const clique of [...cliques, ...sizes.map((_, block) => [block])]) {
    const own = [...new Set(clique)].flatMap(rowsOf);
    for (const i of own) {
      for (const j of own) {
        if (j >= i) continue;
        const value = d.real(-1, 1);
        is.push(i);
        js.push(j);
        values.push(value);
        diagonal[i] += Math.abs(value);
        diagonal[j] += Math.abs(value);
      }
    }
  }
  const loads = new Float64Array(LANES * pattern.rowCount);
  for (const row of rows) {
    diagonal[row] = (diagonal[row] + 0.1) * (d.chance(negativeShare) ? -1 : 1);
    for (let lane = 0; lane < LANES; lane++) loads[LANES * row + lane] = d.real(-1, 1);
  }
  const eachEntry = (visit) => {
    for (const row of rows) visit(row, row, diagonal[row]);
    values.forEach((value, k) => {
      visit(is[k], js[k], value);
      visit(js[k], is[k], value);
    });
  };
  return { pattern, rows, diagonal, loads, eachEntry };
}

function solveSystem({ pattern, diagonal, loads, eachEntry }, engine, meanwhile = () => {}) {
  const work = (space) => {
    const [matrix, scale, x, factor] = [space.matrix(), space.vector(), space.panel(), new Factor(space)];
    const { values } = matrix.clear();
    eachEntry((i, j, value) => {
      const at = pattern.offset(i, j);
      if (at >= 0) values[at] += value;
    });
    scale.values.set(diagonal.map(Math.abs));
    x.values.set(loads);
    const pivots = factor.factorize(matrix, scale);
    meanwhile();
    factor.solve(x);
    return { pivots, x: x.values.slice() };
  };
  return withWorkspace(pattern, work, engine);
}

function expectSolved({ pattern, rows, diagonal, loads, eachEntry }, { pivots, x }) {
  const residual = loads.slice();
  eachEntry((i, j, value) => {
    for (let lane = 0; lane < LANES; lane++) residual[LANES * i + lane] -= value * x[LANES * j + lane];
  });
  expect(residual.reduce((most, value) => Math.max(most, Math.abs(value)), 0)).toBeLessThan(1e-12);
  expect(new Set(rows).size).toBe(rows.length);
  expect(pivots.held).toHaveLength(pattern.rowCount - rows.length);
  expect(pivots.negative).toBe(diagonal.filter((value) => value < 0).length);
}

const gridSystem = (size, d, negativeShare) => {
  const { points, faces } = quadGrid(size, size, () => []);
  return systemOf(
    points.map(() => d.pick([3, 6, 6])),
    faces,
    d,
    negativeShare,
  );
};

test.each(Object.keys(SHAPES))("%s are solved, with blocks of 3 and 6 and any inertia", (shape) =>
  fc.assert(
    fc.property(seeds, (seed) => {
      const d = dice(seed);
      const [count, sizes] = [Math.round(300 ** d.real(0, 1)), d.pick([[3], [6], [3, 6]])];
      const label = d.shuffled(range(count));
      const cliques = SHAPES[shape](count, d).map((clique) => clique.map((block) => label[block]));
      const system = systemOf(
        label.map(() => d.pick(sizes)),
        cliques,
        d,
        d.pick([0, 0.02, 0.5, 1]),
      );
      expectSolved(system, solveSystem(system));
    }),
  ),
);

test.each(["chains", "hubs", "trees"])("%s of 20,000 blocks cause next to no fill", (shape) => {
  const { firstTile } = new Pattern(
    topologyOf(
      range(20_000).map(() => 6),
      SHAPES[shape](20_000, dice(1)),
    ),
  ).supernodes;
  expect(firstTile.at(-1)).toBeLessThan(6 * 20_000);
});

test("a pattern is kept while its topology stays", () => {
  const of = (cliques) => patternOf(topologyOf([6, 6, 3], cliques));
  expect(
    of([
      [0, 1],
      [1, 2],
    ]),
  ).toBe(
    of([
      [0, 1],
      [1, 2],
    ]),
  );
  expect(
    of([
      [0, 1],
      [1, 2],
    ]),
  ).not.toBe(
    of([
      [0, 1],
      [0, 2],
    ]),
  );
});

describe("an engine", () => {
  const engineWith = (threads) => {
    const engine = new Engine(threads);
    onTestFinished(() => engine.dispose());
    return engine;
  };
  const isSame = (a, b) => Buffer.from(a.x.buffer).equals(Buffer.from(b.x.buffer));

  test("gives the same bits with one thread and with several, while its memory grows under them", async () => {
    const [alone, team] = [engineWith(1), engineWith(4)];
    team.expect(Number.POSITIVE_INFINITY);
    await new Promise((resolve) => setTimeout(resolve, 300));
    const memories = new Set();
    for (const system of [gridSystem(36, dice(1), 0), gridSystem(75, dice(2), 0.3)]) {
      const expected = solveSystem(system, alone);
      expectSolved(system, expected);
      for (const _ of range(2)) expect(isSame(solveSystem(system, team), expected)).toBe(true);
      memories.add(team.buffer.byteLength);
    }
    expect(memories.size).toBe(2);
  });

  test.each([1, 2])("with %i threads solves as well where the runtime has no fused multiply-add", (threads) => {
    const [system, fused] = [gridSystem(20, dice(5), 0.2), engineWith(threads)];
    const refusal = vi.spyOn(host, "withRelaxedSimd").mockReturnValue(undefined);
    onTestFinished(() => refusal.mockRestore());
    const solution = solveSystem(system, engineWith(threads));
    expectSolved(system, solution);
    expect(isSame(solution, solveSystem(system, fused))).toBe(false);
  });

  test.each([1, 2])("with %i threads lends its memory to nested work, and takes it back", (threads) => {
    const [engine, outer, inner] = [engineWith(threads), gridSystem(4, dice(3), 0), gridSystem(30, dice(4), 0.1)];
    expectSolved(
      outer,
      solveSystem(outer, engine, () => expectSolved(inner, solveSystem(inner, engine))),
    );
    expect(() => solveSystem(outer, engine, () => engine.allocate(2 ** 32))).toThrow(/coarser/);
    expect(engine.isIdle).toBe(true);
  });
});

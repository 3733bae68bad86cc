import fc from "fast-check";
import {
  analyzeSecondOrder,
  assemble,
  beamDisplacements,
  bucklingModes,
  caseSummary,
  deformedModel,
  nodePositions,
  run,
} from "kingpost";
import { describe, expect, test } from "vitest";
import { expectClose, refusalOf } from "../support/expect.js";
import { chain, quadGrid } from "../support/meshes.js";
import { dice, rotations, seeds } from "../support/random.js";
import { DOFS, PINNED, structures } from "../support/structures.js";
import { frozen, renumbered, turned } from "../support/transform.js";
import { range } from "../support/vectors.js";
import { A, after, EI, EULER, I, L, member, push, rootOf, SLENDER } from "./support.js";

const buckle = (document, options = {}) => after(document, { run: "bucklingModes", ...options });
const eachClose = (actual, expected, tolerance) =>
  expectClose(
    actual.map((value, i) => value / expected[i]),
    expected.map(() => 1),
    tolerance,
  );

describe("one element a member", () => {
  test.each([
    ["pinned", "roller", [1, 4, 9, 16]],
    ["clamped", "free", [0.25, 2.25, 6.25, 12.25]],
    ["clamped", "guided", [4, (2 * 4.493409458) ** 2 / Math.PI ** 2, 16]],
  ])("finds Euler's loads, %s and %s", async (start, end, shares) => {
    const { factors } = await buckle(member(start, end, [push(EULER)]), { count: shares.length });
    eachClose(factors, shares, 1e-4);
  });

  test("buckles between two nodes that stand still, and shows how", () => {
    const hinged = member("clamped", "guided", [push(EULER)], 1, { joints: [{ start: { ry: 0 }, end: { ry: 0 } }] });
    const found = bucklingModes(assemble(hinged));
    expectClose(found.factors, [1], 1e-4);
    const [{ displacements }] = beamDisplacements(found, { samples: 7 });
    const shape = displacements.map((row) => row[2] / displacements[3][2]);
    expectClose(
      shape,
      range(7).map((i) => Math.sin((Math.PI * i) / 6)),
      2e-3,
    );
    expect(caseSummary(found).maxDisplacement).toBeLessThan(1e-9);
  });

  test("on a semi-rigid joint", async () => {
    const c = (2 * EI) / L;
    const kL = rootOf((x) => x * Math.tan(x) - (c * L) / EI, 0, Math.PI / 2);
    const { factors } = await buckle(
      member("clamped", "free", [push(EI / L ** 2)], 1, { joints: [{ start: { ry: c } }] }),
    );
    expectClose(factors, [kL ** 2], 1e-4);
  });

  test("with shear deformation", async () => {
    const soft = { sections: [{ ...SLENDER.sections[0], Az: (5 * EULER) / 8e7 }] };
    expectClose((await buckle(member("pinned", "roller", [push(EULER)], 1, soft))).factors, [1 / (1 + 1 / 5)], 1e-3);
  });

  test("under its own weight, as Greenhill's mast", async () => {
    const { factors } = await buckle(member("clamped", "free", [{ type: "line", force: [-EI / L ** 3, 0, 0] }]));
    expectClose(factors, [7.8373], 3e-3);
  });

  test("under a load inside its span", async () => {
    const { factors } = await buckle(
      member("clamped", "free", [{ type: "beamPoint", t: 0.37, force: [-EULER, 0, 0] }]),
    );
    expectClose(factors, [0.25 / 0.37 ** 2], 1e-3);
  });

  test("held by a taut thin tie, whose ends give √(N EI)", async () => {
    const tie = { on: 1, shape: "generic", A, Iy: I / 400, Iz: I, It: I };
    const document = {
      points: [
        [0, 0, 0],
        [L, 0, 0],
        [2 * L, 0, 0],
      ],
      elements: [
        [0, 1],
        [1, 2],
      ].map((nodes) => ({ type: "beam", nodes })),
      ...SLENDER,
      sections: [...SLENDER.sections, tie],
      supports: [
        { at: 0, fix: [...PINNED, "rx"] },
        { at: 1, fix: ["ty", "tz"] },
        { at: 2, fix: ["ty", "tz"] },
      ],
      loads: [push(101 * EULER, 1), push(-100 * EULER, 2)],
    };
    // The stiffnesses of two spans with hinged far ends cancel.
    const factor = rootOf(
      (f) => {
        const [u, v] = [Math.PI * Math.sqrt(f), Math.PI * Math.sqrt(f * 100 * 400)];
        return -((u * u) / (1 - u / Math.tan(u)) + (v * v) / (v / Math.tanh(v) - 1) / 400);
      },
      1.0001,
      2,
    );
    expectClose((await buckle(document)).factors, [factor], 1e-3);
  });
});

describe("the eigen solver", () => {
  const colonnade = (count, loadOf) => ({
    points: range(count).flatMap((i) => [
      [0, i, 0],
      [L, i, 0],
    ]),
    elements: range(count).map((i) => ({ type: "beam", nodes: [2 * i, 2 * i + 1] })),
    ...SLENDER,
    supports: range(count).map((i) => ({ at: 2 * i, fix: DOFS })),
    loads: range(count).map((i) => push(loadOf(i), 2 * i + 1)),
  });

  test("finds a factor that repeats twenty times, and the next", async () => {
    const { factors } = await buckle(
      colonnade(20, () => EULER),
      { count: 23 },
    );
    eachClose(factors, [...range(20).map(() => 0.25), 2.25, 2.25, 2.25], 1e-4);
  });

  test("tells apart factors that nearly coincide", async () => {
    const { factors } = await buckle(
      colonnade(200, (i) => EULER / (1 + 1e-3 * ((i * 37) % 200))),
      { count: 8, from: 2 },
    );
    eachClose(
      factors,
      range(8).map((i) => 0.25 * (1 + 1e-3 * (i + 1))),
      1e-4,
    );
  });

  test.each([1e2, 1e4, 1e6])("finds the one strut among ties that pull %d times as hard", async (ratio) => {
    const { factors } = await buckle(
      colonnade(40, (i) => (i === 7 ? EULER : -EULER * ratio * (1 + i / 40))),
      { count: 2 },
    );
    eachClose(factors, [0.25, 2.25], 1e-4);
  });

  test("returns the modes that there are, with a warning", async () => {
    const post = {
      points: [
        [0, 0, 0],
        [0, 0, 3],
      ],
      elements: [{ type: "truss", nodes: [0, 1] }],
      supports: [
        { at: 0, fix: PINNED },
        { at: 1, springs: { tx: 10, ty: 20 } },
      ],
      loads: [{ type: "point", at: 1, force: [0, 0, -6] }],
    };
    const { factors, codes } = await buckle(post, { count: 5 });
    expectClose(factors, [5, 10]);
    expect(codes).toEqual(["fewer-modes"]);
    expect(await buckle(member("clamped", "free", [push(-10)]))).toMatchObject({
      factors: [],
      modes: [],
      codes: ["fewer-modes"],
    });
    expectClose((await buckle(post, { count: 1e6 })).factors, [5, 10]);
    expect((await refusalOf(() => buckle(member("clamped", "free", [push(1)]), { count: 1e6 }))).code).toBe("limit");
  });

  test("copes with a column of 3,000 elements", async () => {
    expectClose((await buckle(member("clamped", "free", [push(EULER, 3000)], 3000))).factors, [0.25], 1e-4);
  });
});

test("a strain that nothing resists has no buckling factor", async () => {
  const { factors, codes } = await after(member("clamped", "free", [{ type: "strain", strain: 6e-4 }], 7), {
    run: "bucklingModes",
  });
  expect([factors, codes]).toEqual([[], ["fewer-modes"]]);
});

describe("mechanisms", () => {
  test("a column that is free to spin buckles as ever", async () => {
    const { factors, codes } = await buckle(
      member("pinned", "roller", [push(EULER)], 1, {
        supports: [
          { at: 0, fix: PINNED },
          { at: 1, fix: ["ty", "tz"] },
        ],
      }),
    );
    expectClose(factors, [1], 1e-4);
    expect(codes).toEqual(["mechanism"]);
  });

  test("one that its load overturns has the factor 0", async () => {
    const error = await refusalOf(() => buckle(member("pinned", "free", [push(1)])));
    expect([error.code, /factor of 0/.test(error.message)]).toEqual(["buckled", true]);
  });
});

describe("shells and links", () => {
  test("an offset along a strut leaves Euler's load as it is, in second order too", async () => {
    const elements = [{ type: "beam", nodes: [0, 1], eccentricity: { local: [0.5, 0, 0] } }];
    const strut = member("pinned", "roller", [push(0.98 * EULER)], 1, { elements });
    expectClose((await after(strut, { run: "bucklingModes" })).factors, [1 / 0.98], 1e-3);
    expect((await after(strut, { run: "analyzeSecondOrder" })).converged).toBe(true);
  });

  test("a square plate in shear buckles at k = 9.34", async () => {
    const { points, faces, rim } = quadGrid(20, 20, (u, v) => [u, v, 0]);
    const plate = {
      points,
      elements: [{ type: "shell", faces, nII: faces.map(() => [0, 0, (Math.PI ** 2 * 2e8 * 1e-6) / 12]) }],
      materials: [{ E: 2e8, G: 1e8, gamma: 0 }],
      supports: rim.map((at) => ({ at, fix: PINNED })),
    };
    expectClose((await buckle(plate)).factors, [9.34], 0.02);
  });

  test("a wall buckles in its own plane like a column", async () => {
    const { points, faces } = quadGrid(40, 2, (u, v) => [20 * u, v, 0]);
    const wall = {
      points,
      elements: [{ type: "shell", faces, nII: faces.map(() => [-1, 0, 0]) }],
      materials: [{ E: 2e8, G: 1e8, gamma: 0 }],
      supports: points.map((point, at) => ({ at, fix: point[0] === 0 ? DOFS : ["tz", "rx", "ry"] })),
    };
    expectClose((await buckle(wall)).factors, [(Math.PI ** 2 * 2e8 * 0.01) / 12 / (4 * 400)], 0.01);
  });

  test("a leaning column on a diaphragm takes its share", async () => {
    const document = {
      points: [
        [0, 0, 0],
        [L, 0, 0],
        [0, 0, 3],
        [L, 0, 3],
      ],
      elements: [
        { type: "beam", nodes: [0, 1] },
        { type: "truss", nodes: [2, 3] },
      ],
      ...SLENDER,
      supports: [
        { at: 0, fix: DOFS },
        { at: 2, fix: PINNED },
      ],
      links: [{ type: "diaphragm", nodes: [1, 3], normal: [1, 0, 0] }],
      loads: [push(EI / L ** 2, 3)],
    };
    expectClose((await buckle(document)).factors, [3]);
  });

  test.each([
    [0, 1],
    [1, 0],
  ])("a rigid post from node %i to node %i, on a pin with a spring, tips at k / L", async (...nodes) => {
    const document = {
      ...chain(1, [L, 0, 0], "truss"),
      ...SLENDER,
      supports: [{ at: 0, fix: ["tx", "ty", "tz", "rx", "rz"], springs: { ry: 40 } }],
      links: [{ type: "rigid", nodes }],
      loads: [push(1)],
    };
    expectClose((await buckle(document)).factors, [40 / L]);
  });

  test("a load on a rigid arm tips it like a longer column", async () => {
    const document = {
      points: [
        [0, 0, 0],
        [L, 0, 0],
        [2 * L, 0, 0],
      ],
      elements: [{ type: "beam", nodes: [0, 1] }],
      ...SLENDER,
      supports: [{ at: 0, fix: DOFS }],
      links: [{ type: "rigid", nodes: [1, 2] }],
      loads: [push(EI / L ** 2, 2)],
    };
    const critical = rootOf((x) => x * Math.tan(x) - 1, 0, 1.5) ** 2;
    expectClose((await buckle(document)).factors, [critical], 1e-3);
    const tooMuch = { ...document, loads: [push((1.05 * critical * EI) / L ** 2, 2)] };
    expect((await refusalOf(() => after(tooMuch, { run: "analyzeSecondOrder" }))).code).toBe("buckled");
  });
});

test("the case, else the model's nII, else the first case gives the forces", async () => {
  const document = member("pinned", "roller", [push(EULER / 2, 1, { case: "a" }), push(EULER / 4, 1, { case: "b" })]);
  const given = { ...document, elements: [{ type: "beam", nodes: [0, 1], nII: -EULER / 8 }] };
  const found = [await buckle(document), await buckle(given, { case: "b" }), await buckle(given)];
  eachClose(
    found.map(({ factors }) => factors[0]),
    [2, 4, 8],
    1e-4,
  );
});

test("a mode serves as an imperfection, which second order amplifies by 1 / (λ − 1)", () => {
  const model = assemble(
    member("pinned", "roller", [push(EULER / 3, 20)], 20, { sections: [{ ...SLENDER.sections[0], A: 100 * A }] }),
  );
  const bowed = deformedModel(bucklingModes(model), { maxDisplacement: "1 mm" });
  expectClose(Math.abs(nodePositions(bowed)[10][2]), 0.001);
  expectClose(caseSummary(analyzeSecondOrder(bowed)).maxDisplacement, 0.001 / 2, 5e-3);
});

describe("on random structures", () => {
  const holds = (...parts) => fc.assert(fc.asyncProperty(...parts), { numRuns: 8 });
  const loaded = structures({ loads: ["point", "gravity"] });
  const factorsOf = async (document) =>
    (await buckle(document, { count: 3, case: document.loads[0].case === -1 ? undefined : document.loads[0].case }))
      .factors;

  test("turning and renumbering change nothing, and the input is left alone", () =>
    holds(loaded, rotations, seeds, async (document, turn, seed) => {
      const factors = await factorsOf(frozen(document));
      eachClose(await factorsOf(turned(document, turn)), factors, 1e-5);
      eachClose(await factorsOf(renumbered(document, dice(seed)).document), factors, 1e-5);
    }));

  test("the order of a link's nodes changes nothing, where links share nodes or stand on supports", () =>
    fc.assert(
      fc.asyncProperty(structures({ loads: ["point"], features: ["links", "supports"] }), async (document) => {
        const links = document.links.map((link) => ({ ...link, nodes: link.nodes.toReversed() })).toReversed();
        eachClose(await factorsOf({ ...document, links }), await factorsOf(document), 1e-3);
      }),
    ));

  test("second order, with its exact stiffness, fails at the first factor", () =>
    holds(
      structures({ loads: ["point"], features: ["orientation", "joints", "trusses", "shells", "supports"] }),
      async (document) => {
        const { model } = analyzeSecondOrder(assemble(document), { nIIFrom: "minimum", maxIterations: 1 });
        const [factor] = bucklingModes(model).factors;
        fc.pre(factor !== undefined);
        const at = (share) =>
          analyzeSecondOrder(
            {
              ...model,
              nII: { lines: model.nII.lines.map((n) => n * share), faces: model.nII.faces.map((n) => n * share) },
            },
            { maxIterations: 0 },
          );
        at(0.997 * factor);
        expect((await refusalOf(() => at(1.003 * factor))).code).toBe("buckled");
      },
    ));
});

test("a long step reports its progress, and a timer can cancel it", async () => {
  const document = {
    ...member("pinned", "roller", [push(1, 3000)], 3000),
    steps: [{ run: "bucklingModes", count: 100 }],
  };
  const seen = [];
  const stop = new AbortController();
  setTimeout(() => stop.abort());
  const error = await refusalOf(() =>
    run(document, { signal: stop.signal, onProgress: (progress) => seen.push(progress) }),
  );
  expect(error.code).toBe("cancelled");
  expect(seen.length).toBeGreaterThan(0);
  expect(
    seen.every(({ fraction, message }) => fraction >= 0 && fraction <= 1 && message.startsWith("bucklingModes")),
  ).toBe(true);
});

test("runs that overlap do not disturb each other", async () => {
  const of = (count) => buckle(member("pinned", "roller", [push(EULER, count)], count), { count: 7 });
  for (const { factors } of await Promise.all([of(900), of(30), of(500)]))
    eachClose(
      factors,
      range(7).map((i) => (i + 1) ** 2),
      1e-3,
    );
});

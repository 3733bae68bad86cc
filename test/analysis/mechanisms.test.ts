import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cantilever, clamped, E, EA, EIy, G, GAz, L, PROPERTIES } from "../support/cantilever.js";
import { expectClose, refusalOf } from "../support/expect.js";
import { chain, dome, quadGrid } from "../support/meshes.js";
import { dice, rotations, seeds } from "../support/random.js";
import { forcesOf, solveOne } from "../support/solve.js";
import { PINNED, structures } from "../support/structures.js";
import { renumbered, turned } from "../support/transform.js";
import { dot, plus, range, rotation, times } from "../support/vectors.js";

const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const pinned = (...nodes) => nodes.map((at) => ({ at, fix: PINNED }));
const push = (at, force) => ({ type: "point", at, force });
const SKEW = rotation([1, 2, 3], 1);

async function expectMechanism(document, naming = /node \d+ at \[.*\] in [tr][xyz]/) {
  const { code, message } = await refusalOf(() => solveOne(document));
  expect([code, message]).toEqual(["mechanism", expect.stringMatching(naming)]);
}

/** A Warren truss in the XZ plane, pinned at both ends, with a load on each top node. */
function planeTruss(bays) {
  const points = range(2 * bays + 1).map((i) => [i, 0, 1.5 * (i % 2)]);
  const elements = range(2 * bays).flatMap((i) =>
    [i + 1, i + 2].filter((j) => j <= 2 * bays).map((j) => ({ type: "truss", nodes: [i, j] })),
  );
  return {
    points,
    elements,
    ...PROPERTIES,
    supports: pinned(0, 2 * bays),
    loads: range(bays).map((i) => push(2 * i + 1, [0.1, 0, -1])),
  };
}

describe("a mechanism that no load excites is solved, with a warning", () => {
  test("a plane truss, named by node, position and dof", async () => {
    const { warnings, elements } = await solveOne(planeTruss(1));
    expect(warnings).toEqual([{ code: "mechanism", message: expect.stringContaining("node 1 at [1, 0, 1.5] in ty") }]);
    expectClose(elements[0].N[0] + elements[2].N[0], -Math.hypot(1, 1.5) / 1.5);
  });

  test.each([3, 40])("a plane truss of %i bays, in any plane", (bays) =>
    fc.assert(
      fc.asyncProperty(rotations, async (turn) => {
        const [flat, skew] = [await solveOne(planeTruss(bays)), await solveOne(turned(planeTruss(bays), turn))];
        expectClose(forcesOf(skew), forcesOf(flat), 1e-8);
        expectClose(skew.displacements, flat.displacements.map(turn), 1e-7);
        expect(codesOf(skew)).toEqual(["mechanism"]);
      }),
    ),
  );

  test.each([1e-2, 3e-3, 1e-3, 2e-4, 1e-5, 1e-6, 1e-7])(
    "a long plane truss on a skew line that leans by %d",
    async (lean) => {
      const turn = (v) => rotation([0, 0, 1], 0.4)(rotation([1, 0, 0], lean)(v));
      const [flat, skew] = [await solveOne(planeTruss(40)), await solveOne(turned(planeTruss(40), turn))];
      expectClose(forcesOf(skew), forcesOf(flat), 1e-8);
      expectClose(skew.displacements, flat.displacements.map(turn), 1e-7);
      expect(codesOf(skew)).toEqual(["mechanism"]);
    },
  );

  test.each([12, 8, 7, 6])("a skew plane truss whose coordinates were saved with %i decimals", (decimals) =>
    fc.assert(
      fc.asyncProperty(rotations, async (turn) => {
        const document = turned(planeTruss(6), turn);
        document.points = document.points.map((point) => point.map((x) => Number(x.toFixed(decimals))));
        const [flat, noisy] = [await solveOne(planeTruss(6)), await solveOne(document)];
        expectClose(forcesOf(noisy), forcesOf(flat), 1e-4);
        expectClose(noisy.displacements, flat.displacements.map(turn), 1e-3);
      }),
    ),
  );

  test.each([1e-15, 1e-9, 1e-7, 1e-6])("an upright plane truss with noise of %d across its plane", (noise) =>
    fc.assert(
      fc.asyncProperty(seeds, async (seed) => {
        const d = dice(seed);
        const document = planeTruss(6);
        document.points = document.points.map(([x, , z]) => [x, d.real(-noise, noise), z]);
        const [flat, noisy] = [await solveOne(planeTruss(6)), await solveOne(document)];
        expectClose(forcesOf(noisy), forcesOf(flat), 1e-4);
        expectClose(noisy.displacements, flat.displacements, 1e-3);
      }),
    ),
  );

  test("a pinned beam that can spin, along any line", () =>
    fc.assert(
      fc.asyncProperty(rotations, async (turn) => {
        const document = {
          ...chain(4, [L, 0, 0]),
          ...PROPERTIES,
          supports: pinned(0, 4),
          loads: [push(2, [0, 0, -1])],
        };
        const result = await solveOne(turned(document, turn));
        expectClose(result.displacements[2], turn([0, 0, -(L ** 3 / (48 * EIy) + L / (4 * GAz)), 0, 0, 0]), 1e-8);
        expect(codesOf(result)).toEqual(["mechanism"]);
      }),
    ));

  test("a free body under balanced loads, however it is numbered and turned", () =>
    fc.assert(
      fc.asyncProperty(
        structures({ features: ["joints", "trusses", "shells"], loads: ["strain", "temperature"] }),
        seeds,
        async (held, seed) => {
          const free = { ...held, supports: [] };
          const { document, nodes } = renumbered(free, dice(seed));
          const [first, second, third] = [
            await solveOne(held),
            await solveOne(free),
            await solveOne(turned(document, SKEW)),
          ];
          expectClose(forcesOf(second), forcesOf(first), 1e-7, 100);
          expectClose(
            nodes.map((node) => third.displacements[node]),
            second.displacements.map(SKEW),
            1e-6,
          );
          expect(codesOf(second)).toEqual(["mechanism"]);
        },
      ),
    ));

  test("a beam whose joints let it spin", async () => {
    const { warnings } = await solveOne(
      cantilever([{ type: "gravity" }], { supports: clamped(0, 1), joints: [{ start: { rx: 0 }, end: { rx: 0 } }] }),
    );
    expect(warnings).toEqual([{ code: "mechanism", message: expect.stringMatching(/elements\[0\].* rx/) }]);
  });
});

describe("a mechanism that a load excites is an error", () => {
  test("a plane truss pushed out of its plane, even gently", async () => {
    const document = planeTruss(3);
    document.loads.push(push(3, [0, 1e-4, 0]));
    await expectMechanism(document, /case "0".*node 3 at \[3, 0, 1.5\] in ty/);
    await fc.assert(fc.asyncProperty(rotations, (turn) => expectMechanism(turned(document, turn))));
  });

  test("no supports", () => expectMechanism(cantilever([{ type: "gravity" }], { supports: [] }), /no supports/));

  test("a hinge at a cantilever's root", () =>
    expectMechanism(cantilever([push(1, [0, 0, 1])], { joints: [{ start: { ry: 0 } }] }), /node 1/));

  test("a torque on a beam whose joints let it spin", () => {
    const changes = { supports: clamped(0, 1), joints: [{ start: { rx: 0 }, end: { rx: 0 } }] };
    return expectMechanism(cantilever([{ type: "line", moment: [1, 0, 0] }], changes), /elements\[0\]/);
  });

  test("a moment where only trusses meet", () =>
    expectMechanism(
      { ...planeTruss(1), loads: [{ type: "point", at: 1, moment: [0, 1, 0] }] },
      /node 1 .* ry.*only trusses/,
    ));

  test("a load on a point without elements", () =>
    expectMechanism(
      cantilever([push(2, [0, 0, 1])], {
        points: [
          [0, 0, 0],
          [L, 0, 0],
          [9, 9, 9],
        ],
      }),
      /node 2 at \[9, 9, 9\].*no element/,
    ));

  test("a missing diagonal in a long truss, in any plane", () =>
    fc.assert(
      fc.asyncProperty(rotations, (turn) => {
        const document = planeTruss(100);
        document.elements.splice(60, 1);
        return expectMechanism(turned(document, turn));
      }),
    ));

  test("a light pendulum on a large, heavy shell", async () => {
    const document = dome(40);
    const bob = document.points.push(plus(document.points[840], [0.3, 0.4, -1])) - 1;
    document.elements.push({ type: "truss", nodes: [840, bob] });
    await expectMechanism(document, new RegExp(`node ${bob} `));
  });

  test("a light loose part beside a heavy load", () => {
    const document = cantilever([push(1, [1e5, 0, 0]), push(3, [0, 0, 0.01])], {
      points: [
        [0, 0, 0],
        [L, 0, 0],
        [0, 5, 0],
        [L, 5, 0],
      ],
    });
    document.elements.push({ type: "beam", nodes: [2, 3] });
    return expectMechanism(document, /node [23] /);
  });

  test("a shell that can turn about a line of pins", () => {
    const { points, faces } = quadGrid(30, 30, (u, v) => SKEW([10 * u, 10 * v, 0]));
    return expectMechanism({
      points,
      elements: [{ type: "shell", faces }],
      supports: pinned(...range(31)),
      loads: [{ type: "gravity" }],
    });
  });

  test.each([100, 2000, 20_000])("a hinge in a chain of %i beams", (count) =>
    expectMechanism({
      ...chain(count, SKEW([200, 0, 0])),
      ...PROPERTIES,
      joints: [{ on: count / 2, start: { ry: 0 } }],
      supports: clamped(0),
      loads: [push(count, [0, 0, -1e-3])],
    }),
  );
});

describe("there is no false alarm, and the result is accurate", () => {
  test.each([
    [20_000, "along X", (v) => v],
    [20_000, "askew", SKEW],
    [2000, "askew", SKEW],
  ])("for a chain of %i beams %s", async (count, _, turn) => {
    const document = {
      ...chain(count, [200, 0, 0]),
      sections: [{ shape: "generic", A: 6e-3, Iy: 9e-5, Iz: 3e-5, It: 2e-5 }],
      materials: PROPERTIES.materials,
      supports: clamped(0),
      loads: [push(count, [0, 0, 1e-3])],
    };
    const result = await solveOne(turned(document, turn), 2);
    expectClose(result.displacements[count].slice(0, 3), turn([0, 0, (1e-3 * 200 ** 3) / (3 * EIy)]), 1e-6);
    expectClose(result.reactions[0], [0, 0, -1e-3, 0, 0.2, 0], 1e-6);
    expect(result.warnings).toEqual([]);
  });

  test.each([1e4, 1e8, 1e10, 1e12])("for a beam %d times stiffer than the one that carries it", async (contrast) => {
    const materials = [...PROPERTIES.materials, { on: 1, E: E * contrast, G: G * contrast, gamma: 0 }];
    const document = {
      ...chain(2, [2 * L, 0, 0]),
      ...PROPERTIES,
      materials,
      supports: clamped(0),
      loads: [push(2, [0, 0, 1])],
    };
    const result = await solveOne(turned(document, SKEW));
    const tip = (L ** 3 * (7 + 1 / contrast)) / (3 * EIy) + (L * (1 + 1 / contrast)) / GAz;
    expectClose(result.displacements[2].slice(0, 3), SKEW([0, 0, tip]), 1e-6);
    expectClose(result.reactions[0], [0, 0, -1, 0, 2 * L, 0], 1e-6);
    expect(codesOf(result)).not.toContain("mechanism");
  });

  test.each([1e-9, 1e-6, 1e-3, 1e12, 1e20])("for a bar on a spring support of %d", async (stiffness) => {
    const supports = [
      { at: 0, fix: ["ty", "tz"], springs: { tx: stiffness } },
      { at: 1, fix: ["ty", "tz"] },
    ];
    const force = Math.min(1, stiffness);
    const result = await solveOne(turned(cantilever([push(1, [force, 0, 0])], { supports }, { type: "truss" }), SKEW));
    expectClose(dot(result.displacements[1].slice(0, 3), SKEW([1, 0, 0])), force * (1 / stiffness + L / EA), 1e-6);
    expectClose(result.reactions[0][0], -force, 1e-6);
    expect(result.warnings).toEqual([]);
  });

  test.each([1e-6, 1e12, 1e15, 1e18])("for a spring of %d at a cantilever's tip", async (stiffness) => {
    const force = Math.min(1, stiffness);
    const document = cantilever([push(2, [0, 0, force])], {
      points: [
        [0, 0, 0],
        [L, 0, 0],
        [L, 0, 0],
      ],
    });
    document.elements.push({ type: "spring", nodes: [1, 2] });
    document.sections = [
      ...document.sections,
      { shape: "spring", translation: times([1, 1, 1], stiffness), rotation: times([1, 1, 1], stiffness) },
    ];
    const result = await solveOne(document);
    expectClose(result.displacements[2][2], force * (1 / stiffness + L ** 3 / (3 * EIy) + L / GAz), 1e-6);
    expect(result.warnings).toEqual([]);
  });

  test("for a foil a hundred thousand times as long as it is thick", async () => {
    const { points, faces, node } = quadGrid(40, 2, (u, v) => [10 * u, v, 0]);
    const result = await solveOne(
      turned(
        {
          points,
          elements: [{ type: "shell", faces }],
          sections: [{ shape: "shell", thickness: 1e-4 }],
          materials: [{ E, G: E / 2, gamma: 0 }],
          supports: clamped(...range(3).map((j) => node(0, j))),
          loads: [1, 2, 1].map((share, j) => ({ type: "point", at: node(40, j), moment: [0, (share * 1e-8) / 4, 0] })),
        },
        SKEW,
      ),
    );
    expectClose(result.maxDisplacement, (1e-8 * 100) / ((2 * E * 1e-12) / 12), 1e-4);
    expect(codesOf(result)).not.toContain("mechanism");
  });

  test("for two bars that are a thousandth off one line", async () => {
    const document = planeTruss(1);
    document.points[1][2] = 1e-3;
    document.supports.push({ at: 1, fix: ["ty"] });
    const result = await solveOne(turned({ ...document, loads: [push(1, [0, 0, -1e-6])] }, SKEW));
    expectClose(result.elements[0].N[0], (-1e-6 * Math.hypot(1, 1e-3)) / 2e-3, 1e-7);
    expect(result.warnings).toEqual([]);
  });
});

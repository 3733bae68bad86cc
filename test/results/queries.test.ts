import {
  analyze,
  assemble,
  beamDisplacements,
  beamForces,
  caseSummary,
  deformationEnergy,
  eigenModes,
  envelope,
  nodalDisplacements,
  nodePositions,
  reactions,
  resultantForces,
  run,
  shellForces,
  stiffnessMatrix,
  support,
} from "kingpost";
import { expect, test } from "vitest";
import { findPeak } from "../../src/results/peak.js";
import { cantilever, clamped, EA, GIt, L } from "../support/cantilever.js";
import { expectClose, refusalOf } from "../support/expect.js";
import { dice } from "../support/random.js";
import { PINNED, randomStructure } from "../support/structures.js";

const HINGED = {
  supports: [
    { at: 0, fix: [...PINNED, "rx"] },
    { at: 1, fix: ["ty", "tz"] },
  ],
};
const solved = (...parts) => analyze(assemble(cantilever(...parts)));

test("the functions read what the results document holds", async () => {
  const document = randomStructure(dice(7));
  const [analysis, results, short] = [
    analyze(assemble(document)),
    await run(document),
    await run(document, { summary: true }),
  ];
  const [options, { elements, displacements, reactions: rows, ...figures }] = [
    { case: "wind" },
    results.steps[0].cases.wind,
  ];
  expect(nodePositions(analysis.model)).toEqual(results.model.nodes);
  expect(nodalDisplacements(analysis, options)).toEqual(displacements);
  expect([caseSummary(analysis, options), short.steps[0].cases.wind]).toEqual([figures, figures]);
  expect(short.model).not.toHaveProperty("nodes");
  expect(
    Object.fromEntries(reactions(analysis, options).map(({ node, force, moment }) => [node, [...force, ...moment]])),
  ).toEqual(rows);
  const read = elements.map(() => ({}));
  for (const query of [beamForces, beamDisplacements, shellForces]) {
    for (const { element, t: _, ...values } of query(analysis, options)) Object.assign(read[element], values);
  }
  expect(read).toEqual(elements);
});

test("samples, segmentLength and on choose the places", () => {
  const analysis = solved([], {}, { id: "arm" });
  expect(beamForces(analysis, { samples: 2, on: "arm" })[0].t).toEqual([0, 1]);
  expect(beamForces(analysis, { segmentLength: "100 cm" })[0].t).toEqual([0, 0.25, 0.5, 0.75, 1]);
});

test("resultants count the peak under a point load", () => {
  const [found] = resultantForces(solved([{ type: "beamPoint", t: 0.2, force: [-7, 3, 4] }], HINGED));
  expectClose(found, { element: 0, N: -7, V: 0.8 * 5, M: 0.2 * 0.8 * 5 * L });
});

test("resultants count a peak between the samples", () => {
  const [{ M }] = resultantForces(solved([{ type: "line", force: [0, 0, 0], forceEnd: [0, 3, 4] }], HINGED));
  expectClose(M, (5 * L ** 2) / (9 * Math.sqrt(3)));
});

test("energy is split into axial and the rest", () => {
  const [found] = deformationEnergy(solved([{ type: "point", at: 1, force: [30, 0, 0], moment: [2, 0, 0] }]));
  expectClose(found, { element: 0, axial: (900 * L) / (2 * EA), bending: (4 * L) / (2 * GIt) });
});

test("two supports on a node add up, and report in global axes if their planes differ", () => {
  const supports = [
    { at: 0, fix: ["tx", "rx", "ry", "rz"], plane: { x: [1, 1, 0], y: [0, 0, 1] } },
    { at: 0, fix: ["tx", "tz"] },
  ];
  expectClose(reactions(solved([{ type: "point", at: 1, force: [1, 2, 3] }], { supports })), [
    { node: 0, position: [0, 0, 0], force: [-1, -2, -3], moment: [0, 3 * L, -2 * L] },
  ]);
});

test("the stiffness matrix is that of the free degrees of freedom", () => {
  const supports = [...clamped(0), { at: 1, fix: ["ty", "tz", "ry", "rz"] }];
  expectClose(stiffnessMatrix(assemble(cantilever([], { supports }))), {
    size: 2,
    rows: [0, 1],
    columns: [0, 1],
    values: [EA / L, GIt / L],
  });
});

test.each([
  [{ case: "snow" }, /case: "snow" was not solved/],
  [{ on: "leg" }, /on: "leg" matches no element/],
  [{ sample: 5 }, /Did you mean "samples"/],
  [{ segmentLength: 1e-6 }, /segmentLength: .* limit/],
])("a query with %j is refused", async (options, message) => {
  expect((await refusalOf(() => beamForces(solved([]), options))).message).toMatch(message);
});

test("a document is no model, and a model no analysis", async () => {
  expect((await refusalOf(() => analyze(cantilever([])))).message).toMatch(/assemble/);
  expect((await refusalOf(() => reactions(assemble(cantilever([]))))).message).toMatch(/analyze/);
});

test.each([0.001, 0.06, 0.0625, 0.37, 0.999])("a peak at %d is found", (at) => {
  expectClose(
    findPeak((t) => 1 - (t - at) ** 2, []),
    { t: at, value: 1 },
    1e-5,
  );
});

test("an envelope takes modes by their names", () => {
  const arm = assemble({
    elements: [
      {
        type: "beam",
        nodes: [
          [0, 0, 0],
          [3, 0, 0],
        ],
      },
    ],
    supports: [support(0, "fixed")],
  });
  const order = (name) => Number(name.at(-1));
  const { min, max, maxCase } = envelope(eigenModes(arm, { count: 4 }), order, { cases: ["mode 2", "mode 3"] });
  expect([min, max, maxCase]).toEqual([2, 3, "mode 3"]);
});

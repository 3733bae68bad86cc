import fc from "fast-check";
import {
  analyze,
  assemble,
  beamForces,
  bucklingModes,
  CHECK_FIGURES,
  DESIGN_FIGURES,
  optimizeSections,
  run,
  utilization,
} from "kingpost";
import { describe, expect, it } from "vitest";
import { ForceLines } from "../../src/design/members/force-lines.js";
import { expectClose, leaves, refusalOf } from "../support/expect.js";
import { quadGrid } from "../support/meshes.js";
import { drawn, rotations } from "../support/random.js";
import { randomStructure, structures } from "../support/structures.js";
import { frozen, moved, onlyCase, renumbered, subdivided, turned } from "../support/transform.js";
import { CLAMPED, checkAll, checkOne, codesOf, endMoments, FY, push, SHAPES, span, steel, uniform } from "./support.js";

/** A random structure with sections of every shape. */
const designs = drawn((d) => {
  const document = randomStructure(d);
  const sections = document.sections.map((own) => (own.shape === "generic" ? { on: own.on, ...d.pick(SHAPES) } : own));
  const materials = document.materials.map((own) => ({ ...own, fy: d.real(235e3, 460e3) }));
  return { d, document: { ...document, sections, materials }, options: { elastic: d.chance(), sway: d.chance() } };
});
const ratiosOf = (document, options) => checkAll(document, options).elements.map((own) => own?.utilization ?? 0);

describe("any structure", () => {
  it("has finite figures, a ratio that is the largest of its checks, and unaltered input", () => {
    fc.assert(
      fc.property(designs, ({ document, options }) => {
        const found = checkAll(frozen(document), frozen(options));
        const numbers = [...leaves(found.elements).values()].filter((value) => typeof value === "number");
        expect(numbers.every(Number.isFinite)).toBe(true);
        expectClose(found.maxUtilization, Math.max(...found.elements.flatMap((own) => own?.utilization ?? 0)));
        expect(found.elements.map((own) => own === null)).toEqual(
          document.elements.map(({ type }) => type === "spring"),
        );
      }),
    );
  });

  it("is used the same when turned, moved or renumbered", () => {
    fc.assert(
      fc.property(designs, rotations, ({ d, document, options }, turn) => {
        const ratios = ratiosOf(document, options);
        expectClose(ratiosOf(moved(turned(document, turn), d.vector(50)), options), ratios, 1e-6);
        const other = renumbered(document, d);
        const shuffled = ratiosOf(other.document, options);
        expectClose(
          other.elements.map((e) => shuffled[e]),
          ratios,
          1e-6,
        );
      }),
    );
  });

  it("is used in a case among many as in that case alone", () => {
    fc.assert(
      fc.property(designs, ({ document, options }) => {
        const alone = ratiosOf(onlyCase(document, "live"), { ...options, cases: "live" });
        expectClose(ratiosOf(document, { ...options, cases: "live" }), alone, 1e-6);
      }),
    );
  });

  it("is checked under the very forces that the analysis reports", () => {
    fc.assert(
      fc.property(structures(), (document) => {
        const analysis = analyze(assemble(document));
        const lines = new ForceLines(analysis.model);
        for (const [name, response] of analysis.responses) {
          const members = beamForces(analysis, { case: name }).filter(
            ({ element }) => document.elements[element].type !== "spring",
          );
          expectClose(
            members.map(({ element, t }) => t.map((at) => lines.of(response, element).forcesAt(at))),
            members.map(({ N, Vy, Vz, Mt, My, Mz }) =>
              N.map((_, i) => [N, Vy, Vz, Mt, My, Mz].map((force) => force[i])),
            ),
            1e-8,
          );
        }
      }),
    );
  });
});

it("a member of one element is used as much as the same member in ten", () => {
  fc.assert(
    fc.property(
      drawn((d) => d),
      (d) => {
        const loads = [
          push(d.real(-20, 20)),
          { ...uniform(d.real(-3, 3), d.real(-0.5, 0.5)), on: "beam" },
          ...endMoments(d.real(-8, 8), d.real(-1, 1), d.real(-1, 1)),
        ];
        // A slender plate's class goes by the element, so these have none.
        const whole = span(d.real(3, 6), d.pick([0, 1, 2, 3, 7, 8].map((i) => SHAPES[i])), loads);
        const cut = subdivided(whole, 10);
        const options = { sway: d.chance(), samples: 101 };
        expectClose(checkAll(cut, options).maxUtilization, checkAll(whole, options).maxUtilization, 1e-4);
      },
    ),
  );
});

it("every number of the details has a symbol, and comes in the model's units", () => {
  const inUnits = (units) => ({
    ...span(0, "IPE300", [
      { type: "point", at: 1, force: ["-80 kN", 0, 0] },
      { type: "line", force: [0, "0.3 kN/m", "-5 kN/m"] },
    ]),
    points: [
      [0, 0, 0],
      ["5 m", 0, 0],
    ],
    materials: [{ name: "S355" }],
    units,
  });
  const [metric, imperial] = ["SI", "imperial"].map((units) => checkOne(inUnits(units)));
  const [ft, kip] = [0.3048, 4.4482216152605];
  const sizes = {
    length: ft,
    size: ft,
    area: ft ** 2,
    sectionModulus: ft ** 3,
    secondMoment: ft ** 4,
    warping: ft ** 6,
    force: kip,
    moment: kip * ft,
    stress: kip / ft ** 2,
  };
  const compare = (kinds, own, other) => {
    for (const [key, value] of Object.entries(own))
      if (typeof value === "number") expectClose(other[key] * (sizes[kinds[key].quantity] ?? 1), value, 1e-8, 1e-6);
  };
  compare(DESIGN_FIGURES, metric.details, imperial.details);
  metric.details.checks.forEach(({ values }, i) => {
    compare(CHECK_FIGURES, values, imperial.details.checks[i].values);
  });
  expect(metric.details.checks).toHaveLength(7);
  expectClose([imperial.utilization, (imperial.sigmaMin * sizes.stress) / metric.sigmaMin], [metric.utilization, 1]);
});

it("shells are checked face by face, by von Mises", () => {
  const { points, faces, node } = quadGrid(2, 1, (u, v) => [2 * u, v, 0]);
  const found = checkAll(
    {
      points,
      elements: [{ type: "shell", faces }],
      sections: [{ shape: "shell", thickness: [0.02, 0.01] }],
      materials: [{ ...steel(), G: 105e6 }],
      supports: [0, 1].map((j) => ({ at: node(0, j), fix: CLAMPED })),
      loads: [0, 1].flatMap((j) =>
        ["small", "large"].map((name, i) => ({ type: "point", case: name, at: node(2, j), moment: [0, 0.5 + i, 0] })),
      ),
    },
    { gammaM0: 1.2 },
  );
  expectClose(
    found.elements[0].utilization,
    [0.02, 0.01].map((t) => (1.2 * 6 * 3) / t ** 2 / FY),
    1e-6,
  );
  expect(found.governing).toMatchObject({ element: 0, face: 1, case: "large" });
});

it("a concrete shell is checked and sized by its tension too", () => {
  const { points, faces, node } = quadGrid(2, 1, (u, v) => [2 * u, v, 0]);
  const strip = (moment) =>
    assemble({
      points,
      elements: [{ type: "shell", faces }],
      sections: [{ shape: "shell", thickness: 0.1 }],
      materials: [{ name: "C30/37", E: 30e6, G: 15e6 }],
      supports: [0, 1].map((j) => ({ at: node(0, j), fix: CLAMPED })),
      loads: [0, 1].map((j) => ({ type: "point", at: node(2, j), moment: [0, moment / 2, 0] })),
    });
  for (const moment of [10, -10]) {
    const { elements, governing } = utilization(strip(moment), { gammaM0: 1.5 });
    expectClose(elements[0].utilization, [(1.5 * 6) / 2, (1.5 * 6) / 2], 1e-6);
    expect(governing.check).toBe("principal tension");
  }
  // 6 m / t² = 2 MPa asks for 173 mm.
  const candidates = [100, 170, 180, 200].map((t) => ({ shape: "shell", name: `t${t}`, thickness: t / 1000 }));
  expect(optimizeSections(strip(10), { candidates }).sections).toEqual([["t180", "t180"]]);
});

describe("the step", () => {
  const loads = [
    { ...uniform(20), case: "snow" },
    { ...push(50), case: "wind" },
  ];
  const document = span(6, "IPE200", loads, { pieces: 3 });

  it("checks what `on` picks, and keeps the governing figures in a summary", async () => {
    const steps = [{ run: "utilization", on: [0, 1] }];
    const [{ elements, ...figures }] = (await run({ ...document, steps })).steps;
    expect(elements.map((own) => own?.case)).toEqual(["snow", "snow", undefined]);
    expect(figures).toMatchObject({
      checked: 2,
      exceeded: 2,
      governing: { element: 1, id: "beam", section: "IPE200" },
    });
    expect((await run({ ...document, steps }, { summary: true })).steps).toEqual([figures]);
    expect(codesOf(checkAll(document, { on: "girder" }))).toEqual(["selector"]);
  });

  it("names a case that is not there, and refuses modes", async () => {
    const steps = [{ run: "utilization", cases: ["snov"] }];
    expect((await refusalOf(() => run({ ...document, steps }))).message).toMatch(/^steps\[0\].cases\[0\]: .*"snow"/);
    const model = assemble(document);
    const solved = analyze(model, { cases: "wind" });
    expect((await refusalOf(() => utilization(solved, { cases: "snow" }))).message).toMatch(/was not solved/);
    expect((await refusalOf(() => utilization(bucklingModes(model, { case: "wind" })))).message).toMatch(/Modes/);
    expect((await refusalOf(() => utilization(model, { signal: { aborted: true } }))).code).toBe("cancelled");
  });
});

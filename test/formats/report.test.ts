import fc from "fast-check";
import { expect, it } from "vitest";
import { balanceOf } from "../../src/formats/report/balance.js";
import { memberRanges } from "../../src/formats/report/extremes.js";
import { writeReport } from "../../src/formats/report/write.js";
import { exampleDocument } from "../support/examples.js";
import { structures } from "../support/structures.js";
import { HOSTILE, pavilion, ran, simpleBeam, solved } from "../view/support.js";

const reportOf = (document, options = {}) => writeReport(ran(document), { name: "model.json", ...options });
const plain = (html) =>
  html
    .replace(/<(svg|style)[\s\S]*?<\/\1>/g, "")
    .replace(/<\/t[dh]>/g, " | ")
    .replace(/<[^>]+>/g, "")
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, " ");

const beam = simpleBeam([{ type: "line", force: [0, 0, -10] }], {
  steps: [{ run: "analyze" }, { run: "utilization" }],
});

it("gives the closed forms of a simple beam", () => {
  const text = plain(reportOf(beam));
  // R = q L / 2, M = q L² / 8, m = 7850 A L, and My,Rd = W fy.
  expect(text).toContain("1 | 6, 0, 0 | 0 | 0 | 30.00 |");
  expect(text).toContain("0 | 0 | 0 | −60.00 | 0 | 0 | 60.00 |");
  expect(text).toContain("Loads and reactions balance");
  expect(text).toContain("My | kNm | −45.00 | #0 span | 0 |");
  expect(text).toContain("In all: 1413 kg");
  expect(text).toMatch(/My,Rd \|[^|]+\| 352.5 kNm \|/);
  expect(text).toMatch(/σ = 30 MPa \| 12.8 %/);
  expect(text).toContain("Basis and limits");
});

it("shows the configured units, and an imperial model in its own", () => {
  expect(
    plain(reportOf(beam, { config: { units: { force: "N" }, numbers: { decimals: 1, decimalMark: "," } } })),
  ).toContain("| 30 000,0 |");
  // 6 ft, 10 kip/ft and a section of 0.1 × 0.3 ft: 30 000 kip/ft².
  const text = plain(reportOf({ ...beam, units: "imperial" }));
  expect(text).toContain("My | kip·ft | −45.00 |");
  expect(text).toContain("σ = 208.3 ksi");
  expect(text).toContain("1 element exceeds its resistance.");
});

it("finds the extreme that lies between two samples", () => {
  const { responses } = solved(simpleBeam([{ type: "line", force: [0, 0, 0], forceEnd: [0, 0, -10] }]));
  expect(memberRanges([...responses.values()])[4].min.value).toBeCloseTo(-360 / (9 * Math.sqrt(3)), 8);
});

it("finds any structure in balance, and notices a reaction that is wrong", () => {
  fc.assert(
    fc.property(structures(), (document) => {
      const { model, responses } = solved(document);
      for (const loadCase of model.cases) {
        const { forceError, momentError = 0 } = balanceOf(responses.get(loadCase.name), loadCase);
        expect(Math.max(forceError, momentError)).toBeLessThan(1e-6);
      }
    }),
    { numRuns: 40 },
  );
  const run = ran(beam);
  run.steps[0].result.responses.get("0").reactions.get(1)[2] += 0.1;
  expect(plain(writeReport(run, { name: "" }))).toContain("Loads and reactions differ by more than 0.01 % in 1 case.");
});

it("keeps users' text as text, and needs nothing from outside", () => {
  const document = { ...pavilion(HOSTILE), steps: [{ run: "analyze" }, { run: "utilization" }] };
  document.sections.push({ on: `${HOSTILE}?`, name: "IPE200" });
  const html = reportOf(document, {
    name: `${HOSTILE}.json`,
    parameters: { [HOSTILE]: HOSTILE },
    metrics: { [HOSTILE]: [HOSTILE] },
  });
  expect(html).not.toMatch(/<\/?script|<img|<link|url\(|href="[^#]/);
  for (const place of ["section", "steel"]) expect(plain(html)).toContain(`${HOSTILE} ${place}`);
  expect(plain(html)).toContain(`"${HOSTILE}?" matches no element`);
  expect(plain(html)).toContain("Envelope of either");
});

const pushed = simpleBeam([{ type: "gravity" }, { type: "point", at: 1, force: [-100, 0, 0] }], {
  sections: [{ name: "HEA200" }],
});
it.each([
  [{ run: "analyzeSecondOrder" }, /Second-order analysis.*It converged.*reactions balance/],
  [
    { run: "analyzeLargeDeformation", increments: 3 },
    /load factor of 1 in 3 increments.*path of equilibrium.*reactions balance/,
  ],
  [{ run: "analyzeLargeDeformation", maxDisplacement: 0.002 }, /reactions balance/],
  [{ run: "bucklingModes" }, /Buckling factor \| 1 \| 7\.\d+/],
  [{ run: "eigenModes", count: 2 }, /Mode 2, eigenvalue/],
  [{ run: "naturalVibrations" }, /Frequency Hz \| Period s/],
  [{ run: "eliminateByAxialForce", keep: "compression" }, /0 elements eliminated/],
  [{ run: "utilization" }, /Flexural buckling.*Lateral-torsional buckling.*6\.3\.3 \(6\.61\).*reactions balance/],
  [{ run: "optimizeSections" }, /Sizing took the mass from 253\.\d kg.*step by step/],
])("has a chapter for %o", (step, expected) => {
  const html = reportOf({ ...pushed, steps: [step] });
  expect(plain(html)).toMatch(expected);
  expect(html).not.toMatch(/NaN|undefined|Infinity|\[object/);
});

it("tells of BESO, and of a model without loads or steps", async () => {
  expect(plain(reportOf(await exampleDocument("beso-cantilever.ts")))).toMatch(
    /took the mass from.*Strain energy by iteration/,
  );
  expect(plain(reportOf(simpleBeam([], { steps: [] })))).toMatch(/Model.*Quantities/);
  expect(reportOf(simpleBeam([]))).not.toMatch(/NaN|undefined|Infinity/);
});

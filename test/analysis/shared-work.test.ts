// Models large enough that threads factorise while the rest is assembled, and that cases share passes over the factor.
import fc from "fast-check";
import { analyze, assemble, caseSummary, nodalDisplacements, reactions } from "kingpost";
import { describe, expect, test } from "vitest";
import { Deflections, memberDeflection } from "../../src/results/deflection.js";
import { expectClose } from "../support/expect.js";
import { quadGrid } from "../support/meshes.js";
import { dice, seeds } from "../support/random.js";
import { structures } from "../support/structures.js";
import { range } from "../support/vectors.js";

/** A vault of beams with an id each, and a skin over one half. */
function vault(size, changes = {}) {
  const { points, faces, rim } = quadGrid(size, size, (u, v) => [10 * u, 10 * v, 8 * u * (1 - u)]);
  const beams = faces.flatMap(([a, b, c, d]) => [b, c, d].map((end) => ({ type: "beam", nodes: [a, end] })));
  return {
    points,
    elements: [...beams, { type: "shell", faces: faces.slice(0, faces.length / 2) }],
    supports: rim.map((at) => ({ at, fix: ["tx", "ty", "tz", "rx", "ry", "rz"] })),
    loads: [{ type: "gravity" }],
    ...changes,
  };
}

const displacementsOf = (document) => nodalDisplacements(analyze(assemble(document)));

test("each of 100 cases equals that case alone", () => {
  const d = dice(7);
  const loads = range(100).flatMap((i) => [
    { type: "point", case: i, at: d.integer(0, 80), force: d.vector(5) },
    ...(i % 2 ? [{ type: "line", case: i, force: d.vector(1), orientation: d.pick(["local", "projected"]) }] : []),
    ...(i % 7 ? [] : [{ type: "gravity", case: i, vector: d.direction() }]),
  ]);
  const model = assemble(vault(8, { loads }));
  const all = analyze(model);
  for (const name of all.cases) {
    const alone = analyze(model, { cases: name });
    expectClose(nodalDisplacements(all, { case: name }), nodalDisplacements(alone), 1e-10);
    expectClose(
      reactions(all, { case: name }).map(({ force }) => force),
      reactions(alone).map(({ force }) => force),
      1e-10,
    );
    expectClose(caseSummary(all, { case: name }).energy, caseSummary(alone).energy, 1e-10);
  }
});

describe("a kept factor", () => {
  const [plain, other] = [vault(16), vault(3)];

  test("gives way wherever one beam has changed", () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const changed = { ...plain, sections: [{ on: dice(seed).integer(0, 767), name: "IPE200" }] };
        displacementsOf(other);
        const fresh = displacementsOf(changed);
        displacementsOf(plain);
        expect(displacementsOf(changed)).toEqual(fresh);
      }),
      { numRuns: 12 },
    );
  });

  test("is not left half done by a load that is refused while the threads work", () => {
    const expected = displacementsOf(plain);
    const loose = vault(16, { joints: [{ on: 400, start: { tz: 0 }, end: { tz: 0 } }] });
    for (const _ of range(8)) {
      expect(() => displacementsOf(loose)).toThrow(/elements\[400\].*free in local tz/);
      expect(displacementsOf(plain)).toEqual(expected);
    }
  });
});

test("the quartic of a beam has the peak of its exact state, and the bound lies above both", () => {
  const loads = ["gravity", "point", "strain"];
  fc.assert(
    fc.property(structures({ loads }), (document) => {
      const analysis = analyze(assemble(document));
      for (const response of analysis.responses.values()) {
        const deflections = new Deflections(response);
        for (const { element, bound } of deflections.beyond(0)) {
          const { value } = memberDeflection(response, element);
          expectClose(deflections.peak(element).value, value, 1e-8, 1e-6);
          expect(bound).toBeGreaterThanOrEqual(value * (1 - 1e-8) - 1e-14);
          if (value > 1e-9) expect(deflections.beyond(0.999 * value)).toContainEqual({ element, bound });
        }
      }
    }),
  );
});

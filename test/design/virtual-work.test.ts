import { analyze, assemble } from "kingpost";
import { expect, it } from "vitest";
import { BENDING, Families, readCandidates } from "../../src/design/sizing/families.js";
import { findParts } from "../../src/design/sizing/parts.js";
import { sagAt } from "../../src/design/sizing/sags.js";
import { influencesOf, withProbes } from "../../src/design/sizing/virtual-work.js";
import { expectClose } from "../support/expect.js";
import { quadGrid } from "../support/meshes.js";
import { CANTILEVER, CLAMPED, E, span, steel } from "./support.js";

/** Of all elements as one part, on the deflection of some nodes. */
function influenceOn(document, nodes, candidates?) {
  const model = assemble(document);
  const families = new Families(model, candidates && readCandidates(candidates, model), "height");
  const all = Int32Array.from(document.elements.keys());
  const { parts } = findParts(model, all, [all], families);
  const [real] = analyze(model).responses.values();
  const sags = nodes.map((node) => sagAt(real, true, node));
  const [influence] = influencesOf(model, parts, [withProbes(real, (probe) => probe(real, sags))]);
  return { ...influence, size: parts[0].size };
}

it("a cantilever under a moment deflects by M L² / 2 E over its Iy", () => {
  const loads = [{ type: "point", at: 1, moment: [0, 3, 0] }];
  const { weights, rest, size } = influenceOn(span(4, "IPE200", loads, { ...CANTILEVER, pieces: 3 }), [1]);
  expectClose([weights[BENDING], size], [(3 * 16) / (2 * E), 4 * 78.5]);
  expect(Math.abs(rest)).toBeLessThan(1e-12);
});

it("a strip of shell under a moment deflects by 6 m L² / E over its t³", () => {
  const { points, faces, node } = quadGrid(16, 1, (u, v) => [4 * u, v / 4, 0]);
  const tip = [0, 1].map((j) => node(16, j));
  const strip = {
    points,
    elements: [{ type: "shell", faces }],
    materials: [{ ...steel(), G: E / 2 }],
    supports: [0, 1].map((j) => ({ at: node(0, j), fix: CLAMPED })),
    loads: tip.map((at) => ({ type: "point", at, moment: [0, 1 / 8, 0] })),
  };
  const { weights, size } = influenceOn(strip, tip, [{ shape: "shell", thickness: 0.01 }]);
  expectClose(weights[BENDING], (6 * 16) / E, 1e-3);
  expectClose(size, 78.5);
});

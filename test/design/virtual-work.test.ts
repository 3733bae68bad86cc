import { analyze, assemble } from "kingpost";
import { expect, it } from "vitest";
import { BENDING, BULK, Families, readCandidates } from "../../src/design/sizing/families.js";
import { findParts } from "../../src/design/sizing/parts.js";
import { sagAt } from "../../src/design/sizing/sags.js";
import { influencesOf, withProber } from "../../src/design/sizing/virtual-work.js";
import { expectClose } from "../support/expect.js";
import { quadGrid } from "../support/meshes.js";
import { CANTILEVER, CLAMPED, E, propertiesOf, span, steel } from "./support.js";

/** Of all elements as one part, on the deflection of some nodes. */
function influenceOn(document, nodes, candidates?) {
  const model = assemble(document);
  const families = new Families(model, candidates && readCandidates(candidates, model), "height");
  const all = Int32Array.from(document.elements.keys());
  const { parts } = findParts(model, all, [all], families);
  const [real] = analyze(model).responses.values();
  const sags = nodes.map((node) => sagAt(real, true, node));
  const [influence] = influencesOf(
    model,
    parts,
    withProber([real], (probe) => probe([sags])),
  );
  return { ...influence, size: parts[0].size };
}

it("a cantilever under a moment deflects by M L² / 2 E over its Iy", () => {
  const loads = [{ type: "point", at: 1, moment: [0, 3, 0] }];
  const { weights, rest, size } = influenceOn(span(4, "IPE200", loads, { ...CANTILEVER, pieces: 3 }), [1]);
  expectClose([weights[BENDING], size], [(3 * 16) / (2 * E), 4 * 78.5]);
  expect(Math.abs(rest)).toBeLessThan(1e-12);
});

it("a cantilever's own weight is a sum over its traits, and counts once more by its area", () => {
  const loads = [{ type: "gravity", vector: [0, 0.6, -0.8] }];
  const { A, Iy, Iz } = propertiesOf("IPE200");
  const { weights } = influenceOn(span(4, "IPE200", loads, { ...CANTILEVER, pieces: 3 }), [1]);
  // q L⁴ / 8 E I about each axis, along the direction in which the tip moves.
  const [z, y] = [0.8 / Iy, 0.6 / Iz].map((share) => (share * 78.5 * A * 4 ** 4) / (8 * E));
  const sag = Math.hypot(y, z);
  expectClose([weights[BENDING] / Iy, weights[BENDING + 1] / Iz], [(z * z) / sag, (y * y) / sag], 1e-3);
  expectClose(weights[BULK] * A, sag, 1e-3);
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

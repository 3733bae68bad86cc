import fc from "fast-check";
import { analyzeLargeDeformation, assemble, beamView, modelView, plainMeshes, view } from "kingpost";
import { describe, expect, it } from "vitest";
import { placeStations, readStations } from "../../src/view/stations.js";
import { cantilever, EIy, GAz, L } from "../support/cantilever.js";
import { expectClose } from "../support/expect.js";
import { chain } from "../support/meshes.js";
import { DOFS, structures } from "../support/structures.js";
import { range } from "../support/vectors.js";
import { linePoints, pointsOf, simpleBeam, solved, texts, volumeOf } from "./support.js";

const uniform = (q, name = "0") => ({ type: "line", case: name, force: [0, 0, -q] });

describe("the deformed axis", () => {
  it("is a cantilever's deflection line, times the scale", () => {
    const scene = modelView(solved(cantilever([{ type: "point", at: 1, force: [0, 0, -5] }])), { deformation: 20 });
    const points = linePoints(scene, "axes");
    expect(points.length).toBeGreaterThan(10);
    expectClose(
      points,
      points.map(([x]) => [x, 0, -20 * 5 * ((x * x * (3 * L - x)) / (6 * EIy) + x / GAz)]),
      1e-6,
    );
  });

  it("chooses a round scale at which it can be seen, whatever the load", () => {
    for (const q of [1e-4, 1, 300]) {
      const scene = modelView(solved(simpleBeam([uniform(q)])));
      const sag = -Math.min(...linePoints(scene, "axes").map(([, , z]) => z));
      expect(sag / 6).toBeGreaterThan(0.02);
      expect(sag / 6).toBeLessThanOrEqual(0.06);
      expect(scene.deformation.toExponential()).toMatch(/^[125]e/);
    }
  });

  it("follows a large deformation to scale: an end moment rolls a cantilever into a half circle", () => {
    const loads = [{ type: "point", at: 12, moment: [0, (-Math.PI * EIy) / L, 0] }];
    const scene = beamView(analyzeLargeDeformation(assemble({ ...cantilever(loads), ...chain(12, [L, 0, 0]) })));
    const [{ rings }] = scene.solids;
    const radius = L / Math.PI;
    pointsOf(scene, rings, 9).forEach(([x, , z], i) => {
      expect(Math.abs(Math.hypot(x, z - radius) / radius - 1)).toBeLessThan(0.01);
      // Local z points at the centre.
      expectClose([rings[9 * i + 6], rings[9 * i + 8]], [-x / radius, 1 - z / radius], 0.01, 1);
    });
  });

  it("is read the cheap way with the same forces and displacements as the exact way", () => {
    fc.assert(
      fc.property(structures(), (document) => {
        for (const response of solved(document).responses.values()) {
          const { model } = response;
          const members = Int32Array.from(range(model.elements.count).filter((e) => model.elements.type[e] < 3));
          const stations = placeStations(model, members, [], 0.8);
          const { forces, motion } = readStations(response, stations);
          const places = [...members].flatMap((e, i) =>
            [...stations.t.subarray(stations.first[i], stations.first[i + 1])].map((t) => [response.member(e), t]),
          );
          expectClose(
            [...forces],
            places.flatMap(([state, t]) => state.forcesAt(t)),
            1e-8,
            1,
          );
          expectClose(
            [...motion],
            places.flatMap(([state, t]) => state.displacementAt(t)),
            1e-8,
            1e-6,
          );
        }
      }),
      { numRuns: 25 },
    );
  });

  it("keeps a tenth of a millimetre at survey coordinates", () => {
    const points = [
      [512_345.6789, 5_412_345.1234, 300],
      [512_351.6789, 5_412_345.1234, 300],
    ];
    const scene = modelView(assemble(simpleBeam([], { points })));
    expectClose(linePoints(scene, "axes"), points, 1e-12);
  });
});

describe("solids", () => {
  const plates = { height: 0.3, width: 0.2, webThickness: 0.01, flangeThickness: 0.02 };
  it.each([
    [{ shape: "I", ...plates }, 2 * 0.2 * 0.02 + 0.26 * 0.01],
    [{ shape: "I", ...plates, radius: 0.02 }, 2 * 0.2 * 0.02 + 0.26 * 0.01 + (4 - Math.PI) * 0.02 ** 2],
    [{ shape: "T", ...plates }, 0.2 * 0.02 + 0.28 * 0.01],
    [{ shape: "box", ...plates }, 0.3 * 0.2 - 0.26 * 0.18],
    [{ shape: "trapezoid", height: 0.3, width: 0.2, lowerWidth: 0.1 }, 0.045],
    [{ shape: "circle", diameter: 0.2, thickness: 0.01 }, Math.PI * 0.19 * 0.01],
    [{ shape: "circle", diameter: 0.2 }, Math.PI * 0.01],
  ])("are closed, face outwards and have the volume of %o", (section, area) => {
    const points = [
      [1, 2, 3],
      [3, 6, 7],
    ];
    const scene = beamView(assemble(simpleBeam([], { points, sections: [section] })), { arcSegments: 16 });
    expect(volumeOf(scene, "beams") / (6 * area)).toBeCloseTo(1, 2);
  });

  it("lie about the eccentric centroid line", () => {
    const elements = [{ type: "beam", nodes: [0, 1], eccentricity: { global: [0, 0, -0.5] } }];
    const scene = beamView(assemble(simpleBeam([], { elements })));
    const levels = pointsOf(scene, plainMeshes(scene)[0].positions).map(([, , z]) => z);
    expectClose([Math.min(...levels), Math.max(...levels)], [-0.65, -0.35], 1e-6);
  });

  it("show M / W, with compression on top where the beam sags", () => {
    const analysis = solved(simpleBeam([uniform(10)]));
    const scene = beamView(analysis, { color: "stress", deformation: false });
    const [{ positions, values }] = plainMeshes(scene);
    const expected = pointsOf(scene, positions).map(([x, , z]) => (((-5 * x * (6 - x)) / 1.5e-3) * (z / 0.15)) / 1000);
    expectClose([...values], expected, 1e-5);
    expectClose(scene.legends[0], { ...scene.legends[0], unit: "MPa", range: [-30, 30] }, 1e-6);
    expectClose(beamView(analysis, { color: "utilization" }).legends[0].range, [-3000 / 235, 3000 / 235], 1e-6);
  });

  it("show tension on the side away from a sideways bend", () => {
    const scene = beamView(solved(simpleBeam([{ type: "line", force: [0, 1, 0] }])), {
      color: "stress",
      deformation: false,
    });
    const [{ positions, values }] = plainMeshes(scene);
    const expected = pointsOf(scene, positions).map(([x, y]) => (((0.5 * x * (6 - x)) / 5e-4) * (y / 0.05)) / 1000);
    expectClose([...values], expected, 1e-5);
  });

  it("get fewer segments as the model grows, in one batch for each section", () => {
    const supports = range(31).map((i) => ({ at: 100 * i, fix: DOFS }));
    const scene = view(solved({ ...chain(3000, [900, 0, 0]), supports, loads: [{ type: "gravity" }] }));
    expect(scene.solids.map(({ items }) => items.length)).toEqual([6000]);
  });
});

describe("diagrams", () => {
  it("plot the moment on the side in tension, and write its true extreme", () => {
    const scene = beamView(solved(simpleBeam([{ ...uniform(0), forceEnd: [0, 0, -10] }])), { diagrams: "My" });
    expect(texts(scene)).toEqual([`−${((10 * 36) / (9 * Math.sqrt(3))).toFixed(2)}`]);
    expect(scene.labels[0].position[0] + scene.origin[0]).toBeCloseTo(6 / Math.sqrt(3), 4);
    expect(Math.max(...linePoints(scene, "diagram").map(([, , z]) => z))).toBeLessThan(1e-9);
    const sideways = beamView(solved(simpleBeam([{ type: "line", force: [0, 1, 0] }])), { diagrams: "Mz" });
    expect(Math.min(...linePoints(sideways, "diagram").map(([, y]) => y))).toBeGreaterThan(-1e-9);
  });

  it("jump under a point load", () => {
    const scene = beamView(solved(simpleBeam([{ type: "beamPoint", t: 0.3, force: [0, 0, -10] }])), { diagrams: "Vz" });
    expect(texts(scene)).toEqual(["−7.000", "3.000"]);
    const levels = linePoints(scene, "diagram").flatMap(([x, , z]) => (Math.abs(x - 1.8) < 1e-6 ? z : []));
    expect(Math.min(...levels) / Math.max(...levels)).toBeCloseTo(-7 / 3, 5);
  });

  it("show a sum of cases, and both sides of a rule's envelope", () => {
    const analysis = solved(
      simpleBeam([uniform(2, "down"), uniform(-4, "up")], { combinations: { either: "down|up" } }),
    );
    expect(texts(beamView(analysis, { diagrams: "My", factors: { down: 3, up: 0.5 } }))).toEqual(["−18.00"]);
    expect(texts(beamView(analysis, { diagrams: "My", case: "either" }))).toEqual(["18.00", "−9.000"]);
  });

  it("do not blow up rounding errors", () => {
    const points = [
      [0, 0, 0],
      [3, 4, 0],
    ];
    const scene = beamView(solved(cantilever([uniform(1)], { points })), { diagrams: "Mz" });
    expect([scene.notes, linePoints(scene, "diagram")]).toEqual([["Mz is zero everywhere"], []]);
  });
});

it("finds the extreme of a diagram among more stations than a call takes arguments", () => {
  const scene = beamView(solved(simpleBeam([uniform(10)])), {
    diagrams: "My",
    diagramFill: false,
    segmentLength: 4e-5,
  });
  expect(texts(scene)).toEqual(["−45.00"]);
});

it.each([0.01, 0.49, 0.51, 3])("turns a section by a twist of %f rad", (angle) => {
  const analysis = solved(cantilever([{ type: "point", at: 1, moment: [1, 0, 0] }]));
  const twist = analysis.responses.get("0").displacements[9];
  const [{ rings }] = beamView(analysis, { deformation: angle / twist }).solids;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  expectClose([...rings.slice(-6)], [0, cos, sin, 0, -sin, cos], 2e-7, 1);
});

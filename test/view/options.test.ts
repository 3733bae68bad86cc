import fc from "fast-check";
import { assemble, beamView, modelView, readConfig, shellView, vertexColors, view } from "kingpost";
import { describe, expect, it } from "vitest";
import { Notation } from "../../src/view/notation.js";
import { sceneOfRun } from "../../src/view/of-run.js";
import { COLORINGS, TAGS, viewFields } from "../../src/view/options.js";
import { transferables } from "../../src/view/scene.js";
import { cantilever } from "../support/cantilever.js";
import { exampleDocument } from "../support/examples.js";
import { expectClose, refusalOf } from "../support/expect.js";
import { structures } from "../support/structures.js";
import { frozen } from "../support/transform.js";
import { linePoints, pavilion, pointsOf, ran, simpleBeam, solved, texts, withRole } from "./support.js";

const analysis = solved(pavilion());
const partsOf = (scene) => [...scene.meshes, ...scene.solids, ...scene.symbols, ...scene.lines];
const sagging = solved(simpleBeam([{ type: "line", force: [0, 0, -10] }]));

/** For each option: a value, and what else it needs to have an effect. */
const TRIALS = {
  case: ["wind"],
  factors: [[2]],
  envelope: [true],
  on: ["post"],
  title: ["Mine"],
  deformation: [3],
  animate: [true],
  segmentLength: ["1 m"],
  colors: [["#000", "#f00", "#0f0", "#fff"]],
  thresholds: [{ upper: 50 }],
  color: ["stress"],
  axes: [true],
  undeformed: [false],
  inactive: [true],
  supports: [2],
  loads: [true],
  reactions: [true],
  joints: [false],
  masses: [2],
  localAxes: [true],
  links: [false],
  eccentricities: [true],
  tags: [["nodes"]],
  sections: [false],
  arcSegments: [1],
  diagrams: ["N"],
  diagramScale: [2, { diagrams: "My" }],
  diagramFill: [false, { diagrams: "My" }],
  diagramValues: ["all", { diagrams: "My" }],
  thickness: [true],
  edges: [false],
  layer: [0.5, { color: "stress" }],
  smooth: [false, { color: "stress" }],
  directions: [true],
  lines: ["principalMoment"],
  isolinesOf: ["n1", { lines: "isolines" }],
  lineSpacing: [1, { lines: "principalStress" }],
  flowDirection: [[1, 0, 0], { lines: "forceFlow" }],
};

describe("options", () => {
  it.each(Object.keys(viewFields))("%s changes the scene", (key) => {
    const [value, others = {}] = TRIALS[key];
    expect(JSON.stringify(view(analysis, frozen({ ...others, [key]: value })))).not.toBe(
      JSON.stringify(view(analysis, others)),
    );
  });

  it("give finite, consistent parts for any structure, with the same parts at rest", () => {
    const all = {
      loads: true,
      reactions: true,
      localAxes: true,
      thickness: true,
      directions: true,
      animate: true,
      tags: TAGS,
    };
    fc.assert(
      fc.property(
        structures(),
        fc.constantFrom(...COLORINGS.filter((name) => name !== "utilization")),
        (document, color) => {
          const scene = view(solved(document), {
            ...all,
            color,
            sections: true,
            diagrams: ["N", "My"],
            deformation: true,
          });
          for (const part of partsOf(scene)) {
            const numbers = part.rings ?? part.positions;
            expect([...numbers, ...part.rest, ...(part.values ?? [])].every(Number.isFinite)).toBe(true);
            expect(part.rest.length).toBe(numbers.length);
            expect(part.items.length).toBe(
              part.rings ? numbers.length / 18 : part.indices ? part.indices.length / 3 : numbers.length / 6,
            );
            expect(part.values === undefined).toBe(part.legend === undefined);
          }
          expect(JSON.stringify([scene.legends, scene.labels, scene.bounds])).not.toMatch(/null|NaN/);
        },
      ),
      { numRuns: 30 },
    );
  });

  it("give the undeformed structure as the rest of an animation", () => {
    const [moving, still] = [{ animate: true }, { deformation: false }].map((options) => view(analysis, options));
    expect(moving.solids.map(({ rest }) => rest)).toEqual(still.solids.map(({ rings }) => rings));
    expect(moving.meshes[0].rest).toEqual(still.meshes[0].positions);
  });

  it("filter elements, with their symbols, by a selector", () => {
    const scene = view(analysis, { on: [0, "&^bra"] });
    expect([...new Set(scene.solids.flatMap(({ items }) => [...items]))]).toEqual([0, 5]);
    expect(withRole(scene.symbols, "supports").flatMap(({ items }) => [...items])).toEqual([0]);
    expect(scene.meshes).toEqual([]);
  });

  it("write every tag", () => {
    const written = texts(modelView(assemble(pavilion()), { tags: TAGS }));
    expect(written).toEqual(
      expect.arrayContaining([
        "#4 · tie · RO114.3/4 · post steel · NII −5 kN",
        "10",
        "7 kN",
        "1 kNm",
        "2 kN/m",
        "4 kN/m",
        "200 kg",
      ]),
    );
    expect(texts(modelView(sagging, { reactions: true, tags: ["reactions"] }))).toEqual(["30 kN", "30 kN"]);
  });

  it("draw a combination's load as the sum, pointing at the structure", () => {
    const loads = ["a", "b"].map((name) => ({ type: "point", case: name, at: 1, force: [0, 0, -2] }));
    const scene = modelView(assemble(cantilever(loads, { combinations: { both: { a: 1.5, b: 2 } } })), {
      case: "both",
      tags: ["loads"],
    });
    expect(texts(scene)).toEqual(["7 kN"]);
    expectClose(pointsOf(scene, withRole(scene.symbols, "loads")[0].rings, 9)[1], [4, 0, 0], 1e-6);
    expect(linePoints(scene, "loads").every(([x, , z]) => x === 4 && z > 0)).toBe(true);
  });

  it("give a scene that can be moved to another thread again and again", () => {
    for (const scene of [0, 1].map(() => view(analysis, { loads: true }))) {
      const copy = structuredClone(scene);
      expect(structuredClone(scene, { transfer: transferables(scene) })).toEqual(copy);
    }
  });

  it.each([
    [() => view(analysis, { case: "wnd" }), /^case: "wnd" was not solved. Did you mean "wind"/],
    [() => view(analysis, { case: "wind", factors: [1] }), /^factors: it cannot be shown together with "case"/],
    [() => view(analysis, { on: "pots" }), /^on: .*Did you mean "post"/],
    [() => view(analysis, { thresholds: { upper: 235 } }), /^thresholds.upper: .*"absolute"/],
    [() => view(analysis, { thresholds: { lower: 60, upper: 40 } }), /^thresholds.upper: it must lie above/],
    [() => view(analysis, { segmentLength: 1e-9 }), /^segmentLength: .*greater length/],
    [() => view(analysis, { envelope: true, lines: "isolines" }), /^lines: it needs the results of one case/],
    [() => view(analysis, { color: { values: [1] } }), /^color.values: there are 1 for 9 elements/],
    [() => view(analysis, {}, { units: { force: "mm" } }), /^config.units.force: /],
    [() => view(analysis.model, { color: "stress" }), /^color: it needs results/],
    [() => beamView(solved(cantilever([{ type: "gravity" }])), { color: "utilization" }), /^color: .* has no strength/],
    [() => shellView(sagging, { diagrams: "N" }), /"diagrams" is not known/],
    [() => view(pavilion()), /This is not a model/],
  ])("are refused with the cause, %#", async (work, message) => {
    expect((await refusalOf(work)).message).toMatch(message);
  });
});

describe("legends", () => {
  const legendWith = (options, config) => beamView(sagging, { color: "stress", ...options }, config).legends[0];
  const colors = ["#000000", "#ff0000", "#ffffff", "#0000ff", "#00ff00"];

  it("cut the range in percent or at absolute values, and mark what lies beyond", () => {
    const percent = legendWith({ colors, thresholds: { lower: 25, upper: 100 } });
    expectClose(
      [percent.limits[0], percent.limits.at(-1), percent.below, percent.above],
      [-15, 30, "#000000", undefined],
      1e-6,
    );
    const absolute = legendWith({ colors, thresholds: { lower: -50, upper: 20, as: "absolute" } });
    expect([absolute.limits[0], absolute.limits.at(-1), absolute.below, absolute.above]).toEqual([
      -50,
      20,
      undefined,
      "#00ff00",
    ]);
  });

  it("centre the colours on zero unless told not to", () => {
    const options = { colors, thresholds: { lower: -10, upper: 30, as: "absolute" } };
    expect(legendWith(options).colors[0]).toMatch(/^#ff[b-c]/);
    expect(legendWith(options, { legend: { centerOnZero: false } }).colors[0]).toBe("#ff0000");
  });

  it("colour the vertices, and take a set's own colour", () => {
    const scene = modelView(assemble(simpleBeam([], { sets: { main: { on: "span", color: "#F80" } } })), {
      color: "set",
    });
    expect([...vertexColors(scene, withRole(scene.lines, "axes")[0])]).toEqual([255, 136, 0, 255, 136, 0]);
    expect(scene.legends[0].labels).toEqual(["main"]);
  });

  it("follow the configured units", () => {
    expectClose(legendWith({}, { units: { stress: "kN/cm²" } }).range, [-3, 3], 1e-6);
    expectClose(legendWith({}, { system: "imperial" }).range, [-30 / 6.894757, 30 / 6.894757], 1e-6);
  });
});

describe("the configuration", () => {
  it.each([
    [
      {},
      [1234.56, -0.012345, 123456.7, 1e-7, 0, 9.9996],
      ["1235", "−0.01235", "123\u202f457", "1.00e-7", "0", "10.00"],
    ],
    [{ digits: 2 }, [12.34], ["12"]],
    [{ decimals: 2, decimalMark: "," }, [12345.678, -0.001], ["12\u202f345,68", "0,00"]],
  ])("formats numbers with %o", (numbers, values, expected) => {
    const notation = new Notation(readConfig({ numbers }), "SI");
    expect(values.map((value) => notation.plain(value))).toEqual(expected);
  });

  it("keeps the zeros of an exponent and of a whole number", () => {
    const notation = new Notation(readConfig(), "SI");
    expect([1.5e-10, 100, 20000, 2.5].map((value) => notation.short(value))).toEqual([
      "1.5e-10",
      "100",
      "20\u202f000",
      "2.5",
    ]);
  });

  it("sizes text, symbols and lines, and reads its own output", () => {
    const config = readConfig({ sizes: { text: 20, symbols: 2, lines: 3 } });
    expect(readConfig(config)).toEqual(config);
    const [plain, large] = [{}, config].map((own) => modelView(sagging, { tags: ["ids"] }, own));
    expectClose(
      [large.labels[0].size, large.lines[0].width, large.symbols[0].rings[3]],
      [20, 3 * plain.lines[0].width, 2 * plain.symbols[0].rings[3]],
      1e-6,
    );
  });

  it.each([
    [{ kingpost: 2, fonts: {} }, /^kingpost: .*format version 2.*Update Kingpost/],
    [{ kingpost: "one" }, /^kingpost: /],
    [{ kingpost: 1, colours: {} }, /Did you mean "colors"/],
    [{ colors: { loads: 'red" onload="x' } }, /^colors.loads: /],
    [{ units: { force: "2 kN" } }, /^units.force: /],
    [{ legend: { signed: ["#000"] } }, /^legend.signed: /],
  ])("refuses %o", async (value, message) => {
    expect((await refusalOf(() => readConfig(value))).message).toMatch(message);
  });
});

describe("the scene of a run", () => {
  const steps = [
    { run: "analyze" },
    { run: "naturalVibrations", count: 2 },
    { run: "utilization" },
    { run: "analyzeLargeDeformation", increments: 4 },
  ];
  const run = ran(simpleBeam([{ type: "beamPoint", t: 0.5, force: [0, 0, -40] }], { steps }));

  it("shows any step, mode or point of a path", () => {
    expect(sceneOfRun(run, { step: "model" })).toMatchObject({ title: "Case 0", deformation: 0, legends: [] });
    expect(sceneOfRun(run, { step: 1, mode: 2 }).title).toMatch(/^Mode 2, [\d.]+ Hz$/);
    const half = sceneOfRun(run, { history: 1, loads: true, tags: ["loads"] });
    expect([half.title, half.deformation, texts(half)]).toEqual(["Case 0, load factor 0.5", 1, ["20 kN"]]);
  });

  it("colours a check by its utilisation", () => {
    const { legends } = sceneOfRun(run, { step: 2 });
    expect(legends[0].range[1]).toBeCloseTo(100 * run.results.steps[2].maxUtilization, 5);
    expect([legends[0].limits[0], legends[0].limits.at(-1)]).toEqual([0, 100]);
  });

  it("replays BESO", async () => {
    const beso = ran(await exampleDocument("beso-cantilever.ts"));
    const shown = (options) => new Set(sceneOfRun(beso, options).solids.flatMap(({ items }) => [...items]));
    expect(shown({ history: 0 }).size).toBe(beso.model.elements.count);
    expect(shown({ history: -1 })).toEqual(shown({}));
    expect(shown({}).size).toBeLessThan(beso.model.elements.count);
  });

  it.each([
    [{ step: 4 }, /^step: there is no step 4. Use 0 to 3/],
    [{ step: 1, mode: 3 }, /^mode: .*"mode 1" and "mode 2"/],
    [{ step: 0, history: 0 }, /^history: this step has none/],
    [{ history: 9 }, /^history: there is no point 9/],
    [{ step: "model", color: "check" }, /^color: it needs results/],
  ])("refuses %o", async (options, message) => {
    expect((await refusalOf(() => sceneOfRun(run, options))).message).toMatch(message);
  });
});

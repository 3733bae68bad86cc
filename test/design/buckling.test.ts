import { analyzeSecondOrder, assemble, optimizeSections, utilization } from "kingpost";
import { describe, expect, it } from "vitest";
import { expectClose } from "../support/expect.js";
import {
  CANTILEVER,
  CLAMPED,
  checkAll,
  checkOne,
  chi,
  E,
  endMoments,
  FORK,
  FY,
  G,
  pointAt,
  propertiesOf,
  push,
  RESTRAINED,
  ROLLER,
  span,
  uniform,
} from "./support.js";

const PLASTIC = { elastic: false };
const detailsOf = (document, options) => checkOne(document, options).details;
const lengthsOf = (document) =>
  checkAll(document).elements.map((own) => own && [own.details.bucklingLengthY, own.details.bucklingLengthZ]);

describe("columns", () => {
  it("match example 6.7 of the Designers' Guide", () => {
    const tube = { shape: "circle", diameter: 0.2445, thickness: 0.01 };
    const found = checkOne(span(4, tube, [push(1630)], { fy: 355e3 }));
    expectClose(found.details.chiY, 0.878, 0.001);
    expectClose([found.utilization, found.N], [0.71, 0.71], 0.002);
    expect(found.details.clause).toBe("6.3.1.1 (6.46)");
    expectClose(checkOne(span(4, tube, [push(1630)], { fy: 355e3 }), { gammaM1: 1.1 }).utilization, 0.781, 0.002);
  });

  it("do not buckle in tension, or where that is switched off, but do as trusses", () => {
    const { A, Iz } = propertiesOf("HEA160");
    expectClose(checkOne(span(6, "HEA160", [push(-300)])).utilization, 300 / A / FY);
    expectClose(checkOne(span(6, "HEA160", [push(300)], RESTRAINED)).utilization, 300 / A / FY);
    const lambda = Math.sqrt((A * FY * 36) / (Math.PI ** 2 * E * Iz));
    const strut = span(6, "HEA160", [push(100)], { element: { type: "truss" } });
    expectClose(checkOne(strut).utilization, 100 / (chi(lambda, 0.49) * A * FY));
  });

  it("of an I section buckle by twist alone where only their weak axis is braced", () => {
    const { A, Iy, Iz, It, Cw } = propertiesOf("IPE300");
    const NT = (A * (G * It + (Math.PI ** 2 * E * Cw) / 36)) / (Iy + Iz);
    const braced = (section, lt) => span(6, section, [push(500)], { element: { buckling: { z: 1.5, lt } } });
    const found = checkOne(braced("IPE300", 6));
    expectClose(found.details.NcrTF, NT);
    expectClose(found.utilization, 500 / (chi(Math.sqrt((A * FY) / NT), 0.34) * A * FY));
    expect(found.details.clause).toBe("6.3.1.4 (6.46)");
    expect(detailsOf(braced("IPE300", 1.5)).clause).toBe("6.3.1.1 (6.46)");
    expect(detailsOf(braced("IPE300", 0)).NcrTF).toBeNull();
    // A cross has no warping stiffness, so its length does not count.
    const cross = { shape: "generic", A, Iy, Iz: Iy, It };
    expectClose(detailsOf(braced({ ...cross, Cw: 0 }, 6)).NcrTF, (A * G * It) / (2 * Iy));
    expect(detailsOf(braced(cross, 6)).NcrTF).toBeNull();
  });

  it("of a tee buckle by twist and bending together", () => {
    const tee = { shape: "T", height: 0.15, width: 0.15, webThickness: 0.012, flangeThickness: 0.012 };
    const { A, Iy, Iz, It, Cw } = propertiesOf(tee);
    const { NcrTF, NcrZ, NbRd } = detailsOf(span(2, tee, [push(100)]));
    const offset = (0.138 * 0.012 * 0.075) / A;
    const polar = (Iy + Iz) / A + offset ** 2;
    const NT = (G * It + (Math.PI ** 2 * E * Cw) / 4) / polar;
    // The lower root of Timoshenko's equation.
    expectClose(polar * (NcrTF - NcrZ) * (NcrTF - NT), (NcrTF * offset) ** 2);
    expect(NcrTF).toBeLessThan(Math.min(NcrZ, NT));
    expectClose(NbRd, chi(Math.sqrt((A * FY) / NcrTF), 0.49) * A * FY);
  });
});

describe("buckling lengths", () => {
  const column = (changes) => span(6, "HEA200", [push(10)], { pieces: 3, ...changes });
  const heldAt2 = (fix) => ({ supports: [...column().supports, { at: 2, fix }] });
  const all = (lengths) => [lengths, lengths, lengths];

  it("run through nodes of two elements, and double at a free end", () => {
    expectClose(lengthsOf(column()), all([6, 6]));
    expectClose(lengthsOf(column(CANTILEVER)), all([12, 12]));
    expectClose(lengthsOf(column({ element: { buckling: { y: 7 } } })), all([7, 6]));
  });

  it("end at a support, in the direction that it holds", () => {
    expectClose(lengthsOf(column(heldAt2(["ty"]))), [
      [6, 2],
      [6, 4],
      [6, 4],
    ]);
    const sways = [...CANTILEVER.supports, { at: 1, fix: ["ty"] }];
    expectClose(lengthsOf(column({ supports: sways })), all([12, 6]));
    const guided = [...CANTILEVER.supports, { at: 1, fix: ["ry", "rz"] }];
    expectClose(lengthsOf(column({ supports: guided })), all([6, 6]));
  });

  it("end at a third element, unless that is inactive", () => {
    const braced = (active) => {
      const document = column();
      document.points.push([2, 3, 0]);
      document.elements.push({ type: "truss", nodes: [2, 4], active });
      document.supports.push({ at: 4, fix: CLAMPED });
      return lengthsOf(document).map(([y]) => y);
    };
    expectClose(braced(true), [2, 4, 4, 3]);
    expectClose(braced(false), [6, 6, 6, 3]);
  });

  it("go round a beam's corner, but not a truss's", () => {
    const roof = (type) => ({
      points: [
        [0, 0, 0],
        [4, 0, 3],
        [8, 0, 0],
      ],
      elements: [0, 1].map((i) => ({ type, nodes: [i, i + 1] })),
      supports: [0, 2].map((at) => ({ at, fix: CLAMPED })),
      loads: [{ type: "point", at: 1, force: [0, 0, -1] }],
    });
    expectClose(lengthsOf(roof("truss")).flat(), [5, 5, 5, 5]);
    expectClose(lengthsOf(roof("beam")).flat(), [8, 8, 8, 8]);
  });

  it("are found in a closed ring", () => {
    const points = Array.from({ length: 24 }, (_, i) => [
      Math.cos((i * Math.PI) / 12),
      Math.sin((i * Math.PI) / 12),
      0,
    ]);
    const elements = points.map((_, i) => ({ type: "beam", nodes: [i, (i + 1) % 24] }));
    const supports = [0, 8, 16].map((at) => ({ at, fix: ["tz"] }));
    const round = 48 * Math.sin(Math.PI / 24);
    expectClose(lengthsOf({ points, elements, supports, loads: [{ type: "gravity" }] })[5], [round / 3, round]);
  });
});

describe("springs at a column's ends", () => {
  const { Iy } = propertiesOf("HEA200");
  const euler = (Math.PI ** 2 * E * Iy) / 36;
  const column = (root, tip, changes) =>
    span(6, "HEA200", [push(10)], {
      pieces: 2,
      supports: [
        { at: 0, ...root },
        { at: 1, ...tip },
      ],
      ...changes,
    });
  const sprung = (tz) => ({ fix: ["ty"], springs: { tz } });
  const NcrOf = (document) => detailsOf(document).NcrY;

  it("hold it from Euler's load over its length on, and else let it lean over", () => {
    for (const share of [1e-3, 0.5, 1, 50])
      expectClose(NcrOf(column({ fix: FORK }, sprung((share * euler) / 6))), Math.min(share, 1) * euler);
    expectClose(NcrOf(column({ fix: ["tx", "ty", "rx"], springs: { tz: 30 } }, sprung(60))), 20 * 6);
    const strut = { pieces: 1, element: { type: "truss" } };
    expectClose(NcrOf(column({ fix: CLAMPED }, sprung(10), strut)), 60);
    expectClose(NcrOf(column({ fix: FORK }, sprung(10), { element: { buckling: { y: 6 } } })), euler);
  });

  it("are on the safe side of the exact load of a propped cantilever", () => {
    // Timoshenko and Gere: k L / P = 1 / (1 − tan u / u), with u = L √(P / EI).
    for (const u of [1.571, 2, 2.5, 3.14]) {
      const exact = euler * (u / Math.PI) ** 2;
      const found = NcrOf(column({ fix: CLAMPED }, sprung(exact / 6 / (1 - Math.tan(u) / u))));
      expect(found / exact).toSatisfy((share) => share <= 1 && share > 0.95);
    }
  });

  it("are on the safe side of the exact load of a cantilever whose foot can turn", () => {
    // u tan u = c L / EI.
    for (const u of [0.1, 0.8, 1.5]) {
      const foot = { fix: [...FORK, "rz"], springs: { ry: (u * Math.tan(u) * E * Iy) / 6 } };
      const found = NcrOf(column(foot, { fix: ["ty"] }));
      expect(found / (euler * (u / Math.PI) ** 2)).toSatisfy((share) => share <= 1 && share > 0.95);
    }
  });

  it("count the same as elements, and end no chain", () => {
    const onSpringAt = (node, tip) => {
      const document = column({ fix: FORK }, tip);
      document.points.push(document.points[node]);
      document.elements.push({ type: "spring", nodes: [node, 3] });
      document.sections.push({ shape: "spring", translation: [0, 0, 10], rotation: [0, 0, 0] });
      document.supports.push({ at: 3, fix: CLAMPED });
      return NcrOf(document);
    };
    expectClose(onSpringAt(1, { fix: ["ty"] }), 60);
    expectClose(onSpringAt(2, { fix: ROLLER }), euler);
  });

  it("do not make a fork of a cantilever's tip", () => {
    const bent = (tip) => detailsOf(column({ fix: CLAMPED }, tip, { loads: [uniform(1)] }));
    expect(bent({ springs: { ty: 1e-6 } })).toMatchObject({ bucklingLengthLT: expect.closeTo(12, 4), C1: 1 });
    expect(bent({ springs: { ty: 1e6 } }).Mcr).toBe(bent({ fix: ["ty"] }).Mcr);
  });

  it("are weighed against each section that sizing tries", () => {
    const sized = (tz) =>
      optimizeSections(
        assemble(column({ fix: CLAMPED }, sprung(tz), { loads: [push(900)], sections: [{ name: "RO114.3/4" }] })),
        { order: "weight" },
      );
    const [soft, stiff] = [sized(1), sized(1e5)];
    expect(soft.mass).toBeGreaterThan(1.2 * stiff.mass);
    expect(utilization(soft.model).maxUtilization).toSatisfy((ratio) => ratio > 0.9 && ratio <= 1);
  });
});

describe("lateral-torsional buckling", () => {
  it("has the C1 and C2 of the tables", () => {
    // NCCI SN003, tables 3.1 and 3.2. For the C2 of a point load it has 0.630, and ENV 1993-1-1 has 0.553.
    const factors = (loads, changes) => detailsOf(span(6, "IPE300", loads, changes));
    const clamped = { supports: [0, 1].map((at) => ({ at, fix: [...FORK, "ry"] })) };
    for (const [psi, C1] of [
      [1, 1],
      [0.5, 1.31],
      [0, 1.77],
      [-0.5, 2.33],
      [-1, 2.55],
    ])
      expectClose(factors(endMoments(10, 0, psi)).C1, C1, 0.005);
    const [even, single] = [factors([uniform(1)]), factors([pointAt(0.5, 1)])];
    expectClose([even.C1, single.C1], [1.127, 1.348], 0.002);
    expectClose(even.C2, 0.454, 0.015);
    expect(single.C2).toSatisfy((C2) => C2 > 0.553 && C2 < 0.63);
    const { C1, C2 } = factors([uniform(1)], clamped);
    expectClose([C1, C2], [2.578, 1.554], 0.02);
  });

  it("matches the unrestrained beam of Steel Buildings in Europe, part 4, A.1", () => {
    const beam = (loadHeight) => span(5.7, "IPE330", [uniform(22.28)], { element: { buckling: { loadHeight } } });
    const { Mcr, chiLT } = detailsOf(beam(0.165), PLASTIC);
    expectClose(Mcr, 113.9, 0.01);
    expectClose(chiLT, 0.48, 0.01);
    const general = detailsOf(beam(0.165), { ...PLASTIC, ltbMethod: "general" });
    expectClose(general.chiLT, chi(Math.sqrt((804.3e-6 * FY) / 113.9), 0.34), 0.01);
  });

  it("is on the safe side of Prandtl's cantilever", () => {
    const plate = { shape: "trapezoid", height: 0.3, width: 0.02 };
    const { Iz, It } = propertiesOf(plate);
    const exact = (4.013 * Math.sqrt(E * Iz * G * It)) / 3;
    const { Mcr } = detailsOf(span(3, plate, [{ type: "point", at: 1, force: [0, 0, -1] }], CANTILEVER));
    expect(Mcr / exact).toSatisfy((share) => share < 1 && share > 0.65);
  });

  it("takes a uniform moment where the restraints' places are unknown", () => {
    const beam = (lt, pieces) => span(6, "IPE300", endMoments(10, 0, 0), { pieces, element: { buckling: { lt } } });
    expect(detailsOf(beam(2, 1))).toMatchObject({ C1: 1, CmLT: 1, bucklingLengthLT: 2 });
    expectClose(detailsOf(beam(3, 2)).C1, 1.31, 0.005);
  });

  it("is worse where the smaller flange is compressed, whichever way the elements run", () => {
    const girder = {
      shape: "I",
      height: 0.6,
      width: 0.3,
      lowerWidth: 0.15,
      webThickness: 0.008,
      flangeThickness: 0.02,
    };
    const { Iz, It, Cw } = propertiesOf(girder);
    const euler = (Math.PI ** 2 * E * Iz) / 64;
    // Kitipornchai and Trahair: zj ≈ 0.45 (2ρ − 1)(1 − (Iz / Iy)²) h, with ρ the compressed flange's share of Iz.
    const zj = 0.45 * (2 * (8 / 9) - 1) * 0.58;
    for (const side of [1, -1]) {
      const document = span(8, girder, endMoments(100 * side), { pieces: 2 });
      document.elements[1].nodes.reverse();
      const exact = euler * (Math.sqrt(Cw / Iz + (G * It) / euler + zj ** 2) + side * zj);
      for (const { details } of checkAll(document).elements) expectClose(details.Mcr, exact, 0.02);
    }
  });

  it("is about z for a section that lies flat", () => {
    const bar = (height, width, moments) =>
      checkOne(span(4, { shape: "trapezoid", height, width }, [push(2), ...moments]));
    const [upright, flat] = [bar(0.3, 0.02, endMoments(10, 0.2)), bar(0.02, 0.3, endMoments(0.2, 10))];
    expectClose(flat.details.Mcr, upright.details.Mcr);
    expectClose([flat.utilization, flat.details.kzz], [upright.utilization, upright.details.kyy]);
    expect(flat.details).toMatchObject({ strongAxis: "z", chiLT: expect.toSatisfy((value) => value < 0.6) });
  });
});

describe("Annex B", () => {
  it("has the Cm of table B.3", () => {
    const Cm = (loads, changes, sway = false) =>
      detailsOf(span(6, "HEB200", [push(10), ...loads], changes), { sway }).Cmy;
    const held = (...ends) => ({
      supports: [0, 1].map((at) => ({ at, fix: [...(at ? ROLLER : FORK), ...(ends.includes(at) ? ["ry"] : [])] })),
    });
    expectClose(
      [1, 0.5, 0, -1].map((psi) => Cm(endMoments(10, 0, psi))),
      [1, 0.8, 0.6, 0.4],
    );
    expectClose([Cm([uniform(1)]), Cm([pointAt(0.5, 1)]), Cm([uniform(1)], { pieces: 5 })], [0.95, 0.9, 0.95]);
    expectClose([Cm([uniform(1)], held(0, 1)), Cm([uniform(1)], held(0))], [0.5, 0.1 + (0.8 * 9) / 16], 0.02);
    expectClose(Cm(endMoments(10, 0, 0), {}, true), 0.9);
  });

  it("has the factors of tables B.1 and B.2", () => {
    const factors = (section, options) => {
      const found = checkOne(span(5, section, [push(650), ...endMoments(115, 18)], { fy: 355e3 }), options);
      const { kyy, kyz, kzy, kzz, chiY, chiZ, NRd, lambdaY, lambdaZ } = found.details;
      return { found, k: [kyy, kyz, kzy, kzz], ny: 650 / chiY / NRd, nz: 650 / chiZ / NRd, lambdaY, lambdaZ };
    };
    // By the metku library of Tampere University.
    const plastic = factors("HEB240", PLASTIC);
    expectClose([...plastic.k, plastic.found.utilization], [1.092, 0.8917, 0.9537, 1.486, 0.8504], 0.003);
    expect(plastic.found.details.clause).toBe("6.3.3 (6.62)");

    const open = factors("HEB240");
    const kzz = 1 + 0.6 * open.nz;
    expectClose(open.k, [1 + 0.6 * open.lambdaY * open.ny, kzz, 1 - (0.05 * open.nz) / 0.75, kzz]);
    const hollow = factors("SHS250x250x10", PLASTIC);
    const k = 1 + (hollow.lambdaY - 0.2) * hollow.ny;
    expectClose(hollow.k, [k, 0.6 * k, 0.6 * k, k]);
  });
});

it("uses second-order forces where the model has nII, and an analysis as it is", () => {
  const { A, Iy, Wy } = propertiesOf("HEB200");
  const document = span(6, { name: "HEB200", Ay: 1e9, Az: 1e9 }, [push(500), ...endMoments(30)], RESTRAINED);
  const secant = 1 / Math.cos(3 * Math.sqrt(500 / (E * Iy)));
  const solved = analyzeSecondOrder(assemble(document));
  for (const source of [solved, solved.model])
    expectClose(utilization(source, { samples: 2 }).maxUtilization, (500 / A + (30 * secant) / Wy) / FY, 1e-6);
});

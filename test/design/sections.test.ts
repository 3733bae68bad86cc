import { assemble } from "kingpost";
import { describe, expect, it } from "vitest";
import { expectClose, refusalOf } from "../support/expect.js";
import {
  CANTILEVER,
  checkAll,
  checkOne,
  codesOf,
  E,
  endMoments,
  FY,
  pointAt,
  propertiesOf,
  push,
  RESTRAINED,
  span,
  uniform,
} from "./support.js";

const PLASTIC = { elastic: false };
const TAU = FY / Math.sqrt(3);
const restrained = (section, loads, changes = {}, length = 2) =>
  span(length, section, loads, { ...RESTRAINED, ...changes });
const atTip = (force, moment = [0, 0, 0]) => [{ type: "point", at: 1, force, moment }];
const welded = (height, width, webThickness, flangeThickness, more = {}) => ({
  shape: "I",
  ...{ height, width, webThickness, flangeThickness, ...more },
});
const RECTANGLE = { shape: "trapezoid", height: 0.2, width: 0.1 };

describe("normal force and bending", () => {
  it("gives the published resistances of an IPE400 in S355", () => {
    // Simões, Design of steel buildings with worked examples (JRC, 2014).
    const { details, utilization } = checkOne(restrained("IPE400", [uniform(80)], { fy: 355e3 }, 6), PLASTIC);
    expectClose([details.MyRd], [464], 0.002);
    expectClose([details.VzRd], [875], 0.002);
    expectClose(utilization, 360 / 464, 0.002);
    expect(details).toMatchObject({ method: "plastic", clause: "6.2.1 (6.2)", Mcr: null, chiLT: 1 });
  });

  it("adds the stresses in a rectangle's corner, and gives each force's share", () => {
    const found = checkOne(restrained(RECTANGLE, [push(200), ...endMoments(30, 10)]), { gammaM0: 1.1 });
    const [n, y, z] = [200 / 0.02, 30 / ((0.1 * 0.04) / 6), 10 / ((0.2 * 0.01) / 6)];
    expectClose([found.sigmaMax, found.sigmaMin], [y + z - n, -y - z - n]);
    const shares = [n, y, z, n + y + z].map((stress) => (1.1 * stress) / FY);
    expectClose([found.N, found.My, found.Mz, found.utilization], shares);
  });

  it("takes the resultant moment in a round bar", () => {
    const bar = restrained({ shape: "circle", diameter: 0.1 }, endMoments(3, 4));
    expectClose(checkOne(bar).utilization, 5 / ((Math.PI * 1e-3) / 32) / FY);
    expectClose(checkOne(bar, PLASTIC).utilization, 5 / (1e-3 / 6) / FY);
  });

  it("tells a tee's two fibres apart", () => {
    const tee = { shape: "T", height: 0.12, width: 0.1, webThickness: 0.02, flangeThickness: 0.02 };
    // Two plates of 100 × 20 mm: the centroid lies 40 mm below the top.
    const I = (0.1 * 0.02 ** 3 + 0.02 * 0.1 ** 3) / 12 + 2 * 0.002 * 0.03 ** 2;
    const found = checkOne(restrained(tee, [push(100), ...endMoments(5)]));
    const [top, bottom] = [-25e3 - (5 * 0.04) / I, -25e3 + (5 * 0.08) / I];
    expectClose([found.sigmaMin, found.sigmaMax, found.utilization * FY], [top, bottom, -top]);
  });

  it("finds peaks between the samples", () => {
    const { Wy, Wz } = propertiesOf(RECTANGLE);
    const stress = (loads) => checkOne(restrained(RECTANGLE, loads, {}, 6), { samples: 2 }).sigmaMax;
    expectClose(stress([pointAt(0.3, 10)]), (10 * 0.3 * 0.7 * 6) / Wy);
    expectClose(stress([{ ...uniform(0), forceEnd: [0, 0, -9] }]), (9 * 36) / (9 * Math.sqrt(3)) / Wy, 1e-8);
    // 4 a t (1 − t) + b (1 − t) peaks where neither moment does.
    const [a, b] = [(4 * 36) / 8 / Wy, 9 / Wz];
    expectClose(stress([uniform(4), ...endMoments(0, 9, 0)]), a + b / 2 + b ** 2 / (16 * a));
  });

  it("looks at the samples too", () => {
    // Along a tube under two loads at right angles, the resultant peaks apart from My, Mz and their sums.
    const tube = restrained("RO114.3/4", [uniform(4), ...endMoments(0, 6, 0)], {}, 4);
    const places = Array.from({ length: 1001 }, (_, i) => i / 1000);
    const peak = Math.max(...places.map((t) => Math.hypot(32 * t * (1 - t), 6 * (1 - t))));
    const exact = peak / propertiesOf("RO114.3/4").Wy;
    expectClose(checkOne(tube, { samples: 1001 }).sigmaMax, exact);
    expect(checkOne(tube).sigmaMax).toBeLessThan(exact);
    expectClose(checkOne(tube).sigmaMax, exact, 0.005);
  });
});

describe("shear and torsion", () => {
  const stub = (section, force, moment) => restrained(section, atTip(force, moment), CANTILEVER, 0.01);
  const shearRatio = (section, force, moment, options) => {
    const { checks } = checkOne(stub(section, force, moment), options).details;
    return checks.find(({ name }) => name.startsWith("shear")).utilization;
  };

  it("has the elastic shear stresses of Jourawski", () => {
    expectClose(shearRatio(RECTANGLE, [0, 0, 100]), (1.5 * 100) / 0.02 / TAU);
    expectClose(shearRatio(RECTANGLE, [0, 100, 0]), (1.5 * 100) / 0.02 / TAU);
    expectClose(shearRatio({ shape: "circle", diameter: 0.1 }, [0, 60, 80]), 400 / 3 / (Math.PI * 0.0025) / TAU);
    const I = (0.2 * 0.4 ** 3 - 0.19 * 0.36 ** 3) / 12;
    const S = 0.2 * 0.02 * 0.19 + (0.01 * 0.18 ** 2) / 2;
    expectClose(shearRatio(welded(0.4, 0.2, 0.01, 0.02), [0, 0, 100]), (100 * S) / (I * 0.01) / TAU);
    expectClose(shearRatio(welded(0.4, 0.2, 0.01, 0.02), [0, 100, 0]), 150 / 0.008 / TAU, 0.002);
  });

  it("has the plastic shear areas of 6.2.6(3)", () => {
    const areas = (section) => {
      const { Avy, Avz } = checkOne(stub(section, [0, 1, 1]), PLASTIC).details;
      return [Avy, Avz];
    };
    const box = { shape: "box", height: 0.2, width: 0.1, webThickness: 0.01, flangeThickness: 0.01 };
    expectClose(areas(welded(0.4, 0.2, 0.01, 0.02)), [0.008, 0.0036]);
    expectClose(areas(box), [0.0056 / 3, 0.0112 / 3]);
    expectClose(areas({ ...box, fabrication: "welded" }), [0.002, 0.0036]);
    expectClose(areas({ shape: "circle", diameter: 0.11, thickness: 0.01 }), [0.002, 0.002]);
  });

  it("meets shear and bending where web and flange join", () => {
    const I = (0.2 * 0.4 ** 3 - 0.19 * 0.36 ** 3) / 12;
    const [sigma, tau] = [(240 * 0.18) / I, (400 * 0.2 * 0.02 * 0.19) / (I * 0.01)];
    const found = checkOne(restrained(welded(0.4, 0.2, 0.01, 0.02), atTip([0, 0, -400]), CANTILEVER, 0.6));
    expectClose(found.utilization, Math.sqrt(sigma ** 2 + 3 * tau ** 2) / FY);
    expect(found.details.clause).toBe("6.2.1 (6.1)");
  });

  it("lowers the plastic moment by equation 6.30", () => {
    const rho = ((2 * 400) / (0.0036 * TAU) - 1) ** 2;
    const Wpl = 0.2 * 0.02 * 0.38 + (0.01 * 0.36 ** 2) / 4;
    const found = checkOne(restrained(welded(0.4, 0.2, 0.01, 0.02), atTip([0, 0, -400]), CANTILEVER, 0.9), PLASTIC);
    expectClose(found.utilization, 360 / ((Wpl - (rho * 0.0036 ** 2) / 0.04) * FY));
  });

  it("combines torsion with shear by 6.26 and 6.28, and with bending", () => {
    const tube = { shape: "circle", diameter: 0.11, thickness: 0.01 };
    const twistOf = (section, share) => [share * propertiesOf(section).Wt * TAU, 0, 0];
    expectClose(shearRatio(tube, [0, 0, 0.6 * 0.002 * TAU], twistOf(tube, 0.4), PLASTIC), 1);
    const open = welded(0.4, 0.2, 0.01, 0.02);
    const V = Math.sqrt(1 - 0.5 / 1.25) * 0.0036 * TAU;
    expectClose(shearRatio(open, [0, 0, V], twistOf(open, 0.5), PLASTIC), 1);
    const [T] = twistOf(tube, 0.6);
    expectClose(checkOne(stub(tube, [0, 0, 0], [T, 0.8 * propertiesOf(tube).Wy * FY, 0])).utilization, 1);
  });

  it("stays in proportion where shear leaves nothing for bending", () => {
    const V = 1.5 * 0.02 * TAU;
    expectClose(checkOne(stub(RECTANGLE, [0, 0, V]), PLASTIC).utilization, 1.5 + (0.01 * V) / (1e-3 * FY));
  });

  it("lowers the resistance of a web that buckles in shear", () => {
    const found = checkAll(restrained(welded(1.24, 0.3, 0.01, 0.02), [uniform(10)]));
    expectClose(found.elements[0].details.chiVz, 0.83 / (120 / 86.4));
    expect(codesOf(found)).toContain("shear-buckling");
  });
});

describe("classes", () => {
  const classOf = (section, loads, fy = FY) => checkOne(restrained(section, loads, { fy }), PLASTIC).sectionClass;
  const withWeb = (slenderness) => welded(0.04 + slenderness / 100, 0.2, 0.01, 0.02);
  const classesAround = (limits, section, loads) =>
    limits.flatMap((limit) => [limit, 1.01 * limit]).map((ratio) => classOf(section(ratio), loads));
  const STEPS = [1, 2, 2, 3, 3, 4];

  it("follow the limits of table 5.2", () => {
    expect(classesAround([33, 38, 42], withWeb, [push(100)])).toEqual(STEPS);
    expect(classesAround([72, 83, 124], withWeb, endMoments(100))).toEqual(STEPS);
    expect(classesAround([9, 10, 14], (c) => welded(0.3, 0.01 + c / 50, 0.01, 0.01), endMoments(50))).toEqual(STEPS);
    const tube = (ratio) => ({ shape: "circle", diameter: ratio / 200, thickness: 0.005 });
    expect(classesAround([50, 70, 90], tube, endMoments(10))).toEqual(STEPS);
    const box = (c) => ({
      shape: "box",
      height: 0.2,
      width: 0.02 + c / 100,
      webThickness: 0.01,
      flangeThickness: 0.01,
    });
    expect(classesAround([33, 38, 42], box, endMoments(20))).toEqual(STEPS);
  });

  it("depend on the acting forces", () => {
    expect(classOf("IPE450", [push(127)], 355e3)).toBe(4);
    expect(classOf("IPE450", [push(127), ...endMoments(356)], 355e3)).toBe(1);
    expect(classOf("IPE450", [push(-1000)], 355e3)).toBe(1);
    expect(classOf(withWeb(150), endMoments(0, 10))).toBe(1);
    // α = 0.75 gives 396 / 8.75 = 45.3 and 456 / 8.75 = 52.1.
    const under = (c) => classOf(withWeb(c), [push(0.5 * c * 1e-4 * FY), ...endMoments(200)]);
    expect([45, 46, 52, 53].map(under)).toEqual([1, 2, 2, 3]);
  });

  it("see whether a tee's stem or a channel's legs are compressed", () => {
    const tee = { shape: "T", height: 0.3, width: 0.15, webThickness: 0.01, flangeThickness: 0.02 };
    expect([20, -20].map((M) => classOf(tee, endMoments(M)))).toEqual([1, 4]);
    const channel = { ...tee, shape: "box", width: 0.3, flangeThickness: 0, lowerFlangeThickness: 0.02 };
    expect([20, -20].map((M) => classOf(channel, endMoments(M)))).toEqual([4, 1]);
  });

  it("warn of class 4, and leave it less than its effective area would", () => {
    const found = checkAll(restrained(withWeb(60), [push(1000)]));
    const lambda = 60 / (28.4 * 2);
    const rho = (lambda - 0.22) / lambda ** 2;
    expectClose(found.elements[0].details.NRd, rho * 0.014 * FY);
    expect(found.elements[0].details.NRd).toBeLessThan((0.008 + rho * 0.006) * FY);
    expect(found.warnings).toMatchObject([
      { code: "class-4", message: expect.stringContaining('elements[0] ("beam")') },
    ]);
    const tube = checkOne(restrained({ shape: "circle", diameter: 1, thickness: 0.005 }, [push(100)]));
    // Aeff / A = √(90 ε² t / d) is the rule for tubes up to d / t = 240 ε²; the shell's curve is near to it.
    expectClose(tube.details.rho, Math.sqrt(90 / 200), 0.08);
  });
});

describe("what is not a steel shape", () => {
  const GENERIC = { shape: "generic", A: 5e-3, Iy: 8e-5, Iz: 6e-6, It: 2e-7 };

  it("needs only the moduli of the moments that act", async () => {
    expectClose(checkOne(restrained(GENERIC, [push(100)])).utilization, 100 / 5e-3 / FY);
    const bent = (more) => restrained({ ...GENERIC, ...more }, [uniform(10)]);
    expect((await refusalOf(() => checkAll(bent({})))).message).toMatch(/^elements\[0\]: .*"Wy"/);
    const found = checkAll(bent({ Wy: 5e-4 }), PLASTIC);
    expectClose(found.maxUtilization, 5 / 5e-4 / FY);
    expect(codesOf(found)).toEqual(["shear-unchecked"]);
    expectClose(checkOne(bent({ Wy: 5e-4, Wply: 6e-4, Az: 1 }), PLASTIC).utilization, 5 / 6e-4 / FY);
  });

  it("gets a stress check, and is told so", () => {
    const timber = { materials: [{ family: "wood", E: 11e6, G: 69e4, gamma: 5, fy: 24e3 }] };
    const found = checkAll(span(6, RECTANGLE, [push(60), ...endMoments(4)], timber), PLASTIC);
    expectClose(found.maxUtilization, (3000 + 6000) / 24e3);
    expect(found.elements[0]).toMatchObject({ sectionClass: null, details: { method: "stress", chiZ: 1 } });
    // Euler's load is 50.3 kN.
    expect(codesOf(found)).toEqual(["stress-check", "euler-load"]);
    const tie = span(6, RECTANGLE, [push(-60), ...endMoments(4)], {
      materials: [{ ...timber.materials[0], ft: 15e3 }],
    });
    expectClose(checkOne(tie).utilization, 3000 / 15e3 + 6000 / 24e3);
  });

  it("of timber has a strength of its own in compression and in shear", () => {
    const C24 = { materials: [{ name: "C24" }] };
    const post = checkOne(span(1, RECTANGLE, [push(60), ...endMoments(4)], C24));
    expectClose([post.utilization, post.N, post.My], [3 / 21 + 6 / 24, 3 / 21, 6 / 24]);
    const stub = checkOne(span(0.4, RECTANGLE, [pointAt(0.5, 80)], C24), { gammaM0: 1.3 });
    expectClose([stub.utilization, stub.Vz], [(1.3 * 3) / 4, (1.3 * 3) / 4]);
    const halved = { materials: [{ name: "C24", fy: "12 MPa" }] };
    expect(checkOne(span(1, RECTANGLE, [push(1)], halved)).details).toMatchObject({ ft: 7250, fc: 10500, fv: 2000 });
  });

  it("of concrete cracks under its principal tension", () => {
    const of = (loads, length = 1, ft?) =>
      checkOne(span(length, RECTANGLE, loads, { materials: [{ name: "C30/37", ft }] }));
    const bent = of(endMoments(4));
    expectClose([bent.utilization, bent.My, bent.details.MyRd], [6 / 2, 6 / 2, 4 / 3]);
    expectClose(of([push(60), ...endMoments(4)]).utilization, (6 - 3) / 2);
    expectClose(of([push(300), ...endMoments(4)]).utilization, (6 + 15) / 30);
    // σ = −3 and τ = 2 MPa at the centroid have the principal tension 1 MPa.
    expectClose(of([push(60), pointAt(0.5, 160 / 3)], 0.1).utilization, 1 / 2);
    expectClose(of(endMoments(4), 1, "30 MPa").utilization, 6 / 30);
  });

  it("is told where a strength is missing, or has no effect", () => {
    const messageOf = (material) =>
      checkAll(span(1, RECTANGLE, [push(1)], { materials: [{ E: 11e6, G: 5e6, gamma: 5, fy: 24e3, ...material }] }))
        .warnings[0].message;
    expect(messageOf({ family: "wood" })).toMatch(/Without "fv", it overrates/);
    expect(messageOf({ family: "concrete" })).toMatch(/Without "ft", it overrates/);
    expect(messageOf({ family: "wood", fv: 4e3 })).not.toMatch(/overrates/);
    expect(messageOf({ fv: 4e3 })).toMatch(/counts as steel.*not "fv"/);
    expect(assemble(span(1, RECTANGLE, [], { materials: [{ name: "C24", fv: 4 }] })).warnings[0].code).toBe(
      "unit-slip",
    );
  });

  it("refuses a material without a strength", async () => {
    const document = span(2, "IPE200", [push(1)], { materials: [{ E, G: 8e7, gamma: 78.5 }] });
    expect((await refusalOf(() => checkAll(document))).message).toMatch(/^materials\[0\]: .*elements\[0\].*"fy"/);
  });
});

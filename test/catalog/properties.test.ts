import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sectionOutline } from "../../src/catalog/outline.js";
import { PROPERTY_QUANTITIES } from "../../src/catalog/section-schema.js";
import { QUANTITIES } from "../../src/units/quantities.js";
import { prandtlTorsion } from "./prandtl.js";
import { anyShape, beam, expectNear } from "./support.js";

function expectProperties(entry, expected, tolerance?) {
  const { properties } = beam(entry);
  for (const key in expected) expectNear(properties[key], expected[key], tolerance);
}

describe("closed forms", () => {
  test("a round bar and a tube", () => {
    const { PI } = Math;
    expectProperties({ shape: "circle", diameter: 2 }, { A: PI, Iy: PI / 4, It: PI / 2, Wt: PI / 2, Wply: 4 / 3 });
    expectProperties({ shape: "circle", diameter: 2 }, { Az: 0.886 * PI }, 1e-3);
    expectProperties({ shape: "circle", diameter: 4, thickness: 1 }, { A: 3 * PI, Iz: (15 * PI) / 4, Wplz: 28 / 3 });
    expectProperties({ shape: "circle", diameter: 0.1143, thickness: 0.004 }, { Ay: 8.824e-4 }, 1e-4);
  });

  test("a rectangle", () => {
    const expected = { A: 12, Iy: 36, Iz: 4, Wy: 12, Wz: 4, Wply: 18, Wplz: 6, Ay: 10, Az: 10 };
    expectProperties({ shape: "trapezoid", height: 6, width: 2 }, expected);
  });

  // Timoshenko and Goodier's coefficients.
  test.each([
    [1, 0.1406, 0.208],
    [2, 0.229, 0.246],
    [5, 0.291, 0.291],
    [10, 0.312, 0.312],
  ])("the torsion of a rectangle of %d to 1, upright or flat", (long, stiffness, strength) => {
    const expected = { It: stiffness * long, Wt: strength * long };
    expectProperties({ shape: "trapezoid", height: long, width: 1 }, expected, 2e-3);
    expectProperties({ shape: "trapezoid", height: 1, width: long }, expected, 2e-3);
    expectProperties({ shape: "trapezoid", height: long, width: 1, lowerWidth: 0.999999 }, expected, 0.015);
  });

  test("an equilateral triangle", () => {
    const height = Math.sqrt(3) / 2;
    const triangle = { shape: "trapezoid", height, width: 0, lowerWidth: 1 };
    const Wply = (height ** 2 * (2 - Math.SQRT2)) / 6;
    expectProperties(triangle, { Iy: height ** 3 / 36, Wy: height ** 2 / 24, Wply, It: Math.sqrt(3) / 80, Wt: 1 / 20 });
    expectNear(beam(triangle).centroid, (2 * height) / 3);
    expect(beam(triangle).shearCentre).toBeCloseTo(0, 9);
  });

  test.each([50, 1e3, 1e6])("a wedge %d times as high as wide twists as a strip", (height) => {
    const wedge = beam({ shape: "trapezoid", height, width: 0, lowerWidth: 1 });
    expectNear(wedge.properties.It, height / 12, 0.03);
    expectNear(wedge.shearCentre, height / 5 - height / 3, 0.03);
  });

  test("a T whose plastic axis lies in the flange", () => {
    const tee = { shape: "T", height: 12, width: 20, webThickness: 1, flangeThickness: 2 };
    const Iy = 160 / 12 + 40 * 1.2 ** 2 + 1000 / 12 + 10 * 4.8 ** 2;
    expectProperties(tee, { A: 50, Iy, Wy: Iy / 9.8, Wply: 25 * 0.625 + 15 * 0.375 + 10 * 5.75, Wplz: 202.5 });
    expectNear(beam(tee).centroid, 2.2);
    expectNear(beam(tee).shearCentre, 1.2);
  });

  test("unequal flanges draw the shear centre to the wider", () => {
    const girder = beam({ shape: "I", height: 41, width: 20, lowerWidth: 10, webThickness: 1, flangeThickness: 1 });
    expectNear(girder.centroid - girder.shearCentre, 0.5 + 40 / 9);
    expectNear(girder.properties.Cw, (40 ** 2 * (8000 / 12)) / 9);
  });

  test("a box rounded into a ring is a tube", () => {
    const { Ay, Az, Wt, Cw, It, ...tube } = beam({ shape: "circle", diameter: 1, thickness: 0.1 }).properties;
    const ring = { shape: "box", height: 1, width: 1, webThickness: 0.1, flangeThickness: 0.1, radius: 0.5 };
    expectProperties(ring, tube);
    expectProperties(ring, { It }, 0.01);
  });

  test("a thin box has Bredt's stiffness, and warps unless it is square", () => {
    const [b, h, tf, tw] = [1, 2, 2e-5, 1e-5];
    const box = { shape: "box", height: h + tf, width: b + tw, webThickness: tw, flangeThickness: tf };
    const Cw = ((b * h) ** 2 / 24) * ((h * tf - b * tw) / (h * tf + b * tw)) ** 2 * (b * tf + h * tw);
    expectProperties(box, { It: (2 * (b * h) ** 2) / (b / tf + h / tw), Wt: 2 * b * h * tw, Cw }, 1e-4);
    expect(beam({ ...box, height: 1, width: 1, webThickness: tf }).properties.Cw).toBe(0);
  });

  test.each([
    [1, 0],
    [0, 1],
  ])("a box of the widths %d and %d is a hollow triangle", (width, lowerWidth) => {
    const triangle = (t) => ({
      shape: "box",
      height: Math.sqrt(3) / 2,
      width,
      lowerWidth,
      webThickness: t,
      flangeThickness: t,
    });
    const hole = 1 - 2 * Math.sqrt(3) * 0.05;
    const I = (Math.sqrt(3) / 96) * (1 - hole ** 4);
    expectProperties(triangle(0.05), { A: (Math.sqrt(3) / 4) * (1 - hole ** 2), Iy: I, Iz: I });
    expect(Math.abs(beam(triangle(0.05)).shearCentre)).toBeLessThan(1e-9);
    // Bredt. Like every regular polygon, it does not warp.
    expectProperties(triangle(1e-5), { It: 1e-5 / 4, Wt: (1e-5 * Math.sqrt(3)) / 2 }, 1e-4);
    expect(beam(triangle(1e-5)).properties.Cw).toBeLessThan(1e-15);
    // The tip stays sharp, and each other corner becomes a third of a circle.
    const area = Math.sqrt(3) / 4 - 2 * 0.1 ** 2 * (Math.sqrt(3) - Math.PI / 3);
    const girth = 3 - 4 * 0.1 * (Math.sqrt(3) - Math.PI / 3);
    expectProperties({ ...triangle(1e-5), radius: 0.1 }, { A: 1e-5 * girth, It: (4e-5 * area ** 2) / girth }, 1e-4);
  });

  test("a triangle without its flange is an angle, with its shear centre in the corner", () => {
    const t = 1e-4;
    const angle = {
      shape: "box",
      height: 1,
      width: 2,
      lowerWidth: 0,
      webThickness: t,
      flangeThickness: 0,
      lowerFlangeThickness: t,
    };
    const legs = 2 * Math.SQRT2;
    expectProperties(angle, { A: legs * t, It: (legs * t ** 3) / 3, Wt: (legs * t ** 2) / 3 }, 1e-3);
    expectNear(beam(angle).shearCentre, -0.5, 1e-3);
  });

  test("a box with one flange is a channel, with its shear centre outside", () => {
    const [back, leg, t] = [2, 1, 0.01];
    const size = { shape: "box", height: leg + t / 2, width: back + t, webThickness: t };
    const openUp = beam({ ...size, flangeThickness: 0, lowerFlangeThickness: t });
    const openDown = beam({ ...size, flangeThickness: t, lowerFlangeThickness: 0 });
    const outside = (3 * leg ** 2) / (6 * leg + back);
    for (const { properties } of [openUp, openDown]) {
      expectNear(properties.It, ((back + 2 * leg) * t ** 3) / 3);
      expectNear(properties.Cw, ((t * leg ** 3 * back ** 2) / 12) * ((3 * leg + 2 * back) / (6 * leg + back)));
    }
    expectNear(openUp.centroid - openUp.shearCentre, leg + outside);
    expectNear(openDown.shearCentre - openDown.centroid, outside - t / 2);
  });
});

describe("It against Prandtl's equation", () => {
  test.each([
    ["I", 300, 150, 7, 11, 0, 0.01],
    ["I", 200, 100, 5.6, 8.5, 12, 0.02],
    ["I", 300, 150, 15, 10, 0, 0.01],
    ["T", 120, 106, 12, 20, 12, 0.02],
    ["T", 600, 1000, 300, 150, 0, 0.05],
    ["T", 300, 1200, 600, 100, 0, 0.05],
    ["I", 600, 300, 300, 280, 0, 0.05],
    ["I", 400, 200, 100, 190, 0, 0.05],
  ])("%s %d x %d x %d x %d, r %d", (shape, height, width, webThickness, flangeThickness, radius, tolerance) => {
    const section = beam({ shape, height, width, webThickness, flangeThickness, radius });
    const step = Math.min(webThickness, flangeThickness) / 20;
    expectNear(section.properties.It, prandtlTorsion(sectionOutline(section, 12), step), tolerance);
  });

  test.each([
    [100, 100, 50],
    [300, 100, 30],
    [30, 200, 100],
  ])("trapezoid %d x %d/%d", (height, width, lowerWidth) => {
    const section = beam({ shape: "trapezoid", height, width, lowerWidth });
    expectNear(section.properties.It, prandtlTorsion(sectionOutline(section), Math.min(height, width) / 40), 0.01);
  });
});

/** The part of a polygon below a level (Sutherland and Hodgman). */
function below(polygon, level) {
  return polygon.flatMap(([y0, z0], index) => {
    const [y1, z1] = polygon[(index + 1) % polygon.length];
    const crossing = z0 <= level === z1 <= level ? [] : [[y0 + ((level - z0) / (z1 - z0)) * (y1 - y0), level]];
    return [...(z0 <= level ? [[y0, z0]] : []), ...crossing];
  });
}

function shoelace(polygons) {
  const sum = { A: 0, S: 0, Iy: 0, Iz: 0 };
  for (const polygon of polygons) {
    for (const [index, [y0, z0]] of polygon.entries()) {
      const [y1, z1] = polygon[(index + 1) % polygon.length];
      const twice = y0 * z1 - y1 * z0;
      sum.A += twice / 2;
      sum.S += (twice * (z0 + z1)) / 6;
      sum.Iy += (twice * (z0 * z0 + z0 * z1 + z1 * z1)) / 12;
      sum.Iz += (twice * (y0 * y0 + y0 * y1 + y1 * y1)) / 12;
    }
  }
  return sum;
}

describe("every shape", () => {
  test("has the properties of its outline, which lies about the centroid", () => {
    const property = fc.property(anyShape, (entry) => {
      const section = beam(entry);
      const polygons = Object.values(sectionOutline(section, 100));
      const whole = shoelace(polygons);
      for (const key of ["A", "Iy", "Iz"]) expectNear(section.properties[key], whole[key], 2e-4);
      expect(Math.abs(whole.S / whole.A)).toBeLessThan(1e-5);
      const furthest = Math.max(...polygons[0].map(([, z]) => Math.abs(z)));
      expectNear(section.properties.Wy, whole.Iy / furthest, 2e-4);

      let [low, high, half] = [-1, 1, whole];
      for (let step = 0; step < 30; step++) {
        const level = (low + high) / 2;
        half = shoelace(polygons.map((polygon) => below(polygon, level)));
        [low, high] = half.A < whole.A / 2 ? [level, high] : [low, level];
      }
      expectNear(section.properties.Wply, whole.S - 2 * half.S, 2e-4);
    });
    fc.assert(property);
  });

  test("scales by the powers of length", () => {
    const property = fc.property(anyShape, fc.constantFrom(1e-3, 7, 1e3), (entry, factor) => {
      const scaled = Object.entries(entry).map(([key, value]) => [
        key,
        /shape|Slope/.test(key) ? value : value * factor,
      ]);
      const [before, after] = [entry, Object.fromEntries(scaled)].map((each) => beam(each).properties);
      for (const [key, quantity] of Object.entries(PROPERTY_QUANTITIES)) {
        const power = QUANTITIES[quantity].dimension[0];
        if (before[key] > 0) expectNear(after[key], before[key] * factor ** power, 1e-5);
      }
    });
    fc.assert(property);
  });

  test("keeps the bounds of the theory", () => {
    const property = fc.property(anyShape, (entry) => {
      const { A, Ay, Az, Iy, Iz, It, Wy, Wz, Wply, Wplz, Wt, Cw } = beam(entry).properties;
      expect(It).toBeLessThanOrEqual(((4 * Iy * Iz) / (Iy + Iz)) * (1 + 1e-9));
      expect([Wply > Wy, Wplz > Wz, Ay < A, Az < A, Wt > 0, Cw >= 0]).not.toContain(false);
    });
    fc.assert(property);
  });
});

test("an outline has only its corners, and a generic section has none", () => {
  expect(sectionOutline(beam({ shape: "trapezoid", height: 3, width: 2, lowerWidth: 0 })).outer).toHaveLength(3);
  expect(
    sectionOutline(beam({ shape: "I", height: 9, width: 5, webThickness: 1, flangeThickness: 1 })).outer,
  ).toHaveLength(12);
  expect(sectionOutline(beam({ shape: "circle", diameter: 1 })).inner).toBeUndefined();
  expect(sectionOutline(beam({ shape: "generic", A: 1, Iy: 1, Iz: 1, It: 1 }))).toBeUndefined();
});

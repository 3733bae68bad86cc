import { expect, test } from "vitest";
import { sectionDoubts } from "../../src/catalog/resolve-section.js";
import { libraryFamily, libraryProfiles, librarySection } from "../../src/catalog/section-library.js";
import { extentOf } from "../../src/catalog/section-order.js";
import { beam, expectNear, faultOf } from "./support.js";

// Published values in cm: A, Iy, Iz, Wply, It.
test.each([
  ["IPE200", 28.48, 1943, 142.4, 220.6, 6.98, 0.002, 0.01],
  ["HEA100", 21.24, 349.2, 133.8, 83.01, 5.24, 0.002, 0.01],
  ["HEB300", 149.1, 25170, 8563, 1869, 185, 0.002, 0.02],
  ["UB 127 x 76 x 13", 16.52, 473.4, 55.74, 84.15, 2.8, 0.002, 0.01],
  ["W8X40", 75.5, 6080, 2040, 652, 46.6, 0.01, 0.05],
  ["S20X66", 125, 49500, 1140, 2280, 149, 0.02, 0.05],
  ["SHSH50x5.0", 8.73, 28.9, 28.9, 14.5, 47.6, 0.005, 0.005],
  ["RHSC70x50x5.0", 10.4, 63.5, 37.2, 23.1, 80.8, 0.005, 0.005],
  ["CHSH48.3x3.2", 4.53, 11.6, 11.6, 6.52, 23.2, 0.005, 0.005],
  ["HSS3X.188", 9.94, 64.5, 64.5, 22.8, 129, 0.01, 0.01],
  ["HA102x76x9.5", 25.7, 324, 205, 82.1, 433, 0.005, 0.03],
  ["TUB127x178x20", 24.9, 728, 179, 98.1, 7.53, 0.005, 0.05],
])("%s", (name, A, Iy, Iz, Wply, It, tolerance, inTorsion) => {
  const { properties } = beam(name);
  const expected = { A: A / 1e4, Iy: Iy / 1e8, Iz: Iz / 1e8, Wply: Wply / 1e6 };
  for (const key in expected) expectNear(properties[key], expected[key], tolerance);
  expectNear(properties.It, It / 1e8, inTorsion);
});

test("warping constants are the published ones", () => {
  expectNear(beam("IPE500").properties.Cw, 1249e-9, 1e-3);
  expectNear(beam("HEB300").properties.Cw, 1688e-9, 1e-3);
});

test("a tee has half the Iz of the beam that it is cut from", () => {
  expectNear(beam("WWT175x68.5").properties.Iz, 14300e-8 / 2, 0.005);
});

test("every profile is sound, has a name of its own and follows the last in height", () => {
  const profiles = libraryProfiles();
  expect(profiles.length).toBeGreaterThan(6500);
  expect(new Set(profiles.map(({ name }) => name)).size).toBe(profiles.length);
  const sections = profiles.map(({ name }) => librarySection(name));
  const faulty = sections.filter((section, index) => {
    const last = sections[index - 1];
    const isLower =
      last?.family === section.family &&
      last.country === section.country &&
      extentOf(section).height < extentOf(last).height;
    return isLower || sectionDoubts(section).length > 0 || !Object.values(section.properties).every(Number.isFinite);
  });
  expect(faulty).toEqual([]);
});

test("a family can be asked for by country", () => {
  expect(libraryFamily("ipe")).toHaveLength(18);
  expect(libraryFamily("HP").filter(({ country }) => country === "US")).toHaveLength(21);
});

test.each([
  ["IPE200", ["ipe200", "IPE 200", "IPE-200", " IPE\u00a0200 ", "IPE200 # rafter"]],
  ["HEA200", ["HE 200 A", "HE200A", "HE-A 200", "IPBl 200"]],
  ["HEAA200", ["HE 200 AA"]],
  ["HEB200", ["HE200-B", "IPB 200"]],
  ["W12X26", ["W12x26", "W 12 × 26"]],
  ["W310X38.7", ["W310x38,7"]],
  ["UB 406 x 178 x 74", ["UB406x178x74", "406x178x74 UB", "406x178 UB 74", "UKB 406x178x74"]],
  ["RO114.3/4", ["RO 114.3x4", "ro 114,3 / 4.0"]],
  ["CHSH114.3x4.0", ["CHSH 114.3x4", "CHS 114.3x4", "CHS 114.3/4"]],
  ["SHSH100x5.0", ["SHS 100x100x5", "100x100x5 SHS", "SHS100x5"]],
  ["RHSC200x100x5.0", ["CFRHS 200x100x5"]],
  ["HSS203.2X203.2X9.5", ["HSS8x8x3/8", "HSS 8X8X.375"]],
  ["HSS88.9X38.1X6.4", ["HSS3-1/2X1-1/2X1/4"]],
  ["HSS168.3X7.1", ["HSS6.625x0.280"]],
  ["ISHB 200*", ["ishb200*"]],
  ["HP 360 x 152", ["HP 360 x 152"]],
  ["HP360X152", ["HP360X152"]],
])("%s answers to %j", (name, spellings) => {
  for (const spelling of spellings) expect(beam(spelling).name).toBe(name);
});

test.each([
  ["IPE999", '"IPE600"'],
  ["IPE 210", '"IPE220", "IPE200"'],
  ["HE 205 B", '"HEB200"'],
  ["IEP200", '"IPE200"'],
  ["", "kingpost sections"],
  ["1".repeat(100_000), "kingpost sections"],
])("an unknown name suggests the nearest (%#)", (name, words) => {
  expect(faultOf(() => beam(name))).toMatchObject({ code: "not-found", message: expect.stringContaining(words) });
});

test("a name that begins with its family means the same profile with or without the index of all names", async () => {
  const { libraryProfiles } = await import("../../src/catalog/section-library.js");
  const { findSection } = await import("../../src/catalog/section-names.js");
  const all = libraryProfiles();
  const first = new Map();
  for (const profile of all)
    if (profile.name.startsWith(profile.family) && !first.has(profile.name)) first.set(profile.name, profile);
  expect([...first].filter(([name, profile]) => findSection(all, name) !== profile).map(([name]) => name)).toEqual([]);
});

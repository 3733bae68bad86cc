import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { readSection } from "../../src/catalog/entries.js";
import { libraryMaterials } from "../../src/catalog/material-library.js";
import { parseMaterialTable, readMaterialTable, writeMaterialTable } from "../../src/catalog/material-table.js";
import { parseSectionTable, readSectionTable } from "../../src/catalog/section-table.js";
import { writeSectionTable } from "../../src/catalog/write-section-table.js";
import { listMaterials, listSections } from "../../src/cli/catalog.js";
import { anyShape, beam, expectNear, faultOf } from "./support.js";

const SECTIONS = `#;country;family;name;shape;h;t_web;b_upper;t_upper;b_lower;t_lower;r
;AT;Träger;G1;I;200;5.5;100;8.5;;;12;;;-2.5;10;30.5;;;2000;210;190;;;;;;;;;;0.21;0.34;0.34;2;surplus
;;S;S1;[];100;4;50;4
;;I;T;O;60.3;4;0;0
;;solid;V1;V;300;;200;;100
;;tees;T1;T;100;6;100;8
;;plates;P1;Sh;12.5
;;springs;K1;S;1;2;3;4;5;6
`;

const MATERIALS = `#;family;name;type;E;G;G;gamma;alphaT;ft;fc
;Steel;Güte 1;iso;21000;8076;8076;78.5;1.20E-05;23.5;-23.5;MISES;Blue
;Concrete;B30;iso;3300;1375;1375;25;1.00E-05;0.2;-2;RANKINE;Gray
`;

const SAVED = {
  "in Windows-1252": (text) => Buffer.from(text, "latin1"),
  "in UTF-16 with tabs": (text) =>
    Buffer.from(`\ufeff${text.replaceAll(";", "\t").replaceAll("\n", "\r\n")}`, "utf16le"),
  "with commas": (text) => text.replaceAll(";", ","),
  "with decimal commas": (text) => text.replaceAll(".", ","),
  "with every cell quoted": (text) =>
    text.replace(/^.+$/gm, (line) => `"${line.replaceAll(".", ",").replaceAll(";", '","')}"`),
  "with a title, a bare header and empty rows": (text) => `Stock, May 2024\n;;;\n\n${text.slice(1)};;;\n`,
  "without the empty first column": (text) => text.replace(/^;/gm, ""),
  "with a margin": (text) => text.replace(/^(?=.)/gm, ";"),
};

test.each(Object.entries(SAVED))("tables saved %s", (_, save) => {
  expect(parseSectionTable(save(SECTIONS))).toEqual(parseSectionTable(SECTIONS));
  expect(parseMaterialTable(save(MATERIALS))).toEqual(parseMaterialTable(MATERIALS));
});

describe("section tables", () => {
  test("hold every shape; what a row states wins, and the rest is computed", () => {
    const [girder, box, tube, solid, tee, plate, spring] = parseSectionTable(SECTIONS);
    expect(girder).toMatchObject({
      name: "G1",
      family: "Träger",
      country: "AT",
      fabrication: "welded",
      eccentricity: [0, 0, -0.025],
    });
    expect(girder.overrides).toEqual({ A: 30.5e-4, Iy: 2e-5, Wy: 190e-6, alphaY: 0.21, alphaZ: 0.34, alphaLT: 0.34 });
    expectNear(box.properties.A, 1136e-6);
    expect(tube).toMatchObject({ name: "T", shape: { shape: "circle", diameter: 0.0603, thickness: 0.004 } });
    expectNear(solid.properties.A, 0.045);
    expectNear(tee.properties.A, 1352e-6);
    expect(plate.thickness).toEqual([0.0125]);
    expect(spring).toMatchObject({ translation: [1, 2, 3], rotation: [4, 5, 6] });
  });

  test("give entries that hold in an imperial document", () => {
    const [girder] = readSectionTable(SECTIONS);
    expectNear(readSection(girder, "imperial").properties.Iy, 2e-5);
  });

  test("read back as they were written", () => {
    const property = fc.property(anyShape, (entry) => {
      const before = beam({ ...entry, eccentricity: [0.01, 0, -0.2] });
      const [after] = parseSectionTable(
        writeSectionTable([{ ...entry, eccentricity: [0.01, 0, -0.2] }], { units: "SI" }),
      );
      const close = (values) =>
        Object.fromEntries(
          Object.entries(values).map(([key, value]) => [
            key,
            typeof value === "number" ? expect.closeTo(value, 10) : value,
          ]),
        );
      const { name, fabrication, eccentricity } = before;
      expect(after).toMatchObject({
        name,
        fabrication,
        eccentricity,
        shape: close(before.shape),
        properties: close(before.properties),
      });
    });
    fc.assert(property);
    const others = [
      { name: "=1+1", shape: "shell", thickness: [0.01, 0.02] },
      { name: '#4; "a"', shape: "spring", translation: [1, 2, 3], rotation: [0, 5, 6] },
    ];
    const text = writeSectionTable([...others, { shape: "generic", A: 1, Iy: 2, Iz: 3, It: 4 }], { units: "SI" });
    expect(text).toContain(";'=1+1;");
    expect(parseSectionTable(text)).toMatchObject([...others.map(beam), { properties: { A: 1, Iy: 2, Iz: 3, It: 4 } }]);
  });

  test("a radius that cannot fit is dropped only where the row states its stiffness", () => {
    const row = ";;F;N;T;100;10;100;10;;;90";
    expect(parseSectionTable(`${row};;;;;19;;;180;;;;;84;;;;6`)[0].shape.radius).toBe(0);
    expect(faultOf(() => parseSectionTable(row)).message).toMatch(/^line 1, column 12: radius/);
  });

  test.each([
    [";;F;N;Q;100;5", /^line 1, column 5: "Q" is not a shape/],
    ["\n;;F;N;O;ten;5", /^line 2, column 6: h is "ten"/],
    [";;F;N;O;-10;5", /^line 1, column 6: h is -10/],
    [";;F;N;O;100;60", /^line 1, column 7: .*half the diameter/],
    [";;F;N;I;100;5", /^line 1: "width" is missing/],
    [`;;F;N;O;100;5${";".repeat(28)}7`, /^line 1, column 35: .*0 \(cold\)/],
    ["# nothing", /holds no section/],
    [MATERIALS, /^line 2, column 5: .* is not a shape/],
  ])("%j is refused", (text, message) => expect(faultOf(() => parseSectionTable(text)).message).toMatch(message));
});

describe("material tables", () => {
  const steel = { name: "M", family: "steel", E: 210e6, G: 80.76e6, gamma: 78.5, alphaT: 1.2e-5, fy: 235e3 };

  test.each([
    ";Steel;M;iso;21000;8076;8076;78.5;1.2E-05;23.5;-23.5;MISES;Blue",
    ";Steel;M;iso;21000;8076;8076;78.5;1.2E-05;23.5;Blue",
    ";Steel;M;21000;8076;78.5;1.2E-05;23.5",
    "Steel;M;21000;8076;78.5;1.2E-05;23.5;Blue",
    ";;M;21000;8076;78.5;1.2E-05;23.5",
  ])("%s", (row) => expect(parseMaterialTable(row)).toEqual([steel]));

  test("unequal strengths are both kept", () => {
    expect(readMaterialTable(MATERIALS)[1]).toMatchObject({ family: "concrete", fy: "20 MPa", ft: "2 MPa" });
  });

  test("read back as they were written", () => {
    const after = parseMaterialTable(writeMaterialTable(libraryMaterials().map(({ name }) => name)));
    for (const [row, before] of libraryMaterials().entries()) {
      expect(after[row]).toMatchObject({ name: before.name, family: before.family });
      for (const key of ["E", "G", "gamma", "alphaT", "fy"]) expectNear(after[row][key], before[key]);
      for (const key of ["ft", "fc", "fv"]) expectNear(after[row][key] ?? 1, before[key] ?? 1);
      expectNear(after[row].ft ?? after[row].fy, before.ft ?? before.fy);
    }
    expect(faultOf(() => writeMaterialTable([steel])).code).toBe("unit");
  });

  test.each([
    [";Wood;M;ortho;1100;37;69;69;69;6", /column 4: .*isotropic/],
    [";Steel;M;iso;0;8076;8076;78.5", /column 5: E is 0/],
    [";Steel;M;iso;21000;8076;8076", /column 8: gamma is missing/],
    [";Steel;M;21000;8076;8076;78.5;1.2E-05;23.5", /column 7: alphaT is 78.5/],
    [";Concrete;M;iso;3100;1290;1290;25;1E-05;0.2;(2)", /column 11: fy is "\(2\)"/],
    [SECTIONS, /^line 2, column 4: E is "G1"/],
  ])("%j is refused", (text, message) => expect(faultOf(() => parseMaterialTable(text)).message).toMatch(message));
});

describe("listing", () => {
  const names = (pattern, list = listSections) => JSON.parse(list(pattern, { json: true })).map(({ name }) => name);

  test("takes a family, a name, a part or a pattern", () => {
    expect(names("hea")).toHaveLength(24);
    expect(names("HE 100 A")).toEqual(["HEA100"]);
    expect(names("ipe5")).toEqual(["IPE500", "IPE550"]);
    expect(names("HE*550")).toEqual(["HEAA550", "HEA550", "HEB550", "HEM550"]);
    expect(names("&^IPE.0$")).toEqual(["IPE80"]);
    expect(names("concrete", listMaterials)).toContain("C25/30");
    expect(faultOf(() => names("IPE210")).message).toContain('"IPE200"');
  });

  test("is in SI as JSON, and in customary units for people", () => {
    expect(JSON.parse(listSections("IPE200", { json: true }))).toMatchObject([
      { family: "IPE", A: expect.closeTo(28.48e-4, 6) },
    ]);
    expect(listSections("IPE200", {})).toMatch(/cm⁴.*\nIPE200 +IPE +EU +I +200 +100 +28.48 +1943 /);
    expect(listMaterials("S355", {})).toMatch(/S355 +steel +210 +80.76 +78.5 +12 +355$/);
  });

  test("reads a table, and names the file in a fault", () => {
    const folder = mkdtempSync(join(tmpdir(), "kingpost-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const table = join(folder, "stock.csv");
    writeFileSync(table, SECTIONS);
    expect(JSON.parse(listSections(undefined, { table, json: true }))).toHaveLength(7);
    expect(listSections("plates", { table })).toMatch(/P1 +plates +shell +12.5$/);
    expect(faultOf(() => listMaterials(undefined, { table })).message).toContain("stock.csv: line 2");
  });
});

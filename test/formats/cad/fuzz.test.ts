import fc from "fast-check";
import { expect, test } from "vitest";
import { assemble } from "../../../src/model/index.js";
import { expectResultOrRefusal } from "../../support/fuzz.js";
import { drawn } from "../../support/random.js";
import { block, dxf, entry, importModel, line } from "./support.js";

const each = (code, values) => values.flatMap((value) => [code, value]);
const CORNERS = [
  [0, 0, 0],
  [2, 0, 0],
  [3, 1, 0],
  [2, 2, 1],
  [0, 2, 0],
  [-1, 1, 0],
];
const vertices = (flags) => CORNERS.map((at) => entry("VERTEX", 10, at, 70, flags, 42, 0.3)).join("");

const DXF = dxf(
  [
    entry("POINT", 10, [1, 0, 0]),
    entry("LWPOLYLINE", 70, 1, 38, 1, 10, [0, 0], 42, 0.5, 10, [3, 0], 10, [3, 3], 210, [0, 1, 1]),
    entry("ARC", 10, [0, 0, 0], 40, 2, 50, 10, 51, 200),
    entry("ELLIPSE", 10, [0, 0, 0], 11, [3, 0, 0], 40, 0.5, 41, 0, 42, 3),
    entry("SPLINE", 71, 2, ...each(40, [0, 0, 0, 1, 1, 1]), ...each(41, [1, 2, 1]), ...each(10, CORNERS.slice(0, 3))),
    entry("SPLINE", 70, 0, 12, [1, 0, 0], ...each(11, CORNERS)),
    entry("3DFACE", ...CORNERS.slice(0, 4).flatMap((at, i) => [10 + i, at])),
    entry("MESH", 71, 2, 92, 6, ...each(10, CORNERS), 93, 7, ...each(90, [6, 0, 1, 2, 3, 4, 5])),
    entry("POLYLINE", 70, 16, 71, 2, 72, 3) + vertices(64) + entry("SEQEND"),
    entry("POLYLINE", 70, 64) + vertices(192) + entry("VERTEX", 70, 128, 71, 1, 72, 2, 73, 5) + entry("SEQEND"),
    entry("INSERT", 2, "A", 10, [1, 1, 1], 41, 2, 50, 30, 70, 2, 44, 3),
  ],
  { blocks: [block("A", [0, 0, 0], entry("INSERT", 2, "B")), block("B", [1, 0, 0], line([0, 0, 0], [2, 0, 0]))] },
);

const OBJ = `${CORNERS.map((at) => `v ${at.join(" ")} 1`).join("\n")}
g a\nf 1 2 3 4 5 6\nf 1/1 2/2 -1 \\\n -2\nl 1 3 5\np 2\ncstype rat bspline\ndeg 2\ncurv 0 2 1 2 3 4\nparm u 0 0 0 1 2 2 2\nend
vp 0 0\nvp 1 0\nvp 0 1\ncstype bezier\ndeg 1\ncurv2 1 2 3 1\nparm u 0 1 2 3\nend
deg 1 1\nsurf 0 1 0 1 1 2 5 4\nparm u 0 1\nparm v 0 1\ntrim 0 3 1\nend\n`;

const WORDS = [
  "",
  "0",
  "1",
  "-1",
  "2",
  "3",
  "0.5",
  "1e-9",
  "1e-320",
  "1e7",
  "1e300",
  "1e999",
  "NaN",
  "A",
  "\\",
  "constructor",
];
const place = fc.noBias(fc.nat(9999));
const edits = fc.array(fc.tuple(place, fc.oneof(fc.constantFrom(...WORDS), place)), {
  minLength: 1,
  maxLength: 4,
});

/** Once the import has passed, not even our own error may follow. */
async function soundDocument(name, content) {
  const { document } = await importModel(name, content);
  expect(() => assemble(document)).not.toThrow();
  return document;
}

/** An edit replaces a word with a troublesome one, or with another of the file. A DXF keeps its group codes. */
test.each([
  ["a.dxf", DXF, 2],
  ["a.obj", OBJ, 1],
])("a changed %s gives a model that assembles, or our own error", async (name, text, stride) => {
  const parse = (changes) => {
    const parts = text.split(/(\s+)/);
    const placeOf = (n) => 2 * (stride * (n % Math.floor(parts.length / 2 / stride)) + stride - 1);
    for (const [at, word] of changes) parts[placeOf(at)] = typeof word === "string" ? word : parts[placeOf(word)];
    return soundDocument(name, parts.join(""));
  };
  expect((await importModel(name, text)).document.elements.length).toBeGreaterThan(10);
  await expectResultOrRefusal(edits, parse, 5);
});

test.each([
  ["a.dxf", DXF],
  ["a.obj", OBJ],
])("%s with bytes cut out or put in never crashes", async (name, text) => {
  const bytes = [...new TextEncoder().encode(text)];
  const files = drawn((d) => {
    const noise = Array.from({ length: d.integer(0, 2) }, () => d.integer(0, 255));
    return Uint8Array.from(bytes.toSpliced(d.integer(0, bytes.length), d.pick([0, 1, 2, 40]), ...noise));
  });
  await expectResultOrRefusal(files, (file) => soundDocument(name, file), 3);
});

test("a surface that fails to mesh is tried again from its start", async () => {
  const { warnings } = await importModel("a.obj", OBJ.replace("1 2 5 4", "1 2 2 4"));
  expect(warnings.map(({ code }) => code)).toContain("unjoined");
});

// The parsers of text. Drawings, Hops requests and the values of a document are fuzzed beside their other tests.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { assemble, readMaterialTable, readSaf, readSectionTable, run, writeSaf } from "kingpost";
import { expect, test } from "vitest";
import { Journal } from "../../src/cli/explore/journal.js";
import { DesignTable } from "../../src/explore/table.js";
import { parseJson } from "../../src/formats/json.js";
import { readXlsx } from "../../src/formats/saf/xlsx-read.js";
import { writeXlsx } from "../../src/formats/saf/xlsx-write.js";
import { quantity } from "../../src/schema/scalars.js";
import { QUANTITIES, TO_INTERNAL } from "../../src/units/quantities.js";
import { cantilever } from "../support/cantilever.js";
import { scratchFolder } from "../support/files.js";
import { damaged, expectResultOrRefusal, ODD_NUMBERS } from "../support/fuzz.js";
import { dice, drawn } from "../support/random.js";
import { randomStructure } from "../support/structures.js";

const SECTIONS = `#;country;family;name;shape;h;t_web;b_upper;t_upper;b_lower;t_lower;r
;AT;G;G1;I;200;5.5;100;8.5;;;12;;;-2.5;10;30.5;;;2000;210;190;;;;;;;;;;0.21;0.34;0.34;2
;;S;"S 1";[];100;4;50;4
;;I;T;O;60.3;4;0;0
;;solid;V1;V;300;;200;;100
;;tees;T1;T;100;6;100;8
;;plates;P1;Sh;12.5
;;springs;K1;S;1;2;3;4;5;6
`;

const MATERIALS = `#;family;name;type;E;G;G;gamma;alphaT;ft;fc
;Steel;"Güte 1";iso;21000;8076;8076;78.5;1.20E-05;23.5;-23.5;MISES;Blue
;Concrete;B30;iso;3300;1375;1375;25;1.00E-05;0.2;-2;RANKINE;Gray
`;

test("the text of a document", () => {
  const model = cantilever([{ type: "line", case: "q", force: [0, 0, "-2 kN/m"] }], { combinations: { U: "1.5*q" } });
  const texts = damaged(`// A remark\n${JSON.stringify(model)}`, [..."{}[],:\"'\\/", "/*", "[]", "{}", "true"]);
  return expectResultOrRefusal(texts, (text) => run(parseJson(Buffer.from(text))), 20);
});

test("the bytes of a document", () => {
  const text = '{ "title": "Stütze 柱", "points": [[0, 1.5, -2]] }';
  const files = drawn((d) => {
    const bytes = [...Buffer.from(d.pick(["", "\ufeff"]) + text, d.pick(["utf8", "utf16le", "latin1"]))];
    const noise = Array.from({ length: d.integer(0, 2) }, () => d.integer(0, 255));
    return Uint8Array.from(bytes.toSpliced(d.integer(0, bytes.length), d.integer(0, 2), ...noise));
  });
  return expectResultOrRefusal(files, parseJson);
});

test("a quantity", () => {
  const signs = [..."/*·^-()²⁻°%'\"½ ", "^-9", "^9", "km", "lb", "ft", "in", "e", "1/0", "0/0"];
  const texts = Object.entries(QUANTITIES).flatMap(([name, { customary }]) =>
    [`2.5 ${customary[0]}`, `-1 1/2 ${customary[1]}`].map((text) => fc.tuple(fc.constant(name), damaged(text, signs))),
  );
  const inputs = fc.oneof(...texts, fc.tuple(fc.constant("length"), damaged(`5'-6 1/2"`, signs)));
  return expectResultOrRefusal(inputs, ([name, text]) => quantity(name).read(text, TO_INTERNAL.SI), 50);
});

test("a rule", () => {
  const loads = ["g", "s", "w1", "w2", "a b", 7].map((name) => ({
    type: "point",
    case: name,
    at: 1,
    force: [0, 0, 1],
  }));
  const rules = ["(1.35|1)*g+(1.5|0.9)*s&(1.5|0)*w$", "g/2-'a b'*(1+0.5)|LC7", "1.5*(V|-s)+g#remark"];
  const inputs = fc.oneof(...rules.map((rule) => damaged(rule, [..."+-*/|&()$'\"#", "U", "V", "g", "w$", "(1|2)"])));
  const parse = (U) => assemble(cantilever(loads, { combinations: { U, V: "w1|w2" } })).cases;
  return expectResultOrRefusal(inputs, parse, 30);
});

test.each([
  ["sections", SECTIONS, readSectionTable],
  ["materials", MATERIALS, readMaterialTable],
])("a table of %s", (key, table, read) => {
  const texts = damaged(table, [...';,"#\n\t', "1.000", "-0", "I", "O", "[]", "T", "V", "Sh", "S", "ortho"]);
  return expectResultOrRefusal(texts, (text) => {
    const { tables } = assemble(cantilever([], { tables: { [key]: "a.csv" } }), { files: { "a.csv": text } });
    return [tables, read(text)];
  });
});

test("the cells of a SAF workbook", async () => {
  const books = [];
  for (const seed of [1, 2, 3])
    books.push(await readXlsx((await writeSaf(assemble(randomStructure(dice(seed))))).content));
  const files = drawn((d) => {
    const sheets = structuredClone(d.pick(books)).filter(([name]) => name !== "Kingpost" || d.chance());
    for (let edits = d.integer(1, 3); edits > 0; edits--) {
      const [, grid] = d.pick(sheets);
      const row = d.pick(grid);
      const column = d.integer(0, row.length - 1);
      const odd = d.pick(ODD_NUMBERS);
      row[column] = d.pick([
        odd,
        Math.min(Number(odd), 1e308),
        undefined,
        d.pick(grid)[column],
        `${row[column] ?? 1};${row[column] ?? 1}`,
      ]);
    }
    return writeXlsx(new Map(sheets));
  });
  return expectResultOrRefusal(files, async (bytes) => (await readSaf(bytes)).document, 3);
});

test("the journal of a search", () => {
  const directory = scratchFolder({ "a.ts": "" });
  const name = join(directory, "runs.journal");
  const subject = { files: [join(directory, "a.ts")], directory, tables: new Map([["a.csv", "missing"]]) };
  const open = () => new Journal(name, subject, "sweep", { samples: 3, seed: 1 });
  const first = open();
  first.begin();
  first.add({ index: 0, parameters: { span: 2, up: true }, metrics: { sag: 0.5, mass: 3 } });
  first.add({ index: 1, parameters: { span: 3, up: false }, error: "It buckles." });
  const texts = damaged(readFileSync(name, "utf8").replace(first.id, "id"), ["[]", "{}", '{"toString":1}', "\n", '"']);
  return expectResultOrRefusal(texts, (text) => {
    writeFileSync(name, text);
    const journal = open();
    journal.resume(() => {});
    for (const { metrics = {} } of journal.designs) expect(Object.values(metrics).every(Number.isFinite)).toBe(true);
    return [journal.designs, journal.designs.length > 0 && new DesignTable(journal.designs).lines()];
  });
});

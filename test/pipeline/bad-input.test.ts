import fc from "fast-check";
import { KingpostError, run } from "kingpost";
import { expect, test } from "vitest";
import { cantilever } from "../support/cantilever.js";
import { EXAMPLES, exampleDocument } from "../support/examples.js";
import { leaves, refusalOf } from "../support/expect.js";
import { dice, seeds } from "../support/random.js";
import { randomStructure } from "../support/structures.js";
import { range } from "../support/vectors.js";

const SQUARE = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];
const beam = (changes) => ({ elements: [{ type: "beam", nodes: [0, 1], ...changes }] });
const shell = (faces, vertices = SQUARE) => ({ elements: [{ type: "shell", vertices, faces }], sections: [] });
const load = (changes) => ({ loads: [{ type: "point", at: 1, force: [0, 0, 1], ...changes }] });

test.each([
  ["suports", { suports: [] }, /Did you mean "supports"/],
  ["loads[0].froce", load({ froce: [0, 0, 1] }), /Did you mean "force"/],
  ["loads[0].type", load({ type: "Point" }), /Did you mean "point"/],
  ["loads[0].force", load({ force: 5 }), /found 5.*three components/],
  ["loads[0].force[2]", load({ force: [0, 0, Number.NaN] }), /NaN.*finite/],
  ["loads[0].force[2]", load({ force: [0, 0, Number.POSITIVE_INFINITY] }), /finite/],
  ["loads[0].force[2]", load({ force: [0, 0, "1e999 kN"] }), /1e999/],
  ["loads[0].force[2]", load({ force: [0, 0, null] }), /null/],
  ["loads[0].force[2]", load({ force: [0, 0, "5 m"] }), /not a force/],
  ["loads[0].at", load({ at: 7 }), /out of range.*0 to 1/],
  ["loads[0].at", load({ at: [4, 0, 0.1] }), /nearest is node 1 .* 100 mm away/],
  ["loads[0].to", { loads: [{ type: "line", force: [0, 0, 1], from: 0.6, to: 0.4 }] }, /beyond "from"/],
  ["elements", { elements: [] }, /empty/],
  ["elements", { elements: {} }, /a list/],
  ["elements[0].nodes[1]", beam({ nodes: [0, 2] }), /out of range/],
  ["elements[0].nodes[1]", beam({ nodes: [0, -1] }), /0 or more/],
  ["elements[0].nodes[1]", beam({ nodes: [0, 0.5] }), /whole number/],
  ["elements[0].nodes", beam({ nodes: [1, 1] }), /no length/],
  ["elements[0].nodes", beam({ nodes: [0, [0, 0, 0.001]] }), /no length.*tolerance/],
  ["elements[0].zAxis", beam({ zAxis: [2, 0, 0] }), /parallel/],
  ["elements[0]", beam({ type: "spring" }), /no stiffness/],
  ["elements[0].faces[0]", shell([[0, 1, 1]]), /fewer than three/],
  [
    "elements[0].faces[0]",
    shell(
      [[0, 1, 2]],
      [
        [0, 0, 0],
        [1, 1, 1],
        [3, 3, 3],
      ],
    ),
    /one line/,
  ],
  ["elements[0].faces[0]", shell([[0, 1, 3, 2]]), /crosses itself/],
  ["elements[0].faces[0][2]", shell([[0, 1, 4]]), /out of range/],
  ["materials[0].E", { materials: [{ E: 0, G: 8e7, gamma: 78 }] }, /above 0/],
  ["materials[0].E", { materials: [{ E: "-210 GPa", G: 8e7, gamma: 78 }] }, /above 0/],
  ["sections[0].thickness", { ...shell([[0, 1, 2]]), sections: [{ shape: "shell", thickness: 0 }] }, /above 0/],
  ["sections[0].thickness", { sections: [{ shape: "circle", diameter: 0.1, thickness: -0.01 }] }, /found -0.01/],
  ["supports[0].fix[0]", { supports: [{ at: 0, fix: ["x"] }] }, /"tx"/],
  ["supports[0].plane", { supports: [{ at: 0, fix: ["tx"], plane: { x: [1, 0, 0], y: [2, 0, 0] } }] }, /no plane/],
  ["links[0].nodes", { links: [{ type: "rigid", nodes: [1, 1] }] }, /one node/],
  ["combinations.ULS.snow", { combinations: { ULS: { snow: 1.5 } } }, /no load has the case "snow"/],
  ["sections[0].on", { sections: [{ on: "&(", name: "IPE200" }] }, /regular expression/],
  ["kingpost", { kingpost: 2, newKey: 1 }, /version 2.*Update/],
  ["units", { units: "metric" }, /"SI"/],
  ["steps[0].run", { steps: [{ run: "analyse" }] }, /Did you mean "analyze"/],
  ["steps[0].samples", { steps: [{ run: "analyze", samples: 1e6 }] }, /2 to 1001/],
])("%s is refused in %j", async (path, changes, cause) => {
  const error = await refusalOf(() => run(cantilever([], changes)));
  expect([error.path, error.message, error.isUnsolvable]).toEqual([path, expect.stringMatching(cause), false]);
});

test.each([null, undefined, 5, "model.json", [[]]])("%j is no document", async (document) => {
  expect((await refusalOf(() => run(document))).message).toMatch(/a model document/);
});

test.each([
  [
    "duplicate",
    "elements[1]",
    {
      elements: [
        [0, 1],
        [1, 0],
      ].map((nodes) => ({ type: "beam", nodes })),
    },
  ],
  ["unit-slip", "materials[0]", { materials: [{ E: 21000, G: 8076, gamma: 78.5 }] }],
  ["unit-slip", "sections[0]", { sections: [{ shape: "circle", diameter: 11.4, thickness: 0.4 }] }],
  ["unit-slip", "loads[0].vector", { loads: [{ type: "gravity", vector: [0, 0, -9.81] }] }],
  ["selector", "loads[0].on", { loads: [{ type: "line", on: "rafter", force: [0, 0, 1] }] }],
  ["large-displacement", undefined, load({ force: [0, 0, 1e6] })],
])("a warning of the kind %s names %s", async (code, path, changes) => {
  const { warnings } = await run(cantilever([], changes));
  expect(warnings.map((warning) => [warning.code, warning.path])).toContainEqual([code, path]);
});

test.each(["__proto__", "constructor", "toString"])("%s is a name like any other", async (name) => {
  const document = JSON.parse(
    JSON.stringify(
      cantilever([{ type: "line", on: "NAME", case: "NAME", force: [0, 0, "1 kN/m"] }], {
        sets: { NAME: [0] },
        combinations: { twice: { NAME: 2 } },
      }),
    ).replaceAll("NAME", name),
  );
  const { cases } = (await run(document)).steps[0];
  expect(Object.entries(cases).map(([key, { reactionSum }]) => [key, Math.round(reactionSum[2])])).toEqual([
    [name, -4],
    ["twice", -8],
  ]);
});

const ODD_NUMBERS = [
  0,
  -1,
  1,
  2,
  0.5,
  1e-320,
  1e-160,
  1e-30,
  1e-12,
  1e-6,
  1e9,
  1e15,
  1e30,
  -1e30,
  1e308,
  2 ** 31,
  Number.NaN,
];
const ODD_VALUES = [null, true, false, "", "&", "e0", "1 mm", "__proto__", [], {}, [[]], [0, 0, 0], [0, 0, 1], [0, 0]];

/** Replaces, removes, doubles or swaps one value somewhere in a document. */
function mutate(document, d) {
  const [section] = d.some(Object.keys(document), 1);
  const keys = d.pick([...leaves(document[section], section).keys(), section]).split("/");
  if (d.chance(0.3)) keys.length = d.integer(1, keys.length);
  const key = keys.pop();
  const parent = keys.reduce((value, step) => value[step], document);
  const how = d.real(0, 1);
  if (how < 0.6)
    parent[key] = typeof parent[key] === "number" ? d.pick(ODD_NUMBERS) : structuredClone(d.pick(ODD_VALUES));
  else if (how < 0.7) parent[key] = structuredClone(d.pick(Object.values(parent)));
  else if (Array.isArray(parent))
    parent.splice(Number(key), 1, ...(how < 0.8 ? [parent[key], structuredClone(parent[key])] : []));
  else delete parent[key];
}

test("a damaged document gives finite results or a KingpostError", async () => {
  const examples = (await Promise.all(EXAMPLES.map(exampleDocument))).filter(
    (example) => JSON.stringify(example).length < 3000,
  );
  return fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const d = dice(seed);
      const document = structuredClone(d.chance(0.3) ? d.pick(examples) : randomStructure(d));
      for (const _ of range(d.integer(1, 3))) mutate(document, d);
      try {
        JSON.stringify(await run(document), (key, value) => {
          if (
            typeof value === "number"
              ? !Number.isFinite(value)
              : key === "message" && /NaN|undefined|Infinity/.test(value)
          )
            expect.fail(`${key} is ${value}`);
          return value;
        });
      } catch (error) {
        if (!(error instanceof KingpostError)) throw error;
        expect(error.message).not.toMatch(/\[object|(?<!found )(undefined|NaN)/);
      }
    }),
    { numRuns: 30 * fc.readConfigureGlobal().numRuns },
  );
});

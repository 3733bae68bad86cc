// The chapters on what was given: the structure, and its quantities.

import type { Material } from "../../catalog/material.js";
import type { BeamSection } from "../../catalog/section.js";
import { listed, plural } from "../../core/wording.js";
import { faceAreaVector } from "../../geometry/faces.js";
import { norm, pointAt } from "../../geometry/vector.js";
import { lengthOf } from "../../model/axes.js";
import { beamSection, isMember, triangleWeight, weightPerLength } from "../../model/complete.js";
import { DOFS } from "../../model/fields.js";
import { type Model, type NodeSupport, nodeCount, SHELL, SPRING } from "../../model/model.js";
import { elementCounts } from "../element-counts.js";
import { type Content, markup } from "../markup.js";
import { note, type Page, paragraph, part, table } from "./page.js";

/** With no more elements than this, their names fit into the picture. */
const MOST_TAGGED = 16;

export function modelChapter(page: Page): Content {
  const { model, results } = page.run;
  const { elements, faces } = model;
  const extras = [
    [elements.joints.size, "jointed beam"],
    [model.links.length, "link"],
    [model.masses.length, "point mass"],
  ] as const;
  const more = extras.flatMap(([count, noun]) => (count > 0 ? plural(count, noun) : []));
  const cog = model.cog.map((value) => page.inside(value, "length"));
  const isSmall = elements.count <= MOST_TAGGED && faces.count === 0;
  return [
    paragraph(
      `The structure has ${listed([plural(nodeCount(model), "node"), ...elementCounts(model)])}, with ${plural(results.model.dofs, "free degree")} of freedom`,
      more.length > 0 && `; it includes ${listed(more)}`,
      `. Its centre of gravity lies at (${page.point(cog)})\u00a0${page.notation.unit("length").symbol}.`,
    ),
    page.picture(
      { step: "model", color: "section", loads: false, title: "Structure", tags: isSmall ? ["nodes", "ids"] : [] },
      "The structure as it was given, with its sections and supports.",
    ),
    part("Materials", materialTable(page, model)),
    part("Sections", sectionTable(page, model)),
    part("Supports", supportTable(page, model)),
  ];
}

function materialTable(page: Page, { materials, elements }: Model): Content {
  const used = [...new Set(elements.material.filter((_, e) => elements.type[e] !== SPRING))].map(
    (index) => materials[index],
  );
  const distinct = [...new Map(used.map((material) => [JSON.stringify(material), material])).values()];
  const columns = [
    "Material",
    "Family",
    page.column("E", "stress"),
    page.column("G", "stress"),
    page.column("Weight", "specificWeight"),
    page.column("Strength", "stress"),
  ];
  return table(columns, distinct, ({ name, family, E, G, gamma, fy }: Material) => [
    name,
    family,
    page.number(E, "stress"),
    page.number(G, "stress"),
    page.number(gamma, "specificWeight"),
    fy ? page.number(fy, "stress") : "–",
  ]);
}

const PROPERTIES = [
  ["A", "area"],
  ["Iy", "secondMoment"],
  ["Iz", "secondMoment"],
  ["It", "secondMoment"],
  ["Wy", "sectionModulus"],
  ["Wz", "sectionModulus"],
] as const;

function sectionTable(page: Page, model: Model): Content {
  const used = [...new Set(model.elements.section.filter((_, e) => isMember(model, e)))].map(
    (index) => model.sections[index] as BeamSection,
  );
  const distinct = [
    ...new Map(used.map((section) => [JSON.stringify([section.name, section.properties]), section])).values(),
  ];
  return table(
    ["Section", "Shape", ...PROPERTIES.map(([key, quantity]) => page.column(key, quantity))],
    distinct,
    ({ name, shape, properties }) => [
      name,
      shape.shape,
      ...PROPERTIES.map(([key, quantity]) => page.number(properties[key] ?? Number.NaN, quantity)),
    ],
  );
}

function supportTable(page: Page, { supports, nodes }: Model): Content {
  const describe = ({ fixed, liftOff, springs, frame }: NodeSupport): string => {
    const sprung = DOFS.flatMap((dof, i) =>
      springs?.[i]
        ? `${dof} ${page.notation.withUnit(springs[i], i < 3 ? "forcePerLength" : "rotationalStiffness")}`
        : [],
    );
    const named = (mask: number): string => DOFS.filter((_, i) => mask & (1 << i)).join(" ");
    const parts = [
      named(fixed),
      sprung.length > 0 && `springs ${sprung.join(", ")}`,
      liftOff && `lifts off in ${named(liftOff)}`,
      frame && "in its own axes",
    ];
    return parts.filter(Boolean).join("; ");
  };
  const groups = new Map<string, number[]>();
  for (const support of supports) {
    const held = describe(support);
    if (!groups.get(held)?.push(support.node)) groups.set(held, [support.node]);
  }
  const where = (node: number): string => `${node} (${page.point(pointAt(nodes, node))})`;
  return table(
    ["Held", page.column("Count"), `Nodes, at positions in ${page.notation.unit("length").symbol}`],
    [...groups],
    ([held, at]) => [
      markup`<span style="white-space:${held.length < 20 ? "nowrap" : "normal"}">${held}</span>`,
      at.length,
      listed(at.map(where), "and", 6),
    ],
  );
}

interface Lot {
  readonly section: string;
  readonly material: string;
  readonly isShell: boolean;
  count: number;
  /** A length, or the area of a shell. */
  extent: number;
  weight: number;
}

export function quantitiesChapter(page: Page): Content {
  const model = page.run.steps.at(-1)?.result.model ?? page.run.model;
  const { elements, faces, materials } = model;
  const lots = new Map<string, Lot>();
  const book = (element: number, section: string, extent: number, weight: number): void => {
    const [material, isShell] = [materials[elements.material[element]].name, elements.type[element] === SHELL];
    const key = JSON.stringify([section, material, isShell]);
    const lot = lots.get(key) ?? { section, material, isShell, count: 0, extent: 0, weight: 0 };
    lots.set(
      key,
      Object.assign(lot, { count: lot.count + 1, extent: lot.extent + extent, weight: lot.weight + weight }),
    );
  };
  for (let e = 0; e < elements.count; e++)
    if (isMember(model, e) && elements.active[e])
      book(e, beamSection(model, e).name, lengthOf(model, e), lengthOf(model, e) * weightPerLength(model, e));
  for (let face = 0; face < faces.count; face++) {
    let weight = 0;
    for (let t = faces.firstTriangle[face]; t < faces.firstTriangle[face + 1]; t++) weight += triangleWeight(model, t);
    const area = norm(faceAreaVector(model.nodes, faces.corners, face)) / 2;
    if (faces.active[face])
      book(faces.element[face], `shell ${page.notation.withUnit(faces.thickness[face], "size")}`, area, weight);
  }
  const { symbol, size } = page.notation.unit("length");
  const massOf = (weight: number): string => page.number((1000 * weight) / model.g, "mass");
  const columns = [
    "Section",
    "Material",
    page.column("Members or faces"),
    page.column("Length or area"),
    page.column("Mass", "mass"),
    page.column("Share"),
  ];
  return [
    table(
      columns,
      [...lots.values()].sort((a, b) => b.weight - a.weight),
      ({ section, material, isShell, count, extent, weight }) => [
        section,
        material,
        count,
        isShell
          ? `${page.notation.plain(extent / size ** 2)} ${symbol}²`
          : `${page.notation.plain(extent / size)} ${symbol}`,
        massOf(weight),
        page.percent(weight / (model.weight || 1)),
      ],
    ),
    paragraph(markup`In all: <b>${massOf(model.weight)} ${page.notation.unit("mass").symbol}</b>.`),
    note("Of the active elements after the last step, from node to node, without connections or point masses."),
  ];
}

// What every step that solves load cases reports: deflections, reactions, balance, extremes and envelopes.
import type { Analysis, Response } from "../../analysis/response.js";
import { grouped, plural } from "../../core/wording.js";
import { extent } from "../../geometry/faces.js";
import { pointAt } from "../../geometry/vector.js";
import { scaledCase } from "../../model/loads/table.js";
import type { LoadCase } from "../../model/model.js";
import { reactionRows } from "../../results/nodes.js";
import { type CaseSummary, summaryOf } from "../../results/summary.js";
import { NOISE } from "../../view/notation.js";
import { type Content, markup } from "../markup.js";
import { balanceOf } from "./balance.js";
import { type Extreme, memberRanges, type Range, shellRanges } from "./extremes.js";
import { elementName, foremost, note, type Page, paragraph, part, table, verdict } from "./page.js";

/** A larger share of the loads that is left over counts as a fault. */
const BALANCED = 1e-4;
const MOST_ENVELOPES = 6;
/** Past these numbers of members and faces, diagrams and lines say nothing in print. */
const [MOST_PLOTTED, MOST_LINED] = [120, 5000];

interface Solved {
  readonly response: Response;
  readonly loadCase: LoadCase;
  readonly summary: CaseSummary;
}

/** The step's report has the summaries at hand, unless it is that of a check. */
function solvedCases(page: Page, step: number, { responses }: Analysis): Solved[] {
  const { report } = page.run.steps[step];
  const factor = "path" in report ? report.path.at(-1)?.loadFactor : undefined;
  return [...responses.values()].flatMap((response) => {
    const given = response.model.cases.find(({ name }) => name === response.name);
    if (!given) return [];
    const summary = "cases" in report ? report.cases[response.name] : summaryOf(response);
    return { response, loadCase: factor === undefined ? given : scaledCase(given, factor), summary };
  });
}

export function staticsParts(page: Page, step: number, analysis: Analysis): Content {
  const all = solvedCases(page, step, analysis);
  if (all.length === 0) return undefined;
  const combined = all.filter(({ loadCase }) => loadCase.isCombination);
  const design = combined.length > 0 ? combined : all;
  const scope =
    design.length === 1
      ? design[0].loadCase.name
      : `the ${plural(design.length, combined.length > 0 ? "combination" : "case")}`;
  const { name } = design.reduce((a, b) => (b.summary.maxDeflection > a.summary.maxDeflection ? b : a)).loadCase;
  const responses = design.map(({ response }) => response);
  const ranges = memberRanges(responses);
  const rules = [...new Set(all.flatMap(({ loadCase }) => loadCase.rule ?? []))];
  const envelopes = rules.slice(0, MOST_ENVELOPES).map((rule) => {
    const own = all.filter(({ loadCase }) => loadCase.rule === rule).map(({ response }) => response);
    return (
      own.length < responses.length &&
      part(
        `Envelope of ${rule}`,
        rangeTable(page, [...memberRanges(own), ...shellRanges(own)]),
        own.length > 1 && [markup`<h4>Least and greatest reactions</h4>`, reactionTable(page, own)],
      )
    );
  });
  const isShort = responses[0].reactions.size <= 12;
  return [
    part(
      "Deflections",
      table(
        [
          "Case",
          page.column("Largest deflection", "size"),
          page.column("Of a node", "size"),
          page.column("Strain energy", "energy"),
        ],
        foremost(all, ({ summary }) => summary.maxDeflection),
        ({ loadCase, summary }) => [
          loadCase.name,
          page.number(page.inside(summary.maxDeflection, "size"), "size"),
          page.number(page.inside(summary.maxDisplacement, "size"), "size"),
          page.number(page.inside(summary.energy, "energy"), "energy"),
        ],
      ),
      page.picture(
        { step, case: name, reactions: isShort, tags: ["reactions"] },
        `The deformed structure${isShort ? " and its reactions" : ""} in ${name}${design.length > 1 ? ", which deflects most" : ""}.`,
      ),
    ),
    part(
      "Reactions",
      reactionTable(page, responses),
      note(
        `What each support exerts on the structure, in its own axes${design.length > 1 ? `: the least and the greatest over ${scope}` : `, in ${scope}`}.`,
      ),
    ),
    part("Balance of loads and reactions", balanceTable(page, all)),
    part(
      "Extremes of the section forces",
      rangeTable(page, [...ranges, ...shellRanges(responses)]),
      note(
        `Over ${scope}, in local axes; tension is positive.${responses[0].model.faces.count > 0 ? " Shells are read at the centres of their faces." : ""}`,
      ),
      forcePictures(page, step, responses, name, ranges),
    ),
    envelopes,
    rules.length > MOST_ENVELOPES && note(`${plural(rules.length - MOST_ENVELOPES, "more envelope")} left out.`),
  ];
}

function forcePictures(
  page: Page,
  step: number,
  responses: readonly Response[],
  name: string,
  ranges: readonly Range[],
): Content {
  const { elements, faces, nodes } = responses[0].model;
  const envelope = responses.map((response) => response.name);
  const peakOf = (force: string): number => {
    const range = ranges.find((own) => own.name === force);
    return Math.max(-(range?.min?.value ?? 0), range?.max?.value ?? 0);
  };
  const moment = peakOf("Mz") > peakOf("My") ? "Mz" : "My";
  const isFrame = faces.count === 0 && elements.count <= MOST_PLOTTED;
  const bends = isFrame && peakOf(moment) > 1e-6 * peakOf("N") * extent(nodes);
  const plain = { step, joints: false, masses: false, deformation: false };
  return [
    bends &&
      page.picture(
        { ...plain, envelope, diagrams: moment },
        `Bending moments ${moment}, drawn on the side in tension.`,
      ),
    faces.count === 0 &&
      !bends &&
      page.picture({ ...plain, envelope, color: "N" }, "Normal forces; compression is negative."),
    page.picture(
      { ...plain, envelope, color: "stress" },
      `Stresses${envelope.length > 1 ? ": at each place, those of the case that stresses it most" : ""}.`,
    ),
    faces.active.includes(1) &&
      faces.count <= MOST_LINED &&
      page.picture(
        { ...plain, case: name, lines: "principalStress" },
        `Lines of the greater (blue) and the lesser (red) principal stress on the middle surface, in ${name}.`,
      ),
  ];
}

const REACTIONS = ["Fx", "Fy", "Fz", "Mx", "My", "Mz"];

function reactionTable(page: Page, responses: readonly Response[]): Content {
  const quantityOf = (i: number): "force" | "moment" => (i < 3 ? "force" : "moment");
  const bounds = new Map<number, number[][]>();
  let largest = 0;
  for (const response of responses) {
    for (const [node, row] of reactionRows(response)) {
      const own = row.map((value, i) => page.inside(value, quantityOf(i)));
      const known = bounds.get(node);
      bounds.set(
        node,
        own.map((value, i) => [Math.min(value, known?.[i][0] ?? value), Math.max(value, known?.[i][1] ?? value)]),
      );
      largest = Math.max(largest, ...own.map(Math.abs));
    }
  }
  const rows = foremost([...bounds], ([, own]) => Math.max(...own.slice(0, 3).flat().map(Math.abs)));
  const shown = [...REACTIONS.keys()].filter(
    (i) => i < 3 || rows.some(([, own]) => own[i].some((value) => Math.abs(value) > NOISE * largest)),
  );
  const columns = [
    "Node",
    `At (${page.notation.unit("length").symbol})`,
    ...shown.map((i) => page.column(REACTIONS[i], quantityOf(i))),
  ];
  return table(columns, rows, ([node, own]) => [
    node,
    page.point(pointAt(responses[0].model.nodes, node)),
    ...shown.map((i) => {
      const [least, most] = own[i].map((value) =>
        page.notation.number(Math.abs(value) > NOISE * largest ? value : 0, quantityOf(i), largest),
      );
      return least === most ? least : markup`${least}<br>${most}`;
    }),
  ]);
}

function balanceTable(page: Page, solved: readonly Solved[]): Content {
  const rows = solved.map(({ response, loadCase }) => ({ name: loadCase.name, ...balanceOf(response, loadCase) }));
  const errorOf = ({ forceError, momentError = 0 }: (typeof rows)[number]): number => Math.max(forceError, momentError);
  const share = (error: number | undefined): string =>
    error === undefined ? "–" : error < 1e-9 ? "< 1e-9" : error.toExponential(0);
  const faults = rows.filter((row) => !(errorOf(row) <= BALANCED));
  const { isLarge } = solved[0].response;
  const sums = ["Loads", "Reactions"].flatMap((title) =>
    ["x", "y", "z"].map((axis) => page.column(`${title} ${axis}`, "force")),
  );
  return [
    table(
      ["Case", ...sums, page.column("Forces left"), page.column("Moments left")],
      [...faults, ...rows.filter((row) => errorOf(row) <= BALANCED)],
      (row) => [
        row.name,
        ...[...row.loads, ...row.reactions].map((value) => page.number(value, "force", row.noise)),
        share(row.forceError),
        share(row.momentError),
      ],
    ),
    paragraph(
      verdict(
        faults.length === 0,
        `Loads and reactions balance in ${rows.length > 1 ? `all ${grouped(rows.length)} cases` : "this case"}.`,
        `Loads and reactions differ by more than 0.01 % in ${plural(faults.length, "case")}.`,
      ),
      faults.length > 0 &&
        isLarge &&
        " The loads are summed on the shape at rest, so those that turn or stretch with the structure differ.",
    ),
    note([
      "The loads are summed from the input by statics alone. What is left is given as a share of all that acts.",
      rows.some(({ momentError }) => momentError === undefined) &&
        " Moments are not compared where equilibrium holds on the deformed shape, or where a spring has a length.",
    ]),
  ];
}

function rangeTable(page: Page, ranges: readonly Range[]): Content {
  const sizeOf = ({ min, max }: Range): number => Math.max(-(min?.value ?? 0), max?.value ?? 0);
  const noise = NOISE * Math.max(0, ...ranges.filter(({ quantity }) => quantity !== "stress").map(sizeOf));
  const cells = (range: Range, extreme: Extreme | undefined): Content[] => {
    if (!extreme || Math.abs(extreme.value) <= noise) return ["0", "", ""];
    const face = extreme.face === undefined ? "" : `, face ${extreme.face}`;
    return [
      page.number(extreme.value, range.quantity),
      elementName(page.run.model, extreme.element) + face,
      extreme.case,
    ];
  };
  return table(
    ["Result", "Unit", page.column("Least"), "In", "Case", page.column("Greatest"), "In", "Case"],
    ranges,
    (range) => [
      range.name,
      page.notation.unit(range.quantity).symbol,
      ...cells(range, range.min),
      ...cells(range, range.max),
    ],
  );
}

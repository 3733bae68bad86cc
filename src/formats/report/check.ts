// The Eurocode 3 check: an overview, and the governing members step by step.
import { plural } from "../../core/wording.js";
import type { MemberUtilization } from "../../design/details.js";
import {
  CHECK_FIGURES,
  type CheckFigure,
  DESIGN_FIGURES,
  type DesignFigure,
  type FigureKind,
} from "../../design/figures.js";
import type { ShellUtilization } from "../../design/shell-check.js";
import { type ElementUtilization, SLACK } from "../../design/utilization.js";
import { checkOf } from "../../view/findings.js";
import { type Content, type Markup, markup } from "../markup.js";
import { elementName, note, type Page, paragraph, part, table, verdict } from "./page.js";

const [MOST_LISTED, MOST_WORKED] = [15, 3];

/** The headings of a calculation, by the figure that each begins with. */
const STAGES: Partial<Record<DesignFigure, string>> = {
  fy: "Material and section",
  epsilon: "Class of the section",
  Wy: "Resistance of the section",
  NEd: "Flexural buckling",
  bucklingLengthLT: "Lateral-torsional buckling",
  Cmy: "Interaction of compression and bending",
};

interface Entry<T = ElementUtilization> {
  readonly element: number;
  readonly ratio: number;
  readonly found: T;
}

const isShell = (found: ElementUtilization): found is ShellUtilization => found.details.method === "von Mises";

export function checkParts(page: Page, step: number): Content {
  const { elements, maxUtilization, checked, exceeded, cases } = checkOf(page.run.steps[step]);
  const entries = elements
    .flatMap((found, element): Entry | [] =>
      found
        ? { element, found, ratio: isShell(found) ? found.utilization[found.details.face] : found.utilization }
        : [],
    )
    .sort((a, b) => b.ratio - a.ratio);
  // The member of each section that is used most.
  const governing = new Map<string, Entry<MemberUtilization>>();
  for (const { found, ...entry } of entries)
    if (!isShell(found) && !governing.has(found.details.section))
      governing.set(found.details.section, { found, ...entry });
  return [
    paragraph(
      `${plural(checked, "element")} checked in ${plural(cases.length, "case")}. The greatest utilisation is ${page.percent(maxUtilization)}. `,
      verdict(
        exceeded === 0,
        "None exceeds its resistance.",
        `${plural(exceeded, "element")} ${exceeded === 1 ? "exceeds its" : "exceed their"} resistance.`,
      ),
    ),
    page.picture(
      { step, color: "check", joints: false, masses: false },
      "The utilisation of each element in its governing case.",
    ),
    part(
      "The elements that are used most",
      table(
        ["Element", "Section", page.column("Class"), "Case", "Governing check", page.column("Utilisation")],
        entries,
        (entry) => overviewRow(page, entry),
        MOST_LISTED,
      ),
    ),
    [...governing.values()].slice(0, MOST_WORKED).map((entry) => workedOut(page, entry)),
  ];
}

function gauge(page: Page, ratio: number): Markup {
  const fails = ratio > SLACK;
  const bar = markup`<span class="bar"><i${fails && markup` class="unsound"`} style="width:${Math.min(100, 100 * ratio).toFixed(0)}%"></i></span>`;
  return markup`<span${fails && markup` class="unsound"`}>${page.percent(ratio)}${fails && " fails"}</span> ${bar}`;
}

function overviewRow(page: Page, { element, ratio, found }: Entry): Content[] {
  const name = elementName(page.run.model, element);
  if (isShell(found)) {
    const { face, check, vonMises, fd, sigma1, ftd } = found.details;
    const compared = check === "principal tension" && ftd ? [sigma1[face], ftd] : [vonMises[face], fd];
    const [stress, strength] = compared.map((value) => page.notation.withUnit(page.inside(value, "stress"), "stress"));
    return [
      `${name}, face ${face}`,
      "shell",
      "–",
      found.case,
      `${check}, ${stress} of ${strength}`,
      gauge(page, ratio),
    ];
  }
  const { section, checks, clause } = found.details;
  const worst = checks.reduce((a, b) => (b.utilization > a.utilization ? b : a));
  return [name, section, found.sectionClass ?? "–", found.case, `${worst.name}, ${clause}`, gauge(page, ratio)];
}

function figureText(page: Page, { quantity }: FigureKind, value: number): string {
  return quantity ? page.notation.withUnit(page.inside(value, quantity), quantity) : page.notation.short(value);
}

function workedOut(page: Page, { element, ratio, found }: Entry<MemberUtilization>): Content {
  const { details, sectionClass } = found;
  const isSteel = details.method !== "stress";
  const stages: { title: string; keys: DesignFigure[] }[] = [];
  for (const key of Object.keys(DESIGN_FIGURES) as DesignFigure[]) {
    const title = STAGES[key];
    if (title) stages.push({ title, keys: [] });
    if (details[key] !== null) stages[stages.length - 1].keys.push(key);
  }
  // A stage is shown only where one of the checks draws on it.
  const names = details.checks.map(({ name }) => name).join();
  const interacts = /bending and buckling/.test(names);
  const isUsed = [
    true,
    isSteel,
    true,
    interacts || /flexural/.test(names),
    interacts || /lateral/.test(names),
    interacts,
  ];
  const rowOf = (key: DesignFigure): Content[] => {
    const kind = DESIGN_FIGURES[key];
    return [kind.symbol, kind.meaning, figureText(page, kind, details[key] ?? Number.NaN), isSteel && kind.clause];
  };
  const tables = stages.map(
    ({ title, keys }, i) =>
      isUsed[i] &&
      keys.length > 0 &&
      markup`<h4>${title}</h4>${table(["Symbol", "Meaning", page.column("Value"), "Clause"], keys, rowOf)}`,
  );
  const checks = table(
    ["Check", "Clause", "Ratio", page.column("Utilisation")],
    details.checks,
    ({ name, clause, formula, values, t, utilization }) => {
      const given = Object.entries(values).map(([key, value]) => {
        const kind = CHECK_FIGURES[key as CheckFigure];
        return `${kind.symbol} = ${figureText(page, kind, Number((value ?? Number.NaN).toFixed(9)))}`.replaceAll(
          " ",
          "\u00a0",
        );
      });
      const where = t === undefined ? "" : `at ${page.notation.short(Number(t.toFixed(3)))} of the length: `;
      return [
        name,
        clause,
        markup`${formula}${given.length > 0 && markup`<br><span class="note">${where}${given.join(", ")}</span>`}`,
        gauge(page, utilization),
      ];
    },
  );
  return part(
    `${elementName(page.run.model, element)}, step by step`,
    paragraph(
      `${details.section} of ${details.material}, in ${found.case}. `,
      isSteel
        ? `The section is of class ${sectionClass}, and its ${details.method} resistance is used. `
        : "The material is not steel, so only its stresses are checked. ",
      verdict(ratio <= SLACK, `It is used to ${page.percent(ratio)}.`, `It fails, at ${page.percent(ratio)}.`),
    ),
    markup`<div class="steps">${tables}</div><h4>Checks</h4>`,
    checks,
    isSteel && note("Clauses are those of EN 1993-1-1 unless another part is named."),
  );
}

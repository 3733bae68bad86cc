// All that is known of one element or node, as texts and curves.
import type { Response } from "../../analysis/response.js";
import { type Outline, sectionOutline } from "../../catalog/outline.js";
import { DIMENSION_QUANTITIES, PROPERTY_QUANTITIES } from "../../catalog/section-schema.js";
import { DESIGN_FIGURES, type DesignFigure, type FigureKind } from "../../design/figures.js";
import { type ElementUtilization, SLACK } from "../../design/utilization.js";
import { distance, pointAt } from "../../geometry/vector.js";
import { ELEMENT_TYPES, type Model, SHELL } from "../../model/model.js";
import { evenlySpaced } from "../../results/members.js";
import { faceValue, SHELL_RESULTS } from "../../results/shell/values.js";
import { type QuantityName, TO_INTERNAL } from "../../units/quantities.js";
import { NOISE, type Notation } from "../../view/notation.js";
import { SECTION_FORCES } from "../../view/options.js";

export type Fact = readonly [name: string, value: string, meaning?: string];

export interface Diagram {
  readonly name: string;
  readonly t: readonly number[];
  /** The two differ only in an envelope. */
  readonly least: readonly number[];
  readonly most: readonly number[];
  readonly range: string;
}

export interface Check {
  readonly title: string;
  readonly clauses: readonly { name: string; clause: string; formula?: string; ratio: number; fails: boolean }[];
  readonly figures: readonly Fact[];
}

export interface Details {
  readonly title: string;
  /** The case that its forces and displacements are of. */
  readonly subject?: string;
  readonly groups: readonly (readonly [title: string, facts: readonly Fact[]])[];
  readonly outline?: Outline;
  readonly diagrams?: readonly Diagram[];
  readonly check?: Check;
}

export interface Sight {
  readonly model: Model;
  readonly responses: readonly Response[];
  readonly notation: Notation;
}

const SAMPLES = 41;
const FACE_RESULTS = ["n1", "n2", "m1", "m2", "vonMises"] as const;

function rangeOf(values: readonly number[], quantity: QuantityName, notation: Notation, noise = 1e-12): string {
  const [least, most] = [Math.min(...values), Math.max(...values)].map((value) =>
    notation.number(Math.abs(value) > noise ? value : 0, quantity),
  );
  return `${least === most ? least : `${least} … ${most}`} ${notation.unit(quantity).symbol}`;
}

function diagramsOf({ responses, notation }: Sight, element: number): Diagram[] {
  const beside = responses.flatMap((one) => one.member(element).breaks).flatMap((t) => [t - 1e-9, t + 1e-9]);
  const t = [...new Set([...evenlySpaced(SAMPLES), ...beside])]
    .filter((at) => at >= 0 && at <= 1)
    .sort((a, b) => a - b);
  const rows = responses.map((response) => {
    const state = response.member(element);
    return t.map((place) => state.forcesAt(place));
  });
  const columns = SECTION_FORCES.map((name, k) => {
    const [least, most] = [Math.min, Math.max].map((pick) => t.map((_, i) => pick(...rows.map((row) => row[i][k]))));
    return { name, t, least, most, size: Math.max(...most, -Math.min(...least)) };
  });
  const noise = NOISE * Math.max(1e-3, ...columns.map(({ size }) => size));
  return columns.flatMap(({ size, ...column }, k) => {
    const range = rangeOf([...column.least, ...column.most], k < 3 ? "force" : "moment", notation, noise);
    return size > noise ? { ...column, range } : [];
  });
}

function checkOfElement(found: ElementUtilization, face: number, { model, notation }: Sight): Check {
  const amount = (value: number, quantity?: QuantityName): string =>
    quantity ? notation.withUnit(value * TO_INTERNAL[model.units][quantity], quantity) : notation.short(value);
  if (!("N" in found)) {
    const { clause, cases, vonMises, fd, sigma1, ftd } = found.details;
    const isTorn = ftd !== null && sigma1[face] / ftd > vonMises[face] / fd;
    const ratio = found.utilization[face];
    return {
      title: `Stress check, case ${cases[face]}`,
      clauses: [{ name: isTorn ? "principal tension" : "von Mises", clause, ratio, fails: ratio > SLACK }],
      figures: isTorn
        ? [
            ["σ1", amount(sigma1[face], "stress")],
            ["ftd", amount(ftd, "stress")],
          ]
        : [
            ["σv", amount(vonMises[face], "stress")],
            ["fd", amount(fd, "stress")],
          ],
    };
  }
  const { details, sectionClass } = found;
  return {
    title: `${sectionClass ? `Eurocode 3, class ${sectionClass}` : "Stress check"}, case ${found.case}`,
    clauses: details.checks.map(({ name, clause, formula, utilization: ratio }) => {
      return { name, clause, formula, ratio, fails: ratio > SLACK };
    }),
    figures: Object.entries<FigureKind>(DESIGN_FIGURES).flatMap(([key, { symbol, meaning, quantity }]): Fact[] => {
      const value = details[key as DesignFigure];
      return value === null ? [] : [[symbol, amount(value, quantity), meaning]];
    }),
  };
}

function amountsOf(values: object, quantities: Readonly<Record<string, QuantityName>>, notation: Notation): Fact[] {
  return Object.entries(values).flatMap(([key, value]): Fact[] =>
    key in quantities && value > 0 && value < Infinity ? [[key, notation.withUnit(value, quantities[key])]] : [],
  );
}

/** @param picked The face of a shell that was clicked, counted through the model. */
export function elementDetails(sight: Sight, element: number, picked?: number, found?: ElementUtilization): Details {
  const { model, responses, notation } = sight;
  const { elements, faces, nodes } = model;
  const first = elements.firstFace[element];
  const face = picked !== undefined && faces.element[picked] === element ? picked : first;
  const id = elements.id[element];
  const title = `${ELEMENT_TYPES[elements.type[element]]} ${element}${id ? ` · ${id}` : ""}`;
  const material: Fact = ["Material", model.materials[elements.material[element]].name];
  const check = found && checkOfElement(found, face - first, sight);
  if (elements.type[element] === SHELL) {
    const own: Fact[] = [
      ["Face", `${face - first}`],
      ["Thickness", notation.withUnit(faces.thickness[face], "size")],
    ];
    const results = (responses.length > 0 ? FACE_RESULTS : []).map((key): Fact => {
      const values = responses.map((response) => faceValue(response, face, key));
      return [key, rangeOf(values, SHELL_RESULTS[key].quantity as QuantityName, notation)];
    });
    return {
      title,
      check,
      groups: [
        ["", [...own, material]],
        ["Forces", results],
      ],
    };
  }
  const section = model.sections[elements.section[element]];
  const [start, end] = elements.ends.subarray(2 * element, 2 * element + 2);
  const length = notation.withUnit(distance(pointAt(nodes, start), pointAt(nodes, end)), "length");
  const own: Fact[] = [["Section", section.name], material, ["Length", length], ["Nodes", `${start} → ${end}`]];
  const diagrams = responses.length > 0 ? diagramsOf(sight, element) : [];
  if (section.kind !== "beam") return { title, diagrams, groups: [["", own]] };
  const sizes = amountsOf(section.shape, DIMENSION_QUANTITIES, notation);
  const properties = [...sizes, ...amountsOf(section.properties, PROPERTY_QUANTITIES, notation)];
  return {
    title,
    diagrams,
    check,
    outline: sectionOutline(section),
    groups: [
      ["", own],
      ["Section", properties],
    ],
  };
}

export function nodeDetails({ model, responses, notation }: Sight, node: number): Details {
  const facts = (names: string, quantities: readonly QuantityName[], rows: readonly ArrayLike<number>[]): Fact[] =>
    (rows.length > 0 ? names.split(" ") : []).map((name, k) => {
      const values = rows.map((row) => row[k]);
      return [name, rangeOf(values, quantities[Math.floor(k / 3)], notation, 1e-10)];
    });
  const moves = responses.map(({ displacements }) => displacements.subarray(6 * node, 6 * node + 6));
  const reactions = responses.flatMap((response) => response.reactions.get(node) ?? []);
  return {
    title: `node ${node}`,
    groups: [
      ["", facts("x y z", ["length"], [pointAt(model.nodes, node)])],
      ["Displacement", facts("ux uy uz rx ry rz", ["size", "angle"], moves)],
      ["Reaction", facts("Fx Fy Fz Mx My Mz", ["force", "moment"], reactions)],
    ],
  };
}

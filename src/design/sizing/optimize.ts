import { plausibilityWarnings } from "../../analysis/checks.js";
import { type Analysis, analysisOf } from "../../analysis/response.js";
import { SECTION_ORDERS } from "../../catalog/section-order.js";
import { sectionSchema } from "../../catalog/section-schema.js";
import { type Warning, warning } from "../../core/errors.js";
import { type Monitoring, perform, retold, type Task } from "../../core/task.js";
import { listed, quote } from "../../core/wording.js";
import { casesNamed } from "../../model/cases.js";
import { caseName } from "../../model/fields.js";
import { type Model, SHELL } from "../../model/model.js";
import { readOptions } from "../../model/options.js";
import { SOLIDS } from "../../model/select.js";
import { largestDeflection } from "../../results/deflection.js";
import { either, list, object, oneOrMany } from "../../schema/containers.js";
import { integer, number, oneOf, POSITIVE, quantity, text } from "../../schema/scalars.js";
import { described, type Input } from "../../schema/schema.js";
import { selector } from "../../schema/selector.js";
import { FROM_INTERNAL } from "../../units/quantities.js";
import { pickOrWarn } from "../elements.js";
import { checkFields, rulesOf } from "../options.js";
import { type QuantityRow, quantities } from "../quantities.js";
import { requireStrengths } from "../requirements.js";
import { Families, readCandidates } from "./families.js";
import { elementsOf, findParts } from "./parts.js";
import { findRenewal } from "./renewal.js";
import { elementsAt, shortcomings } from "./shortcomings.js";
import { type Brief, type Outcome, Sizer } from "./sizer.js";

const candidate = either("a section or its name", { string: text, object: sectionSchema });

export const sizingFields = {
  ...checkFields,
  groups: described("Selectors; the elements of each get one section.", list(selector)),
  candidates: described(
    "Sections to choose from, by family. Left out: the tables and the library.",
    list(candidate, { min: 1 }),
  ),
  order: described("Which of the sufficient sections is preferred.", oneOf(...SECTION_ORDERS, "given")),
  maxUtilization: described("1 is 100 %.", number(POSITIVE)),
  maxDeflection: described("Of any node, and any point along a member.", quantity("size", POSITIVE)),
  deflectionCases: described("Those for maxDeflection; all if left out.", oneOrMany(caseName)),
  iterations: described("After so many, sections may only grow.", integer({ min: 1, max: 1000 })),
};

const sizingOptions = object({}, sizingFields);
export type SizingOptions = Input<typeof sizingOptions>;

/** The sized model, and its analysis. */
export interface Sizing extends Analysis {
  /** A name for each element of the model; for a shell, one for each face. */
  readonly sections: (string | string[])[];
  readonly mass: number;
  /** Over the deflection cases. */
  readonly maxDeflection: number;
  /** Over the strength cases and the elements that took part. */
  readonly maxUtilization: number;
  /** The elements that are used or deflect beyond the limits. */
  readonly insufficient: number[];
  /** The elements whose sections went round in a cycle. */
  readonly oscillating: number[];
  readonly quantities: QuantityRow[];
  /** The number of analyses. */
  readonly iterations: number;
  /** Whether the sections came to rest. If not, they were made to by letting them only grow. */
  readonly converged: boolean;
}

/** Gives each member, face or group the first section of its family that passes `utilization`, and meets a deflection limit. */
export function optimizeSections(model: Model, options: SizingOptions & Monitoring = {}): Sizing {
  return perform(options, (own) => sizeSections(model, own));
}

export function* sizeSections(model: Model, options: SizingOptions): Task<Sizing> {
  const read = readOptions(sizingOptions, options, model);
  const { maxUtilization = 1, maxDeflection, order = "height", iterations } = read;
  const strengthCases = casesNamed(model, read.cases);
  const deflectionCases =
    read.deflectionCases === undefined && maxDeflection === undefined
      ? strengthCases
      : casesNamed(model, read.deflectionCases, "deflectionCases");

  const warnings: Warning[] = [];
  const groups = (read.groups ?? []).map((group, i) => pickOrWarn(model, group, SOLIDS, warnings, `groups[${i}]`));
  const single = pickOrWarn(model, read.on, SOLIDS, warnings);
  const picked = Int32Array.from(new Set([single, ...groups].flatMap((found) => [...found]))).sort();
  const families = new Families(model, read.candidates && readCandidates(read.candidates, model), order);
  const { parts, warnings: ofParts } = findParts(model, picked, groups, families);
  requireStrengths(
    model,
    picked.filter((e) => model.elements.active[e]),
  );
  const unused = families.unused();
  if (unused.length > 0) {
    const reason = `no element that is sized has a section of the family ${listed(unused.map(quote), "or")}, so these have no effect. Give elements and candidates the same "family".`;
    warnings.push(warning("unused", reason, "candidates"));
  }

  const renewal = yield* retold(findRenewal(model, strengthCases), () => ({ fraction: 0, message: "tracing nII" }));
  const rules = rulesOf(read);
  const brief = {
    model,
    parts,
    rules,
    strengthCases,
    deflectionCases,
    maxUtilization,
    maxDeflection,
    iterations,
    renewal,
  };
  return report(brief, yield* new Sizer(brief).run(), [...warnings, ...ofParts]);
}

function report(brief: Brief, outcome: Outcome, earlier: readonly Warning[]): Sizing {
  const { design, iterations, converged } = outcome;
  const { model, responses, overloaded, excessive } = design;
  const { elements, faces, sections } = model;
  const ascending = (items: readonly number[]): number[] => [...new Set(items)].sort((a, b) => a - b);
  const oscillating = ascending(outcome.oscillating.flatMap((part) => elementsOf(model, part)));
  const sagging = elementsAt(model, excessive);
  const warnings = [
    ...earlier,
    ...design.warnings,
    ...plausibilityWarnings(model, responses),
    ...shortcomings(brief, outcome, sagging, oscillating),
  ];
  const deflected = responses.filter((response) => brief.deflectionCases.some(({ name }) => name === response.name));
  const namesOf = (e: number): string[] =>
    Array.from(
      faces.section.subarray(elements.firstFace[e], elements.firstFace[e + 1]),
      (index) => sections[index].name,
    );
  return {
    ...analysisOf(model, responses, warnings),
    sections: Array.from(elements.type, (type, e) =>
      type === SHELL ? namesOf(e) : sections[elements.section[e]].name,
    ),
    mass: model.mass,
    maxDeflection: Math.max(...deflected.map(largestDeflection)) * FROM_INTERNAL[model.units].length,
    maxUtilization: design.maxUtilization,
    insufficient: ascending([...overloaded, ...sagging]),
    oscillating,
    quantities: quantities(model),
    iterations,
    converged,
  };
}

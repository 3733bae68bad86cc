import { plausibilityWarnings } from "../analysis/checks.js";
import { type Analysis, analysisOf, type Response } from "../analysis/response.js";
import { solveAsStressed } from "../analysis/second-order.js";
import { KingpostError, type Warning } from "../core/errors.js";
import { asPart, type Monitoring, perform, type Task } from "../core/task.js";
import { casesNamed } from "../model/cases.js";
import { type Model, SHELL } from "../model/model.js";
import { readOptions } from "../model/options.js";
import { SOLIDS } from "../model/select.js";
import { isAnalysis, modelOf, notSolved } from "../results/query.js";
import { object } from "../schema/containers.js";
import type { Input, Output } from "../schema/schema.js";
import { FROM_INTERNAL } from "../units/quantities.js";
import { describeMember, type MemberUtilization } from "./details.js";
import { materialOf, pickOrWarn } from "./elements.js";
import { Strengths } from "./eurocode/strength.js";
import { Inspector } from "./inspector.js";
import { Bracings } from "./members/bracing.js";
import { Demands } from "./members/demand.js";
import { checkFields, rulesOf } from "./options.js";
import { requireStrengths } from "./requirements.js";
import { SLACK } from "./rounding.js";
import { checkShell, type ShellUtilization } from "./shell-check.js";

const utilizationOptions = object({}, checkFields);
export type UtilizationOptions = Input<typeof utilizationOptions>;

export type ElementUtilization = MemberUtilization | ShellUtilization;

/** The element that is used most. */
export interface Governing {
  readonly element: number;
  readonly id: string;
  /** Of a shell. */
  readonly face?: number;
  readonly section: string;
  readonly case: string;
  readonly check: string;
  readonly clause: string;
}

export interface Utilization extends Analysis {
  /** One for each element of the model; null for springs and outside `on`. Worked out when first read. */
  readonly elements: (ElementUtilization | null)[];
  readonly maxUtilization: number;
  /** Null if nothing was checked. */
  readonly governing: Governing | null;
  /** How many elements were checked, and how many of them are above 1. */
  readonly checked: number;
  readonly exceeded: number;
}

/**
 * Checks steel members by EN 1993-1-1, and shells and other materials by their stresses. A model is solved first, in
 * second order if it has `nII`; of an analysis, the forces are taken as they are.
 */
export function utilization(source: Model | Analysis, options: UtilizationOptions & Monitoring = {}): Utilization {
  return perform(options, (own) => checkElements(source, own));
}

export { SLACK };

const ELEMENTS_A_TURN = 4096;

export function* checkElements(source: Model | Analysis, options: UtilizationOptions): Task<Utilization> {
  const given = modelOf(source);
  const { on, cases, ...settings } = readOptions(utilizationOptions, options, given);
  const rules = rulesOf(settings);
  const missed: Warning[] = [];
  const picked = pickOrWarn(given, on, SOLIDS, missed).filter(
    (e) => given.elements.active[e] || materialOf(given, e).fy,
  );
  requireStrengths(given, picked);
  const analysis = isAnalysis(source) ? only(source, cases) : yield* asPart(solve(source, cases), 0, 2);
  const responses = [...analysis.responses.values()];
  // After large deformation, `given` is the deformed shape.
  const { model } = responses[0];
  const inspector = new Inspector(model, new Strengths(rules));
  const demands = new Demands(model, responses, new Bracings(model), rules.samples);

  const shells = new Map<number, ShellUtilization>();
  let [maxUtilization, worst, exceeded] = [0, picked[0], 0];
  for (const [index, e] of picked.entries()) {
    if (index % ELEMENTS_A_TURN === 0) yield { fraction: (1 + index / picked.length) / 2, message: "checking" };
    const shell = model.elements.type[e] === SHELL ? checkShell(model, responses, e, rules) : undefined;
    if (shell) {
      shells.set(e, shell);
      inspector.noteMaterial(e);
    }
    const ratio = shell ? shell.utilization[shell.details.face] : inspector.inspect(e, demands.of(e));
    if (ratio > SLACK) exceeded++;
    if (ratio > maxUtilization * SLACK) worst = e;
    maxUtilization = Math.max(maxUtilization, ratio);
  }
  const warnings = [...missed, ...analysis.warnings, ...inspector.warnings()];

  const describe = (e: number): ElementUtilization => {
    const shell = shells.get(e);
    if (shell) return shell;
    const own = demands.of(e);
    inspector.inspect(e, own);
    return describeMember(inspector.check, inspector.strengthOf(e), inspector.demand, own, FROM_INTERNAL[model.units]);
  };
  let elements: Utilization["elements"] | undefined;
  return {
    ...analysisOf(given, responses, warnings),
    get elements() {
      if (elements) return elements;
      elements = new Array(model.elements.count).fill(null);
      for (const e of picked) elements[e] = describe(e);
      return elements;
    },
    maxUtilization,
    governing: picked.length > 0 ? governingOf(model, worst, describe(worst)) : null,
    checked: picked.length,
    exceeded,
  };
}

type CaseNames = Output<typeof utilizationOptions>["cases"];

function* solve(model: Model, names: CaseNames): Task<Analysis> {
  const { responses, warnings } = yield* solveAsStressed(model, casesNamed(model, names));
  return analysisOf(model, responses, [...warnings, ...plausibilityWarnings(model, responses)]);
}

/** The analysis with the named cases alone. */
function only(analysis: Analysis, names: CaseNames): Analysis {
  const { model, responses, cases } = analysis;
  const known = new Set(model.cases.map(({ name }) => name));
  if (cases.length === 0 || !cases.every((name) => known.has(name))) {
    throw new KingpostError("invalid", "Modes have no forces to check. Pass the model, or an analysis of its loads.");
  }
  const solved = (name: string): Response => {
    const response = responses.get(name);
    if (response) return response;
    throw notSolved(analysis, name, "cases");
  };
  const wanted = names === undefined ? cases : casesNamed(model, names).map(({ name }) => name);
  return analysisOf(model, wanted.map(solved), []);
}

function governingOf({ elements, faces, sections }: Model, element: number, found: ElementUtilization): Governing {
  const { details } = found;
  const common = { element, id: elements.id[element], case: found.case, clause: details.clause };
  if (details.method === "von Mises") {
    const { name } = sections[faces.section[elements.firstFace[element] + details.face]];
    return { ...common, face: details.face, section: name, check: details.check };
  }
  const check = details.checks.find(({ utilization }) => utilization * SLACK >= (found.utilization as number));
  return { ...common, section: details.section, check: check?.name ?? "" };
}

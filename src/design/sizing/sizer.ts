// The iteration: analyse, choose, analyse again.
import type { Solved } from "../../analysis/first-order.js";
import { type SecondOrderOptions, secondOrder, solveAsStressed } from "../../analysis/second-order.js";
import { KingpostError, type Warning } from "../../core/errors.js";
import { retold, type Task } from "../../core/task.js";
import type { LoadCase, Model } from "../../model/model.js";
import type { Rules } from "../eurocode/strength.js";
import { Strengths } from "../eurocode/strength.js";
import { Bracings } from "../members/bracing.js";
import { SLACK } from "../rounding.js";
import { type Aim, FREELY, growing, HEAD_START, shareFor, UNDERSIZED } from "./aims.js";
import { Assessor, type PartCheck } from "./assessment.js";
import { AS_GIVEN, givenRanks, type Part, type Ranks, withRanks } from "./parts.js";
import { type Sag, sagsAbove } from "./sags.js";
import { Stiffener } from "./stiffener.js";

export interface Brief {
  readonly model: Model;
  readonly parts: readonly Part[];
  readonly rules: Rules;
  readonly strengthCases: readonly LoadCase[];
  readonly deflectionCases: readonly LoadCase[];
  readonly maxUtilization: number;
  readonly maxDeflection: number | undefined;
  /** Undefined: as many as seem worth their time. */
  readonly iterations: number | undefined;
  /** How to find `nII` anew for other sections. */
  readonly renewal: SecondOrderOptions | undefined;
}

/** Sections, analysed and checked. */
export interface Design extends Solved {
  readonly model: Model;
  readonly ranks: Ranks;
  readonly cost: number;
  readonly maxUtilization: number;
  /** The elements above the limit of utilisation, and the places above that of deflection. */
  readonly overloaded: readonly number[];
  readonly excessive: readonly Sag[];
  /** Whether all that can be sized has a candidate's section, and all limits are met. */
  readonly isSound: boolean;
  /** What its forces call for. */
  readonly next: Ranks;
}

export interface Outcome {
  readonly design: Design;
  readonly iterations: number;
  readonly converged: boolean;
  /** The parts whose sections went round in a cycle. */
  readonly oscillating: readonly Part[];
  /** Whether shrinking ended early to save time. */
  readonly isHurried: boolean;
}

const [FREE_ITERATIONS, MOST_GROWING] = [20, 60];
/** While so many parts change, they will not come to rest; it is enough that their total weight drifts this little. */
const MANY = { parts: 100, drift: 0.003 };
/** The same where every analysis takes its time. */
const CROWD = { parts: 2000, drift: 0.1 };

function changes(a: Ranks, b: Ranks): number {
  return a.reduce((count, rank, p) => count + Number(rank !== b[p]), 0);
}

function halfway(from: number, to: number): number {
  return Math.ceil((from + to) / 2);
}

export class Sizer {
  private readonly assessor: Assessor;
  private readonly stiffener: Stiffener | undefined;
  private readonly cases: readonly LoadCase[];
  /** The last ranks under which the structure stood, and the last under which it buckled as a whole. */
  private stable: Ranks | undefined;
  private unstable: Ranks | undefined;
  private best: Design | undefined;
  private analyses = 0;

  constructor(private readonly brief: Brief) {
    const { model, parts, rules, maxDeflection, strengthCases, deflectionCases } = brief;
    this.assessor = new Assessor(new Strengths(rules), new Bracings(model));
    this.stiffener = maxDeflection === undefined ? undefined : new Stiffener(parts, maxDeflection);
    this.cases = model.cases.filter((own) => strengthCases.includes(own) || deflectionCases.includes(own));
  }

  *run(): Task<Outcome> {
    const { model, parts, iterations } = this.brief;
    const { last: free, cycle, isCrowded } = yield* this.roam(givenRanks(model, parts), []);
    const converged = changes(free.ranks, free.next) === 0;
    if (converged && free.isSound && iterations !== 1 && parts.length <= CROWD.parts) {
      const lighter = this.review(free.model, free.ranks, free, UNDERSIZED).next;
      if (changes(lighter, free.ranks) > 0) yield* this.roam(lighter, [free.ranks]);
    }
    const last = converged ? free : yield* this.grow(free.next, isCrowded);
    const oscillating = parts.filter((_, p) => cycle.some((ranks) => ranks[p] !== cycle[0][p]));
    const design = this.best && (!last.isSound || this.best.cost < last.cost) ? this.best : last;
    return { design, iterations: this.analyses, converged, oscillating, isHurried: isCrowded };
  }

  /** Every part takes what the last forces call for, until that gives sections which were `seen` before. */
  private *roam(start: Ranks, seen: Ranks[]): Task<{ last: Design; cycle: Ranks[]; isCrowded: boolean }> {
    const { iterations, parts, model } = this.brief;
    let ranks = start;
    // Under nII, undersized sections would buckle.
    if (iterations === undefined && parts.length > CROWD.parts && !model.nII)
      for (const aim of HEAD_START) ranks = (yield* this.evaluate(ranks, aim)).next;
    for (let round = 1; ; round++) {
      const last = yield* this.evaluate(ranks, FREELY);
      seen.push(last.ranks);
      const again = seen.findIndex((known) => changes(known, last.next) === 0);
      const changed = iterations === undefined && this.analyses > 1 ? changes(last.ranks, last.next) : 0;
      const drift = Math.abs(this.costOf(last.next) / last.cost - 1);
      const isCrowded = changed > CROWD.parts && drift < CROWD.drift;
      const isSteady = changed > MANY.parts && drift < MANY.drift;
      if (again >= 0 || isCrowded || isSteady || round >= (iterations ?? FREE_ITERATIONS))
        return { last, cycle: again >= 0 ? seen.slice(again) : [], isCrowded };
      ranks = last.next;
    }
  }

  /** Sections only grow now, so this ends. */
  private *grow(start: Ranks, isCrowded: boolean): Task<Design> {
    for (let [ranks, round, failures] = [start, 0, 0]; ; round++) {
      const last = yield* this.evaluate(ranks, growing(isCrowded, round, failures));
      if (last.overloaded.length > 0) failures++;
      if (last.isSound || changes(last.ranks, last.next) === 0 || round >= MOST_GROWING) return last;
      ranks = last.next;
    }
  }

  private costOf(ranks: Ranks): number {
    return this.brief.parts.reduce((sum, { family, size }, p) => sum + size * (family.costs[ranks[p]] ?? 0), 0);
  }

  /** Where the structure buckles as a whole, the sections go halfway back to ones under which it stood. */
  private *evaluate(wanted: Ranks, aim: Aim): Task<Design> {
    const { model, parts } = this.brief;
    const progress = { fraction: this.analyses / (this.analyses + 4), message: `iteration ${++this.analyses}` };
    yield progress;
    for (let ranks = wanted; ; ) {
      const isListed = ranks.every((rank, p) => rank !== AS_GIVEN || parts[p].family.sections.length === 0);
      try {
        const solved = yield* retold(this.solve(withRanks(model, parts, ranks)), () => progress);
        if (isListed) this.stable = ranks;
        const design = this.review(solved.model, ranks, solved, aim);
        if (design.isSound && design.cost < (this.best?.cost ?? Infinity)) this.best = design;
        return design;
      } catch (error) {
        if (!(error instanceof KingpostError && error.code === "buckled")) throw error;
        const last = Int32Array.from(parts, ({ family }) => family.sections.length - 1);
        const goal = this.stable?.some((rank, p) => rank > ranks[p]) ? this.stable : last;
        const stiffer = ranks.map((rank, p) => Math.max(rank, halfway(rank, goal[p])));
        if (changes(stiffer, ranks) === 0) throw error;
        this.unstable = ranks;
        ranks = stiffer;
      }
    }
  }

  /** From iteration to iteration, this bisects between the ranks that buckled and those that stand. */
  private floorOf(p: number, rank: number): number {
    return this.unstable ? Math.max(0, Math.min(rank, halfway(this.unstable[p], rank))) : 0;
  }

  private *solve(sized: Model): Task<Solved & { readonly model: Model }> {
    const { renewal } = this.brief;
    const renewed = renewal && (yield* secondOrder(sized, renewal));
    const model = renewed?.model ?? sized;
    const { responses, warnings } = yield* solveAsStressed(model, this.cases);
    const unsettled = renewed?.warnings.filter(({ code }) => code === "no-convergence") ?? [];
    return { model, responses, warnings: [...unsettled, ...warnings] };
  }

  private review(model: Model, ranks: Ranks, solved: Solved, aim: Aim): Design {
    const { keepsUpTo, share, sagShare } = aim;
    const { parts, strengthCases, deflectionCases, maxDeflection } = this.brief;
    const { stiffener } = this;
    const among = (cases: readonly LoadCase[]): Solved["responses"] =>
      solved.responses.filter((_, i) => cases.includes(this.cases[i]));
    const { inspector, checkOf } = this.assessor.assess(model, among(strengthCases));
    const limit = this.brief.maxUtilization * SLACK;
    const checks: PartCheck[] = [];
    const overloaded: number[] = [];
    let [maxUtilization, isStrong] = [0, true];
    let next: Ranks = ranks.map((rank, p) => {
      const { isShell, items, family } = parts[p];
      const check = checkOf(parts[p]);
      if (stiffener) checks.push(check);
      let ratio = 0;
      for (let i = 0; i < items.length; i++) {
        ratio = Math.max(ratio, check.ratios[i]);
        if (check.ratios[i] > limit) overloaded.push(isShell ? model.faces.element[items[i]] : items[i]);
      }
      maxUtilization = Math.max(maxUtilization, ratio);
      if (family.sections.length === 0) return AS_GIVEN;
      isStrong &&= rank !== AS_GIVEN && ratio <= limit;
      if (keepsUpTo === undefined) return choose(check, this.floorOf(p, rank), limit, shareFor(aim, ratio));
      return ratio <= limit * keepsUpTo ? rank : choose(check, rank, limit, share);
    });

    let excessive: Sag[] = [];
    if (stiffener && maxDeflection !== undefined) {
      const responses = among(deflectionCases);
      excessive = responses.flatMap((response) => sagsAbove(response, maxDeflection * SLACK));
      if (keepsUpTo === undefined || excessive.length > 0) {
        const influences = stiffener.study(model, responses, excessive);
        next = stiffener.stiffen(next, influences, checks, limit * Math.max(1, share), maxDeflection * sagShare);
      }
    }
    const warnings: Warning[] = [...solved.warnings, ...inspector.warnings()];
    const isSound = isStrong && excessive.length === 0;
    const { responses } = solved;
    return {
      model,
      responses,
      warnings,
      ranks,
      cost: this.costOf(ranks),
      maxUtilization,
      overloaded,
      excessive,
      isSound,
      next,
    };
  }
}

/** The first candidate with the reserve, else the first without, else the one that is used least. */
function choose(check: PartCheck, from: number, limit: number, share: number): number {
  let rank = check.firstSufficient(from, limit * share);
  if (rank < 0 && share < 1) rank = check.firstSufficient(from, limit);
  return rank < 0 ? check.leastUsed(from) : rank;
}

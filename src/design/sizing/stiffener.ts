// Meets a deflection limit by adding material where it buys most.
import type { LinearResponse } from "../../analysis/response.js";
import { dot, norm, unit, vectorAt } from "../../geometry/vector.js";
import type { Model } from "../../model/model.js";
import type { PartCheck } from "./assessment.js";
import type { Options } from "./choices.js";
import { BULK, TRAITS } from "./families.js";
import { cheapestChoice } from "./knapsack.js";
import { AS_GIVEN, type Part, type Ranks } from "./parts.js";
import { type Place, type Sag, sagAt } from "./sags.js";
import { type Influence, influencesOf, type Probe, type Prober, withProber } from "./virtual-work.js";

/** The number of parts times that of the places taken up in one iteration; but never fewer or more places than these. */
const [WORK_AN_ITERATION, FEWEST_PLACES, MOST_PLACES] = [10_000, 6, 100];
/** A place that a unit load moves by this share of its own place's motion is cured together with it. */
const NEARBY = 0.7;
/** So many iterations' worth of places stay watched, those that move most first. */
const MEMORY = 4;
/** With more parts than this, each option must be stiffer than the one before by a step, which grows along the list. */
const [MANY_PARTS, LEAST_STEP, STEP_GROWTH] = [200, 0.04, 0.003];

/** A place that is newly watched. Others that its probe moves by more than `reach` go with it. */
interface Added {
  readonly sag: Sag;
  readonly probe: Probe;
  readonly reach: number;
}

export class Stiffener {
  /** The places that have moved too far in some iteration. */
  private watched: Place[] = [];
  private readonly newPlaces: number;

  constructor(
    private readonly parts: readonly Part[],
    private readonly limit: number,
  ) {
    this.newPlaces = Math.min(MOST_PLACES, Math.max(FEWEST_PLACES, Math.floor(WORK_AN_ITERATION / parts.length)));
  }

  /** How the watched places and the worst of `excessive` depend on the sections. */
  study(model: Model, responses: readonly LinearResponse[], excessive: readonly Sag[]): Influence[] {
    const byName = new Map(responses.map((response) => [response.name, response]));
    const realOf = (place: Place): LinearResponse => byName.get(place.case) as LinearResponse;
    const old = this.watched
      .map((place) => sagAt(realOf(place), place.isNode, place.index))
      .sort((a, b) => b.size - a.size)
      .filter(({ size }, i) => size > 0 && i < MEMORY * this.newPlaces);
    const keyOf = (place: Place): string => `${place.isNode} ${place.index} ${place.case}`;
    const known = new Set(old.map(keyOf));
    const fresh = excessive.filter((sag) => !known.has(keyOf(sag))).sort((a, b) => b.size - a.size);

    const probes: Probe[] = [];
    const added: Added[] = [];
    // Cases that were solved together share their stiffness.
    for (const condition of new Set([...fresh, ...old].map((sag) => realOf(sag).condition))) {
      const [kept, wanted] = [old, fresh].map((sags) => sags.filter((sag) => realOf(sag).condition === condition));
      const reals = responses.filter((response) => response.condition === condition);
      withProber(reals, (probe) => {
        const crowds = this.takeUp(wanted, probe, added);
        probes.push(...probe([...kept.map((sag) => [sag]), ...crowds]));
      });
    }
    probes.push(...added.map(({ probe }) => probe));
    this.watched = [...old, ...added.map(({ sag }) => sag)];
    return influencesOf(model, this.parts, probes);
  }

  /**
   * Adds the worst of `sags` to `added`, but none that is cured together with one before it.
   * Returns, case by case, those that are too many to follow one by one. Their mean must keep the limit.
   */
  private takeUp(sags: readonly Sag[], probeAt: Prober, added: Added[]): Sag[][] {
    const crowds = new Map<string, Sag[]>();
    for (const sag of sags) {
      if (added.some((own) => own.sag.case === sag.case && motionNear(own.probe, sag) > own.reach)) continue;
      if (added.length < this.newPlaces) {
        const [probe] = probeAt([[sag]]);
        added.push({ sag, probe, reach: NEARBY * ownMotion(probe, sag) });
      } else if (crowds.has(sag.case)) crowds.get(sag.case)?.push(sag);
      else crowds.set(sag.case, [sag]);
    }
    return [...crowds.values()].slice(0, this.newPlaces);
  }

  /** The cheapest ranks from `least` on that are strong enough, and keep the studied places within `target`. */
  stiffen(
    least: Ranks,
    influences: readonly Influence[],
    checks: readonly PartCheck[],
    ratio: number,
    target: number,
  ): Ranks {
    if (influences.length === 0) return least;
    const ladders = this.parts.map((_, p) => this.stifferRanks(p, least[p], influences, checks[p], ratio));
    const options = this.parts.map(({ family, size }, p): Options => {
      if (least[p] === AS_GIVEN) return UNCHANGING;
      const ranks = ladders[p];
      const costs = new Float64Array(ranks.length).map((_, i) => size * family.costs[ranks[i]]);
      return { costs, starts: new Int32Array(ranks).map((rank) => TRAITS * rank), traits: family.traits };
    });
    const constraints = influences.map(({ weights, rest }) => ({ weights, bound: target - rest }));
    const choice = cheapestChoice(options, constraints, this.limit);
    return choice.map((option, p) => ladders[p][option]);
  }

  /** `least`, and each later candidate that is strong enough and lessens the deflections more than all before it. */
  private stifferRanks(
    p: number,
    least: number,
    influences: readonly Influence[],
    check: PartCheck,
    ratio: number,
  ): number[] {
    if (least === AS_GIVEN) return [least];
    const { traits, sections, milestones } = this.parts[p].family;
    const weights = new Float64Array(BULK);
    for (const influence of influences)
      for (let k = 0; k < BULK; k++) weights[k] += Math.max(0, influence.weights[TRAITS * p + k]);
    const isCoarse = this.parts.length > MANY_PARTS;
    const ranks: number[] = [];
    let ahead = 0;
    const after = (rank: number): number => {
      if (!isCoarse) return rank + 1;
      while (milestones[ahead] <= rank) ahead++;
      return milestones[ahead] ?? sections.length;
    };
    for (let rank = least, wanted = Infinity; rank < sections.length && wanted > 0; rank = after(rank)) {
      let flexibility = 0;
      for (let k = 0; k < BULK; k++) flexibility += weights[k] * traits[TRAITS * rank + k];
      if (flexibility >= wanted) continue;
      if (rank > least && !outdoes(traits, rank, least) && check.ratio(rank, ratio) > ratio) continue;
      ranks.push(rank);
      wanted = flexibility * (1 - (isCoarse ? LEAST_STEP + STEP_GROWTH * ranks.length : 1e-9));
    }
    return ranks;
  }
}

const UNCHANGING: Options = { costs: Float64Array.of(0), starts: Int32Array.of(0), traits: new Float64Array(TRAITS) };

/** Whether a candidate is so much stiffer than another in every way that it is surely as strong. */
function outdoes(traits: Float64Array, rank: number, other: number): boolean {
  for (let k = 0; k < BULK; k++) if (3 * traits[TRAITS * rank + k] > traits[TRAITS * other + k]) return false;
  return true;
}

function ownMotion({ virtual }: Probe, sag: Sag): number {
  const move = sag.isNode
    ? vectorAt(virtual.displacements, 6 * sag.index)
    : virtual.member(sag.index).displacementAt(sag.t);
  return dot(vectorAt(move, 0), unit(sag.move));
}

/** How far a probe moves the node of a sag, or the nodes of its member. */
function motionNear({ virtual }: Probe, { isNode, index }: Sag): number {
  const at = (node: number): number => norm(vectorAt(virtual.displacements, 6 * node));
  const { ends } = virtual.model.elements;
  return isNode ? at(index) : Math.max(at(ends[2 * index]), at(ends[2 * index + 1]));
}

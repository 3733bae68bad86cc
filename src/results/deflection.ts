import { largestTranslation } from "../analysis/checks.js";
import type { Response } from "../analysis/response.js";
import { Beam } from "../elements/beam/beam.js";
import { type Bounded, membersBeyond } from "../elements/beam/bound.js";
import { quarticDistance } from "../elements/beam/quartic.js";
import { magnitude } from "../geometry/vector.js";
import { isMember } from "../model/complete.js";
import { BEAM } from "../model/model.js";
import { findPeak, type Peak } from "./peak.js";

/** Where along a member it moves most. */
export function memberDeflection(response: Response, element: number): Peak {
  const state = response.member(element);
  return findPeak((t) => {
    const [x, y, z] = state.displacementAt(t);
    return magnitude(x, y, z);
  }, state.breaks);
}

/** How far the members move in one case: cheap bounds for all, and the exact peak of each. */
export class Deflections {
  private readonly beam: Beam;

  constructor(private readonly response: Response) {
    this.beam = new Beam(response.model, { nII: response.nII });
  }

  /** The active members that may move further than `limit`. */
  beyond(limit: number): Bounded[] {
    const { model, loading, displacements, nII, hasOwnShapes } = this.response;
    if (!hasOwnShapes) return membersBeyond(limit, this.beam, loading, displacements, nII !== undefined);
    const members = [...model.elements.active.keys()].filter((e) => isMember(model, e) && model.elements.active[e]);
    return members.map((element) => ({ element, bound: Number.POSITIVE_INFINITY }));
  }

  peak(element: number): Peak {
    const { model, loading, displacements, hasOwnShapes } = this.response;
    const isBeam = model.elements.type[element] === BEAM && model.elements.active[element] && !hasOwnShapes;
    const distance = isBeam && quarticDistance(this.beam.moveTo(element), loading, displacements);
    return distance ? findPeak(distance, []) : memberDeflection(this.response, element);
  }
}

/** Differences below this share are not worth a search. */
const NEGLIGIBLE = 1e-9;

/**
 * The largest translation of any node or of any point along a member. A cheap bound rules out nearly all members,
 * and the rest are searched exactly, the most promising first.
 */
export function largestDeflection(response: Response): number {
  let largest = largestTranslation(response.displacements).size;
  const deflections = new Deflections(response);
  const candidates = deflections.beyond(largest * (1 + NEGLIGIBLE));
  for (const { element, bound } of candidates.sort((a, b) => b.bound - a.bound || a.element - b.element)) {
    if (bound <= largest * (1 + NEGLIGIBLE)) break;
    largest = Math.max(largest, deflections.peak(element).value);
  }
  return largest;
}

import { largestTranslation } from "../analysis/checks.js";
import type { Response } from "../analysis/response.js";
import { Beam } from "../elements/beam/beam.js";
import { DeflectionBounds } from "../elements/beam/bound.js";
import { quarticDistance } from "../elements/beam/quartic.js";
import { magnitude } from "../geometry/vector.js";
import { BEAM, TRUSS } from "../model/model.js";
import { findPeak, type Peak } from "./peak.js";

/** Where along a member it moves most. */
export function memberDeflection(response: Response, element: number): Peak {
  const state = response.member(element);
  return findPeak((t) => {
    const [x, y, z] = state.displacementAt(t);
    return magnitude(x, y, z);
  }, state.breaks);
}

/** How far the members move in one case: a cheap bound for each, and the exact peak. */
export class Deflections {
  private readonly beam: Beam;
  private readonly bounds: DeflectionBounds;

  constructor(private readonly response: Response) {
    this.beam = new Beam(response.model, { nII: response.nII });
    this.bounds = new DeflectionBounds(this.beam, response.loading, response.displacements, response.nII !== undefined);
  }

  /** A distance that no point of an active member exceeds. */
  bound(element: number): number {
    return this.response.hasOwnShapes ? Number.POSITIVE_INFINITY : this.bounds.of(element);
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
  const candidates = membersBeyond(response, deflections, largest * (1 + NEGLIGIBLE));
  for (const { element, bound } of candidates.sort((a, b) => b.bound - a.bound || a.element - b.element)) {
    if (bound <= largest * (1 + NEGLIGIBLE)) break;
    largest = Math.max(largest, deflections.peak(element).value);
  }
  return largest;
}

function membersBeyond(
  { model }: Response,
  deflections: Deflections,
  limit: number,
): { element: number; bound: number }[] {
  const found: { element: number; bound: number }[] = [];
  const { count, type, active } = model.elements;
  for (let element = 0; element < count; element++) {
    if ((type[element] !== BEAM && type[element] !== TRUSS) || !active[element]) continue;
    const bound = deflections.bound(element);
    if (bound > limit) found.push({ element, bound });
  }
  return found;
}

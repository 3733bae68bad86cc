// In first order and under a uniform load a beam's axis is a polynomial of the fourth degree. With s = t (1 − t):
//
//   u(t) = (1 − t) u₀ + t u₁ + s (bow + (1 − 2t) wave + s sag)
import { magnitude } from "../../geometry/vector.js";
import type { Loading } from "../../model/loads/loading.js";
import type { Beam } from "./beam.js";

/** How far the beam's axis has moved at each place, where it is such a curve. That costs a tenth of its whole state. */
export function quarticDistance(beam: Beam, loading: Loading, u: Float64Array): ((t: number) => number) | undefined {
  beam.takeLoads(loading);
  const { length, uniform, planes, actions, joint } = beam;
  if (beam.normalForce !== 0 || beam.terms.length > 0 || (joint && loading.strain?.[beam.element])) return undefined;
  if (joint) beam.heldLoads();
  const atNodes = beam.readEnds(u);
  const endsOf = (a: number): number[] =>
    joint ? actions[a].slipped(actions[a].pick(atNodes)) : actions[a].pick(atNodes);

  const square = length * length;
  const inPlane = (p: number): Curve => {
    const ends = endsOf(2 + p);
    const { EI, shearFlexibility, bendingShare } = planes[p];
    const load = uniform[1 + p] * square;
    const bow = (length * (ends[1] - ends[3]) + load * shearFlexibility) / 2;
    const wave = bendingShare * ((length * (ends[1] + ends[3])) / 2 - ends[2] + ends[0]);
    return new Curve(ends[0], ends[2], bow, wave, (load * square) / (24 * EI));
  };
  const along = endsOf(0);
  const x = new Curve(along[0], along[1], (uniform[0] * square) / (2 * beam.axialRigidity), 0, 0);
  const y = inPlane(0);
  const z = inPlane(1);
  return (t) => magnitude(x.at(t), y.at(t), z.at(t));
}

class Curve {
  constructor(
    private readonly start: number,
    private readonly end: number,
    private readonly bow: number,
    private readonly wave: number,
    private readonly sag: number,
  ) {}

  at(t: number): number {
    const s = t * (1 - t);
    return (1 - t) * this.start + t * this.end + s * (this.bow + (1 - 2 * t) * this.wave + s * this.sag);
  }
}

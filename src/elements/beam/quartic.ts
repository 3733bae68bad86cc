// In first order and under a uniform load a beam's axis is a polynomial of the fourth degree. With s = t (1 − t):
//
//   u(t) = (1 − t) u₀ + t u₁ + s (bow + (1 − 2t) wave + s sag)
import { magnitude } from "../../geometry/vector.js";
import type { Loading } from "../../model/loads/loading.js";
import type { Beam } from "./beam.js";
import type { BeamColumn } from "./beam-column.js";

/** How far the beam's axis has moved at each place, where it is such a curve. That costs a tenth of its whole state. */
export function quarticDistance(beam: Beam, loading: Loading, u: Float64Array): ((t: number) => number) | undefined {
  beam.takeLoads(loading);
  const { length, uniform, joint } = beam;
  if (beam.normalForce !== 0 || beam.terms.length > 0 || (joint && loading.strain?.[beam.element])) return undefined;
  if (joint) beam.heldLoads();
  const d = beam.readEnds(u);
  if (joint) for (const action of beam.actions) action.slip(d);
  const x = new Curve(d[0], d[6], (uniform[0] * length * length) / (2 * beam.axialRigidity), 0, 0);
  const y = bent(beam.planes[0], d[1], d[5], d[7], d[11], uniform[1]);
  const z = bent(beam.planes[1], d[2], -d[4], d[8], -d[10], uniform[2]);
  return (t) => magnitude(x.at(t), y.at(t), z.at(t));
}

function bent(plane: BeamColumn, w0: number, turn0: number, w1: number, turn1: number, load: number): Curve {
  const { length, EI, shearFlexibility, bendingShare } = plane;
  const square = length * length;
  const bow = (length * (turn0 - turn1) + load * square * shearFlexibility) / 2;
  const wave = bendingShare * ((length * (turn0 + turn1)) / 2 - w1 + w0);
  return new Curve(w0, w1, bow, wave, (load * square * square) / (24 * EI));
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

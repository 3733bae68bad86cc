// The virtual work in one member, for each trait of its section.
import type { LinearResponse } from "../../analysis/response.js";
import type { Six } from "../../elements/group.js";
import { cutsAt, GAUSS_4 } from "../../elements/quadrature.js";
import { globalFrame, toLocal } from "../../geometry/frame.js";
import { dot, type Vec3, vectorAt } from "../../geometry/vector.js";
import { lineAxes } from "../../model/axes.js";
import { beamSection } from "../../model/complete.js";
import type { Model } from "../../model/model.js";
import { materialOf } from "../elements.js";
import { type ForceLine, ForceLines } from "../members/force-lines.js";
import { BULK } from "./families.js";
import type { Probe } from "./virtual-work.js";

/** The member in one case, for all the probes of that case. */
interface Real {
  readonly line: ForceLine;
  /** In the member's axes. */
  readonly gravity: Vec3;
  /** The integrals of the six forces along it, and of My and Mz times the distance from its start. */
  readonly integrals: Float64Array;
}

/** Visits the Gauss points of each stretch between two breaks, with the length that each stands for. */
function integrate(length: number, breaks: readonly number[], visit: (t: number, dx: number) => void): void {
  const cuts = breaks.length > 0 ? cutsAt(breaks, 1) : [0, 1];
  for (let i = 1; i < cuts.length; i++) {
    const half = (cuts[i] - cuts[i - 1]) / 2;
    for (const { point, weight } of GAUSS_4) visit(cuts[i - 1] + half * (1 + point), weight * half * length);
  }
}

export class MemberWork {
  private readonly lines: ForceLines;
  private readonly frame = globalFrame();
  private readonly reals = new Map<LinearResponse, Real>();
  private element = 0;
  /** The areas between the unit load's deflection line and its chord, times E Iz and E Iy. */
  private bowY = 0.0;
  private bowZ = 0.0;

  constructor(private readonly model: Model) {
    this.lines = new ForceLines(model);
  }

  moveTo(element: number): void {
    this.element = element;
    this.reals.clear();
    lineAxes(this.model, element, this.frame);
  }

  /** Fills `work`, which holds zeros. */
  add({ real, virtual }: Probe, work: Float64Array): void {
    const { model, element } = this;
    const { line, gravity, integrals } = this.realOf(real);
    const unit = this.lines.of(virtual, element);
    if (virtual.nII || virtual.loading.terms.has(element)) this.alongCurves(line, unit, work);
    else this.alongStraights(integrals, unit.forcesAt(0), line.length, work);
    const { E, G, gamma } = materialOf(model, element);
    for (let k = 0; k < BULK; k++) work[k] /= k === 0 || k > 3 ? E : G;

    // Its own weight deflects the place by as much as it works on the unit load's deflection (Maxwell).
    const { Iy, Iz } = beamSection(model, element).properties;
    const { ends } = model.elements;
    const atStart = dot(real.loading.gravity, vectorAt(virtual.displacements, 6 * ends[2 * element]));
    const atEnd = dot(real.loading.gravity, vectorAt(virtual.displacements, 6 * ends[2 * element + 1]));
    const ofBow = (gravity[1] * this.bowY) / (E * Iz) + (gravity[2] * this.bowZ) / (E * Iy);
    work[BULK] = gamma * ((line.length * (atStart + atEnd)) / 2 + ofBow);
  }

  private realOf(response: LinearResponse): Real {
    const known = this.reals.get(response);
    if (known) return known;
    const line = this.lines.of(response, this.element);
    const integrals = new Float64Array(8);
    integrate(line.length, line.breaks, (t, dx) => {
      const forces = line.forcesAt(t);
      for (let k = 0; k < 6; k++) integrals[k] += dx * forces[k];
      for (let k = 4; k < 6; k++) integrals[k + 2] += dx * forces[k] * t * line.length;
    });
    const real = { line, integrals, gravity: toLocal(this.frame, response.loading.gravity) };
    this.reals.set(response, real);
    return real;
  }

  /** In first order, a unit load elsewhere causes constant forces and straight moment lines. */
  private alongStraights(integrals: Float64Array, start: Six, length: number, work: Float64Array): void {
    for (let k = 0; k < 6; k++) work[k] = integrals[k] * start[k];
    work[4] += integrals[6] * start[2];
    work[5] -= integrals[7] * start[1];
    const perMeanMoment = (length * length * length) / 12;
    this.bowY = -perMeanMoment * (start[5] - (start[1] * length) / 2);
    this.bowZ = perMeanMoment * (start[4] + (start[2] * length) / 2);
  }

  private alongCurves(real: ForceLine, unit: ForceLine, work: Float64Array): void {
    const { length } = real;
    this.bowY = this.bowZ = 0;
    integrate(length, [...real.breaks, ...unit.breaks], (t, dx) => {
      const [F, f] = [real.forcesAt(t), unit.forcesAt(t)];
      for (let k = 0; k < 6; k++) work[k] += dx * F[k] * f[k];
      const lever = (dx * t * (1 - t) * length * length) / 2;
      this.bowY -= lever * f[5];
      this.bowZ += lever * f[4];
    });
  }
}

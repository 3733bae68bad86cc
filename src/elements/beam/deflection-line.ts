// The exact solution of the equations in beam-column.ts. The rotation is a sum of functions gⱼ(x − a) with
// gⱼ' = gⱼ₋₁ and gⱼ'' − λ gⱼ = ⟨x − a⟩ʲ⁻² / (j − 2)!, which are Macaulay's powers where λ = 0.
import type { SpanTerm } from "../../model/loads/loading.js";
import { macaulay } from "../member.js";
import { cutsAt, integrate } from "../quadrature.js";
import { hasPassed } from "../rod.js";
import type { BeamColumn } from "./beam-column.js";

/** Above this λL², growing exponentials would cost digits, and decaying ones take their place. */
const TAUT = 36;
/** Lies before every load, those at the very start too. */
const BEFORE_START = -Number.MIN_VALUE;

/** Where the energy's integral is cut beside each load, in widths of the boundary layer. */
const LAYERS = [1, 2, 3, 4.5, 6, 9, 14];

interface Term {
  readonly at: number;
  readonly order: number;
  size: number;
}

export class DeflectionLine {
  private readonly length: number;
  private readonly EI: number;
  private readonly shearFlexibility: number;
  private readonly normalForce: number;
  private readonly eta: number;
  private readonly lambda: number;
  private readonly isTaut: boolean;
  /** T = −Σ size ⟨x − at⟩^order / order!. The first is the force at the start. */
  private readonly forces: Term[] = [{ at: BEFORE_START, order: 0, size: 0 }];
  /** φ = Σ size g_order(x − at). The first three are found by `fit`. */
  private readonly rotations: Term[];
  private constant = 0;

  /** @param axis 1 for deflection along local y, 2 along local z, where φ is minus the rotation about y. */
  constructor(beam: BeamColumn, terms: readonly SpanTerm[], axis: 1 | 2) {
    ({ length: this.length, EI: this.EI, shearFlexibility: this.shearFlexibility } = beam);
    ({ normalForce: this.normalForce, eta: this.eta, lambda: this.lambda } = beam);
    this.isTaut = this.lambda * this.length ** 2 > TAUT;
    const beyondEnd = this.length * (1 + Number.EPSILON);
    this.rotations = [
      { at: BEFORE_START, order: 0, size: 0 },
      this.isTaut ? { at: beyondEnd, order: 0, size: 0 } : { at: BEFORE_START, order: 1, size: 0 },
      { at: BEFORE_START, order: 2, size: 0 },
    ];
    for (const { at, order, force, moment } of terms) {
      const couple = axis === 1 ? moment[2] : -moment[1];
      if (couple !== 0) this.rotations.push({ at, order: order + 1, size: -couple / this.EI });
      if (force[axis] === 0) continue;
      this.forces.push({ at, order, size: force[axis] });
      this.rotations.push({ at, order: order + 2, size: (this.eta * force[axis]) / this.EI });
    }
  }

  /** Sets the deflections and rotations of the two ends. */
  fit(ends: ArrayLike<number>): this {
    const { length, rotations, eta } = this;
    const unknown = rotations.slice(0, 3);
    for (const term of unknown) term.size = 0;
    this.forces[0].size = 0;
    const rise = this.freeDeflection(length) - this.freeDeflection(0);
    const wanted = [ends[1] - this.rotationAt(0), ends[3] - this.rotationAt(length), (ends[2] - ends[0] - rise) / eta];
    const columns = unknown.map(({ at, order }) => [
      this.g(order, 0, at, true),
      this.g(order, length, at, true),
      this.g(order + 1, length, at, true) - this.g(order + 1, 0, at, true),
    ]);
    columns[2][2] -= (this.EI / eta) * this.shearFlexibility * length;
    const whole = determinant(columns[0], columns[1], columns[2]);
    unknown[0].size = determinant(wanted, columns[1], columns[2]) / whole;
    unknown[1].size = determinant(columns[0], wanted, columns[2]) / whole;
    unknown[2].size = determinant(columns[0], columns[1], wanted) / whole;
    this.forces[0].size = (unknown[2].size * this.EI) / eta;
    this.constant = ends[0] - this.freeDeflection(0);
    return this;
  }

  deflectionAt(x: number): number {
    return this.constant + this.freeDeflection(x);
  }

  rotationAt(x: number): number {
    return this.sum(0, x, true);
  }

  momentAt(x: number, after: boolean): number {
    return this.EI * this.sum(-1, x, after);
  }

  shearAt(x: number, after: boolean, integrations = 0): number {
    let shear = 0;
    for (const { at, order, size } of this.forces) {
      if (hasPassed(x, at, after)) shear -= size * macaulay(order + integrations, x - at);
    }
    return shear;
  }

  /** What the span exerts on its two ends. */
  endActions(): number[] {
    const { length } = this;
    return [this.shearAt(0, false), this.momentAt(0, false), -this.shearAt(length, true), -this.momentAt(length, true)];
  }

  energy(): number {
    const { EI, shearFlexibility, normalForce, eta } = this;
    // Under tension the moment gathers in layers of width 1/√λ beside each load; under compression it is a wave.
    const width = 1 / Math.sqrt(Math.abs(this.lambda));
    const loaded = this.rotations.map(({ at }) => Math.max(at, 0));
    const places = [...loaded];
    for (let i = 0; i < LAYERS.length && LAYERS[i] * width < this.length; i++) {
      for (const x of [this.length, ...loaded]) places.push(x + LAYERS[i] * width, x - LAYERS[i] * width);
    }
    const cuts = cutsAt(places, this.length);
    return integrate(cuts, (x) => {
      const shear = eta * (this.shearAt(x, true) - (normalForce && normalForce * this.rotationAt(x)));
      return (this.momentAt(x, true) ** 2 / EI + shear * shear * shearFlexibility) / 2;
    });
  }

  private freeDeflection(x: number): number {
    return this.eta * (this.sum(1, x, true) + this.shearFlexibility * this.shearAt(x, true, 1));
  }

  private sum(integrations: number, x: number, after: boolean): number {
    let sum = 0;
    for (const { at, order, size } of this.rotations)
      if (size !== 0) sum += size * this.g(order + integrations, x, at, after);
    return sum;
  }

  private g(order: number, x: number, at: number, after: boolean): number {
    const { lambda } = this;
    if (order < 0) return lambda * this.g(1, x, at, after);
    const isPast = hasPassed(x, at, after);
    const distance = x - at;
    if (this.isTaut) {
      if (order > 1) return (this.g(order - 2, x, at, after) - (isPast ? macaulay(order - 2, distance) : 0)) / lambda;
      const k = Math.sqrt(lambda);
      return (Math.exp(-k * Math.abs(distance)) / 2) * (order === 1 ? -1 / k : isPast ? 1 : -1);
    }
    if (!isPast) return 0;
    const z = lambda * distance * distance;
    let sum = 1;
    for (let n = order + 2, term = 1; z !== 0 && Math.abs(term) > 1e-17; n += 2) {
      term *= z / (n * (n - 1));
      sum += term;
    }
    return sum * macaulay(order, distance);
  }
}

function determinant(a: readonly number[], b: readonly number[], c: readonly number[]): number {
  return a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
}

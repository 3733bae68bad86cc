import { add, addScaled, norm, ORIGIN, scaled, type Vec3 } from "../../geometry/vector.js";
import { type Model, nodeCount } from "../model.js";

export const [POINT, STEP, RAMP] = [0, 1, 2];

/** One of Macaulay's terms: any load on a span is a sum of point loads, and of steps and ramps that run to its end. */
export interface SpanTerm {
  /** From the start, in m. */
  readonly at: number;
  readonly order: number;
  /** In the member's local axes, like `moment`. */
  readonly force: Vec3;
  readonly moment: Vec3;
}

export interface Imperfection {
  readonly inclination: Vec3;
  readonly curvature: Vec3;
}

/** All that acts in one case, sorted by what it acts on. Loads add to it, and elements read it. */
export class Loading {
  gravity: Vec3 = ORIGIN;
  readonly terms = new Map<number, SpanTerm[]>();
  readonly imperfections = new Map<number, Imperfection>();
  /** By node: translation and rotation in global axes. */
  readonly prescribed = new Map<number, Float64Array>();
  /** Six to a node, in global axes. */
  private nodal: Float64Array | undefined;
  /** Three to an element: a force per length in global axes, along the whole member. Most loads need no more. */
  uniform: Float64Array | undefined;
  strain: Float64Array | undefined;

  constructor(readonly model: Model) {}

  get actsOnMembers(): boolean {
    return norm(this.gravity) > 0 || this.uniform !== undefined || this.terms.size + this.imperfections.size > 0;
  }

  /** A quick look at whether a member can have any load along it. */
  mayActOn(element: number): boolean {
    const { gravity, uniform } = this;
    if (gravity[0] !== 0 || gravity[1] !== 0 || gravity[2] !== 0) return true;
    if (uniform && (uniform[3 * element] !== 0 || uniform[3 * element + 1] !== 0 || uniform[3 * element + 2] !== 0))
      return true;
    return (
      this.terms.size + this.imperfections.size > 0 && (this.terms.has(element) || this.imperfections.has(element))
    );
  }

  nodalForces(): Float64Array {
    this.nodal ??= new Float64Array(6 * nodeCount(this.model));
    return this.nodal;
  }

  /** Hands the nodal forces over for good, so that a result, which keeps its loading, does not keep them too. */
  takeNodalForces(): Float64Array {
    const forces = this.nodalForces();
    this.nodal = undefined;
    return forces;
  }

  uniformForces(): Float64Array {
    this.uniform ??= new Float64Array(3 * this.model.elements.count);
    return this.uniform;
  }

  strains(): Float64Array {
    this.strain ??= new Float64Array(this.model.elements.count);
    return this.strain;
  }

  /** Adds what another loading does to the elements. */
  add(other: Loading, factor: number): void {
    this.gravity = addScaled(this.gravity, other.gravity, factor);
    other.uniform?.forEach((force, i) => {
      this.uniformForces()[i] += factor * force;
    });
    other.strain?.forEach((strain, i) => {
      this.strains()[i] += factor * strain;
    });
    for (const [element, terms] of other.terms) {
      for (const term of terms)
        this.addTerm(element, { ...term, force: scaled(term.force, factor), moment: scaled(term.moment, factor) });
    }
    for (const [element, imperfection] of other.imperfections) this.addImperfection(element, imperfection, factor);
  }

  addTerm(element: number, term: SpanTerm): void {
    const known = this.terms.get(element);
    if (known) known.push(term);
    else this.terms.set(element, [term]);
  }

  addImperfection(element: number, { inclination, curvature }: Imperfection, factor: number): void {
    const known = this.imperfections.get(element);
    this.imperfections.set(element, {
      inclination: add(known?.inclination ?? ORIGIN, scaled(inclination, factor)),
      curvature: add(known?.curvature ?? ORIGIN, scaled(curvature, factor)),
    });
  }
}

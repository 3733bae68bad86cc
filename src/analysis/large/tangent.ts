import type { ElementGroup } from "../../elements/group.js";
import { swingingLinks } from "../../elements/link.js";
import { elementGroups } from "../../elements/table.js";
import { accumulate, cross, vectorAt } from "../../geometry/vector.js";
import type { Model } from "../../model/model.js";
import type { Pivots } from "../../solver/factor.js";
import { gmres } from "../../solver/gmres.js";
import { LANES, type Panel } from "../../solver/workspace.js";
import { Unknowns } from "../dofs/unknowns.js";
import { subtractElementForces } from "../element-forces.js";
import { type Equations, withEquations } from "../equations.js";
import { linkForces } from "../statics/link-forces.js";
import { type Mechanism, mechanismsAt } from "../statics/mechanisms.js";
import type { Evaluation, MovingStructure, State } from "./structure.js";

/** A force on a mechanism counts from this share of the largest on. */
const EXCITING = 1e-7;
/** The turn by which derivatives are taken. */
const NUDGE = 1e-7;

/** The equations of one iteration. */
export class Tangent {
  /** The mechanisms that the forces of the solves so far would move. */
  readonly loaded: Mechanism[] = [];
  private nodalLoads: Float64Array | undefined;
  private factorized: Pivots | undefined;
  private readonly panels: readonly [Panel, Panel];

  private constructor(
    private readonly structure: MovingStructure,
    private readonly state: State,
    private readonly found: Evaluation,
    private readonly equations: Equations,
    private readonly groups: readonly ElementGroup[],
    private readonly ofLinks: readonly ElementGroup[],
  ) {
    this.panels = [equations.space.panel(), equations.space.panel()];
  }

  /** @param leastTension Asks for the tangent that is surely positive. */
  static use<T>(
    structure: MovingStructure,
    state: State,
    found: Evaluation,
    work: (tangent: Tangent) => T,
    leastTension?: number,
  ): T {
    const model = structure.constraintsAt(state.pose);
    const ofLinks = model.links.length > 0 ? swingingLinks(model, forcesOnLinks(model, found), leastTension) : [];
    const groups = [...structure.tangentGroups({ ...found.stage, leastTension }), ...ofLinks];
    return withEquations(model, groups, (equations) =>
      work(new Tangent(structure, state, found, equations, groups, ofLinks)),
    );
  }

  /** Does so once, however often it is asked. */
  factorize(): Pivots {
    this.factorized ??= this.equations.factorize(this.groups);
    return this.factorized;
  }

  get mechanisms(): Mechanism[] {
    return mechanismsAt(this.equations.numbering, this.factorize().held);
  }

  /** Whether the tangent is positive once these are held. It uses the factor up. */
  isStableWithout(mechanisms: readonly Mechanism[]): boolean {
    const rows = mechanisms.map(({ row }) => row).filter((row) => row < this.equations.numbering.pattern.rowCount);
    return this.equations.factorize(this.groups, rows).negative === 0;
  }

  /** The largest force that is out of balance where no support takes it. It needs no factorisation. */
  imbalance(): number {
    const { numbering } = this.equations;
    const [b] = this.panels;
    numbering.gather(this.found.unbalanced, b.clear().values, 0);
    return this.structure.largest(numbering.scatter(b.values, 0, numbering.byNode()));
  }

  /** The change of pose that removes the imbalance. */
  correction(isExact: boolean): Float64Array {
    return this.solve(this.found.unbalanced, isExact, this.found.forceScale);
  }

  /** The change of pose for each unit of the load factor. */
  rate(isExact: boolean): Float64Array {
    const { structure, state, found } = this;
    const prescribed = structure.prescribedRate(state.pose);
    const step = Math.min(1e-5 * (Math.abs(state.loadFactor) || 1), NUDGE / structure.turnOf(prescribed));
    // A strain or a settlement alone would change the normal forces, and with them the bending, far more than it does
    // once the other nodes have followed. The plain tangent cannot take that back, so they are kept as they are.
    const keepsForces = !isExact && (structure.strain > 0 || prescribed.some(Boolean));
    const nudged = structure.evaluate(
      { pose: state.pose.moved(prescribed, step), loadFactor: state.loadFactor + step },
      found.stage.expected ??
        (keepsForces
          ? structure.foresee(
              state,
              undefined,
              prescribed.map(() => 0),
              state.loadFactor,
            )
          : undefined),
    );
    const loads = nudged.unbalanced.map((force, i) => (force - found.unbalanced[i]) / step);
    return this.solve(loads, isExact, 10 * structure.largest(loads)).map((value, i) => value + prescribed[i]);
  }

  /**
   * The matrix is symmetric, so it lacks what moments and follower loads add, and it is rough at hinges that have
   * turned far. It preconditions GMRES: for an exact step on differences of the true forces, else on the loads' part.
   */
  private solve(forces: Float64Array, isExact: boolean, forceScale: number): Float64Array {
    const { structure } = this;
    const change = this.applyInverse(forces);
    this.noteLoadedMechanisms(forceScale);
    if (this.loaded.length > 0 || !(isExact || structure.loadsDependOnPose)) return change;
    const times = (v: Float64Array): Float64Array =>
      isExact
        ? this.applyInverse(this.trueProduct(v))
        : this.applyInverse(this.loadProduct(v)).map((value, i) => value + v[i]);
    return gmres(times, change, { inner: (a, b) => structure.inner(a, b), tolerance: 1e-4, mostSteps: 16 });
  }

  /** The change of the nodal loads, and the skew part −½ m × δθ that a moment m gives the tangent (Simo, 1986). */
  private loadProduct(change: Float64Array): Float64Array {
    const { structure, state } = this;
    const step = this.nudgeFor(change);
    this.nodalLoads ??= structure.stageAt(state).fixed.takeNodalForces();
    const loads = this.nodalLoads;
    const nudged = structure.stageAt({ ...state, pose: state.pose.moved(change, step) }).fixed.takeNodalForces();
    const product = nudged.map((force, i) => (loads[i] - force) / step);
    for (let at = 3; at < loads.length; at += 6)
      accumulate(product, at, cross(vectorAt(loads, at), vectorAt(change, at)), -0.5);
    return product;
  }

  private nudgeFor(change: Float64Array): number {
    const { structure } = this;
    return (
      NUDGE / Math.max(structure.turnOf(change), Math.sqrt(structure.inner(change, change)) / structure.lever / 1000)
    );
  }

  private applyInverse(forces: Float64Array): Float64Array {
    const { numbering, factor } = this.equations;
    const [b, x] = this.panels;
    this.factorize();
    numbering.gather(forces, b.clear().values, 0);
    factor.solve(x.copy(b), 1);
    return numbering.scatter(x.values, 0, numbering.byNode());
  }

  private noteLoadedMechanisms(forceScale: number): void {
    const { mechanisms, equations, structure } = this;
    const [b, x] = this.panels;
    if (mechanisms.length > 0) equations.space.subtractProduct(b, equations.stiffness, x);
    const rest = b.values;
    for (const mechanism of mechanisms) {
      const force = Math.abs(rest[LANES * mechanism.row]) / (mechanism.dof < 3 ? 1 : structure.lever);
      if (force > EXCITING * forceScale) this.loaded.push(mechanism);
    }
  }

  private trueProduct(change: Float64Array): Float64Array {
    const { structure, state, found } = this;
    const step = this.nudgeFor(change);
    const nudged = structure.evaluate({ ...state, pose: state.pose.moved(change, step) }, found.stage.expected);
    const product = nudged.unbalanced.map((force, i) => (force - found.unbalanced[i]) / step);
    subtractElementForces(structure.model, this.ofLinks, [change], [product]);
    return product.map((force) => -force);
  }
}

function forcesOnLinks(model: Model, { unbalanced }: Evaluation): Float64Array {
  const unknowns = new Unknowns(model, elementGroups(model));
  return linkForces(unknowns, unbalanced);
}

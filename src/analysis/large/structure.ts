import { movingMembers } from "../../elements/corotational/members.js";
import { movingShells } from "../../elements/corotational/shell.js";
import { movingSprings } from "../../elements/corotational/spring.js";
import type { ExpectedForces, MovingGroup, Stage } from "../../elements/corotational/stage.js";
import type { ElementGroup } from "../../elements/group.js";
import { supportSprings } from "../../elements/spring.js";
import { elementGroups } from "../../elements/table.js";
import { distanceBetween } from "../../geometry/faces.js";
import { dot, magnitude, vectorAt } from "../../geometry/vector.js";
import { isMember } from "../../model/complete.js";
import { followed, isFollower } from "../../model/loads/follow.js";
import { loadingOf, type PlacedLoad, scaledCase } from "../../model/loads/table.js";
import { EVERY_CASE, type LoadCase, type Model, nodeCount } from "../../model/model.js";
import { Pose } from "../../model/pose.js";
import { withParts } from "../../model/shape.js";
import { Unknowns } from "../dofs/unknowns.js";
import { subtractElementForces } from "../element-forces.js";
import { largestForce } from "../normal-forces.js";
import { type Bearing, bearingsOf, stiffestElement, withoutBearings } from "../statics/bearings.js";
import { nodalLoads } from "../statics/nodal-loads.js";
import { closedLinks } from "./links.js";

/** A support that can lift off is a spring this many times as stiff as the stiffest element. */
const CONTACT = 1e3;

/** A point on the way, in equilibrium or not. */
export interface State {
  readonly pose: Pose;
  readonly loadFactor: number;
}

export interface Evaluation {
  readonly stage: Stage;
  /** Six to a node: the loads less the resistance. */
  readonly unbalanced: Float64Array;
  readonly normalForces: Float64Array;
  /** The largest force or moment on a node or in a member, by which to judge what is left. */
  readonly forceScale: number;
}

/** A model under one case, with its forces and its tangent at any pose and load factor. */
export class MovingStructure {
  readonly model: Model;
  readonly atRest: State;
  /** The mean size of the elements. Rotations count times this, and moments divided by it. */
  readonly lever: number;
  /** Whether all loads have a potential, so that a stable path runs downhill. */
  readonly isConservative: boolean;
  /** Whether there are moments or follower loads, which add to the tangent. */
  readonly loadsDependOnPose: boolean;
  /** The largest initial strain at the load factor 1. */
  readonly strain: number;
  /** The largest force that it takes to hold the initial strains. */
  private readonly strainForce: number;
  private readonly bearings: readonly Bearing[];
  private readonly edges: Int32Array;
  private readonly fixedLoads: readonly PlacedLoad[];
  private readonly turningLoads: readonly PlacedLoad[];

  constructor(
    given: Model,
    readonly loadCase: LoadCase,
  ) {
    this.bearings = bearingsOf(given);
    this.model = withContactSprings(given, this.bearings);
    this.atRest = { pose: Pose.atRest(nodeCount(given)), loadFactor: 0 };
    this.edges = edgesOf(given);
    let lengths = 0;
    for (let at = 0; at < this.edges.length; at += 2)
      lengths += distanceBetween(given.nodes, this.edges[at], this.edges[at + 1]);
    this.lever = (2 * lengths) / this.edges.length || 1;

    const acting = given.loads.filter((load) => load.case === EVERY_CASE || loadCase.factors.get(load.case));
    const turns = (load: PlacedLoad): boolean =>
      load.type === "imperfection" || (isFollower(load) && load.type !== "point" && load.type !== "mesh");
    this.turningLoads = acting.filter(turns);
    this.fixedLoads = acting
      .filter((load) => !turns(load))
      .map((load) =>
        load.type === "mesh" && isFollower(load)
          ? { ...load, placed: { ...load.placed, vertices: load.placed.vertices ?? given.nodes } }
          : load,
      );
    this.isConservative = acting.every(
      (load) =>
        load.type === "mesh" || !(isFollower(load) || ("moment" in load.placed && load.placed.moment?.some(Boolean))),
    );
    this.loadsDependOnPose = !this.isConservative || acting.some(isFollower);

    const loading = loadingOf(given, loadCase);
    const ofStrains =
      loading.strain && nodalLoads(elementGroups(given), [{ name: loadCase.name, loading }])[0].ofStrains;
    this.strain = loading.strain ? largestForce(loading.strain) : 0;
    this.strainForce = ofStrains ? this.largest(ofStrains) : 0;
  }

  stageAt({ pose, loadFactor }: State, expected?: ExpectedForces): Stage {
    const { model } = this;
    const loadCase = scaledCase(this.loadCase, loadFactor);
    const loads = this.fixedLoads.map((load) => (isFollower(load) ? followed(model, load, pose) : load));
    return {
      model,
      pose,
      expected,
      fixed: loadingOf(withParts(model, { loads }), loadCase),
      turning: loadingOf(withParts(model, { loads: this.turningLoads }), loadCase),
    };
  }

  evaluate(state: State, expected?: ExpectedForces): Evaluation {
    const stage = this.stageAt(state, expected);
    const unbalanced = stage.fixed.takeNodalForces();
    const onNodes = this.largest(unbalanced);
    const normalForces = new Float64Array(this.model.elements.count);
    for (const group of movingGroups(stage)) group.addUnbalanced(unbalanced, normalForces);
    subtractElementForces(
      this.model,
      supportSprings(this.inContact(state.pose)),
      [state.pose.displacements],
      [unbalanced],
    );
    // A strain that nothing resists leaves only rounding, which is no measure of itself.
    const least = 0.01 * this.strainForce * Math.abs(state.loadFactor);
    return {
      stage,
      unbalanced,
      normalForces,
      forceScale: Math.max(onNodes, this.largest(unbalanced), largestForce(normalForces), least),
    };
  }

  /** The forces that the tangent at a pose foresees for a change. */
  foresee(
    { pose }: State,
    before: ExpectedForces | undefined,
    change: Float64Array,
    loadFactor: number,
  ): ExpectedForces {
    const { elements, faces } = this.model;
    const expected = {
      lines: new Float64Array(12 * elements.count),
      triangles: new Float64Array(6 * faces.triangles.length),
    };
    for (const group of movingGroups(this.stageAt({ pose, loadFactor }, before))) group.foresee?.(change, expected);
    return expected;
  }

  tangentGroups(stage: Stage): ElementGroup[] {
    // Soft props under lifted supports keep the positive tangent from floating.
    const left = stage.leastTension === undefined ? 0 : 1e-9;
    const supports = [...this.model.supports];
    for (const { support, dof } of this.lifted(stage.pose)) {
      const { springs } = supports[support];
      supports[support] = { ...supports[support], springs: springs?.with(dof, left * springs[dof]) };
    }
    return [...movingGroups(stage), ...supportSprings({ ...this.model, supports })];
  }

  /** The model whose supports and links hold at a pose. */
  constraintsAt(pose: Pose): Model {
    const model = this.inContact(pose);
    return model.links.length > 0 ? withParts(model, { nodes: pose.positions(model.nodes) }) : model;
  }

  /** How the nodes move for each unit of the load factor, if all unknowns stay. */
  prescribedRate(pose: Pose): Float64Array {
    const rate = new Float64Array(pose.displacements.length);
    const { prescribed } = loadingOf(
      { ...this.model, loads: this.fixedLoads.filter((load) => load.type === "displacement") },
      this.loadCase,
    );
    for (const [node, motion] of prescribed) rate.set(motion, 6 * node);
    if (prescribed.size > 0)
      new Unknowns(this.constraintsAt(pose), elementGroups(this.model)).linkage.prescribe(prescribed, rate);
    return rate;
  }

  moved({ pose, loadFactor }: State, change: Float64Array, loadChange: number, factor = 1): State {
    return { pose: closedLinks(this.model, pose.moved(change, factor)), loadFactor: loadFactor + factor * loadChange };
  }

  /** The most that a change turns a node, or turns or stretches an element. */
  turnOf(change: Float64Array): number {
    const { edges, model } = this;
    let most = 0;
    for (let at = 3; at < change.length; at += 6)
      most = Math.max(most, magnitude(change[at], change[at + 1], change[at + 2]));
    for (let at = 0; at < edges.length; at += 2) {
      const [a, b] = [6 * edges[at], 6 * edges[at + 1]];
      const relative = magnitude(change[a] - change[b], change[a + 1] - change[b + 1], change[a + 2] - change[b + 2]);
      most = Math.max(most, relative / distanceBetween(model.nodes, edges[at], edges[at + 1]));
    }
    return most;
  }

  /** The dot product of two changes of pose. */
  inner(a: Float64Array, b: Float64Array): number {
    const weight = this.lever ** 2;
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += a[i] * b[i] * (i % 6 < 3 ? 1 : weight);
    return sum;
  }

  /** Of forces and moments by node. */
  largest(forces: Float64Array): number {
    let most = 0;
    for (let i = 0; i < forces.length; i++) most = Math.max(most, Math.abs(forces[i]) / (i % 6 < 3 ? 1 : this.lever));
    return most;
  }

  private inContact(pose: Pose): Model {
    return withoutBearings(this.model, this.lifted(pose));
  }

  private lifted({ displacements }: Pose): Bearing[] {
    return this.bearings.filter(
      ({ node, dof, direction }) => dot(direction, vectorAt(displacements, 6 * node + dof - (dof % 3))) > 0,
    );
  }
}

function movingGroups(stage: Stage): MovingGroup[] {
  return [...movingMembers(stage), ...movingSprings(stage), ...movingShells(stage)];
}

/** A spring that pushes but does not pull needs no search for the supports that have lifted. */
function withContactSprings(model: Model, bearings: readonly Bearing[]): Model {
  const rigid = bearings.filter(({ isFixed }) => isFixed);
  if (rigid.length === 0) return model;
  const stiffest = stiffestElement(model);
  const supports = [...model.supports];
  for (const { support, dof } of rigid) {
    const { fixed, springs = new Float64Array(6) } = supports[support];
    supports[support] = {
      ...supports[support],
      fixed: fixed & ~(1 << dof),
      springs: springs.with(dof, CONTACT * stiffest[dof < 3 ? 0 : 1]),
    };
  }
  return withParts(model, { supports });
}

function edgesOf(model: Model): Int32Array {
  const { elements, faces } = model;
  const edges: number[] = [];
  for (let e = 0; e < elements.count; e++)
    if (isMember(model, e)) edges.push(elements.ends[2 * e], elements.ends[2 * e + 1]);
  for (let at = 0; at < faces.triangles.length; at++)
    edges.push(faces.triangles[at], faces.triangles[at % 3 === 2 ? at - 2 : at + 1]);
  return Int32Array.from(edges);
}

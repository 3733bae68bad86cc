import { toGlobal } from "../../geometry/frame.js";
import { vectorAt } from "../../geometry/vector.js";
import { BEAM, TRUSS } from "../../model/model.js";
import { Beam } from "../beam/beam.js";
import { BeamState } from "../beam/state.js";
import { INACTIVE, linePieces, type MemberState } from "../group.js";
import { addArmStiffness } from "../link.js";
import type { Member } from "../member.js";
import { springState } from "../spring.js";
import { addToNode, readNode, rotateToGlobal, shiftToNodes } from "../transform.js";
import { fillBar, Truss } from "../truss.js";
import { Chord } from "./chord.js";
import { multiply, Projector } from "./projector.js";
import { type ExpectedForces, type MovingGroup, type Stage, takeMovingLoads } from "./stage.js";

/** A beam or truss in axes that turn with it. */
abstract class MovingMember<T extends Member> {
  normalForce = 0.0;
  protected readonly chord = new Chord();
  /** With which it resists, at its two ends, in the moving axes. */
  protected readonly resistance = new Float64Array(12);

  constructor(
    protected readonly stage: Stage,
    protected readonly member: T,
  ) {}

  abstract moveTo(element: number): this;
  /** In global axes, at the ends of the arms. */
  protected abstract tangentAtEnds(matrix: Float64Array): void;
  /** Fills the member's `ends` with what its loads exert on them. */
  protected abstract endLoads(): void;
  protected abstract localState(): MemberState;

  /** Given the change of its ends in the moving axes. */
  protected abstract foreseeFrom(change: Float64Array, result: Float64Array): void;

  foresee(change: Float64Array, { lines }: ExpectedForces): void {
    const { chord, member } = this;
    for (let side = 0; side < 2; side++) {
      readNode(
        change,
        member.model.elements.ends[2 * member.element + side],
        member.ends,
        6 * side,
        chord.frame,
        chord.arms[side],
      );
    }
    this.foreseeFrom(member.ends, lines.subarray(12 * member.element, 12 * member.element + 12));
  }

  protected get expectedNormalForce(): number {
    return this.stage.expected?.lines[12 * this.member.element + 6] ?? this.normalForce;
  }

  protected get strain(): number {
    return this.stage.fixed.strain?.[this.member.element] ?? 0;
  }

  tangent(matrix: Float64Array): void {
    this.tangentAtEnds(matrix);
    const [first, second] = this.chord.arms;
    if (!first || !second) return;
    const ends = this.unbalanced();
    shiftToNodes(matrix, first, second);
    [first, second].forEach((arm, side) => {
      addArmStiffness(
        matrix,
        13 * (6 * side + 3),
        12,
        arm,
        toGlobal(this.chord.frame, vectorAt(ends, 6 * side)),
        this.stage.leastTension,
      );
    });
  }

  addUnbalanced(forces: Float64Array): void {
    const { chord, member } = this;
    const ends = this.unbalanced();
    for (let side = 0; side < 2; side++) {
      addToNode(
        forces,
        member.model.elements.ends[2 * member.element + side],
        ends,
        6 * side,
        chord.frame,
        chord.arms[side],
      );
    }
  }

  state(): MemberState {
    const { member, stage } = this;
    if (!member.carries) return springState(member.model, member.element, stage.pose.displacements);
    takeMovingLoads(member, stage, this.chord.frame);
    const start = member.model.elements.ends[2 * member.element];
    return this.chord.carry(
      this.localState(),
      member instanceof Beam ? vectorAt(stage.pose.displacements, 6 * start + 3) : undefined,
    );
  }

  private unbalanced(): Float64Array {
    const { ends } = this.member;
    if (takeMovingLoads(this.member, this.stage, this.chord.frame)) this.endLoads();
    else ends.fill(0);
    for (let i = 0; i < 12; i++) ends[i] -= this.resistance[i];
    return ends;
  }
}

export class MovingTruss extends MovingMember<Truss> {
  constructor(stage: Stage) {
    super(stage, new Truss(stage.model));
  }

  moveTo(element: number): this {
    const truss = this.member.moveTo(element);
    const force =
      truss.axialRigidity * (this.chord.follow(truss, this.stage.pose).elongation / truss.length - this.strain);
    const only = truss.model.elements.only.get(element);
    const isSlack = only !== undefined && (only === "tension" ? force < 0 : force > 0);
    if (isSlack) [truss.carries, truss.stiffnessFactor] = [false, INACTIVE];
    this.normalForce = truss.normalForce = isSlack ? INACTIVE * force : force;
    this.resistance[0] = -this.normalForce;
    this.resistance[6] = this.normalForce;
    return this;
  }

  protected tangentAtEnds(matrix: Float64Array): void {
    const { member: truss, chord } = this;
    const normalForce = truss.carries ? this.expectedNormalForce : this.normalForce;
    const { leastTension } = this.stage;
    const across =
      (leastTension === undefined ? normalForce : Math.max(Math.abs(normalForce), leastTension)) / chord.length;
    const along = truss.axialRigidity / truss.length;
    if (truss.offset) matrix.fill(0, 0, 144);
    fillBar(matrix, chord.frame, leastTension === undefined ? along : Math.max(along, across), across);
  }

  protected foreseeFrom(change: Float64Array, result: Float64Array): void {
    result[6] = this.normalForce + (this.member.axialRigidity / this.member.length) * (change[6] - change[0]);
  }

  protected endLoads(): void {
    this.member.leverLoads();
  }

  protected localState(): MemberState {
    return this.member.state(this.stage.fixed, this.chord.deformation);
  }
}

/** The share of its own buckling load up to which a beam's bending feels compression. Beyond, it needs more elements. */
const MOST_COMPRESSION = 0.9;

export class MovingBeam extends MovingMember<Beam> {
  private readonly projector = new Projector(2, [false, true, true]);
  private readonly local = new Float64Array(144);

  constructor(stage: Stage) {
    super(stage, new Beam(stage.model));
  }

  moveTo(element: number): this {
    const { chord, projector, resistance, local } = this;
    const beam = this.member.moveTo(element);
    const { joint, length } = beam;
    // The axes twist with the end that holds the beam against torsion.
    const endShare = !joint || joint[3] === joint[9] ? 0.5 : Number(joint[3] < joint[9]);
    chord.follow(beam, this.stage.pose, endShare);

    const flexibility =
      length / beam.axialRigidity + (joint ? (1 / joint[0] + 1 / joint[6]) / beam.stiffnessFactor : 0);
    this.normalForce = (chord.elongation - this.strain * length) / flexibility;
    const least = -MOST_COMPRESSION * (joint ? 1 : 4) * beam.eulerLoad;
    beam.stress(beam.carries ? Math.max(this.expectedNormalForce, least) : 0);
    beam.localStiffness(local);
    multiply(local, chord.deformation, resistance);
    resistance[0] = -this.normalForce;
    resistance[6] = this.normalForce;

    const { spin, positions } = projector;
    positions[3] = chord.length / 2;
    positions[0] = -positions[3];
    spin[3] = 1 - endShare;
    spin[9] = endShare;
    spin[12 + 2] = spin[24 + 7] = 1 / chord.length;
    spin[12 + 8] = spin[24 + 1] = -1 / chord.length;
    projector.balance(resistance);
    return this;
  }

  protected tangentAtEnds(matrix: Float64Array): void {
    const { leastTension } = this.stage;
    if (leastTension !== undefined && this.member.normalForce < 0) this.member.stress(0).localStiffness(this.local);
    matrix.set(this.local);
    const at = 12 * this.member.element;
    this.projector.tangent(matrix, this.stage.expected?.lines.subarray(at, at + 12) ?? this.resistance, leastTension);
    rotateToGlobal(matrix, 12, this.chord.frame);
  }

  protected foreseeFrom(change: Float64Array, result: Float64Array): void {
    this.projector.foresee(this.local, this.resistance, change, result);
  }

  protected endLoads(): void {
    this.member.heldLoads();
  }

  protected localState(): MemberState {
    const { fixed, turning } = this.stage;
    return new BeamState(
      this.member,
      { strain: fixed.strain, imperfections: turning.imperfections },
      this.chord.deformation,
    );
  }
}

export function movingMembers(stage: Stage): MovingGroup[] {
  const { model } = stage;
  const hasArm = (e: number): boolean => model.offsets.size > 0 && model.offsets.has(e);
  const kinds = [
    { cursor: new MovingBeam(stage), dofs: 6, type: BEAM, belongs: undefined },
    ...[3, 6].map((dofs) => ({
      cursor: new MovingTruss(stage),
      dofs,
      type: TRUSS,
      belongs: (e: number): boolean => hasArm(e) === (dofs === 6),
    })),
  ];
  return kinds.map(({ cursor, dofs, type, belongs }) => {
    const { members, nodes } = linePieces(model, type, belongs);
    return {
      count: members.length,
      corners: 2,
      nodes,
      dofs,
      isSpring: false,
      isStressed: true,
      stiffness: (piece, matrix) => cursor.moveTo(members[piece]).tangent(matrix),
      foresee(change, expected) {
        for (const element of members) cursor.moveTo(element).foresee(change, expected);
      },
      addUnbalanced(forces, normalForces) {
        for (const element of members) {
          cursor.moveTo(element).addUnbalanced(forces);
          normalForces[element] = cursor.normalForce;
        }
      },
    };
  });
}

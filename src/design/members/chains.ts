// Buckling lengths that follow from how the members are joined and held.
import { distanceBetween } from "../../geometry/faces.js";
import { axis, globalFrame } from "../../geometry/frame.js";
import { dot, type Vec3 } from "../../geometry/vector.js";
import { lengthOf, lineAxes } from "../../model/axes.js";
import { isMember } from "../../model/complete.js";
import { BEAM, type Model, nodeCount } from "../../model/model.js";
import { Holds, MOVING, type Motion, TURNING } from "./holds.js";
import type { Sway } from "./sway.js";

/** 0 for bending and buckling about local y, 1 about local z. */
export type Axis = 0 | 1;

export interface Piece {
  readonly element: number;
  /** Where the element's start and end lie along the run. */
  readonly start: number;
  readonly end: number;
  /** What turns the element's My and Mz into the run's. */
  readonly signs: readonly [number, number];
}

/** A part of a chain without a sharp kink or a twist, so that it has one moment diagram. */
export interface Run {
  readonly pieces: readonly Piece[];
  readonly length: number;
  /** As if springs at its ends were rigid. */
  readonly bucklingLength: number;
  /** Undefined unless it relies on such springs. */
  readonly sway: Sway | undefined;
  /** Of a cantilever: 0 if its start is free, 1 if its end is. */
  readonly freeEnd: 0 | 1 | undefined;
  /** Whether nothing is joined to its ends. */
  readonly standsAlone: boolean;
}

/** Axes that differ by less than about 30° carry a diagram on. */
const SMOOTH = 0.87;
const STRAIGHT = 1 - 1e-6;
const JUNCTION = 3;
const NONE = -1;

/** An element of a chain, with the node by which the chain leaves it. */
interface Link {
  readonly element: number;
  readonly exit: number;
}

export function singleRun(model: Model, element: number): Run {
  const length = lengthOf(model, element);
  const pieces = [{ element, start: 0, end: length, signs: SAME_SIGNS }];
  return { pieces, length, bucklingLength: length, sway: undefined, freeEnd: undefined, standsAlone: false };
}

const SAME_SIGNS = [1, 1] as const;

/** A chain goes on through nodes of exactly two members, until it meets a support that holds it sideways. */
export class Chains {
  /** How many members meet at each node; a shell or a link makes a junction by itself. */
  private readonly degree: Int32Array;
  /** The first two members at each node. */
  private readonly members: Int32Array;
  private readonly holds: Holds;
  private readonly runs = [new Map<number, Run>(), new Map<number, Run>()] as const;

  constructor(private readonly model: Model) {
    const { elements, faces } = model;
    this.degree = new Int32Array(nodeCount(model));
    this.members = new Int32Array(2 * nodeCount(model));
    for (let e = 0; e < elements.count; e++) {
      if (!isMember(model, e) || !elements.active[e]) continue;
      for (let end = 2 * e; end < 2 * e + 2; end++) {
        const node = elements.ends[end];
        if (this.degree[node] < 2) this.members[2 * node + this.degree[node]] = e;
        this.degree[node]++;
      }
    }
    faces.triangles.forEach((node, i) => {
      if (faces.active[faces.triangleFace[(i / 3) | 0]]) this.degree[node] = JUNCTION;
    });
    for (const link of model.links) for (const node of link.nodes) this.degree[node] = JUNCTION;
    this.holds = new Holds(model);
  }

  /** The element's runs for buckling about y and about z. */
  runsOf(element: number): readonly [Run, Run] {
    const { ends, active } = this.model.elements;
    if (active[element] && Math.min(this.degree[ends[2 * element]], this.degree[ends[2 * element + 1]]) < JUNCTION)
      return [this.runOf(element, 0), this.runOf(element, 1)];
    const run = singleRun(this.model, element);
    return [run, run];
  }

  private runOf(element: number, about: Axis): Run {
    if (!this.runs[about].has(element)) this.trace(element, about);
    return this.runs[about].get(element) as Run;
  }

  private trace(element: number, about: Axis): void {
    const { nodes, elements } = this.model;
    const behind = this.walk({ element, exit: elements.ends[2 * element] }, about);
    const last = behind[behind.length - 1];
    const isRing = this.next(last, about) !== NONE;
    const links = this.walk(isRing ? this.afterKink(behind) : this.turned(last), about);
    const tips = [this.turned(links[0]), links[links.length - 1]];
    const isGuided = tips.every((tip) => this.stiffnessAt(tip, TURNING, about) === Infinity);
    const isFree = tips.map((tip, i) => !isGuided && this.isFree(tip, tips[1 - i], about));
    const freeEnds = isFree.filter(Boolean).length;
    const springs = isGuided ? undefined : this.springsAt(tips, isFree, about);
    const distance = distanceBetween(nodes, tips[0].exit, tips[1].exit);

    const parts = this.smoothParts(links);
    for (const pieces of parts) {
      const length = Math.max(pieces[pieces.length - 1].start, pieces[pieces.length - 1].end);
      const span = Math.max(distance, length);
      const run: Run = {
        pieces,
        length,
        bucklingLength: span * 2 ** freeEnds,
        sway: springs && { span, ...springs },
        freeEnd: freeEnds === 1 && parts.length === 1 ? (isFree[0] ? 0 : 1) : undefined,
        standsAlone: parts.length === 1 && tips.every(({ exit }) => this.degree[exit] === 1),
      };
      for (const piece of pieces) this.runs[about].set(piece.element, run);
    }
  }

  /**
   * A supported tip is free across its support only if the root can clamp the chain. Otherwise that direction is a
   * mechanism which the model leaves out, as a plane one does with the direction across its plane.
   */
  private isFree(tip: Link, root: Link, about: Axis): boolean {
    if (this.degree[tip.exit] !== 1 || this.stiffnessAt(tip, MOVING, about) > 0) return false;
    if (!this.holds.has(tip.exit)) return true;
    const { type } = this.model.elements;
    if (type[tip.element] !== BEAM || type[root.element] !== BEAM) return false;
    if (this.degree[root.exit] > 1) return true;
    const isClamped = [root, tip].some((end) => this.stiffnessAt(end, TURNING, about) > 0);
    return isClamped && this.stiffnessAt(root, MOVING, about) > 0;
  }

  /** What keeps a chain from leaning over as a whole, if a spring has a part in that. Other members count as rigid. */
  private springsAt(tips: readonly Link[], isFree: readonly boolean[], about: Axis): Omit<Sway, "span"> | undefined {
    const bends = tips.every(({ element }) => this.model.elements.type[element] === BEAM);
    const isJoined = tips.map(({ exit }) => this.degree[exit] > 1);
    const moving = tips.map((tip, i) =>
      isFree[i] ? 0 : (!isJoined[i] && this.stiffnessAt(tip, MOVING, about)) || Infinity,
    );
    const turning = tips.map((tip, i) => (isJoined[i] ? Infinity : this.stiffnessAt(tip, TURNING, about)));
    const lateral = 1 / (1 / moving[0] + 1 / moving[1]);
    const rotational = bends ? Math.max(...turning) : 0;
    const isSprung = lateral > 0 ? lateral < Infinity : rotational > 0 && rotational < Infinity;
    return isSprung ? { lateral, rotational } : undefined;
  }

  /** A ring is opened at a kink, if it has one, so that no run is cut in two. */
  private afterKink(ring: readonly Link[]): Link {
    return ring.find((link, i) => !this.isSmooth((ring.at(i - 1) as Link).element, link.element)) ?? ring[0];
  }

  private turned({ element, exit }: Link): Link {
    const { ends } = this.model.elements;
    return { element, exit: ends[2 * element] + ends[2 * element + 1] - exit };
  }

  private walk(first: Link, about: Axis): Link[] {
    const links = [first];
    for (let link = first; ; links.push(link)) {
      const element = this.next(link, about);
      if (element === NONE || element === first.element) return links;
      link = this.turned({ element, exit: link.exit });
    }
  }

  private next(link: Link, about: Axis): number {
    const { element, exit } = link;
    if (this.degree[exit] !== 2) return NONE;
    const other = this.members[2 * exit] + this.members[2 * exit + 1] - element;
    if ([link, { element: other, exit }].some((side) => this.stiffnessAt(side, MOVING, about) === Infinity))
      return NONE;
    // A truss that meets another member at an angle is held by it.
    const { type } = this.model.elements;
    if (type[element] === BEAM && type[other] === BEAM) return other;
    return Math.abs(dot(this.axesOf(element)[0], this.axesOf(other)[0])) > STRAIGHT ? other : NONE;
  }

  /** Against the motion that buckling about an axis brings: a turn about it, or a move along the other. */
  private stiffnessAt({ element, exit }: Link, motion: Motion, about: Axis): number {
    if (!this.holds.has(exit)) return 0;
    return this.holds.stiffness(exit, motion, this.axesOf(element)[motion === TURNING ? 1 + about : 2 - about]);
  }

  private axesOf(element: number): Vec3[] {
    const frame = globalFrame();
    lineAxes(this.model, element, frame);
    return [axis(frame, 0), axis(frame, 1), axis(frame, 2)];
  }

  private cosines(a: number, b: number): number[] {
    const other = this.axesOf(b);
    return this.axesOf(a).map((own, k) => dot(own, other[k]));
  }

  private isSmooth(a: number, b: number): boolean {
    return this.cosines(a, b).every((cosine) => Math.abs(cosine) > SMOOTH);
  }

  private smoothParts(links: readonly Link[]): Piece[][] {
    const parts: Piece[][] = [];
    let before: Piece | undefined;
    for (const { element, exit } of links) {
      const isForward = this.model.elements.ends[2 * element + 1] === exit;
      let [from, signs]: [number, Piece["signs"]] = [0, SAME_SIGNS];
      const [x, y, z] = before ? this.cosines(before.element, element) : [0, 0, 0];
      const goesOn = before !== undefined && x > 0 === (before.start < before.end === isForward);
      if (before && goesOn && this.isSmooth(before.element, element)) {
        from = Math.max(before.start, before.end);
        signs = [before.signs[0] * Math.sign(x * y), before.signs[1] * Math.sign(x * z)];
      } else parts.push([]);
      const to = from + lengthOf(this.model, element);
      before = { element, start: isForward ? from : to, end: isForward ? to : from, signs };
      parts[parts.length - 1].push(before);
    }
    return parts;
  }
}

// Openings and regions often share a stretch of their surface's outline, as a door does. A hole may not.
import { type Frame, toLocal } from "../../geometry/frame.js";
import { encloses, sidesOf, signedArea } from "../../geometry/mesher/region.js";
import { lerp, subtract, type Vec3 } from "../../geometry/vector.js";
import { Chain } from "./chain.js";
import type { Draft } from "./draft.js";

/** Nodes in order; the last does not repeat the first. */
export type NodeLoop = readonly number[];

export interface Piece {
  readonly outline: NodeLoop;
  readonly holes: readonly NodeLoop[];
}

/** Loops that lie in one plane, of which `frame` has the axes. */
export class Plane {
  constructor(
    private readonly draft: Draft,
    private readonly frame: Frame,
  ) {}

  /** Positive if it runs anticlockwise about local z. */
  area(loop: NodeLoop): number {
    return signedArea(this.flat(loop));
  }

  /** Whether a loop lies within another, which it may touch. */
  contains(outer: NodeLoop, loop: NodeLoop): boolean {
    const [a, b] = sidesOf(this.flat(this.turned(loop, 1)))[0];
    const [along, middle] = [subtract(b, a), lerp(a, b, 0.5)];
    return encloses(sidesOf(this.flat(outer)), [middle[0] - 1e-4 * along[1], middle[1] + 1e-4 * along[0], 0]);
  }

  /** What is left of an outline without the cuts, anticlockwise. Sides that two loops share cancel. */
  without(outline: NodeLoop, cuts: readonly NodeLoop[]): Piece[] {
    const { draft } = this;
    if (cuts.length === 0) return [{ outline: this.turned(outline, 1), holes: [] }];
    const loops = [outline, ...cuts].map((loop, i) =>
      this.turned(loop, i === 0 ? 1 : -1).map((node) => draft.nodeAt(draft.points[node])),
    );
    const corners = new Set(loops.flat());
    const next = new Map<number, number[]>();
    for (const loop of loops) {
      const chain = new Chain(draft, [...loop, loop[0]]);
      for (const node of draft.nodesAbout(loop)) if (corners.has(node)) chain.insert(node);
      for (const [i, end] of chain.nodes.slice(1).entries()) {
        const start = chain.nodes[i];
        const back = next.get(end) ?? [];
        if (back.includes(start)) back.splice(back.indexOf(start), 1);
        else next.set(start, [...(next.get(start) ?? []), end]);
      }
    }
    const traced: number[][] = [];
    for (const [start, ends] of next) {
      while (ends.length > 0) {
        const loop = [start];
        for (let node = ends.pop(); node !== undefined && node !== start; node = next.get(node)?.pop()) loop.push(node);
        traced.push(loop);
      }
    }
    const holes = traced.filter((loop) => this.area(loop) < 0);
    const outlines = traced.filter((loop) => this.area(loop) > 0).sort((a, b) => this.area(a) - this.area(b));
    const ownerOf = (hole: NodeLoop): NodeLoop | undefined =>
      outlines.find((loop) => this.area(loop) > -this.area(hole) && this.contains(loop, hole)) ?? outlines.at(-1);
    return outlines.map((loop) => ({ outline: loop, holes: holes.filter((hole) => ownerOf(hole) === loop) }));
  }

  private turned(loop: NodeLoop, sense: number): NodeLoop {
    return this.area(loop) * sense > 0 ? loop : loop.toReversed();
  }

  private flat(loop: NodeLoop): Vec3[] {
    return loop.map((node) => toLocal(this.frame, this.draft.points[node])).map(([x, y]) => [x, y, 0]);
  }
}

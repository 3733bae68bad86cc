// The places that move too far.
import type { Response } from "../../analysis/response.js";
import { norm, type Vec3, vectorAt } from "../../geometry/vector.js";
import { nodeCount } from "../../model/model.js";
import { Deflections, memberDeflection } from "../../results/deflection.js";

/** A node, or the point of a member that moves most. */
export interface Place {
  readonly case: string;
  readonly isNode: boolean;
  /** Of the node or the element. */
  readonly index: number;
}

export interface Sag extends Place {
  /** Along the member. */
  readonly t: number;
  readonly move: Vec3;
  readonly size: number;
}

export function sagAt(response: Response, isNode: boolean, index: number): Sag {
  const t = isNode ? 0 : memberDeflection(response, index).t;
  const move = isNode
    ? vectorAt(response.displacements, 6 * index)
    : vectorAt(response.member(index).displacementAt(t), 0);
  return { case: response.name, isNode, index, t, move, size: norm(move) };
}

/** A member counts where it moves further than its nodes do by this share. */
const BEYOND_NODES = 1 + 1e-6;

export function sagsAbove(response: Response, limit: number): Sag[] {
  const { model, displacements } = response;
  const sizeAt = (node: number): number => norm(vectorAt(displacements, 6 * node));
  const sags: Sag[] = [];
  for (let node = 0; node < nodeCount(model); node++) if (sizeAt(node) > limit) sags.push(sagAt(response, true, node));
  const { ends } = model.elements;
  const deflections = new Deflections(response);
  for (const { element: e, bound } of deflections.beyond(limit)) {
    const atNodes = Math.max(sizeAt(ends[2 * e]), sizeAt(ends[2 * e + 1]));
    const least = atNodes > limit ? BEYOND_NODES * atNodes : limit;
    if (bound <= least || deflections.peak(e).value <= least) continue;
    const sag = sagAt(response, false, e);
    if (sag.size > least) sags.push(sag);
  }
  return sags;
}

import { DisjointSets } from "../geometry/disjoint-sets.js";
import { add, addScaled, dot, norm, ORIGIN, pointAt, scaled, subtract, type Vec3 } from "../geometry/vector.js";
import type { Model, NodeLink } from "../model/model.js";

/** Links of one kind that share nodes are one body. */
export function bodiesOf(model: Model): NodeLink[] {
  const parts = new DisjointSets(model.links.length);
  const firstLink = new Map<string, number>();
  model.links.forEach(({ nodes, normal }, link) => {
    for (const node of nodes) {
      const key = `${node} ${normal}`;
      parts.join(link, firstLink.get(key) ?? link);
      firstLink.set(key, link);
    }
  });
  const bodies = new Map<number, Set<number>>();
  model.links.forEach(({ nodes }, link) => {
    const body = bodies.get(parts.find(link)) ?? new Set();
    for (const node of nodes) body.add(node);
    bodies.set(parts.find(link), body);
  });
  return [...bodies].map(([link, nodes]) => ({ nodes: [...nodes], normal: model.links[link].normal }));
}

/** The part of a vector that a body feels: all of it, or what lies in a diaphragm's plane. */
export function feltBy({ normal }: NodeLink, v: Vec3): Vec3 {
  return normal ? addScaled(v, normal, -dot(v, normal)) : v;
}

const MOST_ROUNDS = 1000;
const SETTLED = 1e-11;

/**
 * For each body the force on each of its nodes. Where bodies share a node, they share its force so that each is in
 * balance, and as evenly as that allows: by projecting in turn onto the bodies' conditions and the nodes'.
 * @param acting Three to a node: what acts on all the links there.
 */
export function forcesOnBodies(bodies: readonly NodeLink[], acting: Float64Array): Vec3[][] {
  const forces = bodies.map((body) => body.nodes.map((node) => feltBy(body, pointAt(acting, node))));
  const holders = new Map<number, { readonly body: number; readonly place: number }[]>();
  bodies.forEach(({ nodes }, body) => {
    for (const [place, node] of nodes.entries()) holders.set(node, [...(holders.get(node) ?? []), { body, place }]);
  });
  const shared = [...holders].filter(([, own]) => own.length > 1);
  const sharedPlaces = bodies.map((): number[] => []);
  for (const { body, place } of shared.flatMap(([, own]) => own)) sharedPlaces[body].push(place);

  const enough = SETTLED * acting.reduce((most, force) => Math.max(most, Math.abs(force)), 0);
  for (let round = 0, mismatch = Number.POSITIVE_INFINITY; round < MOST_ROUNDS && mismatch > enough; round++) {
    sharedPlaces.forEach((places, body) => {
      const surplus = places.length > 0 ? forces[body].reduce(add) : ORIGIN;
      for (const place of places) forces[body][place] = addScaled(forces[body][place], surplus, -1 / places.length);
    });
    mismatch = 0;
    for (const [node, own] of shared) {
      const rest = own.reduce((sum, { body, place }) => subtract(sum, forces[body][place]), pointAt(acting, node));
      for (const { body, place } of own) {
        const share = scaled(feltBy(bodies[body], rest), 1 / own.length);
        forces[body][place] = add(forces[body][place], share);
        mismatch = Math.max(mismatch, norm(share));
      }
    }
  }
  return forces;
}

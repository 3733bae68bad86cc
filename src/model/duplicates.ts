import { hashOfThree } from "../geometry/point-grid.js";
import { BEAM, facePath, type Model, TRUSS } from "./model.js";
import type { Warnings } from "./site.js";

/** Remembers sets of up to three nodes, whatever their order. */
class NodeSets {
  private readonly slots: Int32Array;

  constructor(
    capacity: number,
    private readonly nodes: Int32Array,
    private readonly size: number,
  ) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * capacity + 2))).fill(-1);
  }

  /** Adds set `item`, unless an earlier one has the same nodes, which is then returned. */
  addOrFind(item: number): number | undefined {
    const { slots } = this;
    const least = this.least(item);
    const most = this.most(item);
    const sum = this.sum(item);
    for (let slot = hashOfThree(least, most, sum); ; slot++) {
      const other = slots[slot & (slots.length - 1)];
      if (other < 0) {
        slots[slot & (slots.length - 1)] = item;
        return undefined;
      }
      if (this.sum(other) === sum && this.least(other) === least && this.most(other) === most) return other;
    }
  }

  private least(item: number): number {
    const { nodes, size } = this;
    return Math.min(nodes[size * item], nodes[size * item + 1], nodes[size * item + size - 1]);
  }

  private most(item: number): number {
    const { nodes, size } = this;
    return Math.max(nodes[size * item], nodes[size * item + 1], nodes[size * item + size - 1]);
  }

  private sum(item: number): number {
    const { nodes, size } = this;
    return nodes[size * item] + nodes[size * item + 1] + (size > 2 ? nodes[size * item + 2] : 0);
  }
}

const REMEDY = "which doubles stiffness and weight. Remove one, unless that is meant.";

/** Two elements on one spot double the stiffness, and no picture shows it. */
export function warnOfDuplicates(model: Model, warnings: Warnings): void {
  warnOfMembers(model, warnings);
  warnOfFaces(model, warnings);
}

function warnOfMembers({ elements, offsets }: Model, warnings: Warnings): void {
  const { count, type, active, ends } = elements;
  const members = new NodeSets(count, ends, 2);
  for (let e = 0; e < count; e++) {
    if ((type[e] !== BEAM && type[e] !== TRUSS) || !active[e]) continue;
    const twin = members.addOrFind(e);
    if (twin === undefined || String(offsets.get(e)) !== String(offsets.get(twin))) continue;
    warnings.add("duplicate", `it is a duplicate of elements[${twin}], ${REMEDY}`, `elements[${e}]`);
  }
}

function warnOfFaces(model: Model, warnings: Warnings): void {
  const { active, triangleFace } = model.faces;
  const triangles = new NodeSets(triangleFace.length, model.faces.triangles, 3);
  for (let triangle = 0, reported = -1; triangle < triangleFace.length; triangle++) {
    const face = triangleFace[triangle];
    const twin = active[face] ? triangles.addOrFind(triangle) : undefined;
    if (twin === undefined || face === reported) continue;
    reported = face;
    const reason = `it is a duplicate of ${facePath(model, triangleFace[twin])}, ${REMEDY}`;
    warnings.add("duplicate", reason, facePath(model, face));
  }
}

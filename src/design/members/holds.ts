// What holds a node from outside its members: supports, prescribed displacements and springs.
import type { SpringSection } from "../../catalog/section.js";
import { axis, type Frame, globalFrame } from "../../geometry/frame.js";
import { dot, type Vec3 } from "../../geometry/vector.js";
import { lineAxes } from "../../model/axes.js";
import { type Model, SPRING } from "../../model/model.js";

/** The first of the three degrees of freedom of each kind. */
export const [MOVING, TURNING] = [0, 3] as const;
export type Motion = typeof MOVING | typeof TURNING;

/** A direction is held if the square of its share in the held axes is above this. */
const HOLDING = 0.1;

interface Hold {
  readonly frame: Frame | undefined;
  /** Bit i stands for degree of freedom i. */
  readonly fixed: number;
  readonly springs?: ArrayLike<number>;
}

/** A spring element counts at both its nodes, as if the other stood still. */
export class Holds {
  private readonly byNode = new Map<number, Hold[]>();

  constructor(model: Model) {
    const { elements, sections, supports, loads } = model;
    for (const support of supports) this.add(support.node, support);
    for (const { type, placed } of loads)
      if (type === "displacement") this.add(placed.at, { frame: placed.frame, fixed: placed.held });
    for (let e = 0; e < elements.count; e++) {
      if (elements.type[e] !== SPRING || !elements.active[e]) continue;
      const frame = globalFrame();
      lineAxes(model, e, frame);
      const { translation, rotation } = sections[elements.section[e]] as SpringSection;
      for (const node of elements.ends.subarray(2 * e, 2 * e + 2))
        this.add(node, { frame, fixed: 0, springs: [...translation, ...rotation] });
    }
  }

  has(node: number): boolean {
    return this.byNode.has(node);
  }

  /** Along or about a unit vector: infinite where it is fixed, and 0 where it is open. */
  stiffness(node: number, motion: Motion, direction: Vec3): number {
    let [fixedShare, sprungShare, stiffness] = [0, 0, 0];
    for (const { frame = globalFrame(), fixed, springs } of this.byNode.get(node) ?? []) {
      for (let k = 0; k < 3; k++) {
        const share = dot(axis(frame, k), direction) ** 2;
        const spring = springs?.[motion + k] ?? 0;
        if (fixed & (1 << (motion + k))) fixedShare += share;
        else if (spring > 0) [sprungShare, stiffness] = [sprungShare + share, stiffness + share * spring];
      }
    }
    if (fixedShare > HOLDING) return Infinity;
    return fixedShare + sprungShare > HOLDING ? stiffness : 0;
  }

  private add(node: number, hold: Hold): void {
    this.byNode.set(node, [...(this.byNode.get(node) ?? []), hold]);
  }
}

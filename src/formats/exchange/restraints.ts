// Other programs have one support to a node, and prescribe displacements only where that holds.
import { axis, type Frame, globalFrame, PARALLEL, toLocal } from "../../geometry/frame.js";
import type { Model, NodeSupport } from "../../model/model.js";

export interface Restraint {
  /** In each of the six directions: 0 where free, and Infinity where rigid. */
  readonly stiffness: readonly number[];
  /** 1 where it only pushes along the axis, -1 where only against it, and else 0. */
  readonly sense: readonly number[];
  /** False if directions had to be turned onto the nearest axes. */
  readonly isExact: boolean;
}

/** By node: its supports, and one more for each prescribed displacement. */
export function holdersOf(model: Model): Map<number, NodeSupport[]> {
  const moved = model.loads.flatMap(({ type, placed }): NodeSupport | [] =>
    type === "displacement"
      ? { node: placed.at, frame: placed.frame, fixed: placed.held, liftOff: 0, springs: undefined }
      : [],
  );
  const holders = new Map<number, NodeSupport[]>();
  for (const holder of [...model.supports, ...moved]) {
    if (!holders.get(holder.node)?.push(holder)) holders.set(holder.node, [holder]);
  }
  return holders;
}

const PAIRINGS = ["012", "021", "102", "120", "201", "210"].map((order) => [...order].map(Number));

/** The sum of a node's supports in the axes of `target`. */
export function restraintOf(holders: readonly NodeSupport[], target: Frame = globalFrame()): Restraint {
  const [stiffness, sense] = [Array<number>(6).fill(0), Array<number>(6).fill(0)];
  let isExact = true;
  for (const { frame = globalFrame(), fixed, liftOff, springs } of holders) {
    const axes = [0, 1, 2].map((i) => toLocal(target, axis(frame, i)));
    const fit = (pairing: readonly number[]): number => pairing.reduce((sum, k, i) => sum + axes[i][k] ** 2, 0);
    const nearest = PAIRINGS.reduce((best, pairing) => (fit(pairing) > fit(best) ? pairing : best));
    const own = stiffness.map((_, dof) => (fixed & (1 << dof) ? Number.POSITIVE_INFINITY : (springs?.[dof] ?? 0)));
    for (const [dof, value] of own.entries()) {
      if (value === 0) continue;
      const [i, first] = [dof % 3, dof - (dof % 3)];
      const slot = first + nearest[i];
      const lifts = Boolean(liftOff & (1 << dof));
      // An axis may lie anywhere among directions that are held alike.
      const isAlike = (k: number): boolean => !lifts && own[first + k] === value && !(liftOff & (1 << (first + k)));
      const stray = nearest.some((k, j) => j !== i && !isAlike(j) && Math.abs(axes[i][k]) > PARALLEL);
      const ownSense = lifts ? Math.sign(axes[i][nearest[i]]) : 0;
      const clashes = stiffness[slot] > 0 && sense[slot] !== ownSense;
      if (stray || clashes) isExact = false;
      sense[slot] = clashes ? 0 : ownSense;
      stiffness[slot] += value;
    }
  }
  return { stiffness, sense, isExact };
}

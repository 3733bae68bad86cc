/** The springs that keep a member from leaning over as a whole. */
export interface Sway {
  /** The distance between its ends. */
  readonly span: number;
  /** Against a move of one end past the other; 0 for a cantilever. */
  readonly lateral: number;
  /** Against a turn of the end that is held better; infinite for a clamp. */
  readonly rotational: number;
}

/**
 * The buckling length of a member of this bending stiffness, on the safe side. Without the lateral spring, Dunkerley's
 * sum gives the load of a cantilever on a rotational one. A lateral spring of Euler's load over the span holds fully.
 * The load is concave in that stiffness, so it lies above the straight line between the two, and on it for pinned ends.
 */
export function swayLength({ span, lateral, rotational }: Sway, rigidity: number): number {
  const euler = (Math.PI ** 2 * rigidity) / span ** 2;
  const cantilever = 1 / (4 / euler + span / rotational);
  const load = cantilever + (1 - cantilever / euler) * Math.min(euler, lateral * span);
  return span * Math.sqrt(euler / load);
}

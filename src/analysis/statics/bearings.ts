import { KingpostError } from "../../core/errors.js";
import { elementGroups } from "../../elements/table.js";
import { axis, globalFrame } from "../../geometry/frame.js";
import { dot, type Vec3 } from "../../geometry/vector.js";
import { DOFS } from "../../model/fields.js";
import type { Model } from "../../model/model.js";
import { withParts } from "../../model/shape.js";
import { pieceMatrix } from "../assembler.js";

/** One direction of a support that can lift off. */
export interface Bearing {
  readonly support: number;
  readonly node: number;
  readonly dof: number;
  readonly direction: Vec3;
  readonly isFixed: boolean;
}

export function bearingsOf({ supports, loads }: Model): Bearing[] {
  const moved = new Map<number, Vec3[][]>();
  for (const load of loads) {
    if (load.type !== "displacement") continue;
    const { at, held, frame = globalFrame() } = load.placed;
    const kinds = moved.get(at) ?? [[], []];
    for (let dof = 0; dof < 6; dof++) if (held & (1 << dof)) kinds[dof < 3 ? 0 : 1].push(axis(frame, dof % 3));
    moved.set(at, kinds);
  }
  return supports.flatMap(({ node, liftOff, fixed, frame = globalFrame() }, support) =>
    [0, 1, 2, 3, 4, 5]
      .filter((dof) => liftOff & (1 << dof))
      .map((dof) => {
        const direction = axis(frame, dof % 3);
        if (moved.get(node)?.[dof < 3 ? 0 : 1].some((held) => Math.abs(dot(held, direction)) > 1e-6)) {
          const reason = `a prescribed displacement holds ${DOFS[dof]} too, so it could never lift off. Remove one of the two.`;
          throw new KingpostError("invalid", reason, `supports[${support}].liftOff`);
        }
        return { support, node, dof, direction, isFixed: (fixed & (1 << dof)) !== 0 };
      }),
  );
}

/** The model without the given directions of its supports. */
export function withoutBearings(model: Model, lifted: readonly Bearing[]): Model {
  const supports = [...model.supports];
  for (const { support, dof } of lifted) {
    const { fixed, springs } = supports[support];
    supports[support] = { ...supports[support], fixed: fixed & ~(1 << dof), springs: springs?.with(dof, 0) };
  }
  return lifted.length > 0 ? withParts(model, { supports }) : model;
}

/** The stiffest that any element is at a node, in translation and in rotation. */
export function stiffestElement(model: Model): [number, number] {
  const stiffest: [number, number] = [0, 0];
  const k = pieceMatrix();
  for (const group of elementGroups(model)) {
    for (let piece = 0; piece < group.count; piece++) {
      group.stiffness(piece, k);
      for (let dof = 0; dof < group.dofs; dof++) {
        stiffest[dof < 3 ? 0 : 1] = Math.max(stiffest[dof < 3 ? 0 : 1], k[dof * (6 * group.corners + 1)]);
      }
    }
  }
  return stiffest;
}

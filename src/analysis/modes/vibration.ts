import { KingpostError } from "../../core/errors.js";
import { type Monitoring, perform, type Task } from "../../core/task.js";
import { elementGroups } from "../../elements/table.js";
import { lumpMass } from "../../elements/transform.js";
import type { Vec3 } from "../../geometry/vector.js";
import type { Model } from "../../model/model.js";
import { readOptions } from "../../model/options.js";
import { dotProduct } from "../../solver/dense.js";
import { FROM_INTERNAL } from "../../units/quantities.js";
import { type Analysis, analysisOf } from "../response.js";
import { type ModeOptions, modeOptions } from "./eigen-modes.js";
import { lowestModes, type Weights } from "./lowest-modes.js";
import { divideShape, largestComponent, modeResponse, shortfall } from "./modes.js";

/** Its cases are the modes φ, named "mode 1", "mode 2", …, each with a largest component of 1. */
export interface VibrationAnalysis extends Analysis {
  /** In Hz. */
  readonly frequencies: number[];
  /** m = φᵀ M φ, in kg or lb. */
  readonly modalMasses: number[];
  /** φᵀ M r / m, for a unit translation r along each axis. */
  readonly participation: Vec3[];
  /** (φᵀ M r)² / m, in kg or lb. */
  readonly effectiveMasses: Vec3[];
}

/** Free, undamped vibrations. They feel the model's `nII`. */
export function naturalVibrations(model: Model, options: ModeOptions & Monitoring = {}): VibrationAnalysis {
  return perform(options, (own) => findVibrations(model, own));
}

export function* findVibrations(model: Model, options: ModeOptions): Task<VibrationAnalysis> {
  const { from = 1, count = 1 } = readOptions(modeOptions, options, model);
  const needed = from + count - 1;
  if (model.weight === 0 && model.masses.every(({ mass }) => mass === 0)) {
    throw new KingpostError(
      "invalid",
      'The model has no mass, so it cannot vibrate. Give a material with "gamma", or add "masses".',
    );
  }
  const condition = { nII: model.nII };
  const inertia = [0, 1, 2].map(() => new Float64Array(2 * model.nodes.length));
  const { values, shapes, norms, warnings } = yield* lowestModes(model, condition, massesOf(model, inertia), needed);

  const units = FROM_INTERNAL[model.units];
  const modes = shapes.slice(from - 1).map((shape, i) => {
    // In the model's units the shape is `units.length` times what is kept, and tonnes become kg or lb.
    const divisor = largestComponent(model, shape);
    divideShape(shape, divisor);
    const modalMass = (1000 * units.mass * units.length ** 2 * norms[from - 1 + i]) / divisor ** 2;
    const [x, y, z] = inertia.map(
      (forces) => (1000 * units.mass * units.length * dotProduct(shape, forces)) / modalMass,
    );
    return { response: modeResponse(model, from + i, shape, condition), modalMass, participation: [x, y, z] as const };
  });
  return {
    ...analysisOf(
      model,
      modes.map(({ response }) => response),
      [...warnings, ...shortfall("natural vibration", values.length, needed)],
    ),
    frequencies: values.slice(from - 1).map((value) => Math.sqrt(value) / (2 * Math.PI)),
    modalMasses: modes.map(({ modalMass }) => modalMass),
    participation: modes.map(({ participation }) => participation),
    effectiveMasses: modes.map(({ modalMass: m, participation: [x, y, z] }) => [m * x * x, m * y * y, m * z * z]),
  };
}

/** The elements' masses and the point masses. As they are assembled, `inertia` sums M r for each axis. */
function massesOf(model: Model, inertia: readonly Float64Array[]): Weights {
  const { masses } = model;
  const points = {
    count: masses.length,
    corners: 1,
    dofs: 3,
    nodes: Int32Array.from(masses, ({ node }) => node),
    mass: (piece: number, matrix: Float64Array): void => lumpMass(matrix, 1, masses[piece].mass / 1000),
  };
  return [...elementGroups(model), points].flatMap(({ count, corners, dofs, nodes, mass }) => {
    if (!mass) return [];
    const size = 6 * corners;
    const fill = (piece: number, matrix: Float64Array): void => {
      mass(piece, matrix);
      for (let axis = 0; axis < 3; axis++) {
        for (let corner = 0, forces = inertia[axis]; corner < corners; corner++) {
          for (let dof = 0, at = 6 * nodes[corners * piece + corner]; dof < 6; dof++) {
            for (let column = axis; column < size; column += 6)
              forces[at + dof] += matrix[(6 * corner + dof) * size + column];
          }
        }
      }
    };
    return { count, corners, dofs, nodes, fill };
  });
}

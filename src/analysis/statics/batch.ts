import type { ElementGroup } from "../../elements/group.js";
import type { Loading } from "../../model/loads/loading.js";
import { dotProduct } from "../../solver/dense.js";
import type { Panel } from "../../solver/workspace.js";
import type { Numbering } from "../dofs/numbering.js";
import { subtractElementForces } from "../element-forces.js";
import { linkForces } from "./link-forces.js";
import { checkLoadsAreCarried, type NodalLoads } from "./nodal-loads.js";
import { type Reactions, reactionsOf } from "./reactions.js";

export interface Equilibrium {
  /** Six to a node, in global axes. */
  readonly displacements: Float64Array;
  readonly reactions: Reactions;
  readonly onLinks?: Float64Array;
  /** Of first order: it means nothing where the stiffness is of second order. */
  readonly energy: number;
}

/** The cases that share one panel, a lane each, from their loads to their equilibrium. */
export class Batch {
  /** At first only what is prescribed. Each solution adds to them. */
  readonly displacements: readonly Float64Array[];
  /** What drives the first solution: the loads, less the forces of the prescribed displacements. */
  readonly driving: readonly Float64Array[];
  private readonly isMoved: boolean;

  /** @param reacting Marks the nodes that are held or linked. */
  constructor(
    private readonly numbering: Numbering,
    private readonly groups: readonly ElementGroup[],
    private readonly reacting: Uint8Array,
    readonly cases: readonly NodalLoads[],
    readonly panel: Panel,
  ) {
    for (const { name, forces } of cases) checkLoadsAreCarried(numbering.unknowns, forces, name);
    this.displacements = cases.map(({ loading }) => prescribedMotion(numbering, loading));
    this.isMoved = cases.some(({ loading }) => loading.prescribed.size > 0);
    this.driving = this.isMoved ? this.unbalanced(reacting) : cases.map(({ forces }) => forces);
    numbering.gatherAll(this.driving, panel.clear().values);
  }

  /** The loads less the forces of the elements, or of those that have a node in `near`. */
  unbalanced(near?: Uint8Array): Float64Array[] {
    const forces = this.cases.map((loads) => loads.forces.slice());
    subtractElementForces(this.numbering.unknowns.model, this.groups, this.displacements, forces, { near });
    return forces;
  }

  /** Call it once: what is left of the loads takes their place. */
  finish(): Equilibrium[] {
    const { displacements, cases, reacting } = this;
    const { unknowns } = this.numbering;
    const work = cases.map((loads, lane) => workOf(loads, displacements[lane]));
    const rest = cases.map(({ forces }) => forces);
    subtractElementForces(unknowns.model, this.groups, displacements, rest, { near: reacting, at: reacting });
    return displacements.map((u, lane) => {
      const ofSupports = this.isMoved ? workAt(reacting, rest[lane], u) : 0;
      return {
        displacements: u,
        reactions: reactionsOf(unknowns, u, rest[lane]),
        onLinks: unknowns.model.links.length > 0 ? linkForces(unknowns, rest[lane]) : undefined,
        energy: Math.max(0, work[lane] - ofSupports / 2),
      };
    });
  }
}

function prescribedMotion(numbering: Numbering, { prescribed }: Loading): Float64Array {
  const displacements = numbering.byNode();
  for (const [node, motion] of prescribed) displacements.set(motion, 6 * node);
  if (prescribed.size > 0) numbering.unknowns.linkage.prescribe(prescribed, displacements);
  return displacements;
}

/** Clapeyron: the strain energy is ½ uᵀK u, less the work of the strains' forces, plus that between held nodes. */
function workOf({ forces, ofStrains, heldEnergy }: NodalLoads, u: Float64Array): number {
  return heldEnergy + dotProduct(forces, u) / 2 - (ofStrains ? dotProduct(ofStrains, u) : 0);
}

function workAt(nodes: Uint8Array, forces: Float64Array, u: Float64Array): number {
  let work = 0;
  for (let i = 0; i < u.length; i++) if (nodes[(i / 6) | 0]) work += forces[i] * u[i];
  return work;
}

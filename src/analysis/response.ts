import type { Warning } from "../core/errors.js";
import { Beam } from "../elements/beam/beam.js";
import { BeamState } from "../elements/beam/state.js";
import type { Condition, Energies, MemberState } from "../elements/group.js";
import { Triangle } from "../elements/shell/triangle.js";
import { springState } from "../elements/spring.js";
import { Truss } from "../elements/truss.js";
import type { Tensor } from "../geometry/tensor.js";
import type { Loading } from "../model/loads/loading.js";
import { BEAM, type Model, type NormalForces, SPRING } from "../model/model.js";
import type { Equilibrium } from "./statics/batch.js";
import type { Reactions } from "./statics/reactions.js";

/** A solved model. Functions such as `beamForces` and `reactions` read results off it when they are asked for. */
export interface Analysis {
  /** The model as the step leaves it, for the next one. */
  readonly model: Model;
  /** The names of the cases and combinations that were solved. */
  readonly cases: readonly string[];
  /** Those of the analysis; the model has its own. */
  readonly warnings: readonly Warning[];
  /** @internal */ readonly responses: ReadonlyMap<string, Response>;
}

export function analysisOf(model: Model, responses: readonly Response[], warnings: readonly Warning[]): Analysis {
  const byName = new Map(responses.map((response) => [response.name, response]));
  return { model, cases: [...byName.keys()], warnings, responses: byName };
}

export interface TriangleState {
  readonly area: number;
  /** Membrane forces and moments at the centroid, in the axes of the face. */
  forces(): { n: Tensor; m: Tensor };
  energies(): Energies;
}

/** What a structure does in one case. */
export interface Response {
  readonly name: string;
  /** As it was solved; it may differ from case to case in which elements are active. */
  readonly model: Model;
  readonly loading: Loading;
  readonly nII: NormalForces | undefined;
  readonly displacements: Float64Array;
  readonly reactions: Reactions;
  /** The strain energy, where the analysis has it at hand. Else it is the sum over the elements. */
  readonly energy: number | undefined;
  /** Whether the nodes have turned so far that equilibrium holds on the deformed shape. */
  readonly isLarge: boolean;
  /** Whether the members have shapes other than those that linear theory gives for their nodes and loads. */
  readonly hasOwnShapes: boolean;
  member(element: number): MemberState;
  /** Valid until the next call. */
  triangle(index: number): TriangleState;
}

/** The response under small displacements, of first or second order. */
export class LinearResponse implements Response {
  readonly model: Model;
  readonly displacements: Float64Array;
  readonly reactions: Reactions;
  readonly energy: number | undefined;
  readonly nII: NormalForces | undefined;
  readonly onLinks: Float64Array | undefined;
  readonly isLarge = false;
  readonly hasOwnShapes = false;
  private beam: Beam | undefined;
  private truss: Truss | undefined;
  private shell: Triangle | undefined;

  constructor(
    readonly name: string,
    readonly loading: Loading,
    equilibrium: Pick<Equilibrium, "displacements" | "reactions" | "onLinks"> & { readonly energy?: number },
    readonly condition: Condition = {},
  ) {
    this.nII = condition.nII;
    this.onLinks = equilibrium.onLinks;
    this.model = loading.model;
    this.displacements = equilibrium.displacements;
    this.reactions = equilibrium.reactions;
    this.energy = condition.nII ? undefined : equilibrium.energy;
  }

  member(element: number): MemberState {
    const { model, loading, displacements } = this;
    const type = model.elements.type[element];
    if (type === SPRING || !model.elements.active[element] || this.condition.slack?.[element])
      return springState(model, element, displacements);
    if (type === BEAM) {
      this.beam ??= new Beam(model, this.condition);
      this.beam.moveTo(element).takeLoads(loading);
      return new BeamState(this.beam, loading, this.beam.readEnds(displacements));
    }
    this.truss ??= new Truss(model, this.condition);
    this.truss.moveTo(element).takeLoads(loading);
    return this.truss.state(loading, this.truss.readEnds(displacements));
  }

  triangle(index: number): TriangleState {
    this.shell ??= new Triangle(this.model);
    const triangle = this.shell.moveTo(index);
    return triangleState(triangle, triangle.readCorners(this.displacements), this.loading);
  }
}

export function triangleState(triangle: Triangle, local: Float64Array, loading: Loading): TriangleState {
  if (!triangle.isActive) local.fill(0);
  const strain = (triangle.isActive && loading.strain?.[triangle.element]) || 0;
  return {
    area: triangle.outline.area,
    forces: () => triangle.forces(local, strain),
    energies: () => triangle.energies(local, strain),
  };
}

import type { ElementGroup, LoadsAtNodes } from "../../elements/group.js";
import { addScaled, dot, norm, vectorAt } from "../../geometry/vector.js";
import type { Loading } from "../../model/loads/loading.js";
import { loadingOf } from "../../model/loads/table.js";
import type { LoadCase, Model } from "../../model/model.js";
import { UNRESTRAINED } from "../dofs/restraints.js";
import type { Unknowns } from "../dofs/unknowns.js";
import { mechanismError, unheldLoadError } from "./mechanisms.js";

export interface NodalLoads extends LoadsAtNodes {
  readonly name: string;
  /** The part of the forces that initial strains cause. */
  ofStrains: Float64Array | undefined;
}

/** Each element is set up once for all the cases. */
export function nodalLoads(
  groups: readonly ElementGroup[],
  cases: readonly { readonly name: string; readonly loading: Loading }[],
): NodalLoads[] {
  const all = cases.map(
    ({ name, loading }): NodalLoads => ({
      name,
      loading,
      forces: loading.takeNodalForces(),
      ofStrains: undefined,
      heldEnergy: 0,
    }),
  );
  for (const group of groups) group.addLoads?.(all);
  for (const loads of all) if (loads.loading.strain) addStrains(groups, loads.loading.strain, loads);
  return all;
}

export function nodalLoadsOf(model: Model, groups: readonly ElementGroup[], cases: readonly LoadCase[]): NodalLoads[] {
  return nodalLoads(
    groups,
    cases.map((loadCase) => ({ name: loadCase.name, loading: loadingOf(model, loadCase) })),
  );
}

function addStrains(groups: readonly ElementGroup[], strain: Float64Array, loads: NodalLoads): void {
  const { forces } = loads;
  const ofStrains = new Float64Array(forces.length);
  for (const group of groups) loads.heldEnergy += group.addStrains?.(strain, ofStrains) ?? 0;
  for (let i = 0; i < forces.length; i++) forces[i] += ofStrains[i];
  loads.ofStrains = ofStrains;
}

/** Refuses a load on a degree of freedom that its node does not have, unless a support takes it. */
export function checkLoadsAreCarried(unknowns: Unknowns, forces: Float64Array, caseName: string): void {
  const { natural, restraints, linkage, model, idle } = unknowns;
  for (const parts of idle.values()) {
    const loads = parts.map(({ node, dof, factor }) => factor * forces[6 * node + dof]);
    const size = parts.reduce((sum, { node, dof }) => sum + norm(vectorAt(forces, 6 * node + dof - (dof % 3))), 0);
    if (Math.abs(loads.reduce((sum, load) => sum + load)) <= 1e-9 * size) continue;
    throw mechanismError(model, caseName, [parts[loads.findIndex((load) => load !== 0)]]);
  }
  for (let node = 0; node < natural.length; node++) {
    for (let at = 6 * node + natural[node]; at < 6 * node + 6; at += 3) {
      if ((forces[at] === 0 && forces[at + 1] === 0 && forces[at + 2] === 0) || linkage.has(node)) continue;
      const load = vectorAt(forces, at);
      const held = (restraints.get(node) ?? UNRESTRAINED).held[(at % 6) / 3];
      const rest = held.reduce((v, direction) => addScaled(v, direction, -dot(v, direction)), load);
      if (norm(rest) <= 1e-9 * norm(load)) continue;
      const sizes = rest.map(Math.abs);
      throw unheldLoadError(model, caseName, node, (at % 6) + sizes.indexOf(Math.max(...sizes)), natural[node] > 0);
    }
  }
}

// How a deflection depends on each part's section: δ = Σ ∫ F f / rigidity, with f the forces of a unit load there.
import { withEquations } from "../../analysis/equations.js";
import { faceForces } from "../../analysis/face-forces.js";
import { LinearResponse } from "../../analysis/response.js";
import { nodalLoads } from "../../analysis/statics/nodal-loads.js";
import { casesAtOnce, Statics } from "../../analysis/statics/statics.js";
import { poissonRatio } from "../../catalog/material.js";
import { inChunks } from "../../core/chunks.js";
import { elementGroups } from "../../elements/table.js";
import { globalFrame, toLocal } from "../../geometry/frame.js";
import type { Tensor } from "../../geometry/tensor.js";
import { accumulate, dot, ORIGIN, scaled, unit, vectorAt } from "../../geometry/vector.js";
import { lineAxes } from "../../model/axes.js";
import { beamSection } from "../../model/complete.js";
import { Loading, POINT } from "../../model/loads/loading.js";
import type { Model } from "../../model/model.js";
import { faceArea, materialOf } from "../elements.js";
import { BENDING, BULK, STRETCHING, TRAITS, traitsOf } from "./families.js";
import { MemberWork } from "./member-work.js";
import type { Part } from "./parts.js";
import type { Sag } from "./sags.js";

const frame = globalFrame();

/** A deflection as `rest` plus the sum of `weights` times the traits of the parts' sections. */
export interface Influence {
  readonly weights: Float64Array;
  rest: number;
}

/** What a unit load does to the structure as it stands in one case. The load is shared among sags, and acts along each. */
export interface Probe {
  /** The mean of the sags' sizes. */
  readonly size: number;
  readonly real: LinearResponse;
  readonly virtual: LinearResponse;
}

/** Makes a probe for each list of sags, all of which belong to one case. */
export type Prober = (lists: readonly (readonly Sag[])[]) => Probe[];

/** Hands `work` a prober for cases that were solved with one stiffness, which it factorises once. */
export function withProber<T>(reals: readonly LinearResponse[], work: (probe: Prober) => T): T {
  const [{ model, condition }] = reals;
  const byName = new Map(reals.map((real) => [real.name, real]));
  const groups = elementGroups(model, condition);
  return withEquations(model, groups, (equations) => {
    const statics = new Statics(equations, groups, { toleratesMechanisms: true });
    const atOnce: Prober = (lists) => {
      const cases = lists.map((sags) => ({ name: sags[0].case, loading: unitLoad(model, sags) }));
      return statics.solve(nodalLoads(groups, cases)).map((found, i) => {
        const { name, loading } = cases[i];
        const size = lists[i].reduce((sum, sag) => sum + sag.size, 0) / lists[i].length;
        const virtual = new LinearResponse(name, loading, found, condition);
        return { size, real: byName.get(name) as LinearResponse, virtual };
      });
    };
    return work((lists) => inChunks(lists, casesAtOnce(equations.numbering)).flatMap(atOnce));
  });
}

function unitLoad(model: Model, sags: readonly Sag[]): Loading {
  const loading = new Loading(model);
  for (const { isNode, index, t, move } of sags) {
    const force = scaled(unit(move), 1 / sags.length);
    if (isNode) accumulate(loading.nodalForces(), 6 * index, force);
    else {
      const at = t * lineAxes(model, index, frame);
      loading.addTerm(index, { at, order: POINT, force: toLocal(frame, force), moment: ORIGIN });
    }
  }
  return loading;
}

/** Exact while the forces stay as they are, and to first order where the stiffness moves them. */
export function influencesOf(model: Model, parts: readonly Part[], probes: readonly Probe[]): Influence[] {
  const influences = probes.map(({ size }) => ({ weights: new Float64Array(TRAITS * parts.length), rest: size }));
  const member = new MemberWork(model);
  const work = new Float64Array(TRAITS);
  parts.forEach(({ isShell, items, family }, p) => {
    if (family.sections.length === 0) return;
    for (const item of items) {
      const traits = traitsOf(isShell ? model.faces.thickness[item] : beamSection(model, item));
      if (!isShell) member.moveTo(item);
      for (let j = 0; j < probes.length; j++) {
        for (let k = 0; k < TRAITS; k++) work[k] = 0;
        if (isShell) faceWork(model, item, probes[j], work);
        else member.add(probes[j], work);
        const influence = influences[j];
        for (let k = 0; k < TRAITS; k++) {
          influence.weights[TRAITS * p + k] += work[k];
          influence.rest -= work[k] * traits[k];
        }
      }
    }
  });
  return influences;
}

/** From the forces at the face's centre. */
function faceWork(model: Model, face: number, { real, virtual }: Probe, work: Float64Array): void {
  const { faces } = model;
  const material = materialOf(model, faces.element[face]);
  const { value: poisson } = poissonRatio(material);
  const area = faceArea(model, face);
  const product = (a: Tensor, b: Tensor): number =>
    (a[0] * b[0] + a[1] * b[1] - poisson * (a[0] * b[1] + a[1] * b[0]) + 2 * (1 + poisson) * a[2] * b[2]) / material.E;
  const [F, f] = [faceForces(real, face), faceForces(virtual, face)];
  work[STRETCHING] = area * product(F.n, f.n);
  work[BENDING] = 12 * area * product(F.m, f.m);
  const corners = faces.triangles.subarray(3 * faces.firstTriangle[face], 3 * faces.firstTriangle[face + 1]);
  const drop = corners.reduce(
    (sum, node) => sum + dot(real.loading.gravity, vectorAt(virtual.displacements, 6 * node)),
    0,
  );
  work[BULK] = (material.gamma * area * drop) / corners.length;
}

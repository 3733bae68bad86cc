// How a deflection depends on each part's section: δ = Σ ∫ F f / rigidity, with f the forces of a unit load there.
import { withEquations } from "../../analysis/equations.js";
import { faceForces } from "../../analysis/face-forces.js";
import { LinearResponse } from "../../analysis/response.js";
import { nodalLoads } from "../../analysis/statics/nodal-loads.js";
import { Statics } from "../../analysis/statics/statics.js";
import { poissonRatio } from "../../catalog/material.js";
import { cutsAt, GAUSS_4 } from "../../elements/quadrature.js";
import { elementGroups } from "../../elements/table.js";
import { globalFrame, toLocal } from "../../geometry/frame.js";
import type { Tensor } from "../../geometry/tensor.js";
import { accumulate, dot, norm, ORIGIN, scaled, unit, vectorAt } from "../../geometry/vector.js";
import { lineAxes } from "../../model/axes.js";
import { beamSection } from "../../model/complete.js";
import { Loading, POINT } from "../../model/loads/loading.js";
import type { Model } from "../../model/model.js";
import { faceArea, materialOf } from "../elements.js";
import { type ForceLine, ForceLines } from "../members/force-lines.js";
import { BENDING, BULK, STRETCHING, TRAITS, traitsOf } from "./families.js";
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

/** Hands `work` a function that makes probes, all on the one factorisation that `like` was solved with. */
export function withProbes<T>(
  like: LinearResponse,
  work: (probe: (real: LinearResponse, sags: readonly Sag[]) => Probe) => T,
): T {
  const { model, condition } = like;
  const groups = elementGroups(model, condition);
  return withEquations(model, groups, (equations) => {
    const statics = new Statics(equations, groups, { toleratesMechanisms: true });
    return work((real, sags) => {
      const loading = unitLoad(model, sags);
      const [found] = statics.solve(nodalLoads(groups, [{ name: real.name, loading }]));
      const size = sags.reduce((sum, sag) => sum + sag.size, 0) / sags.length;
      return { size, real, virtual: new LinearResponse(real.name, loading, found, condition) };
    });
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
  const lines = new ForceLines(model);
  const work = new Float64Array(TRAITS);
  const reals = [...new Set(probes.map(({ real }) => real))];
  parts.forEach(({ isShell, items, family }, p) => {
    if (family.sections.length === 0) return;
    for (const item of items) {
      const traits = traitsOf(isShell ? model.faces.thickness[item] : beamSection(model, item));
      const realLines = isShell ? [] : reals.map((real) => lines.of(real, item));
      probes.forEach((probe, j) => {
        work.fill(0);
        if (isShell) faceWork(model, item, probe, work);
        else memberWork(model, item, probe, realLines[reals.indexOf(probe.real)], lines.of(probe.virtual, item), work);
        for (let k = 0; k < TRAITS; k++) {
          influences[j].weights[TRAITS * p + k] += work[k];
          influences[j].rest -= work[k] * traits[k];
        }
      });
    }
  });
  return influences;
}

const WHOLE = [0, 1];

function memberWork(
  model: Model,
  e: number,
  probe: Probe,
  real: ForceLine,
  virtual: ForceLine,
  work: Float64Array,
): void {
  const { E, G, gamma } = materialOf(model, e);
  const { length } = real;
  const cuts = real.breaks.length + virtual.breaks.length > 0 ? cutsAt([...real.breaks, ...virtual.breaks], 1) : WHOLE;
  // The areas between the unit load's deflection line and its chord, times E Iz and E Iy.
  let [bowY, bowZ] = [0, 0];
  for (let i = 1; i < cuts.length; i++) {
    const half = (cuts[i] - cuts[i - 1]) / 2;
    for (const { point, weight } of GAUSS_4) {
      const t = cuts[i - 1] + half * (1 + point);
      const dx = weight * half * length;
      const F = real.forcesAt(t);
      const f = virtual.forcesAt(t);
      for (let k = 0; k < 6; k++) work[k] += (dx * F[k] * f[k]) / (k === 0 || k > 3 ? E : G);
      bowY -= (dx * f[5] * t * (1 - t) * length * length) / 2;
      bowZ += (dx * f[4] * t * (1 - t) * length * length) / 2;
    }
  }

  // Its own weight deflects the place by as much as it works on the unit load's deflection (Maxwell).
  const { gravity } = probe.real.loading;
  if (norm(gravity) === 0) return;
  const { Iy, Iz } = beamSection(model, e).properties;
  const drop = (end: number): number =>
    dot(gravity, vectorAt(probe.virtual.displacements, 6 * model.elements.ends[2 * e + end]));
  lineAxes(model, e, frame);
  const [, y, z] = toLocal(frame, gravity);
  work[BULK] = gamma * ((length * (drop(0) + drop(1))) / 2 + (y * bowY) / (E * Iz) + (z * bowZ) / (E * Iy));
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

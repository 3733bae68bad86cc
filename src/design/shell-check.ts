import { type FaceForces, faceForces } from "../analysis/face-forces.js";
import type { Response } from "../analysis/response.js";
import { principalValues } from "../geometry/tensor.js";
import type { Model } from "../model/model.js";
import { stressAt, surfaceVonMises } from "../results/shells.js";
import { FROM_INTERNAL } from "../units/quantities.js";
import { materialOf } from "./elements.js";
import { isSteel, type MaterialStrengths, materialStrengths } from "./eurocode/material-strengths.js";
import type { Rules } from "./eurocode/strength.js";
import { indexOfLargest } from "./rounding.js";

export interface ShellUtilization {
  /** For each face, at its centre and on the worse surface: `vonMises` over `fd`, or `sigma1` over `ftd` if that is more. */
  readonly utilization: number[];
  /** The case of the face that is used most. */
  readonly case: string;
  /** The extreme principal stresses of all faces and cases. */
  readonly sigmaMax: number;
  readonly sigmaMin: number;
  readonly sectionClass: null;
  readonly details: {
    readonly method: "von Mises";
    readonly clause: string;
    /** What governs the face that is used most. */
    readonly check: "von Mises stress" | "principal tension";
    readonly material: string;
    readonly fy: number;
    readonly gammaM0: number;
    /** The design strength, and that in tension where the material has a lesser one. */
    readonly fd: number;
    readonly ftd: number | null;
    /** The face that is used most. */
    readonly face: number;
    /** For each face, in its governing case. */
    readonly vonMises: number[];
    readonly sigma1: number[];
    readonly cases: string[];
  };
}

/** The greatest and the least principal stress of both surfaces. */
function extremeStresses(forces: FaceForces, thickness: number): [number, number] {
  const [lower, upper] = [-1, 1].map((layer) => principalValues(stressAt(forces, thickness, layer)));
  return [Math.max(lower[0], upper[0]), Math.min(lower[1], upper[1])];
}

/** Without the partial factor. */
export function faceRatio(forces: FaceForces, thickness: number, { fy, ft, fc }: MaterialStrengths): number {
  const yielding = surfaceVonMises(forces, thickness) / Math.min(fy, fc);
  return ft < fy ? Math.max(yielding, extremeStresses(forces, thickness)[0] / ft) : yielding;
}

export function checkShell(
  model: Model,
  responses: readonly Response[],
  element: number,
  { gammaM0 }: Rules,
): ShellUtilization {
  const { elements, faces } = model;
  const { stress } = FROM_INTERNAL[model.units];
  const material = materialOf(model, element);
  const strengths = materialStrengths(material);
  const [utilization, vonMises, sigma1]: number[][] = [[], [], []];
  const cases: string[] = [];
  let [sigmaMax, sigmaMin] = [-Infinity, Infinity];
  for (let face = elements.firstFace[element]; face < elements.firstFace[element + 1]; face++) {
    const thickness = faces.thickness[face];
    const forces = responses.map((response) => faceForces(response, face));
    const ratios = forces.map((own) => faceRatio(own, thickness, strengths));
    const extremes = forces.map((own) => extremeStresses(own, thickness));
    const worst = indexOfLargest(ratios);
    utilization.push(gammaM0 * ratios[worst]);
    vonMises.push(surfaceVonMises(forces[worst], thickness) * stress);
    sigma1.push(extremes[worst][0] * stress + 0);
    cases.push(responses[worst].name);
    for (const [first, second] of extremes)
      [sigmaMax, sigmaMin] = [Math.max(sigmaMax, first), Math.min(sigmaMin, second)];
  }
  const { fy, ft, fc } = strengths;
  const [fd, ftd] = [Math.min(fy, fc), ft].map((strength) => (strength * stress) / gammaM0);
  const face = indexOfLargest(utilization);
  const isTorn = ft < fy && sigma1[face] / ftd > vonMises[face] / fd;
  return {
    utilization,
    case: cases[face],
    sigmaMax: sigmaMax * stress + 0,
    sigmaMin: sigmaMin * stress + 0,
    sectionClass: null,
    details: {
      method: "von Mises",
      clause: isSteel(material) ? "6.2.1(5)" : "stress check",
      check: isTorn ? "principal tension" : "von Mises stress",
      material: material.name,
      fy: fy * stress,
      gammaM0,
      fd,
      ftd: ft < fy ? ftd : null,
      face,
      vonMises,
      sigma1,
      cases,
    },
  };
}

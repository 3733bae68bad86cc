import { accumulate, norm, type Vec3 } from "../../geometry/vector.js";
import { triangleWeight } from "../../model/complete.js";
import type { Model } from "../../model/model.js";
import type { Condition, ElementGroup } from "../group.js";
import { addToNode, clearMatrix, lumpMass, rotateToGlobal } from "../transform.js";
import { Triangle } from "./triangle.js";

export function shells(model: Model, { nII }: Condition): ElementGroup[] {
  const { triangles, triangleFace, active, element } = model.faces;
  const count = triangleFace.length;
  if (count === 0) return [];
  const triangle = new Triangle(model);
  const group: ElementGroup = {
    count,
    corners: 3,
    nodes: triangles,
    dofs: 6,
    isSpring: false,
    isStressed: nII !== undefined,

    stiffness(piece, matrix) {
      triangle.moveTo(piece).localStiffness(matrix);
      if (nII) triangle.addGeometricStiffness(matrix, triangle.normalForces(nII));
      rotateToGlobal(matrix, 18, triangle.outline.frame);
    },

    geometricStiffness(piece, matrix, forces) {
      clearMatrix(matrix, 18);
      triangle.moveTo(piece).addGeometricStiffness(matrix, triangle.normalForces(forces));
      rotateToGlobal(matrix, 18, triangle.outline.frame);
    },

    mass: (piece, matrix) =>
      lumpMass(matrix, 3, (active[triangleFace[piece]] * triangleWeight(model, piece)) / model.g),

    addLoads(cases) {
      for (const { loading, forces } of cases) if (norm(loading.gravity) > 0) addWeight(model, loading.gravity, forces);
    },

    addStrains(strain, forces) {
      let energy = 0;
      for (let piece = 0; piece < count; piece++) {
        const own = strain[element[triangleFace[piece]]];
        if (own === 0) continue;
        energy += triangle.moveTo(piece).strainForces(own);
        for (let corner = 0; corner < 3; corner++) {
          addToNode(forces, triangle.node(corner), triangle.corners, 6 * corner, triangle.outline.frame);
        }
      }
      return energy;
    },
  };
  return [group];
}

function addWeight(model: Model, gravity: Vec3, forces: Float64Array): void {
  const { triangles, triangleFace, active } = model.faces;
  for (let piece = 0; piece < triangleFace.length; piece++) {
    const third = (active[triangleFace[piece]] * triangleWeight(model, piece)) / 3;
    for (let corner = 0; corner < 3; corner++) accumulate(forces, 6 * triangles[3 * piece + corner], gravity, third);
  }
}

// The results that every component gives.
import { cornersAt } from "../../geometry/faces.js";
import { addScaled, lerp, pointAt, scaled, type Vec3, vectorAt } from "../../geometry/vector.js";
import { disassemble, sectionOf } from "../../model/disassemble.js";
import { elementNodes, type Model, nodeCount } from "../../model/model.js";
import { largestDeflection } from "../../results/deflection.js";
import { unitsOf } from "../../results/members.js";
import { principalForces } from "../../results/shells.js";
import type { Polygons } from "../cad/drawing.js";
import { type Outlet, type Outlets, outlet } from "./component.js";
import { CURVE, type Kind, LENGTH, MESH, NUMBER, POINT, TEXT, TRANSLATION, VECTOR } from "./kinds.js";
import type { Shown } from "./shown.js";
import { grafted, mapTree, treeOf } from "./trees.js";

function lastModel({ run }: Shown): Model {
  return run.steps[run.steps.length - 1].result.model;
}

function movedNode({ response: { model, displacements }, scale }: Shown, node: number): Vec3 {
  return addScaled(pointAt(model.nodes, node), vectorAt(displacements, 6 * node), scale);
}

function pointsAlong({ response: { model }, places }: Shown, element: number): Vec3[] {
  const [start, end] = elementNodes(model, element).map((node) => pointAt(model.nodes, node));
  return places.map((t) => lerp(start, end, t));
}

function deformedLine(shown: Shown, elements: readonly number[]): Vec3[] {
  const { response, places, scale } = shown;
  return elements.flatMap((element, piece) => {
    const state = response.member(element);
    const moved = (point: Vec3, i: number): Vec3 =>
      addScaled(point, vectorAt(state.displacementAt(places[i]), 0), scale);
    return pointsAlong(shown, element)
      .map(moved)
      .slice(piece > 0 ? 1 : 0);
  });
}

/** Of the values of a shell's faces, those of the active ones. */
function ofActiveFaces<T>({ elements, faces }: Model, shell: number, values: readonly T[]): T[] {
  return values.filter((_, i) => faces.active[elements.firstFace[shell] + i]);
}

function deformedMesh(shown: Shown, shell: number): Polygons {
  const { model } = shown.response;
  const [first, end] = model.elements.firstFace.subarray(shell, shell + 2);
  const all = Array.from({ length: end - first }, (_, i) => cornersAt(model.faces.corners, first + i));
  const faces = ofActiveFaces(model, shell, all);
  const nodes = [...new Set(faces.flat())].sort((a, b) => a - b);
  const vertexOf = new Map(nodes.map((node, vertex) => [node, vertex]));
  return {
    vertices: nodes.map((node) => movedNode(shown, node)),
    faces: faces.map((face) => face.map((node) => vertexOf.get(node) as number)),
  };
}

function utilizationsOf({ check }: Shown, element: number): number[] {
  return [check?.elements[element]?.utilization ?? []].flat();
}

/** In the order of the supports, and then the nodes that are only held by a prescribed displacement. */
function heldNodes({ response: { model, reactions } }: Shown): number[] {
  return [...new Set([...model.supports.map(({ node }) => node), ...reactions.keys()])];
}

function single<T>(kind: Kind<T>, help: string, read: (shown: Shown) => T | undefined): Outlet<Shown> {
  return outlet(kind, help, (shown) => {
    const value = read(shown);
    return value === undefined ? [] : treeOf([value]);
  });
}

function byNode(kind: Kind<Vec3>, help: string, read: (shown: Shown, node: number) => Vec3): Outlet<Shown> {
  return outlet(kind, help, (shown) =>
    treeOf(Array.from({ length: nodeCount(shown.response.model) }, (_, node) => read(shown, node))),
  );
}

function reaction(quantity: "force" | "moment", help: string): Outlet<Shown> {
  return outlet(VECTOR, help, (shown) => {
    const { response, isMode } = shown;
    const vectorOf = (node: number): Vec3 =>
      scaled(
        vectorAt(response.reactions.get(node) ?? new Float64Array(6), quantity === "force" ? 0 : 3),
        unitsOf(response)[quantity],
      );
    return isMode ? [] : treeOf(heldNodes(shown).map(vectorOf));
  });
}

function sectionForce(index: number, noun: string): Outlet<Shown> {
  const help = `${noun} at SamplePoints, in ${index < 3 ? "kN or kip" : "kNm or kip·ft"}.`;
  return outlet(NUMBER, help, ({ response, lines, places, isMode }) => {
    const factor = unitsOf(response)[index < 3 ? "force" : "moment"];
    const along = (element: number): number[] => {
      const state = response.member(element);
      return places.map((t) => factor * state.forcesAt(t)[index]);
    };
    return isMode ? [] : grafted(lines, (elements) => elements.flatMap(along));
  });
}

export const RESULT_OUTLETS: Outlets<Shown> = {
  MaxDisplacement: single(LENGTH, "The largest translation of a node or of a point along a member.", ({ response }) =>
    largestDeflection(response),
  ),
  MaxUtilization: single(NUMBER, "Over all checked cases; 1 is 100 %.", ({ check }) => check?.maxUtilization),
  Mass: single(NUMBER, "In kg or lb.", (shown) => lastModel(shown).mass),
  DeformedLines: outlet(CURVE, "A polyline for each line.", (shown) =>
    mapTree(shown.lines, (elements) => deformedLine(shown, elements)),
  ),
  DeformedMeshes: outlet(MESH, "A mesh for each mesh.", (shown) =>
    mapTree(shown.meshes, (shell) => deformedMesh(shown, shell)),
  ),
  Utilization: outlet(NUMBER, "Of each line, over all checked cases, by EN 1993-1-1 for steel.", (shown) => {
    const largest = (elements: readonly number[]): number =>
      elements.flatMap((e) => utilizationsOf(shown, e)).reduce((a, b) => Math.max(a, b), 0);
    return shown.check ? mapTree(shown.lines, largest) : [];
  }),
  Sections: outlet(TEXT, "The name of each line's section.", ({ lines, response }) =>
    mapTree(lines, ([first]) => sectionOf(response.model, first).name),
  ),
  FaceUtilization: outlet(NUMBER, "A branch for each mesh, and a value for each face.", (shown) =>
    grafted(shown.meshes, (shell) => ofActiveFaces(shown.response.model, shell, utilizationsOf(shown, shell))),
  ),
  VonMises: outlet(NUMBER, "The stress of each face, in kN/m² or kip/ft².", ({ meshes, response, isMode }) =>
    isMode
      ? []
      : grafted(meshes, (shell) => ofActiveFaces(response.model, shell, principalForces(response, shell).vonMises)),
  ),
  Points: byNode(POINT, "The nodes before they move.", ({ response }, node) => pointAt(response.model.nodes, node)),
  Nodes: byNode(POINT, "The nodes, moved by Scale times their displacements.", movedNode),
  Displacements: byNode(TRANSLATION, "Of each node.", ({ response }, node) =>
    vectorAt(response.displacements, 6 * node),
  ),
  Rotations: byNode(VECTOR, "Of each node, in radians.", ({ response }, node) =>
    vectorAt(response.displacements, 6 * node + 3),
  ),
  SamplePoints: outlet(POINT, "A branch for each line, with the places of its section forces.", (shown) =>
    grafted(shown.lines, (elements) => elements.flatMap((element) => pointsAlong(shown, element))),
  ),
  N: sectionForce(0, "The normal force, positive in tension,"),
  Vy: sectionForce(1, "The shear along local y"),
  Vz: sectionForce(2, "The shear along local z"),
  Mt: sectionForce(3, "The torque"),
  My: sectionForce(4, "The moment about local y"),
  Mz: sectionForce(5, "The moment about local z"),
  ReactionPoints: outlet(POINT, "The supported nodes.", (shown) =>
    treeOf(heldNodes(shown).map((node) => pointAt(shown.response.model.nodes, node))),
  ),
  Reactions: reaction("force", "What each support exerts on the structure, in global axes, in kN or kip."),
  ReactionMoments: reaction("moment", "Likewise, in kNm or kip·ft."),
  ShownCase: single(TEXT, "The case that these results belong to.", ({ response }) => response.name),
  Summary: single(TEXT, "The short results document, with all cases and steps, as JSON.", ({ run }) =>
    JSON.stringify(run.results),
  ),
  Model: single(TEXT, "The model as the last step leaves it, as a JSON document.", (shown) =>
    JSON.stringify(disassemble(lastModel(shown))),
  ),
};

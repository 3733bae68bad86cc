import { eachAt, KingpostError, within } from "../core/errors.js";
import { plural } from "../core/wording.js";
import { diagonalStart, hasArea, NO_CORNER } from "../geometry/faces.js";
import { axis, globalFrame, normalPart, PARALLEL } from "../geometry/frame.js";
import { dot, norm, pointAt, subtract, type Vec3 } from "../geometry/vector.js";
import { lengthOf, lineAxes, NO_LENGTH } from "./axes.js";
import { copied } from "./fields.js";
import {
  type BucklingLengths,
  type Eccentricity,
  ELEMENT_TYPES,
  type Elements,
  type Faces,
  type NormalForces,
  type Orientation,
  SHELL,
  SPRING,
} from "./model.js";
import { type NodeTable, outOfRange } from "./nodes.js";
import type { FacedElement } from "./outlines.js";
import type { Size } from "./resize.js";

type Shell = Extract<FacedElement, { type: "shell" }>;
type Line = Exclude<FacedElement, Shell>;

export interface Mesh {
  readonly nodes: Float64Array;
  readonly elements: Elements;
  readonly faces: Faces;
  readonly nII: NormalForces | undefined;
  readonly sizes: ReadonlyMap<number, Size>;
}

/** Turns the list of elements into arrays by property. Sections, materials and joints are left for later. */
export function readElements(given: readonly FacedElement[], nodeTable: NodeTable): Mesh {
  const reader = new ElementReader(given, nodeTable);
  eachAt("elements", given, (element, index) => reader.read(element, index));
  const { elements, corners, faceElement, faceActive, nII, sizes } = reader;
  const nodes = nodeTable.grid.points;
  for (const [e, xAxis] of reader.xAxes) pointAlong({ nodes, elements }, e, xAxis);
  checkLines({ nodes, elements });
  const count = faceElement.length;
  const faces = {
    count,
    element: faceElement,
    corners,
    section: new Int32Array(count),
    thickness: new Float64Array(count),
    active: faceActive,
    ...triangulate(
      nodes,
      corners,
      (face) => `elements[${faceElement[face]}].faces[${face - elements.firstFace[faceElement[face]]}]`,
    ),
  };
  return { nodes, elements, faces, nII, sizes };
}

function firstFaces(elements: readonly FacedElement[]): Int32Array {
  const firstFace = new Int32Array(elements.length + 1);
  for (let e = 0; e < elements.length; e++) {
    const element = elements[e];
    firstFace[e + 1] = firstFace[e] + (element.type === "shell" ? element.faces.length : 0);
  }
  return firstFace;
}

class ElementReader {
  readonly elements;
  readonly corners: Int32Array;
  readonly faceElement: Int32Array;
  readonly faceActive: Uint8Array;
  readonly sizes = new Map<number, Size>();
  readonly xAxes = new Map<number, Vec3>();
  nII: NormalForces | undefined;

  constructor(
    given: readonly FacedElement[],
    private readonly nodeTable: NodeTable,
  ) {
    const count = given.length;
    const firstFace = firstFaces(given);
    this.elements = {
      count,
      type: new Uint8Array(count),
      id: new Array<string>(count).fill(""),
      ends: new Int32Array(2 * count),
      section: new Int32Array(count),
      material: new Int32Array(count),
      active: new Uint8Array(count).fill(1),
      firstFace,
      orientation: new Map<number, Orientation>(),
      eccentricity: new Map<number, Eccentricity>(),
      joints: new Map<number, Float64Array>(),
      buckling: new Map<number, BucklingLengths | false>(),
      only: new Map<number, "tension" | "compression">(),
    };
    this.corners = new Int32Array(4 * firstFace[count]);
    this.faceElement = new Int32Array(firstFace[count]);
    this.faceActive = new Uint8Array(firstFace[count]).fill(1);
  }

  read(element: FacedElement, e: number): void {
    this.elements.type[e] = ELEMENT_TYPES.indexOf(element.type);
    if (element.id) this.elements.id[e] = element.id;
    if (element.type === "shell") this.readShell(element, e);
    else this.readLine(element, e);
  }

  private get normalForces(): NormalForces {
    this.nII ??= { lines: new Float64Array(this.elements.count), faces: new Float64Array(3 * this.faceElement.length) };
    return this.nII;
  }

  private readLine(line: Line, e: number): void {
    const { elements } = this;
    for (let end = 0; end < 2; end++) {
      try {
        elements.ends[2 * e + end] = this.nodeTable.place(line.nodes[end]);
      } catch (error) {
        throw within(error, "nodes", end);
      }
    }
    if (line.active === false) elements.active[e] = 0;
    if (line.xAxis) this.xAxes.set(e, line.xAxis);
    const xAxis = line.type === "spring" ? line.xAxis && copied(line.xAxis) : undefined;
    if (xAxis || line.zAxis || line.alpha)
      elements.orientation.set(e, { xAxis, zAxis: line.zAxis && copied(line.zAxis), alpha: line.alpha });
    if (line.type === "spring") return;
    const { eccentricity, buckling, nII, height, thickness } = line;
    if (height || thickness) this.sizes.set(e, { height, thickness });
    if (eccentricity)
      elements.eccentricity.set(e, { local: copied(eccentricity.local), global: copied(eccentricity.global) });
    if (buckling !== undefined && buckling !== true) elements.buckling.set(e, buckling && { ...buckling });
    if (nII !== undefined) this.normalForces.lines[e] = nII;
    if (line.type === "truss" && line.only) elements.only.set(e, line.only);
  }

  private readShell(shell: Shell, e: number): void {
    const first = this.elements.firstFace[e];
    const count = shell.faces.length;
    const vertexNodes = shell.vertices?.map((vertex) => this.nodeTable.place(vertex));
    readCorners(shell.faces, vertexNodes ?? this.nodeTable.pointCount, this.corners.subarray(4 * first));
    this.faceElement.fill(e, first, first + count);
    if (shell.thickness) this.sizes.set(e, { thickness: shell.thickness });

    const byFace = <T>(
      key: string,
      given: T | readonly T[] | undefined,
      set: (face: number, value: T) => void,
    ): void => {
      if (given === undefined) return;
      if (Array.isArray(given) && given.length !== count) {
        const reason = `${plural(given.length, "value")} for ${plural(count, "face")}. Give one for each face, or one without a list.`;
        throw new KingpostError("invalid", reason, key);
      }
      for (let face = 0; face < count; face++) set(first + face, Array.isArray(given) ? given[face] : given);
    };
    byFace("active", shell.active, (face, active) => {
      this.faceActive[face] = Number(active);
    });
    byFace<number | readonly number[]>("nII", shell.nII, (face, force) => {
      this.normalForces.faces.set(typeof force === "number" ? [force, force, 0] : force, 3 * face);
    });
  }
}

/**
 * Writes four corners for each face. A quad that repeats a corner, as Rhino writes triangles, becomes a triangle.
 * @param vertices The node of each vertex, or the number of points where faces index those.
 */
export function readCorners(
  faces: readonly (readonly number[])[],
  vertices: readonly number[] | number,
  corners: Int32Array,
  listName = typeof vertices === "number" ? "points" : "vertices",
): void {
  const count = typeof vertices === "number" ? vertices : vertices.length;
  for (let face = 0; face < faces.length; face++) {
    const at = 4 * face;
    let size = 0;
    for (let k = 0; k < faces[face].length; k++) {
      const index = faces[face][k];
      if (index >= count) throw outOfRange(index, count, listName, `faces[${face}][${k}]`);
      const node = typeof vertices === "number" ? index : vertices[index];
      const isRepeat = size > 0 && (node === corners[at + size - 1] || (k === 3 && node === corners[at]));
      if (!isRepeat) corners[at + size++] = node;
    }
    if (size < 3) {
      const reason =
        "its corners fall on fewer than three nodes. Remove the face, or lower the tolerance if it merged them.";
      throw new KingpostError("invalid", reason, `faces[${face}]`);
    }
    if (size === 3) corners[at + 3] = NO_CORNER;
  }
}

export function triangulate(
  nodes: Float64Array,
  corners: Int32Array,
  pathOf: (face: number) => string,
): Pick<Faces, "firstTriangle" | "triangles" | "triangleFace"> {
  const count = corners.length / 4;
  const firstTriangle = new Int32Array(count + 1);
  for (let face = 0; face < count; face++) {
    firstTriangle[face + 1] = firstTriangle[face] + (corners[4 * face + 3] === NO_CORNER ? 1 : 2);
  }
  const triangles = new Int32Array(3 * firstTriangle[count]);
  const triangleFace = new Int32Array(firstTriangle[count]);
  for (let face = 0, next = 0; face < count; face++) {
    const at = 4 * face;
    const isQuad = corners[at + 3] !== NO_CORNER;
    const start = isQuad ? diagonalStart(nodes, corners[at], corners[at + 1], corners[at + 2], corners[at + 3]) : 0;
    if (start === undefined || !(isQuad || hasArea(nodes, corners[at], corners[at + 1], corners[at + 2]))) {
      const cause = isQuad ? "has no area or crosses itself" : "has no area: its corners lie on one line";
      throw new KingpostError(
        "invalid",
        `the face ${cause}. List its corners in order around it, or remove it.`,
        pathOf(face),
      );
    }
    for (let i = 0; i < (isQuad ? 6 : 3); i++) triangles[next++] = corners[at + (isQuad ? (start + HALVES[i]) % 4 : i)];
    triangleFace[firstTriangle[face]] = triangleFace[firstTriangle[face + 1] - 1] = face;
  }
  return { firstTriangle, triangles, triangleFace };
}

const HALVES = [0, 2, 3, 2, 0, 1];

/** Swaps an element's ends if it runs against `xAxis`. */
function pointAlong({ nodes, elements: { ends } }: Pick<Mesh, "nodes" | "elements">, e: number, xAxis: Vec3): void {
  if (norm(xAxis) === 0) {
    throw new KingpostError("invalid", "it has no direction. Give a vector such as [1, 0, 0].", `elements[${e}].xAxis`);
  }
  const along = subtract(pointAt(nodes, ends[2 * e + 1]), pointAt(nodes, ends[2 * e]));
  if (dot(along, xAxis) < -PARALLEL * norm(along) * norm(xAxis)) ends.subarray(2 * e, 2 * e + 2).reverse();
}

export function checkLines(geometry: Pick<Mesh, "nodes" | "elements">): void {
  const { count, type, ends, orientation } = geometry.elements;
  for (let e = 0; e < count; e++) {
    if (type[e] === SHELL) continue;
    const name = ELEMENT_TYPES[type[e]];
    if (ends[2 * e] === ends[2 * e + 1]) {
      const remedy =
        type[e] === SPRING
          ? "For a spring of no length, list the position twice in points and use the two indices."
          : "Remove it, or lower the tolerance if that merged its ends.";
      throw new KingpostError(
        "invalid",
        `the ${name} has no length: both ends are node ${ends[2 * e]}. ${remedy}`,
        `elements[${e}].nodes`,
      );
    }
    if (type[e] !== SPRING && lengthOf(geometry, e) < NO_LENGTH) {
      const reason = `the ${name} has no length: its ends lie on one spot. Remove it, or use a spring or a link.`;
      throw new KingpostError("invalid", reason, `elements[${e}].nodes`);
    }
  }
  const frame = globalFrame();
  for (const [e, { zAxis }] of orientation) {
    lineAxes(geometry, e, frame);
    if (!zAxis || normalPart(zAxis, axis(frame, 0))) continue;
    const reason = "it is zero or parallel to the element, so it fixes no plane. Give a vector across the element.";
    throw new KingpostError("invalid", reason, `elements[${e}].zAxis`);
  }
}

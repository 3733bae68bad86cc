// Shells: their middle surface or their thickness, their edges, and their principal stresses.
import { faceForces } from "../analysis/face-forces.js";
import { triangleArea } from "../geometry/faces.js";
import { toGlobal } from "../geometry/frame.js";
import { principalAngle, principalValues, type Tensor } from "../geometry/tensor.js";
import { addScaled, dot } from "../geometry/vector.js";
import { faceAxes } from "../model/axes.js";
import { stressAt } from "../results/shells.js";
import type { FaceValues } from "./face-values.js";
import { colorRange } from "./legend.js";
import { type Pen, partOf, type Sketch } from "./sketch.js";
import type { Stage } from "./stage.js";
import { needsOneCase } from "./subject.js";
import { RIM, SHEET, type Surface } from "./surface.js";

/** With more faces than this, their edges would hide the colours. */
const MOST_EDGED = 3000;

/** A mesh that is filled facet by facet. Each has vertices of its own, so that values can jump between faces. */
class Facets {
  private readonly positions: Float32Array;
  private readonly values: Float32Array | undefined;
  private readonly indices: Uint32Array;
  private readonly items: Int32Array;
  private vertices = 0;
  private triangles = 0;

  constructor(
    private readonly stage: Stage,
    private readonly surface: Surface,
    private readonly colored: FaceValues | undefined,
    most: number,
  ) {
    this.positions = new Float32Array(12 * most);
    this.values = colored && new Float32Array(4 * most);
    this.indices = new Uint32Array(6 * most);
    this.items = new Int32Array(2 * most);
  }

  /** A corner of face i. From the third of a facet on, each closes a triangle. */
  add(i: number, node: number, level: number, corner: number): void {
    const { surface, colored, values, stage } = this;
    const vertex = this.vertices++;
    const point = surface.lifted(i, node, level);
    for (let k = 0; k < 3; k++) this.positions[3 * vertex + k] = point[k] - stage.origin[k];
    if (colored && values)
      values[vertex] =
        colored.by === "smoothFace"
          ? surface.meanAt(i, node, colored.values)
          : colored.values[colored.by === "node" ? node : i];
    if (corner < 2) return;
    const triangle = this.triangles++;
    this.indices[3 * triangle] = vertex - corner;
    this.indices[3 * triangle + 1] = vertex - 1;
    this.indices[3 * triangle + 2] = vertex;
    this.items[triangle] = stage.faces[i];
  }

  addTo({ meshes }: Sketch): void {
    const { vertices, triangles } = this;
    if (triangles === 0) return;
    const pen: Pen = {
      role: "shells",
      color: this.stage.config.colors.shells,
      itemKind: "face",
      legend: this.colored?.legend,
    };
    meshes.push({
      ...partOf(pen, this.items.subarray(0, triangles)),
      positions: this.positions.subarray(0, 3 * vertices),
      indices: this.indices.subarray(0, 3 * triangles),
      values: this.values?.subarray(0, vertices),
    });
  }
}

export function drawShells(stage: Stage, sketch: Sketch, surface: Surface, colored: FaceValues | undefined): void {
  const { faces, model, settings } = stage;
  const levels = settings.thickness ? [1, -1] : [0];
  const walls: [i: number, from: number, to: number][] = [];
  if (settings.thickness) surface.eachSide((i, from, to, beyond) => beyond !== SHEET && walls.push([i, from, to]));
  const most = levels.length * faces.length + walls.length;
  const painted = new Facets(stage, surface, colored, most);
  const gaps = colored?.values.includes(Number.NaN) ? colored.values : undefined;
  const plain = new Facets(stage, surface, undefined, gaps ? most : 0);
  const facetsOf = (i: number): Facets => (gaps && Number.isNaN(gaps[i]) ? plain : painted);

  const { triangles, firstTriangle } = model.faces;
  const { corners } = surface;
  for (let i = 0; i < faces.length; i++) {
    const count = surface.cornerCount(i);
    // A quad is cut along the diagonal that the analysis used, which also suits one that is not convex.
    const onDiagonal = triangles[3 * firstTriangle[faces[i]]];
    const start = Number(onDiagonal === corners[4 * i + 1] || onDiagonal === corners[4 * i + 3]);
    for (const level of levels)
      for (let k = 0; k < count; k++)
        facetsOf(i).add(i, corners[4 * i + ((start + (level < 0 ? count - k : k)) % count)], level, k);
  }
  for (const [i, from, to] of walls)
    for (let k = 0; k < 4; k++) facetsOf(i).add(i, k % 3 ? to : from, k < 2 ? -1 : 1, k);
  plain.addTo(sketch);
  painted.addTo(sketch);
  drawEdges(stage, sketch, surface, levels);
}

function drawEdges(
  { faces, settings, config }: Stage,
  sketch: Sketch,
  surface: Surface,
  levels: readonly number[],
): void {
  const { edges = faces.length <= MOST_EDGED && !settings.lines } = settings;
  const rim: Pen = { role: "edges", color: config.colors.edges, itemKind: "face", width: 0.9 };
  const inner: Pen = { ...rim, width: 0.6, opacity: 0.22 };
  surface.eachSide((i, from, to, beyond, isFirst) => {
    if (!isFirst || !(beyond === RIM || edges)) return;
    for (const level of levels)
      sketch.line(beyond === RIM ? rim : inner, faces[i], surface.lifted(i, from, level), surface.lifted(i, to, level));
  });
}

/** How far the surfaces of a face that can be seen lie above its middle. */
export function surfaceLevels({ model, settings }: Stage, face: number): number[] {
  return settings.thickness ? [0.5, -0.5].map((side) => side * model.faces.thickness[face]) : [0];
}

/** A cross on each face: the two principal stresses, in the colours of tension and compression. */
export function drawDirections(stage: Stage, sketch: Sketch, surface: Surface): void {
  const { model, faces, settings, config } = stage;
  const { directions = false, layer = 0 } = settings;
  if (!directions) return;
  const { response } = stage;
  if (!response) throw needsOneCase("directions");
  const stresses = Array.from(faces, (face) =>
    stressAt(faceForces(response, face), model.faces.thickness[face], layer),
  );
  const sizeOf = (stress: Tensor): number => Math.max(...principalValues(stress).map(Math.abs));
  const sizes = Float64Array.from(stresses, sizeOf).sort();
  // A few peaks must not shrink all other crosses to dots.
  const usual = sizes[Math.floor(0.9 * sizes.length)] || sizes.at(-1);
  if (!usual) return;
  // Absolute thresholds are in the unit of the colours, which need not show a stress.
  const [least, most] =
    settings.thresholds?.as === "absolute" ? [0, Infinity] : colorRange(sizes[0], sizes[sizes.length - 1], settings);
  const pens = [config.colors.negative, config.colors.positive].map(
    (color): Pen => ({ role: "directions", color, itemKind: "face" }),
  );
  faces.forEach((face, i) => {
    if (sizeOf(stresses[i]) < least || sizeOf(stresses[i]) > most) return;
    const frame = faceAxes(response.isLarge ? { ...model, nodes: surface.points } : model, face);
    const [a, b, c] = stage.corners(face);
    const reach =
      0.45 * Number(directions) * Math.sqrt((surface.cornerCount(i) - 2) * triangleArea(model.nodes, a, b, c));
    principalValues(stresses[i]).forEach((value, k) => {
      const angle = principalAngle(stresses[i]) + (k * Math.PI) / 2;
      const flat = toGlobal(frame, [Math.cos(angle), Math.sin(angle), 0]);
      const normal = surface.normal(i);
      const along = addScaled(flat, normal, -dot(flat, normal));
      const half = reach * Math.min(1.5, Math.abs(value) / usual);
      for (const level of surfaceLevels(stage, face)) {
        const centre = addScaled(stage.centre(face), normal, level);
        sketch.line(pens[Number(value > 0)], face, addScaled(centre, along, -half), addScaled(centre, along, half));
      }
    });
  });
}

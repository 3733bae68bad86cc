// A model and its result lines by layer, ready for any CAD format.
import type { Analysis } from "../../analysis/response.js";
import { KingpostError } from "../../core/errors.js";
import { cornersAt } from "../../geometry/faces.js";
import { add, distance, pointAt, scaled, type Vec3 } from "../../geometry/vector.js";
import { ELEMENT_TYPES, elementNodes, type Model, SHELL } from "../../model/model.js";
import { pickElements, readOptions } from "../../model/options.js";
import { ANY_TYPE } from "../../model/select.js";
import { isAnalysis, modelOf } from "../../results/query.js";
import { asList, object } from "../../schema/containers.js";
import type { Input } from "../../schema/schema.js";
import { FROM_INTERNAL, type UnitSystem } from "../../units/quantities.js";
import { type ViewOptions, viewFields } from "../../view/options.js";
import type { Role, Scene } from "../../view/scene.js";
import { needsResults } from "../../view/subject.js";
import { view } from "../../view/views.js";
import type { Polygons } from "./drawing.js";

export interface Layer {
  readonly name: string;
  readonly points: Vec3[];
  readonly polylines: Vec3[][];
  readonly meshes: Polygons[];
}

/** In m or ft, as `units` says. */
export interface ModelDrawing {
  readonly units: UnitSystem;
  readonly layers: readonly Layer[];
}

const { on, deformation, diagrams, lines, directions } = viewFields;
const { diagramScale, isolinesOf, lineSpacing, flowDirection, layer, segmentLength } = viewFields;
const tuningFields = {
  case: viewFields.case,
  diagramScale,
  isolinesOf,
  lineSpacing,
  flowDirection,
  layer,
  segmentLength,
};

export const drawingFields = { on, deformation, diagrams, lines, directions, ...tuningFields };
const drawingOptions = object({}, drawingFields);
export type DrawingOptions = Input<typeof drawingOptions>;

/** A kind of result: its layer, what the view is asked for, and the parts of the scene that show it. */
type Result = readonly [name: string, options: ViewOptions, roles: readonly Role[]];

export function resultsIn({ deformation, diagrams = [], lines = [], directions }: DrawingOptions): Result[] {
  return [
    ...(deformation ? [["deformed", { deformation }, ["axes", "shells"]] as const] : []),
    ...asList(diagrams).map((force): Result => [force, { diagrams: force }, ["diagram"]]),
    ...asList(lines).map((kind): Result => [kind, { lines: kind }, ["shellLines"]]),
    ...(directions ? [["directions", { directions }, ["directions"]] as const] : []),
  ];
}

class Layers {
  readonly byName = new Map<string, Layer>();

  constructor(private readonly factor: number) {}

  get(name: string): Layer {
    const found = this.byName.get(name) ?? { name, points: [], polylines: [], meshes: [] };
    this.byName.set(name, found);
    return found;
  }

  addModel(model: Model, picked: Int32Array): void {
    const { elements, faces } = model;
    const position = (node: number): Vec3 => scaled(pointAt(model.nodes, node), this.factor);
    const shown = new Set<number>();
    for (const e of picked) {
      const layerOf = (isActive: number): Layer =>
        this.get(isActive ? elements.id[e] || ELEMENT_TYPES[elements.type[e]] : "inactive");
      const nodes = elementNodes(model, e);
      for (const node of nodes) shown.add(node);
      if (elements.type[e] !== SHELL) {
        const ends = nodes.map(position);
        if (distance(ends[0], ends[1]) > 0) layerOf(elements.active[e]).polylines.push(ends);
        else layerOf(elements.active[e]).points.push(ends[0]);
        continue;
      }
      const byActivity: number[][][] = [[], []];
      for (let f = elements.firstFace[e]; f < elements.firstFace[e + 1]; f++) {
        byActivity[faces.active[f]].push(cornersAt(faces.corners, f));
      }
      byActivity.forEach((own, isActive) => {
        if (own.length > 0) layerOf(isActive).meshes.push(meshOver(own, position));
      });
    }
    const sets = new Map<string, Iterable<number>>([["supports", new Set(model.supports.map(({ node }) => node))]]);
    for (const [name, nodes] of new Map([...sets, ...(model.nodeSets ?? [])])) {
      for (const node of nodes) if (shown.has(node)) this.get(name).points.push(position(node));
    }
  }

  /** Parts of one role, such as the two families of principal lines, get numbered layers. */
  addResult(scene: Scene, [name, , roles]: Result): void {
    const position = (positions: Float32Array, i: number): Vec3 =>
      scaled(add(scene.origin, pointAt(positions, i)), this.factor);
    const parts = scene.lines.filter(({ role }) => roles.includes(role));
    parts.forEach(({ positions, role }, p) => {
      const isNumbered = role === "shellLines" && parts.length > 1;
      const { polylines } = this.get(isNumbered ? `result_${name}_${p + 1}` : `result_${name}`);
      let run: Vec3[] = [];
      for (let i = 0; 3 * i < positions.length; i += 2) {
        const [from, to] = [position(positions, i), position(positions, i + 1)];
        if (distance(from, to) === 0) continue;
        if (run.length === 0 || distance(run[run.length - 1], from) > 0) {
          run = [from];
          polylines.push(run);
        }
        run.push(to);
      }
    });
    for (const { positions, indices } of scene.meshes.filter(({ role }) => role === "shells" && roles.includes(role))) {
      const triangles = Array.from({ length: indices.length / 3 }, (_, t) => [...indices.subarray(3 * t, 3 * t + 3)]);
      this.get(`result_${name}`).meshes.push(meshOver(triangles, (vertex) => position(positions, vertex)));
    }
  }
}

/** Faces with vertices of their own. */
function meshOver(faces: readonly number[][], position: (node: number) => Vec3): Polygons {
  const vertexOf = new Map([...new Set(faces.flat())].map((node, vertex) => [node, vertex]));
  return {
    vertices: [...vertexOf.keys()].map(position),
    faces: faces.map((face) => face.map((node) => vertexOf.get(node) as number)),
  };
}

export function drawingOf(source: Model | Analysis, options: DrawingOptions): ModelDrawing {
  const model = modelOf(source);
  readOptions(drawingOptions, options, model);
  const { deformation: _deformation, diagrams: _diagrams, lines: _lines, directions: _directions, ...rest } = options;
  const results = resultsIn(options);
  const idle = Object.entries(rest).find(([key, value]) => key in tuningFields && value !== undefined)?.[0];
  if (idle && results.length === 0) {
    const reason = 'no result is asked for. Add "deformation", "diagrams", "lines" or "directions".';
    throw new KingpostError("invalid", reason, idle);
  }
  const layers = new Layers(FROM_INTERNAL[model.units].length);
  layers.addModel(model, pickElements(model, options.on, ANY_TYPE));
  const plain = { deformation: false, sections: false, thickness: false, color: "none", diagramFill: false } as const;
  for (const result of results) {
    if (!isAnalysis(source)) throw needsResults(Object.keys(result[1])[0]);
    layers.addResult(view(source, { ...plain, ...rest, ...result[1] }), result);
  }
  return { units: model.units, layers: [...layers.byName.values()] };
}

/** A name for each layer that a format allows, and that differs from the others in more than letter case. */
export function distinctNames(layers: readonly Layer[], legal: (name: string) => string, longest: number): string[] {
  const taken = new Set<string>();
  const tries = new Map<string, number>();
  return layers.map(({ name }) => {
    const base = legal(name).slice(0, longest);
    let free = base;
    while (taken.has(free.toUpperCase())) {
      const count = (tries.get(base) ?? 1) + 1;
      tries.set(base, count);
      free = `${base.slice(0, longest - 1 - String(count).length)}_${count}`;
    }
    taken.add(free.toUpperCase());
    return free;
  });
}

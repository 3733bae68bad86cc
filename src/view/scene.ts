// What the views give: plain data, which survives `structuredClone` and knows no renderer.
import type { Vec3 } from "../geometry/vector.js";

/** What a part shows. A renderer may treat the roles differently, or let the user hide one. */
export type Role =
  | "beams"
  | "shells"
  | "axes"
  | "edges"
  | "undeformed"
  | "inactive"
  | "diagram"
  | "shellLines"
  | "directions"
  | "supports"
  | "loads"
  | "reactions"
  | "joints"
  | "masses"
  | "links"
  | "localAxes"
  | "eccentricities"
  | "tags";

/** Faces count through all shells of the model. */
export type ItemKind = "element" | "face" | "node";

export interface Part {
  readonly role: Role;
  /** "#rrggbb". It holds wherever there is no value. */
  readonly color: string;
  /** Below 1 the part is translucent, and hides nothing. */
  readonly opacity: number;
  /** The index of the legend that turns the part's `values` into colours. */
  readonly legend?: number;
  readonly itemKind: ItemKind;
  /** For picking: the element, face or node of each triangle, segment or instance; -1 for none. */
  readonly items: Int32Array;
}

/** Triangles, to be drawn from both sides. */
export interface Mesh extends Part {
  readonly positions: Float32Array;
  /** With the option `animate`: `positions` before the deformation. Blend the two to swing a mode. */
  readonly rest?: Float32Array;
  readonly indices: Uint32Array;
  /** One to a vertex, in the legend's unit. */
  readonly values?: Float32Array;
}

/** Straight segments, of two vertices each. */
export interface Lines extends Part {
  readonly positions: Float32Array;
  readonly rest?: Float32Array;
  readonly values?: Float32Array;
  /** In pixels. */
  readonly width: number;
}

/** A closed surface of points (s, y, z), where s runs from 0 at an instance's first ring to 1 at its second. */
export interface Template {
  /** Equal keys mean equal templates, so a renderer can keep its buffers from scene to scene. */
  readonly key: string;
  readonly positions: Float32Array;
  /** Anticlockwise from outside. */
  readonly indices: Uint32Array;
}

/** The numbers in `Instances.rings` for one instance. */
export const RING_STRIDE = 18;
/** The numbers in `Instances.values` for one instance. */
const VALUE_STRIDE = 6;

/**
 * One template, many times: the segments of all members with one section, or all arrows of one colour.
 * A ring is a centre C with two axes Y and Z. The template's point (s, y, z) lies at C + y Y + z Z, blended by s
 * between the two rings. Neighbouring segments have a ring in common, so a bent or twisted member shows no gaps.
 */
export interface Instances extends Part {
  readonly template: Template;
  /** C, Y and Z at the start, then at the end. */
  readonly rings: Float32Array;
  readonly rest?: Float32Array;
  /** a, b and c at the start, then at the end. The value at a point is a + b y + c z, blended by s. */
  readonly values?: Float32Array;
}

export interface Label {
  readonly role: Role;
  /** May be a user's own words: never treat it as markup. */
  readonly text: string;
  readonly position: Vec3;
  /** The side of the position on which the text is best written, such as beyond an arrow. */
  readonly away?: Vec3;
  readonly color: string;
  /** In pixels. */
  readonly size: number;
  readonly itemKind: ItemKind;
  readonly item: number;
}

/** Bands of colour. Band i holds the values from `limits[i]` to `limits[i + 1]`. */
export interface Legend {
  readonly title: string;
  readonly unit: string;
  readonly limits: readonly number[];
  readonly colors: readonly string[];
  /** A text for each limit or, where `isNominal`, for each band. */
  readonly labels: readonly string[];
  /** Whether the bands stand for names, such as those of sections. */
  readonly isNominal: boolean;
  /** The colours past the thresholds; undefined where no value lies there. */
  readonly below?: string;
  readonly above?: string;
  /** The least and the greatest value, as numbers and as texts. */
  readonly range: readonly [number, number];
  readonly rangeLabels: readonly [string, string];
}

export interface Bounds {
  readonly min: Vec3;
  readonly max: Vec3;
}

export interface Scene {
  /** What is shown, such as "Case dead". */
  readonly title: string;
  /** Short remarks for a caption, such as the scale of the deformation. */
  readonly notes: readonly string[];
  /** Positions are in m from this point, so that single precision is enough for a site far from the origin. */
  readonly origin: Vec3;
  readonly bounds: Bounds;
  /** The factor on the displacements; 0 where the structure is drawn undeformed. */
  readonly deformation: number;
  /** Where each node is drawn, with `animate` at rest; NaN for one that is not shown. */
  readonly nodes: Float32Array;
  readonly meshes: readonly Mesh[];
  /** Beams and trusses with their true sections. */
  readonly solids: readonly Instances[];
  readonly symbols: readonly Instances[];
  readonly lines: readonly Lines[];
  readonly labels: readonly Label[];
  readonly legends: readonly Legend[];
}

/** The buffers to list when a worker posts the scene. Templates are shared between scenes, so they are copied. */
export function transferables({ meshes, solids, symbols, lines }: Scene): ArrayBuffer[] {
  const arrays = [...meshes, ...solids, ...symbols, ...lines].flatMap((part) => Object.values(part));
  return [...new Set(arrays.filter((value) => ArrayBuffer.isView(value)).map(({ buffer }) => buffer as ArrayBuffer))];
}

/** The band that holds a value: -1 below the first, and the number of bands above the last. */
export function bandOf({ limits, below, above }: Legend, value: number): number {
  const count = limits.length - 1;
  if (below && value < limits[0]) return -1;
  if (above && value > limits[count]) return count;
  let band = 0;
  while (band < count - 1 && value >= limits[band + 1]) band++;
  return band;
}

export function bandColor({ colors, below, above }: Legend, band: number): string {
  return colors[band] ?? (band < 0 ? below : above);
}

/** Red, green and blue from 0 to 255. */
export function channels(color: string): Vec3 {
  const bits = Number.parseInt(color.slice(1), 16);
  return [bits >> 16, (bits >> 8) & 255, bits & 255];
}

/** How far a template reaches from its axis, along y or z. */
export function reachOf({ positions }: Template): number {
  return positions.reduce((most, value, i) => (i % 3 ? Math.max(most, Math.abs(value)) : most), 0);
}

/** Writes the points of one instance, and their values where it has any, from vertex `first` on. */
export function placeInstance(
  { template, rings, values }: Instances,
  instance: number,
  into: { readonly positions: Float32Array; readonly values?: Float32Array },
  first = 0,
): void {
  const points = template.positions;
  const [r, v] = [RING_STRIDE * instance, VALUE_STRIDE * instance];
  for (let i = 0; 3 * i < points.length; i++) {
    const [s, y, z] = [points[3 * i], points[3 * i + 1], points[3 * i + 2]];
    for (let k = r; k < r + 3; k++) {
      const start = rings[k] + y * rings[k + 3] + z * rings[k + 6];
      const end = rings[k + 9] + y * rings[k + 12] + z * rings[k + 15];
      into.positions[3 * (first + i) + k - r] = (1 - s) * start + s * end;
    }
    if (!values || !into.values) continue;
    const start = values[v] + y * values[v + 1] + z * values[v + 2];
    into.values[first + i] = (1 - s) * start + s * (values[v + 3] + y * values[v + 4] + z * values[v + 5]);
  }
}

/** All instances as one mesh. */
function expandInstances(instances: Instances): Mesh {
  const { template, rings: _rings, rest: _rest, ...part } = instances;
  const [count, vertices, corners] = [part.items.length, template.positions.length / 3, template.indices.length];
  const mesh = {
    ...part,
    positions: new Float32Array(3 * vertices * count),
    values: part.values && new Float32Array(vertices * count),
    indices: new Uint32Array(corners * count),
    items: new Int32Array((corners / 3) * count),
  };
  for (let i = 0; i < count; i++) {
    placeInstance(instances, i, mesh, vertices * i);
    for (let c = 0; c < corners; c++) mesh.indices[corners * i + c] = vertices * i + template.indices[c];
    mesh.items.fill(part.items[i], (corners / 3) * i, (corners / 3) * (i + 1));
  }
  return mesh;
}

/** Every surface of the scene as a plain mesh, for formats that know no instances. */
export function plainMeshes({ meshes, solids, symbols }: Scene): Mesh[] {
  return [...meshes, ...[...solids, ...symbols].map(expandInstances)];
}

/** Three bytes of sRGB for each vertex. */
export function vertexColors({ legends }: Scene, { positions, values, legend, color }: Mesh | Lines): Uint8Array {
  const scale = legend === undefined ? undefined : legends[legend];
  const palette = scale ? [scale.below ?? color, ...scale.colors, scale.above ?? color].map(channels) : [];
  const plain = channels(color);
  const bytes = new Uint8Array(positions.length);
  for (let i = 0; 3 * i < bytes.length; i++)
    bytes.set(scale && values ? palette[bandOf(scale, values[i]) + 1] : plain, 3 * i);
  return bytes;
}

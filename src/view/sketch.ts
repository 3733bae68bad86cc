// Where the views put what they draw. It takes positions in m from the global origin, and in double precision.
import { frameAbout } from "../geometry/frame.js";
import { addScaled, distance, norm, subtract, unit, type Vec3 } from "../geometry/vector.js";
import type { Config } from "./config.js";
import type { Instances, ItemKind, Label, Mesh, Part, Role, Scene, Template } from "./scene.js";
import { SYMBOLS } from "./templates.js";

/** How to draw, and of what kind the items are. */
export interface Pen {
  readonly role: Role;
  readonly color: string;
  readonly itemKind: ItemKind;
  readonly opacity?: number;
  readonly legend?: number;
  /** Of lines, in pixels. */
  readonly width?: number;
}

export type Parts = Pick<Scene, "meshes" | "solids" | "symbols" | "lines" | "labels">;

/** The corners of a quad's two triangles. */
const QUAD = [0, 1, 2, 0, 2, 3];

/** What one pen has drawn. */
interface Batch {
  readonly numbers: number[];
  readonly values: number[];
  readonly items: number[];
}

export function partOf({ role, color, itemKind, opacity = 1, legend }: Pen, items: Int32Array): Part {
  return { role, color, itemKind, opacity, legend, items };
}

function batchOf<K>(batches: Map<K, Batch>, key: K): Batch {
  let batch = batches.get(key);
  if (!batch) {
    batch = { numbers: [], values: [], items: [] };
    batches.set(key, batch);
  }
  return batch;
}

export class Sketch {
  /** Large parts write their own typed arrays, and are added here. */
  readonly meshes: Mesh[] = [];
  readonly solids: Instances[] = [];
  readonly labels: Label[] = [];
  private readonly segments = new Map<Pen, Batch>();
  private readonly triangles = new Map<Pen, Batch>();
  private readonly shapes = new Map<Pen, Map<Template, Batch>>();

  constructor(
    readonly origin: Vec3,
    private readonly sizes: Config["sizes"],
  ) {}

  line(pen: Pen, item: number, from: Vec3, to: Vec3, values?: readonly [number, number]): void {
    const batch = batchOf(this.segments, pen);
    this.addPoint(batch, from);
    this.addPoint(batch, to);
    batch.items.push(item);
    if (values) batch.values.push(values[0], values[1]);
  }

  polyline(pen: Pen, item: number, points: readonly Vec3[]): void {
    for (let i = 1; i < points.length; i++) this.line(pen, item, points[i - 1], points[i]);
  }

  quad(pen: Pen, item: number, a: Vec3, b: Vec3, c: Vec3, d: Vec3): void {
    const batch = batchOf(this.triangles, pen);
    for (const point of [a, b, c, d]) this.addPoint(batch, point);
    batch.items.push(item, item);
  }

  /** @param across The two unit vectors normal to the axis of a symbol that is not round. */
  symbol(
    pen: Pen,
    item: number,
    template: Template,
    from: Vec3,
    to: Vec3,
    radius: number,
    across?: readonly Vec3[],
  ): void {
    const byTemplate = this.shapes.get(pen) ?? new Map<Template, Batch>();
    this.shapes.set(pen, byTemplate);
    const batch = batchOf(byTemplate, template);
    const along = subtract(to, from);
    const axes = across ? [...across[0], ...across[1]] : frameAbout(norm(along) > 0 ? unit(along) : [0, 0, 1]);
    for (const centre of [from, to]) {
      this.addPoint(batch, centre);
      for (let k = 0; k < 6; k++) batch.numbers.push(radius * axes[k]);
    }
    batch.items.push(item);
  }

  /** @param heads Two make the arrow of a moment. */
  arrow(pen: Pen, item: number, tail: Vec3, tip: Vec3, headLength: number, heads = 1): void {
    const length = distance(tail, tip);
    const head = Math.min(headLength, (0.7 * length) / heads);
    const back = (count: number): Vec3 => addScaled(tip, subtract(tail, tip), (count * head) / length || 0);
    for (let i = 0; i < heads; i++) this.symbol(pen, item, SYMBOLS.cone, back(i + 1), back(i), 0.3 * head);
    this.line(pen, item, tail, back(heads));
  }

  label({ role, color, itemKind }: Pen, item: number, position: Vec3, text: string, away?: Vec3): void {
    this.labels.push({
      role,
      color,
      itemKind,
      item,
      text,
      away,
      position: subtract(position, this.origin),
      size: this.sizes.text,
    });
  }

  parts(): Parts {
    const quads = [...this.triangles].map(([pen, { numbers, items }]) => ({
      ...partOf(pen, Int32Array.from(items)),
      positions: new Float32Array(numbers),
      indices: new Uint32Array(3 * items.length).map((_, i) => 4 * Math.floor(i / 6) + QUAD[i % 6]),
    }));
    const symbols = [...this.shapes].flatMap(([pen, byTemplate]) =>
      [...byTemplate].map(([template, { numbers, items }]) => ({
        ...partOf(pen, new Int32Array(items)),
        template,
        rings: new Float32Array(numbers),
      })),
    );
    const lines = [...this.segments].map(([pen, { numbers, values, items }]) => ({
      ...partOf(pen, new Int32Array(items)),
      positions: new Float32Array(numbers),
      values: values.length > 0 ? new Float32Array(values) : undefined,
      width: (pen.width ?? 1.4) * this.sizes.lines,
    }));
    return { meshes: [...this.meshes, ...quads], solids: this.solids, symbols, lines, labels: this.labels };
  }

  private addPoint({ numbers }: Batch, point: Vec3): void {
    numbers.push(point[0] - this.origin[0], point[1] - this.origin[1], point[2] - this.origin[2]);
  }
}

import type { CheckedMaterial } from "../../catalog/material-schema.js";
import type { CheckedSection } from "../../catalog/section-schema.js";
import { LIMITS } from "../../core/limits.js";
import { ballAbout } from "../../geometry/mesher/segments.js";
import { PointGrid } from "../../geometry/point-grid.js";
import type { Vec3 } from "../../geometry/vector.js";
import type { CheckedDocument, CheckedElement, CheckedJoint } from "../../model/document.js";
import type { CheckedLoad } from "../../model/loads/describe.js";
import { DEFAULT_TOLERANCE } from "../../model/nodes.js";
import type { Losses } from "../exchange/losses.js";
import { nodeName } from "../exchange/parts.js";
import { APPLICATION, AXES, tidy } from "./cells.js";
import { PointIndex } from "./point-index.js";
import { Names, type Row } from "./row.js";
import type { Sheets } from "./sheets.js";

/** An element with all that belongs to it. Its index is known only at the end. */
export interface Part {
  readonly element: CheckedElement;
  readonly section?: CheckedSection;
  readonly material?: CheckedMaterial;
  /** Its index in the model that Kingpost wrote the file from. */
  readonly place?: number;
  joint?: Pick<CheckedJoint, "start" | "end">;
}

type Items<K extends keyof CheckedDocument> =
  NonNullable<CheckedDocument[K]> extends readonly (infer T)[] ? T[] : never;

export function tidied([x, y, z]: Vec3): Vec3 {
  return [tidy(x), tidy(y), tidy(z)];
}

/** A document while it is gathered from a SAF file, in kN and m. */
export class Draft {
  readonly points: Vec3[] = [];
  readonly nodes = new Names<number>("StructuralPointConnection");
  readonly parts: Part[] = [];
  readonly supports: Items<"supports"> = [];
  readonly links: Items<"links"> = [];
  readonly masses: Items<"masses"> = [];
  readonly sets = new Map<string, Part[]>();
  readonly loads: { readonly load: CheckedLoad; readonly on?: readonly Part[] }[] = [];
  /** Whether Kingpost wrote the file. Its names then tell the order of the elements, and its layers their ids. */
  readonly isOwn: boolean;
  private readonly grid = new PointGrid(new Float64Array(0), DEFAULT_TOLERANCE);
  private readonly index = new PointIndex(this.points);

  constructor(
    readonly sheets: Sheets,
    readonly losses: Losses,
  ) {
    this.isOwn = sheets.setting("Source application").is("Source application", APPLICATION);
    for (const row of sheets.rows("StructuralPointConnection")) {
      const point = row.coordinates();
      const far = point.findIndex((value) => Math.abs(value) > LIMITS.coordinate);
      if (far >= 0)
        throw row.fault(
          `Coordinate ${AXES[far]}`,
          `it is past the limit of ${LIMITS.coordinate} m. Check the unit.`,
          "limit",
        );
      this.nodes.add(row, this.addNode(point));
    }
  }

  /** The node at a position; a new one if none is near. */
  nodeAt(point: Vec3): number {
    const node = this.grid.nearest(point);
    return node < 0 ? this.addNode(tidied(point)) : node;
  }

  /** In their order, at least those that lie on the lines or the area between these. */
  nodesAbout(nodes: readonly number[]): number[] {
    return this.index.near(ballAbout(nodes.map((node) => this.points[node])), 2 * DEFAULT_TOLERANCE);
  }

  /** A node that Kingpost's own sheet names by its index in the model. */
  ownNode(row: Row, reference: unknown): number {
    return this.nodes.of(row, "Values 1", nodeName(Number(reference)));
  }

  idOf(row: Row): string | undefined {
    return this.isOwn ? row.verbatim("Layer") || undefined : row.name;
  }

  /** Adds an element, and lists it in the set of its row's layer. */
  add(part: Part, row?: Row): Part {
    this.parts.push(part);
    const layer = !this.isOwn && row?.has("Layer") && row.text("Layer");
    if (layer && !this.sets.get(layer)?.push(part)) this.sets.set(layer, [part]);
    return part;
  }

  load(load: CheckedLoad, on?: readonly Part[]): void {
    if (on?.length !== 0) this.loads.push({ load, on });
  }

  document(): CheckedDocument {
    const last = Number.MAX_SAFE_INTEGER;
    const parts = this.parts.toSorted((a, b) => (a.place ?? last) - (b.place ?? last));
    const indexOf = new Map(parts.map((part, e) => [part, e]));
    const indices = (own: readonly Part[]): number[] => own.map((part) => indexOf.get(part) as number);
    const filled = <T>(items: T[]): T[] | undefined => (items.length > 0 ? items : undefined);
    const shared = <T extends object>(entryOf: (part: Part) => T | undefined): (T & { on: number[] })[] | undefined => {
      const entries = new Map<string, T & { on: number[] }>();
      for (const [e, entry] of parts.map(entryOf).entries()) {
        const key = JSON.stringify(entry);
        if (entry && !entries.get(key)?.on.push(e)) entries.set(key, { on: [e], ...entry });
      }
      return filled([...entries.values()]);
    };
    const ids = new Set(parts.map(({ element }) => element.id));
    const sets = [...this.sets].map(([name, own]) => [
      ids.has(name) && !this.isOwn ? `layer ${name}` : name,
      indices(own),
    ]);
    return {
      points: this.points,
      elements: parts.map(({ element }) => element),
      sets: filled(sets) && Object.fromEntries(sets),
      sections: shared(({ section }) => section),
      materials: shared(({ material }) => material),
      supports: filled(this.supports),
      joints: shared(({ joint }) => joint),
      links: filled(this.links),
      masses: filled(this.masses),
      loads: filled(this.loads.map(({ load, on }) => (on ? { ...load, on: indices(on) } : load))),
    };
  }

  private addNode(point: Vec3): number {
    this.grid.add(point);
    return this.points.push(point) - 1;
  }
}

// The loads of a case. Those on one node or member are drawn as their sum; mesh loads as they were given.
import { faceAreaVector, NO_CORNER } from "../geometry/faces.js";
import { type Frame, frameAbout, globalFrame, toGlobal, toLocal } from "../geometry/frame.js";
import {
  add,
  addScaled,
  norm,
  ORIGIN,
  pointAt,
  scaled,
  subtract,
  unit,
  type Vec3,
  vectorAt,
} from "../geometry/vector.js";
import { lineAxes } from "../model/axes.js";
import type { PlacedMeshLoad } from "../model/loads/describe.js";
import { type Loading, POINT, STEP } from "../model/loads/loading.js";
import { loadingOf } from "../model/loads/table.js";
import { EVERY_CASE, type LoadCase, nodeCount, SHELL } from "../model/model.js";
import type { Pen, Sketch } from "./sketch.js";
import type { Stage } from "./stage.js";
import { type Action, drawArrows, sectionReach, symbolSize } from "./symbols.js";

/** More arrows of one kind would hide the structure. */
const MOST_ARROWS = 160;
const MOST_MARKS = 12;

type Key = "force" | "moment";

/** A part of a member, between places where loads begin or end. Along it the load is linear. */
interface Stretch {
  readonly element: number;
  readonly frame: Frame;
  /** Of the member, of which `from` and `to` are shares. */
  readonly length: number;
  readonly from: number;
  readonly to: number;
  /** At its two ends, in local axes, and the size of the greater. */
  readonly values: readonly Vec3[];
  readonly peak: number;
}

/** What the combs of arrows on all stretches have in common. */
interface CombLook {
  readonly key: Key;
  readonly size: number;
  readonly largest: number;
  /** Then each comb is a single arrow. */
  readonly isCrowded: boolean;
  readonly writesOnce: boolean;
}

export function drawLoads(stage: Stage, sketch: Sketch): void {
  const { loadCase } = stage.subject;
  if (loadCase && stage.settings.loads) new Loads(stage, sketch, loadCase).draw();
}

/** At most `most` of the items, spread evenly through space. */
function thinned<T>(items: readonly T[], placeOf: (item: T) => Vec3, size: number, most = MOST_ARROWS): readonly T[] {
  let kept = items;
  for (let cell = size / 40; kept.length > most; cell *= 1.3) {
    const cells = new Map<number, T>();
    for (const item of kept) {
      const [x, y, z] = placeOf(item);
      const key = Math.round(x / cell) + 1e3 * Math.round(y / cell) + 1e6 * Math.round(z / cell);
      if (!cells.has(key)) cells.set(key, item);
    }
    kept = [...cells.values()];
  }
  return kept;
}

class Loads {
  private readonly loading: Loading;
  private readonly isTagged: boolean;
  private readonly onNodes: Pen;
  private readonly onElements: Pen;
  private readonly written = new Set<string>();

  constructor(
    private readonly stage: Stage,
    private readonly sketch: Sketch,
    private readonly loadCase: LoadCase,
  ) {
    const { model, settings, config } = stage;
    this.loading = loadingOf({ ...model, loads: model.loads.filter(({ type }) => type !== "mesh") }, loadCase);
    this.isTagged = settings.tags?.includes("loads") ?? false;
    this.onNodes = { role: "loads", color: config.colors.loads, itemKind: "node", width: 2 };
    this.onElements = { ...this.onNodes, itemKind: "element", width: 1.1 };
  }

  draw(): void {
    const { model, notes, notation } = this.stage;
    this.drawConcentrated();
    this.drawDistributed("force");
    this.drawDistributed("moment");
    for (const load of model.loads) {
      const factor = this.loadCase.factors.get(load.case) ?? Number(load.case === EVERY_CASE);
      if (!factor) continue;
      if (load.type === "mesh") this.drawMesh(load.placed, factor);
      if (load.type === "strain")
        this.mark(load.placed.on, `ε ${notation.withUnit(factor * load.placed.strain, "strain")}`);
      if (load.type === "temperature")
        this.mark(load.placed.on, `ΔT ${notation.withUnit(factor * load.placed.change, "temperature")}`);
      if (load.type === "imperfection") this.mark(load.placed.on, "imperfection");
    }
    const gravity = norm(this.loading.gravity);
    if (gravity > 0) notes.add(gravity === 1 ? "With own weight" : `With ${notation.short(gravity)} × own weight`);
  }

  private size(count: number): number {
    return symbolSize(this.stage, this.stage.settings.loads, count);
  }

  private drawConcentrated(): void {
    const { stage, loading } = this;
    const nodal = loading.nodalForces();
    const atNode = (node: number, vector: Vec3): Action[] =>
      stage.showsNode[node] && norm(vector) > 0 ? [{ item: node, at: stage.node(node), vector }] : [];
    for (const [first, key, imposed] of [
      [0, "force", "size"],
      [3, "moment", "angle"],
    ] as const) {
      const atNodes: Action[] = [];
      for (let node = 0; node < nodeCount(stage.model); node++)
        atNodes.push(...atNode(node, vectorAt(nodal, 6 * node + first)));
      const onMembers = [...loading.terms.keys()].flatMap((element) => this.pointLoadsOn(element, key));
      const motions = [...loading.prescribed].flatMap(([node, motion]) => atNode(node, vectorAt(motion, first)));
      this.drawActions(this.onNodes, atNodes, key);
      this.drawActions({ ...this.onNodes, itemKind: "element" }, onMembers, key);
      this.drawActions(this.onNodes, motions, imposed);
    }
  }

  private drawActions(pen: Pen, all: readonly Action[], quantity: Key | "size" | "angle"): void {
    const { stage, sketch, isTagged } = this;
    const shown = thinned(all, ({ at }) => at, stage.size, 4 * MOST_ARROWS);
    const isTurning = quantity === "moment" || quantity === "angle";
    drawArrows(stage, sketch, pen, shown, { size: this.size(shown.length), quantity, isTurning, isTagged });
  }

  private pointLoadsOn(element: number, key: Key): Action[] {
    const { stage, loading } = this;
    if (!stage.showsElement[element]) return [];
    const sums = new Map<number, Vec3>();
    for (const term of loading.terms.get(element) ?? [])
      if (term.order === POINT && norm(term[key]) > 0) sums.set(term.at, add(sums.get(term.at) ?? ORIGIN, term[key]));
    const frame = globalFrame();
    const length = lineAxes(stage.model, element, frame);
    return [...sums].map(([at, local]) => ({
      item: element,
      at: stage.along(element, at / length),
      vector: toGlobal(frame, local),
      gap: this.gapOf(element, local),
    }));
  }

  /** How far from the axis a load in local axes meets the member's solid. */
  private gapOf(element: number, [, y, z]: Vec3): number {
    const [width, height] = sectionReach(this.stage, element);
    return y || z ? (Math.abs(y) * width + Math.abs(z) * height) / Math.hypot(y, z) : 0;
  }

  /** The load per length just after x, in local axes. */
  private intensity(element: number, frame: Frame, key: Key, x: number): Vec3 {
    const { uniform, terms } = this.loading;
    let sum = uniform && key === "force" ? toLocal(frame, pointAt(uniform, element)) : ORIGIN;
    for (const term of terms.get(element) ?? [])
      if (term.order !== POINT && x >= term.at) sum = addScaled(sum, term[key], term.order === STEP ? 1 : x - term.at);
    return sum;
  }

  private stretchesOf(element: number, key: Key): Stretch[] {
    const frame = globalFrame();
    const length = lineAxes(this.stage.model, element, frame);
    const changes = (this.loading.terms.get(element) ?? []).flatMap(({ at, order }) => (order === POINT ? [] : at));
    const places = [...new Set([0, ...changes, length])].sort((a, b) => a - b);
    return places.slice(1).map((end, i) => {
      const values = [places[i], end - 1e-12 * length].map((x) => this.intensity(element, frame, key, x));
      const peak = Math.max(...values.map(norm));
      return { element, frame, length, from: places[i] / length, to: end / length, values, peak };
    });
  }

  private drawDistributed(key: Key): void {
    const { stage } = this;
    const { uniform, terms } = this.loading;
    const loaded: number[] = [];
    for (let e = 0; e < stage.showsElement.length; e++) {
      const isUniform = key === "force" && uniform && (uniform[3 * e] || uniform[3 * e + 1] || uniform[3 * e + 2]);
      if (stage.showsElement[e] && (isUniform || (terms.size > 0 && terms.has(e)))) loaded.push(e);
    }
    const shown = thinned(loaded, (element) => stage.atRest(element, 0.5), stage.size);
    const stretches = shown.flatMap((element) => this.stretchesOf(element, key));
    const largest = stretches.reduce((most, { peak }) => Math.max(most, peak), 0);
    const size = this.size(Math.sqrt(8 * stretches.length));
    const look = { key, size, largest, isCrowded: loaded.length > MOST_ARROWS, writesOnce: stretches.length > 6 };
    for (const stretch of stretches) if (stretch.peak > 1e-6 * largest) this.drawComb(stretch, look);
  }

  private drawComb({ element, frame, length, from, to, values, peak }: Stretch, look: CombLook): void {
    const { stage, sketch } = this;
    const { key, size, largest, isCrowded, writesOnce } = look;
    const scale = (size * (0.8 + (1.4 * peak) / largest)) / peak;
    const gaps = isCrowded ? 0 : Math.max(1, Math.min(24, Math.round(((to - from) * length) / (1.5 * size))));
    const away = unit(norm(values[0]) > norm(values[1]) ? values[0] : values[1]);
    const clearance = this.gapOf(element, away);
    const back = scaled(toGlobal(frame, away), -1);
    const tails = Array.from({ length: gaps + 1 }, (_, i) => {
      const s = gaps ? i / gaps : 0.5;
      const value = addScaled(scaled(values[0], 1 - s), values[1], s);
      const tip = addScaled(stage.along(element, from + s * (to - from)), back, clearance);
      const tail = addScaled(tip, toGlobal(frame, value), -scale);
      if (norm(value) > 0.05 * peak)
        sketch.arrow(this.onElements, element, tail, tip, 0.42 * size, key === "force" ? 1 : 2);
      return tail;
    });
    sketch.polyline(this.onElements, element, tails);
    const quantity = key === "force" ? "forcePerLength" : "momentPerLength";
    const texts = values.map((value) => stage.notation.withUnit(norm(value) > 1e-6 * peak ? norm(value) : 0, quantity));
    if (texts[0] === texts[1]) this.write(element, tails[gaps >> 1], back, texts[0], writesOnce);
    else for (const end of [0, 1]) this.write(element, tails[end * gaps], back, texts[end], writesOnce);
  }

  private drawMesh({ vertices, corners, force, orientation, on }: PlacedMeshLoad["placed"], factor: number): void {
    const { stage } = this;
    if (norm(force) === 0 || (on && !on.some((element) => stage.showsElement[element]))) return;
    const points = vertices ?? stage.model.nodes;
    const centreOf = (face: number): Vec3 => {
      const count = corners[4 * face + 3] === NO_CORNER ? 3 : 4;
      let sum = ORIGIN;
      for (let k = 4 * face; k < 4 * face + count; k++)
        sum = add(sum, vertices ? pointAt(vertices, corners[k]) : stage.node(corners[k]));
      return scaled(sum, 1 / count);
    };
    const all = Array.from({ length: corners.length / 4 }, (_, face) => face);
    const shown = thinned(all, (face) => pointAt(points, corners[4 * face]), stage.size);
    const size = this.size(Math.sqrt(8 * shown.length));
    shown.forEach((face, i) => {
      const at = centreOf(face);
      const normal = faceAreaVector(points, corners, face);
      if (norm(normal) === 0) return;
      const direction = unit(orientation === "local" ? toGlobal(frameAbout(unit(normal)), force) : force);
      const tail = addScaled(at, direction, -Math.sign(factor) * 2.2 * size);
      this.sketch.arrow(this.onElements, -1, tail, at, 0.55 * size);
      if (i === shown.length >> 1)
        this.write(-1, tail, subtract(tail, at), stage.notation.withUnit(Math.abs(factor) * norm(force), "pressure"));
    });
  }

  /** Loads that have no direction are named on a few of their elements. */
  private mark(on: Int32Array, text: string): void {
    const { stage } = this;
    const { type, firstFace } = stage.model.elements;
    const shown = [...on].filter((element) => stage.showsElement[element]);
    const placeOf = (e: number): Vec3 => (type[e] === SHELL ? stage.centre(firstFace[e]) : stage.atRest(e, 0.5));
    for (const element of thinned(shown, placeOf, stage.size, MOST_MARKS)) {
      const at =
        type[element] === SHELL
          ? stage.centre((firstFace[element] + firstFace[element + 1]) >> 1)
          : stage.along(element, 0.5);
      this.sketch.label(this.onElements, element, at, text);
    }
  }

  private write(item: number, at: Vec3, away: Vec3, text: string, once = false): void {
    if (!this.isTagged || (once && this.written.has(text))) return;
    this.written.add(text);
    this.sketch.label(this.onElements, item, at, text, away);
  }
}

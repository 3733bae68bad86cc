// A member's line or a surface's edge as straight pieces between nodes.
import { LIMITS } from "../../core/limits.js";
import { plural, quote } from "../../core/wording.js";
import { runningLengths } from "../../geometry/mesher/segments.js";
import { footOn } from "../../geometry/nearest-point.js";
import { distance, lerp } from "../../geometry/vector.js";
import { DEFAULT_TOLERANCE } from "../../model/nodes.js";
import type { Draft } from "./draft.js";
import type { Row } from "./row.js";

/** How far a place may lie beyond an end, as a share of the length: an arc is longer than its chords. */
const OVERSHOOT = 2e-3;

/** Two places along a chain, from 0 at its start to 1 at its end. Reversed if the row counts from the end. */
export type Span = readonly [from: number, to: number];

const isBeyond = (place: number): boolean => Math.abs(place - 0.5) > 0.5 + OVERSHOOT;
export const clamped = (place: number): number => Math.max(0, Math.min(place, 1));

function fromOrigin(row: Row, place: number): number {
  return row.choice("Origin", ["From start", "From end"], "From start") === "From end" ? 1 - place : place;
}

export class Chain {
  constructor(
    private readonly draft: Draft,
    readonly nodes: number[],
  ) {}

  get length(): number {
    return this.lengths().at(-1) as number;
  }

  /** The place of each node. */
  places(): number[] {
    const lengths = this.lengths();
    return lengths.map((length) => length / (lengths.at(-1) as number));
  }

  /** Takes in a node that lies on the chain, or within `reach` of it, and tells whether it does. */
  insert(node: number, reach = DEFAULT_TOLERANCE): boolean {
    const { points } = this.draft;
    const point = points[node];
    if (this.nodes.some((own) => distance(points[own], point) < DEFAULT_TOLERANCE)) return true;
    const gaps = this.nodes.slice(1).map((end, i) => {
      const [a, b] = [points[this.nodes[i]], points[end]];
      return distance(lerp(a, b, footOn(point, a, b)), point);
    });
    const least = Math.min(...gaps);
    if (least <= reach) this.nodes.splice(gaps.indexOf(least) + 1, 0, node);
    return least <= reach;
  }

  /** The node at a place; a new one if none is near. */
  nodeAt(place: number): number {
    const places = this.places();
    const i = Math.max(
      1,
      places.findIndex((own) => own >= Math.min(place, 1)),
    );
    const [a, b] = [this.nodes[i - 1], this.nodes[i]];
    const { points } = this.draft;
    const point = lerp(points[a], points[b], (place - places[i - 1]) / (places[i] - places[i - 1]));
    const near = [a, b].find((end) => distance(points[end], point) < DEFAULT_TOLERANCE);
    if (near !== undefined) return near;
    this.nodes.splice(i, 0, this.draft.nodeAt(point));
    return this.nodes[i];
  }

  /** The nodes along a span, in its direction, with so many new ones that none are further apart than `size`. */
  divide(span: Span, size: number): number[] {
    const { draft } = this;
    const between = (first: number, last: number): number[] =>
      this.nodes.slice(this.nodes.indexOf(first), this.nodes.lastIndexOf(last) + 1);
    if (Number.isFinite(size)) for (const node of draft.nodesAbout(this.nodes)) this.insert(node);
    const [first, last] = span.toSorted((a, b) => a - b).map((place) => this.nodeAt(clamped(place)));
    const corners = between(first, last).map((node) => draft.points[node]);
    for (const [i, b] of corners.slice(1).entries()) {
      const count = Math.min(Math.ceil(distance(corners[i], b) / size - 1e-9), Math.sqrt(LIMITS.meshFaces));
      for (let k = 1; k < count; k++) this.insert(draft.nodeAt(lerp(corners[i], b, k / count)));
    }
    return span[0] > span[1] ? between(first, last).reverse() : between(first, last);
  }

  /** The place that a cell gives, by the row's origin and its kind of coordinate. */
  placeIn(row: Row, title: string, fallback?: number, shift = 0): number {
    const value = row.has(title) || fallback === undefined ? this.shareIn(row, title) + shift : fallback;
    if (isBeyond(value)) {
      const remedy = `Check it against "Coordinate definition"${shift ? " and the repeats" : ""}.`;
      throw row.fault(title, `${row.text(title)} lies beyond the ends. ${remedy}`);
    }
    return fromOrigin(row, clamped(value));
  }

  /** A distance in a cell, as a share of the length. */
  shareIn(row: Row, title: string): number {
    const isRelative = row.choice("Coordinate definition", ["Relative", "Absolute"], "Relative") === "Relative";
    return isRelative ? row.number(title) : row.number(`${title} [m]`) / this.length;
  }

  /** An end that is given as a length may lie past the chain's, as when a member was shortened under its load. */
  spanIn(row: Row): Span {
    const start = this.placeIn(row, "Start point", 0);
    const reach =
      row.has("End point") && row.is("Coordinate definition", "Absolute") ? this.shareIn(row, "End point") : 1;
    const isCut = reach > 1 + OVERSHOOT;
    if (isCut)
      this.draft.losses.approximate("line action", row.name, "It runs past the end of its line, and is cut off there.");
    const end = isCut ? fromOrigin(row, reach) : this.placeIn(row, "End point", 1);
    if (start !== clamped(end)) return [start, end];
    throw row.fault("End point", `it is the start point too, so ${quote(row.name)} has no length. Move one of them.`);
  }

  private lengths(): number[] {
    return runningLengths(this.nodes.map((node) => this.draft.points[node]));
  }
}

/** Each node's half of the pieces beside it. */
export function tributaryLengths({ points }: Draft, nodes: readonly number[]): number[] {
  const gap = (a: number, b: number | undefined): number => (b === undefined ? 0 : distance(points[a], points[b]) / 2);
  return nodes.map((node, i) => gap(node, nodes[i - 1]) + gap(node, nodes[i + 1]));
}

export function wrongCount(row: Row, title: string, needed: number, given: number): Error {
  return row.fault(title, `these need ${plural(needed, "node")}, and the row gives ${given}. Correct one of the two.`);
}

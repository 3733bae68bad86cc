import type { Vec3 } from "./vector.js";

const NONE = -1;
const RECENT = 4096;
/** Shifts the cells off round coordinates, where most points lie, so that a search usually looks into one. */
const SHIFT = 0.381966;

/** A growing list of points, hashed by cell, that finds those within a fixed radius in constant time. */
export class PointGrid {
  count: number;
  private coordinates: Float64Array;
  private heads = new Int32Array(0);
  private next = new Int32Array(0);
  /** Points are hashed at the first search after they came, so a list that nobody searches costs nothing. */
  private hashed = 0;
  private recent: Int32Array | undefined;
  private readonly cellsPerUnit: number;

  /** Takes over `coordinates`, three to a point. */
  constructor(
    coordinates: Float64Array,
    readonly radius: number,
  ) {
    this.coordinates = coordinates;
    this.count = coordinates.length / 3;
    this.cellsPerUnit = 1 / (6 * radius);
  }

  get points(): Float64Array {
    const size = 3 * this.count;
    return size === this.coordinates.length ? this.coordinates : this.coordinates.subarray(0, size);
  }

  add(point: Vec3): number {
    if (3 * this.count === this.coordinates.length) {
      const grown = new Float64Array(6 * this.count + 48);
      grown.set(this.coordinates);
      this.coordinates = grown;
    }
    for (let i = 0; i < 3; i++) this.coordinates[3 * this.count + i] = point[i];
    return this.count++;
  }

  /** The nearest point within the radius, or else this one, added. */
  weld(point: Vec3): number {
    const known = this.nearest(point);
    return known >= 0 ? known : this.add(point);
  }

  /** Like `nearest`. Neighbouring elements name the very same positions, so recent exact hits are tried first. */
  recall(point: Vec3): number {
    const { coordinates } = this;
    this.recent ??= new Int32Array(RECENT).fill(NONE);
    const slot = ((point[0] * 7919.3 + point[1] * 6133.7 + point[2] * 4889.1) * 101) & (RECENT - 1);
    const known = this.recent[slot];
    const at = 3 * known;
    if (
      known >= 0 &&
      coordinates[at] === point[0] &&
      coordinates[at + 1] === point[1] &&
      coordinates[at + 2] === point[2]
    )
      return known;
    this.recent[slot] = this.nearest(point);
    return this.recent[slot];
  }

  /** The nearest point that is closer than the radius, the earliest of equals, or -1. All such are put in `found`. */
  nearest(point: Vec3, found?: number[]): number {
    if (this.hashed < this.count) this.hashNewPoints();
    const { coordinates, radius, next } = this;
    const x = point[0];
    const y = point[1];
    const z = point[2];
    let best = NONE;
    let least = radius * radius;
    for (let i = this.cell(x - radius), lastI = this.cell(x + radius); i <= lastI; i++) {
      for (let j = this.cell(y - radius), lastJ = this.cell(y + radius); j <= lastJ; j++) {
        for (let k = this.cell(z - radius), lastK = this.cell(z + radius); k <= lastK; k++) {
          for (let p = this.heads[this.slot(i, j, k)] ?? NONE; p !== NONE; p = next[p]) {
            const square =
              (coordinates[3 * p] - x) ** 2 + (coordinates[3 * p + 1] - y) ** 2 + (coordinates[3 * p + 2] - z) ** 2;
            if (found && square < radius * radius && !found.includes(p)) found.push(p);
            if (square < least || (square === least && p < best)) {
              best = p;
              least = square;
            }
          }
        }
      }
    }
    return best;
  }

  /** Clamped to where doubles still count in ones. */
  private cell(coordinate: number): number {
    return Math.floor(Math.max(-1e15, Math.min(coordinate * this.cellsPerUnit + SHIFT, 1e15)));
  }

  private slot(i: number, j: number, k: number): number {
    return hashOfThree(i, j, k) & (this.heads.length - 1);
  }

  private hashNewPoints(): void {
    if (this.count > this.next.length) {
      const capacity = 2 ** Math.ceil(Math.log2(2 * this.count));
      this.heads = new Int32Array(capacity).fill(NONE);
      this.next = new Int32Array(capacity);
      this.hashed = 0;
    }
    const { coordinates } = this;
    for (; this.hashed < this.count; this.hashed++) {
      const at = 3 * this.hashed;
      const slot = this.slot(
        this.cell(coordinates[at]),
        this.cell(coordinates[at + 1]),
        this.cell(coordinates[at + 2]),
      );
      this.next[this.hashed] = this.heads[slot];
      this.heads[slot] = this.hashed;
    }
  }
}

/** Mixes three integers into one that is not negative. */
export function hashOfThree(i: number, j: number, k: number): number {
  const mixed = Math.imul(i, 0x9e3779b1) + Math.imul(j, 0x85ebca6b) + Math.imul(k, 0xc2b2ae35);
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

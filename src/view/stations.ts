// The places along members at which the views read results, and the results there.

import { LinearResponse, type Response } from "../analysis/response.js";
import { KingpostError } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { grouped } from "../core/wording.js";
import { Beam } from "../elements/beam/beam.js";
import { lengthOf } from "../model/axes.js";
import { POINT } from "../model/loads/loading.js";
import { BEAM, type Model, SPRING } from "../model/model.js";

/** Member i has the stations from `first[i]` up to `first[i + 1]`. Under a point load there are two in one place. */
export interface Stations {
  readonly members: Int32Array;
  readonly first: Int32Array;
  /** From 0 at the start to 1 at the end. */
  readonly t: Float64Array;
}

/** Six numbers to a station. */
export interface Readings {
  /** In local axes. Empty where only the motion was asked for. */
  readonly forces: Float64Array;
  /** In global axes. */
  readonly motion: Float64Array;
}

/** The segments that are shared among all beams. Each beam still gets two, so that its middle shows. */
const BUDGET = 4000;
const [FEWEST, MOST] = [2, 16];

export function placeStations(
  model: Model,
  members: Int32Array,
  responses: readonly Response[],
  segmentLength?: number,
): Stations {
  const lengths = new Float64Array(members.length);
  let total = 0;
  for (let i = 0; i < members.length; i++) {
    lengths[i] = lengthOf(model, members[i]);
    total += lengths[i];
  }
  if (segmentLength && total / segmentLength > LIMITS.segments) {
    const reason = `it asks for more than ${grouped(LIMITS.segments)} segments. Give a greater length.`;
    throw new KingpostError("limit", reason, "segmentLength");
  }
  const loaded = responses.filter(({ loading }) => loading.terms.size > 0);
  const first = new Int32Array(members.length + 1);
  const uneven = new Map<number, number[]>();
  for (let i = 0; i < members.length; i++) {
    const type = model.elements.type[members[i]];
    let count = 1;
    if (segmentLength && type !== SPRING) count = Math.max(1, Math.ceil(lengths[i] / segmentLength - 1e-9));
    else if (type === BEAM && responses.length > 0)
      count = Math.min(MOST, Math.max(FEWEST, 2 * Math.round((BUDGET * lengths[i]) / total / 2)));
    const hasBreaks = loaded.length > 0 && loaded.some(({ loading }) => loading.terms.has(members[i]));
    const places = hasBreaks ? withBreaks(count, loaded, members[i], lengths[i]) : undefined;
    if (places) uneven.set(i, places);
    first[i + 1] = first[i] + (places ? places.length : count + 1);
  }
  const t = new Float64Array(first[members.length]);
  for (let i = 0; i < members.length; i++)
    for (let s = first[i]; s < first[i + 1]; s++) t[s] = (s - first[i]) / (first[i + 1] - 1 - first[i]);
  for (const [i, places] of uneven) t.set(places, first[i]);
  return { members, first, t };
}

function withBreaks(count: number, responses: readonly Response[], element: number, length: number): number[] {
  const terms = responses.flatMap(({ loading }) => loading.terms.get(element) ?? []);
  const inside = terms.filter(({ at }) => at > 1e-9 * length && at < (1 - 1e-9) * length);
  const breaks = [...new Set(inside.map(({ at }) => at / length))];
  const jumps = new Set(inside.filter(({ order }) => order === POINT).map(({ at }) => at / length));
  const even = Array.from({ length: count + 1 }, (_, k) => k / count);
  const apart = even.filter((t) => t === 0 || t === 1 || breaks.every((place) => Math.abs(place - t) > 1e-6));
  return [...apart, ...breaks, ...jumps].sort((a, b) => a - b);
}

export function readStations(response: Response, stations: Stations, { withForces = true } = {}): Readings {
  const { members, first, t } = stations;
  const readings = { forces: new Float64Array(withForces ? 6 * t.length : 0), motion: new Float64Array(6 * t.length) };
  const plain = response instanceof LinearResponse ? new PlainMember(response) : undefined;
  for (let i = 0; i < members.length; i++) {
    if (plain?.moveTo(members[i])) {
      plain.readMotion(t, first[i], first[i + 1], readings.motion);
      if (withForces) plain.readForces(t, first[i], first[i + 1], readings.forces);
      continue;
    }
    const state = response.member(members[i]);
    for (let s = first[i]; s < first[i + 1]; s++) {
      // A place that was computed as a share of the length may miss its load by a rounding error.
      const side = s + 1 < first[i + 1] && t[s + 1] === t[s] ? -1 : s > first[i] && t[s - 1] === t[s] ? 1 : 0;
      if (withForces) readings.forces.set(state.forcesAt(t[s] + side * 1e-12), 6 * s);
      readings.motion.set(state.displacementAt(t[s]), 6 * s);
    }
  }
  return readings;
}

/**
 * A member of first order without joints, under uniform loads at most. Its forces and displacements are polynomials
 * that follow from those at its start, which is many times cheaper than `Response.member`.
 */
class PlainMember {
  private readonly beam: Beam;
  private bends = true;
  /** N, Mt, then shear and moment of each plane, at the start. */
  private readonly start = new Float64Array(6);
  private readonly k = new Float64Array(16);
  private readonly held = new Float64Array(4);

  constructor(private readonly response: LinearResponse) {
    this.beam = new Beam(response.model, response.condition);
  }

  /** Says whether the element is plain. */
  moveTo(element: number): boolean {
    const { beam, start, k, held } = this;
    const { model, loading, displacements } = this.response;
    if (model.elements.type[element] === SPRING) return false;
    beam.moveTo(element).takeLoads(loading);
    if (!beam.carries || beam.joint || beam.normalForce !== 0 || beam.terms.length > 0) return false;
    const { length, uniform } = beam;
    const d = beam.readEnds(displacements);
    const strain = loading.strain ? loading.strain[element] : 0;
    this.bends = model.elements.type[element] === BEAM;
    start[0] = beam.axialRigidity * ((d[6] - d[0]) / length - strain) + (uniform[0] * length) / 2;
    if (!this.bends) return true;
    start[1] = (beam.torsionalRigidity * (d[9] - d[3])) / length;
    for (let p = 0; p < 2; p++) {
      const sign = 1 - 2 * p;
      beam.planes[p].stiffness(k);
      beam.planes[p].uniformLoad(held, uniform[1 + p]);
      for (let row = 0; row < 2; row++) {
        const fromMoves = k[4 * row] * d[1 + p] + k[4 * row + 2] * d[7 + p];
        const fromTurns = sign * (k[4 * row + 1] * d[5 - p] + k[4 * row + 3] * d[11 - p]);
        start[2 + 2 * p + row] = held[row] - fromMoves - fromTurns;
      }
    }
    return true;
  }

  /** At the stations from `from` up to `to`. */
  readForces(t: Float64Array, from: number, to: number, forces: Float64Array): void {
    const { start } = this;
    const { length, uniform } = this.beam;
    for (let s = from; s < to; s++) {
      const x = t[s] * length;
      forces[6 * s] = start[0] - uniform[0] * x;
      if (!this.bends) continue;
      forces[6 * s + 1] = start[2] - uniform[1] * x;
      forces[6 * s + 2] = start[4] - uniform[2] * x;
      forces[6 * s + 3] = start[1];
      forces[6 * s + 4] = x * (start[4] - (uniform[2] * x) / 2) - start[5];
      forces[6 * s + 5] = start[3] - x * (start[2] - (uniform[1] * x) / 2);
    }
  }

  readMotion(t: Float64Array, from: number, to: number, motion: Float64Array): void {
    const { ends: d, length, uniform, frame, axialRigidity } = this.beam;
    const bulge = (uniform[0] * length * length) / (2 * axialRigidity);
    for (let s = from; s < to; s++) {
      const share = t[s];
      const x = share * length;
      const u = d[0] + share * (d[6] - d[0] + bulge * (1 - share));
      const v = d[1] + (this.bends ? x * d[5] + this.deflection(0, x) : share * (d[7] - d[1]));
      const w = d[2] + (this.bends ? this.deflection(1, x) - x * d[4] : share * (d[8] - d[2]));
      for (let k = 0; k < 3; k++) motion[6 * s + k] = frame[k] * u + frame[3 + k] * v + frame[6 + k] * w;
      if (!this.bends) continue;
      const rx = d[3] + share * (d[9] - d[3]);
      const ry = d[4] - this.turn(1, x);
      const rz = d[5] + this.turn(0, x);
      for (let k = 0; k < 3; k++) motion[6 * s + 3 + k] = frame[k] * rx + frame[3 + k] * ry + frame[6 + k] * rz;
    }
  }

  /** In a plane, from the tangent at the start: ∫∫ M / EI + ∫ V / GA. */
  private deflection(plane: number, x: number): number {
    const { EI, shearFlexibility } = this.beam.planes[plane];
    const q = this.beam.uniform[1 + plane];
    const V = this.start[2 + 2 * plane];
    const M = this.start[3 + 2 * plane];
    return x * ((x * (12 * M - x * (4 * V - q * x))) / (24 * EI) + shearFlexibility * (V - 0.5 * q * x));
  }

  /** In a plane, from the section at the start: ∫ M / EI. */
  private turn(plane: number, x: number): number {
    const q = this.beam.uniform[1 + plane];
    const V = this.start[2 + 2 * plane];
    const M = this.start[3 + 2 * plane];
    return (x * (6 * M - x * (3 * V - q * x))) / (6 * this.beam.planes[plane].EI);
  }
}

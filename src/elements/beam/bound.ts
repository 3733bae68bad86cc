import { magnitude, norm } from "../../geometry/vector.js";
import { lengthOf } from "../../model/axes.js";
import { beamSection, isMember } from "../../model/complete.js";
import type { Loading } from "../../model/loads/loading.js";
import { BEAM, type Model } from "../../model/model.js";
import { macaulay } from "../member.js";
import type { Beam } from "./beam.js";
import type { BeamColumn } from "./beam-column.js";

/** The peak of t (1 − t) (1 − 2t): how far equal end slopes take a beam off its chord, per slope and length. */
const WAVE = Math.sqrt(3) / 18;

export interface Bounded {
  readonly element: number;
  /** A distance that no point of the member exceeds; infinite where nothing is known. */
  readonly bound: number;
}

/** The active members that may move further than `limit` somewhere. For plain ones the bound is tight, and needs no axes. */
export function membersBeyond(
  limit: number,
  beam: Beam,
  loading: Loading,
  u: Float64Array,
  isStressed: boolean,
): Bounded[] {
  const { model, uniform, terms } = loading;
  const { nodes, offsets } = model;
  const { count, ends, type, active, joints } = model.elements;
  const { reach, sag, ownSag } = slacknessOf(model);
  const sizes = sizesOf(u);
  const mayBeSpecial = offsets.size + joints.size + terms.size > 0;
  const weightFactor = norm(loading.gravity);
  const found: Bounded[] = [];
  for (let e = 0; e < count; e++) {
    if (!isMember(model, e) || !active[e]) continue;
    let bound: number;
    if (isStressed || (mayBeSpecial && (offsets.has(e) || joints.has(e) || terms.has(e)))) {
      bound = looseBound(beam.moveTo(e), loading, u);
    } else {
      const a = ends[2 * e];
      const b = ends[2 * e + 1];
      const load = uniform ? magnitude(uniform[3 * e], uniform[3 * e + 1], uniform[3 * e + 2]) : 0;
      const atEnds = Math.max(sizes[2 * a], sizes[2 * b]);
      bound = weightFactor * ownSag[e] + load * sag[e];
      // Most beams stay under the limit even if the larger end rotation bends them all one way.
      if (bound + (1 + 2 * WAVE) * atEnds + reach[e] * Math.max(sizes[2 * a + 1], sizes[2 * b + 1]) <= limit) continue;
      bound += type[e] === BEAM ? curveBound(nodes, u, a, b) : atEnds;
    }
    if (bound > limit) found.push({ element: e, bound });
  }
  return found;
}

/** For each node the size of its translation and of its rotation. */
function sizesOf(u: Float64Array): Float64Array {
  const sizes = new Float64Array(u.length / 3);
  for (let i = 0; i < sizes.length; i++) sizes[i] = magnitude(u[3 * i], u[3 * i + 1], u[3 * i + 2]);
  return sizes;
}

/** For each member, the most that a point of it moves while its nodes stay in place. */
interface Slackness {
  /** If both ends turn by 1. */
  readonly reach: Float64Array;
  /** Between clamps: under a uniform load of 1, and under its own weight. */
  readonly sag: Float64Array;
  readonly ownSag: Float64Array;
}

const slacknesses = new WeakMap<Model, Slackness>();

function slacknessOf(model: Model): Slackness {
  const { count } = model.elements;
  const known = slacknesses.get(model);
  if (known) return known;
  const slackness = { reach: new Float64Array(count), sag: new Float64Array(count), ownSag: new Float64Array(count) };
  measure(model, slackness);
  slacknesses.set(model, slackness);
  return slackness;
}

function measure(model: Model, { reach, sag, ownSag }: Slackness): void {
  const { count, type, material } = model.elements;
  for (let e = 0; e < count; e++) {
    if (!isMember(model, e)) continue;
    const { A, Iy, Iz, Ay, Az } = beamSection(model, e).properties;
    const { E, G, gamma } = model.materials[material[e]];
    const length = lengthOf(model, e);
    const square = length * length;
    sag[e] = square / (8 * E * A);
    if (type[e] === BEAM) {
      const inShear = Math.max(Ay ? 1 / Ay : 0, Az ? 1 / Az : 0) / (8 * G);
      sag[e] = Math.max(sag[e], square * (square / (384 * E * Math.min(Iy, Iz)) + inShear));
      reach[e] = length / 4;
    }
    ownSag[e] = gamma * A * sag[e];
  }
}

/** For a beam without loads from node a to node b. */
function curveBound(nodes: Float64Array, u: Float64Array, a: number, b: number): number {
  const p = 6 * a;
  const q = 6 * b;
  const dx = nodes[3 * b] - nodes[3 * a];
  const dy = nodes[3 * b + 1] - nodes[3 * a + 1];
  const dz = nodes[3 * b + 2] - nodes[3 * a + 2];
  // Opposite end rotations give a parabola, which lies in the hull of its control points; halved, it has two.
  const rx = u[p + 3] - u[q + 3];
  const ry = u[p + 4] - u[q + 4];
  const rz = u[p + 5] - u[q + 5];
  const x = (u[p] + u[q]) / 2 + (ry * dz - rz * dy) / 4;
  const y = (u[p + 1] + u[q + 1]) / 2 + (rz * dx - rx * dz) / 4;
  const z = (u[p + 2] + u[q + 2]) / 2 + (rx * dy - ry * dx) / 4;
  const hull = Math.max(
    squared(u[p], u[p + 1], u[p + 2]),
    squared(u[q], u[q + 1], u[q + 2]),
    squared(u[p] + x, u[p + 1] + y, u[p + 2] + z) / 4,
    squared(u[q] + x, u[q + 1] + y, u[q + 2] + z) / 4,
  );
  // Equal ones give a wave about the chord.
  const sx = (u[p + 3] + u[q + 3]) / 2;
  const sy = (u[p + 4] + u[q + 4]) / 2;
  const sz = (u[p + 5] + u[q + 5]) / 2;
  const wave = magnitude(
    sy * dz - sz * dy - u[q] + u[p],
    sz * dx - sx * dz - u[q + 1] + u[p + 1],
    sx * dy - sy * dx - u[q + 2] + u[p + 2],
  );
  return Math.sqrt(hull) + WAVE * wave;
}

function squared(x: number, y: number, z: number): number {
  return x * x + y * y + z * z;
}

function looseBound(beam: Beam, loading: Loading, displacements: Float64Array): number {
  const d = beam.readEnds(displacements);
  beam.takeLoads(loading);
  const { length, uniform, joint, normalForce, terms, planes } = beam;
  const atEnds = Math.max(magnitude(d[0], d[1], d[2]), magnitude(d[6], d[7], d[8]));
  const bends = beam.model.elements.type[beam.element] === BEAM;
  if (!bends && terms.length === 0) return atEnds + (Math.abs(uniform[0]) * length * length) / (8 * beam.axialRigidity);

  // End rotations against the chord, times the length.
  const [y0, y1] = [length * d[5] - (d[7] - d[1]), length * d[11] - (d[7] - d[1])];
  const [z0, z1] = [-length * d[4] - (d[8] - d[2]), -length * d[10] - (d[8] - d[2])];
  const slides = joint && [0, 1, 2, 6, 7, 8].some((dof) => joint[dof] < Number.POSITIVE_INFINITY);
  const towardBuckling =
    Math.max(0, -normalForce) * Math.max(sagOf(planes[0], 5 / 384), sagOf(planes[1], 5 / 384)) * (8 / length ** 2);
  if (slides || towardBuckling > 0.5) return Number.POSITIVE_INFINITY;
  // Loosely: each load as if it stood in the middle of a span on two hinges.
  let load = (5 / 8) * magnitude(uniform[0], uniform[1], uniform[2]);
  for (const { at, order, force, moment } of terms) {
    load += (macaulay(order, length - at) * (magnitude(...force) + (4 * magnitude(...moment)) / length)) / length;
  }
  const softest = Math.max(
    sagOf(planes[0], 1 / 48),
    sagOf(planes[1], 1 / 48),
    (length * length) / (8 * beam.axialRigidity),
  );
  return atEnds + ((magnitude(0, y0, z0) + magnitude(0, y1, z1)) / 4 + 2 * load * softest) / (1 - towardBuckling);
}

/** The sag under a unit load per length, with the given factor on L⁴ / EI. */
function sagOf({ length, EI, shearFlexibility }: BeamColumn, factor: number): number {
  return length * length * ((factor * length * length) / EI + shearFlexibility / 8);
}

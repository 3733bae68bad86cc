import { magnitude, norm } from "../../geometry/vector.js";
import { beamSection } from "../../model/complete.js";
import type { Loading } from "../../model/loads/loading.js";
import { BEAM, type Model, TRUSS } from "../../model/model.js";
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
  const { uniform, terms } = loading;
  const { nodes, offsets, elements } = beam.model;
  const { count, ends, type, active, joints, section, material } = elements;
  const mayBeSpecial = offsets.size + joints.size + terms.size > 0;
  const weightFactor = norm(loading.gravity);
  const found: Bounded[] = [];
  const sag = new Sag();
  for (let e = 0; e < count; e++) {
    if ((type[e] !== BEAM && type[e] !== TRUSS) || !active[e]) continue;
    let bound: number;
    if (isStressed || (mayBeSpecial && (offsets.has(e) || joints.has(e) || terms.has(e)))) {
      bound = looseBound(beam.moveTo(e), loading, u);
    } else {
      if (section[e] !== sag.section || material[e] !== sag.material) sag.set(beam.model, e);
      const a = ends[2 * e];
      const b = ends[2 * e + 1];
      const dx = nodes[3 * b] - nodes[3 * a];
      const dy = nodes[3 * b + 1] - nodes[3 * a + 1];
      const dz = nodes[3 * b + 2] - nodes[3 * a + 2];
      const square = squared(dx, dy, dz);
      const given = uniform ? magnitude(uniform[3 * e], uniform[3 * e + 1], uniform[3 * e + 2]) : 0;
      const flexibility = type[e] === BEAM ? Math.max(square * sag.bending + sag.shear, sag.axial) : sag.axial;
      bound = (weightFactor * sag.weight + given) * square * flexibility;
      const atEnds = Math.sqrt(largerEnd(u, 6 * a, 6 * b));
      // Most beams stay under the limit even if the larger end rotation bends them all one way.
      const turn = type[e] === BEAM ? Math.sqrt(square * largerEnd(u, 6 * a + 3, 6 * b + 3)) : 0;
      if (bound + (1 + 2 * WAVE) * atEnds + turn / 4 <= limit) continue;
      bound += type[e] === BEAM ? curveBound(u, 6 * a, 6 * b, dx, dy, dz) : atEnds;
    }
    if (bound > limit) found.push({ element: e, bound });
  }
  return found;
}

/** What the middle of a clamped member moves under a unit load per length, over L², or for bending over L⁴. */
class Sag {
  section = -1;
  material = -1;
  weight = 0.0;
  axial = 0.0;
  shear = 0.0;
  bending = 0.0;

  set(model: Model, element: number): void {
    this.section = model.elements.section[element];
    this.material = model.elements.material[element];
    const {
      A,
      Iy,
      Iz,
      Ay = Number.POSITIVE_INFINITY,
      Az = Number.POSITIVE_INFINITY,
    } = beamSection(model, element).properties;
    const { E, G, gamma } = model.materials[this.material];
    this.weight = gamma * A;
    this.axial = 1 / (8 * E * A);
    this.shear = 1 / (8 * G * Math.min(Ay, Az));
    this.bending = 1 / (384 * E * Math.min(Iy, Iz));
  }
}

/** The square of the longer of the two vectors that begin at p and q. */
function largerEnd(u: Float64Array, p: number, q: number): number {
  return Math.max(squared(u[p], u[p + 1], u[p + 2]), squared(u[q], u[q + 1], u[q + 2]));
}

/** For a beam without loads, whose chord is (dx, dy, dz). */
function curveBound(u: Float64Array, p: number, q: number, dx: number, dy: number, dz: number): number {
  // Opposite end rotations give a parabola, which lies in the hull of its control points; halved, it has two.
  const rx = u[p + 3] - u[q + 3];
  const ry = u[p + 4] - u[q + 4];
  const rz = u[p + 5] - u[q + 5];
  const x = (u[p] + u[q]) / 2 + (ry * dz - rz * dy) / 4;
  const y = (u[p + 1] + u[q + 1]) / 2 + (rz * dx - rx * dz) / 4;
  const z = (u[p + 2] + u[q + 2]) / 2 + (rx * dy - ry * dx) / 4;
  const hull = Math.max(
    largerEnd(u, p, q),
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

import type { BeamSection } from "../../catalog/section.js";
import { magnitude, norm } from "../../geometry/vector.js";
import type { Loading } from "../../model/loads/loading.js";
import { BEAM } from "../../model/model.js";
import { macaulay } from "../member.js";
import type { Beam } from "./beam.js";
import type { BeamColumn } from "./beam-column.js";

/** The peak of t (1 − t) (1 − 2t): how far equal end slopes take a beam off its chord, per slope and length. */
const WAVE = Math.sqrt(3) / 18;

/**
 * For each active member a distance that no point of it exceeds. The bound is tight for plain members, where it needs no
 * local axes, and infinite where nothing is known.
 */
export class DeflectionBounds {
  private readonly mayBeSpecial: boolean;
  private readonly weightFactor: number;

  constructor(
    private readonly beam: Beam,
    private readonly loading: Loading,
    private readonly displacements: Float64Array,
    private readonly isStressed: boolean,
  ) {
    const { offsets, elements } = beam.model;
    this.mayBeSpecial = isStressed || offsets.size + elements.joints.size + loading.terms.size > 0;
    this.weightFactor = norm(loading.gravity);
  }

  of(element: number): number {
    return this.mayBeSpecial && this.isSpecial(element)
      ? looseBound(this.beam.moveTo(element), this.loading, this.displacements)
      : this.ofPlain(element);
  }

  private isSpecial(e: number): boolean {
    const { offsets, elements } = this.beam.model;
    return this.isStressed || offsets.has(e) || elements.joints.has(e) || this.loading.terms.has(e);
  }

  private ofPlain(e: number): number {
    const { weightFactor, displacements: u } = this;
    const { uniform } = this.loading;
    const { nodes, elements, sections, materials } = this.beam.model;
    const { ends, type, section, material } = elements;
    const a = ends[2 * e];
    const b = ends[2 * e + 1];
    const p = 6 * a;
    const q = 6 * b;
    const dx = nodes[3 * b] - nodes[3 * a];
    const dy = nodes[3 * b + 1] - nodes[3 * a + 1];
    const dz = nodes[3 * b + 2] - nodes[3 * a + 2];
    const square = dx * dx + dy * dy + dz * dz;
    const { A, Iy, Iz, Ay, Az } = (sections[section[e]] as BeamSection).properties;
    const { E, G, gamma } = materials[material[e]];
    const load =
      weightFactor * gamma * A + (uniform ? magnitude(uniform[3 * e], uniform[3 * e + 1], uniform[3 * e + 2]) : 0);
    const atEnds = Math.max(squared(u[p], u[p + 1], u[p + 2]), squared(u[q], u[q + 1], u[q + 2]));
    if (type[e] !== BEAM) return Math.sqrt(atEnds) + (load * square) / (8 * E * A);

    // Opposite end rotations give a parabola, which lies in the hull of its control points; halved, it has two.
    const rx = u[p + 3] - u[q + 3];
    const ry = u[p + 4] - u[q + 4];
    const rz = u[p + 5] - u[q + 5];
    const x = (u[p] + u[q]) / 2 + (ry * dz - rz * dy) / 4;
    const y = (u[p + 1] + u[q + 1]) / 2 + (rz * dx - rx * dz) / 4;
    const z = (u[p + 2] + u[q + 2]) / 2 + (rx * dy - ry * dx) / 4;
    const hull = Math.max(
      atEnds,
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
    const shearArea = Math.min(Ay ?? Number.POSITIVE_INFINITY, Az ?? Number.POSITIVE_INFINITY);
    const flexibility = Math.max(square / (384 * E * Math.min(Iy, Iz)) + 1 / (8 * G * shearArea), 1 / (8 * E * A));
    return Math.sqrt(hull) + WAVE * wave + load * square * flexibility;
  }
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

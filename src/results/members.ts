import type { Analysis, Response } from "../analysis/response.js";
import { KingpostError } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import type { MemberState, Six } from "../elements/group.js";
import { pickElements } from "../model/options.js";
import { LINES } from "../model/select.js";
import { object } from "../schema/containers.js";
import { integer, POSITIVE, quantity } from "../schema/scalars.js";
import { described, type Input } from "../schema/schema.js";
import { FROM_INTERNAL, type UnitFactors } from "../units/quantities.js";
import { findPeak } from "./peak.js";
import { elementFields, readQuery, sixAt } from "./query.js";

export const DEFAULT_SAMPLES = 3;

export const samplesField = {
  samples: described(
    "Evenly spaced places along each member, its ends among them.",
    integer({ min: 2, max: LIMITS.samples }),
  ),
};

const sampleOptions = object(
  {},
  {
    ...elementFields,
    ...samplesField,
    segmentLength: described("Adds samples until they are no further apart than this.", quantity("length", POSITIVE)),
  },
);
export type SampleOptions = Input<typeof sampleOptions>;

/** A value for each sample, from start to end. They act on the face whose outward normal is local +x. */
export interface SectionForces {
  readonly N: number[];
  readonly Vy: number[];
  readonly Vz: number[];
  readonly Mt: number[];
  readonly My: number[];
  readonly Mz: number[];
}

export interface Sampled {
  readonly element: number;
  /** The places of the samples, from 0 at the start to 1 at the end. */
  readonly t: number[];
}

export function evenlySpaced(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i / (count - 1));
}

export function sectionForces(
  state: MemberState,
  places: readonly number[],
  { force, moment }: UnitFactors,
): SectionForces {
  const rows = places.map((t) => state.forcesAt(t));
  const column = (i: number): number[] => rows.map((row) => row[i] * (i < 3 ? force : moment) + 0);
  return { N: column(0), Vy: column(1), Vz: column(2), Mt: column(3), My: column(4), Mz: column(5) };
}

export function sampledDisplacements(state: MemberState, places: readonly number[], { length }: UnitFactors): Six[] {
  return places.map((t) => sixAt(state.displacementAt(t), 0, length, 1));
}

function sample<T>(
  analysis: Analysis,
  options: SampleOptions,
  read: (state: MemberState, t: number[], units: UnitFactors) => T,
): (Sampled & T)[] {
  const { response, on, samples = DEFAULT_SAMPLES, segmentLength } = readQuery(sampleOptions, options, analysis);
  return Array.from(pickElements(response.model, on, LINES), (element) => {
    const state = response.member(element);
    const count = Math.max(samples, segmentLength ? Math.ceil(state.length / segmentLength - 1e-9) + 1 : 0);
    if (count > LIMITS.samples) {
      const reason = `it asks for ${count} samples on elements[${element}], and the limit is ${LIMITS.samples}. Give a greater length.`;
      throw new KingpostError("limit", reason, "segmentLength");
    }
    const t = evenlySpaced(count);
    return { element, t, ...read(state, t, unitsOf(response)) };
  });
}

export function unitsOf(response: Response): UnitFactors {
  return FROM_INTERNAL[response.model.units];
}

/** Section forces along beams, trusses and springs, in their local axes. They are exact, whatever the load. */
export function beamForces(analysis: Analysis, options: SampleOptions = {}): (Sampled & SectionForces)[] {
  return sample(analysis, options, sectionForces);
}

/** `[ux, uy, uz, rx, ry, rz]` along line elements, in global axes. At a hinge they are the beam's, not the node's. */
export function beamDisplacements(
  analysis: Analysis,
  options: SampleOptions = {},
): (Sampled & { readonly displacements: Six[] })[] {
  return sample(analysis, options, (state, t, units) => ({ displacements: sampledDisplacements(state, t, units) }));
}

export interface ResultantForces {
  readonly element: number;
  /** The normal force that is largest in size, with its sign. */
  readonly N: number;
  /** The largest resultants of shear and of bending, as for a round section. */
  readonly V: number;
  readonly M: number;
}

/** The forces at the place along a member where `size` is greatest, be it on either side of a point load. */
function forcesAtPeak(state: MemberState, size: (forces: Six) => number): Six {
  const places = [0, ...state.breaks, 1];
  const peaks = places.slice(1).map((end, i) => {
    const forcesAt = (s: number): Six => state.forcesAt((1 - s) * places[i] + s * end, s < 0.5);
    return forcesAt(findPeak((s) => size(forcesAt(s)), []).t);
  });
  return peaks.reduce((a, b) => (size(b) > size(a) ? b : a));
}

/** The extremes of each line element, wherever along it they lie. */
export function resultantForces(
  analysis: Analysis,
  options: Pick<SampleOptions, "case" | "on"> = {},
): ResultantForces[] {
  const { response, on } = readQuery(object({}, elementFields), options, analysis);
  const { force, moment } = unitsOf(response);
  const shear = ([, Vy, Vz]: Six): number => Math.hypot(Vy, Vz);
  const bending = ([, , , , My, Mz]: Six): number => Math.hypot(My, Mz);
  return Array.from(pickElements(response.model, on, LINES), (element) => {
    const state = response.member(element);
    return {
      element,
      N: force * forcesAtPeak(state, ([N]) => Math.abs(N))[0] + 0,
      V: force * shear(forcesAtPeak(state, shear)),
      M: moment * bending(forcesAtPeak(state, bending)),
    };
  });
}

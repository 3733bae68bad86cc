// The way of the loads on beams and trusses to their nodes.
import { inChunks } from "../core/chunks.js";
import type { LoadsAtNodes } from "./group.js";
import type { Member } from "./member.js";

/** What a uniform load of 1 does to a member between held nodes, besides putting half of itself on each. */
export class UniformResponse {
  /** The moment on the start: about z from a load along y, and about y from one along z. The end gets its opposite. */
  aboutZ = 0.0;
  aboutY = 0.0;
  /** The first-order energy of a load along each local axis. */
  energyX = 0.0;
  energyY = 0.0;
  energyZ = 0.0;
}

export interface Loadable extends Member {
  /** Fills `response`, and says whether it can: an offset or a joint takes more than that. */
  describeUniform(response: UniformResponse): boolean;
  /** After `takeLoads`: fills `ends` with what any loads exert on held nodes, and returns their first-order energy. */
  heldLoads(): number;
}

const CASES_IN_CACHE = 12;

/** Moves `member` to each of `members` once for several cases. */
export function addMemberLoads(member: Loadable, members: Int32Array, cases: readonly LoadsAtNodes[]): void {
  const acting = cases.filter(({ loading }) => loading.actsOnMembers);
  for (const some of inChunks(acting, CASES_IN_CACHE)) addLoadsOf(member, members, some);
}

function addLoadsOf(member: Loadable, members: Int32Array, cases: readonly LoadsAtNodes[]): void {
  const response = new UniformResponse();
  for (let piece = 0; piece < members.length; piece++) {
    let first = 0;
    while (first < cases.length && !cases[first].loading.mayActOn(members[piece])) first++;
    if (first === cases.length) continue;
    const isPlain = member.moveTo(members[piece]).describeUniform(response);
    for (let i = first; i < cases.length; i++) {
      if (!member.takeLoads(cases[i].loading)) continue;
      if (isPlain && member.terms.length === 0) addUniform(member, response, cases[i]);
      else {
        cases[i].heldEnergy += member.heldLoads();
        member.addEnds(cases[i].forces);
      }
    }
  }
}

function addUniform(member: Member, response: UniformResponse, loads: LoadsAtNodes): void {
  const { frame, uniform, element, length } = member;
  const { forces } = loads;
  const { ends } = member.model.elements;
  const start = 6 * ends[2 * element];
  const end = 6 * ends[2 * element + 1];
  const x = uniform[0];
  const y = uniform[1];
  const z = uniform[2];
  const aboutY = response.aboutY * z;
  const aboutZ = response.aboutZ * y;
  for (let k = 0; k < 3; k++) {
    const force = 0.5 * length * (frame[k] * x + frame[3 + k] * y + frame[6 + k] * z);
    const moment = frame[3 + k] * aboutY + frame[6 + k] * aboutZ;
    forces[start + k] += force;
    forces[end + k] += force;
    forces[start + 3 + k] += moment;
    forces[end + 3 + k] -= moment;
  }
  loads.heldEnergy += response.energyX * x * x + response.energyY * y * y + response.energyZ * z * z;
}

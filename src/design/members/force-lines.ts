import { LinearResponse, type Response } from "../../analysis/response.js";
import { Beam } from "../../elements/beam/beam.js";
import type { MemberState, Six } from "../../elements/group.js";
import { BEAM, type Model } from "../../model/model.js";

export type ForceLine = Pick<MemberState, "length" | "breaks" | "forcesAt">;

const NO_BREAKS: readonly number[] = [];

/** Under a uniform load in first order, statics alone carries the forces at the start along the member. */
export class ParabolicLine implements ForceLine {
  readonly breaks = NO_BREAKS;

  constructor(
    readonly length: number,
    private readonly start: Six,
    private readonly qx: number,
    private readonly qy: number,
    private readonly qz: number,
  ) {}

  forcesAt(t: number): Six {
    const { start, qy, qz } = this;
    const x = t * this.length;
    return [
      start[0] - this.qx * x,
      start[1] - qy * x,
      start[2] - qz * x,
      start[3],
      start[4] + (start[2] - (qz * x) / 2) * x,
      start[5] - (start[1] - (qy * x) / 2) * x,
    ];
  }
}

/** The forces of `response.member`, at a tenth of its cost for most members. Ask for all cases of one element in a row. */
export class ForceLines {
  private readonly beam: Beam;
  private readonly stiffness = new Float64Array(144);
  private readonly start = new Float64Array(6);

  constructor(private readonly model: Model) {
    this.beam = new Beam(model);
  }

  of(response: Response, element: number): ForceLine {
    if (!this.isPlain(response, element)) return response.member(element);
    const { beam, stiffness, start } = this;
    const { loading, displacements } = response;
    const bends = this.model.elements.type[element] === BEAM;
    if (beam.element !== element) {
      beam.moveTo(element);
      if (bends) beam.localStiffness(stiffness);
    }
    const isLoaded = beam.takeLoads(loading);
    const { length, uniform } = beam;
    if (!bends) {
      const N = beam.forceFromStretch(displacements, loading.strain) + (uniform[0] * length) / 2;
      return new ParabolicLine(length, [N, 0, 0, 0, 0, 0], uniform[0], 0, 0);
    }
    if (isLoaded) beam.heldLoads();
    for (let i = 0; i < 6; i++) start[i] = isLoaded ? beam.ends[i] : 0;
    const ends = beam.readEnds(displacements);
    if (loading.strain) ends[6] -= loading.strain[element] * length;
    for (let i = 0; i < 6; i++) {
      let force = start[i];
      for (let j = 0; j < 12; j++) force -= stiffness[12 * i + j] * ends[j];
      start[i] = force;
    }
    const forces: Six = [start[0], start[1], start[2], start[3], start[4], start[5]];
    return new ParabolicLine(length, forces, uniform[0], uniform[1], uniform[2]);
  }

  private isPlain(response: Response, element: number): boolean {
    if (!(response instanceof LinearResponse) || response.model !== this.model || response.nII) return false;
    const { terms } = response.loading;
    const carries = this.model.elements.active[element] === 1 && !response.condition.slack?.[element];
    return carries && (terms.size === 0 || !terms.has(element));
  }
}

// What one case asks of a member, whatever its section.
import type { Response } from "../../analysis/response.js";
import { beamSection } from "../../model/complete.js";
import type { Model } from "../../model/model.js";
import {
  type Diagram,
  equivalentMomentFactor,
  type LateralFactors,
  lateralFactors,
  UNIFORM_MOMENT,
} from "../eurocode/moment-factors.js";
import type { Bracing, Bracings, Mode } from "./bracing.js";
import type { Axis, Piece, Run } from "./chains.js";
import { type ForceLine, ForceLines } from "./force-lines.js";
import { type Sampling, type Station, stationsOf } from "./stations.js";

/** The largest values along a member, none negative. */
export interface Peaks {
  readonly compression: number;
  readonly My: number;
  readonly Mz: number;
}

/** A force that causes less than this share of the strength is rounding. */
const NOISE = 1e-7;
const SAME_PEAK = 1 - 1e-6;

export class Demand implements Peaks {
  compression = 0.0;
  My = 0.0;
  Mz = 0.0;
  /** The extremes of My with their signs, or 0 where it never has that sign. */
  leastMy = 0.0;
  mostMy = 0.0;
  /** The largest My² + Mz². */
  bending = 0.0;
  private peaks: Peaks | undefined = undefined;
  private Cmy = 0.0;
  private Cmz = 0.0;
  private lateral: (LateralFactors | undefined)[] | undefined = undefined;

  constructor(
    private readonly others: CaseDemands,
    readonly element: number,
    readonly bracing: Bracing,
    readonly line: ForceLine,
    readonly stations: readonly Station[],
  ) {
    for (const { N, My, Mz } of stations) {
      if (-N > this.compression) this.compression = -N;
      if (My < this.leastMy) this.leastMy = My;
      if (My > this.mostMy) this.mostMy = My;
      if (Math.abs(Mz) > this.Mz) this.Mz = Math.abs(Mz);
      if (My * My + Mz * Mz > this.bending) this.bending = My * My + Mz * Mz;
    }
    this.My = Math.max(this.mostMy, -this.leastMy);
  }

  get case(): string {
    return this.others.response.name;
  }

  /** Whether a force acts anywhere along the element. */
  has(force: Exclude<keyof Station, "t">): boolean {
    return this.stations.some((station) => station[force] !== 0);
  }

  /** For the buckling checks. Where a member of several elements bends most, the peaks of all of them act together. */
  get memberPeaks(): Peaks {
    if (!this.bracing.member) return this;
    if (this.peaks) return this.peaks;
    const whole = this.others.peaksOf(this.bracing.member);
    const isCritical = whole.bending > 0 && this.bending >= SAME_PEAK * whole.bending;
    this.peaks = isCritical ? { ...whole, compression: this.compression && whole.compression } : this;
    return this.peaks;
  }

  /** Cmy or Cmz. */
  momentFactor(about: Axis): number {
    if (about === 0) this.Cmy ||= this.factorOver(this.bracing.flexural[0], 0);
    else this.Cmz ||= this.factorOver(this.bracing.flexural[1], 1);
    return about === 0 ? this.Cmy : this.Cmz;
  }

  lateralFactors(about: Axis): LateralFactors {
    this.lateral ??= [];
    this.lateral[about] ??= this.lateralOver(this.bracing.lateral[about], about);
    return this.lateral[about];
  }

  private factorOver({ run }: Mode, about: Axis): number {
    return run ? this.others.diagramOf(run, about, this).Cm : 1;
  }

  private lateralOver({ run }: Mode, about: Axis): LateralFactors {
    if (!run) return { ...UNIFORM_MOMENT, side: this.leastMy < 0 === this.mostMy > 0 ? 0 : this.mostMy > 0 ? -1 : 1 };
    const diagram = this.others.diagramOf(run, about, this);
    return { ...diagram.lateral, side: diagram.lateral.side * diagram.signOf(this.element) };
  }
}

/** The moment about one axis along a run. */
class RunDiagram implements Diagram {
  peak = 0.0;
  hump = 0.0;
  readonly start: number;
  readonly middle: number;
  readonly end: number;
  readonly Cm: number;
  private factors: LateralFactors | undefined = undefined;

  constructor(
    private readonly run: Run,
    private readonly about: Axis,
    private readonly demands: readonly Demand[],
  ) {
    const start = this.at(0);
    const end = this.at(1);
    this.start = start;
    this.end = end;
    this.middle = this.at(0.5);
    // A hump is a moment inside the run that lies beyond those at both ends.
    const margin = 1e-6 * Math.max(Math.abs(start), Math.abs(end));
    let excess = margin;
    this.hump = this.middle;
    for (let i = 0; i < demands.length; i++) {
      for (const { My, Mz } of demands[i].stations) {
        const moment = run.pieces[i].signs[about] * (about === 0 ? My : Mz);
        if (Math.abs(moment) > Math.abs(this.peak)) this.peak = moment;
        const beyond = Math.max(moment - Math.max(start, end), Math.min(start, end) - moment);
        if (beyond <= excess || moment === 0) continue;
        excess = beyond;
        this.hump = moment;
      }
    }
    this.Cm = equivalentMomentFactor(this);
  }

  at(place: number): number {
    const { pieces, length } = this.run;
    const x = place * length;
    let i = 0;
    while (i < pieces.length - 1 && x > Math.max(pieces[i].start, pieces[i].end)) i++;
    const { start, end, signs } = pieces[i];
    const t = Math.min(1, Math.max(0, (x - start) / (end - start)));
    return signs[this.about] * this.demands[i].line.forcesAt(t)[4 + this.about];
  }

  get lateral(): LateralFactors {
    this.factors ??= lateralFactors(this, this.run.freeEnd);
    return this.factors;
  }

  signOf(element: number): number {
    return (this.run.pieces.find((piece) => piece.element === element) as Piece).signs[this.about];
  }
}

/** One case. It remembers what the elements of a chain share. */
class CaseDemands {
  private readonly chained = new Map<number, Demand>();
  private readonly diagrams = [new Map<Run, RunDiagram>(), new Map<Run, RunDiagram>()] as const;
  private readonly peaks = new Map<Run, Peaks & { readonly bending: number }>();

  constructor(
    readonly response: Response,
    private readonly read: (others: CaseDemands, element: number) => Demand,
  ) {}

  of(element: number): Demand {
    return (this.chained.size > 0 && this.chained.get(element)) || this.read(this, element);
  }

  private along({ pieces }: Run): Demand[] {
    const demands = pieces.map(({ element }) => this.of(element));
    for (const demand of demands) this.chained.set(demand.element, demand);
    return demands;
  }

  diagramOf(run: Run, about: Axis, own: Demand): RunDiagram {
    if (run.pieces.length === 1) return new RunDiagram(run, about, [own]);
    const diagram = this.diagrams[about].get(run) ?? new RunDiagram(run, about, this.along(run));
    this.diagrams[about].set(run, diagram);
    return diagram;
  }

  peaksOf(run: Run): Peaks & { readonly bending: number } {
    const known = this.peaks.get(run);
    if (known) return known;
    const demands = this.along(run);
    const most = (key: keyof Peaks | "bending"): number => demands.reduce((all, own) => Math.max(all, own[key]), 0);
    const peaks = { compression: most("compression"), My: most("My"), Mz: most("Mz"), bending: most("bending") };
    this.peaks.set(run, peaks);
    return peaks;
  }
}

export class Demands {
  private readonly cases: readonly CaseDemands[];

  constructor(model: Model, responses: readonly Response[], bracings: Bracings, samples: number) {
    const lines = new ForceLines(model);
    const read = (others: CaseDemands, element: number): Demand => {
      const line = lines.of(others.response, element);
      const stations = stationsOf(line, samplingOf(model, element, samples));
      return new Demand(others, element, bracings.of(element), line, stations);
    };
    this.cases = responses.map((response) => new CaseDemands(response, read));
  }

  /** One for each case. */
  of(element: number): Demand[] {
    return this.cases.map((own) => own.of(element));
  }
}

function samplingOf(model: Model, element: number, samples: number): Sampling {
  const { A, Iz, Wy = 1, Wz = Wy } = beamSection(model, element).properties;
  const leastForce = NOISE * A * (model.materials[model.elements.material[element]].fy ?? 0);
  return { samples, leastForce, leastMoment: leastForce * Math.sqrt(Iz / A), weakness: Wy / Wz };
}

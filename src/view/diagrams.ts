// Section forces, plotted on the undeformed members.
import { axis, globalFrame } from "../geometry/frame.js";
import { addScaled, subtract, type Vec3 } from "../geometry/vector.js";
import { lineAxes } from "../model/axes.js";
import { findPeak } from "../results/peak.js";
import { asList } from "../schema/containers.js";
import { NOISE } from "./notation.js";
import { SECTION_FORCES } from "./options.js";
import type { Pen, Sketch } from "./sketch.js";
import type { Stage } from "./stage.js";
import { needsResults } from "./subject.js";

/** For each section force, the local axis along which it is plotted, and the sense: moments lie on the side in tension. */
const PLOTTED = [
  [2, 1],
  [1, 1],
  [2, 1],
  [2, 1],
  [2, 1],
  [1, -1],
];

/** Of the extremes, only so many are written, and none below this share of the greatest. */
const [MOST_VALUES, LEAST_SHARE] = [60, 0.02];
/** A value or a change below this share of the greatest cannot be seen in a diagram. */
const UNSEEN = 1e-4;

/** A value that may be written: the greatest or, with a sense of -1, the least around a station. */
interface Mark {
  readonly member: number;
  readonly station: number;
  readonly sense: number;
  readonly value: number;
}

/** The least and the greatest of each section force at each station. They are one, except in an envelope. */
function forceBounds(stage: Stage): Float64Array[] {
  if (stage.readings) return [stage.readings.forces];
  const bounds: Float64Array[] = [];
  for (const { forces } of stage.allReadings()) {
    if (bounds.length === 0) bounds.push(forces, forces.slice());
    for (let i = 0; i < forces.length; i++) {
      bounds[0][i] = Math.min(bounds[0][i], forces[i]);
      bounds[1][i] = Math.max(bounds[1][i], forces[i]);
    }
  }
  return bounds;
}

export function drawDiagrams(stage: Stage, sketch: Sketch): void {
  const { diagrams, diagramScale = 1 } = stage.settings;
  if (diagrams === undefined) return;
  if (stage.subject.responses.length === 0) throw needsResults("diagrams");
  const bounds = forceBounds(stage);
  const largest = [0, 0, 0, 0, 0, 0];
  for (const forces of bounds)
    for (let i = 0; i < forces.length; i++) largest[i % 6] = Math.max(largest[i % 6], Math.abs(forces[i]));
  const wanted = [...new Set(asList(diagrams))].map((name) => SECTION_FORCES.indexOf(name));
  const noise = NOISE * Math.max(...largest.map((value, i) => (i < 3 ? value : value / stage.size)));
  const height = (diagramScale * 0.085 * stage.size) / Math.max(1, stage.members.length / 30) ** 0.25;
  for (const force of wanted) {
    const { symbol } = stage.notation.unit(force < 3 ? "force" : "moment");
    const isZero = largest[force] <= noise * (force < 3 ? 1 : stage.size);
    stage.notes.add(`${SECTION_FORCES[force]} ${isZero ? "is zero everywhere" : `in ${symbol}`}`);
    // Forces share one scale, and moments another.
    const greatest = Math.max(...wanted.filter((other) => other < 3 === force < 3).map((other) => largest[other]));
    if (!isZero) new Diagram(stage, sketch, bounds, force, largest[force], height / greatest).draw();
  }
}

class Diagram {
  private readonly frame = globalFrame();
  /** For values below and above zero. */
  private readonly outlines: Pen[];
  private readonly fills: Pen[];

  constructor(
    private readonly stage: Stage,
    private readonly sketch: Sketch,
    private readonly bounds: readonly Float64Array[],
    private readonly force: number,
    private readonly largest: number,
    private readonly scale: number,
  ) {
    const { negative, positive } = stage.config.colors;
    this.outlines = [negative, positive].map((color) => ({ role: "diagram", color, itemKind: "element", width: 1.1 }));
    this.fills = this.outlines.map((pen) => ({ ...pen, opacity: 0.28 }));
  }

  draw(): void {
    const { bounds, force, largest } = this;
    const { members, first } = this.stage.stations;
    const marks: Mark[] = [];
    for (let member = 0; member < members.length; member++) {
      for (const forces of bounds) {
        const values: number[] = [];
        for (let s = first[member]; s < first[member + 1]; s++) values.push(forces[6 * s + force]);
        if (values.every((value) => Math.abs(value) < UNSEEN * largest)) continue;
        this.plot(member, values);
        for (const mark of this.marksOf(member, values, forces)) marks.push(mark);
      }
    }
    marks.sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
    for (const mark of this.stage.settings.diagramValues === "all" ? marks : this.telling(marks)) this.write(mark);
  }

  /** @param values Those of the member in `forces`, which is one of the bounds. */
  private marksOf(member: number, values: readonly number[], forces: Float64Array): Mark[] {
    const { diagramValues = "extremes" } = this.stage.settings;
    const first = this.stage.stations.first[member];
    const markAt = (k: number, sense: number): Mark => ({ member, station: first + k, sense, value: values[k] });
    if (diagramValues !== "extremes") return diagramValues === "all" ? values.map((_, k) => markAt(k, 0)) : [];
    const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
    const extreme = (value: number, sense: number): Mark =>
      most - least < UNSEEN * this.largest ? markAt(values.length >> 1, 0) : markAt(values.indexOf(value), sense);
    return [
      ...(least < 0 && forces === this.bounds[0] ? [extreme(least, -1)] : []),
      ...(most > 0 && forces === this.bounds.at(-1) ? [extreme(most, 1)] : []),
    ];
  }

  /**
   * The extremes that are worth writing, of marks that are sorted by size. The end of a member is none where the same
   * value runs on into a neighbour, and grows there.
   */
  private telling(marks: readonly Mark[]): Mark[] {
    const { bounds, largest } = this;
    const { members, first } = this.stage.stations;
    const { ends } = this.stage.model.elements;
    const endsOf = (member: number): [node: number, station: number][] => [
      [ends[2 * members[member]], first[member]],
      [ends[2 * members[member] + 1], first[member + 1] - 1],
    ];
    const risingFrom = new Map<number, { member: number; there: number }[]>();
    for (const { member, value } of marks) {
      for (const [node, station] of endsOf(member)) {
        const there = bounds[value < 0 ? 0 : bounds.length - 1][6 * station + this.force];
        if (Math.abs(value - there) <= 1e-3 * largest) continue;
        if (!risingFrom.has(node)) risingFrom.set(node, []);
        risingFrom.get(node)?.push({ member, there });
      }
    }
    const runsOn = ({ member, value }: Mark, node: number): boolean =>
      (risingFrom.get(node) ?? []).some(
        (next) => next.member !== member && Math.abs(next.there - value) < 0.03 * Math.abs(value),
      );
    const kept: Mark[] = [];
    for (const mark of marks) {
      if (kept.length === MOST_VALUES || Math.abs(mark.value) <= LEAST_SHARE * largest) break;
      if (!endsOf(mark.member).some(([node, end]) => end === mark.station && runsOn(mark, node))) kept.push(mark);
    }
    return kept;
  }

  private pointsOn(element: number): (t: number, value: number) => Vec3 {
    lineAxes(this.stage.model, element, this.frame);
    const [index, sense] = PLOTTED[this.force];
    const across = axis(this.frame, index);
    return (t, value) => addScaled(this.stage.atRest(element, t), across, sense * this.scale * value);
  }

  private plot(member: number, values: readonly number[]): void {
    const { sketch } = this;
    const { members, first, t: places } = this.stage.stations;
    const { diagramFill = true } = this.stage.settings;
    const element = members[member];
    const point = this.pointsOn(element);
    const piece = (t0: number, v0: number, t1: number, v1: number): void => {
      const side = Number(v0 + v1 > 0);
      const [a, b] = [point(t0, v0), point(t1, v1)];
      sketch.line(this.outlines[side], element, a, b);
      if (diagramFill && t1 > t0) sketch.quad(this.fills[side], element, point(t0, 0), point(t1, 0), b, a);
    };
    piece(0, 0, 0, values[0]);
    for (let k = 1; k < values.length; k++) {
      const [t0, t1, v0, v1] = [places[first[member] + k - 1], places[first[member] + k], values[k - 1], values[k]];
      const zero = t0 + ((t1 - t0) * v0) / (v0 - v1);
      if (v0 * v1 < 0) piece(t0, v0, zero, 0);
      piece(v0 * v1 < 0 ? zero : t0, v0 * v1 < 0 ? 0 : v0, t1, v1);
    }
    piece(1, values[values.length - 1], 1, 0);
  }

  /** An extreme seldom lies at a station, so it is searched for on the member itself. */
  private write({ member, station, sense, value: sampled }: Mark): void {
    const { largest } = this;
    const { stations, subject, notation } = this.stage;
    const element = stations.members[member];
    let [t, value] = [stations.t[station], Math.abs(sampled) > NOISE * largest ? sampled : 0];
    for (const response of sense ? subject.responses : []) {
      const state = response.member(element);
      const peak = findPeak((place) => sense * state.forcesAt(place)[this.force], state.breaks);
      if (peak.value > sense * value + 1e-9 * largest) [t, value] = [peak.t, sense * peak.value];
    }
    const text = notation.number(value, this.force < 3 ? "force" : "moment");
    const point = this.pointsOn(element);
    const away = subtract(point(t, value), point(t, 0));
    this.sketch.label(this.outlines[Number(value > 0)], element, point(t, value), text, away);
  }
}

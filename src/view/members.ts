// Beams, trusses and springs: as solids and as lines.
import type { BeamSection } from "../catalog/section.js";
import { globalFrame } from "../geometry/frame.js";
import { rotateFrame, swing } from "../geometry/rotation.js";
import { add, norm, ORIGIN, subtract, unit, type Vec3, vectorAt } from "../geometry/vector.js";
import { lineAxes } from "../model/axes.js";
import { isMember } from "../model/complete.js";
import { BEAM, SPRING } from "../model/model.js";
import type { MemberValues } from "./member-values.js";
import type { Template } from "./scene.js";
import { type Pen, partOf, type Sketch } from "./sketch.js";
import type { Stage } from "./stage.js";
import type { Stations } from "./stations.js";
import { drawCoil } from "./symbols.js";
import { outlineOf, prism } from "./templates.js";

/** For each station its centre, from the scene's origin, and its y and z axes. */
export function stationRings(stage: Stage): Float32Array {
  const { model, origin, deformation: scale } = stage;
  const { members, first, t } = stage.stations;
  const { nodes, elements, offsets } = model;
  const motion = scale === 0 ? undefined : stage.readings?.motion;
  const rings = new Float32Array(9 * t.length);
  const frame = globalFrame();
  for (let i = 0; i < members.length; i++) {
    const element = members[i];
    const start = 3 * elements.ends[2 * element];
    const end = 3 * elements.ends[2 * element + 1];
    const offset = (offsets.size > 0 && offsets.get(element)) || ORIGIN;
    lineAxes(model, element, frame);
    for (let s = first[i]; s < first[i + 1]; s++) {
      for (let k = 0; k < 3; k++) {
        const atRest = nodes[start + k] - origin[k] + t[s] * (nodes[end + k] - nodes[start + k]) + offset[k];
        rings[9 * s + k] = motion ? atRest + scale * motion[6 * s + k] : atRest;
      }
    }
    const bends = elements.type[element] === BEAM;
    if (motion && !bends) {
      const chord = subtract(vectorAt(rings, 9 * (first[i + 1] - 1)), vectorAt(rings, 9 * first[i]));
      if (norm(chord) > 0)
        rotateFrame(swing(vectorAt(frame, 0), unit(chord), vectorAt(frame, 3)), frame.slice(), frame);
    }
    for (let s = first[i]; s < first[i + 1]; s++) {
      if (motion && bends) turnAxes(frame, motion, 6 * s + 3, scale, rings, 9 * s);
      else for (let k = 3; k < 9; k++) rings[9 * s + k] = frame[k];
    }
  }
  return rings;
}

/** Rodrigues' formula on a frame's y and z, written out because it runs for every station. */
function turnAxes(
  frame: Float64Array,
  turns: Float64Array,
  at: number,
  scale: number,
  rings: Float32Array,
  to: number,
): void {
  const x = scale * turns[at];
  const y = scale * turns[at + 1];
  const z = scale * turns[at + 2];
  const squared = x * x + y * y + z * z;
  // Below half a radian, these terms of the series are exact in single precision.
  let sinc = 1 - squared * (1 / 6 - squared * (1 / 120 - squared * (1 / 5040)));
  let versed = 1 / 2 - squared * (1 / 24 - squared * (1 / 720 - squared * (1 / 40320)));
  if (squared > 0.25) {
    const angle = Math.sqrt(squared);
    sinc = Math.sin(angle) / angle;
    versed = (1 - Math.cos(angle)) / squared;
  }
  const cos = 1 - versed * squared;
  for (let k = 3; k < 9; k += 3) {
    const along = versed * (x * frame[k] + y * frame[k + 1] + z * frame[k + 2]);
    rings[to + k] = cos * frame[k] + sinc * (y * frame[k + 2] - z * frame[k + 1]) + along * x;
    rings[to + k + 1] = cos * frame[k + 1] + sinc * (z * frame[k] - x * frame[k + 2]) + along * y;
    rings[to + k + 2] = cos * frame[k + 2] + sinc * (x * frame[k + 1] - y * frame[k]) + along * z;
  }
}

const templates = new Map<string, Template>();
const MOST_TEMPLATES = 2000;

/** The more members there are, the smaller each is in the picture, and the fewer facets it needs. */
function templateOf({ members, settings, size }: Stage, section: BeamSection): Template {
  const { arcSegments = members.length > 2000 ? 1 : members.length > 200 ? 2 : 5 } = settings;
  const isHollow = members.length <= 200 || settings.arcSegments !== undefined;
  const largest = size / 25;
  const key = JSON.stringify([
    section.shape,
    arcSegments,
    isHollow,
    section.shape.shape === "generic" && [section.properties, largest],
  ]);
  let template = templates.get(key);
  if (!template) {
    const outline = outlineOf(section, arcSegments, largest);
    template = prism(isHollow ? outline : { outer: outline.outer });
    if (templates.size >= MOST_TEMPLATES) templates.clear();
    templates.set(key, template);
  }
  return template;
}

/** Members that are drawn alike, by their places in `Stations`, under a key of their section and whether they are coloured. */
function membersByLook({ model, members }: Stage, values: MemberValues | undefined): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (let i = 0; i < members.length; i++) {
    if (!isMember(model, members[i])) continue;
    const key = 2 * model.elements.section[members[i]] + (values ? values.has[i] : 0);
    const group = groups.get(key);
    if (group) group.push(i);
    else groups.set(key, [i]);
  }
  return groups;
}

/** For each segment of these members, the station at which it starts and its element. */
function segmentsOf(
  { members, first, t }: Stations,
  group: readonly number[],
): { starts: Int32Array; items: Int32Array } {
  let [most, count] = [0, 0];
  for (let n = 0; n < group.length; n++) most += first[group[n] + 1] - first[group[n]] - 1;
  const [starts, items] = [new Int32Array(most), new Int32Array(most)];
  for (let n = 0; n < group.length; n++) {
    for (let s = first[group[n]]; s + 1 < first[group[n] + 1]; s++) {
      if (t[s + 1] === t[s]) continue;
      starts[count] = s;
      items[count++] = members[group[n]];
    }
  }
  return { starts: starts.subarray(0, count), items: items.subarray(0, count) };
}

/** For each segment, the triples of its two stations. Each station has `triples` of them. */
function paired(byStation: Float32Array, triples: number, starts: Int32Array): Float32Array {
  const pairs = new Float32Array(6 * triples * starts.length);
  for (let n = 0, to = 0; n < starts.length; n++) {
    for (let from = 3 * triples * starts[n], end = from + 6 * triples; from < end; from += 3, to += 3) {
      pairs[to] = byStation[from];
      pairs[to + 1] = byStation[from + 1];
      pairs[to + 2] = byStation[from + 2];
    }
  }
  return pairs;
}

export function drawSolids(stage: Stage, sketch: Sketch, rings: Float32Array, values: MemberValues | undefined): void {
  for (const [key, group] of membersByLook(stage, values)) {
    const colored = key % 2 ? values : undefined;
    const pen: Pen = { role: "beams", color: stage.config.colors.beams, itemKind: "element", legend: colored?.legend };
    const { starts, items } = segmentsOf(stage.stations, group);
    sketch.solids.push({
      ...partOf(pen, items),
      template: templateOf(stage, stage.model.sections[key >> 1] as BeamSection),
      rings: paired(rings, 3, starts),
      values: colored && paired(colored.planes, 1, starts),
    });
  }
}

/** Springs are always drawn, as they have no other shape. */
export function drawAxes(
  stage: Stage,
  sketch: Sketch,
  rings: Float32Array,
  values: MemberValues | undefined,
  all: boolean,
): void {
  const { members, first, t } = stage.stations;
  const width = members.length > 2000 ? 1 : 1.8;
  const plain: Pen = { role: "axes", color: stage.config.colors.axes, itemKind: "element", width };
  const colored: Pen = { ...plain, legend: values?.legend, width: 1.5 * width };
  const centre = (s: number): Vec3 => add(vectorAt(rings, 9 * s), stage.origin);
  for (let i = 0; i < members.length; i++) {
    if (stage.model.elements.type[members[i]] === SPRING) {
      drawCoil(sketch, plain, members[i], centre(first[i]), centre(first[i] + 1), stage.size / 120);
      continue;
    }
    for (let s = first[i]; all && s + 1 < first[i + 1]; s++) {
      if (t[s + 1] === t[s]) continue;
      if (values?.has[i])
        sketch.line(colored, members[i], centre(s), centre(s + 1), [values.peaks[s], values.peaks[s + 1]]);
      else sketch.line(plain, members[i], centre(s), centre(s + 1));
    }
  }
}

// Puts the parts of a view together into a scene.
import { at } from "../core/errors.js";
import { vectorAt } from "../geometry/vector.js";
import { type ConfigInput, readConfig } from "./config.js";
import { drawDiagrams } from "./diagrams.js";
import { type FaceValues, faceValues } from "./face-values.js";
import { drawInactive, drawUndeformed } from "./ghosts.js";
import { legendOf } from "./legend.js";
import { drawLoads } from "./loads.js";
import { type MemberValues, memberValues } from "./member-values.js";
import { drawAxes, drawSolids, stationRings } from "./members.js";
import type { Settings } from "./options.js";
import { type Bounds, type Instances, type Lines, type Mesh, RING_STRIDE, reachOf, type Scene } from "./scene.js";
import { drawShellLines, type LineSet, traceShellLines } from "./shell-lines.js";
import { drawDirections, drawShells } from "./shells.js";
import { type Parts, Sketch } from "./sketch.js";
import { type Showing, Stage } from "./stage.js";
import type { Subject } from "./subject.js";
import { Surface } from "./surface.js";
import {
  drawEccentricities,
  drawJoints,
  drawLinks,
  drawLocalAxes,
  drawMasses,
  drawReactions,
  drawSupports,
} from "./symbols.js";
import { drawTags } from "./tags.js";

/** With more members than this, their undeformed axes would blur the picture. */
const MOST_GHOSTS = 100;

const ANNOTATIONS = [
  drawDiagrams,
  drawSupports,
  drawReactions,
  drawLoads,
  drawJoints,
  drawMasses,
  drawLinks,
  drawEccentricities,
  drawLocalAxes,
  drawTags,
];

/** What does not depend on the deformation, and so is worked out once. */
interface Content {
  readonly ofMembers: MemberValues | undefined;
  readonly ofFaces: FaceValues | undefined;
  readonly traced: readonly LineSet[];
  readonly hasGhost: boolean;
}

export function sceneOf(
  subject: Subject,
  settings: Settings,
  given: ConfigInput | undefined,
  showing: Showing = "all",
): Scene {
  const config = at("config", () => readConfig(given));
  const stage = new Stage(subject, settings, config, showing);
  const { deformation, notation } = stage;
  if (deformation !== 0 && !subject.isMode)
    stage.notes.add(deformation === 1 ? "Deformation to scale" : `Deformation × ${notation.short(deformation)}`);
  const content: Content = {
    ofMembers: memberValues(stage),
    ofFaces: faceValues(stage),
    traced: traceShellLines(stage),
    hasGhost: settings.undeformed ?? (deformation !== 0 && showing === "all" && stage.members.length <= MOST_GHOSTS),
  };
  let parts = draw(stage, content);
  if (settings.animate) {
    stage.deformation = 0;
    parts = withRest(parts, draw(stage, content));
  }
  return {
    title: settings.title ?? subject.title,
    notes: [...stage.notes],
    origin: stage.origin,
    bounds: boundsOf([...parts.meshes, ...parts.lines], [...parts.solids, ...parts.symbols]),
    deformation,
    nodes: nodesOf(stage),
    ...parts,
    legends: stage.scales.map((scale) => legendOf(scale, settings, config, notation)),
  };
}

function draw(stage: Stage, { ofMembers, ofFaces, traced, hasGhost }: Content): Parts {
  const { settings } = stage;
  const sketch = new Sketch(stage.origin, stage.config.sizes);
  const [rings, surface] = [stationRings(stage), new Surface(stage)];
  if (settings.sections) drawSolids(stage, sketch, rings, ofMembers);
  drawAxes(stage, sketch, rings, ofMembers, settings.axes ?? !settings.sections);
  drawShells(stage, sketch, surface, ofFaces);
  drawDirections(stage, sketch, surface);
  drawShellLines(stage, sketch, surface, traced);
  if (hasGhost) drawUndeformed(stage, sketch, surface);
  if (settings.inactive) drawInactive(stage, sketch);
  for (const annotate of ANNOTATIONS) annotate(stage, sketch);
  return sketch.parts();
}

function nodesOf({ model, response, deformation, origin, showsNode }: Stage): Float32Array {
  const nodes = new Float32Array(model.nodes.length).fill(Number.NaN);
  for (let node = 0; node < showsNode.length; node++) {
    for (let k = 0; showsNode[node] && k < 3; k++) {
      const move = response ? deformation * response.displacements[6 * node + k] : 0;
      nodes[3 * node + k] = model.nodes[3 * node + k] - origin[k] + move;
    }
  }
  return nodes;
}

function withRest({ meshes, solids, symbols, lines, labels }: Parts, atRest: Parts): Parts {
  return {
    meshes: meshes.map((part, i) => ({ ...part, rest: atRest.meshes[i].positions })),
    solids: solids.map((part, i) => ({ ...part, rest: atRest.solids[i].rings })),
    symbols: symbols.map((part, i) => ({ ...part, rest: atRest.symbols[i].rings })),
    lines: lines.map((part, i) => ({ ...part, rest: atRest.lines[i].positions })),
    labels,
  };
}

function boundsOf(plain: readonly (Mesh | Lines)[], instanced: readonly Instances[]): Bounds {
  const [min, max] = [1, -1].map((sign) => new Float64Array(3).fill(sign * Number.POSITIVE_INFINITY));
  const include = (numbers: Float32Array, stride: number, reach: number): void => {
    for (let k = 0; k < 3; k++) {
      let [least, most] = [min[k], max[k]];
      for (let at = k; at < numbers.length; at += stride) {
        const margin = reach === 0 ? 0 : reach * (Math.abs(numbers[at + 3]) + Math.abs(numbers[at + 6]));
        if (numbers[at] - margin < least) least = numbers[at] - margin;
        if (numbers[at] + margin > most) most = numbers[at] + margin;
      }
      [min[k], max[k]] = [least, most];
    }
  };
  for (const { positions } of plain) include(positions, 3, 0);
  for (const { rings, template } of instanced) include(rings, RING_STRIDE / 2, reachOf(template));
  return min[0] <= max[0] ? { min: vectorAt(min, 0), max: vectorAt(max, 0) } : { min: [0, 0, 0], max: [0, 0, 0] };
}

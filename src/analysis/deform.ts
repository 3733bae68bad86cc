import { KingpostError } from "../core/errors.js";
import { Chord } from "../elements/corotational/chord.js";
import { Member } from "../elements/member.js";
import { axis, globalFrame } from "../geometry/frame.js";
import { rotated } from "../geometry/rotation.js";
import { dot } from "../geometry/vector.js";
import { lineAxes } from "../model/axes.js";
import { completeModel } from "../model/complete.js";
import { followed } from "../model/loads/follow.js";
import { BEAM, facePath, type Model, type Orientation, SHELL, SPRING } from "../model/model.js";
import type { Pose } from "../model/pose.js";
import { checkLines, triangulate } from "../model/read-elements.js";
import { withParts } from "../model/shape.js";

/** The model in a new shape, free of stress. Sections and offsets turn along, and supports and loads stay on their nodes. */
export function modelInPose(model: Model, pose: Pose): Model {
  const nodes = pose.positions(model.nodes);
  const { elements, faces } = model;
  const orientation = new Map<number, Orientation>();
  const eccentricity = new Map(elements.eccentricity);
  const upright = { nodes, elements: { ...elements, orientation: new Map() } };
  const [member, chord, frame] = [new Member(withParts(model, { offsets: new Map() })), new Chord(), globalFrame()];
  for (let e = 0; e < elements.count; e++) {
    if (elements.type[e] === SHELL) continue;
    if (elements.type[e] === SPRING) {
      lineAxes(model, e, frame);
      const [xAxis, zAxis] = [0, 2].map((i) => rotated(pose.rotation(elements.ends[2 * e]), axis(frame, i)));
      orientation.set(e, { xAxis, zAxis });
      continue;
    }
    chord.follow(member.moveTo(e), pose, elements.type[e] === BEAM ? 0.5 : undefined);
    lineAxes(upright, e, frame);
    if (Math.abs(dot(axis(frame, 1), axis(chord.frame, 2))) > 1e-12 || dot(axis(frame, 2), axis(chord.frame, 2)) < 0) {
      orientation.set(e, { zAxis: axis(chord.frame, 2) });
    }
    const own = eccentricity.get(e);
    if (own) eccentricity.set(e, { ...own, global: rotated(chord.rotation, own.global) });
  }
  const moved = { nodes, elements: { ...elements, orientation, eccentricity } };
  try {
    checkLines(moved);
    const triangles = triangulate(nodes, faces.corners, (face) => facePath(model, face));
    const loads = model.loads.map((load) => followed(model, load, pose));
    return completeModel({ ...model, ...moved, faces: { ...faces, ...triangles }, loads, nII: undefined });
  } catch (error) {
    if (!(error instanceof KingpostError)) throw error;
    throw new KingpostError(
      "no-convergence",
      "the deformation has crushed it. Use less load, or a smaller displacement.",
      error.path,
    );
  }
}

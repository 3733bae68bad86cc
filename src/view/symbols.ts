// Supports, reactions, joints, masses, links, eccentricities and local axes.
import { axis, type Frame, frameAbout, globalFrame } from "../geometry/frame.js";
import { add, addScaled, distance, norm, scaled, subtract, unit, type Vec3, vectorAt, Z } from "../geometry/vector.js";
import { faceAxes, lineAxes } from "../model/axes.js";
import { beamSection, isMember } from "../model/complete.js";
import type { QuantityName } from "../units/quantities.js";
import type { Template } from "./scene.js";
import type { Pen, Sketch } from "./sketch.js";
import type { Stage } from "./stage.js";
import { outlineOf, SYMBOLS } from "./templates.js";

/** The length that symbols are measured in. They shrink as they get many, so that they do not run together. */
export function symbolSize({ size, config }: Stage, option: boolean | number | undefined, count = 1): number {
  return (0.024 * size * config.sizes.symbols * Number(option ?? 0)) / Math.max(1, count / 8) ** 0.3;
}

/** How far a member's solid reaches from its axis, along local y and z. */
export function sectionReach({ model, settings, size }: Stage, element: number): [number, number] {
  if (!settings.sections || !isMember(model, element)) return [0, 0];
  const { outer } = outlineOf(beamSection(model, element), 1, size / 25);
  return [Math.max(...outer.map(([y]) => y)), Math.max(...outer.map(([, z]) => Math.abs(z)))];
}

export function drawCoil(sketch: Sketch, pen: Pen, item: number, from: Vec3, to: Vec3, radius: number): void {
  // A spring of no length still has to show.
  const [start, end] =
    distance(from, to) > radius ? [from, to] : [-2, 2].map((side) => addScaled(from, Z, side * radius));
  const along = subtract(end, start);
  const frame = frameAbout(unit(along));
  const turns = Array.from({ length: 33 }, (_, i) => {
    const centre = addScaled(start, along, 0.2 + (0.6 * i) / 32);
    const angle = (Math.PI * i) / 4;
    return addScaled(
      addScaled(centre, axis(frame, 0), radius * Math.cos(angle)),
      axis(frame, 1),
      radius * Math.sin(angle),
    );
  });
  sketch.polyline(pen, item, [start, addScaled(start, along, 0.15), ...turns, addScaled(start, along, 0.85), end]);
}

const [TRANSLATIONS, ALL_DOFS] = [0b111, 0b111111];

/** A block holds all, a pyramid all translations, a cone one translation, and a ring one rotation. Coils are springs. */
export function drawSupports(stage: Stage, sketch: Sketch): void {
  const shown = stage.model.supports.filter(({ node }) => stage.showsNode[node]);
  const size = symbolSize(stage, stage.settings.supports, new Set(shown.map(({ node }) => node)).size);
  if (size === 0) return;
  const rigid: Pen = { role: "supports", color: stage.config.colors.supports, itemKind: "node" };
  const soft: Pen = { ...rigid, opacity: 0.5 };
  for (const { node, fixed, liftOff, springs, frame = globalFrame() } of shown) {
    const at = stage.node(node);
    const behind = (i: number, length: number): Vec3 => addScaled(at, axis(frame, i % 3), -length * size);
    const across = [axis(frame, 0), axis(frame, 1)];
    const held = fixed & ~liftOff;
    if (held === ALL_DOFS) {
      sketch.symbol(rigid, node, SYMBOLS.block, behind(2, 0.45), at, 0.65 * size, across);
      continue;
    }
    const isPinned = (held & TRANSLATIONS) === TRANSLATIONS;
    if (isPinned) sketch.symbol(rigid, node, SYMBOLS.pyramid, behind(2, 1), at, 0.55 * size, across);
    for (let i = isPinned ? 3 : 0; i < 6; i++) {
      const isSprung = !(fixed & (1 << i)) && (springs?.[i] ?? 0) > 0;
      if (!(fixed & (1 << i)) && !isSprung) continue;
      const pen = isSprung || liftOff & (1 << i) ? soft : rigid;
      if (i >= 3) sketch.symbol(pen, node, SYMBOLS.ring, behind(i, 0.05), behind(i, -0.05), 0.55 * size);
      else if (isSprung) drawCoil(sketch, rigid, node, behind(i, 1.8), at, 0.25 * size);
      else sketch.symbol(pen, node, SYMBOLS.cone, behind(i, 1.2), at, 0.32 * size);
    }
  }
}

/** A force or a moment at a place. */
export interface Action {
  readonly item: number;
  readonly at: Vec3;
  readonly vector: Vec3;
  /** How far before the place the arrow ends. */
  readonly gap?: number;
}

/** Arrows whose lengths grow with their sizes. Of equal values only the first few are written. */
export function drawArrows(
  stage: Stage,
  sketch: Sketch,
  pen: Pen,
  actions: readonly Action[],
  look: { size: number; quantity: QuantityName; isTurning?: boolean; isTagged: boolean; least?: number },
): void {
  const { size, quantity, isTurning, isTagged, least = 0 } = look;
  const largest = actions.reduce((most, { vector }) => Math.max(most, norm(vector)), 0);
  const written = new Map<string, number>();
  for (const { item, at, vector, gap = 0 } of actions.toSorted((a, b) => norm(b.vector) - norm(a.vector))) {
    const value = norm(vector);
    if (value <= Math.max(least, 1e-6 * largest)) continue;
    const tip = addScaled(at, vector, -gap / value);
    const tail = addScaled(tip, vector, (-size * (1.1 + (2.4 * value) / largest)) / value);
    sketch.arrow(pen, item, tail, tip, 0.65 * size, isTurning ? 2 : 1);
    if (!isTagged) continue;
    const text = stage.notation.withUnit(value, quantity);
    written.set(text, (written.get(text) ?? 0) + 1);
    if ((written.get(text) ?? 0) <= (actions.length > 12 ? 2 : 12))
      sketch.label(pen, item, tail, text, subtract(tail, tip));
  }
}

/** In an envelope each support shows its largest force and its largest moment. */
export function drawReactions(stage: Stage, sketch: Sketch): void {
  const { subject, settings, config } = stage;
  const nodes = [...new Set(subject.responses.flatMap(({ reactions }) => [...reactions.keys()]))].filter(
    (node) => stage.showsNode[node],
  );
  const size = symbolSize(stage, settings.reactions, nodes.length);
  if (size === 0) return;
  const [forces, moments] = [0, 3].map((first) =>
    nodes.map((node): Action => {
      const vectors = subject.responses.map(({ reactions }) =>
        vectorAt(reactions.get(node) ?? [0, 0, 0, 0, 0, 0], first),
      );
      const gap = 1.1 * symbolSize(stage, settings.supports, nodes.length);
      return { item: node, at: stage.node(node), vector: vectors.reduce((a, b) => (norm(b) > norm(a) ? b : a)), gap };
    }),
  );
  const [force, moment] = [forces, moments].map((all) =>
    all.reduce((most, { vector }) => Math.max(most, norm(vector)), 0),
  );
  const least = 1e-7 * Math.max(force, moment / stage.size);
  const pen: Pen = { role: "reactions", color: config.colors.reactions, itemKind: "node", width: 2 };
  const look = { size, isTagged: settings.tags?.includes("reactions") ?? false };
  drawArrows(stage, sketch, pen, forces, { ...look, quantity: "force", least });
  const turning = { ...look, quantity: "moment", isTurning: true, least: least * stage.size } as const;
  drawArrows(stage, sketch, { ...pen, color: config.colors.moments }, moments, turning);
}

/** Half the length and the radius of the symbol for a free dof, so that it stands out of a section of this reach. */
function releaseSymbol(
  dof: number,
  size: number,
  reach: readonly number[],
): { template: Template; half: number; radius: number } {
  const [slides, k] = [dof < 3, dof % 3];
  if (k === 0) {
    const radius = 0.25 * size + 1.2 * Math.max(...reach);
    return { template: slides ? SYMBOLS.block : SYMBOLS.ring, half: 0.08 * size, radius };
  }
  return slides
    ? { template: SYMBOLS.block, half: reach[k - 1] + 0.6 * size, radius: 0.1 * size }
    : { template: SYMBOLS.pin, half: reach[k - 1] + 0.25 * size, radius: 0.2 * size };
}

/** A pin along each axis that a beam's end can turn about, and a flat block along each that it can slide along. */
export function drawJoints(stage: Stage, sketch: Sketch): void {
  const { joints } = stage.model.elements;
  const size = symbolSize(stage, stage.settings.joints, joints.size);
  if (size === 0) return;
  const free: Pen = { role: "joints", color: stage.config.colors.joints, itemKind: "element" };
  const sprung: Pen = { ...free, opacity: 0.6 };
  const frame = globalFrame();
  for (const [element, stiffness] of joints) {
    if (!stage.showsElement[element] || !stage.model.elements.active[element]) continue;
    const length = lineAxes(stage.model, element, frame);
    const reach = sectionReach(stage, element);
    const inset = Math.min(0.25, (0.5 * size + Math.max(...reach)) / length);
    for (const end of [0, 1]) {
      const at = stage.along(element, end ? 1 - inset : inset);
      for (let i = 0; i < 6; i++) {
        if (stiffness[6 * end + i] === Number.POSITIVE_INFINITY) continue;
        const pen = stiffness[6 * end + i] > 0 ? sprung : free;
        const k = i % 3;
        const { template, half, radius } = releaseSymbol(i, size, reach);
        const [from, to] = [-half, half].map((side) => addScaled(at, axis(frame, k), side));
        sketch.symbol(pen, element, template, from, to, radius, [axis(frame, (k + 1) % 3), axis(frame, (k + 2) % 3)]);
      }
    }
  }
}

/** A sphere of the mass's own density where it has one. */
export function drawMasses(stage: Stage, sketch: Sketch): void {
  const { model, settings } = stage;
  const size = symbolSize(stage, settings.masses, model.masses.length);
  if (size === 0) return;
  const pen: Pen = { role: "masses", color: stage.config.colors.masses, itemKind: "node" };
  const heaviest = model.masses.reduce((most, { mass }) => Math.max(most, mass), 0);
  for (const { node, mass, density } of model.masses) {
    if (!stage.showsNode[node] || mass === 0) continue;
    const radius = density
      ? Number(settings.masses) * Math.cbrt((3 * mass) / (4 * Math.PI * density))
      : 0.7 * size * Math.cbrt(mass / heaviest);
    const [below, above] = [-radius, radius].map((side) => addScaled(stage.node(node), Z, side));
    sketch.symbol(pen, node, SYMBOLS.sphere, below, above, radius);
    if (settings.tags?.includes("loads")) sketch.label(pen, node, above, stage.notation.withUnit(mass, "mass"));
  }
}

/** Spokes from the middle of each link to its nodes. */
export function drawLinks(stage: Stage, sketch: Sketch): void {
  if (!stage.settings.links) return;
  const rigid: Pen = { role: "links", color: stage.config.colors.links, itemKind: "node", width: 2 };
  const diaphragm: Pen = { ...rigid, width: 0.8, opacity: 0.6 };
  for (const { nodes, normal } of stage.model.links) {
    const middle = scaled(nodes.map((node) => stage.node(node)).reduce(add), 1 / nodes.length);
    for (const node of nodes)
      if (stage.showsNode[node]) sketch.line(normal ? diaphragm : rigid, node, middle, stage.node(node));
  }
}

export function drawEccentricities(stage: Stage, sketch: Sketch): void {
  if (!stage.settings.eccentricities) return;
  const { offsets, elements } = stage.model;
  const pen: Pen = { role: "eccentricities", color: stage.config.colors.eccentricities, itemKind: "element", width: 2 };
  for (const element of offsets.keys()) {
    if (!stage.showsElement[element] || !elements.active[element]) continue;
    for (const end of [0, 1])
      sketch.line(pen, element, stage.node(elements.ends[2 * element + end]), stage.along(element, end));
  }
}

export const AXIS_COLORS = ["#d63a3a", "#2f9e44", "#2563eb"];

export function drawLocalAxes(stage: Stage, sketch: Sketch): void {
  const { model, members, faces } = stage;
  const size = 1.6 * symbolSize(stage, stage.settings.localAxes, members.length + faces.length);
  if (size === 0) return;
  const [ofMembers, ofFaces] = (["element", "face"] as const).map((itemKind) =>
    AXIS_COLORS.map((color): Pen => ({ role: "localAxes", color, itemKind })),
  );
  const draw = (pens: Pen[], item: number, at: Vec3, frame: Frame, reach: number): void => {
    for (let k = 0; k < 3; k++) sketch.line(pens[k], item, at, addScaled(at, axis(frame, k), size + reach));
  };
  const frame = globalFrame();
  for (const element of members) {
    lineAxes(model, element, frame);
    draw(ofMembers, element, stage.along(element, 0.5), frame, Math.max(...sectionReach(stage, element)));
  }
  for (const face of faces) draw(ofFaces, face, stage.centre(face), faceAxes(model, face), 0);
}

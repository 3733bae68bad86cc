// Supports, hinges and links.
import { axis, type Frame, globalFrame } from "../../geometry/frame.js";
import { cross, distance, norm, subtract, unit } from "../../geometry/vector.js";
import { supportSchema } from "../../model/document.js";
import { DOFS, type Dof } from "../../model/fields.js";
import { planeOf } from "../../model/loads/describe.js";
import { DEFAULT_TOLERANCE } from "../../model/nodes.js";
import { list } from "../../schema/containers.js";
import type { Restraint } from "../exchange/restraints.js";
import { DOF_COLUMNS, stiffnessColumn, tidy } from "./cells.js";
import { type Chain, tributaryLengths } from "./chain.js";
import type { Draft } from "./draft.js";
import type { Members } from "./read-members.js";
import { loopVector, type Surfaces } from "./read-surfaces.js";
import { Names, type Row } from "./row.js";

const KINDS = [
  "Free",
  "Rigid",
  "Flexible",
  "Compression only",
  "Tension only",
  "Flexible compression only",
  "Flexible tension only",
  "Non linear",
] as const;
/** The nodes that stand in for a support along a member are at most this share of its length apart. */
const MEMBER_SHARE = 1 / 10;
/** In kN and m: what stands in for the rigid directions of a link that has others. */
const STIFF = 1e10;

const ownSupports = list(supportSchema);

export interface Site {
  readonly draft: Draft;
  readonly members: Members;
  readonly surfaces: Surfaces;
}

/** A support that holds a node, by its name. */
export type Holders = Names<{ readonly at: number; readonly frame: Frame | undefined }>;

type Directions = Omit<Restraint, "isExact">;

/** @param per Whether the stiffnesses are per length. */
function directionsIn({ losses }: Draft, row: Row, per = false): Directions {
  const kinds = DOF_COLUMNS.map((title) => row.choice(title, KINDS));
  const stiffness = kinds.map((kind, dof) => {
    if (kind === "Free") return 0;
    const title = stiffnessColumn(dof, per);
    if (kind === "Non linear") {
      losses.approximate("connection", row.name, "It is not linear. It keeps its first stiffness, without a limit.");
      return Math.abs(row.number(title, Number.POSITIVE_INFINITY));
    }
    return kind.startsWith("Flexible") ? row.number(title) && row.positive(title) : Number.POSITIVE_INFINITY;
  });
  return { stiffness, sense: kinds.map((kind) => (/compression/i.test(kind) ? 1 : /tension/i.test(kind) ? -1 : 0)) };
}

/** The stiffness of each direction that is not rigid, where one cannot act in one sense alone. */
function releasesOf({ losses }: Draft, row: Row, { stiffness, sense }: Directions): Partial<Record<Dof, number>> {
  if (sense.some(Boolean)) losses.approximate("connection", row.name, "It takes both tension and compression.");
  return Object.fromEntries(DOFS.flatMap((dof, i) => (Number.isFinite(stiffness[i]) ? [[dof, stiffness[i]]] : [])));
}

/** @param size The length or area that the stiffnesses act on. */
function addSupport(draft: Draft, at: number, { stiffness, sense }: Directions, frame?: Frame, size = 1): void {
  const add = (dofs: readonly number[], axes: Frame | undefined): void => {
    const [fixed, sprung] = [false, true].map((isSpring) =>
      dofs.filter((dof) => Number.isFinite(stiffness[dof]) === isSpring),
    );
    const named = (own: readonly number[]): Dof[] | undefined =>
      own.length > 0 ? own.map((dof) => DOFS[dof]) : undefined;
    const springs = named(sprung) && Object.fromEntries(sprung.map((dof) => [DOFS[dof], tidy(size * stiffness[dof])]));
    if (dofs.length > 0)
      draft.supports.push({
        at,
        fix: named(fixed),
        springs,
        plane: planeOf(axes),
        liftOff: named(dofs.filter((dof) => sense[dof])),
      });
  };
  const held = [...stiffness.keys()].filter((dof) => stiffness[dof] > 0);
  add(
    held.filter((dof) => sense[dof] >= 0),
    frame,
  );
  // What only pulls along an axis pushes along the reversed one. A half turn reverses two axes.
  for (const dof of held.filter((own) => sense[own] < 0))
    add(
      [dof],
      (frame ?? globalFrame()).map((value, i) => (Math.floor(i / 3) === (dof + 1) % 3 ? value : 0 - value)),
    );
}

const isLocal = (row: Row): boolean => row.choice("Coordinate system", ["Global", "Local"], "Global") === "Local";

/** Along an edge, local x runs with it and z is that of its surface. */
export function edgeAxes({ points }: Draft, { nodes }: Chain, node: number, surface: Frame): Frame {
  const i = nodes.indexOf(node);
  const x = unit(subtract(points[nodes[i + 1] ?? node], points[nodes[i - 1] ?? node]));
  return Float64Array.of(...x, ...cross(axis(surface, 2), x), ...axis(surface, 2));
}

/** Adds the nodes that supports need to the members, and returns what adds the supports once those are elements. */
export function prepareSupports(site: Site): () => Holders {
  const { draft, members } = site;
  const { sheets, losses } = draft;
  const points = sheets.rows("StructuralPointSupport").map((row) => {
    const bar =
      row.choice("Boundary condition", ["In node", "On beam"], "In node") === "On beam"
        ? members.namedIn(row)
        : undefined;
    return { row, bar, at: bar ? bar.chain.nodeAt(bar.chain.placeIn(row, "Position x")) : draft.nodes.of(row, "Node") };
  });
  const lines = sheets.rows("StructuralCurveConnection").map((row) => {
    const bar = members.namedIn(row);
    losses.approximate("line support", row.name, "It is a row of supports at nodes.");
    return { row, bar, nodes: bar.chain.divide(bar.chain.spanIn(row), MEMBER_SHARE * bar.chain.length) };
  });

  return () => {
    const axesAt = ({ row, bar }: Omit<(typeof points)[number], "at">, node: number): Frame | undefined =>
      bar && isLocal(row) ? (bar.stretches[bar.chain.nodes.indexOf(node)] ?? bar.stretches.at(-1)).frame : undefined;
    const holders: Holders = new Names("StructuralPointSupport");
    for (const point of points) {
      const { row, at } = point;
      const { frame } = holders.add(row, { at, frame: axesAt(point, at) });
      const exact = sheets.addedTo(row, ownSupports);
      if (exact) draft.supports.push(...exact.map((support) => ({ ...support, at })));
      else addSupport(draft, at, directionsIn(draft, row), frame);
    }
    for (const line of lines) {
      const directions = directionsIn(draft, line.row, true);
      for (const [i, size] of tributaryLengths(draft, line.nodes).entries())
        addSupport(draft, line.nodes[i], directions, axesAt(line, line.nodes[i]), size);
    }
    for (const row of sheets.rows("StructuralEdgeConnection")) addEdgeSupport(site, row);
    return holders;
  };
}

function addEdgeSupport({ draft, surfaces }: Site, row: Row): void {
  const { chain, area } = surfaces.edgeOf(row);
  const nodes = chain.divide(chain.spanIn(row), area.isFace ? Number.POSITIVE_INFINITY : surfaces.meshSize);
  const directions = directionsIn(draft, row, true);
  draft.losses.approximate("line support", row.name, "It is a row of supports at nodes.");
  for (const [i, size] of tributaryLengths(draft, nodes).entries())
    addSupport(
      draft,
      nodes[i],
      directions,
      isLocal(row) ? edgeAxes(draft, chain, nodes[i], area.frame) : undefined,
      size,
    );
}

/** Winkler's springs, each for the area about its node. They come after all else, so that they find every node. */
export function addSubsoil({ draft, surfaces }: Site): void {
  for (const row of draft.sheets.rows("StructuralSurfaceConnection")) {
    const area = surfaces.namedIn(row);
    if (area.parts.length === 0) {
      draft.losses.leaveOut("subsoil", row.name, "Its 2D member is left out.");
      continue;
    }
    draft.losses.approximate("subsoil", row.name, "It is a linear spring at each node, by C1. C2 is left out.");
    const mesh = area.isFace ? undefined : surfaces.cover(area.pieces);
    const shares = new Map<number, number>();
    for (const nodes of mesh?.faces.map((face) => face.map((vertex) => draft.nodeAt(mesh.vertices[vertex]))) ?? [
      area.loop,
    ]) {
      const share = norm(loopVector(nodes.map((node) => draft.points[node]))) / 2 / nodes.length;
      for (const node of nodes) shares.set(node, (shares.get(node) ?? 0) + share);
    }
    const moduli = [..."xyz"]
      .map((name) => `C1${name} [MN/m3]`)
      .map((title) => row.number(title, 0) && row.positive(title));
    const frame =
      distance(axis(area.frame, 0), [1, 0, 0]) + distance(axis(area.frame, 2), [0, 0, 1]) > 0 ? area.frame : undefined;
    for (const [node, share] of shares) addSupport(draft, node, { stiffness: moduli, sense: [0, 0, 0] }, frame, share);
  }
}

export function addHinges({ draft, members }: Site): void {
  for (const row of draft.sheets.rows("RelConnectsStructuralMember")) {
    const { stretches } = members.namedIn(row);
    const position = row.choice("Position", ["Begin", "End", "Both"]);
    const { stiffness, sense } = directionsIn(draft, row);
    const turned = members.inOwnAxes([0, 1, 2]).map(Math.abs);
    const releases = releasesOf(draft, row, {
      stiffness: [0, 3].flatMap((first) => turned.map((i) => stiffness[first + i])),
      sense,
    });
    const [first, last] = [stretches[0].part, stretches[stretches.length - 1].part];
    if (first.element.type !== "beam") {
      if (stiffness.slice(0, 3).some(Number.isFinite))
        draft.losses.leaveOut("hinge", row.name, "It frees a translation, and a truss has no joints.");
      continue;
    }
    if (Object.keys(releases).length === 0) continue;
    if (position !== "End") first.joint = { ...first.joint, start: releases };
    if (position !== "Begin") last.joint = { ...last.joint, end: releases };
  }
}

/** A link that is not rigid all through: a stiff beam without weight, or a spring where it has no length. */
function addSoftLink(draft: Draft, row: Row, nodes: readonly number[], position: string, directions: Directions): void {
  const releases = releasesOf(draft, row, directions);
  const [start, end] = nodes.map((node) => draft.points[node]);
  const id = row.name;
  if (distance(start, end) < DEFAULT_TOLERANCE) {
    draft.losses.approximate("link", id, "It is a spring in global axes.");
    const [tx, ty, tz, rx, ry, rz] = directions.stiffness.map((value) => Math.min(value, STIFF));
    draft.add({
      element: { type: "spring", id, nodes },
      section: { shape: "spring", translation: [tx, ty, tz], rotation: [rx, ry, rz] },
    });
    return;
  }
  draft.losses.approximate("link", id, "It is a stiff beam without weight, with joints in that beam's axes.");
  draft.add({
    element: { type: "beam", id, nodes, buckling: false },
    section: { name: "link", shape: "generic", A: 10, Iy: 10, Iz: 10, It: 10 },
    material: { name: "link", family: "other", E: STIFF / 10, G: STIFF / 25, gamma: 0, alphaT: 0 },
    joint: { start: position === "End" ? undefined : releases, end: position === "Begin" ? undefined : releases },
  });
}

export function addLinks({ draft, members, surfaces }: Site): void {
  for (const row of draft.sheets.rows("RelConnectsRigidLink")) {
    const nodes = [...new Set(draft.nodes.all(row, "Nodes"))];
    if (nodes.length !== 2) throw row.fault("Nodes", "a link joins two nodes. Name them, with ; between.");
    const position = row.choice("Hinge position", ["None", "Begin", "End", "Both"], "None");
    const directions = position === "None" ? undefined : directionsIn(draft, row);
    if (directions?.stiffness.some(Number.isFinite) || directions?.sense.some(Boolean))
      addSoftLink(draft, row, nodes, position, directions);
    else draft.links.push({ type: "rigid", nodes });
  }
  for (const row of draft.sheets.rows("RelConnectsRigidMember")) {
    const numbers = row.has("Edges") ? row.numbers("Edges") : [];
    const edges = surfaces.members.all(row, "2D Members").map((area, i) => {
      if (area.edges[numbers[i] - 1]) return area.edges[numbers[i] - 1];
      throw row.fault("Edges", `each 2D member needs the number of an edge. Use 1 to ${area.edges.length}.`);
    });
    const nodes = new Set([
      draft.nodes.of(row, "Node"),
      ...[...edges, ...surfaces.innerEdges.all(row, "Internal edge").map(({ chain }) => chain)].flatMap((chain) =>
        chain.divide([0, 1], surfaces.meshSize),
      ),
      ...row.list("1D Members").flatMap((name) => members.named(row, "1D Members", name).chain.nodes),
    ]);
    if (DOF_COLUMNS.some((title) => row.has(title) && !row.is(title, "Rigid")))
      draft.losses.approximate("link", row.name, "It is rigid in all directions.");
    if (nodes.size > 1) draft.links.push({ type: "rigid", nodes: [...nodes] });
    else draft.losses.leaveOut("link", row.name, "It names nothing to join its node to.");
  }
}

// What all parts of a view have in common: the subject, the elements in sight, and the scales.
import type { Response } from "../analysis/response.js";
import { NO_CORNER } from "../geometry/faces.js";
import { add, addScaled, distance, pointAt, scaled, type Vec3, vectorAt } from "../geometry/vector.js";
import { type Model, nodeCount, SHELL } from "../model/model.js";
import { pickElements } from "../model/options.js";
import { ANY_TYPE, LINES } from "../model/select.js";
import type { Config } from "./config.js";
import { roundDown, Scale } from "./legend.js";
import { Notation } from "./notation.js";
import type { Settings } from "./options.js";
import type { Bounds } from "./scene.js";
import { placeStations, type Readings, readStations, type Stations } from "./stations.js";
import type { Subject } from "./subject.js";

/** A deformation that chooses its own scale moves by no more than this share of the size, and turns by no more radians. */
const [MOVE, TURN] = [0.06, 0.5];

const TYPES = { all: ANY_TYPE, members: LINES, shells: [SHELL] };
export type Showing = keyof typeof TYPES;

export class Stage {
  readonly model: Model;
  readonly notation: Notation;
  /** The active line elements and faces that `on` picks, and the inactive ones. */
  readonly members: Int32Array;
  readonly faces: Int32Array;
  readonly inactive: { readonly members: number[]; readonly faces: number[] } = { members: [], faces: [] };
  /** 1 for each node of the elements that `on` picks. */
  readonly showsNode: Uint8Array;
  readonly showsElement: Uint8Array;
  readonly bounds: Bounds;
  readonly origin: Vec3;
  /** The diagonal of the bounds, in m. */
  readonly size: number;
  readonly stations: Stations;
  /** The one response that is shown; an envelope has none. */
  readonly response: Response | undefined;
  readonly readings: Readings | undefined;
  /** The factor on the displacements while parts are drawn. */
  deformation: number;
  readonly scales: Scale[] = [];
  readonly notes = new Set<string>();

  constructor(
    readonly subject: Subject,
    readonly settings: Settings,
    readonly config: Config,
    showing: Showing,
  ) {
    const { model, responses } = subject;
    const { elements, faces } = model;
    this.model = model;
    this.notation = new Notation(config, model.units);
    this.showsNode = new Uint8Array(nodeCount(model));
    this.showsElement = new Uint8Array(elements.count);
    const [members, shown]: number[][] = [[], []];
    for (const element of pickElements(model, settings.on, TYPES[showing])) {
      this.showsElement[element] = 1;
      if (elements.type[element] !== SHELL) {
        (elements.active[element] ? members : this.inactive.members).push(element);
        this.showsNode[elements.ends[2 * element]] = this.showsNode[elements.ends[2 * element + 1]] = 1;
      }
      for (let face = elements.firstFace[element]; face < elements.firstFace[element + 1]; face++) {
        (faces.active[face] ? shown : this.inactive.faces).push(face);
        for (let c = 4 * face; c < 4 * face + 4; c++)
          if (faces.corners[c] !== NO_CORNER) this.showsNode[faces.corners[c]] = 1;
      }
    }
    // Nodes that only links hold belong to the whole model.
    if (settings.on === undefined)
      for (const link of model.links) for (const node of link.nodes) this.showsNode[node] = 1;
    this.members = new Int32Array(members);
    this.faces = new Int32Array(shown);
    this.bounds = boundsOf(model.nodes, this.showsNode);
    this.origin = scaled(add(this.bounds.min, this.bounds.max), 0.5);
    this.size = distance(this.bounds.min, this.bounds.max) || 1;
    this.stations = placeStations(model, this.members, responses, settings.segmentLength);
    this.response = responses.length === 1 ? responses[0] : undefined;
    this.readings = this.response && this.read(this.response);
    this.deformation = this.chooseDeformation();
  }

  /** Those of each response in turn, so that an envelope never holds them all. */
  *allReadings(): Generator<Readings> {
    if (this.readings) yield this.readings;
    else for (const response of this.subject.responses) yield this.read(response);
  }

  /** Where a node is drawn. */
  node(node: number): Vec3 {
    const position = pointAt(this.model.nodes, node);
    if (!this.response || this.deformation === 0) return position;
    return addScaled(position, vectorAt(this.response.displacements, 6 * node), this.deformation);
  }

  /** Where a place along a line element's centroid line is drawn. */
  along(element: number, t: number): Vec3 {
    const position = this.atRest(element, t);
    if (!this.response || this.deformation === 0) return position;
    return addScaled(position, vectorAt(this.response.member(element).displacementAt(t), 0), this.deformation);
  }

  atRest(element: number, t: number): Vec3 {
    const { nodes, elements, offsets } = this.model;
    const start = scaled(pointAt(nodes, elements.ends[2 * element]), 1 - t);
    const position = addScaled(start, pointAt(nodes, elements.ends[2 * element + 1]), t);
    const offset = offsets.get(element);
    return offset ? add(position, offset) : position;
  }

  corners(face: number): number[] {
    const { corners } = this.model.faces;
    const three = [corners[4 * face], corners[4 * face + 1], corners[4 * face + 2]];
    if (corners[4 * face + 3] !== NO_CORNER) three.push(corners[4 * face + 3]);
    return three;
  }

  /** Once for each corner of each face in sight. */
  eachShellNode(visit: (node: number) => void): void {
    const { corners } = this.model.faces;
    for (const face of this.faces)
      for (let c = 4 * face; c < 4 * face + 4; c++) if (corners[c] !== NO_CORNER) visit(corners[c]);
  }

  /** Where a face's centre is drawn. */
  centre(face: number): Vec3 {
    const corners = this.corners(face);
    return scaled(corners.map((node) => this.node(node)).reduce(add), 1 / corners.length);
  }

  /** The index of the legend for a quantity. Parts that show the same one share it. */
  legend(title: string, unit: string, kind: Scale["kind"]): number {
    const known = this.scales.findIndex((scale) => scale.title === title);
    return known >= 0 ? known : this.scales.push(new Scale(title, unit, kind)) - 1;
  }

  private read(response: Response): Readings {
    const { color, diagrams } = this.settings;
    const withForces = diagrams !== undefined || color === "stress" || color === "utilization" || color === "N";
    return readStations(response, this.stations, { withForces });
  }

  private chooseDeformation(): number {
    const { response, readings, settings } = this;
    const { deformation = !settings.diagrams } = settings;
    if (!response || !readings || deformation === false) return 0;
    if (deformation !== true) return deformation;
    if (response.isLarge) return 1;
    const onShells = new Float64Array(this.faces.length > 0 ? response.displacements.length : 0);
    this.eachShellNode((node) => {
      for (let k = 6 * node; k < 6 * node + 6; k++) onShells[k] = response.displacements[k];
    });
    const [move, turn] = [0, 3].map((first) => Math.max(longest(readings.motion, first), longest(onShells, first)));
    if (Math.max(move / this.size, turn) < 1e-13) return 0;
    const most = Math.min((MOVE * this.size) / move, TURN / turn);
    return this.subject.isMode ? most : roundDown(most);
  }
}

/** The greatest length among the vectors that start at `first` of every six numbers. */
function longest(sixes: Float64Array, first: number): number {
  let most = 0;
  for (let at = first; at < sixes.length; at += 6) {
    const squared = sixes[at] * sixes[at] + sixes[at + 1] * sixes[at + 1] + sixes[at + 2] * sixes[at + 2];
    if (squared > most) most = squared;
  }
  return Math.sqrt(most);
}

function boundsOf(nodes: Float64Array, shows: Uint8Array): Bounds {
  const first = Math.max(0, shows.indexOf(1));
  const [min, max] = [0, 1].map(() => Float64Array.of(0, 1, 2).map((k) => nodes[3 * first + k] ?? 0));
  for (let node = first; node < shows.length; node++) {
    for (let k = 0; shows[node] && k < 3; k++) {
      min[k] = Math.min(min[k], nodes[3 * node + k]);
      max[k] = Math.max(max[k], nodes[3 * node + k]);
    }
  }
  return { min: vectorAt(min, 0), max: vectorAt(max, 0) };
}

// A model's loads as other programs have them: each in one case, and on one node, member or face.
import { KingpostError } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { grouped } from "../../core/wording.js";
import { cornersAt, faceAreaVector } from "../../geometry/faces.js";
import { frameAbout, globalFrame, toGlobal } from "../../geometry/frame.js";
import { add, distance, ORIGIN, pointAt, scaled, unit, type Vec3 } from "../../geometry/vector.js";
import { lineAxes } from "../../model/axes.js";
import { type PlacedMeshLoad, splitMeshLoad } from "../../model/loads/describe.js";
import { Loading, POINT, STEP } from "../../model/loads/loading.js";
import { applyLoad, loadsOfCase, type PlacedLoad, placeLoad } from "../../model/loads/table.js";
import { EVERY_CASE, type LoadCase, type Model, SHELL } from "../../model/model.js";
import { type Site, siteOf } from "../../model/site.js";
import type { Losses } from "./losses.js";
import { cornersOf, faceName, materialOf, memberName } from "./parts.js";

type Placed<T> = Extract<PlacedLoad, { type: T }>["placed"];
type OnMember<T> = { readonly type: T; readonly element: number } & Omit<Placed<T>, "on">;

export type Action =
  | ({ readonly type: "point" } & Placed<"point">)
  | ({ readonly type: "displacement" } & Placed<"displacement">)
  | OnMember<"line">
  | OnMember<"beamPoint">
  | OnMember<"imperfection">
  | { readonly type: "area"; readonly face: number; readonly force: Vec3; readonly isProjected: boolean }
  | { readonly type: "temperature"; readonly element: number; readonly change: number }
  | { readonly type: "faceTemperature"; readonly face: number; readonly change: number };

export interface ActionCase {
  readonly name: string;
  /** Whether it holds the loads of case -1. */
  readonly isCommon: boolean;
  readonly gravity: Vec3;
  readonly actions: readonly Action[];
}

/** In m. A mesh load that lies no further from a shell is that shell's. */
const SAME_PLACE = 1e-9;

const keyOf = (nodes: readonly number[]): string => nodes.toSorted((a, b) => a - b).join();

class ActionFinder {
  private site: Site | undefined;
  private facesByNodes: Map<string, number> | undefined;

  constructor(
    private readonly model: Model,
    private readonly losses: Losses,
  ) {}

  of(load: PlacedLoad): Action[] {
    const { model } = this;
    switch (load.type) {
      case "gravity":
        return [];
      case "point":
      case "displacement":
        return [{ type: load.type, ...load.placed } as Action];
      case "mesh":
        return this.onFaces(load) ?? this.sharedOut(load);
      case "strain":
        return [...load.placed.on].flatMap((e) => this.strained(e, load.placed.strain));
      case "temperature":
        return [...load.placed.on].flatMap((e) => this.heated(e, load.placed.change));
      default: {
        const { on, ...values } = load.placed;
        return [...on].flatMap((element) => {
          if (model.elements.active[element]) return { type: load.type, element, ...values } as Action;
          return load.type === "imperfection" ? [] : this.atEnds(load, element);
        });
      }
    }
  }

  /** Undefined unless each face of the load is a face of a shell. */
  private onFaces({
    placed: { vertices, corners, carriers, force, orientation },
  }: PlacedMeshLoad): Action[] | undefined {
    const { model } = this;
    const points = vertices ?? model.nodes;
    this.facesByNodes ??= new Map([...model.faces.active.keys()].map((face) => [keyOf(cornersOf(model, face)), face]));
    const { used, places, start, items } = carriers;
    const nodeAt = (place: number): number => {
      const node = start[place + 1] - start[place] === 1 ? items[start[place]] : -1;
      return node >= 0 && distance(pointAt(model.nodes, node), pointAt(points, used[place])) < SAME_PLACE ? node : -1;
    };
    const actions: Action[] = [];
    for (let own = 0; own < corners.length / 4; own++) {
      const nodes = cornersAt(places, own).map(nodeAt);
      const face = this.facesByNodes.get(keyOf(nodes));
      if (face === undefined || !model.faces.active[face]) return undefined;
      // Programs disagree on which side of a face is up, so a local load is turned into global axes.
      const turned = orientation === "local" && toGlobal(frameAbout(unit(faceAreaVector(points, corners, own))), force);
      actions.push({ type: "area", face, force: turned || force, isProjected: orientation === "projected" });
    }
    return actions;
  }

  private sharedOut(load: PlacedMeshLoad): Action[] {
    this.site ??= siteOf(this.model);
    const { site } = this;
    return splitMeshLoad(this.model, load).flatMap((part) => this.of(placeLoad(part, site)));
  }

  /** As the change of temperature that has the same effect. */
  private strained(element: number, strain: number): Action[] {
    const { alphaT } = materialOf(this.model, element);
    if (alphaT !== 0) return this.heated(element, strain / alphaT);
    const reason = "A strain is written as a change of temperature, and this material has an alphaT of 0. Give it one.";
    const isShell = this.model.elements.type[element] === SHELL;
    const name = isShell ? faceName(this.model, this.model.elements.firstFace[element]) : memberName(element);
    this.losses.leaveOut("initial strain", name, reason);
    return [];
  }

  private heated(element: number, change: number): Action[] {
    const { elements, faces } = this.model;
    if (elements.type[element] !== SHELL)
      return elements.active[element] ? [{ type: "temperature", element, change }] : [];
    const [first, end] = [elements.firstFace[element], elements.firstFace[element + 1]];
    const own = Array.from({ length: end - first }, (_, i) => first + i).filter((face) => faces.active[face]);
    return own.map((face) => ({ type: "faceTemperature", face, change }));
  }

  /** A load on an inactive member, shared between its nodes by the lever rule. */
  private atEnds(load: PlacedLoad, element: number): Action[] {
    const { model } = this;
    // A line load with a moment comes as terms alone, even if it is uniform.
    const { moment = ORIGIN } = load.placed as Placed<"line" | "beamPoint">;
    const placed = { ...load.placed, moment, on: Int32Array.of(element) };
    const loading = new Loading(model);
    applyLoad({ ...load, placed } as PlacedLoad, 1, loading);
    const frame = globalFrame();
    const length = lineAxes(model, element, frame);
    return [0, 1].map((end) => {
      let [force, moment] = [ORIGIN, ORIGIN];
      for (const term of loading.terms.get(element) ?? []) {
        // The area of the term, and how far its centre lies from the member's end.
        const rest = length - term.at;
        const [size, arm] =
          term.order === POINT ? [1, rest] : term.order === STEP ? [rest, rest / 2] : [rest ** 2 / 2, rest / 3];
        const share = size * (end === 0 ? arm / length : 1 - arm / length);
        force = add(force, scaled(toGlobal(frame, term.force), share));
        moment = add(moment, scaled(toGlobal(frame, term.moment), share));
      }
      return { type: "point", at: model.elements.ends[2 * element + end], force, moment, follower: undefined };
    });
  }
}

/** The sum of the gravity loads in the named cases. */
export function gravityIn(model: Model, names: readonly string[]): Vec3 {
  const loads = names.flatMap((name) => loadsOfCase(model, name));
  return loads.reduce((sum, load) => (load.type === "gravity" ? add(sum, load.placed.vector) : sum), ORIGIN);
}

/** About how many actions a load becomes. */
function actionCount({ elements: { firstFace } }: Model, { placed }: PlacedLoad): number {
  if ("corners" in placed) return placed.corners.length / 4;
  return "on" in placed ? placed.on.reduce((sum, e) => sum + Math.max(1, firstFace[e + 1] - firstFace[e]), 0) : 1;
}

/** @param copies How often the loads of case -1 are written. */
function checkActionCount(model: Model, copies: number): void {
  let count = 0;
  for (const load of model.loads) count += actionCount(model, load) * (load.case === EVERY_CASE ? copies : 1);
  if (count <= LIMITS.exportedLoads) return;
  const reason = `The file would hold ${grouped(count)} loads on single nodes, members and faces; the limit is ${grouped(LIMITS.exportedLoads)}. Use a coarser mesh or fewer cases.`;
  throw new KingpostError("limit", reason);
}

/** The loads of case -1 join each case. Combinations must take them once, so beside those they are a case of their own. */
export function actionsOf(model: Model, losses: Losses): { cases: ActionCase[]; combinations: LoadCase[] } {
  const finder = new ActionFinder(model, losses);
  const caseOf = (name: string, sources: readonly string[], isCommon = false): ActionCase => ({
    name,
    isCommon,
    gravity: gravityIn(model, sources),
    actions: sources.flatMap((source) => loadsOfCase(model, source).flatMap((load) => finder.of(load))),
  });
  const names = model.cases.filter(({ isCombination }) => !isCombination).map(({ name }) => name);
  const combinations = model.cases.filter(({ isCombination }) => isCombination);
  const joinsEach = combinations.length === 0 || loadsOfCase(model, EVERY_CASE).length === 0;
  checkActionCount(model, joinsEach ? names.length : 1);
  if (joinsEach) return { cases: names.map((name) => caseOf(name, [name, EVERY_CASE])), combinations };

  let common = "Common";
  while (model.cases.some(({ name }) => name === common)) common += "+";
  const reason =
    "It holds the loads of case -1. Each combination has it once, but in other programs the single cases lack it.";
  losses.approximate("load case", common, reason);
  return {
    cases: [...names.map((name) => caseOf(name, [name])), caseOf(common, [EVERY_CASE], true)],
    combinations: combinations.map((one) => ({ ...one, factors: new Map([...one.factors, [common, 1]]) })),
  };
}

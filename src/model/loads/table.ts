import { KingpostError } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { oncePerKey } from "../../core/once.js";
import { grouped } from "../../core/wording.js";
import { variants } from "../../schema/containers.js";
import type { Input, Output } from "../../schema/schema.js";
import { EVERY_CASE, type LoadCase, type Model } from "../model.js";
import type { Site } from "../site.js";
import { beamPoint } from "./beam-point.js";
import { displacement } from "./displacement.js";
import { gravity } from "./gravity.js";
import { imperfection } from "./imperfection.js";
import { isUniform, line } from "./line.js";
import type { AtOneNode, LoadType } from "./load-type.js";
import { Loading } from "./loading.js";
import { mesh } from "./mesh.js";
import { point } from "./point.js";
import { strain, temperature } from "./strain.js";

const LOAD_TYPES = { gravity, point, line, beamPoint, mesh, strain, temperature, imperfection, displacement };

type Types = typeof LOAD_TYPES;
type Schemas = { [T in keyof Types]: Types[T]["schema"] };

const schemas = Object.fromEntries(Object.entries(LOAD_TYPES).map(([name, type]) => [name, type.schema])) as Schemas;
export const loadSchema = variants("type", schemas);

export type Load = Input<typeof loadSchema>;

export type PlacedLoad = {
  [T in keyof Types]: { readonly type: T; readonly case: string; readonly placed: ReturnType<Types[T]["place"]> };
}[keyof Types];

/** TypeScript cannot see that a load's tag picks the very type that fits it. */
function typeOf(load: { readonly type: keyof Types }): LoadType<typeof loadSchema, PlacedLoad["placed"]> {
  return LOAD_TYPES[load.type] as LoadType<typeof loadSchema, PlacedLoad["placed"]>;
}

type Given = Output<typeof loadSchema>;

/** One that names no node set. */
export function placeLoad(given: Given, site: Site): PlacedLoad {
  const name = given.case ?? (given.type === "displacement" ? EVERY_CASE : 0);
  return {
    type: given.type,
    case: String(name),
    placed: typeOf(given).place(given as AtOneNode<Given>, site),
  } as PlacedLoad;
}

/** A document's loads. One on a node set acts in full on each of its nodes. */
export function placeLoads(loads: readonly Given[] | undefined, site: Site): PlacedLoad[] {
  // The first of each keeps the load's index, which later messages quote.
  const rest: PlacedLoad[] = [];
  const firsts = site.each("loads", loads, (load) => {
    if ((load.type !== "point" && load.type !== "displacement") || typeof load.at !== "string")
      return placeLoad(load, site);
    const [first, ...others] = site.nodes(load.at).map((at) => placeLoad({ ...load, at }, site));
    for (const other of others) rest.push(other);
    return first;
  });
  return firsts.concat(rest);
}

const loadsByCase = new WeakMap<Model["loads"], Map<string, PlacedLoad[]>>();

/** Those that name this very case. */
export function loadsOfCase({ loads }: Model, name: string): readonly PlacedLoad[] {
  let byCase = loadsByCase.get(loads);
  if (!byCase) {
    byCase = new Map();
    for (const load of loads) if (!byCase.get(load.case)?.push(load)) byCase.set(load.case, [load]);
    loadsByCase.set(loads, byCase);
  }
  return byCase.get(name) ?? [];
}

export function applyLoad(load: PlacedLoad, factor: number, loading: Loading): void {
  typeOf(load).apply(load.placed, factor, loading);
}

function withEveryCase({ factors }: LoadCase): Map<string, number> {
  return new Map([[EVERY_CASE, 1], ...factors]);
}

/** The same loads times a factor, those of every case too. */
export function scaledCase(loadCase: LoadCase, scale: number): LoadCase {
  return {
    ...loadCase,
    factors: new Map([...withEveryCase(loadCase)].map(([name, factor]) => [name, scale * factor])),
  };
}

export function loadingOf(model: Model, loadCase: LoadCase): Loading {
  const loading = new Loading(model);
  for (const [name, factor] of withEveryCase(loadCase)) {
    if (factor) for (const load of loadsOfCase(model, name)) applyLoad(load, factor, loading);
  }
  return loading;
}

/** Loads on members that each case keeps one by one, since they are not uniform along the whole member. */
function unevenCount(load: PlacedLoad): number {
  const isUneven =
    load.type === "line" ? !isUniform(load.placed) : load.type === "beamPoint" || load.type === "imperfection";
  return isUneven && "on" in load.placed ? (load.placed.on?.length ?? 0) : 0;
}

export function checkUnevenLoads(model: Model, cases: readonly LoadCase[]): void {
  const countIn = oncePerKey((name: string) =>
    loadsOfCase(model, name).reduce((sum, load) => sum + unevenCount(load), 0),
  );
  let count = 0;
  for (const loadCase of cases) for (const name of withEveryCase(loadCase).keys()) count += countIn(name);
  if (count <= LIMITS.unevenLoads) return;
  throw new KingpostError(
    "limit",
    `The cases put ${grouped(count)} loads on members that are not uniform; the limit is ${grouped(LIMITS.unevenLoads)}. Solve fewer at a time, or narrow "on".`,
  );
}

import { globalFrame, toGlobal } from "../../geometry/frame.js";
import { add, lerp, ORIGIN, pointAt, scaled, type Vec3, vectorAt } from "../../geometry/vector.js";
import { lengthOf } from "../../model/axes.js";
import { DOFS } from "../../model/fields.js";
import { elementNodes, type Model } from "../../model/model.js";
import { type Action, actionsOf } from "../exchange/actions.js";
import type { Losses } from "../exchange/losses.js";
import { memberName, nodeName } from "../exchange/parts.js";
import { choice, type Token, type Value } from "../exchange/step-text.js";
import { type IfcFile, NEWTONS, unset } from "./file.js";
import type { Structure } from "./structure.js";

interface Site {
  readonly file: IfcFile;
  readonly model: Model;
  readonly structure: Structure;
  readonly losses: Losses;
}

const inNewtons = (...vectors: (Vec3 | undefined)[]): number[] => vectors.flatMap((v) => scaled(v ?? ORIGIN, NEWTONS));
const axesOf = (orientation: string): Token => choice(orientation === "local" ? "LOCAL_COORDS" : "GLOBAL_COORDS");

/** Adds an action's records, and returns those that its case is to hold. */
function addAction({ file, model, structure, losses }: Site, action: Action): Token[] {
  const { nodes, members, faces } = structure;
  const load = (kind: string, values: readonly Value[]): Token =>
    file.add(`STRUCTURALLOAD${kind}`, undefined, ...values);
  const applied = (kind: string, item: Token | undefined, ...values: Value[]): Token => {
    const record = file.rooted(`STRUCTURAL${kind}ACTION`, undefined, undefined, ...values);
    file.rooted("RELCONNECTSSTRUCTURALACTIVITY", undefined, item, record);
    return record;
  };
  const atNode = (node: number, values: Token): Token[] => [
    applied("POINT", nodes[node], ...unset(2), values, axesOf("global"), undefined),
  ];
  const spread = (
    kind: string,
    item: Token | undefined,
    values: Token,
    orientation = "global",
    form = "CONST",
  ): Token => {
    const length = choice(orientation === "projected" ? "PROJECTED_LENGTH" : "TRUE_LENGTH");
    return applied(kind, item, ...unset(2), values, axesOf(orientation), undefined, length, choice(form));
  };

  switch (action.type) {
    case "point":
      if (action.follower)
        losses.approximate("follower load", nodeName(action.at), "In IFC a load keeps its direction.");
      return atNode(action.at, load("SINGLEFORCE", inNewtons(action.force, action.moment)));
    case "displacement": {
      const own = DOFS.map((dof) => action.values[dof] ?? 0);
      const turned = [0, 3].flatMap((first) => toGlobal(action.frame ?? globalFrame(), vectorAt(own, first)));
      return atNode(
        action.at,
        load("SINGLEDISPLACEMENT", action.frame ? turned : DOFS.map((dof) => action.values[dof])),
      );
    }
    case "beamPoint": {
      const { element, t, force, moment, orientation } = action;
      const [start, end] = elementNodes(model, element).map((node) => pointAt(model.nodes, node));
      const shape = file.shape("Vertex", file.vertex(add(lerp(start, end, t), model.offsets.get(element) ?? ORIGIN)));
      const values = load("SINGLEFORCE", inNewtons(force, moment));
      return [applied("POINT", members.get(element), file.place, shape, values, axesOf(orientation), undefined)];
    }
    case "line": {
      const { element, from, to, force, forceEnd, moment, orientation } = action;
      const first = load("LINEARFORCE", inNewtons(force, moment));
      if (from === 0 && to === 1 && !forceEnd) return [spread("CURVE", members.get(element), first, orientation)];
      const last = load("LINEARFORCE", inNewtons(forceEnd ?? force, moment));
      const places = [from, to].map((t) => [t * lengthOf(model, element)]);
      return [
        spread("CURVE", members.get(element), load("CONFIGURATION", [[first, last], places]), orientation, "LINEAR"),
      ];
    }
    case "temperature":
      return [spread("CURVE", members.get(action.element), load("TEMPERATURE", [action.change, ...unset(2)]))];
    case "area":
    case "faceTemperature": {
      const values =
        action.type === "area"
          ? load("PLANARFORCE", inNewtons(action.force))
          : load("TEMPERATURE", [action.change, ...unset(2)]);
      const orientation = action.type === "area" && action.isProjected ? "projected" : "global";
      return (faces.get(action.face) ?? []).map((item) => spread("SURFACE", item, values, orientation));
    }
    case "imperfection":
      losses.leaveOut("imperfection", memberName(action.element), "IFC has no such load. Add it in the other program.");
      return [];
  }
}

/** Adds cases and combinations, and returns those that belong to no other. */
export function addLoads(site: Site): Token[] {
  const { file, model, losses } = site;
  const { cases, combinations } = actionsOf(model, losses);
  const head = (type: string): Value[] => [
    undefined,
    choice(type),
    choice("NOTDEFINED"),
    choice("NOTDEFINED"),
    1,
    undefined,
  ];
  const records = new Map(
    cases.map(({ name, gravity, actions }) => {
      const record = file.rooted("STRUCTURALLOADCASE", name, ...head("LOAD_CASE"), gravity);
      const own = actions.flatMap((action) => addAction(site, action));
      if (own.length > 0) file.rooted("RELASSIGNSTOGROUP", undefined, own, undefined, record);
      return [name, record];
    }),
  );
  const groups = combinations.map(({ name, factors }) => {
    const group = file.rooted("STRUCTURALLOADGROUP", name, ...head("LOAD_COMBINATION"));
    for (const [part, factor] of factors)
      file.rooted("RELASSIGNSTOGROUPBYFACTOR", undefined, [records.get(part)], undefined, group, factor);
    return group;
  });
  const loose = [...records].filter(([name]) => combinations.every(({ factors }) => !factors.has(name)));
  return [...groups, ...loose.map(([, record]) => record)];
}

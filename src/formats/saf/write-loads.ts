import { globalFrame, toGlobal } from "../../geometry/frame.js";
import { distance, norm, ORIGIN, scaled, type Vec3, vectorAt } from "../../geometry/vector.js";
import { isMember, weightPerLength } from "../../model/complete.js";
import { DOFS } from "../../model/fields.js";
import { planeOf } from "../../model/loads/describe.js";
import type { LoadCase, Model } from "../../model/model.js";
import { type Action, type ActionCase, actionsOf } from "../exchange/actions.js";
import type { Losses } from "../exchange/losses.js";
import { faceName, materialOf, memberName, nodeName } from "../exchange/parts.js";
import { type Book, type Entry, Ratio } from "./book.js";
import { AXES, STAND_IN } from "./cells.js";

const DOWN: Vec3 = [0, 0, -1];
const MOST_TERMS = 99;
export const ONLY_KINGPOST =
  "SAF has no place for this, so other programs will not see it. Kingpost reads it back from its own sheet.";

export const supportName = (node: number): string => `Sn${node + 1}`;

const along = (from: number, to: number): Entry => ({
  "Coordinate definition": "Relative",
  Origin: "From start",
  "Start point [m]": new Ratio(from),
  "End point [m]": new Ratio(to),
});

const systemOf = (orientation: string): Entry => ({
  "Coordinate system": orientation === "local" ? "Local" : "Global",
});
const locationOf = (isProjected: boolean): Entry => ({ Location: isProjected ? "Projection" : "Length" });

/** Writes the loads of one case, a row for each component: that suits every version of SAF. */
class CaseWriter {
  constructor(
    private readonly book: Book,
    private readonly losses: Losses,
    private readonly model: Model,
    private readonly name: string,
    private readonly isStandIn = false,
  ) {}

  get standIns(): CaseWriter {
    return new CaseWriter(this.book, this.losses, this.model, this.name, true);
  }

  keep(load: object): void {
    this.book.keep("load", { ...load, case: this.name });
  }

  add(action: Action): void {
    const { model } = this;
    switch (action.type) {
      case "point": {
        const { at, force, moment, follower } = action;
        if (follower) {
          this.losses.approximate("follower load", nodeName(at), "In other programs it keeps its direction.");
          this.keep(action);
        }
        const place = { "Force action": "In node", "Reference node": nodeName(at), ...systemOf("global") };
        (follower ? this.standIns : this).addPoint(place, force, moment);
        break;
      }
      case "beamPoint": {
        const position = {
          Origin: "From start",
          "Coordinate definition": "Relative",
          "Position x [m]": new Ratio(action.t),
          "Repeat (n)": 1,
        };
        const place = {
          "Force action": "On beam",
          "Reference member": memberName(action.element),
          ...systemOf(action.orientation),
        };
        this.addPoint({ ...place, ...position }, action.force, action.moment);
        break;
      }
      case "line":
        this.addLine(action);
        break;
      case "area":
        for (const [i, value] of action.force.entries()) {
          const place = {
            "Force action": "On 2D member",
            "2D Member": faceName(model, action.face),
            ...systemOf("global"),
          };
          const values = {
            Direction: AXES[i],
            Type: "Standard",
            "Value [kN/m2]": value,
            ...locationOf(action.isProjected),
          };
          if (value) this.row("StructuralSurfaceAction", "SF", { ...place, ...values });
        }
        break;
      case "temperature": {
        const place = { "Force action": "On beam", Member: memberName(action.element), ...along(0, 1) };
        this.row("StructuralCurveActionThermal", "LT", {
          ...place,
          Variation: "Constant",
          "deltaT [°C]": action.change,
        });
        break;
      }
      case "faceTemperature":
        this.row("StructuralSurfaceActionThermal", "ST", {
          "2D Member": faceName(model, action.face),
          Variation: "Constant",
          "TempT [°C]": action.change,
        });
        break;
      case "displacement":
        this.addMotion(action);
        break;
      case "imperfection": {
        const { element, ...values } = action;
        this.losses.leaveOut("imperfection", memberName(element), ONLY_KINGPOST);
        this.keep({ ...values, on: element });
      }
    }
  }

  /** A case has its own weight once and downwards, or not at all. Any other gravity is spelt out. */
  addWeight(vector: Vec3): void {
    const { model, standIns } = this;
    const { elements, faces } = model;
    this.keep({ type: "gravity", vector });
    const span = { from: 0, to: 1, forceEnd: undefined, moment: undefined, orientation: "global" } as const;
    for (let element = 0; element < elements.count; element++) {
      if (!isMember(model, element) || !elements.active[element]) continue;
      standIns.add({ type: "line", element, force: scaled(vector, weightPerLength(model, element)), ...span });
    }
    for (let face = 0; face < faces.count; face++) {
      const weight = faces.active[face] * faces.thickness[face] * materialOf(model, faces.element[face]).gamma;
      standIns.add({ type: "area", face, force: scaled(vector, weight), isProjected: false });
    }
  }

  private row(sheet: string, prefix: string, entry: Entry): void {
    const Name = this.book.next(sheet, this.isStandIn ? `${STAND_IN} ${prefix}` : prefix);
    this.book.add(sheet, { Name, "Load case": this.name, ...entry });
  }

  private addPoint(place: Entry, force = ORIGIN, moment = ORIGIN): void {
    for (const [i, axis] of AXES.entries()) {
      if (force[i])
        this.row("StructuralPointAction", "F", { Type: "Standard", Direction: axis, "Value [kN]": force[i], ...place });
      if (moment[i])
        this.row("StructuralPointMoment", "M", {
          Type: "Standard",
          Direction: `M${axis.toLowerCase()}`,
          "Value [kNm]": moment[i],
          ...place,
        });
    }
  }

  private addLine({
    element,
    force,
    forceEnd = force,
    moment = ORIGIN,
    from,
    to,
    orientation,
  }: Extract<Action, { type: "line" }>): void {
    const place = {
      Type: "Standard",
      "Force action": "On beam",
      Member: memberName(element),
      ...systemOf(orientation),
      ...locationOf(orientation === "projected"),
      Extent: "Full",
      ...along(from, to),
    };
    for (const [i, axis] of AXES.entries()) {
      const isUniform = force[i] === forceEnd[i];
      const values = {
        Distribution: isUniform ? "Uniform" : "Trapez",
        "Value 1 [kN/m]": force[i],
        "Value 2 [kN/m]": isUniform ? undefined : forceEnd[i],
      };
      if (force[i] || forceEnd[i])
        this.row("StructuralCurveAction", "LF", {
          Direction: axis,
          ...values,
          ...place,
          "Eccentricity ey [mm]": 0,
          "Eccentricity ez [mm]": 0,
        });
      if (moment[i])
        this.row("StructuralCurveMoment", "LM", {
          Direction: `M${axis.toLowerCase()}`,
          Distribution: "Uniform",
          "Value 1 [kNm/m]": moment[i],
          ...place,
        });
    }
  }

  private addMotion({ at, values, frame }: Extract<Action, { type: "displacement" }>): void {
    if (frame) this.keep({ type: "displacement", at, values, plane: planeOf(frame) });
    const own = DOFS.map((dof) => values[dof] ?? 0);
    const turned = [0, 3].flatMap((first) => toGlobal(frame ?? globalFrame(), vectorAt(own, first)));
    for (const [dof, value] of turned.entries()) {
      if (frame ? value === 0 : values[DOFS[dof]] === undefined) continue;
      (frame ? this.standIns : this).row("StructuralPointSupportDef", "D", {
        "Point support": supportName(at),
        Direction: dof < 3 ? AXES[dof] : `R${AXES[dof - 3].toLowerCase()}`,
        "Translation value [mm]": dof < 3 ? value : undefined,
        "Rotation value [mrad]": dof < 3 ? undefined : value,
      });
    }
  }
}

/** Kingpost does not know what kind of action a case is. Those with weight count as permanent. */
function addCase(book: Book, losses: Losses, model: Model, { name, isCommon, gravity, actions }: ActionCase): void {
  const isOwnWeight = distance(gravity, DOWN) === 0;
  const isPermanent = isCommon || norm(gravity) > 0;
  const kind = isPermanent
    ? { "Action type": "Permanent", "Load group": "LG1", "Load type": isOwnWeight ? "Self weight" : "Standard" }
    : { "Action type": "Variable", "Load group": "LG2", "Load type": "Static", Duration: "Short" };
  book.add("StructuralLoadCase", { Name: name, ...kind }, isCommon ? { isCommon } : undefined);
  const writer = new CaseWriter(book, losses, model, name);
  if (norm(gravity) > 0 && !isOwnWeight) writer.addWeight(gravity);
  for (const action of actions) writer.add(action);
}

function addCombination(book: Book, losses: Losses, { name, factors, rule }: LoadCase): void {
  if (factors.size > MOST_TERMS)
    losses.approximate(
      "combination",
      name,
      `SAF allows ${MOST_TERMS} cases in one, so other programs may miss the rest.`,
    );
  const terms = [...factors].flatMap(([part, factor], i) => [
    [`Load Factor ${i + 1}`, factor],
    [`Multiplier ${i + 1}`, 1],
    [`Load Case name ${i + 1}`, part],
  ]);
  const entry = { Name: name, Category: "Not defined", Type: "Linear", ...Object.fromEntries(terms) };
  book.add("StructuralLoadCombination", entry, rule === undefined ? undefined : { rule });
}

export function addLoads(book: Book, losses: Losses, model: Model): void {
  const { cases, combinations } = actionsOf(model, losses);
  book.add("StructuralLoadGroup", { Name: "LG1", "Load group type": "Permanent", Relation: "Standard" });
  book.add("StructuralLoadGroup", {
    Name: "LG2",
    "Load group type": "Variable",
    Relation: "Standard",
    "Load type": "Domestic",
  });
  for (const one of cases) addCase(book, losses, model, one);
  for (const one of combinations) addCombination(book, losses, one);
}

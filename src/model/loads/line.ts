import { KingpostError } from "../../core/errors.js";
import { type Frame, globalFrame, toGlobal, toLocal } from "../../geometry/frame.js";
import { accumulate, ORIGIN, scaled, subtract, type Vec3, vectorAt } from "../../geometry/vector.js";
import { number } from "../../schema/scalars.js";
import { described, type Output } from "../../schema/schema.js";
import { selector } from "../../schema/selector.js";
import { lineAxes, lineDirection } from "../axes.js";
import { copied, vector } from "../fields.js";
import { MEMBERS } from "../select.js";
import { loadFields, loadType, orientation, requireAny } from "./load-type.js";
import { type Loading, RAMP, STEP } from "./loading.js";

type Orientation = Output<typeof orientation>;

export const alongMember = described("From 0 at the start to 1 at the end.", number({ min: 0, max: 1 }));

/** Adds a load's vector to `target`: in global axes, per length of the member. */
function addInGlobalAxes(target: Float64Array, at: number, v: Vec3, how: Orientation, frame: Frame): void {
  if (how !== "projected") {
    accumulate(target, at, how === "local" ? toGlobal(frame, v) : v);
    return;
  }
  const xx = frame[0] * frame[0];
  const yy = frame[1] * frame[1];
  const zz = frame[2] * frame[2];
  target[at] += v[0] * Math.sqrt(yy + zz);
  target[at + 1] += v[1] * Math.sqrt(xx + zz);
  target[at + 2] += v[2] * Math.sqrt(xx + yy);
}

function inLocalAxes(v: Vec3, how: Orientation, frame: Frame): Vec3 {
  const global = new Float64Array(3);
  addInGlobalAxes(global, 0, v, how, frame);
  return toLocal(frame, vectorAt(global, 0));
}

export function isUniform(load: { from: number; to: number; forceEnd?: Vec3; moment?: Vec3 }): boolean {
  return load.from === 0 && load.to === 1 && !load.forceEnd && !load.moment;
}

/** Most loads are of this kind, and only a local one needs the members' axes. */
function addUniform(loading: Loading, on: Int32Array, force: Vec3, how: Orientation): void {
  const { model } = loading;
  const uniform = loading.uniformForces();
  const frame = globalFrame();
  for (let i = 0; i < on.length; i++) {
    if (how === "local") lineAxes(model, on[i], frame);
    else if (how === "projected") lineDirection(model, on[i], frame);
    addInGlobalAxes(uniform, 3 * on[i], force, how, frame);
  }
}

export const line = loadType({
  schema: loadFields(
    "line",
    {},
    {
      on: selector,
      force: described("Per length; with forceEnd, the value at from.", vector("forcePerLength")),
      forceEnd: described("The value at to, for a load that varies linearly.", vector("forcePerLength")),
      moment: vector("momentPerLength"),
      from: alongMember,
      to: alongMember,
      orientation,
    },
  ),

  place(given, site) {
    const { force, forceEnd, moment, from = 0, to = 1, orientation = "global" } = given;
    requireAny(given, "force", "moment");
    if (from >= to) {
      throw new KingpostError(
        "invalid",
        `it must lie beyond "from", ${from}. For a load at one spot use "beamPoint".`,
        "to",
      );
    }
    return {
      on: site.select(given.on, MEMBERS),
      force: copied(force),
      forceEnd: forceEnd && copied(forceEnd),
      moment: moment && copied(moment),
      from,
      to,
      orientation,
    };
  },

  apply({ on, force, forceEnd, moment, from, to, orientation }, factor, loading) {
    if (isUniform({ from, to, forceEnd, moment })) {
      addUniform(loading, on, scaled(force, factor), orientation);
      return;
    }
    const frame = globalFrame();
    for (let i = 0; i < on.length; i++) {
      const element = on[i];
      const length = lineAxes(loading.model, element, frame);
      const [first, last, twist] = [force, forceEnd ?? force, moment ?? ORIGIN].map((v) =>
        scaled(inLocalAxes(v, orientation, frame), factor),
      );
      const slope = scaled(subtract(last, first), 1 / ((to - from) * length));
      const begin = (t: number, value: Vec3, sign: number): void => {
        loading.addTerm(element, {
          at: t * length,
          order: STEP,
          force: scaled(value, sign),
          moment: scaled(twist, sign),
        });
        if (forceEnd)
          loading.addTerm(element, { at: t * length, order: RAMP, force: scaled(slope, sign), moment: ORIGIN });
      };
      begin(from, first, 1);
      if (to < 1) begin(to, last, -1);
    }
  },
});

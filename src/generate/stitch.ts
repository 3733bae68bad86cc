// Mappings that tie sets of beams together. A connection runs from each set to the next, and has a place on each.

import { KingpostError } from "../core/errors.js";
import { readPlain } from "../geometry/plain.js";
import { distance, pointAt, type Vec3 } from "../geometry/vector.js";
import { lengthOf } from "../model/axes.js";
import { copyOf } from "../model/fields.js";
import type { Model } from "../model/model.js";
import { pickElements, readOptions } from "../model/options.js";
import { MEMBERS } from "../model/select.js";
import { passedBackwards } from "../model/split/chain.js";
import { list, object } from "../schema/containers.js";
import { integer, NOT_NEGATIVE, number } from "../schema/scalars.js";
import type { Input } from "../schema/schema.js";
import { type Selector, selector } from "../schema/selector.js";
import { inWalkingOrder } from "./chain.js";
import { connectionFields, withConnections } from "./connect.js";
import type { Mapping } from "./mapper.js";
import type { NodePair } from "./move-nodes.js";
import { Cuts, firstBeyond } from "./split.js";

const setList = list(selector, { min: 2, expects: "two or more sets of beams, in the order in which to connect them" });
const stitchFields = { count: integer({ min: 1 }), ...connectionFields };
const offset = number({ min: -1, max: 1 });
const simpleOptions = object({}, stitchFields);
const stackedOptions = object({}, { ...stitchFields, unevenness: number(NOT_NEGATIVE) });
const proximityOptions = object({}, { ...stitchFields, minOffset: offset, maxOffset: offset });
export type StitchOptions = Input<typeof simpleOptions>;

/** A set of beams as one line, with places from 0 to 1 by length. A gap between two members has no length. */
class Seam {
  readonly members: readonly number[];
  readonly start: Vec3;
  readonly end: Vec3;
  private readonly isBackwards: readonly boolean[];
  /** The length up to each member, and then the whole. */
  private readonly marks = [{ t: 0 }];

  constructor(model: Model, on: Selector, path: string) {
    const { elements, nodes } = model;
    this.members = inWalkingOrder(elements, [...pickElements(model, on, MEMBERS, undefined, path)]);
    if (this.members.length === 0)
      throw new KingpostError("not-found", "it has no beam or truss. Check the selector.", path);
    this.isBackwards = passedBackwards(elements, this.members);
    for (const [i, e] of this.members.entries()) this.marks.push({ t: this.marks[i].t + lengthOf(model, e) });
    const endOf = (i: number, side: number): Vec3 =>
      pointAt(nodes, elements.ends[2 * this.members[i] + (side ^ Number(this.isBackwards[i]))]);
    [this.start, this.end] = [endOf(0, 0), endOf(this.members.length - 1, 1)];
  }

  nodeAt(place: number, cuts: Cuts): number {
    const { marks } = this;
    const length = place * marks[marks.length - 1].t;
    const i = firstBeyond(marks, length) - 1;
    const t = (length - marks[i].t) / (marks[i + 1].t - marks[i].t);
    return cuts.nodeAt(this.members[i], this.isBackwards[i] ? 1 - t : t);
  }

  runsAgainst({ start, end }: Seam): boolean {
    const alike = distance(this.start, start) + distance(this.end, end);
    return distance(this.start, end) + distance(this.end, start) < (1 - 1e-9) * alike;
  }
}

interface Pattern {
  /** Turns parameters into places. Both go connection by connection, and within one set by set. */
  readonly places: (parameters: readonly number[], seams: readonly Seam[]) => readonly number[];
  /** Whether places on one set are meant beside those on the last, so that a set which runs against it is turned round. */
  readonly isAligned: boolean;
}

function stitch(sets: readonly Selector[], options: StitchOptions, { places, isAligned }: Pattern): Mapping {
  const selectors = copyOf(readPlain(setList, sets, "sets"));
  const { count = 1, id = "stitch", bending, section, material } = copyOf(options);
  return {
    parameterCount: count * selectors.length,
    parameter: number({ min: 0, max: 1 }),
    apply(model, parameters) {
      const connection = readOptions(simpleOptions, { bending, section, material }, model);
      const seams = selectors.map((on, i) => new Seam(model, on, `sets[${i}]`));
      const isTurned = [false];
      for (let i = 1; i < seams.length; i++)
        isTurned[i] = isAligned && isTurned[i - 1] !== seams[i].runsAgainst(seams[i - 1]);
      const cuts = new Cuts(model);
      const nodes = places(parameters, seams).map((place, i) =>
        seams[i % seams.length].nodeAt(isTurned[i % seams.length] ? 1 - place : place, cuts),
      );
      const pairs = nodes.flatMap((node, i): NodePair[] => (i % seams.length > 0 ? [[nodes[i - 1], node]] : []));
      return withConnections(cuts.split(), pairs, { ...connection, id });
    },
  };
}

/** `count` connections between the sets. Each takes a parameter for each set: its place there, from 0 to 1. */
export function simpleStitch(sets: readonly Selector[], options: StitchOptions = {}): Mapping {
  readPlain(simpleOptions, options);
  return stitch(sets, options, { places: (parameters) => parameters, isAligned: false });
}

/**
 * A stitch whose connections never cross. A parameter sets the gap before its place: 0.5 is as wide as the gap at the
 * set's end, 1 is 1 + `unevenness` times as wide, and 0 as many times narrower.
 */
export function stackedStitch(sets: readonly Selector[], options: Input<typeof stackedOptions> = {}): Mapping {
  readPlain(stackedOptions, options);
  const { unevenness = 1 } = options;
  const places: Pattern["places"] = (parameters, seams) => {
    // A set that is named twice has one row of places, so a zigzag does not cross itself either.
    const names = seams.map(({ members }) => String(members));
    const rows = names.map((name) => names.indexOf(name));
    const lengths = rows.map(() => 0);
    const reached = parameters.map((parameter, i) => {
      lengths[rows[i % rows.length]] += (1 + unevenness) ** (2 * parameter - 1);
      return lengths[rows[i % rows.length]];
    });
    return reached.map((length, i) => length / (lengths[rows[i % rows.length]] + 1));
  };
  return stitch(sets, options, { places, isAligned: true });
}

/**
 * A stitch whose connections lean only so far. The first parameter of each is its place on the first set. Each further
 * one picks a place from `minOffset` before the last place to `maxOffset` beyond it, as far as the set reaches.
 */
export function proximityStitch(sets: readonly Selector[], options: Input<typeof proximityOptions> = {}): Mapping {
  readPlain(proximityOptions, options);
  const { minOffset = 0.1, maxOffset = 0.1 } = options;
  if (minOffset + maxOffset < 0) {
    const reason = `the range from ${-minOffset} to ${maxOffset} is empty. "minOffset" counts backwards; give at least ${-minOffset}.`;
    throw new KingpostError("invalid", reason, "maxOffset");
  }
  const places: Pattern["places"] = (parameters, seams) => {
    let place = 0;
    return parameters.map((parameter, i) => {
      const [least, most] = [place - minOffset, place + maxOffset].map((end) => Math.max(0, Math.min(end, 1)));
      place = i % seams.length === 0 ? parameter : least + parameter * (most - least);
      return place;
    });
  };
  return stitch(sets, options, { places, isAligned: true });
}

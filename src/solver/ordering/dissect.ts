import { degree, type Graph, identity, inverse, listCount } from "../graph.js";
import { Landmarks } from "./landmarks.js";
import { MinimumDegree } from "./minimum-degree.js";
import { peel } from "./peel.js";
import { SeparatorRefiner } from "./refine.js";
import { FIRST, OUTSIDE, SECOND, SEPARATOR } from "./sides.js";

const LEAF_SIZE = 24;
/** Cuts that leave less than this share on one side are a sign that the distances no longer fit the part. */
const LOPSIDED = 0.02;
/** The halves of a part with this share of the graph get distances of their own, which saves up to a tenth of the work. */
const LARGE = 0.3;
/** On a part no larger than this, more effort costs more than it saves. */
const SMALL_PART = 500;
/** A tangle has only lopsided cuts. So after this many times the graph, a part is measured anew only when it has no cut left. */
const MOST_MEASURES = 12;

/**
 * An elimination order that keeps fill low: each part is cut in two by a small separator, which is numbered after
 * both halves (George, 1973). `sizes` only groups like vertices within a separator.
 */
export function nestedDissection(graph: Graph, sizes: Uint8Array): Int32Array {
  const { peeled, kept, core } = peel(graph);
  const { order, separators } = new Dissection(core).run();
  arrangeSeparators(core, order, separators, (v) => sizes[kept[v]]);
  const result = new Int32Array(listCount(graph));
  result.set(peeled);
  for (let i = 0; i < order.length; i++) result[peeled.length + i] = kept[order[i]];
  return result;
}

class Dissection {
  private readonly side: Uint8Array;
  private readonly landmarks: Landmarks;
  private readonly refiner: SeparatorRefiner;
  private readonly spare: Int32Array;

  constructor(private readonly graph: Graph) {
    this.side = new Uint8Array(listCount(graph));
    this.landmarks = new Landmarks(graph, this.side);
    this.refiner = new SeparatorRefiner(graph, this.side);
    this.spare = new Int32Array(listCount(graph));
  }

  /** Parts and separators are windows on the one order, which is rearranged in place. */
  run(): { order: Int32Array; separators: Int32Array[] } {
    const order = identity(listCount(this.graph));
    const leaves = new MinimumDegree(this.graph);
    const separators: Int32Array[] = [];
    const waiting = [{ part: order, isMeasured: false }];
    let budget = MOST_MEASURES * order.length;
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const { part, isMeasured } = next;
      if (part.length <= LEAF_SIZE) {
        leaves.order(part);
        continue;
      }
      if (!isMeasured) {
        this.landmarks.measure(part);
        budget -= part.length;
      }
      if (this.cut(part, order.length)) {
        const [first, second, separator] = this.split(part);
        const isEven = Math.min(first.length, second.length) > LOPSIDED * part.length;
        const mayGoOn = budget < 0 || (isEven && part.length < Math.max(LARGE * order.length, SMALL_PART));
        separators.push(separator);
        waiting.push({ part: first, isMeasured: mayGoOn }, { part: second, isMeasured: mayGoOn });
      } else if (isMeasured) {
        waiting.push({ part, isMeasured: false });
      } else {
        part.sort((a, b) => degree(this.graph, a) - degree(this.graph, b));
      }
    }
    return { order, separators };
  }

  /** Marks the best cut that can be found. Large parts hold most of the work, so all starts are tried on them. */
  private cut(part: Int32Array, total: number): boolean {
    const starts = this.landmarks.cuts(part).slice(0, part.length > Math.max(total / 20, SMALL_PART) ? undefined : 1);
    let best = { start: starts[0], cost: Number.POSITIVE_INFINITY };
    for (const start of starts) {
      this.landmarks.apply(start, part);
      const cost = this.refiner.refine(part);
      if (cost < best.cost) best = { start, cost };
    }
    if (best.start !== starts.at(-1)) {
      this.landmarks.apply(best.start, part);
      this.refiner.refine(part);
    }
    return starts.length > 0;
  }

  private split(part: Int32Array): Int32Array[] {
    const { side, spare } = this;
    spare.set(part);
    let size = 0;
    const windows = [FIRST, SECOND, SEPARATOR].map((where) => {
      const from = size;
      for (let i = 0; i < part.length; i++) if (side[spare[i]] === where) part[size++] = spare[i];
      return part.subarray(from, size);
    });
    for (const v of windows[SEPARATOR]) side[v] = OUTSIDE;
    return windows;
  }
}

/** Sorts each separator by its vertices' earliest neighbours, so that a small part meets a short run of it. */
function arrangeSeparators(
  { start, items }: Graph,
  order: Int32Array,
  separators: readonly Int32Array[],
  sizeOf: (vertex: number) => number,
): void {
  const position = inverse(order);
  const key = new Float64Array(order.length);
  for (const separator of separators) {
    for (const v of separator) {
      let earliest = position[v];
      for (let p = start[v]; p < start[v + 1]; p++) earliest = Math.min(earliest, position[items[p]]);
      key[v] = sizeOf(v) * order.length + earliest;
    }
    separator.sort((a, b) => key[a] - key[b]);
  }
}

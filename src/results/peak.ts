import { oncePerKey } from "../core/once.js";

const GOLDEN = (3 - Math.sqrt(5)) / 2;
const PRECISION = 1e-6;
/** A smooth hump needs fewer; a kink would take parabolas for ever. */
const PARABOLIC_STEPS = 10;

export interface Peak {
  readonly t: number;
  readonly value: number;
}

/**
 * The greatest value of a function on [0, 1] that is smooth between `breaks` and has few humps: each hump among
 * the samples is climbed.
 */
export function findPeak(f: (t: number) => number, breaks: readonly number[], intervals = 8): Peak {
  const even = evenPlaces(intervals);
  const places = breaks.length > 0 ? [...new Set([...even, ...breaks])].sort((a, b) => a - b) : even;
  const values = places.map((t) => f(t));
  const sample = (i: number): Peak => ({ t: places[i], value: values[i] });
  let top = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[top]) top = i;
  let best = sample(top);
  for (let i = 0; i < values.length; i++) {
    const before = Math.max(i - 1, 0);
    const after = Math.min(i + 1, values.length - 1);
    const drop = values[i] - Math.min(values[before], values[after]);
    const isHump = values[i] >= values[before] && values[i] >= values[after] && drop > 1e-12 * Math.abs(values[i]);
    if (!isHump || values[i] + 2 * drop < values[top]) continue;
    const climbed = climb(f, sample(before), sample(i), sample(after));
    if (climbed.value > best.value) best = climbed;
  }
  return best;
}

const evenPlaces = oncePerKey((intervals: number) => Array.from({ length: intervals + 1 }, (_, i) => i / intervals));

/** Goes to the top of the parabola through the best three places, and by golden section where that fails (after Brent). */
function climb(f: (t: number) => number, before: Peak, top: Peak, after: Peak): Peak {
  let low = before;
  let best = top;
  let high = after;
  for (let step = 0; high.t - low.t > 4 * PRECISION; step++) {
    const left = best.t - low.t;
    const right = high.t - best.t;
    const fall = right * (best.value - low.value);
    const drop = left * (best.value - high.value);
    const toTop = (right * fall - left * drop) / (2 * (fall + drop));
    const wider = right > left ? right : -left;
    // At an end, or beside a top that is found, one small step shows whether the function still rises.
    const isSettled = left === 0 || right === 0 || Math.abs(toTop) < PRECISION;
    const move =
      step > PARABOLIC_STEPS || !(isSettled || Number.isFinite(toTop))
        ? GOLDEN * wider
        : isSettled
          ? Math.sign(wider) * PRECISION
          : toTop;
    const next = { t: best.t + move, value: f(best.t + move) };
    if (next.value > best.value) {
      if (move > 0) low = best;
      else high = best;
      best = next;
    } else if (move > 0) high = next;
    else low = next;
  }
  return best;
}

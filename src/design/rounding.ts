/** Rounding must not carry a ratio past its limit. */
export const SLACK = 1 + 1e-9;

/** Of values that differ only by rounding, the first. */
export function indexOfLargest(values: readonly number[]): number {
  return values.reduce((best, value, i) => (value > values[best] * SLACK ? i : best), 0);
}

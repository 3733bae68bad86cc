/** Gauss's four points on [-1, 1] with their weights; exact up to degree 7. */
export const GAUSS_4 = [-1, 1].flatMap((side) =>
  [-1, 1].map((sign) => ({
    point: side * Math.sqrt(3 / 7 + ((sign * 2) / 7) * Math.sqrt(6 / 5)),
    weight: (18 - sign * Math.sqrt(30)) / 36,
  })),
);

/** The integral of a function that is smooth between the ascending `cuts`, from the first to the last. */
export function integrate(cuts: readonly number[], f: (x: number) => number): number {
  let sum = 0;
  for (let i = 1; i < cuts.length; i++) {
    const half = (cuts[i] - cuts[i - 1]) / 2;
    for (const { point, weight } of GAUSS_4) sum += weight * half * f(cuts[i - 1] + half * (1 + point));
  }
  return sum;
}

/** 0, the given places that lie between 0 and `end`, and `end`: ascending, each once. */
export function cutsAt(places: readonly number[], end: number): number[] {
  const inside = places.filter((x) => x > 0 && x < end);
  return inside.length === 0 ? [0, end] : [0, ...new Set(inside.sort((a, b) => a - b)), end];
}

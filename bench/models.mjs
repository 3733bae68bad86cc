// The benchmark's models. The one argument of each moves the nodes and keeps the topology, as a slider does.
export const PINNED = ["tx", "ty", "tz"];
export const WEIGHT = { type: "gravity", case: "dead" };

export const upTo = (count) => [...Array(count).keys()];

/** Every list of whole numbers below the given ones, the first running fastest. */
export function lattice(...counts) {
  return counts.reduce((lists, count) => upTo(count).flatMap((i) => lists.map((list) => [...list, i])), [[]]);
}

/** A paraboloid of tubes over a hexagonal lattice that is pushed out to circles. */
export function dome(rings, radius, rise) {
  const ringOf = ([q, r]) => Math.max(Math.abs(q), Math.abs(r), Math.abs(q + r));
  const cells = lattice(2 * rings + 1, 2 * rings + 1)
    .map(([q, r]) => [q - rings, r - rings])
    .filter((cell) => ringOf(cell) <= rings);
  const index = new Map(cells.map((cell, node) => [String(cell), node]));
  const points = cells.map(([q, r]) => {
    const [share, angle] = [ringOf([q, r]) / rings, Math.atan2((r * Math.sqrt(3)) / 2, q + r / 2)];
    return [radius * share * Math.cos(angle), radius * share * Math.sin(angle), rise * (1 - share ** 2)];
  });
  const elements = cells.flatMap(([q, r], node) =>
    [`${q + 1},${r}`, `${q},${r + 1}`, `${q - 1},${r + 1}`]
      .filter((neighbour) => index.has(neighbour))
      .map((neighbour) => ({ type: "beam", id: r < 0 ? "south" : "north", nodes: [node, index.get(neighbour)] })),
  );
  return {
    points,
    elements,
    supports: cells.flatMap((cell, at) => (ringOf(cell) === rings ? { at, fix: PINNED } : [])),
    loads: [WEIGHT, { type: "line", case: "snow", on: "north", force: [0, 0, -0.3], orientation: "projected" }],
  };
}

/** A concrete barrel, 30 m by 40 m, on its two end arches. */
function barrel(cells, rise) {
  const side = cells + 1;
  const radius = (15 ** 2 + rise ** 2) / (2 * rise);
  const opening = Math.asin(15 / radius);
  const points = lattice(side, side).map(([i, j]) => {
    const angle = opening * ((2 * i) / cells - 1);
    return [radius * Math.sin(angle), (40 * j) / cells, radius * (Math.cos(angle) - Math.cos(opening))];
  });
  const faces = lattice(cells, cells)
    .map(([i, j]) => i + side * j)
    .flatMap((n) => [
      [n, n + 1, n + side + 1],
      [n, n + side + 1, n + side],
    ]);
  return {
    points,
    elements: [{ type: "shell", id: "roof", faces }],
    sections: [{ shape: "shell", thickness: 0.15 }],
    materials: [{ E: 33e6, G: 13.75e6, gamma: 25 }],
    supports: lattice(side, 2).map(([i, end]) => ({ at: i + end * side * cells, fix: PINNED })),
    loads: [WEIGHT, { type: "mesh", case: "snow", faces, force: [0, 0, -1], orientation: "projected" }],
  };
}

/** 331 nodes, 930 beams. */
export const small = (scale = 1) => dome(10, 10, 4 * scale);
/** 3,367 nodes, 9,900 beams. */
export const gridshell = (scale = 1) => dome(33, 30, 12 * scale);
/** 10,201 nodes, 20,000 triangles. */
export const roof = (scale = 1) => barrel(100, 6 * scale);
/** 100,489 nodes, 199,712 triangles. */
export const roof10x = (scale = 1) => barrel(316, 6 * scale);

/** A tapering moment frame of 20 × 20 bays and 30 storeys: 13,671 nodes, 38,430 beams. */
export function tower(scale = 1) {
  const grid = lattice(21, 21, 31);
  const bayAt = (k) => 5 * (1 - (0.2 * scale * k) / 30);
  const elements = grid.flatMap(([i, j, k], node) => {
    const girders = [...(i > 0 ? [node - 1] : []), ...(j > 0 ? [node - 21] : [])];
    const column = { type: "beam", id: i === 0 ? "windward" : "column", nodes: [node - 441, node] };
    return k === 0 ? [] : [column, ...girders.map((start) => ({ type: "beam", id: "girder", nodes: [start, node] }))];
  });
  return {
    points: grid.map(([i, j, k]) => [(i - 10) * bayAt(k), (j - 10) * bayAt(k), 3.5 * k]),
    elements,
    sections: [
      { shape: "box", height: 0.4, width: 0.4, webThickness: 0.02, flangeThickness: 0.02 },
      { on: "girder", shape: "I", height: 0.4, width: 0.18, webThickness: 0.009, flangeThickness: 0.014 },
    ],
    supports: upTo(441).map((at) => ({ at, fix: [...PINNED, "rx", "ry", "rz"] })),
    loads: [WEIGHT, { type: "line", case: "wind", on: "windward", force: [5, 0, 0] }],
  };
}

/** A vaulted double-layer grid on columns 20 m apart: 20,201 nodes, 80,000 bars. */
export function spaceframe(scale = 1) {
  const [upper, lower] = [lattice(101, 101), lattice(100, 100)];
  const place = (i, j, drop) => [2 * i, 2 * j, 8 * scale * (1 - (i / 50 - 1) ** 2) - drop];
  const chords = (layer, side, first) =>
    layer.flatMap(([i, j], n) =>
      [...(i > 0 ? [1] : []), ...(j > 0 ? [side] : [])].map((back) => [first + n - back, first + n]),
    );
  const webs = lower.flatMap(([i, j], n) => [0, 1, 101, 102].map((corner) => [upper.length + n, i + 101 * j + corner]));
  const bars = { upper: chords(upper, 101, 0), lower: chords(lower, 100, upper.length), web: webs };
  return {
    points: [...upper.map(([i, j]) => place(i, j, 0)), ...lower.map(([i, j]) => place(i + 0.5, j + 0.5, 1.5))],
    elements: Object.entries(bars).flatMap(([id, ends]) => ends.map((nodes) => ({ type: "truss", id, nodes }))),
    supports: upper.flatMap(([i, j], at) => (i % 10 === 0 && j % 10 === 0 ? { at, fix: PINNED } : [])),
    loads: [WEIGHT, ...upper.map((_, at) => ({ type: "point", case: "snow", at, force: [0, 0, -3] }))],
  };
}

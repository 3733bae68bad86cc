// A braced grid of tubes that stands out from a wall. BESO takes bars away until a truss is left.
import { define, gravity, lineToBeam, meshEdges, pointLoad, quadGrid, section, support } from "kingpost";

export default define({
  parameters: {
    reach: { value: 10, min: 6, max: 14, step: 1, unit: "m" },
    share: { value: 0.3, min: 0.25, max: 0.8, label: "Share of the mass that stays" },
  },

  model({ reach, share }) {
    const grid = quadGrid((u, v) => [reach * u, 0, 4 * v], { u: reach, v: 4 });
    const braces = grid.faces
      .map((face) => face.map((corner) => grid.vertices[corner]))
      .flatMap(([a, b, c, d]) => [
        [a, c],
        [b, d],
      ]);
    const isAtWall = ([x]: readonly number[]) => x === 0;
    const bars = [...meshEdges(grid), ...braces].filter((ends) => !ends.every(isAtWall));

    return {
      title: "Cantilever truss, found by BESO",
      elements: lineToBeam(bars),
      sections: [section({ shape: "circle", diameter: "88.9 mm", thickness: "4 mm" })],
      supports: grid.vertices.filter(isAtWall).map((point) => support(point, ["pinned", "rz"])),
      loads: [gravity(), pointLoad([reach, 0, 2], { force: [0, 0, -60] })],
      steps: [{ run: "besoBeams", targetRatio: share }],
    };
  },
});

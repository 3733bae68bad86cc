// Which rise lets a two-hinged arch sag least? A flat one is squeezed, and a tall one sways under snow on one half.

// kingpost sweep arch-rise.ts --samples 20 --method grid --to rises.csv
// kingpost optimize arch-rise.ts --evaluations 200
import { define, gravity, lineLoad, lineToBeam, section, support } from "kingpost";

const [SPAN, PIECES] = [24, 16];
/** Purlins hold the arch sideways. */
const buckling = { z: 4, lt: 4 };

export default define({
  parameters: { rise: { value: 6, min: 0.5, max: 10, unit: "m" } },

  model({ rise }) {
    const arch = Array.from({ length: PIECES + 1 }, (_, i) => i / PIECES).map((t) => [
      SPAN * t,
      0,
      4 * rise * t * (1 - t),
    ]);
    return {
      title: "Arch",
      elements: [
        ...lineToBeam([arch.slice(0, PIECES / 2 + 1)], { id: "west", buckling }),
        ...lineToBeam([arch.slice(PIECES / 2)], { id: "east", buckling }),
      ],
      sections: [section("HEA300")],
      supports: [arch[0], arch[PIECES]].map((foot) => support(foot, ["tx", "ty", "tz", "rx", "rz"])),
      loads: [
        gravity({ case: "dead" }),
        lineLoad({ case: "dead", force: [0, 0, -6], orientation: "projected" }),
        lineLoad({ case: "snow", on: "west", force: [0, 0, -3], orientation: "projected" }),
      ],
      combinations: { SLS: { dead: 1, snow: 1 } },
    };
  },

  metrics: ({ model, steps }) => ({ mass: model.mass, sag: steps[0].cases.SLS.maxDeflection }),
  goals: { minimize: ["sag"] },
});

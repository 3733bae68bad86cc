// A Warren truss that should be both light and stiff. No one design is best, so the search gives a front of them.

// kingpost optimize truss-mass-and-sag.ts --evaluations 2000 --to trusses.csv
import { define, gravity, lineToBeam, pointLoad, section, support } from "kingpost";

const [SPAN, LOAD] = [24, 12];

export default define({
  parameters: {
    depth: { value: 2.5, min: 0.8, max: 4, unit: "m" },
    bays: { value: 8, min: 4, max: 12, step: 2 },
    chord: { value: "HEA140", choices: ["HEA100", "HEA120", "HEA140", "HEA160", "HEA180", "HEA200"] },
    web: { value: 110, min: 50, max: 140, step: 10, unit: "mm", label: "Diameter of the diagonals" },
    bowed: { value: false, label: "Upper chord that falls towards the ends" },
  },

  model({ depth, bays, chord, web, bowed }) {
    const heightAt = (t: number) => (bowed ? depth * (0.5 + 2 * t * (1 - t)) : depth);
    const lower = Array.from({ length: bays + 1 }, (_, i) => [(SPAN * i) / bays, 0, 0]);
    const upper = Array.from({ length: bays }, (_, i) => (i + 0.5) / bays).map((t) => [SPAN * t, 0, heightAt(t)]);
    const zigzag = [...upper.flatMap((top, i) => [lower[i], top]), lower[bays]];
    const held = (at: number[]) =>
      at === lower[0] ? support(at, ["tx", "ty", "tz"]) : support(at, at === lower[bays] ? ["ty", "tz"] : ["ty"]);
    return {
      title: "Warren truss",
      elements: [
        ...lineToBeam([lower, upper], { id: "chord", bending: false }),
        ...lineToBeam([zigzag], { id: "web", bending: false }),
      ],
      sections: [
        section(chord, { on: "chord" }),
        section({ shape: "circle", diameter: `${web} mm`, thickness: "4 mm" }, { on: "web" }),
      ],
      // The roof holds every node in the truss's plane.
      supports: zigzag.map(held),
      loads: [
        gravity({ case: "roof" }),
        ...upper.map((at) => pointLoad(at, { case: "roof", force: [0, 0, (-LOAD * SPAN) / bays] })),
      ],
      steps: [{ run: "analyze" }, { run: "utilization" }],
    };
  },

  metrics: ({ model, steps }) => ({
    mass: model.mass,
    sag: steps[0].cases.roof.maxDisplacement,
    utilization: steps[1].maxUtilization,
  }),
  goals: { minimize: ["mass", "sag"], limits: { utilization: { max: 1 } } },
});

export default {
  parameters: { span: { value: 1, min: 1, max: 3 } },
  model: ({ span }) => {
    console.error(`builds ${span}`);
    return {
      elements: [{ type: "beam", nodes: [0, 1] }],
      points: [0, span].map((x) => [x, 0, 0]),
      supports: [{ at: 0, fix: ["tx", "ty", "tz", "rx", "ry", "rz"] }],
      loads: [{ type: "point", at: 1, force: [0, 0, -1] }],
    };
  },
  metrics: ({ steps }) => ({ moment: -steps[0].cases[0].reactionSum[4] }),
};

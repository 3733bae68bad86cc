import { shownParameters } from "../report/report.js";
import { writeReport } from "../report/write.js";
import { exporterOf } from "./exporter.js";

export const exporter = exporterOf({
  fields: {},

  write(source) {
    const { name, config } = source;
    const run = source.run();
    const parameters = shownParameters(source.parameters, run);
    return [writeReport(run, { name, config, parameters, metrics: run.results.metrics })];
  },
});

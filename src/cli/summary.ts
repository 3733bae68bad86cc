import { plural } from "../core/wording.js";
import { elementCounts } from "../formats/element-counts.js";
import { extent } from "../geometry/faces.js";
import { type Model, nodeCount } from "../model/model.js";
import { isNumeric, type ParameterSet } from "../pipeline/parameters.js";
import type { ResultsDocument, Run } from "../pipeline/run.js";
import type { Config } from "../view/config.js";
import { Figures, ROUNDING } from "./figures.js";
import { tell } from "./steps/table.js";
import { plain, table } from "./terminal.js";

export interface SummaryOptions {
  /** The heading, unless the model has a title. */
  readonly name: string;
  readonly parameters: ParameterSet;
  readonly config: Config;
}

/** What `kingpost run` prints for people. */
export function summarize({ model, results }: Run, { name, parameters, config }: SummaryOptions): string {
  const figures = new Figures(results.units, config);
  const blocks = [
    [plain(model.title ?? name), ...describeModel(model, results, figures)],
    describeParameters(parameters, results),
    ...results.steps.map((report) => tell(report, figures)),
    describeMetrics(results, figures),
  ].filter((block) => block.length > 0);
  return `${blocks.map(([heading, ...lines]) => [heading, ...lines.map((line) => `  ${line}`)].join("\n")).join("\n\n")}\n`;
}

/** Values stand as `--set` takes them, so in full and with a decimal point. */
function describeParameters(parameters: ParameterSet, { parameters: values = {} }: ResultsDocument): string[] {
  const entries = Object.entries(parameters);
  if (entries.length === 0) return [];
  const settings = entries.map(([name, parameter]) => {
    const unit = isNumeric(parameter) && parameter.unit ? ` ${parameter.unit}` : "";
    return plain(`${name} = ${values[name]}${unit}`);
  });
  const width = Math.max(...settings.map(({ length }) => length));
  return [
    "Parameters",
    ...entries.map(([, { label = "" }], i) => `${settings[i].padEnd(width)}   ${plain(label)}`.trimEnd()),
  ];
}

function describeMetrics({ metrics = {} }: ResultsDocument, figures: Figures): string[] {
  const rows = Object.entries(metrics).map(([name, value]) => [plain(name), figures.plain(value)]);
  return rows.length === 0 ? [] : ["Metrics", ...table(rows)];
}

function describeModel(model: Model, { model: { dofs, mass, cog } }: ResultsDocument, figures: Figures): string[] {
  const counts = elementCounts(model);
  const centre = cog.map((coordinate) => figures.number(coordinate, "length", ROUNDING * extent(model.nodes)));
  return [
    [plural(nodeCount(model), "node"), ...counts, plural(dofs, "degree of freedom", "degrees of freedom")].join(", "),
    `mass ${figures.withUnit(mass, "mass")}${mass > 0 ? `, centre of gravity at (${centre.join(figures.separator)}) ${figures.symbol("length")}` : ""}`,
  ];
}

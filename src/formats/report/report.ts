import { KingpostError } from "../../core/errors.js";
import { finishInTurns } from "../../core/task.js";
import type { Definition } from "../../pipeline/define.js";
import type { ModelDocument } from "../../pipeline/document.js";
import { runDefinition } from "../../pipeline/evaluate.js";
import { isNumeric, type ParameterSet, type ParameterSettings } from "../../pipeline/parameters.js";
import { type Run, type RunOptions, runDocument } from "../../pipeline/run.js";
import { isObject } from "../../schema/containers.js";
import { type ConfigInput, readConfig } from "../../view/config.js";

export interface ReportOptions<P extends ParameterSet = ParameterSet> extends Omit<RunOptions, "summary"> {
  /** Values for a definition's parameters. */
  readonly set?: ParameterSettings<P>;
  readonly config?: ConfigInput;
}

/** The parameters of a run by their labels, and with their units. */
export function shownParameters(parameters: ParameterSet, { results }: Run): Record<string, unknown> {
  const { parameters: values = {} } = results;
  const entries = Object.entries(parameters).map(([name, parameter]) => [
    parameter.label ? `${parameter.label} (${name})` : name,
    isNumeric(parameter) && parameter.unit ? `${values[name]} ${parameter.unit}` : values[name],
  ]);
  return Object.fromEntries(entries);
}

/** Runs a document or a definition, and gives its report as one self-contained web page. */
export async function report<P extends ParameterSet>(
  source: ModelDocument | Definition<P>,
  options: NoInfer<ReportOptions<P>> = {},
): Promise<string> {
  const { set, config: given, onProgress, signal, ...own } = options;
  const config = readConfig(given);
  const definition = isObject(source) && "model" in source ? (source as unknown as Definition) : undefined;
  if (set && !definition) throw new KingpostError("invalid", "a document has no parameters. Leave it out.", "set");
  const run = definition
    ? await runDefinition(definition, set ?? {}, { ...own, summary: true, onProgress, signal })
    : await finishInTurns(runDocument(source as ModelDocument, { ...own, summary: true }), { onProgress, signal });
  const { writeReport } = await import("./write.js");
  const parameters = shownParameters(definition?.parameters ?? {}, run);
  return writeReport(run, { name: "Report", config, parameters, metrics: run.results.metrics });
}

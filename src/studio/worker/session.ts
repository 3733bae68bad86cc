// What the page may ask of the worker. It keeps the last good run, and answers questions about it.
import { type Analysis, analysisOf } from "../../analysis/response.js";
import { type CsvCell, writeCsv } from "../../core/csv.js";
import { KingpostError, type Warning } from "../../core/errors.js";
import type { Progress } from "../../core/task.js";
import type { Source } from "../../formats/exports/exporter.js";
import { exporterFor } from "../../formats/exports/table.js";
import { writeGlb } from "../../formats/glb.js";
import { writeSvg } from "../../formats/svg/index.js";
import type { Vec3 } from "../../geometry/vector.js";
import { assemble } from "../../model/assemble.js";
import { checkDocument } from "../../model/document.js";
import { type Model, nodeCount } from "../../model/model.js";
import { readOptions } from "../../model/options.js";
import { checkedSteps, type ModelDocument } from "../../pipeline/document.js";
import type { Goals } from "../../pipeline/goals.js";
import type { ParameterSet, ParameterSettings, ParameterValues } from "../../pipeline/parameters.js";
import { type Run, unsolvedRun } from "../../pipeline/run.js";
import { type Config, readConfig } from "../../view/config.js";
import { analysisOfStep, checkOf, isCheck } from "../../view/findings.js";
import { Notation } from "../../view/notation.js";
import { namesCase, type RunViewOptions, runViewOptions } from "../../view/of-run.js";
import { type Subject, subjectOf } from "../../view/subject.js";
import { evaluateDesign, joinSearch } from "../explore/designs.js";
import type { Project } from "../project.js";
import { catalog } from "./catalog.js";
import { checkedStep, type Figure, keyFigures, metricFigures, utilizationFigure } from "./figures.js";
import { importFile } from "./importing.js";
import { type Details, elementDetails, nodeDetails } from "./inspect.js";
import { themedConfig } from "./palette.js";
import { mechanismPicture, type Picture, pictureOf } from "./picture.js";
import { type Problem, unlessRefused } from "./problems.js";
import { find, type References, referencesOf, type Selection } from "./selection.js";
import { type Attempt, attempt } from "./solver.js";
import { pageOf, sortedRows, type TablePage, type TableQuery } from "./tables.js";

export interface Look {
  readonly view: RunViewOptions;
  readonly isDark: boolean;
}

export interface Summary {
  readonly title?: string;
  readonly figures: readonly Figure[];
  readonly metrics: readonly Figure[];
  readonly dofs: number;
  readonly milliseconds: number;
}

/** A part is left out where the attempt did not get so far. */
export interface Answer {
  readonly parameters?: ParameterSet;
  readonly values?: ParameterValues;
  readonly refused: Attempt["refused"];
  readonly summary?: Summary;
  readonly problems: readonly Problem[];
  readonly picture?: Picture;
}

function noResult(): never {
  throw new KingpostError("not-found", "There is no result yet. Run the model first.");
}

function noModel(): never {
  throw new KingpostError("invalid", "The model has an error. Mend it first.");
}

export class Session {
  readonly catalog = catalog;
  readonly importFile = importFile;
  readonly joinSearch = joinSearch;
  readonly evaluateDesign = evaluateDesign;
  private project: Project | undefined;
  private latest: Attempt | undefined;
  private good: Attempt | undefined;
  private shown: { readonly run: Run; readonly view: RunViewOptions } | undefined;
  private signal = { aborted: false };

  constructor(private readonly onProgress: (progress: Progress) => void) {}

  /** @param isNew Whether it is another structure, for which the last result cannot stand in. */
  open(project: Project, isNew: boolean): void {
    this.project = project;
    if (isNew) this.latest = this.good = this.shown = undefined;
  }

  async solve(settings: ParameterSettings, look: Look): Promise<Answer> {
    const start = performance.now();
    const signal = { aborted: false };
    this.signal = signal;
    const made = await attempt(this.project ?? noResult(), settings, { signal, onProgress: this.onProgress });
    const { definition, values, refused, run, problems } = made;
    this.latest = made;
    if (run) this.good = made;
    const picture = this.draw(look);
    const summary = run && {
      title: run.model.title,
      figures: keyFigures(run, this.notation(run.model)),
      metrics: metricFigures(run, this.notation(run.model)),
      dofs: run.results.model.dofs,
      milliseconds: performance.now() - start,
    };
    return {
      parameters: made.document && !definition ? {} : definition?.parameters,
      values,
      refused,
      summary,
      problems,
      picture,
    };
  }

  /** Ends the run at its next pause. */
  abort(): void {
    this.signal.aborted = true;
  }

  /** The last good run stands in for one that failed, unless there is a mechanism or a model to show. */
  draw({ view, isDark }: Look): Picture | undefined {
    const { latest, good } = this;
    const config = themedConfig(this.project?.config, isDark);
    const showsModel = latest?.model && !latest.run && (view.step === "model" || latest.mechanism || !good);
    const run = showsModel ? unsolvedRun(latest.model as Model) : good?.run;
    if (!run) return undefined;
    const mechanism = view.step === "model" ? undefined : latest?.mechanism;
    const picture = mechanism ? mechanismPicture(mechanism, view, config) : pictureOf(run, view, config);
    this.shown = { run, view: picture.view };
    return picture;
  }

  /** By the default rules, for a run that has no check of its own. */
  utilization(): Figure | undefined {
    const run = this.good?.run;
    const step = run && checkedStep(run);
    const check = step && unlessRefused(() => checkOf(step));
    if (!check?.governing) return undefined;
    const { id, element, case: name } = check.governing;
    return utilizationFigure(
      check.maxUtilization,
      `${id || `element ${element}`}, case ${name}`,
      this.notation(check.model),
    );
  }

  inspect({ nodes: [node], elements: [element], face }: Selection): Details | undefined {
    const { run } = this.shown ?? noResult();
    const { model, title, responses, isMode } = this.subject();
    const sight = { model, responses: isMode ? [] : responses, notation: this.notation(model) };
    const subject = sight.responses.length > 0 ? title : undefined;
    if (element === undefined) return node < nodeCount(model) ? { ...nodeDetails(sight, node), subject } : undefined;
    if (element >= model.elements.count) return undefined;
    const step = checkedStep(run);
    const found = step && unlessRefused(() => checkOf(step).elements[element]);
    return { ...elementDetails(sight, element, face, found ?? undefined), subject };
  }

  goals(): Goals | undefined {
    const definition = this.latest?.definition;
    return definition && (definition.goals ?? {});
  }

  find(query: string): Selection {
    return find((this.shown ?? noResult()).run.model, query);
  }

  references(selection: Selection): References {
    const { model, document } = (this.latest?.model ? this.latest : this.good) ?? noResult();
    return referencesOf(model ?? noResult(), document?.points?.length ?? 0, selection);
  }

  table(query: TableQuery, most: number): TablePage {
    const [analysis, rows] = this.rows(query);
    return pageOf(rows, most, analysis, this.notation(analysis.model));
  }

  csv(query: TableQuery): string {
    return writeCsv(this.rows(query)[1], ",");
  }

  /** Refuses an item that the schema does not allow in that list, before a form writes it. */
  check(list: string, item: unknown): void {
    const document = { units: this.latest?.document?.units, [list]: [item] } as ModelDocument;
    try {
      checkDocument(document);
      checkedSteps(document);
    } catch (error) {
      if (!(error instanceof KingpostError)) throw error;
      throw new KingpostError(error.code, error.reason, error.path?.replace(/^\w+\[0\]\.?/, ""), error);
    }
  }

  /** As `kingpost export` writes a file with this ending, and what its format leaves out. */
  async export(ending: string): Promise<{ content: Blob; losses: string[] }> {
    const losses: string[] = [];
    const warn = (all: readonly Warning[]): void => {
      for (const { message } of all) losses.push(message);
    };
    const pieces = (await exporterFor(`model${ending}`)).write({ ...this.source(), warn }, {});
    return { content: new Blob([...pieces] as BlobPart[]), losses };
  }

  /** @param camera From the model to the eye. */
  exportView(format: "svg" | "glb", view: RunViewOptions, camera: Vec3, perspective: boolean): string | Uint8Array {
    const { scene } = this.draw({ view, isDark: false }) ?? noResult();
    return format === "glb" ? writeGlb(scene) : writeSvg(scene, { camera, perspective, config: this.config() });
  }

  private source(): Source {
    const { project, definition, document = noModel(), run } = this.latest ?? noResult();
    return {
      name: project.name,
      document,
      parameters: definition?.parameters ?? {},
      config: this.config(),
      assemble: () => assemble(document, { files: project.files }),
      run: () => run ?? noModel(),
    };
  }

  private config(): Config {
    return readConfig(this.project?.config);
  }

  private notation({ units }: Model): Notation {
    return new Notation(this.config(), units);
  }

  private analysis(): Analysis | undefined {
    const { run, view } = this.shown ?? noResult();
    return typeof view.step === "number" ? analysisOfStep(run.steps[view.step]) : undefined;
  }

  private subject(): Subject {
    const { run, view } = this.shown ?? noResult();
    const { case: name, factors, envelope = this.isOfAllCases() } = readOptions(runViewOptions, view, run.model);
    return subjectOf(this.analysis() ?? run.model, { case: name, factors, envelope });
  }

  /** Whether the view shows the check of a design step, and no case of it. */
  private isOfAllCases(): boolean {
    const { run, view } = this.shown ?? noResult();
    return typeof view.step === "number" && isCheck(run.steps[view.step]) && !namesCase(view);
  }

  /** Of the cases that the view shows. A check is always of all its cases. */
  private rows(query: TableQuery): [Analysis, CsvCell[][]] {
    const step = checkedStep(this.shown?.run ?? noResult());
    const { model, responses } = this.subject();
    const shown = responses.length > 0 ? analysisOf(model, responses, []) : undefined;
    const analysis = query.table === "utilization" ? step && checkOf(step) : shown;
    if (!analysis) throw new KingpostError("not-found", "The view shows no results. Choose a step above it.");
    return [analysis, sortedRows(analysis, query)];
  }
}

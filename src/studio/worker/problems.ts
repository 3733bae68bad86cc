// Errors and warnings, with where their items lie in the source and in the structure.
import { KingpostError, type Warning } from "../../core/errors.js";
import { DefinitionFault, type Place } from "../../formats/definition/fault.js";
import { locate } from "../../formats/definition/locate.js";
import type { Vec3 } from "../../geometry/vector.js";
import { nodeReference } from "../../model/fields.js";
import { type Model, nodeCount } from "../../model/model.js";
import { pickElements } from "../../model/options.js";
import { ANY_TYPE } from "../../model/select.js";
import type { ModelDocument } from "../../pipeline/document.js";
import { thrownBy } from "../../pipeline/evaluate.js";
import { isObject } from "../../schema/containers.js";
import type { Selector } from "../../schema/selector.js";
import { TO_INTERNAL } from "../../units/quantities.js";
import { isDefinition, type Project } from "../project.js";
import { placeOfStack, remedyFor } from "./modules.js";

export interface Problem {
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
  readonly place?: Place;
  readonly nodes: readonly number[];
  readonly elements: readonly number[];
  /** In m: positions that the item names, at which there may be no node. */
  readonly points: readonly Vec3[];
}

export interface Context {
  readonly project: Project;
  readonly document?: ModelDocument;
  readonly model?: Model;
}

/** For what only adds to a message: a faulty item may not be readable at all. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof KingpostError) return undefined;
    throw error;
  }
}

function placeOfPath(project: Project, path: string | undefined): Place | undefined {
  if (path === undefined) return undefined;
  const offset = locate(project.text, path) ?? (isDefinition(project) ? locate(project.text, "model") : undefined);
  if (offset === undefined) return undefined;
  const lines = project.text.slice(0, offset).split("\n");
  return { file: project.name, line: lines.length, column: lines[lines.length - 1].length + 1 };
}

function numbersIn(message: string, pattern: RegExp): number[] {
  return [...message.matchAll(pattern)].map(([, number]) => Number(number));
}

function itemsOf({ message, path = "" }: Warning, context: Context): Pick<Problem, "nodes" | "elements" | "points"> {
  const { document, model } = context;
  const [nodes, elements] = [numbersIn(message, /\bnode (\d+)/gi), numbersIn(message, /\belements\[(\d+)/g)];
  const points: Vec3[] = [];
  const [, list, index] = /^(\w+)\[(\d+)\]/.exec(path) ?? [];
  const item: unknown = isObject(document) ? (document[list] as unknown[] | undefined)?.[Number(index)] : undefined;
  if (isObject(item)) {
    const units = TO_INTERNAL[document?.units === "imperial" ? "imperial" : "SI"];
    for (const given of Array.isArray(item.nodes) ? item.nodes : item.at === undefined ? [] : [item.at]) {
      const found = unlessRefused(() => nodeReference.read(given, units));
      if (typeof found === "number") nodes.push(found);
      else if (found) points.push(found);
    }
    if (model && item.on !== undefined)
      for (const e of unlessRefused(() => pickElements(model, item.on as Selector, ANY_TYPE)) ?? []) elements.push(e);
  }
  return { nodes: model ? nodes.filter((node) => node < nodeCount(model)) : nodes, elements, points };
}

export function warningOf(warning: Warning, context: Context): Problem {
  const { code, message, path } = warning;
  return {
    severity: "warning",
    code,
    message,
    place: placeOfPath(context.project, path),
    ...itemsOf(warning, context),
  };
}

export function errorOf(thrown: unknown, context: Context): Problem {
  const error = thrownBy(thrown);
  const { code, path, reason, cause } = error;
  const { project } = context;
  const [, line, column] = /^line (\d+), column (\d+)/.exec(reason) ?? [];
  const written = line ? { file: project.name, line: Number(line), column: Number(column) } : undefined;
  const called = placeOfStack(cause) ?? placeOfStack(error);
  // The call of `define` spans the whole file, so the key says more.
  const keyed = !cause && /^(parameters|goals)\b/.test(path ?? "") ? placeOfPath(project, path) : undefined;
  const place =
    error instanceof DefinitionFault ? error.place : (keyed ?? called ?? written ?? placeOfPath(project, path));
  const message = [path ? `${path}: ${reason}` : reason, remedyFor(cause)].filter(Boolean).join(". ");
  return { severity: "error", code, message, place, ...itemsOf({ code, message, path }, context) };
}

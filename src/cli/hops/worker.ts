// The process that holds one component. The server ends it when it hangs, and outlives it when it crashes.
import { once } from "node:events";
import { basename, dirname, resolve } from "node:path";
import { KingpostError, ownFault } from "../../core/errors.js";
import { DefinitionFault } from "../../formats/definition/fault.js";
import type { LoadedDefinition } from "../../formats/definition/load.node.js";
import { analyzeComponent } from "../../formats/hops/analyze.js";
import { type Component, UnknownInput } from "../../formats/hops/component.js";
import { definitionComponent } from "../../formats/hops/definition.js";
import type { SolveRequest } from "../../formats/hops/protocol.js";
import { sharedRhino } from "../../formats/hops/rhino.js";
import { checkDocument } from "../../model/document.js";
import { define } from "../../pipeline/define.js";
import { checkedSteps } from "../../pipeline/document.js";
import { thrownBy } from "../../pipeline/evaluate.js";
import { openDefinition } from "../definition.js";
import { readDocument } from "../files.js";
import { isDefinitionFile } from "../input.js";
import { endWithParent } from "../watchdog.js";

/** A worker sends one when it has loaded, and one for each request. */
export type Answer =
  | { readonly kind: "done"; readonly json: string; readonly files?: readonly string[] }
  | ({ readonly kind: "refused" | "unknown-input" } & Pick<KingpostError, "code" | "message" | "loadFactor">)
  /** The process is of no further use. */
  | { readonly kind: "broken"; readonly message: string };

interface Loaded extends Omit<LoadedDefinition, "definition"> {
  readonly component: Component;
}

const same = (error: unknown): unknown => error;

/** A document is a definition without parameters. It is checked at once, since no input could mend it. */
function openDocument(file: string): LoadedDefinition {
  const document = readDocument(file);
  const placed = (error: unknown): unknown =>
    error instanceof KingpostError ? new DefinitionFault(error, { file }) : error;
  try {
    checkDocument(document);
    checkedSteps(document);
  } catch (error) {
    throw placed(error);
  }
  return { definition: define({ model: () => document }), files: [resolve(file)], placed };
}

async function load(file: string | undefined): Promise<Loaded> {
  if (file === undefined) return { component: analyzeComponent, files: [], placed: same };
  const { definition, files, placed } = isDefinitionFile(file) ? await openDefinition(file) : openDocument(file);
  try {
    return { component: await definitionComponent(definition, basename(file), dirname(file)), files, placed };
  } catch (error) {
    throw placed(error);
  }
}

function answerTo(error: unknown): Answer {
  if (!(error instanceof KingpostError)) return { kind: "broken", message: ownFault(error) };
  const { code, message, loadFactor } = error;
  return { kind: error instanceof UnknownInput ? "unknown-input" : "refused", code, message, loadFactor };
}

/** @param file A definition or a document; none for the ready component. */
export async function work(file: string | undefined): Promise<void> {
  const toServer = process.send?.bind(process);
  // A definition that finds this would talk to the server.
  process.send = undefined;
  const send = (answer: Answer): void => void toServer?.(answer);
  // A rejection that nobody handles comes to light only after a turn, and belongs to this request.
  const reply = (answer: Answer): void => void setImmediate(send, answer);
  endWithParent(process.ppid);
  let placeFault = same;
  process.on("uncaughtException", (error) => {
    send({ kind: "broken", message: (placeFault(thrownBy(error)) as Error).message });
  });
  try {
    const { component, files, placed } = await load(file);
    placeFault = placed;
    process.on("message", (request: SolveRequest) => {
      component.solve(request).then(
        (solved) => reply({ kind: "done", json: JSON.stringify(solved) }),
        (error: unknown) => reply(answerTo(error instanceof UnknownInput ? error : placed(error))),
      );
    });
    send({ kind: "done", json: JSON.stringify(component.description), files });
    // Loads while the first request is yet to come, which tells of it if that fails.
    sharedRhino().catch(() => {});
  } catch (error) {
    send(answerTo(error));
  }
  await once(process, "disconnect");
}

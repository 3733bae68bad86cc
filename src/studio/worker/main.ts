import { thrownBy } from "../../pipeline/evaluate.js";
import { isObject } from "../../schema/containers.js";
import { type Scene, transferables } from "../../view/scene.js";
import { type Call, plainError, type Reply } from "./protocol.js";
import { Session } from "./session.js";

const PROGRESS_MS = 100;

// The user's own call must still be on the stack of an error from deep in the library.
Error.stackTraceLimit = 60;

function reply(message: Reply, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

function buffersOf(result: unknown): ArrayBuffer[] {
  if (!isObject(result)) return [];
  return "scene" in result ? transferables(result.scene as Scene) : buffersOf(result.picture);
}

let toldAt = 0;
const session = new Session((progress) => {
  if (performance.now() - toldAt < PROGRESS_MS) return;
  toldAt = performance.now();
  reply({ progress });
});

addEventListener("message", async ({ data: { id, method, args } }: MessageEvent<Call>) => {
  if (method === "solve") toldAt = performance.now();
  try {
    const result: unknown = await Reflect.apply(session[method], session, args);
    reply({ id, result }, buffersOf(result));
  } catch (thrown) {
    reply({ id, error: plainError(thrownBy(thrown)) });
  }
});

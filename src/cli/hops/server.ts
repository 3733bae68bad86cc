// The routes of a Hops server. A request only picks among the components that the server was started with.

import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { KingpostError, ownFault } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { quote, suggestion } from "../../core/wording.js";
import { failure, readRequest, type SolveRequest } from "../../formats/hops/protocol.js";
import { parseJson } from "../../formats/json.js";
import { checkSender, Refusal, readBody } from "../guard.js";
import { Outdated, type Runner } from "./runner.js";

const { requestBytes, waitingBytes: mostWaitingBytes, arrivalSeconds } = LIMITS.hops;

const HEADERS = {
  // Hops takes an address that gives anything else for a Grasshopper file.
  "Content-Type": "application/json; charset=utf-8",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-store",
};

/** A component's name in a path or a pointer, which may have slashes at its ends and be percent-encoded. */
function nameIn(path: string): string {
  const name = path
    .slice(0, 1000)
    .replace(/\?.*/s, "")
    .replace(/^\/|\/$/g, "");
  try {
    return decodeURIComponent(name).normalize();
  } catch {
    return name;
  }
}

function requestIn(body: Buffer): SolveRequest {
  try {
    return readRequest(parseJson(body));
  } catch (error) {
    throw error instanceof KingpostError ? new Refusal(400, `The request cannot be read: ${error.message}`) : error;
  }
}

/** Never 200, which Hops may keep in its cache after the cause is gone. */
function statusAndErrors(error: unknown): [number, ...string[]] {
  // These very words make Hops fetch the description again.
  if (error instanceof Outdated) return [500, "Bad inputs", error.message];
  if (error instanceof Refusal) return [error.status, error.message];
  if (error instanceof KingpostError) return [422, error.message];
  return [500, ownFault(error)];
}

export function hopsServer(runners: ReadonlyMap<string, Runner>): Server {
  let waitingBytes = 0;

  function runnerAt(path: string): Runner {
    const name = nameIn(path);
    const runner = runners.get(name) ?? runners.get(path);
    if (runner) return runner;
    throw new Refusal(404, `There is no component ${quote(name)}. ${suggestion(name, [...runners.keys()])}`);
  }

  async function solve(request: IncomingMessage): Promise<string> {
    const body = await readBody(request, requestBytes);
    if (waitingBytes + body.length > mostWaitingBytes)
      throw new Refusal(503, "Too many requests are waiting. Send fewer at once.");
    const read = requestIn(body);
    const runner = runnerAt(read.pointer);
    waitingBytes += body.length;
    return runner
      .solve(read, () => !request.socket.destroyed)
      .finally(() => {
        waitingBytes -= body.length;
      });
  }

  /** One broken definition does not hide the others. */
  async function describeAll(): Promise<string> {
    const all = [...runners].map(async ([name, runner]) => ({
      Uri: `/${encodeURIComponent(name)}`,
      Name: name,
      ...(await runner.describe().then(JSON.parse, (error: Error) => failure(error.message))),
    }));
    return JSON.stringify(await Promise.all(all));
  }

  async function answer(request: IncomingMessage): Promise<string> {
    checkSender(request);
    const { method, url = "/" } = request;
    if (method === "POST" && nameIn(url) === "solve") return solve(request);
    if (method === "HEAD" && nameIn(url) === "solve") return "";
    if (method === "GET" || method === "HEAD") return nameIn(url) === "" ? describeAll() : runnerAt(url).describe();
    throw new Refusal(
      method === "POST" ? 404 : 405,
      "This server describes a component on GET /NAME, and runs it on POST /solve.",
    );
  }

  function refuse(request: IncomingMessage, response: ServerResponse, error: unknown): void {
    const [status, ...errors] = statusAndErrors(error);
    // What is left of the body is discarded, so that a client which is still sending gets to read the reason.
    request.resume();
    const loadFactor = error instanceof KingpostError ? error.loadFactor : undefined;
    response.writeHead(status, HEADERS).end(JSON.stringify({ ...failure(...errors), loadFactor }));
  }

  return createServer(
    { requestTimeout: 1000 * arrivalSeconds, connectionsCheckingInterval: 100 * arrivalSeconds },
    (request, response) => {
      answer(request).then(
        (json) => response.writeHead(200, HEADERS).end(json),
        (error: unknown) => refuse(request, response, error),
      );
    },
  );
}

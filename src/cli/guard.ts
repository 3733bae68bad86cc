// What every server of Kingpost checks before it looks at a request.

import type { IncomingMessage, Server } from "node:http";
import type { AddressInfo } from "node:net";
import { KingpostError } from "../core/errors.js";
import { megabytes } from "../core/wording.js";

const LOOPBACK = "127.0.0.1";
const OWN_NAMES = [LOOPBACK, "localhost", "[::1]"];

/** An answer of an HTTP status, with its reason in words. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    reason: string,
  ) {
    super(reason);
  }
}

/** Another site can send requests here from the user's browser, or give its own name our address. Both show in a header. */
export function checkSender({ headers: { host = "", origin }, socket }: IncomingMessage): void {
  const [, name = "", port = "80"] = /^(.*?)(?::(\d+))?$/.exec(host.toLowerCase()) ?? [];
  if (!OWN_NAMES.includes(name) || Number(port) !== socket.localPort)
    throw new Refusal(403, `This server answers only as http://${LOOPBACK}:${socket.localPort}.`);
  if (origin !== undefined && origin !== `http://${host.toLowerCase()}`)
    throw new Refusal(403, "This server does not answer pages of other sites.");
}

export async function readBody(request: IncomingMessage, mostBytes: number): Promise<Buffer> {
  const tooLarge = new Refusal(413, `The request is larger than the limit of ${megabytes(mostBytes)}.`);
  if (Number(request.headers["content-length"]) > mostBytes) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > mostBytes) throw tooLarge;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function readPort(given: string): number {
  if (/^\d+$/.test(given) && Number(given) < 2 ** 16) return Number(given);
  throw new KingpostError(
    "invalid",
    "it is no port. Give a whole number up to 65535, or 0 for any free one.",
    "--port",
  );
}

/** Listens on loopback, at the first of the ports that is free, and returns the server's address. */
export async function listen(server: Server, [port, ...others]: readonly number[]): Promise<string> {
  try {
    await new Promise<void>((resolve, reject) => server.once("error", reject).listen(port, LOOPBACK, resolve));
    return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  } catch (error) {
    if (others.length > 0) return listen(server, others);
    const cause = (error as NodeJS.ErrnoException).code === "EADDRINUSE" ? "is in use" : "may not be used";
    throw new KingpostError("invalid", `the port ${port} ${cause}. Choose another, or 0 for any free one.`, "--port");
  }
}

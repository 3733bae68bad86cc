// The messages between the page and its worker: calls of the methods of `Session`.
import { KingpostError } from "../../core/errors.js";
import type { Progress } from "../../core/task.js";
import type { Session } from "./session.js";

export type Method = keyof Session;
export type Arguments<M extends Method> = Parameters<Session[M]>;
export type Result<M extends Method> = Awaited<ReturnType<Session[M]>>;

export interface Call {
  readonly id: number;
  readonly method: Method;
  readonly args: readonly unknown[];
}

/** `postMessage` would keep only the message of a `KingpostError`. */
type PlainError = Pick<KingpostError, "code" | "message" | "reason" | "path" | "loadFactor">;

export function plainError({ code, message, reason, path, loadFactor }: KingpostError): PlainError {
  return { code, message, reason, path, loadFactor };
}

export function revivedError({ code, message, reason, path, loadFactor }: PlainError): KingpostError {
  // The message of a fault in a definition starts with its place.
  return Object.assign(new KingpostError(code, reason, path, { loadFactor }), { message });
}

export type Reply =
  | { readonly id: number; readonly result: unknown }
  | { readonly id: number; readonly error: PlainError }
  | { readonly progress: Progress };

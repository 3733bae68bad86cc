/** Faults of a valid model that has no answer. Every other code is a fault of the input. */
const UNSOLVABLE = ["mechanism", "buckled", "no-convergence", "cancelled"] as const;

export type ErrorCode =
  | (typeof UNSOLVABLE)[number]
  | "file"
  | "syntax"
  | "version"
  | "unknown-key"
  | "invalid"
  | "unit"
  | "not-found"
  | "limit";

/** The only error that Kingpost throws on purpose. Its message names the item, the cause and the remedy. */
export class KingpostError extends Error {
  override readonly name = "KingpostError";
  readonly code: ErrorCode;
  /** Where in the input the fault lies, such as `loads[3].at`. */
  readonly path: string | undefined;
  /** The message without the path. */
  readonly reason: string;
  /** The share of the load that the structure bears: its buckling factor, or that of its last equilibrium. */
  readonly loadFactor: number | undefined;

  constructor(code: ErrorCode, reason: string, path?: string, { loadFactor }: { readonly loadFactor?: number } = {}) {
    super(path ? `${path}: ${reason}` : reason);
    this.code = code;
    this.reason = reason;
    this.path = path || undefined;
    this.loadFactor = loadFactor;
  }

  get isUnsolvable(): boolean {
    return UNSOLVABLE.some((code) => code === this.code);
  }
}

/** Something that the user should know of, though there is a result. */
export interface Warning {
  readonly code: string;
  readonly message: string;
  readonly path?: string;
}

export function warning(code: string, reason: string, path?: string): Warning {
  return path ? { code, message: `${path}: ${reason}`, path } : { code, message: reason };
}

/** The same fault, seen from one level further out. Paths are built this way so that sound input builds none. */
export function within(error: unknown, ...keys: readonly (string | number)[]): unknown {
  if (!(error instanceof KingpostError)) return error;
  const outer = keys.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("");
  const inner = error.path === undefined || error.path.startsWith("[") ? (error.path ?? "") : `.${error.path}`;
  return new KingpostError(error.code, error.reason, (outer + inner).replace(/^\./, ""), error);
}

/** Runs `work`, and places any fault of it under `path`. */
export function at<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw within(error, path);
  }
}

/** Runs `work`, and starts the message of any fault with a file's name, or with a place in one. */
export function inFile<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof KingpostError ? new KingpostError(error.code, `${place}: ${error.message}`) : error;
  }
}

/** What to say of an error that is no KingpostError. */
export function ownFault(error: unknown): string {
  return `Kingpost failed by a fault of its own (${error}). Please report it, with the model.`;
}

/** Calls `visit` for each item, and places any fault under `path[index]`. */
export function eachAt<T>(path: string, items: readonly T[] = [], visit: (item: T, index: number) => void): void {
  let index = 0;
  try {
    for (; index < items.length; index++) visit(items[index], index);
  } catch (error) {
    throw within(error, path, index);
  }
}

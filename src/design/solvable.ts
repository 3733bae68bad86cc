import { KingpostError } from "../core/errors.js";
import type { Task } from "../core/task.js";

/** Undefined for a structure that has no answer, as when cables alone are left to take a thrust. */
export function* solvable<T>(analysis: Task<T>): Task<T | undefined> {
  try {
    return yield* analysis;
  } catch (error) {
    if (error instanceof KingpostError && error.isUnsolvable) return undefined;
    throw error;
  }
}

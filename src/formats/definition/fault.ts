import { KingpostError } from "../../core/errors.js";

/** In a user's file. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** A fault with its place in a definition, which starts the message in the form that editors and terminals follow. */
export class DefinitionFault extends KingpostError {
  constructor(
    { code, reason, path, loadFactor }: KingpostError,
    readonly place: Place,
  ) {
    super(code, reason, path, { loadFactor });
    const parts = [place.file, place.line, place.column].filter((part) => part !== undefined);
    this.message = `${parts.join(":")}: ${this.message}`;
  }
}

// Flags made from the schemas of a function's options, so that the two cannot drift apart.

import type { Command } from "commander";
import { at, KingpostError, within } from "../core/errors.js";
import type { Fields } from "../schema/containers.js";
import { number } from "../schema/scalars.js";
import type { AnySchema, JsonSchema, Schema } from "../schema/schema.js";
import { TO_INTERNAL } from "../units/quantities.js";

/** Timers overflow after 24 days. */
export const seconds = number({ above: 0, max: 2_000_000 });

/** Commander's parser for a flag's value. */
export function parsing<T>(flag: string, schema: Schema<T>): (word: string) => T {
  return (word) => {
    const isNumeral = word.trim() !== "" && !Number.isNaN(Number(word));
    return at(flag, () => schema.read(isNumeral ? Number(word) : word, TO_INTERNAL.SI));
  };
}

function flagOf(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

function faultOf(schema: AnySchema, value: unknown): KingpostError | undefined {
  try {
    schema.read(value, TO_INTERNAL.SI);
    return undefined;
  } catch (error) {
    if (error instanceof KingpostError) return error;
    throw error;
  }
}

/** A schema, and its alternatives and items, however deep. */
function partsOf(json: JsonSchema): JsonSchema[] {
  const inner = (json.anyOf ?? (json.items ? [json.items] : [])) as JsonSchema[];
  return [json, ...inner.flatMap(partsOf)];
}

/** A schema's description in the manner of the other flags' help, with the words that it does not name itself. */
function helpOf(schema: AnySchema): string {
  const json = schema.json();
  const sentences = String(json.description ?? "");
  const words = [...new Set(partsOf(json).flatMap((part) => (part.enum as unknown[] | undefined) ?? []))];
  const choices = words.every((word) => sentences.includes(`"${word}"`)) ? "" : ` (choices: ${words.join(", ")})`;
  return (sentences.replace(/^./, (first) => first.toLowerCase()).replace(/\.$/, "") + choices).trim();
}

export function addFlags(command: Command, fields: Fields): void {
  for (const [key, schema] of Object.entries(fields)) {
    const isSwitch = !faultOf(schema, true);
    const argument = !isSwitch ? " <value>" : schema.json().type === "boolean" ? "" : " [value]";
    command.option(`--${flagOf(key)}${argument}`, helpOf(schema));
    if (isSwitch) command.addOption(command.createOption(`--no-${flagOf(key)}`).hideHelp());
  }
  if (Object.values(fields).some((schema) => !faultOf(schema, true)))
    command.addHelpText("after", "\nSwitch a flag off as --no-NAME. Write a list as a,b and an object as key=1,key=2.");
}

function literal(word: string): unknown {
  try {
    return JSON.parse(word.replace(/^(-?)\.(?=\d)/, "$10."));
  } catch {
    return word;
  }
}

/** What a word may mean, the likeliest first: JSON, a text, a list a,b, or an object a=1,b=2. */
function readingsOf(word: string): unknown[] {
  const items = word.split(",").map((item) => item.trim());
  const pairs = items.map((item) => item.split(/\s*=\s*/));
  const isObject = pairs.every((pair) => pair.length === 2);
  const entries = isObject ? [Object.fromEntries(pairs.map(([key, value]) => [key, literal(value)]))] : [];
  const [single, lists] = [
    [literal(word), word],
    [items.map(literal), items],
  ];
  // A pattern and JSON have commas of their own.
  const isList = items.length > 1 && !/^[&"[{]/.test(word);
  return [...entries, ...(isList ? [...lists, ...single] : [...single, ...lists])];
}

/** The options that the flags stand for. */
export function readFlags(flags: Readonly<Record<string, unknown>>, fields: Fields): Record<string, unknown> {
  const entries = Object.entries(flags).map(([key, given]) => {
    const readings = typeof given === "string" ? readingsOf(given) : [given];
    const faults = readings.map((reading) => faultOf(fields[key], reading));
    if (faults.includes(undefined)) return [key, readings[faults.indexOf(undefined)]];
    // A fault inside a value shows that this was the reading that was meant.
    const fault = faults.find((one) => one?.path !== undefined || one?.reason.includes("is not known")) ?? faults[0];
    throw within(fault, `--${flagOf(key)}`);
  });
  return Object.fromEntries(entries);
}

/** A fault in an option, told of its flag. */
export function asFlagFault(error: unknown, fields: Fields): unknown {
  if (!(error instanceof KingpostError) || error.path === undefined) return error;
  const [key] = error.path.split(/[.[]/);
  if (!Object.hasOwn(fields, key)) return error;
  return new KingpostError(error.code, error.reason, `--${flagOf(key)}${error.path.slice(key.length)}`);
}

// What programs and files can name, read from the built package.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { COMMANDS } from "../../src/cli/commands/table.js";
import { kingpost } from "../support/command.js";
import { inRoot, readJson } from "../support/files.js";

const TAGS = ["type", "shape", "run"];

/** By the path of each object in a JSON Schema, its keys; and for each key with choices, those. */
export function keysOf(file) {
  const found = {};
  const note = (path, names) => {
    found[path] = [...new Set([...(found[path] ?? []), ...names.map(String)])].sort();
  };
  const visit = (schema, path) => {
    for (const inner of [...(schema.anyOf ?? []), schema.items, schema.additionalProperties])
      if (typeof inner === "object") visit(inner, path);
    if (schema.enum) note(path, schema.enum);
    if (!schema.properties) return;
    const tag = TAGS.map((key) => schema.properties[key]?.enum).find((choices) => choices?.length === 1);
    const own = tag ? `${path}(${tag[0]})` : path;
    note(own, Object.keys(schema.properties));
    for (const [key, inner] of Object.entries(schema.properties))
      if (!(tag && TAGS.includes(key)) && !["tables", "candidates"].includes(key)) visit(inner, `${own}.${key}`);
  };
  visit(readJson(`dist/${file}`), file);
  return found;
}

export function flags() {
  const flagsOf = (...args) => kingpost([...args, "--help"]).stdout.match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm);
  const endings = kingpost(["export", "--help"]).stdout.match(/(?<=to write:.*)\.\w+(?=.*--help {2})/gs);
  return Object.fromEntries([
    ...[...COMMANDS.keys()].map((command) => [command, flagsOf(command)]),
    ...endings.map((ending) => [`export ${ending}`, flagsOf("export", "--to", `a${ending}`)]),
  ]);
}

export function types(file = inRoot("dist/types/index.d.ts")) {
  const text = readFileSync(file, "utf8");
  const listed = [...text.matchAll(/^export (type )?\{([^}]*)\}/gm)].flatMap(([, areTypes, names]) =>
    names.split(",").filter((name) => name.trim() && (areTypes || name.includes("type "))),
  );
  const starred = [...text.matchAll(/^export \* from "(.+)\.js"/gm)].flatMap(([, path]) =>
    types(join(file, "..", `${path}.d.ts`)),
  );
  return [...listed.map((name) => name.trim().split(" ").at(-1)), ...starred].sort();
}

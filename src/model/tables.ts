// Users' own tables of sections and materials.
import { host } from "#host";
import type { Material } from "../catalog/material.js";
import { parseMaterialTable } from "../catalog/material-table.js";
import { resolveMaterial } from "../catalog/resolve-material.js";
import { resolveSection } from "../catalog/resolve-section.js";
import type { Section } from "../catalog/section.js";
import { parseSectionTable } from "../catalog/section-table.js";
import { at, inFile, KingpostError } from "../core/errors.js";
import { asList } from "../schema/containers.js";
import type { AssembleOptions } from "./assemble.js";
import type { CheckedDocument } from "./document.js";
import { unicodeForms } from "./fields.js";
import type { Tables } from "./model.js";

const NO_TABLES: Tables = { sections: [], materials: [] };
const KEPT = { lists: 8, bytes: 32 * 2 ** 20 };

type Content = string | Uint8Array;

function isSame(a: Content, b: Content): boolean {
  if (typeof a === "string" || typeof b === "string" || a.length !== b.length) return a === b;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Remembers the last few lists by their sources' content, and gives the very same array again, which keeps its index too. */
class Recent<T> {
  private kept: { contents: readonly Content[]; items: readonly T[] }[] = [];

  get(contents: readonly Content[], read: () => readonly T[]): readonly T[] {
    const known = this.kept.find(
      (own) => own.contents.length === contents.length && own.contents.every((one, i) => isSame(one, contents[i])),
    );
    // Bytes are copied, since their owner may go on to change them.
    const entry = known ?? {
      contents: contents.map((one) => (typeof one === "string" ? one : new Uint8Array(one))),
      items: read(),
    };
    let bytes = 0;
    this.kept = [entry, ...this.kept.filter((other) => other !== entry)].filter((own, i) => {
      for (const one of own.contents) bytes += one.length;
      return i < KEPT.lists && bytes <= KEPT.bytes;
    });
    return entry.items;
  }
}

const recent = { sections: new Recent<Section>(), materials: new Recent<Material>() };

/** If none can be read, the fault is that of the first. */
function firstReadable(paths: readonly string[], directory: string | undefined): Uint8Array {
  const faults: unknown[] = [];
  for (const path of paths) {
    try {
      return host.readFile(path, directory);
    } catch (error) {
      faults.push(error);
    }
  }
  throw faults[0];
}

function contentOf(name: string, { directory, files = {} }: AssembleOptions): Content {
  // A document that was written on Windows must work elsewhere too.
  const path = name.replaceAll("\\", "/");
  const spellings = [name, path, path.replace(/^\.\//, "")].flatMap(unicodeForms);
  const key = spellings.find((spelling) => Object.hasOwn(files, spelling));
  return key === undefined ? firstReadable(unicodeForms(path), directory) : files[key];
}

export function readTables(given: CheckedDocument["tables"], options: AssembleOptions): Tables {
  if (!given) return NO_TABLES;
  const read = <Entry extends object, T>(
    key: keyof Tables,
    sources: string | Entry | readonly (string | Entry)[] = [],
    cache: Recent<T>,
    parse: (content: Content) => T[],
    resolve: (entry: Entry) => T,
  ): readonly T[] => {
    const each = <R>(work: (source: string | Entry, i: number) => R): R[] =>
      asList(sources).map((source, i) =>
        at(`tables.${key}${Array.isArray(sources) ? `[${i}]` : ""}`, () => work(source, i)),
      );
    const contents = each((source) =>
      typeof source === "string" ? contentOf(source, options) : JSON.stringify(source),
    );
    const itemsOf = (source: string | Entry, i: number): T[] => {
      if (typeof source === "string") return inFile(source, () => parse(contents[i]));
      if (!("on" in source) || source.on === undefined) return [resolve(source)];
      throw new KingpostError("invalid", `a table's row applies to no element. Move it to "${key}".`, "on");
    };
    return cache.get(contents, () => each(itemsOf).flat());
  };
  return {
    sections: read("sections", given.sections, recent.sections, parseSectionTable, resolveSection),
    materials: read("materials", given.materials, recent.materials, parseMaterialTable, resolveMaterial),
  };
}

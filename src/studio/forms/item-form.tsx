// The form of one item of a document: a support, a load, a step.
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { plural } from "../../core/wording.js";
import type { ModelDocument } from "../../pipeline/document.js";
import { engine } from "../state/solving.js";
import { state, trying } from "../state/store.js";
import { useAnswer, useStore } from "../ui/hooks.js";
import type { Catalog } from "../worker/catalog.js";
import { Field } from "./field.js";
import { LISTS, unitOf } from "./lists.js";
import { alternatives, fitting, type Item, labelOf, type Schema, tagOf } from "./schema.js";

interface Props {
  readonly list: string;
  /** Undefined for a new one. */
  readonly item?: Item;
  readonly document: ModelDocument;
  readonly catalog: Catalog;
  /** A new item at several nodes becomes one for each. */
  onApply(items: readonly Item[]): void;
  onClose(): void;
}

function freshItem(list: string): Item {
  const { nodes, elements } = state.selection;
  const type = nodes.length > 0 && elements.length === 0 ? "point" : elements.length > 0 ? "line" : undefined;
  return list === "loads" && type ? { type } : LISTS[list].fresh;
}

export function ItemForm({ list, item, document, catalog, onApply, onClose }: Props): JSX.Element {
  const { noun, usual, presets = {} } = LISTS[list];
  const { selection } = useStore("selection");
  const [draft, setDraft] = useState(item ?? freshItem(list));
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => form.current?.querySelector<HTMLElement>("select, input, button")?.focus(), []);
  useEffect(() => void form.current?.scrollIntoView({ block: "nearest" }), [draft.type, draft.run]);
  const selected = useAnswer(() => engine.call("references", selection), [selection]).value ?? { at: [] };

  const all = alternatives((catalog.document as Schema).properties?.[list].items);
  const schema = fitting({ anyOf: all }, draft).find((one, _, some) => some.length === 1 || !tagOf(one)) ?? all[0];
  const { properties = {}, required = [] } = schema;
  const [tagKey] = tagOf(schema) ?? [];
  const takesNodes = required.includes("at");
  const placeholders: Readonly<Record<string, string | undefined>> = {
    at:
      takesNodes && selected.at.length > 0
        ? `the ${plural(selected.at.length, "selected node")}`
        : "select, or x, y, z",
    on:
      !item && list !== "steps" && selected.on !== undefined
        ? `the ${plural(selection.elements.length, "selected element")}`
        : "all",
    case: list === "loads" ? "0, or a name" : undefined,
    name: tagKey ? undefined : list === "sections" ? "IPE200, HEA160, …" : "S355, C30/37, …",
  };
  const cases = [...new Set((document.loads ?? []).map((load) => String(load?.case ?? 0)))];
  const suggestions: Readonly<Record<string, readonly string[] | undefined>> = {
    name: list === "sections" ? catalog.sections : catalog.materials,
    case: cases,
  };

  function changeKind(kind: Schema): void {
    const kept = Object.entries(draft).filter(([key]) => key !== tagKey && key !== "name" && kind.properties?.[key]);
    setDraft(Object.fromEntries([tagOf(kind) ?? [], ...kept].filter((entry) => entry.length > 0)));
  }

  async function apply(): Promise<void> {
    const { at, on } = await engine.call("references", selection).catch(() => selected);
    const whole = !item && "on" in properties && list !== "steps" ? { ...draft, on: draft.on ?? on } : draft;
    const items = takesNodes && draft.at === undefined ? at.map((node) => ({ ...whole, at: node })) : [whole];
    if (items.length === 0) throw new Error(`Select the nodes for this ${noun} in the view, or type a position.`);
    await engine.call("check", list, items[0]);
    onApply(items);
  }

  const keys = Object.keys(properties).filter((key) => key !== tagKey);
  const isShown = (key: string): boolean =>
    required.includes(key) || usual.includes(key) || item?.[key] !== undefined || (key === "name" && !tagKey);
  const field = (key: string): JSX.Element => (
    <Field
      key={key}
      name={key}
      schema={properties[key]}
      value={draft[key]}
      unit={unitOf(draft, key, document.units ?? "SI")}
      placeholder={placeholders[key] ?? (required.includes(key) ? undefined : "optional")}
      suggestions={suggestions[key]}
      onChange={(value) => setDraft((now) => ({ ...now, [key]: value }))}
    />
  );
  const submit = (event: Event): void => {
    event.preventDefault();
    void trying(apply);
  };
  return (
    <form ref={form} class="item-form" aria-label={item ? `Change ${noun}` : `New ${noun}`} onSubmit={submit}>
      {all.length > 1 && (
        <label class="field">
          <span>Kind</span>
          <select
            value={all.indexOf(schema)}
            onChange={({ currentTarget }) => changeKind(all[currentTarget.selectedIndex])}
          >
            {all.map((one, i) => (
              <option key={i} value={i}>
                {labelOf(tagOf(one)?.[1] ?? "from the library")}
              </option>
            ))}
          </select>
        </label>
      )}
      <div class="chips">
        {Object.entries(presets).map(([name, preset]) => (
          <button key={name} type="button" onClick={() => setDraft({ ...draft, ...preset })}>
            {name}
          </button>
        ))}
      </div>
      {keys.filter(isShown).map(field)}
      {!keys.every(isShown) && (
        <details>
          <summary>More options</summary>
          {keys.filter((key) => !isShown(key)).map(field)}
        </details>
      )}
      <div class="row end">
        <button type="button" onClick={onClose}>
          Cancel
        </button>
        <button type="submit" class="primary">
          {item ? "Apply" : "Add"}
        </button>
      </div>
    </form>
  );
}

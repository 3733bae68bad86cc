import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { grouped, plural } from "../../core/wording.js";
import { download } from "../state/saving.js";
import { engine } from "../state/solving.js";
import { NOTHING, trying, update } from "../state/store.js";
import type { Picture } from "../worker/picture.js";
import type { TableQuery } from "../worker/tables.js";
import { Tool } from "./controls.js";
import { useAnswer, useStore } from "./hooks.js";

const TITLES: Readonly<Record<TableQuery["table"], string>> = {
  displacements: "Displacements",
  reactions: "Reactions",
  forces: "Beam forces",
  shellForces: "Shell forces",
  utilization: "Utilisation",
};
const [ROWS, DELAY_MS] = [200, 80];

function isIdle(table: string, picture: Picture | undefined): boolean {
  return table === "forces" ? !picture?.hasMembers : table === "shellForces" && !picture?.faceElements.length;
}

/** The number of a node or an element selects it. */
function Cell({ title, text }: { readonly title: string; readonly text: string }): JSX.Element {
  const key = ({ node: "nodes", element: "elements" } as const)[title];
  if (!key) return <td>{text}</td>;
  return (
    <td>
      <button type="button" class="link" onClick={() => update({ selection: { ...NOTHING, [key]: [Number(text)] } })}>
        {text}
      </button>
    </td>
  );
}

export function Tables(): JSX.Element {
  const { picture } = useStore("picture");
  const [query, setQuery] = useState<TableQuery>({ table: "displacements" });
  const [most, setMost] = useState(ROWS);
  const { value, fault, isOld } = useAnswer(() => engine.call("table", query, most), [picture, query, most], DELAY_MS);
  const { titles = [], rows = [], count = 0 } = value ?? {};
  const { table, sort } = query;
  const sortBy = (column: number): void =>
    setQuery({ table, sort: { column, isDescending: sort?.column !== column || !sort.isDescending } });
  return (
    <section class="tables" aria-label="Tables" aria-busy={isOld}>
      <header class="row">
        <nav>
          {Object.entries(TITLES)
            .filter(([name]) => name === table || !isIdle(name, picture))
            .map(([name, title]) => (
              <Tool
                key={name}
                label={title}
                isOn={name === table}
                onClick={() => setQuery({ table: name as typeof table })}
              />
            ))}
        </nav>
        <small class="grow">{value && plural(count, "row")}</small>
        <Tool
          icon="download"
          label="CSV"
          showsLabel
          disabled={!value}
          onClick={() => trying(async () => download(`-${table}.csv`, await engine.call("csv", query)))}
        />
        <Tool icon="close" label="Close the tables" onClick={() => update({ showsTables: false })} />
      </header>
      <div class="sheet">
        {fault && <p class="hint">{fault.replace(/^table: /, "")}</p>}
        <table>
          <thead>
            <tr>
              {titles.map((title, column) => (
                <th
                  key={title}
                  aria-sort={sort?.column !== column ? undefined : sort.isDescending ? "descending" : "ascending"}
                >
                  <button type="button" onClick={() => sortBy(column)}>
                    {title}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, i) => (
              <tr key={i}>
                {row.map((text, column) => (
                  <Cell key={column} title={titles[column]} text={text} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {count > rows.length && (
          <button type="button" class="link" onClick={() => setMost(most + 5 * ROWS)}>
            {grouped(count - rows.length)} more
          </button>
        )}
      </div>
    </section>
  );
}

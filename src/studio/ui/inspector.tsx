// The one element or node that is selected.
import type { JSX } from "preact";
import type { Outline } from "../../catalog/outline.js";
import { engine } from "../state/solving.js";
import { NOTHING, update } from "../state/store.js";
import type { Check, Diagram, Fact } from "../worker/inspect.js";
import { scaleOf } from "./chart.js";
import { Tool } from "./controls.js";
import { useAnswer, useStore } from "./hooks.js";

const DELAY_MS = 60;

function Facts({ facts }: { readonly facts: readonly Fact[] }): JSX.Element {
  return (
    <dl class="facts">
      {facts.map(([name, value, meaning]) => (
        <div key={name} title={meaning}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function Profile({ outline: { outer, inner = [] } }: { readonly outline: Outline }): JSX.Element {
  const reach = 1.05 * Math.max(...outer.flat().map(Math.abs));
  const loops = [outer, inner].filter((loop) => loop.length > 0);
  const path = loops.map((loop) => `M${loop.map(([y, z]) => `${(40 * y) / reach},${(-40 * z) / reach}`).join("L")}Z`);
  return (
    <svg class="profile" viewBox="-40 -40 80 80" role="img" aria-label="Outline of the section">
      <path d={path.join("")} />
    </svg>
  );
}

function ForceDiagram({ diagram: { name, t, least, most, range } }: { readonly diagram: Diagram }): JSX.Element {
  const up = scaleOf([...least, ...most], 30);
  const area = (values: readonly number[]): string =>
    `M0,${30 - up(0)}L${values.map((value, i) => `${100 * t[i]},${30 - up(value)}`).join("L")}V${30 - up(0)}Z`;
  return (
    <figure class="chart diagram">
      <figcaption>
        {name} <span>{range}</span>
      </figcaption>
      <svg viewBox="0 0 100 30" preserveAspectRatio="none" role="img" aria-label={`${name} along the element`}>
        <path class="positive" d={area(most.map((value) => Math.max(0, value)))} />
        <path class="negative" d={area(least.map((value) => Math.min(0, value)))} />
        <path class="axis" d={`M0 ${30 - up(0)}H100`} />
      </svg>
    </figure>
  );
}

function Clauses({ check: { title, clauses, figures } }: { readonly check: Check }): JSX.Element {
  return (
    <section>
      <h3>{title}</h3>
      {clauses.map(({ name, clause, formula, ratio, fails }) => (
        <div key={name} class={fails ? "clause fails" : "clause"} title={formula}>
          <span>
            {name} <small>{clause}</small>
          </span>
          <data value={ratio}>{Math.round(100 * ratio)} %</data>
          <i style={{ "--filled": `${Math.min(100, 100 * ratio)}%` }} />
        </div>
      ))}
      <details>
        <summary>Figures of the check</summary>
        <Facts facts={figures} />
      </details>
    </section>
  );
}

export function Inspector(): JSX.Element | null {
  const { selection, picture, panel } = useStore("selection", "picture", "panel");
  // While the model is edited, the card would cover what is to be selected next.
  const isWanted = selection.nodes.length + selection.elements.length === 1 && panel !== "model";
  const { value } = useAnswer(
    () => (isWanted ? engine.call("inspect", selection) : Promise.resolve(undefined)),
    [selection, picture, panel],
    DELAY_MS,
  );
  if (!isWanted || !value) return null;
  const { title, subject, groups, outline, diagrams = [], check } = value;
  const [[, own], ...others] = groups.filter(([, facts]) => facts.length > 0);
  return (
    <section class="inspector floating" aria-label="Inspector">
      <header class="row">
        <h2>{title}</h2>
        <Tool icon="close" label="Close the inspector" hint="Esc" onClick={() => update({ selection: NOTHING })} />
      </header>
      {subject && <p class="hint">{subject}</p>}
      <div class="row">
        {outline && <Profile outline={outline} />}
        <Facts facts={own} />
      </div>
      {check && <Clauses check={check} />}
      {diagrams.length > 0 && (
        <section>
          <h3>Section forces</h3>
          {diagrams.map((diagram) => (
            <ForceDiagram key={diagram.name} diagram={diagram} />
          ))}
        </section>
      )}
      {others.map(([heading, facts]) => (
        <section key={heading}>
          <h3>{heading}</h3>
          <Facts facts={facts} />
        </section>
      ))}
    </section>
  );
}

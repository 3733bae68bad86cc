import type { JSX } from "preact";
import { ExplorePanel } from "../explore/panel.js";
import { update } from "../state/store.js";
import { DesignPanel } from "./design-panel.js";
import { Figures } from "./figures.js";
import { useStore } from "./hooks.js";
import { ModelPanel } from "./model-panel.js";
import { ViewPanel } from "./view-panel.js";

/** A tab for each, in this order. */
const PANELS: Readonly<Record<string, { readonly title: string; Content(): JSX.Element }>> = {
  design: { title: "Design", Content: DesignPanel },
  model: { title: "Model", Content: ModelPanel },
  view: { title: "View", Content: ViewPanel },
  explore: { title: "Explore", Content: ExplorePanel },
};

function stepThrough({ key, currentTarget }: KeyboardEvent): void {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (step === undefined) return;
  const tabs = [...(currentTarget as HTMLElement).querySelectorAll("button")];
  const next = tabs.at((tabs.indexOf(document.activeElement as HTMLButtonElement) + step) % tabs.length);
  next?.focus();
  next?.click();
}

export function Sidebar(): JSX.Element {
  const { panel, origin } = useStore("panel", "origin");
  const { title, Content } = PANELS[panel];
  return (
    <aside class={`sidebar on-${panel}`}>
      <div class="tabs" role="tablist" onKeyDown={stepThrough}>
        {Object.entries(PANELS).map(([name, own]) => (
          <button
            key={name}
            type="button"
            role="tab"
            aria-selected={name === panel}
            tabIndex={name === panel ? 0 : -1}
            onClick={() => update({ panel: name })}
          >
            {own.title}
          </button>
        ))}
      </div>
      <div key={panel} class="panel" role="tabpanel" aria-label={title}>
        <Content />
      </div>
      <Figures key={origin} />
    </aside>
  );
}

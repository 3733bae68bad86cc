import type { JSX } from "preact";
import { isGraded, legendRows, legendTitle } from "../viewport/legend-rows.js";
import { useStore } from "./hooks.js";

/** With the caption of the scene. */
export function Legends(): JSX.Element | null {
  const { picture } = useStore("picture");
  if (!picture) return null;
  const { title, notes, legends } = picture.scene;
  return (
    <div class="legends">
      <header class="caption">
        <h2>{title}</h2>
        {notes.map((note) => (
          <p key={note}>{note}</p>
        ))}
      </header>
      <div class="scales">
        {legends.map((legend) => (
          <figure key={legend.title} class={isGraded(legend) ? "legend graded" : "legend"}>
            <figcaption>{legendTitle(legend)}</figcaption>
            {legendRows(legend).map(({ color = "transparent", text }, i) => (
              <div key={i}>
                <i style={{ background: color }} />
                <span>{text}</span>
              </div>
            ))}
            {(legend.above ?? legend.below) && <p>{legend.rangeLabels.join(" … ")}</p>}
          </figure>
        ))}
      </div>
    </div>
  );
}

// The 3D view, and all that floats over it.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { update } from "../state/store.js";
import { addGestures } from "../viewport/gestures.js";
import { Viewport } from "../viewport/viewport.js";
import { lookFrom, shown } from "./commands.js";
import { Tool } from "./controls.js";
import { useStore } from "./hooks.js";
import { Inspector } from "./inspector.js";
import { Legends } from "./legends.js";
import { Activity, Problems } from "./messages.js";
import { Timeline } from "./timeline.js";
import { ViewBar } from "./view-bar.js";

const VIEWPOINTS = { iso: "3D", top: "Top", front: "Front", right: "Right" } as const;

function CameraBar(): JSX.Element {
  const { isParallel, dragsBox } = useStore("isParallel", "dragsBox");
  return (
    <div class="bar camera-bar">
      {Object.entries(VIEWPOINTS).map(([name, label], i) => (
        <Tool key={name} label={label} hint={`${i + 1}`} onClick={() => lookFrom(name as keyof typeof VIEWPOINTS)} />
      ))}
      <Tool icon="fit" label="Fit" hint="F" onClick={lookFrom} />
      <Tool
        icon="parallel"
        label="Parallel"
        hint="P"
        isOn={isParallel}
        onClick={() => update({ isParallel: !isParallel })}
      />
      <Tool icon="box" label="Select by box" hint="B" isOn={dragsBox} onClick={() => update({ dragsBox: !dragsBox })} />
    </div>
  );
}

export function Stage(): JSX.Element {
  const { isStale, picture, dragsBox } = useStore("isStale", "picture", "dragsBox");
  const element = useRef<HTMLDivElement>(null);
  const [lacksWebGl, setLacksWebGl] = useState(false);
  useLayoutEffect(() => {
    try {
      shown.viewport = new Viewport(element.current as HTMLElement);
    } catch {
      return setLacksWebGl(true);
    }
    const endGestures = addGestures(shown.viewport);
    return () => {
      endGestures();
      shown.viewport?.dispose();
      shown.viewport = undefined;
    };
  }, []);
  useLayoutEffect(() => shown.viewport?.keepClear(), [picture]);
  const classes = ["viewport", isStale && picture?.steps.length && "stale", dragsBox && "boxing"];
  return (
    <div class="stage">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys steer it. */}
      <div ref={element} class={classes.filter(Boolean).join(" ")} role="application" aria-label="3D view" tabIndex={0}>
        <canvas />
        <canvas />
        {lacksWebGl && (
          <p class="hint">The 3D view needs WebGL 2, which this browser does not offer. All else works.</p>
        )}
      </div>
      <div class="hud">
        <Legends />
        <div class="upper">
          <ViewBar />
          <Activity />
        </div>
        <Inspector />
        <div class="lower">
          <Problems />
          <Timeline />
          <CameraBar />
        </div>
      </div>
    </div>
  );
}

// What the page has to say over the view: progress, problems, and a file that changed under it.
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { plural } from "../../core/wording.js";
import { download } from "../state/saving.js";
import { keepMine, takeTheirs } from "../state/served.js";
import { cancel, runAgain } from "../state/solving.js";
import { state, trying, update } from "../state/store.js";
import type { Problem } from "../worker/problems.js";
import { Tool } from "./controls.js";
import { useStore } from "./hooks.js";

function ProblemRow({ problem }: { readonly problem: Problem }): JSX.Element {
  const { focus } = useStore("focus");
  const { severity, message, place } = problem;
  const isInSource = place?.line !== undefined && place.file === state.project?.name;
  const show = (): void =>
    update(focus === problem ? { focus: undefined } : { focus: problem, showsCode: state.showsCode || isInSource });
  return (
    <button type="button" class={`problem ${severity}`} aria-pressed={focus === problem} onClick={show}>
      <span>{message}</span>
      {place && <small>{[place.file, place.line].filter(Boolean).join(":")}</small>}
    </button>
  );
}

export function Problems(): JSX.Element {
  const { problems, picture } = useStore("problems", "picture");
  const [errors, warnings] = ["error", "warning"].map((kind) =>
    problems
      .filter(({ severity }) => severity === kind)
      .map((problem) => <ProblemRow key={problem.message} problem={problem} />),
  );
  return (
    <div class="problems">
      <div role="alert" class="floating">
        {errors}
        {picture?.fault && <p class="problem warning">The view's options were left out. {picture.fault}</p>}
      </div>
      {warnings.length > 0 && (
        <details class="floating">
          <summary class="warning">{plural(warnings.length, "warning")}</summary>
          {warnings}
        </details>
      )}
    </div>
  );
}

export function Activity(): JSX.Element {
  const { progress, status, isStale, conflict, picture } = useStore(
    "progress",
    "status",
    "isStale",
    "conflict",
    "picture",
  );
  return (
    <div class="activity" role="status">
      {conflict && (
        <p class="floating">
          {conflict.project.name} was changed in another editor.
          <button type="button" onClick={() => takeTheirs(conflict)}>
            Load that version
          </button>
          <button type="button" onClick={() => keepMine(conflict)}>
            Keep mine
          </button>
        </p>
      )}
      {progress ? (
        <p class="floating">
          <progress
            max={1}
            {...(progress.fraction !== undefined && { value: progress.fraction })}
            key={progress.fraction === undefined}
          />
          <span class="doing">{progress.message ?? "Running…"}</span>
          <button type="button" onClick={cancel}>
            Cancel
          </button>
        </p>
      ) : status === "cancelled" ? (
        <p class="floating">
          Cancelled.{isStale && " The result is stale."}
          <button type="button" onClick={runAgain}>
            Run again
          </button>
        </p>
      ) : (
        isStale && (
          <p class="floating warning">
            Stale: the {picture?.steps.length ? "result is" : "figures are"} from the last good run
          </p>
        )
      )}
    </div>
  );
}

const UNREAD = {
  newer: "A newer Kingpost has unsaved work on this file in this browser. Open the file with that version to go on.",
  damaged: "The unsaved work on this file is damaged, and was set aside.",
};

function Unread(): JSX.Element | null {
  const { unread } = useStore("unread");
  if (!unread) return null;
  const save = (): void => download("-unsaved.txt", JSON.stringify(unread.content, null, 2));
  return (
    <div class="unread floating">
      <span>{UNREAD[unread.cause]}</span>
      <button type="button" onClick={() => trying(save)}>
        Download it
      </button>
      <Tool icon="close" label="Close this message" onClick={() => update({ unread: undefined })} />
    </div>
  );
}

export function Notice(): JSX.Element {
  const { notice } = useStore("notice");
  useEffect(() => {
    const timer = setTimeout(() => update({ notice: undefined }), 2500 + 50 * (notice?.text.length ?? 0));
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <div class="notice" role="status">
      {notice && <p>{notice.text}</p>}
      <Unread />
    </div>
  );
}

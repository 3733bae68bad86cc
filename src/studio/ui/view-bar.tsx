// What the view shows: the step, the case, the colours and the diagram.
import type { JSX } from "preact";
import { asList } from "../../schema/containers.js";
import type { RunViewOptions } from "../../view/of-run.js";
import { labelOf, type Schema, wordsOf } from "../forms/schema.js";
import { setView } from "../state/store.js";
import type { Picture } from "../worker/picture.js";
import { Tool } from "./controls.js";
import { useStore } from "./hooks.js";

type Option = readonly [text: string, change: RunViewOptions];

const NO_CASE = { case: undefined, envelope: undefined, factors: undefined };
const NAMES: Readonly<Record<string, string>> = {
  analyze: "First order",
  analyzeSecondOrder: "Second order",
  analyzeLargeDeformation: "Large deformation",
  eliminateByAxialForce: "Elimination",
  naturalVibrations: "Vibrations",
  optimizeSections: "Sizing",
  besoBeams: "BESO of beams",
  besoShells: "BESO of shells",
  utilization: "Utilisation",
};
/** A stress over the strength leaves out buckling, so it must not pass for the check. */
const COLOR_NAMES: Readonly<Record<string, string>> = {
  utilization: "Stress over strength",
  check: "Utilisation",
  N: "Normal force",
  vonMises: "Von Mises",
};

function nameOf(word: string, names = NAMES): string {
  return names[word] ?? (/^[nm][xy12]+$/.test(word) ? word : labelOf(word));
}

interface PickerProps {
  readonly label: string;
  readonly options: readonly Option[];
  readonly chosen: number;
}

function Picker({ label, options, chosen }: PickerProps): JSX.Element {
  return (
    <label class="picker">
      <small>{label}</small>
      <select
        aria-label={label}
        value={Math.max(0, chosen)}
        onChange={({ currentTarget }) => setView(options[currentTarget.selectedIndex][1])}
      >
        {options.map(([text], i) => (
          <option key={i} value={i}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

function StepPicker({ picture: { steps, view, kind } }: { readonly picture: Picture }): JSX.Element {
  const { isStale, summary } = useStore("isStale", "summary");
  const option = (text: string, step: RunViewOptions["step"]): Option => [
    text,
    { ...NO_CASE, step, history: undefined, animate: undefined },
  ];
  const isRepeated = new Set(steps).size < steps.length;
  const solved = steps.map((run, i) =>
    option(`${isRepeated ? `${i + 1} ` : ""}${nameOf(run)}`, i === steps.length - 1 ? undefined : i),
  );
  const unsolved =
    steps.length === 0 && (isStale || !summary)
      ? [option(kind === "mechanism" ? "Mechanism" : "Outcome", undefined)]
      : [];
  const chosen = kind === "mechanism" ? 1 : typeof view.step === "number" ? view.step + 1 : 0;
  return <Picker label="Step" options={[option("Model", "model"), ...solved, ...unsolved]} chosen={chosen} />;
}

function CasePicker({ picture: { kind, cases, rules, view } }: { readonly picture: Picture }): JSX.Element | null {
  const options: Option[] = [
    ...(kind === "check" ? [["All checked", NO_CASE] as const] : []),
    ...cases.map((name): Option => [kind === "modes" ? labelOf(name) : name, { ...NO_CASE, case: name }]),
    ...rules.map((name): Option => [`Envelope of ${name}`, { ...NO_CASE, case: name }]),
    ...(cases.length > 1 && kind !== "model" && kind !== "modes"
      ? [["Envelope of all", { ...NO_CASE, envelope: true }] as const]
      : []),
    ...(view.factors ? [["Sum", { factors: view.factors }] as const] : []),
  ];
  const chosen = options.findIndex(
    ([, own]) => own.case === view.case && own.envelope === view.envelope && own.factors === view.factors,
  );
  return options.length > 1 ? <Picker label={kind === "modes" ? "Mode" : "Case"} {...{ options, chosen }} /> : null;
}

export function ViewBar(): JSX.Element | null {
  const { picture, catalog, view } = useStore("picture", "catalog", "view");
  if (!picture) return null;
  const { kind, colors, faceElements, hasMembers, scene } = picture;
  const hasForces = kind === "cases" || kind === "check";
  const { diagrams, lines } = (catalog?.view as Schema | undefined)?.properties ?? {};
  const forces = wordsOf(diagrams).map(String);
  const picker = (
    label: string,
    key: "color" | "diagrams" | "lines",
    first: string,
    words: readonly string[],
  ): JSX.Element => {
    const names = key === "color" ? COLOR_NAMES : NAMES;
    const options = [undefined, ...words].map((word): Option => [word ? nameOf(word, names) : first, { [key]: word }]);
    return <Picker {...{ label, options }} chosen={1 + words.indexOf(String(asList<unknown>(view[key])[0]))} />;
  };
  const swings = picture.view.animate === true;
  return (
    <div class="bar view-bar">
      <StepPicker picture={picture} />
      <CasePicker picture={picture} />
      {kind !== "mechanism" && picker("Colour", "color", "Auto", colors)}
      {hasForces && hasMembers && picker("Diagram", "diagrams", "None", forces)}
      {hasForces && faceElements.length > 0 && picker("Lines", "lines", "None", wordsOf(lines).map(String))}
      {(swings || scene.deformation !== 0) && (
        <Tool
          icon={swings ? "pause" : "play"}
          label={swings ? "Pause" : "Animate"}
          hint="A"
          onClick={() => setView({ animate: !swings })}
        />
      )}
    </div>
  );
}

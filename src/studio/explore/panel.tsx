// The tab that sets up a search, and starts and stops it.
import type { JSX } from "preact";
import { listed } from "../../core/wording.js";
import { objectivesOf } from "../../explore/score.js";
import type { Goals } from "../../pipeline/goals.js";
import { labelOf } from "../forms/schema.js";
import { isDefinition } from "../project.js";
import { engine } from "../state/solving.js";
import { state, trying, update } from "../state/store.js";
import { Section, TextInput } from "../ui/controls.js";
import { useAnswer, useStore } from "../ui/hooks.js";
import { AMOUNTS, canVary, type Plan, readAmount, USUAL_PLAN } from "./plan.js";
import { Progress } from "./progress.js";
import { startSearch, stopSearch } from "./search.js";

const KINDS = { optimize: "Optimise", sweep: "Sweep" };
const METHODS = { lhs: "Latin hypercube", sobol: "Sobol sequence", grid: "Grid" };

const RANGE_EXAMPLE = "parameters: {\n  depth: { value: 2, min: 1, max: 4 },\n},";
const GOALS_EXAMPLE = 'metrics: ({ model }) =>\n  ({ mass: model.mass }),\ngoals: { minimize: ["mass"] },';

function changePlan(change: Partial<Plan>): void {
  update({ plan: { ...(state.plan ?? USUAL_PLAN), ...change } });
}

function sentenceOf({ minimize = [], maximize = [], limits = {} }: Goals): string {
  const wordsOf = (name: string): string => (/^[a-z]{2}/.test(name) ? labelOf(name).toLowerCase() : name);
  const aims = [
    ...minimize.map((name) => `the least ${wordsOf(name)}`),
    ...maximize.map((name) => `the most ${wordsOf(name)}`),
  ];
  const bounds = Object.entries(limits).map(([name, { min, max } = {}]) => {
    if (min === undefined) return `${wordsOf(name)} ≤ ${max}`;
    return max === undefined ? `${wordsOf(name)} ≥ ${min}` : `${min} ≤ ${wordsOf(name)} ≤ ${max}`;
  });
  return `Looks for ${listed(aims)}${bounds.length > 0 ? `, with ${listed(bounds)}` : ""}.`;
}

function Advice({ text, code }: { readonly text: string; readonly code: string }): JSX.Element {
  return (
    <>
      <p class="hint">{text}</p>
      <pre>{code}</pre>
    </>
  );
}

function Amount({ plan, name }: { readonly plan: Plan; readonly name: keyof typeof AMOUNTS }): JSX.Element {
  const { label } = AMOUNTS[name];
  const onCommit = (text: string): unknown => trying(() => changePlan({ [name]: readAmount(name, text) }));
  return (
    <div class="field">
      <span>{label}</span>
      <TextInput {...{ label, onCommit }} text={String(plan[name])} />
    </div>
  );
}

function Varied({ names, held }: { readonly names: readonly string[]; readonly held: Plan["held"] }): JSX.Element {
  const toggle = (name: string): void =>
    changePlan({ held: held.includes(name) ? held.filter((own) => own !== name) : [...held, name] });
  return (
    <div class="field wide">
      <span>
        Vary <small>The others keep their present value.</small>
      </span>
      <div class="chips">
        {names.map((name) => (
          <button key={name} type="button" aria-pressed={!held.includes(name)} onClick={() => toggle(name)}>
            {labelOf(name)}
          </button>
        ))}
      </div>
    </div>
  );
}

function Setup({ names }: { readonly names: readonly string[] }): JSX.Element {
  const { parameters, search, plan: asked = USUAL_PLAN } = useStore("parameters", "search", "plan");
  const { value: goals } = useAnswer(() => engine.call("goals"), [parameters]);
  const lacksGoals = goals !== undefined && objectivesOf(goals).length === 0;
  const plan: Plan = lacksGoals ? { ...asked, kind: "sweep" } : asked;
  const isRunning = search?.phase === "running";
  const kinds = (
    <div class="segments">
      {(["optimize", "sweep"] as const).map((kind) => (
        <button
          key={kind}
          type="button"
          aria-pressed={kind === plan.kind}
          disabled={lacksGoals && kind === "optimize"}
          onClick={() => changePlan({ kind })}
        >
          {KINDS[kind]}
        </button>
      ))}
    </div>
  );
  return (
    <Section title="Search" tools={kinds}>
      {lacksGoals && (
        <Advice
          text="This definition has no goals to optimise, but it can be swept. To optimise it, name a metric:"
          code={GOALS_EXAMPLE}
        />
      )}
      {plan.kind === "optimize" && goals && <p class="hint">{sentenceOf(goals)}</p>}
      {plan.kind === "sweep" && (
        <label class="field">
          <span>Method</span>
          <select
            aria-label="Method"
            value={plan.method}
            onChange={({ currentTarget }) => changePlan({ method: currentTarget.value as Plan["method"] })}
          >
            {Object.entries(METHODS).map(([method, title]) => (
              <option key={method} value={method}>
                {title}
              </option>
            ))}
          </select>
        </label>
      )}
      <Amount plan={plan} name="count" />
      <Amount plan={plan} name="seed" />
      <details open={plan.held.length > 0 || undefined}>
        <summary>More</summary>
        <Amount plan={plan} name="timeout" />
        <Varied names={names} held={plan.held} />
      </details>
      <button
        type="button"
        class={isRunning ? "start" : "start primary"}
        onClick={() => (isRunning ? stopSearch() : startSearch(plan))}
      >
        {isRunning ? "Stop" : "Start"}
      </button>
    </Section>
  );
}

export function ExplorePanel(): JSX.Element {
  const { project, parameters, status, search } = useStore("project", "parameters", "status", "search");
  const names = Object.keys(parameters).filter((name) => canVary(parameters[name]));
  const reason =
    project && isDefinition(project)
      ? "No parameter of this definition can vary. Give one choices, or a min and a max:"
      : "A document has no parameters to search over. Write it as a definition: a .ts file whose model depends on some.";
  return (
    <>
      {names.length > 0 || search?.phase === "running" ? (
        <Setup names={names} />
      ) : (
        <Section title="Search">{status !== "running" && <Advice text={reason} code={RANGE_EXAMPLE} />}</Section>
      )}
      {search && <Progress search={search} />}
    </>
  );
}

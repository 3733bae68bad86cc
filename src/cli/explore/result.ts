// What a search prints when it has ended.
import { plural, rounded } from "../../core/wording.js";
import type { SolvedDesign } from "../../explore/design.js";
import type { Sweep } from "../../explore/sweep.js";
import { plain, print, printWarnings, table } from "../terminal.js";
import type { SearchFlags } from "./flags.js";

const MOST_ROWS = 12;

function shown(value: unknown): string {
  return typeof value === "number" ? rounded(value, 6) : plain(String(value ?? ""));
}

/** Both ends of the front, and designs evenly picked between them. */
function frontLines(front: readonly SolvedDesign[]): string[] {
  const count = Math.min(MOST_ROWS, front.length);
  const picked = Array.from({ length: count }, (_, i) => front[Math.round((i * (front.length - 1)) / (count - 1))]);
  const [metrics, parameters] = [Object.keys(front[0].metrics), Object.keys(front[0].parameters)];
  const rows = picked.map((design) => [
    ...metrics.map((name) => design.metrics[name]),
    ...parameters.map((name) => design.parameters[name]),
  ]);
  const title = `The front has ${plural(front.length, "design")}${count < front.length ? `; these are ${count}` : ""}`;
  return ["", title, ...table([[...metrics, ...parameters], ...rows].map((row) => row.map(shown))).map(indented)];
}

function bestLines({ parameters, metrics }: SolvedDesign, frontSize: number): string[] {
  const title = ["Nearest to the limits", "Best design"][frontSize] ?? "Most balanced design";
  // In full, since a rounded value may break a limit that the design just keeps.
  const given = Object.entries(parameters).map(([name, value]) => [plain(name), plain(String(value))]);
  const found = Object.entries(metrics).map(([name, value]) => [plain(name), shown(value)]);
  return ["", title, ...table([...given, ["", ""], ...found]).map(indented)];
}

function indented(line: string): string {
  return line && `  ${line}`;
}

export function printResult({ designs, best, front, warnings }: Sweep, { json, to }: SearchFlags): void {
  printWarnings(warnings);
  const evaluations = designs.length;
  if (json) {
    const bare = ({ parameters, metrics }: SolvedDesign): object => ({ parameters, metrics });
    print([JSON.stringify({ best: best ? bare(best) : null, front: front.map(bare), evaluations }), "\n"]);
    return;
  }
  const lines = [
    `Evaluated ${plural(evaluations, "design")}${to === undefined ? "" : ` into ${plain(to)}`}`,
    ...(front.length > 1 ? frontLines(front) : []),
    ...(best ? bestLines(best, front.length) : []),
  ];
  print(lines.map((line) => `${line}\n`));
}

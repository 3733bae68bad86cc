export type { Design, Evaluator, Outcome as DesignOutcome, SolvedDesign } from "./design.js";
export { type Optimization, type OptimizeOptions, optimize } from "./optimize.js";
export type { SearchOptions, SearchStatus } from "./study.js";
export { type Sweep, type SweepOptions, sweep } from "./sweep.js";

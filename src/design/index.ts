export type { ClauseCheck } from "./clauses.js";
export type { MemberDetails, MemberUtilization } from "./details.js";
export { CHECK_FIGURES, DESIGN_FIGURES } from "./figures.js";
export { type QuantityRow, quantities } from "./quantities.js";
export type { ShellUtilization } from "./shell-check.js";
export { optimizeSections, type Sizing, type SizingOptions } from "./sizing/optimize.js";
export { type ElementUtilization, type Utilization, type UtilizationOptions, utilization } from "./utilization.js";

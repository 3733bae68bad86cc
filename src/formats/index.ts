export { writeGlb } from "./glb.js";
export { type ReportOptions, report } from "./report/report.js";
export { type ResultTableOptions, writeResultTable } from "./result-tables.js";
export { type SvgOptions, writeSvg } from "./svg/index.js";
export { type VtuOptions, writeVtu } from "./vtu.js";

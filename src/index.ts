// The public surface. Every name here is a promise, and test/package/exports.test.ts holds the list.
export { type Elimination, type EliminationOptions, eliminateByAxialForce } from "./analysis/eliminate.js";
export { type AnalyzeOptions, analyze } from "./analysis/first-order.js";
export {
  analyzeLargeDeformation,
  type LargeDeformationAnalysis,
  type LargeDeformationOptions,
  type PathPoint,
} from "./analysis/large/large-deformation.js";
export { type BucklingAnalysis, type BucklingOptions, bucklingModes } from "./analysis/modes/buckling.js";
export { type EigenAnalysis, eigenModes, type ModeOptions } from "./analysis/modes/eigen-modes.js";
export { naturalVibrations, type VibrationAnalysis } from "./analysis/modes/vibration.js";
export type { Analysis } from "./analysis/response.js";
export { analyzeSecondOrder, type SecondOrderAnalysis, type SecondOrderOptions } from "./analysis/second-order.js";
export { type SparseMatrix, stiffnessMatrix } from "./analysis/stiffness-matrix.js";
export * from "./catalog/index.js";
export { type ErrorCode, KingpostError, type Warning } from "./core/errors.js";
export type { Monitoring, Progress } from "./core/task.js";
export * from "./design/beso/index.js";
export * from "./design/index.js";
export type { Six } from "./elements/group.js";
export * from "./explore/index.js";
export * from "./formats/cad/index.js";
export * from "./formats/exchange/index.js";
export * from "./formats/imports/index.js";
export * from "./formats/index.js";
export * from "./generate/index.js";
export * from "./generate/kit/index.js";
export * from "./geometry/index.js";
export * from "./geometry/mesher/index.js";
export type { Vec3 } from "./geometry/vector.js";
export * from "./model/index.js";
export type { CaseReport, ElementReport } from "./pipeline/case-report.js";
export type { ModelDocument } from "./pipeline/document.js";
export * from "./pipeline/index.js";
export { type ResultsDocument, type RunOptions, run } from "./pipeline/run.js";
export type { Step, StepReport } from "./pipeline/steps/table.js";
export { deformationEnergy, type ElementEnergy } from "./results/energy.js";
export { type Envelope, type EnvelopeOptions, envelope } from "./results/envelope.js";
export {
  beamDisplacements,
  beamForces,
  type ResultantForces,
  resultantForces,
  type SampleOptions,
  type SectionForces,
} from "./results/members.js";
export { type CaseOptions, nodalDisplacements, nodePositions, type Reaction, reactions } from "./results/nodes.js";
export * from "./results/shell/index.js";
export { type ElementOptions, type PrincipalForces, shellForces } from "./results/shells.js";
export { type CaseSummary, caseSummary } from "./results/summary.js";
export { deformedModel, type ShapeOptions, superpose } from "./results/superpose.js";
export type { Quantity } from "./schema/scalars.js";
export type { Selector } from "./schema/selector.js";
export type { UnitSystem } from "./units/quantities.js";
export * from "./view/index.js";

export { writeDxf } from "./dxf/write.js";
export type { Kernels as CadKernels } from "./kernels.js";
export type { DrawingOptions } from "./model-drawing.js";
export { writeObj } from "./obj/write.js";
export { write3dm } from "./rhino/write.js";

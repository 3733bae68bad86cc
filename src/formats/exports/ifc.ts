import { writeIfc } from "../ifc/write.js";
import { handover } from "./handover.js";

export const exporter = handover(writeIfc);

import { writeDstv } from "../dstv/write.js";
import { handover } from "./handover.js";

export const exporter = handover(writeDstv);

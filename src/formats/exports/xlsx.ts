import { writeSaf } from "../saf/write.js";
import { handover } from "./handover.js";

export const exporter = handover(writeSaf);

import { plural } from "../core/wording.js";
import { ELEMENT_TYPES, type Model, SHELL } from "../model/model.js";

/** Such as "12 beams" and "1 shell of 200 faces", for each type that the model has. */
export function elementCounts({ elements, faces }: Model): string[] {
  return ELEMENT_TYPES.flatMap((noun, type) => {
    const count = elements.type.filter((own) => own === type).length;
    return count === 0 ? [] : plural(count, noun) + (type === SHELL ? ` of ${plural(faces.count, "face")}` : "");
  });
}

import { type Warning, warning } from "../../core/errors.js";
import { listed, plural, quote } from "../../core/wording.js";

/** A file's content, and what of the model is not in it. */
export interface Exported<Content> {
  readonly content: Content;
  readonly warnings: readonly Warning[];
}

const OPENINGS = { "left-out": "Left out", approximated: "Approximated" } as const;
const MOST_NAMES = 8;

interface Loss {
  readonly code: keyof typeof OPENINGS;
  readonly noun: string;
  readonly reason: string;
  readonly names: Set<string>;
}

/** Counts and names what one program's model has and the other's lacks, in one warning for each kind. */
export class Losses {
  private readonly kinds = new Map<string, Loss>();

  leaveOut(noun: string, name: string, reason: string): void {
    this.add("left-out", noun, name, reason);
  }

  approximate(noun: string, name: string, reason: string): void {
    this.add("approximated", noun, name, reason);
  }

  warnings(): Warning[] {
    return [...this.kinds.values()].map(({ code, noun, reason, names }) => {
      const count = plural(names.size, noun, noun.endsWith("us") ? `${noun.slice(0, -2)}i` : undefined);
      const each = names.size > 1 ? reason.replace(/^It /, "Each ").replace(/^Its /, "Each one's ") : reason;
      return warning(
        code,
        `${OPENINGS[code]}: ${count} (${listed([...names].map(quote), "and", MOST_NAMES)}). ${each}`,
      );
    });
  }

  private add(code: Loss["code"], noun: string, name: string, reason: string): void {
    const key = code + noun + reason;
    const loss = this.kinds.get(key) ?? { code, noun, reason, names: new Set() };
    this.kinds.set(key, loss);
    loss.names.add(name);
  }
}

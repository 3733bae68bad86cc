// Where a sizing falls short, in words.
import { nameNode } from "../../analysis/statics/mechanisms.js";
import { type Warning, warning } from "../../core/errors.js";
import { quote, rounded } from "../../core/wording.js";
import { elementNodes, type Model } from "../../model/model.js";
import { display } from "../../units/display.js";
import { nameElements } from "../elements.js";
import type { Sag } from "./sags.js";
import type { Brief, Outcome } from "./sizer.js";

export function shortcomings(
  brief: Brief,
  outcome: Outcome,
  sagging: readonly number[],
  oscillating: readonly number[],
): Warning[] {
  const { design, iterations } = outcome;
  const { model, overloaded, excessive } = design;
  const warnings: Warning[] = [];
  if (overloaded.length > 0) {
    const names = nameElements(model, overloaded);
    const excess = `the utilisation reaches ${rounded(design.maxUtilization, 3)}, and the limit is ${brief.maxUtilization}`;
    const reason = design.next.every((rank, p) => rank === design.ranks[p])
      ? `No candidate is sufficient for ${names}: ${excess}. Offer stronger sections, brace the members, or lessen the load.`
      : `The sections of ${names} are still insufficient after ${iterations} analyses, as what grows draws more force: ${excess}. Put neighbours in "groups", or offer fewer candidates.`;
    warnings.push(warning("insufficient", reason));
  }
  if (excessive.length > 0) {
    const worst = excessive.reduce((a, b) => (b.size > a.size ? b : a));
    const place = worst.isNode ? nameNode(model, worst.index) : nameElements(model, [worst.index]);
    const [size, limit] = [worst.size, brief.maxDeflection as number].map((value) =>
      display(value, "size", model.units),
    );
    const reason = `the candidates are insufficient for ${nameElements(model, sagging)}: ${place} still moves ${size} in case ${quote(worst.case)}, and the limit is ${limit}. Offer stiffer sections, size more elements, or raise the limit.`;
    warnings.push(warning("insufficient", reason, "maxDeflection"));
  }
  if (oscillating.length > 0) {
    const reason = `The sections of ${nameElements(model, oscillating)} oscillate, as each change moves the forces. The lightest design that passed was kept. Put them in one of "groups" to steady them.`;
    warnings.push(warning("oscillation", reason));
  }
  if (outcome.isHurried) {
    const reason = `To save time in so large a model, the sections stopped shrinking before they came to rest. They may be about a tenth heavier than they need be. To save that at the cost of many more analyses, give "iterations": 8 or more.`;
    warnings.push(warning("sizing-cut-short", reason));
  }
  return warnings;
}

/** The members that sag, and the elements at the nodes that do. */
export function elementsAt(model: Model, sags: readonly Sag[]): number[] {
  if (sags.length === 0) return [];
  const [nodes, members] = [true, false].map(
    (wanted) => new Set(sags.filter(({ isNode }) => isNode === wanted).map(({ index }) => index)),
  );
  return [...model.elements.type.keys()].filter(
    (e) => members.has(e) || elementNodes(model, e).some((node) => nodes.has(node)),
  );
}

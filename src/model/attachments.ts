// What is attached to nodes: supports, links and point masses.
import { KingpostError } from "../core/errors.js";
import { norm, unit, Z } from "../geometry/vector.js";
import type { CheckedDocument } from "./document.js";
import { DOFS, type Dof, planeFrame } from "./fields.js";
import type { NodeLink, NodeMass, NodeSupport } from "./model.js";
import { firstsThenRest } from "./node-sets.js";
import type { Site } from "./site.js";

function maskOf(dofs: readonly Dof[] = []): number {
  return dofs.reduce((mask, dof) => mask | (1 << DOFS.indexOf(dof)), 0);
}

export function placeSupports(document: CheckedDocument, site: Site): NodeSupport[] {
  const bySupport = site.each("supports", document.supports, ({ at, fix, springs, plane, liftOff }) => {
    if (!fix && !springs) {
      throw new KingpostError("invalid", 'it holds nothing. Give "fix", such as ["tx", "ty", "tz"], or "springs".');
    }
    const loose = liftOff?.find((dof) => !fix?.includes(dof) && !springs?.[dof]);
    if (loose) {
      throw new KingpostError(
        "invalid",
        `${loose} is neither fixed nor sprung. Add it to "fix" or "springs".`,
        "liftOff",
      );
    }
    const idle = springs && fix?.find((dof) => springs[dof] !== undefined);
    if (idle)
      site.warn("unused", `${idle} is fixed too, so its spring has no effect. Take it out of "fix".`, "springs");
    const frame = planeFrame(plane);
    const [fixed, lifting] = [maskOf(fix), maskOf(liftOff)];
    const stiffnesses = springs && Float64Array.from(DOFS, (dof) => springs[dof] ?? 0);
    return site.nodes(at).map((node) => ({ node, frame, fixed, liftOff: lifting, springs: stiffnesses }));
  });
  return firstsThenRest(bySupport);
}

export function placeLinks(document: CheckedDocument, site: Site): NodeLink[] {
  return site.each("links", document.links, ({ type, nodes: references, normal }) => {
    if (normal && type === "rigid") {
      throw new KingpostError(
        "invalid",
        'a rigid link has no plane. Remove it, or use the type "diaphragm".',
        "normal",
      );
    }
    if (normal && norm(normal) === 0) {
      throw new KingpostError("invalid", "it has no direction. Give a vector such as [0, 0, 1].", "normal");
    }
    const nodes = [...new Set(site.nodeList(references, "nodes"))];
    if (nodes.length < 2) throw new KingpostError("invalid", "they are all one node. Name two or more.", "nodes");
    return { nodes, normal: type === "diaphragm" ? unit(normal ?? Z) : undefined };
  });
}

export function placeMasses(document: CheckedDocument, site: Site): NodeMass[] {
  return firstsThenRest(
    site.each("masses", document.masses, ({ at, mass, density }) =>
      site.nodes(at).map((node) => ({ node, mass, density })),
    ),
  );
}

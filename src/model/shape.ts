// An object that is made by spreading has a hidden class of its own, so with each new model V8 would throw away the
// loops that it compiled for the last one. Written out key by key, all models have one class.
import type { Elements, Faces, Model } from "./model.js";

/** Tables that went through here already. They keep their identity. */
const known = new WeakSet<Elements | Faces>();

function remembered<T extends Elements | Faces>(table: T): T {
  known.add(table);
  return table;
}

/** The same model with changes that nothing else in it follows from; for others there is `completeModel`. */
export function withParts(model: Model, changes: Partial<Model>): Model {
  return inOneShape({ ...model, ...changes });
}

export function inOneShape(model: Model): Model {
  return {
    units: model.units,
    title: model.title,
    mass: model.mass,
    cog: model.cog,
    warnings: model.warnings,
    g: model.g,
    tolerance: model.tolerance,
    nodes: model.nodes,
    elements: known.has(model.elements) ? model.elements : elementsInShape(model.elements),
    faces: known.has(model.faces) ? model.faces : facesInShape(model.faces),
    sections: model.sections,
    materials: model.materials,
    sets: model.sets,
    setOptions: model.setOptions,
    nodeSets: model.nodeSets,
    tables: model.tables,
    supports: model.supports,
    links: model.links,
    masses: model.masses,
    loads: model.loads,
    cases: model.cases,
    combinations: model.combinations,
    nII: model.nII,
    offsets: model.offsets,
    weight: model.weight,
  };
}

function elementsInShape(elements: Elements): Elements {
  const { count, type, id, ends, section, material, active, firstFace } = elements;
  const { orientation, eccentricity, joints, buckling, only } = elements;
  // biome-ignore format: the keys read best as one list
  return remembered({
    count, type, id, ends, section, material, active, firstFace, orientation, eccentricity, joints, buckling, only,
  });
}

function facesInShape(faces: Faces): Faces {
  const { count, element, corners, section, thickness, active, firstTriangle, triangles, triangleFace } = faces;
  return remembered({ count, element, corners, section, thickness, active, firstTriangle, triangles, triangleFace });
}

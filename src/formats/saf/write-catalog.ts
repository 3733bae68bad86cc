import { describeSection } from "../../catalog/build-section.js";
import { type Material, poissonRatio } from "../../catalog/material.js";
import { type Polygon, sectionOutline } from "../../catalog/outline.js";
import type { BeamSection } from "../../catalog/section.js";
import { librarySection } from "../../catalog/section-library.js";
import type { Shape } from "../../catalog/shape.js";
import type { Losses } from "../exchange/losses.js";
import type { Book, Entry } from "./book.js";
import { tidy, unitOf } from "./cells.js";

/** SAF's type of each family of materials. */
export const MATERIAL_TYPES = {
  steel: "Steel",
  concrete: "Concrete",
  wood: "Timber",
  aluminum: "Aluminium",
  masonry: "Masonry",
  other: "Other",
};

/** Returns its name in the file. */
export function addMaterial(book: Book, material: Material, g: number): string {
  const { name, family, E, G, gamma, alphaT, fy, ft, fc, fv } = material;
  const Name = book.next("StructuralMaterial", "M");
  const entry = {
    Name,
    Type: Object.entries(MATERIAL_TYPES).find(([own]) => family === own || family === `reinf${own}`)?.[1] ?? "Other",
    Quality: name,
    "Unit mass [kg/m3]": (1000 * gamma) / g,
    "E modulus [MPa]": E,
    "G modulus [MPa]": G,
    "Poisson coefficient": poissonRatio(material).value,
    "Thermal expansion [1/K]": alphaT,
    "Design properties": fy && family === "steel" ? `1|${tidy(fy / unitOf("[MPa]", book.units))}` : undefined,
  };
  book.add("StructuralMaterial", entry, { name, family, fy, ft, fc, fv });
  return Name;
}

/** The shape and its parameters, if SAF has one that fits. */
function parametric(shape: Shape): [string, number[]] | undefined {
  if (shape.shape === "generic") return undefined;
  if (shape.shape === "circle")
    return 2 * shape.thickness < shape.diameter
      ? ["Pipe", [shape.diameter, shape.thickness]]
      : ["Circle", [shape.diameter]];
  const { height, width } = shape;
  if (shape.shape === "trapezoid") return shape.lowerWidth === width ? ["Rectangle", [height, width]] : undefined;
  const { webThickness: web, flangeThickness: top, radius } = shape;
  if (shape.shape === "T")
    return radius > 0 ? ["T tee", [height, width, top, web, radius]] : ["T section", [height, width, top, web]];
  const { lowerWidth, lowerFlangeThickness: bottom } = shape;
  const isSymmetric = lowerWidth === width && bottom === top;
  if (shape.shape === "box") {
    if (radius + shape.innerRadius > 0)
      return isSymmetric && web === top ? ["Tube", [height, width, web, radius, shape.innerRadius]] : undefined;
    return lowerWidth === width && top * bottom > 0 ? ["Box", [width, web, height, bottom, top]] : undefined;
  }
  if (shape.flangeSlope + shape.toeRadius > 0) return undefined;
  if (radius === 0) return ["I section", [height, width, lowerWidth, bottom, top, web]];
  return isSymmetric
    ? ["I rolled", [height, width, top, web, radius]]
    : ["I rolled asymmetric", [height, web, width, lowerWidth, top, bottom, radius]];
}

const FORM_CODES: Partial<Record<Shape["shape"], number>> = { I: 1, box: 2, circle: 3, T: 6 };

/** The cells that say what a section looks like. */
function formOf(book: Book, section: BeamSection, name: string, material: string, losses: Losses): Entry {
  const { shape, properties } = section;
  const known = librarySection(section.name);
  const sizesOf = (one: Shape): string =>
    Object.entries(one)
      .map(([key, value]) => key + (typeof value === "number" ? value.toFixed(9) : value))
      .sort()
      .join();
  if (known?.kind === "beam" && sizesOf(known.shape) === sizesOf(shape))
    return { "Cross-section Type": "Manufactured", Profile: section.name, "Form code": FORM_CODES[shape.shape] ?? 0 };
  const [standard, outline] = [parametric(shape), sectionOutline(section)];
  if (standard) return { "Cross-section Type": "Parametric", Shape: standard[0], "Parameters [mm]": standard[1] };
  if (outline) {
    const size = unitOf("[mm]", book.units);
    const contour = (polygon: Polygon): string =>
      polygon.map((point) => point.map((value) => Number((value / size).toFixed(6))).join(";")).join("|");
    const contours = {
      "Polygon contour 1": contour(outline.outer),
      "Polygon contour 2": outline.inner && contour(outline.inner),
    };
    book.add("CompositeShapeDef", { Name: name, "Material name 1": material, ...contours });
    return { "Cross-section Type": "General", Profile: name };
  }
  const reason =
    "SAF has no section of properties alone. It is a rectangle of the same A and Iy with all properties stated: see that the other program takes those.";
  losses.approximate("generic section", section.name, reason);
  const height = Math.sqrt((12 * properties.Iy) / properties.A);
  return { "Cross-section Type": "Parametric", Shape: "Rectangle", "Parameters [mm]": [height, properties.A / height] };
}

/** In SAF the material belongs to the section. Returns the pair's name in the file. */
export function addSection(book: Book, section: BeamSection, material: string, losses: Losses): string {
  const Name = book.next("StructuralCrossSection", "CS");
  const { A, Iy, Iz, It, Cw, Wply, Wplz } = section.properties;
  const entry = {
    Name,
    Material: material,
    ...{
      "Cross-section Type": undefined,
      Shape: undefined,
      "Parameters [mm]": undefined,
      Profile: undefined,
      "Form code": undefined,
    },
    ...formOf(book, section, Name, material, losses),
    ...{
      "A [m2]": A,
      "Iy [m4]": Iy,
      "Iz [m4]": Iz,
      "It [m4]": It,
      "Iw [m6]": Cw,
      "Wply [m3]": Wply,
      "Wplz [m3]": Wplz,
    },
  };
  if (section.overrides.Ay ?? section.overrides.Az)
    losses.leaveOut(
      "stated shear area",
      section.name,
      "SAF has no column for it, so other programs work out their own.",
    );
  // The members carry the eccentricity.
  book.add("StructuralCrossSection", entry, { ...describeSection(section), eccentricity: undefined });
  return Name;
}

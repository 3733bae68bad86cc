import { describeSection } from "../../catalog/build-section.js";
import type { Material } from "../../catalog/material.js";
import { findMaterial, libraryMaterials } from "../../catalog/material-library.js";
import { type CheckedMaterial, materialSchema } from "../../catalog/material-schema.js";
import type { Polygon } from "../../catalog/outline.js";
import { resolveSection } from "../../catalog/resolve-section.js";
import { type BeamSection, DEFAULT_BEAM_SECTION } from "../../catalog/section.js";
import { librarySection } from "../../catalog/section-library.js";
import { type CheckedSection, sectionSchema } from "../../catalog/section-schema.js";
import { heightOf, widthOf } from "../../catalog/shape.js";
import { oncePerKey } from "../../core/once.js";
import { plural, quote } from "../../core/wording.js";
import { withoutUndefined } from "../../model/modify.js";
import { TO_INTERNAL } from "../../units/quantities.js";
import { tidy } from "./cells.js";
import type { Draft } from "./draft.js";
import type { Names, Row } from "./row.js";
import { measurePolygons, OTHER_SHAPES, OWN_SHAPES, type Reach } from "./shapes.js";
import { MATERIAL_TYPES } from "./write-catalog.js";

/** Tables round, and differ in their fillets. A stated property within this share of the shape's own is that one. */
const ROUNDING = { A: 0.02, Iy: 0.02, Iz: 0.02, It: 0.15 };

/** A section as it stands with z up. */
export interface Profile {
  readonly section: CheckedSection;
  readonly material: CheckedMaterial;
  /** Undefined where the shape is not known. */
  readonly reach: Reach | undefined;
}

type Form = Omit<Profile, "material">;

function libraryGrade(row: Row): Material | undefined {
  const names = ["Quality", "Name"].map((title) => row.verbatim(title).replace(/\(.*/, "").trim()).filter(Boolean);
  return names.map((name) => findMaterial(libraryMaterials(), name)).find(Boolean);
}

/** Of a steel: the design property with the number 1. */
function yieldStress(row: Row): number | undefined {
  const [, value] =
    row
      .list("Design properties")
      .map((pair) => pair.split("|"))
      .find(([code]) => code.trim() === "1") ?? [];
  return (value && row.numbers("Design properties [MPa]", value)[0]) || undefined;
}

/** Reads only the materials and sections that are used, each once. */
export class Catalog {
  private readonly materials: Names<Row>;
  private readonly sections: Names<Row>;
  private readonly outlines: Names<Row>;
  private readonly materialIn = oncePerKey((row: Row) => this.readMaterial(row));
  private readonly profileIn = oncePerKey(
    (row: Row): Profile => ({ ...this.readForm(row), material: this.material(row, "Material") }),
  );

  /** @param isYUp Whether the file's sections stand with y up, or down. */
  constructor(
    private readonly draft: Draft,
    private readonly g: number,
    private readonly isYUp: boolean,
  ) {
    this.materials = draft.sheets.named("StructuralMaterial");
    this.sections = draft.sheets.named("StructuralCrossSection");
    this.outlines = draft.sheets.named("CompositeShapeDef");
  }

  material(row: Row, title: string): CheckedMaterial {
    return this.materialIn(this.materials.of(row, title));
  }

  profile(row: Row, title: string, name?: string): Profile {
    return this.profileIn(this.sections.of(row, title, name));
  }

  private readMaterial(row: Row): CheckedMaterial {
    const [grade, exact] = [libraryGrade(row), this.draft.sheets.addedTo(row, materialSchema)];
    const family =
      Object.entries(MATERIAL_TYPES).find(([, type]) => row.is("Type", type))?.[0] ?? grade?.family ?? "other";
    const known = grade?.family.endsWith(family) ? grade : undefined;
    const missing = (title: string): never => {
      throw row.fault(
        title,
        `it is not given, and ${quote(row.verbatim("Quality") || row.name)} is not in the material library. Fill it in.`,
      );
    };
    const stated = (title: string): number | undefined => (row.optional(title) ? row.positive(title) : undefined);
    const E = stated("E modulus [MPa]") ?? known?.E ?? missing("E modulus [MPa]");
    const ratio = row.optional("Poisson coefficient");
    const G =
      stated("G modulus [MPa]") ??
      (ratio ? E / (2 + 2 * ratio) : known?.G) ??
      (ratio === 0 ? E / 2 : missing("G modulus [MPa]"));
    const mass = row.has("Unit mass") ? (stated("Unit mass [kg/m3]") ?? 0) : undefined;
    const gamma = mass === undefined ? (known?.gamma ?? missing("Unit mass [kg/m3]")) : tidy((mass * this.g) / 1000);
    const alphaT = row.optional("Thermal expansion [1/K]") ?? known?.alphaT;
    const fy = (family === "steel" ? yieldStress(row) : undefined) ?? known?.fy;
    const name = row.verbatim("Quality") || row.name;
    const material = {
      E,
      G,
      gamma,
      alphaT,
      ...(exact ?? { name, family, fy, ft: known?.ft, fc: known?.fc, fv: known?.fv }),
    };
    return row.about("Name", () => materialSchema.read(material, TO_INTERNAL.SI));
  }

  private readForm(row: Row): Form {
    const { sheets, losses } = this.draft;
    const exact = sheets.addedTo(row, sectionSchema);
    if (exact) return built(row, "Name", exact);
    const stated = this.statedIn(row);
    const type = row.choice("Cross-section Type", ["Parametric", "Manufactured", "Compound", "General", "Numerical"]);
    const made = <T>(makers: Readonly<Record<string, readonly [number, (...sizes: number[]) => T]>>): T | undefined => {
      const [, [count, make] = []] =
        Object.entries(makers).find(([name]) => type === "Parametric" && row.is("Shape", name)) ?? [];
      if (!count || !make) return undefined;
      const sizes = row.numbers("Parameters [mm]");
      if (sizes.length >= count) return make(...sizes);
      throw row.fault(
        "Parameters [mm]",
        `this shape needs ${plural(count, "number")}, with ; between them. Add the missing ones.`,
      );
    };

    const profile = row.verbatim("Profile").trim();
    const known = type === "Manufactured" && profile ? librarySection(profile) : undefined;
    const shaped = made(OWN_SHAPES);
    const entry = shaped ? { name: row.name, ...shaped } : known && { name: known.name };
    if (entry) {
      const { properties, ...form } = built(row, shaped ? "Parameters [mm]" : "Profile", entry);
      const differs = ([key, share]: [string, number]): boolean =>
        Math.abs((stated[key] ?? Number.NaN) / properties[key as "A"] - 1) > share;
      // Kingpost states a section's properties in full, and then they hold to the last digit.
      const changes = Object.entries(ROUNDING).filter(([key, share]) =>
        differs([key, this.draft.isOwn ? 1e-9 : share]),
      );
      return {
        ...form,
        section: { ...form.section, ...Object.fromEntries(changes.map(([key]) => [key, stated[key]])) },
      };
    }

    const polygons = made(OTHER_SHAPES) ?? this.polygonsOf(row, type === "General");
    const measured = polygons && measurePolygons(polygons);
    if (polygons && !measured)
      throw row.fault(
        type === "Parametric" ? "Parameters [mm]" : "Profile",
        "the shape encloses no area. Check its dimensions.",
      );
    const { A, Iy, Iz, It, ...more }: Record<string, number | undefined> = { ...measured?.figures, ...stated };
    const name = type === "Manufactured" && profile ? profile : row.name;
    if (!(A && Iy && Iz && It)) {
      losses.leaveOut(
        "section",
        name,
        "Kingpost does not know the shape, and the file lacks A, Iy, Iz or It. Its members have the default tube: give them a section.",
      );
      return built(row, "Name", describeSection(DEFAULT_BEAM_SECTION));
    }
    const origin = stated.It ? "" : " Fillets are left out, and It is an estimate.";
    losses.approximate(
      "section",
      name,
      `Kingpost has no such shape. It is generic: rigid in shear, and with y and z as its principal axes.${origin}`,
    );
    return { section: { name, shape: "generic", A, Iy, Iz, It, ...more }, reach: measured?.reach };
  }

  /** The properties that a row gives, about the axes of a section with z up. */
  private statedIn(row: Row): Record<string, number | undefined> {
    const value = (title: string): number | undefined => (row.optional(title) ? row.positive(title) : undefined);
    const [y, z] = this.isYUp ? "zy" : "yz";
    const [A, Iy, Iz] = [value("A [m2]"), value(`I${y} [m4]`), value(`I${z} [m4]`)];
    // No section has a plastic modulus above √(A I), by Schwarz's inequality. Some programs write it in other units.
    const plastic = (axis: string, I = 0): number | undefined => {
      const modulus = value(`Wpl${axis} [m3]`);
      if (!modulus || modulus ** 2 <= 1.1 * (A ?? 0) * I) return modulus;
      this.draft.losses.leaveOut(
        "plastic modulus",
        `W${axis} of ${row.name}`,
        "No section of that A and I can have it. Known shapes have their own.",
      );
      return undefined;
    };
    return withoutUndefined({
      A,
      Iy,
      Iz,
      It: value("It [m4]"),
      Cw: value("Iw [m6]"),
      Wply: plastic(y, Iy),
      Wplz: plastic(z, Iz),
    });
  }

  private polygonsOf(section: Row, isNeeded: boolean): Polygon[] | undefined {
    const row =
      isNeeded && !section.has("A")
        ? this.outlines.of(section, "Profile")
        : this.outlines.get(section.verbatim("Profile").trim());
    if (!row) return undefined;
    const polygons: Polygon[] = [];
    for (let i = 1; i === 1 || row.has(`Polygon contour ${i}`); i++) {
      const title = `Polygon contour ${i} [mm]`;
      const points = row
        .text(title)
        .split("|")
        .map((pair) => row.numbers(title, pair))
        .filter((pair) => pair.length > 0);
      if (points.some((pair) => pair.length !== 2))
        throw row.fault(title, "a corner does not have two numbers. Write them as y;z|y;z|y;z.");
      polygons.push(points.map(([y, z]) => (this.isYUp ? [z, y] : [y, z])));
      if (row.has(`Material name ${i}`) && !row.is(`Material name ${i}`, section.text("Material")))
        this.draft.losses.approximate(
          "composite section",
          section.name,
          "All its parts have the section's own material.",
        );
    }
    return polygons;
  }
}

function built(row: Row, title: string, given: CheckedSection): Form & Pick<BeamSection, "properties"> {
  const section = row.about(title, () => sectionSchema.read(given, TO_INTERNAL.SI));
  const resolved = row.about(title, () => resolveSection(section));
  if (resolved.kind !== "beam") throw row.fault(title, "it is not the section of a member. Export the model again.");
  const { shape, centroid, properties } = resolved;
  if (shape.shape === "generic") return { section, properties, reach: undefined };
  return { section, properties, reach: [widthOf(shape) / 2, widthOf(shape) / 2, heightOf(shape) - centroid, centroid] };
}

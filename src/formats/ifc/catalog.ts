import { type Material, poissonRatio } from "../../catalog/material.js";
import { type Outline, type Polygon, sectionOutline } from "../../catalog/outline.js";
import type { BeamSection } from "../../catalog/section.js";
import type { Shape } from "../../catalog/shape.js";
import { choice, type Token, typed, type Value } from "../exchange/step-text.js";
import { type IfcFile, NEWTONS, unset } from "./file.js";

type Property = readonly [name: string, measure: string, value: number | undefined];

function addProperties(
  file: IfcFile,
  entity: string,
  set: string,
  owner: Token,
  properties: readonly Property[],
): void {
  const values = properties
    .filter(([, , value]) => value !== undefined)
    .map(([name, measure, value]) =>
      file.add("PROPERTYSINGLEVALUE", name, undefined, typed(`IFC${measure}MEASURE`, value), undefined),
    );
  file.add(entity, set, undefined, values, owner);
}

/** @param g Turns the weight into a mass. */
export function addMaterial(file: IfcFile, material: Material, g: number): Token {
  const { name, family, E, G, gamma, alphaT, fy } = material;
  const record = file.add("MATERIAL", name, undefined, family.charAt(0).toUpperCase() + family.slice(1));
  const describe = (set: string, ...properties: Property[]): void =>
    addProperties(file, "MATERIALPROPERTIES", `Pset_Material${set}`, record, properties);
  const { value: ratio } = poissonRatio(material);
  describe(
    "Mechanical",
    ["YoungModulus", "MODULUSOFELASTICITY", E * NEWTONS],
    ["ShearModulus", "MODULUSOFELASTICITY", G * NEWTONS],
    ["PoissonRatio", "POSITIVERATIO", ratio > 0 ? ratio : undefined],
    ["ThermalExpansionCoefficient", "THERMALEXPANSIONCOEFFICIENT", alphaT],
  );
  describe("Common", ["MassDensity", "MASSDENSITY", (gamma * NEWTONS) / g]);
  if (fy && family === "concrete") describe("Concrete", ["CompressiveStrength", "PRESSURE", fy * NEWTONS]);
  else if (fy) describe("Steel", ["YieldStress", "PRESSURE", fy * NEWTONS]);
  return record;
}

/** The entity and its dimensions, if IFC has one for the shape. A profile's x and y are local y and z. */
function standardProfile(shape: Shape): [string, ...Value[]] | undefined {
  if (shape.shape === "generic") return undefined;
  if (shape.shape === "circle") {
    const radius = shape.diameter / 2;
    return shape.thickness < radius ? ["CIRCLEHOLLOW", radius, shape.thickness] : ["CIRCLE", radius];
  }
  const { height, width } = shape;
  if (shape.shape === "T")
    return ["TSHAPE", height, width, shape.webThickness, shape.flangeThickness, shape.radius, ...unset(4)];
  if (shape.lowerWidth !== width) return undefined;
  if (shape.shape === "trapezoid") return ["RECTANGLE", width, height];
  const { webThickness: web, flangeThickness: flange, radius } = shape;
  if (shape.lowerFlangeThickness !== flange) return undefined;
  if (shape.shape === "box")
    return web === flange ? ["RECTANGLEHOLLOW", width, height, web, shape.innerRadius, radius] : undefined;
  return ["ISHAPE", width, height, web, flange, radius, shape.toeRadius, Math.atan(shape.flangeSlope)];
}

function addOutline(file: IfcFile, head: readonly Value[], { outer, inner }: Outline): Token {
  const curve = (polygon: Polygon): Token => {
    const points = polygon.map((point) => file.point(point));
    return file.add("POLYLINE", [...points, points[0]]);
  };
  return inner
    ? file.add("ARBITRARYPROFILEDEFWITHVOIDS", ...head, curve(outer), [curve(inner)])
    : file.add("ARBITRARYCLOSEDPROFILEDEF", ...head, curve(outer));
}

export function addProfile(file: IfcFile, section: BeamSection): Token {
  const head = [choice("AREA"), section.name];
  const [standard, outline] = [standardProfile(section.shape), sectionOutline(section)];
  const record = standard
    ? file.add(`${standard[0]}PROFILEDEF`, ...head, undefined, ...standard.slice(1))
    : outline
      ? addOutline(file, head, outline)
      : file.add("PROFILEDEF", ...head);
  const { A, Iy, Iz, It, Ay, Az, Wy, Wz, Wt, Cw } = section.properties;
  const finite = (value: number | undefined): number | undefined =>
    value && Number.isFinite(value) ? value : undefined;
  addProperties(file, "PROFILEPROPERTIES", "Pset_ProfileMechanical", record, [
    ["CrossSectionArea", "AREA", A],
    ["MomentOfInertiaY", "MOMENTOFINERTIA", Iy],
    ["MomentOfInertiaZ", "MOMENTOFINERTIA", Iz],
    ["TorsionalConstantX", "MOMENTOFINERTIA", It],
    ["ShearDeformationAreaY", "AREA", finite(Ay)],
    ["ShearDeformationAreaZ", "AREA", finite(Az)],
    ["MinimumSectionModulusY", "SECTIONMODULUS", finite(Wy)],
    ["MinimumSectionModulusZ", "SECTIONMODULUS", finite(Wz)],
    ["TorsionalSectionModulus", "SECTIONMODULUS", finite(Wt)],
    ["WarpingConstant", "WARPINGCONSTANT", finite(Cw)],
  ]);
  return record;
}

// The options of the three views.
import { caseName, direction } from "../model/fields.js";
import { RESULT_NAMES } from "../results/shell/values.js";
import { either, list, object, oneOrMany, record } from "../schema/containers.js";
import { boolean, integer, NOT_NEGATIVE, number, oneOf, POSITIVE, quantity, text } from "../schema/scalars.js";
import { described, type Input, type Output, type Schema } from "../schema/schema.js";
import { selector } from "../schema/selector.js";
import { colorScale } from "./config.js";

/** Those that need no results. */
export const PLAIN_COLORINGS = ["none", "set", "section", "material"] as const;
export const BEAM_COLORINGS = ["N"] as const;
export const SHELL_COLORINGS = RESULT_NAMES.filter((name) => name !== "displacement" && name !== "utilization");
export const COMMON_COLORINGS = [...PLAIN_COLORINGS, "displacement", "stress", "utilization"] as const;
export const COLORINGS = [...COMMON_COLORINGS, ...BEAM_COLORINGS, ...SHELL_COLORINGS] as const;

export const SECTION_FORCES = ["N", "Vy", "Vz", "Mt", "My", "Mz"] as const;
export const TAGS = ["nodes", "elements", "ids", "sections", "materials", "loads", "reactions", "nII"] as const;
const LINE_KINDS = ["principalStress", "principalMoment", "forceFlow", "isolines"] as const;

const sized = (what: string): Schema<boolean | number> =>
  described(
    `Whether to draw ${what}, or a factor on the size that is chosen for them.`,
    either("true, false or a factor", { boolean, number: number(NOT_NEGATIVE) }),
  );

const valueOrFaces = either("a number, a list of them by face, or null", { number: number(), list: list(number()) });
const valueOrNull: Schema<Input<typeof valueOrFaces> | null> = {
  expects: valueOrFaces.expects,
  read: (value, units) => (value === null ? null : valueOrFaces.read(value, units)),
  json: () => ({ anyOf: [valueOrFaces.json(), { type: "null" }] }),
};

const ownValues = object(
  { values: described("One for each element of the model; for a shell also a list by face.", list(valueOrNull)) },
  { title: text, unit: text },
);
export type OwnValues = Output<typeof ownValues>;

export function colorField<const T extends readonly string[]>(...names: T): Schema<T[number] | OwnValues> {
  return described(
    "What the colours show.",
    either("the name of a result, or your own values", { string: oneOf(...names), object: ownValues }),
  );
}

const commonFields = {
  case: described("A case, combination or mode; the first if left out. A rule's name shows its envelope.", caseName),
  factors: described(
    "Shows the sum of the cases with these factors, by name or in a list.",
    either("a factor for each case, by name or in a list", { object: record(number()), list: list(number()) }),
  ),
  envelope: described(
    "Shows the extremes over these cases, combinations or rules; true means all that were solved.",
    either("true, a case or a list of cases", {
      boolean,
      string: caseName,
      number: caseName,
      list: list(caseName, { min: 1 }),
    }),
  ),
  on: selector,
  title: described("In place of the name of the case.", text),
  deformation: described(
    "The factor on the displacements. With true it is chosen so that they can be seen.",
    either("true, false or a factor", { boolean, number: number() }),
  ),
  animate: described("Gives each part that deforms its `rest` positions too.", boolean),
  segmentLength: described("Members are drawn in pieces no longer than this.", quantity("length", POSITIVE)),
  colors: colorScale,
  thresholds: described(
    "The ends of the colour range: in percent of the values' range, or absolute, in the legend's unit.",
    object({}, { lower: number(), upper: number(), as: oneOf("percent", "absolute") }),
  ),
};

const modelFields = {
  axes: described("Whether to draw the axes of members that are drawn solid too.", boolean),
  undeformed: described("Whether to draw the outline of the undeformed structure.", boolean),
  inactive: described("Whether to draw inactive elements, faintly.", boolean),
  supports: sized("supports"),
  loads: sized("loads"),
  reactions: sized("reactions"),
  joints: sized("joints"),
  masses: sized("point masses"),
  localAxes: sized("local axes"),
  links: described("Whether to draw rigid links and diaphragms.", boolean),
  eccentricities: described("Whether to draw the offsets of eccentric members.", boolean),
  tags: described("The labels to show.", list(oneOf(...TAGS))),
};

const beamFields = {
  sections: described("Whether to draw beams and trusses solid, with their true outlines.", boolean),
  arcSegments: described("Facets to a rounded corner or a quarter circle.", integer({ min: 1, max: 32 })),
  diagrams: described("The section forces to plot.", oneOrMany(oneOf(...SECTION_FORCES))),
  diagramScale: described("A factor on the size that is chosen for the diagrams.", number()),
  diagramFill: described("Whether diagrams are filled.", boolean),
  diagramValues: described(
    "Which values to write: the extremes of each member, or those at every sample.",
    oneOf("none", "extremes", "all"),
  ),
};

const shellFields = {
  thickness: described("Whether to draw shells with their thickness.", boolean),
  edges: described("Whether to draw the edges of the faces.", boolean),
  layer: described(
    "Where stresses are read: from -1 on the lower surface to 1 on the upper. Left out: the middle, or for von Mises the worse surface.",
    number({ min: -1, max: 1 }),
  ),
  smooth: described("Whether values by face are averaged at the nodes.", boolean),
  directions: sized("the principal stresses of each face"),
  lines: described("Evenly spaced lines on the shells.", oneOrMany(oneOf(...LINE_KINDS))),
  isolinesOf: described("The result that isolines follow; the displacement if left out.", oneOf(...RESULT_NAMES)),
  lineSpacing: described("The distance between those lines.", quantity("length", POSITIVE)),
  flowDirection: described("Of force flow lines; global Z if left out.", direction),
};

export const viewFields = {
  ...commonFields,
  color: colorField(...COLORINGS),
  ...modelFields,
  ...beamFields,
  ...shellFields,
};

export const viewOptions = object({}, viewFields);
export const modelViewOptions = object({}, { ...commonFields, color: viewFields.color, ...modelFields });
export const beamViewOptions = object(
  {},
  { ...commonFields, color: colorField(...COMMON_COLORINGS, ...BEAM_COLORINGS), ...beamFields },
);
export const shellViewOptions = object(
  {},
  { ...commonFields, color: colorField(...COMMON_COLORINGS, ...SHELL_COLORINGS), ...shellFields },
);

export type ViewOptions = Input<typeof viewOptions>;
export type ModelViewOptions = Input<typeof modelViewOptions>;
export type BeamViewOptions = Input<typeof beamViewOptions>;
export type ShellViewOptions = Input<typeof shellViewOptions>;

/** The options of all views, checked, and in kN and m. */
export type Settings = Output<typeof viewOptions>;

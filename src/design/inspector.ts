import { type Material, OTHER_STRENGTHS } from "../catalog/material.js";
import type { BeamSection } from "../catalog/section.js";
import { type Warning, warning } from "../core/errors.js";
import { listed, quote } from "../core/wording.js";
import { beamSection } from "../model/complete.js";
import type { Model } from "../model/model.js";
import { materialOf, nameElements } from "./elements.js";
import { isSteel } from "./eurocode/material-strengths.js";
import { MemberCheck } from "./eurocode/member-check.js";
import type { Strength, Strengths } from "./eurocode/strength.js";
import { lengthFor, type Mode } from "./members/bracing.js";
import type { Demand } from "./members/demand.js";
import type { Station } from "./members/stations.js";
import { requireModuli } from "./requirements.js";
import { SLACK } from "./rounding.js";

/** Checks the members of one model as they are, and notes what the user should know besides the ratios. */
export class Inspector {
  readonly check = new MemberCheck();
  /** Of the last member: the case that governs, and where its section is used most in that case. */
  demand!: Demand;
  station!: Station;
  private readonly slender: number[] = [];
  private readonly thinWebs: number[] = [];
  private readonly withoutShearArea: number[] = [];
  private readonly pastEuler: number[] = [];
  /** Steels that have strengths beside `fy`. */
  private readonly overstated = new Set<Material>();
  private readonly notSteel = new Map<Material, number[]>();

  constructor(
    private readonly model: Model,
    private readonly strengths: Strengths,
  ) {}

  strengthOf(element: number): Strength {
    return this.strengths.of(beamSection(this.model, element), materialOf(this.model, element));
  }

  /** The largest ratio of a member's cases. */
  inspect(element: number, demands: readonly Demand[]): number {
    const { check } = this;
    const strength = this.strengthOf(element);
    let largest = -1;
    for (const demand of demands) {
      if (strength.profile.kind === "generic") this.noteGaps(strength.section, demand);
      const ratio = check.ratio(strength, demand);
      if (!strength.isSteel) this.noteEuler(strength, demand);
      else if (check.classification.sectionClass === 4) this.slender.push(element);
      if ((strength.chiVy < 1 && demand.has("Vy")) || (strength.chiVz < 1 && demand.has("Vz")))
        this.thinWebs.push(element);
      if (ratio <= largest * SLACK) continue;
      largest = ratio;
      this.demand = demand;
      this.station = check.station;
    }
    this.noteMaterial(element);
    return largest;
  }

  noteMaterial(element: number): void {
    const material = materialOf(this.model, element);
    if (isSteel(material)) {
      if ((material.ft ?? material.fc ?? material.fv) !== undefined) this.overstated.add(material);
      return;
    }
    const known = this.notSteel.get(material);
    if (!known) this.notSteel.set(material, [element]);
    else if (known.at(-1) !== element) known.push(element);
  }

  private noteGaps(section: BeamSection, demand: Demand): void {
    requireModuli(section, demand);
    const { Ay, Az } = section.properties;
    if ((!Ay && demand.has("Vy")) || (!Az && demand.has("Vz"))) this.withoutShearArea.push(demand.element);
  }

  private noteEuler({ material, Iy, Iz }: Strength, { bracing, compression, element }: Demand): void {
    const euler = (mode: Mode, rigidity: number): number => rigidity * (Math.PI / lengthFor(mode, rigidity)) ** 2;
    const [y, z] = bracing.flexural;
    if (compression > Math.min(euler(y, material.E * Iy), euler(z, material.E * Iz))) this.pastEuler.push(element);
  }

  warnings(): Warning[] {
    const about = (code: string, elements: readonly number[], say: (names: string) => string): Warning[] =>
      elements.length > 0 ? [warning(code, say(nameElements(this.model, elements)))] : [];
    return [
      ...about(
        "class-4",
        this.slender,
        (names) =>
          `The section of ${names} is of class 4: it buckles locally before it yields. Its strength was lowered by the factor "rho", which is on the safe side. Choose thicker walls to use it fully.`,
      ),
      ...about(
        "shear-buckling",
        this.thinWebs,
        (names) =>
          `The web of ${names} is thin enough to buckle in shear, and its resistance was lowered for that. Stiffen it at the supports, or choose a thicker one.`,
      ),
      ...about(
        "shear-unchecked",
        this.withoutShearArea,
        (names) => `The section of ${names} has no shear area, so its shear was not checked. Give "Ay" and "Az".`,
      ),
      ...about("stress-check", [...this.notSteel.values()].flat(), (names) =>
        stressCheckReason([...this.notSteel.keys()], names),
      ),
      ...about(
        "euler-load",
        this.pastEuler,
        (names) =>
          `The compression in ${names} is above the Euler load, which a stress check does not show. Choose a stiffer section, or brace it.`,
      ),
      ...Array.from(this.overstated, (material) => {
        const keys = listed(OTHER_STRENGTHS.filter((key) => material[key] !== undefined).map(quote));
        return warning(
          "unused",
          `${quote(material.name)} counts as steel, which is checked against "fy" alone, not ${keys}. If it is none, give its "family".`,
        );
      }),
    ];
  }
}

function stressCheckReason(materials: readonly Material[], names: string): string {
  const named = (some: readonly Material[]): string => listed(some.map(({ name }) => quote(name)));
  const [timbers, concretes] = ["wood", "concrete"].map((own) => materials.filter(({ family }) => family === own));
  const lacking = (some: readonly Material[], key: "ft" | "fv", force: string): string => {
    const without = some.filter((material) => material[key] === undefined);
    return without.length > 0 ? ` Without ${quote(key)}, it overrates ${named(without)} in ${force}.` : "";
  };
  const families = listed(materials.map(({ name, family }) => `${quote(name)} (${family})`));
  return [
    `Eurocode 3 does not apply to ${families}, so ${names} had a stress check only, with no buckling.`,
    concretes.some(({ ft }) => ft !== undefined) ? " It takes concrete as unreinforced." : "",
    lacking(timbers, "fv", "shear"),
    lacking(concretes, "ft", "tension and bending"),
    " Check them by their material's own standard.",
  ].join("");
}

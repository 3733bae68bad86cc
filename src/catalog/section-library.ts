import { once } from "../core/once.js";
import { buildSection } from "./build-section.js";
import { hollowProfiles, openProfiles, type Profile } from "./profiles/family.js";
import { HOLLOW_FAMILIES } from "./profiles/hollow.js";
import { OPEN_FAMILIES } from "./profiles/open.js";
import type { Section } from "./section.js";
import { findSection } from "./section-names.js";

let profiles: readonly Profile[] | undefined;
const built = new Map<Profile, Section>();

/** Each family's table is read when it is first needed. */
const FAMILIES = [
  ...OPEN_FAMILIES.map((table) => ({ family: table.family, read: once(() => openProfiles(table)) })),
  ...HOLLOW_FAMILIES.map((table) => ({ family: table.family, read: once(() => hollowProfiles(table)) })),
];

/** Every profile, family by family, each family in ascending height. */
export function libraryProfiles(): readonly Profile[] {
  profiles ??= FAMILIES.flatMap(({ read }) => read());
  return profiles;
}

export function sectionOfProfile(profile: Profile): Section {
  const section = built.get(profile) ?? buildSection(profile.describe());
  built.set(profile, section);
  return section;
}

export function librarySection(name: string): Section | undefined {
  // Most names are spelt as the library spells them, and begin with their family, so they need no index of all.
  const likely = profiles ? [] : FAMILIES.filter(({ family }) => name.startsWith(family)).flatMap(({ read }) => read());
  const profile = likely.find((own) => own.name === name) ?? findSection(libraryProfiles(), name);
  return profile && sectionOfProfile(profile);
}

/** The members of a family, in ascending height. HP, HSS and HSRO are each a family in two countries. */
export function libraryFamily(family: string): Section[] {
  const wanted = family.toLowerCase();
  return libraryProfiles()
    .filter((profile) => profile.family.toLowerCase() === wanted)
    .map(sectionOfProfile);
}

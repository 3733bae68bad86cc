// The three views, alone and together.

import type { Analysis } from "../analysis/response.js";
import type { Model } from "../model/model.js";
import { readOptions } from "../model/options.js";
import { modelOf } from "../results/query.js";
import type { Schema } from "../schema/schema.js";
import { sceneOf } from "./compose.js";
import { type ConfigInput, withDefaults } from "./config.js";
import {
  type BeamViewOptions,
  beamViewOptions,
  type ModelViewOptions,
  modelViewOptions,
  type Settings,
  type ShellViewOptions,
  shellViewOptions,
  type ViewOptions,
  viewOptions,
} from "./options.js";
import type { Scene } from "./scene.js";
import type { Showing } from "./stage.js";
import { type Subject, subjectOf } from "./subject.js";

const MODEL: Settings = {
  supports: true,
  loads: true,
  joints: true,
  masses: true,
  links: true,
  eccentricities: true,
  inactive: true,
};

/** What all three views show together unless they are told otherwise. */
export function fullDefaults(
  { model, responses, isMode }: Subject,
  { diagrams, lines, directions }: Settings,
): Settings {
  const standsStill = responses.length === 0 || (model.loads.length === 0 && !isMode);
  const isPlain = standsStill || diagrams || lines || directions;
  return {
    ...MODEL,
    sections: !diagrams,
    color: isPlain ? "none" : "displacement",
    loads: responses.length === 0,
    inactive: responses.length === 0,
    eccentricities: responses.length === 0,
  };
}

/** ModelView: the axes of members and the middle surfaces of shells, with symbols and tags. */
export function modelView(source: Model | Analysis, options: ModelViewOptions = {}, config?: ConfigInput): Scene {
  return viewOf(source, modelViewOptions, options, config, "all", () => MODEL);
}

/** BeamView: beams and trusses with their true sections, and diagrams of their section forces. */
export function beamView(source: Model | Analysis, options: BeamViewOptions = {}, config?: ConfigInput): Scene {
  return viewOf(source, beamViewOptions, options, config, "members", (_, { diagrams }) => ({ sections: !diagrams }));
}

/** ShellView: shells with their thickness, their results, and lines on them. */
export function shellView(source: Model | Analysis, options: ShellViewOptions = {}, config?: ConfigInput): Scene {
  return viewOf(source, shellViewOptions, options, config, "shells", () => ({}));
}

/** The three views in one scene, with one deformation and shared legends. */
export function view(source: Model | Analysis, options: ViewOptions = {}, config?: ConfigInput): Scene {
  return viewOf(source, viewOptions, options, config, "all", fullDefaults);
}

function viewOf(
  source: Model | Analysis,
  schema: Schema<unknown, Settings>,
  options: unknown,
  config: ConfigInput | undefined,
  showing: Showing,
  defaults: typeof fullDefaults,
): Scene {
  const given = readOptions(schema, options, modelOf(source));
  const subject = subjectOf(source, given);
  return sceneOf(subject, withDefaults(defaults(subject, given), given), config, showing);
}

export { type Config, type ConfigInput, readConfig } from "./config.js";
export type { BeamViewOptions, ModelViewOptions, ShellViewOptions, ViewOptions } from "./options.js";
export {
  type Instances as SceneInstances,
  type Label as SceneLabel,
  type Legend as SceneLegend,
  type Lines as SceneLines,
  type Mesh as SceneMesh,
  plainMeshes,
  type Scene,
  vertexColors,
} from "./scene.js";
export { beamView, modelView, shellView, view } from "./views.js";

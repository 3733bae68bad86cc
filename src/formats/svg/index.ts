// A picture of a scene, made without a browser.
import { KingpostError } from "../../core/errors.js";
import { either, isObject, object, triple } from "../../schema/containers.js";
import { boolean, integer, number, oneOf } from "../../schema/scalars.js";
import { described, type Input } from "../../schema/schema.js";
import { TO_INTERNAL } from "../../units/quantities.js";
import { configSchema, readConfig } from "../../view/config.js";
import type { Scene } from "../../view/scene.js";
import { markup } from "../markup.js";
import { Camera } from "./camera.js";
import { legendHeight, legendWidth, writeAxes, writeCaption, writeLabels, writeLegends } from "./lettering.js";
import { paint } from "./paint.js";
import { shapesOf } from "./shapes.js";

export const svgFields = {
  camera: described(
    'A standard view, or the direction from the model to the eye. "auto" looks squarely at a plane model.',
    either("the name of a view, or a direction", {
      string: oneOf("auto", "iso", "top", "bottom", "front", "back", "left", "right"),
      list: triple(number()),
    }),
  ),
  perspective: described("Whether far parts look smaller.", boolean),
  width: described("In pixels; 1200 if left out.", integer({ min: 320, max: 4000 })),
  height: described("In pixels; it suits the model if left out.", integer({ min: 200, max: 4000 })),
  caption: described("Whether to write the scene's title and notes into the picture.", boolean),
};
const svgOptions = object({}, { ...svgFields, config: configSchema });
export type SvgOptions = Input<typeof svgOptions>;

export const FONTS = "Inter, 'Segoe UI', 'Helvetica Neue', Arial, sans-serif";

/** In pixels: around the page, and below the structure. */
const [BORDER, AXES_ROOM] = [16, 14];

/** The file holds no ids, styles or scripts, so it can also stand inside a page, beside others. */
export function writeSvg(scene: Scene, options: SvgOptions = {}): string {
  if (!isObject(scene) || !Array.isArray(scene.solids))
    throw new KingpostError("invalid", "This is not a scene. Pass what view(analysis) or another view returns.");
  const read = svgOptions.read(options, TO_INTERNAL.SI);
  const { camera: viewpoint = "auto", perspective = false, width = 1200, caption = true } = read;
  const config = readConfig(options.config);
  const { colors, sizes } = config;
  const camera = new Camera(scene, viewpoint, perspective);

  // Labels need room around the structure.
  const margin = scene.labels.length > 0 ? 1.5 * sizes.text : Math.min(24, width / 80);
  const aside = Math.min(legendWidth(scene.legends, sizes.text), width / 3);
  const top = BORDER + (caption ? 3 * sizes.text : 0);
  const across = width - aside - 2 * (BORDER + margin);
  const suiting = Math.min(
    0.68 * width,
    (across * camera.covered.height) / camera.covered.width + top + BORDER + 2 * margin + AXES_ROOM,
  );
  const least = Math.min(Math.max(200, legendHeight(scene.legends, sizes.text) + 2 * BORDER), width);
  const { height = Math.round(Math.max(suiting, least)) } = read;
  camera.fit({
    x: BORDER + margin,
    y: top + margin,
    width: Math.max(20, across),
    height: Math.max(20, height - top - BORDER - 2 * margin - AXES_ROOM),
  });

  const main = { x: BORDER, y: BORDER, width: width - aside - 2 * BORDER, height: height - 2 * BORDER };
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="${FONTS}" font-size="${sizes.text}" fill="${colors.text}">
<title>${scene.title}</title>
<rect width="${width}" height="${height}" fill="${colors.background}"/>
${paint(shapesOf(scene, camera, colors.edges), scene.legends, width, height)}
${writeLabels(scene.labels, camera, main, colors.background)}
${scene.legends.length > 0 && writeLegends(scene.legends, { ...main, x: width - aside - BORDER / 2 }, sizes.text)}
${caption && writeCaption(scene, main, sizes.text)}
${writeAxes(camera, BORDER + 10, height - BORDER - 6, config)}
</svg>
`.source;
}

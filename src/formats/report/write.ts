// One file of HTML that needs nothing else, and prints well.
import { at } from "../../core/errors.js";
import { VERSION } from "../../core/version.js";
import type { Run } from "../../pipeline/run.js";
import { type ConfigInput, readConfig } from "../../view/config.js";
import { type Content, Markup, markup } from "../markup.js";
import { loadsChapter } from "./loads.js";
import { modelChapter, quantitiesChapter } from "./model.js";
import { keyFigures, limitsChapter, namedValues, warningList } from "./overview.js";
import { Page } from "./page.js";
import { stepChapter } from "./steps.js";
import { STYLE } from "./style.js";

interface Frontmatter {
  /** The heading, unless the model has a title: usually the file's name. */
  readonly name: string;
  readonly config?: ConfigInput;
  /** The values that a definition was run with. */
  readonly parameters?: Readonly<Record<string, unknown>>;
  readonly metrics?: Readonly<Record<string, unknown>>;
}

/** The same run always gives the same file: it holds no date, and no script. */
export function writeReport(run: Run, { name, config, parameters, metrics }: Frontmatter): string {
  const page = new Page(
    run,
    at("config", () => readConfig(config)),
  );
  const title = run.model.title || name;
  const all: [title: string, content: Content][] = [
    ["Model", modelChapter(page)],
    ["Loads", loadsChapter(page)],
    ...run.steps.map((_, step) => stepChapter(page, step)),
    ["Quantities", quantitiesChapter(page)],
    ["Basis and limits", limitsChapter()],
  ];
  const chapters = all.filter(([, content]) => content);
  const given = [namedValues(page, "Parameters", parameters), namedValues(page, "Metrics", metrics)].filter(Boolean);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<header><p>Structural calculation</p><h1>${title}</h1><p>${title !== name && `${name} · `}Kingpost ${VERSION}</p></header>
${keyFigures(page)}${warningList(page)}<div class="pair">${given.map((values) => markup`<div>${values}</div>`)}</div>
<nav><ol>${chapters.map(([heading], i) => markup`<li><a href="#chapter-${i + 1}">${heading}</a></li>`)}</ol></nav>
<main>
${chapters.map(([heading, content], i) => markup`<section id="chapter-${i + 1}"><h2>${heading}</h2>\n${content}</section>\n`)}</main>
</body>
</html>
`.source;
}

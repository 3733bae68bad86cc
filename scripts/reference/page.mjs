import { valuesOf } from "./declarations.mjs";

/** The first pattern that matches a file's path gives its heading. */
const TOPICS = [
  [/\/model\//, "Modelling", "modelling"],
  [/\/catalog\//, "Sections and materials", "catalog"],
  [/\/generate\/kit\//, "Geometry kit", "kit"],
  [/\/geometry\/mesher\//, "Meshing", "meshing"],
  [/\/(generate|geometry)\//, "Utilities", "utilities"],
  [/\/analysis\//, "Analyses", "analyses"],
  [/\/design\/beso\//, "Topology", "topology"],
  [/\/design\//, "Checking and sizing", "design"],
  [/\/results\/shell\//, "Shell results", "shell-results"],
  [/\/(results|core)\//, "Results and errors", "results"],
  [/\/pipeline\//, "Documents and definitions", "definitions"],
  [/\/explore\//, "Exploring", "explore"],
  [/\/view\//, "Views", "views"],
  [/\/formats\/(cad|imports)\//, "CAD files", "import"],
  [/\/formats\/(exchange|ifc|dstv)/, "Exchange", "exchange"],
  [/\/formats\//, "Exports", "exports"],
];

function row({ call, comment }) {
  const text = comment
    .split(/@\w+/)[0]
    .replace(/^\s*\*/gm, "")
    .replace(/\s+/g, " ")
    .trim();
  return `| \`${call}\` | ${text.split(/(?<=\.) /)[0].replaceAll("|", "\\|")} |`;
}

export function referencePage() {
  const types = new URL("../../dist/types/", import.meta.url);
  const values = [...valuesOf(new URL("index.d.ts", types)).values()].sort((a, b) => (a.call < b.call ? -1 : 1));
  const topicOf = ({ file }) => TOPICS.find(([pattern]) => pattern.test(file.href.slice(types.href.length - 1)));
  const sections = TOPICS.map((topic) => {
    const rows = values.filter((value) => topicOf(value) === topic).map(row);
    return `## [${topic[1]}](${topic[2]}.md)\n\n| name | purpose |\n| --- | --- |\n${rows.join("\n")}\n`;
  });
  return `# API

All that \`"kingpost"\` exports, apart from types. Each heading leads to the page with the options and results; an editor
shows them too. \`npm run docs\` writes this page from the source's comments, and a test keeps it current.

${sections.join("\n")}`;
}

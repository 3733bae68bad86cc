import { execSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startStudio } from "../cli/studio-support.js";
import { kingpost } from "../support/command.js";
import { EXAMPLES } from "../support/examples.js";
import { inRoot } from "../support/files.js";
import {
  button,
  caption,
  choose,
  downloaded,
  enter,
  expectFigure,
  field,
  fromMenu,
  placeInView,
  poll,
  resultsOf,
  settled,
  studioOn,
  useBrowser,
  viewPixels,
  visit,
} from "./studio-support.js";

useBrowser();

const example = (name) => inRoot("examples", name);
const FIXED = ["tx", "ty", "tz", "rx", "ry", "rz"];
const BARE = {
  elements: [0, 2].map((x) => ({
    type: "beam",
    id: "arm",
    nodes: [
      [x, 0, 0],
      [x + 2, 0, 0],
    ],
  })),
};
const CANTILEVER = {
  elements: [
    {
      type: "beam",
      id: "arm",
      nodes: [
        [0, 0, 0],
        [3, 0, 0],
      ],
    },
  ],
  sections: [{ name: "IPE200" }],
  supports: [{ at: 0, fix: FIXED }],
  loads: [{ type: "point", at: [3, 0, 0], force: [0, 0, -5] }],
};
const BEAM = `import { define, lineToBeam, pointLoad, support } from "kingpost";
import { force } from "./sizes.js";

export default define({
  parameters: { span: { value: 3, min: 1, max: 9, unit: "m" } },
  model({ span }: { span: number }) {
    while (span === 9) {}
    return {
      elements: lineToBeam([[[0, 0, 0], [span, 0, 0]]]),
      supports: [support(0, "fixed")],
      loads: [pointLoad(1, { force: [0, 0, -force] })],
    };
  },
});
`;
const sizes = (force) => `export const force: number = await Promise.resolve(${force});`;
const sagOf = ({ steps }) => Math.max(...Object.values(steps.at(-1).cases).map(({ maxDeflection }) => maxDeflection));

async function openExample(name, options) {
  const page = await visit(`${(await startStudio()).address}?example=${name}`, options);
  await settled(page);
  return page;
}

/** Selects a word of a line in the editor, and types over it. */
async function retype(page, word, text) {
  await page.locator(".cm-content").getByText(word, { exact: true }).last().dblclick();
  await page.keyboard.type(text);
}

async function expectNewView(page, act) {
  const before = await viewPixels(page);
  await act();
  await poll(async () => before.equals(await viewPixels(page))).toBe(false);
}

test("the installed package shows a gallery with a picture of every example", async () => {
  const folder = mkdtempSync(join(tmpdir(), "kingpost-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [{ files }] = JSON.parse(
    execSync("npm pack --dry-run --json --ignore-scripts", { cwd: inRoot(), encoding: "utf8" }),
  );
  for (const { path } of files) {
    mkdirSync(join(folder, path, ".."), { recursive: true });
    writeFileSync(join(folder, path), readFileSync(inRoot(path)));
  }
  const page = await visit((await startStudio([], join(folder, "dist/node/cli.cjs"))).address);
  await expect.poll(() => page.locator(".gallery img").count(), { timeout: 200_000 }).toBe(EXAMPLES.length);
  expect(await page.evaluate("crossOriginIsolated")).toBe(true);
  await page.getByRole("link", { name: "Portal frame" }).click();
  await expectFigure(page, "Mass", resultsOf(example("portal-frame.ts")).model.mass);
  await page.goBack();
  await page.waitForSelector(".gallery img");
}, 240_000);

test("sliders, fields and choices give the command line's numbers, and stand in the address", async () => {
  const page = await openExample("portal-frame.ts");
  await page.getByRole("slider", { name: "Span" }).evaluate((slider) => {
    for (const value of [7, 20, 9, 16, 14.5]) Object.assign(slider, { value }).dispatchEvent(new Event("input"));
  });
  await page.getByRole("slider", { name: "Span" }).press("ArrowRight");
  await enter(page, "Height of the eaves value", "500 cm");
  await choose(page, "Rafter", "IPE400");
  const results = resultsOf(example("portal-frame.ts"), "span=15", "height=5", "rafter=IPE400");
  const expectAll = async () => {
    for (const [name, value] of Object.entries({
      Mass: results.model.mass,
      Displacement: sagOf(results),
      ...results.metrics,
    }))
      await expectFigure(page, name, value);
  };
  await expectAll();
  await enter(page, "Span value", "99");
  await page.getByText("99 m is out of range").waitFor();
  await poll(() => new URL(page.url()).hash).toBe("#span=15&height=5&rafter=IPE400");
  await page.reload();
  await expectAll();
  expect(await field(page, "Span value").inputValue()).toBe("15");

  await page.goto(page.url().replace("span=15", "span=15&gone=1"));
  await page.getByText('there is no parameter "gone"').waitFor();
  await expectAll();
});

test("the view turns, and shows cases, envelopes, colours, diagrams and options, light and dark", async () => {
  const page = await openExample("portal-frame.ts");
  await choose(page, "Case", "ULS");
  await poll(() => caption(page)).toMatch(/Combination ULS\s+Deformation × \d/);
  await choose(page, "Colour", "Stress");
  await page.getByText(/stress \[MPa\]/i).waitFor();
  await expectNewView(page, () => choose(page, "Diagram", "My"));
  await choose(page, "Case", "Envelope of all");
  await poll(() => caption(page)).toContain("Envelope");
  await page.locator(".viewport").focus();
  for (const key of ["1", "p", "ArrowLeft", "+", "f"]) await expectNewView(page, () => page.keyboard.press(key));
  await expectNewView(page, async () => {
    await page.mouse.move(800, 300);
    await page.mouse.down();
    await page.mouse.move(860, 330);
    await page.mouse.up();
  });
  await page.getByRole("tab", { name: "View" }).click();
  await enter(page, "Factor on snow", "2");
  await poll(() => caption(page)).toContain("2 × snow");
  await expectNewView(page, () => button(page, "Local axes On").click());
  await expectNewView(page, () => button(page, "Ids").click());
  await enter(page, "Show only", "nothing");
  await page.getByRole("alert").getByText('"nothing"').waitFor();
  await expectNewView(page, () => button(page, "Dark theme").click());
  await page.reload();
  await page.waitForSelector("html[data-theme=dark]");
});

test("modes swing, histories have a slider and charts, and shells have lines", async () => {
  const page = await openExample("footbridge.ts");
  const { frequencies } = resultsOf(example("footbridge.ts")).steps[1];
  await expectFigure(page, "Frequency", frequencies[0]);
  await choose(page, "Mode", "Mode 2");
  await poll(() => caption(page)).toContain(`Mode 2, ${Number(frequencies[1].toPrecision(4))} Hz`);
  await expectNewView(page, () => {});

  const open = (name) => page.goto(page.url().replace(/=.*/, `=${name}`));
  await open("beso-cantilever.ts");
  await page.getByRole("slider", { name: "Point of the history" }).fill("5");
  const { ratio } = resultsOf(example("beso-cantilever.ts")).steps[0].history[5];
  await poll(() => caption(page)).toContain(`Iteration 5, ${Number((100 * ratio).toPrecision(3))} %`);
  await page.getByRole("img", { name: "Compliance over Iteration" }).waitFor();

  await open("hanging-vault.ts");
  await choose(page, "Step", "Large deformation");
  await page.getByRole("slider", { name: "Point of the history" }).fill("3");
  const { loadFactor } = resultsOf(example("hanging-vault.ts")).steps[0].path[3];
  await poll(() => caption(page)).toContain(`load factor ${Number(loadFactor.toPrecision(4))}`);

  await open("shell-roof.ts");
  await settled(page);
  await page.getByRole("tab", { name: "View" }).click();
  await expectNewView(page, () => button(page, "Principal stress").click());
  await page.mouse.click(...(await placeInView(page, 0.5, 0.45)));
  await page.getByRole("region", { name: "Inspector" }).getByText("Thickness").waitFor();
});

test("in a short view the structure keeps clear of the legends", async () => {
  const page = await openExample("shell-roof.ts", { viewport: { width: 1100, height: 460 } });
  await choose(page, "Colour", "Stress");
  await page.getByText("Von Mises stress").waitFor();
  const boxes = await page
    .locator(".legend span")
    .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
  const view = await page.locator(".viewport").boundingBox();
  expect(Math.max(...boxes.map(({ top }) => top))).toBeLessThan(view.y + view.height - 20);

  const selectedUpTo = async (x) => {
    await page.keyboard.down("Shift");
    await page.mouse.move(view.x + 2, view.y + 2);
    await page.mouse.down();
    await page.mouse.move(x, view.y + view.height - 2);
    await page.mouse.up();
    await page.keyboard.up("Shift");
    await page.getByRole("tab", { name: "Model" }).click();
    return page.locator(".panel [role=status]").innerText();
  };
  expect(await selectedUpTo(Math.max(...boxes.map(({ right }) => right)) + 10)).toContain("Click in the view");
  expect(await selectedUpTo(view.x + view.width - 2)).toContain("289 nodes");
});

test("a click shows an element's check; tables sort; the report, pictures and tables download", async () => {
  const { page, file } = await studioOn({
    "arm.json": { ...CANTILEVER, steps: [{ run: "utilization" }, { run: "analyze" }] },
  });
  const results = resultsOf(file);
  await expectFigure(page, "Utilisation", results.steps[0].maxUtilization);
  await choose(page, "Step", "Utilisation");
  await poll(() => caption(page)).toContain("Utilisation");
  await button(page, "Fit").click();
  const [x, y] = await placeInView(page, 0.5, 0.5);
  await page.mouse.click(x, y);
  const inspector = page.getByRole("region", { name: "Inspector" });
  await poll(() => inspector.innerText()).toMatch(/IPE200[\s\S]*Eurocode 3, class 1[\s\S]*My\s+0 … 15\.00 kNm/);
  const diagram = inspector.locator("figure").first();
  const [frame, curve] = [await diagram.boundingBox(), await diagram.locator("svg").boundingBox()];
  expect(curve.y + curve.height).toBeLessThanOrEqual(frame.y + frame.height);
  const ratios = await inspector.locator("data").evaluateAll((all) => all.map(({ value }) => Number(value)));
  expect(Math.max(...ratios)).toBeCloseTo(results.steps[0].elements[0].utilization, 9);

  await page.keyboard.press("t");
  await button(page, "Beam forces").click();
  const moments = () => page.locator("tbody td:nth-child(9)").allInnerTexts();
  await button(page, "My [kNm]").click();
  await poll(moments).toEqual(["15.00", "7.50", "0"]);
  await button(page, "My [kNm]").click();
  await poll(moments).toEqual(["0", "7.50", "15.00"]);
  const { content } = await downloaded(page, () => button(page, "CSV").click());
  const exported = (...flags) => {
    expect(kingpost(["export", file, "--to", ...flags]).status).toBe(0);
    return readFileSync(flags[0], "utf8");
  };
  const linesOf = (text) => String(text).split("\n").sort();
  expect(linesOf(content)).toEqual(linesOf(exported(`${file}.csv`, "--table", "forces")));
  expect(String((await fromMenu(page, "Report")).content)).toBe(exported(`${file}.html`));
  expect(String((await fromMenu(page, "Geometry for CAD")).content)).toBe(exported(`${file}.dxf`));
  expect(String((await fromMenu(page, "IFC model")).content)).toContain("IFCSTRUCTURALCURVEMEMBER");
  expect(String((await fromMenu(page, "SAF workbook")).content.subarray(0, 2))).toBe("PK");
  expect(String((await fromMenu(page, "Picture")).content.subarray(1, 4))).toBe("PNG");
  expect(String((await fromMenu(page, "Drawing")).content)).toContain("<svg");
  expect(String((await fromMenu(page, "3D model")).content.subarray(0, 4))).toBe("glTF");
});

test("a fault points at its place, the last result stays as stale, and a mechanism moves", async () => {
  const { page, file, write } = await studioOn({ "arm.json": CANTILEVER });
  const sag = sagOf(resultsOf(file));
  await expectFigure(page, "Displacement", sag);
  const faulty = JSON.stringify({ ...CANTILEVER, loads: [{ ...CANTILEVER.loads[0], at: [2, 0, 0] }] }, null, 2);
  write("arm.json", faulty);
  await settled(page, "failed");
  await page.getByText("Stale: the result is").waitFor();
  await expectFigure(page, "Displacement", sag);
  const line = faulty.split("\n").findLastIndex((text) => text.includes('"at"')) + 1;
  await page
    .getByRole("alert")
    .getByRole("button", { name: new RegExp(`loads\\[0\\]\\.at.*arm\\.json:${line}`) })
    .click();
  expect(await page.locator(".cm-activeLine .cm-lintRange-error").first().innerText()).toContain('"at"');

  write("arm.json", { ...CANTILEVER, supports: [{ at: 0, fix: FIXED.slice(0, 3) }] });
  await poll(() => caption(page)).toContain("Mechanism");
  await page
    .getByRole("alert")
    .getByText(/mechanism/)
    .waitFor();
  await expectNewView(page, () => {});
  write("arm.json", { ...CANTILEVER, sections: [{ name: "IPE200" }, { name: "IPE300", on: "<b>none" }] });
  await settled(page);
  await page.getByText("1 warning").click();
  await page.getByRole("button", { name: /sections\[1\].*<b>none/ }).waitFor();
});

test("code runs as it is typed, completes, follows the disk, saves, and can be cancelled", async () => {
  const { page, file, write, read } = await studioOn({ "beam.ts": BEAM, "sizes.ts": sizes(1) });
  const sag = sagOf(resultsOf(file));
  await expectFigure(page, "Displacement", sag);
  write("sizes.ts", sizes(2));
  await expectFigure(page, "Displacement", 2 * sag);

  const slider = page.getByRole("slider", { name: "Span" });
  await slider.fill("9");
  await button(page, "Cancel").click();
  await settled(page, "cancelled");
  await button(page, "Run again").click();
  await button(page, "Cancel").waitFor();
  await slider.fill("3");
  await settled(page);

  await button(page, "Code").click();
  await retype(page, "pointLoad", "missing");
  await page
    .getByRole("alert")
    .getByRole("button", { name: /missing is not defined.*beam\.ts:11/ })
    .waitFor();
  await page.keyboard.press("Control+z");
  await settled(page);
  await page.locator(".cm-line", { hasText: "loads:" }).click();
  for (const key of ["End", "ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  await page.keyboard.type(", gravi");
  await page
    .getByRole("option", { name: /^gravity/ })
    .first()
    .click();
  await page.keyboard.type("()");
  await page.keyboard.press("Control+s");
  await poll(read).toMatch(/import \{ gravity,[\s\S]*, gravity\(\)\],/);
  await expectFigure(page, "Displacement", sagOf(resultsOf(file)));

  await page.keyboard.type(" ");
  const theirs = BEAM.replace("-force", "-4");
  write("beam.ts", theirs);
  await button(page, "Load that version").waitFor();
  await page.keyboard.press("Control+s");
  await page.getByText("Choose which version").waitFor();
  expect(read()).toBe(theirs);
  await button(page, "Load that version").click();
  await expectFigure(page, "Displacement", 4 * sag);
  expect(new URL(page.url()).hash).toBe("#span=3");
});

test("a dropped model gets supports, loads, hinges, sections, materials and steps with no code", async () => {
  const page = await visit((await startStudio()).address);
  const drop = async (name, text) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await page.dispatchEvent("main", "drop", { dataTransfer });
  };
  await drop("photo.png", "");
  await page.getByText("photo.png is no model").waitFor();
  await drop("arm.json", `\ufeff// My arm\r\n${JSON.stringify(BARE)}`);
  await page.getByRole("tab", { name: "Model" }).click();
  await settled(page);
  const add = async (noun, fill) => {
    await button(page, `Add ${noun}`).click();
    await fill();
    await button(page, "Add").click();
    await page.locator(".item-form").waitFor({ state: "detached" });
  };

  await choose(page, "Step", "Model");
  await poll(() => caption(page)).toBe("Model");
  await button(page, "Fit").click();
  await page.keyboard.down("Shift");
  await page.mouse.move(...(await placeInView(page, -0.05, 0.3, 90)));
  await page.mouse.down();
  await page.mouse.move(...(await placeInView(page, 0.6, 0.7, 90)));
  await page.mouse.up();
  await page.keyboard.up("Shift");
  await page.getByText("2 nodes and 1 element selected").waitFor();
  await page.mouse.click(...(await placeInView(page, 0.5, 0.5, 90)));
  await page.getByText("1 node and 0 elements selected").waitFor();
  await add("load", () => enter(page, "Force z", "-4000 N"));
  await enter(page, "Select by id", "nodes 0, 2");
  await page.getByText("2 nodes and 0 elements").waitFor();
  await add("support", () => button(page, "Fixed").click());
  await enter(page, "Select by id", "1");
  await page.getByText("0 nodes and 1 element").waitFor();
  await add("hinge", () => button(page, "End").click());
  await enter(page, "Select by id", "arm");
  await page.getByText("2 elements selected").waitFor();
  await add("section", () => enter(page, "Name", "HEA160"));
  await add("material", () => enter(page, "Name", "S355"));
  await add("step", () => choose(page, "Kind", "Analyze second order"));
  await page.getByRole("list", { name: "Loads" }).getByText("Point").click();
  await enter(page, "Force y", "3 m");
  await button(page, "Apply").click();
  await page.locator(".notice").getByText("force[1]").waitFor();
  await enter(page, "Force y", "1");
  await button(page, "Apply").click();
  await button(page, "Remove material 0").click();
  for (const name of ["Undo", "Redo", "Undo"]) await button(page, name).click();
  await settled(page);

  await page.reload();
  const { name, content } = await downloaded(page, () => button(page, "Save").click());
  expect([name, String(content).split("\n")[0]]).toEqual(["arm.json", "// My arm"]);
  expect(JSON.parse(String(content).replace("// My arm", ""))).toEqual({
    ...BARE,
    loads: [{ type: "point", at: [2, 0, 0], force: [0, 1, "-4000 N"] }],
    supports: [0, 4].map((x) => ({ at: [x, 0, 0], fix: FIXED })),
    joints: [{ on: 1, end: { ry: 0, rz: 0 } }],
    sections: [{ on: "arm", name: "HEA160" }],
    materials: [{ on: "arm", name: "S355" }],
    steps: [{ run: "analyzeSecondOrder" }],
  });
  await expectFigure(
    page,
    "Displacement",
    sagOf(JSON.parse(kingpost(["run", "-", "--json"], { input: content }).stdout)),
  );
});

test("the static site edits a definition, keeps it over a reload, and makes a document of it", async () => {
  const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
  const server = createServer(({ url }, response) => {
    const name = /^\/site\/([\w.-]*)/.exec(url)[1] || "index.html";
    response
      .writeHead(200, { "Content-Type": types[extname(name)] ?? "text/plain" })
      .end(readFileSync(inRoot("dist/studio", name)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const page = await visit(`http://127.0.0.1:${server.address().port}/site/?example=portal-frame.ts`);
  await settled(page);
  await button(page, "Code").click();
  await retype(page, "12", "18");
  const { mass } = resultsOf(example("portal-frame.ts"), "span=18").model;
  await expectFigure(page, "Mass", mass);
  await page.reload();
  await expectFigure(page, "Mass", mass);
  await page.getByRole("tab", { name: "Model" }).click();
  await button(page, "Make a document").click();
  await button(page, "Add support").waitFor();
  await settled(page);
  await expectFigure(page, "Mass", mass);
  await button(page, "Code").click();
  await page.locator(".cm-line", { hasText: '"kingpost"' }).click();
  await page.keyboard.type('"toler');
  await page.getByRole("option", { name: "tolerance" }).waitFor();
});

// What the first release keeps in browsers and writes into links. Later ones have to read these very entries.
import { expect, test } from "vitest";
import { startStudio } from "../cli/studio-support.js";
import { cantilever } from "../support/cantilever.js";
import { button, downloaded, field, poll, settled, useBrowser, visit } from "./studio-support.js";

useBrowser();

const NAME = "draft example cantilever.json";
const titled = (title) => ({ name: "cantilever.json", text: JSON.stringify(cantilever([], { title })) });
const DRAFT = { project: titled("My work"), saved: titled("As it was") };

/** Puts these entries into the browser, and returns all that it then holds. */
function shelve(page, entries = []) {
  return page.evaluate(async (entries) => {
    const result = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const store = (await result(indexedDB.open("kingpost"))).transaction("shelf", "readwrite").objectStore("shelf");
    for (const [key, value] of entries) store.put(value, key);
    const [keys, values] = await Promise.all([result(store.getAllKeys()), result(store.getAll())]);
    return keys.map((key, i) => [key, values[i]]);
  }, entries);
}

async function reopenedWith(entries) {
  const page = await visit(`${(await startStudio()).address}?example=cantilever.json`);
  await settled(page);
  await shelve(page, entries);
  await page.reload();
  await settled(page);
  return page;
}

async function edit(page) {
  await page.getByRole("tab", { name: "Model" }).click();
  await button(page, "Add step").click();
  await button(page, "Add").click();
  await poll(async () => (await shelve(page)).find(([key]) => `${key}` === `${NAME},1`)?.[1].project.text).toContain(
    "steps",
  );
}

test("a draft and a theme of format 1 come back, also where the example is gone", async () => {
  const page = await reopenedWith([
    [[NAME, 1], DRAFT],
    [["draft example gone.json", 1], DRAFT],
    [["theme", 1], "dark"],
  ]);
  await page.getByRole("heading", { name: "My work" }).waitFor();
  await page.waitForSelector("html[data-theme=dark]");
  await page.goto(page.url().replace("cantilever", "gone"));
  await page.getByRole("heading", { name: "My work" }).waitFor();
});

test("a newer draft is told of, and outlasts work beside it", async () => {
  const newer = [[NAME, 2], { edits: ["mine"] }];
  const page = await reopenedWith([newer]);
  await page.getByText("A newer Kingpost has unsaved work").waitFor();
  await button(page, "Close this message").click();
  await edit(page);
  expect(await shelve(page)).toContainEqual(newer);
});

test("a damaged draft is set aside and can be downloaded, and a damaged theme is passed over", async () => {
  const damaged = { project: { text: "an hour of work" } };
  const page = await reopenedWith([
    [[NAME, 1], damaged],
    [["theme", 1], { dark: 1 }],
  ]);
  await page.getByText("is damaged, and was set aside").waitFor();
  await page.waitForSelector("html[data-theme=light]");
  expect(JSON.parse((await downloaded(page, () => button(page, "Download it").click())).content)).toEqual(damaged);
  await edit(page);
  expect((await shelve(page)).map(([, value]) => value)).toContainEqual(damaged);
});

test("a link states its format, and one of another format is left as it is", async () => {
  const { address } = await startStudio();
  const page = await visit(`${address}?example=portal-frame.ts#span=15`);
  await poll(() => page.url()).toBe(`${address}?example=portal-frame.ts&v=1#span=15`);
  await page.reload();
  await poll(() => field(page, "Span value").inputValue()).toBe("15");
  for (const [format, message] of [
    ["2", "This link is from a newer Kingpost"],
    ["x", "This link is damaged"],
  ]) {
    const link = `${address}?example=portal-frame.ts&v=${format}#span=15`;
    await page.goto(link);
    await page.getByText(message).waitFor();
    await page.getByRole("link", { name: "Portal frame" }).waitFor();
    expect(page.url()).toBe(link);
  }
});

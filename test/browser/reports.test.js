import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import * as wearout from "wearout";
import { OTHER_CASES, POLICY_CASES } from "../report/cases.js";
import { launch, watchedPage } from "./chromium.js";
import { layoutFaults } from "./layout.js";

const VIEWS = [
  { media: "screen", width: 1280 },
  { media: "screen", width: 641 },
  { media: "screen", width: 375 },
  { media: "screen", width: 320 },
  // A4 inside its margins.
  { media: "print", width: 680 },
];

const CASES = [
  ...Object.entries(POLICY_CASES).map(([policy, options]) => [policy, "optimize", { policy, ...options }]),
  ...Object.entries(OTHER_CASES).map(([name, [command, options]]) => [name, command, options]),
];

let browser, folder;
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "wearout-"));
  browser = await launch();
});
afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

test.each(CASES)("%s: the page and its plots open offline, with nothing cut off", async (name, command, options) => {
  const [report, plots] = [join(folder, `${name}.html`), join(folder, name)];
  await wearout[command]({ ...options, report, plots });
  const { page, complaints } = await watchedPage(browser);
  const files = readdirSync(plots);
  await page.goto(pathToFileURL(report).href);
  for (const { media, width } of VIEWS) {
    await page.emulateMedia({ media });
    await page.setViewportSize({ width, height: 800 });
    expect(await page.evaluate(layoutFaults), `${media} at ${width}`).toEqual([]);
    expect(await page.locator("svg:visible").count()).toBe(files.length);
  }
  for (const file of files) {
    await page.goto(pathToFileURL(join(plots, file)).href);
    // Chromium shows a file that is not well-formed XML as a page that names the error.
    expect(await page.evaluate("[document.documentElement.localName, document.querySelector('parsererror')]")).toEqual([
      "svg",
      null,
    ]);
    expect(await page.evaluate(layoutFaults), file).toEqual([]);
  }
  expect(complaints).toEqual([]);
  await page.close();
});

test("the layout check finds each kind of fault", async () => {
  const { page } = await watchedPage(browser);
  await page.setContent(`<p style="width: 3000px">wide</p><svg width="100" height="50" viewBox="0 0 100 50"><title>T</title>
    <text x="90" y="15">long</text><text y="40">one</text><text y="40" font-size="6">two</text></svg>`);
  expect(await page.evaluate(layoutFaults)).toEqual([
    expect.stringMatching(/page is \d+ wide/),
    'T: "long" is cut off',
    'T: "two" is tiny',
    'T: "two" overlaps "one"',
  ]);
  await page.close();
});

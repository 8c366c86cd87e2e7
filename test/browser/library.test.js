/* global wearout */
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { optimize } from "wearout";
import { COSTS, dataset } from "../report/support.js";
import { launch, watchedPage } from "./chromium.js";
import { layoutFaults } from "./layout.js";

let browser;
beforeAll(async () => (browser = await launch()));
afterAll(() => browser?.close());

/** The built package, resolved by its name as a user's bundler would. */
async function bundled() {
  const { outputFiles, warnings } = await build({
    stdin: { contents: 'export * from "wearout";', resolveDir: fileURLToPath(new URL("../..", import.meta.url)) },
    bundle: true,
    platform: "browser",
    globalName: "wearout",
    write: false,
  });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

test("a page runs the main job on CSV text, gets Node's answer, and renders its report", async () => {
  const job = { text: dataset("turbine_wheel").toString(), options: { policy: "age", ...COSTS } };
  const { page, complaints } = await watchedPage(browser);
  await page.addScriptTag({ content: await bundled() });
  const { result, html } = await page.evaluate(async ({ text, options }) => {
    const result = await wearout.optimize(text, options);
    return { result, html: await wearout.renderReport(result) };
  }, job);

  const inNode = await optimize(job.text, job.options);
  const figuresOf = ({ decision, costRate, intervals }) => [
    decision.T,
    costRate,
    intervals.T.auto.lower,
    intervals.T.auto.upper,
  ];
  // Engines may differ in the last digit of exp and log.
  figuresOf(result).forEach((value, index) => expect(value / figuresOf(inNode)[index]).toBeCloseTo(1, 6));

  await page.setContent(html);
  expect(await page.textContent("h1")).toMatch(/^Replace each part at age 1,520 hours/);
  expect(await page.locator('#cost-T .wide [aria-label="area"] path').count()).toBe(1);
  expect(await page.evaluate(layoutFaults)).toEqual([]);
  expect(complaints).toEqual([]);
});

/* global wearout */
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { optimize, plan } from "wearout";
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

test("a page plans a plant from text, gets Node's answer and a workbook, and its report fits any width", async () => {
  const [text, costs] = ["simulated_work_orders", "simulated_work_orders_costs"].map((name) =>
    dataset(name).toString(),
  );
  const job = { text, options: { costs, horizon: 365, every: 73, resamples: 100 } };
  const { page, complaints } = await watchedPage(browser);
  await page.addScriptTag({ content: await bundled() });
  const { result, html, signature } = await page.evaluate(async ({ text, options }) => {
    const result = await wearout.plan(text, options);
    const signature = String.fromCharCode(...(await wearout.renderWorkbook(result)).subarray(0, 2));
    return { result, html: await wearout.renderReport(result), signature };
  }, job);
  expect(signature).toBe("PK");
  expect(result.total.yearlySaving / (await plan(job.text, job.options)).total.yearlySaving).toBeCloseTo(1, 5);

  await page.setContent(html);
  for (const width of [1280, 641, 320]) {
    await page.setViewportSize({ width, height: 800 });
    expect(await page.evaluate(layoutFaults)).toEqual([]);
  }
  expect(complaints).toEqual([]);
});

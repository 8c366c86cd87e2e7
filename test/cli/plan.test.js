import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { renderWorkbook } from "../../src/index.ts";

const run = (words, input) => spawnSync(process.execPath, ["dist/cli.js", ...words], { encoding: "utf8", input });

test("plan reads standard input, finds its parts, and writes the library's workbook", async () => {
  const folder = mkdtempSync(join(tmpdir(), "wearout-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const output = join(folder, "plan.xlsx");
  const words =
    "plan - --costs datasets/simulated_work_orders_costs.csv --model weibull --resamples 40 --json --output";
  const result = JSON.parse(
    run([...words.split(" "), output], readFileSync("datasets/simulated_work_orders.csv")).stdout,
  );
  expect(result.parts.map(({ inService }) => inService)).toEqual([24, 24, 24, 24, 24]);
  expect(new Uint8Array(readFileSync(output))).toEqual(await renderWorkbook(result));
});

test("--no-renewal is a flag without a value", () => {
  const { stdout } = run("forecast --model exponential(mean=1) --no-renewal --fleet 10 --horizon 2 --json".split(" "));
  expect(JSON.parse(stdout).failures.expected).toBeCloseTo(10 * (1 - Math.exp(-2)), 10);
});

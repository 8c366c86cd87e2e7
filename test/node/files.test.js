import { chmodSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { files } from "../../src/node/files.ts";
import { fit, simulate } from "../../src/node/index.ts";

const folder = mkdtempSync(join(tmpdir(), "wearout-"));
afterAll(() => rmSync(folder, { recursive: true }));
const model = "weibull(shape=2,scale=10)";

function written(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

test.each(["model", "delay", "censoring", "entry"])("the file of --%s is not overwritten", async (name) => {
  const text = JSON.stringify({ formatVersion: 1, model: { family: "weibull", shape: 2, scale: 10 } });
  const path = written("saved.json", text);
  await expect(simulate({ model, [name]: path, output: path })).rejects.toThrow(/--output would overwrite/);
  expect(readFileSync(path, "utf8")).toBe(text);
});

test("nor is a history that the machines file names", async () => {
  const output = written("press.csv", "time\n1\n2\n4\n");
  const machines = written(
    "line.csv",
    "name,cost_repair,cost_replace,downtime_cost_repair,downtime_cost_replace,data\npress,1,8,1,1,press.csv\n",
  );
  await expect(simulate({ policy: "series-group", machines, output })).rejects.toThrow(/--output would overwrite/);
});

test("two calls that write one file leave one of the two tables, whole", async () => {
  const output = join(folder, "both.csv");
  const runs = [1, 2].map((seed) => ({ model, size: 8000, seed }));
  await Promise.all(runs.map((run) => simulate({ ...run, output })));
  const tables = await Promise.all(runs.map(async (run) => (await simulate(run)).table));
  expect(tables.includes(readFileSync(output, "utf8"))).toBe(true);
});

test.skipIf(process.platform === "win32")("an overwritten file keeps its mode", async () => {
  const output = written("shared.csv", "");
  chmodSync(output, 0o666);
  await simulate({ model, output });
  expect(statSync(output).mode & 0o777).toBe(0o666);
});

test("a write that fails half-way leaves the old file, and no draft", async () => {
  const path = written("old.csv", "old");
  function* failing() {
    yield "new".repeat(50_000);
    throw new Error("stopped");
  }
  await expect(files.write(path, failing(), "--output")).rejects.toThrow("stopped");
  expect(readFileSync(path, "utf8")).toBe("old");
  expect(readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test("a report that is not named as HTML is questioned", async () => {
  const run = (name) => fit("time\n1\n2\n4\n", { ci: "none", report: join(folder, name) });
  await expect(run("x.pdf")).rejects.toThrow(/writes HTML/);
  expect((await run("x.txt")).warnings.map(({ code }) => code)).toContain("report-not-named-html");
});

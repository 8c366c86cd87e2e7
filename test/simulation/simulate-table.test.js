import { describe, expect, test } from "vitest";
import { simulate } from "../../src/index.ts";
import { simulateTable } from "../../src/simulation/histories/table.js";
import { InputError } from "../../src/core/errors.js";
import { empirical, law, model } from "./support.js";

const LIFE = model("weibull(shape=2,scale=10)");
const TWO_STAGES = model("weibull(shape=2,scale=10)", "exponential(mean=2)");

function table(request) {
  const written = simulateTable({ models: [LIFE], size: 5, seed: 1, ...request });
  return { ...written, rows: [...written.rows] };
}

describe("the shape follows from the options", () => {
  test.each([
    ["lifetimes", "time,event", {}],
    ["lifetimes", "time,event,entry", { entry: law("exponential(mean=3)") }],
    ["intervals", "lower,upper", { inspectEvery: 2 }],
    ["onsets", "onset,time,event", { shape: "onsets", models: [TWO_STAGES] }],
    ["log", "unit,time,event", { inspectEvery: 2, models: [TWO_STAGES] }],
    ["log", "unit,time,event", { policy: { name: "age", inputs: {}, decision: { T: 5 } } }],
    ["repairs", "unit,time,event", { powerLaw: true }],
  ])("%s: %s", (shape, header, request) => {
    const written = table(request);
    expect([written.shape, written.columns.join()]).toEqual([shape, header]);
    expect(new Set(written.rows.map((row) => row.length))).toEqual(new Set([written.columns.length]));
  });
});

test("the seed decides the rows", () => {
  expect(table({ seed: 7 })).toEqual(table({ seed: 7 }));
  expect(table({ seed: 7 })).not.toEqual(table({ seed: 8 }));
});

test.each(["intervals", "onsets", "log", "repairs"])("the defaults of %s suit any shape and unit of time", (shape) => {
  for (const [steepness, scale] of [
    [0.2, 1e-6],
    [0.2, 1e9],
    [50, 1e-6],
    [50, 1e9],
  ]) {
    const life = `weibull(shape=${steepness},scale=${scale})`;
    const models = [shape === "repairs" ? model(life) : model(life, `exponential(mean=${scale / 5})`)];
    const { rows } = table({ shape, models, size: 50 });
    expect(rows.length).toBeLessThan(50 * 2000);
    expect(new Set(rows.map((row) => row[1])).size).toBeGreaterThan(4);
    expect(rows.flat().filter((cell) => typeof cell === "number" && !Number.isFinite(cell))).toEqual([]);
  }
});

describe("the log of a part whose fate is certain", () => {
  function story(name, inputs, decision, until, ...stages) {
    const models = [model(...stages.map((ages) => empirical([ages].flat())))];
    const { rows, warnings } = table({ models, size: 1, until, policy: { name, inputs, decision } });
    return [...rows.map(([, time, event]) => `${event} ${time}`), ...warnings.map(({ code }) => code)].join(", ");
  }

  test("inspection", () => {
    expect(story("inspection", {}, { delta: 2 }, 7, 3, 5)).toBe("install 0, ok 2, defect 4, ok 6, end 7");
  });

  test("block", () => {
    expect(story("block", {}, { T: 5 }, 9, 3)).toBe("install 0, failure 3, replace 5, failure 8, end 9");
  });

  test("discounting leaves the log alone", () => {
    expect(story("age", { discountRate: 9 }, { T: 2 }, 4, 3)).toBe("install 0, replace 2, replace 4, end 4");
  });

  test("downtime belongs to no life", () => {
    expect(story("fixed-visit", { visitInterval: 2 }, { K: 0, M: 5 }, 7.5, 3)).toBe(
      "install 0, failure 3, end 3, install 4, failure 7, end 7",
    );
    expect(story("overhaul", { timePreventive: 1, timeRepair: 2 }, { T: 2 }, 4, 3)).toBe(
      "install 0, end 2, install 3, end 4",
    );
  });

  test("a defaulted defect leaves the log where it was found", () => {
    expect(story("fixed-visit", { visitInterval: 2, defaultProbability: 1 }, { K: 3, M: 5 }, 7, 3, 2)).toBe(
      "install 0, ok 2, defect 4, end 4, install 6, end 7, log-has-gaps",
    );
  });
});

test.each([
  [{ shape: "log", until: Infinity }, /finite --until/],

  [{ shape: "lifetimes", inspectEvery: 1 }, /--inspect-every applies/],
  [{ shape: "log", inspectEvery: 1 }, /needs --delay/],
  [{ shape: "onsets" }, /needs --delay/],
  [{ shape: "log", entry: law("exponential(mean=1)") }, /--entry/],
  [{ shape: "intervals", policy: { name: "age", inputs: {}, decision: { T: 1 } } }, /--policy writes a log/],
  [{ policy: { name: "age", inputs: {}, decision: { T: -1 } } }, /--at/],
  [{ policy: { name: "fixed-visit", inputs: {}, decision: { K: 1, M: 2 } } }, /--visit-interval/],
  [{ policy: { name: "repair-crews", inputs: {}, decision: { crews: 1 } } }, /has no log/],
  [{ policy: { name: "overhaul", inputs: { units: 3 }, decision: { T: 1 } } }, /single unit/],
  [{ shape: "log", size: 1e7 }, /more than 20,000,000 rows/],
  [{ shape: "repairs", until: 1e9 }, /--until/],
])("refusal %#", (request, message) => {
  expect(() => table(request)).toThrow(InputError);
  expect(() => table(request)).toThrow(message);
});

test.each([
  [{ size: 0 }, /--size/],
  [{ size: 2.5 }, /--size/],
  [{ size: 1e9 }, /--size .* 20,000,000/],
  [{ shape: "register" }, /--shape must be lifetimes, /],
  [{ until: -1 }, /--until/],
  [{ until: NaN }, /--until/],
  [{ inspectEvery: 0 }, /--inspect-every/],
])("the option %j is refused", async (options, message) => {
  const run = simulate({ model: "exponential(mean=1)", ...options });
  await expect(run).rejects.toThrow(InputError);
  await expect(run).rejects.toThrow(message);
});

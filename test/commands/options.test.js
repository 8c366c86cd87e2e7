import { expect, test } from "vitest";
import { commandLine } from "../../src/commands/options/command-line.ts";
import { optionsOf } from "../../src/commands/options/table.ts";
import * as wearout from "../../src/index.ts";

const { compare, coverage, evaluate, fit, InputError, optimize, simulate } = wearout;
const model = "weibull(shape=2.5,scale=1000)";
const COSTS = { costPreventive: 1, costFailure: 5 };
const AGE = { model, policy: "age", ...COSTS };
const LIVES = "time\n410\n520\n610\n700\n760\n";

test.each([
  ["--min-availability", () => compare({ model, ...COSTS, minAvailability: 0.99 })],
  ["--step", () => simulate({ ...AGE, at: 500, step: 7, size: 1 })],
  ["--objective", () => simulate({ model, objective: "cost", size: 1 })],
  ["--step", () => optimize({ ...AGE, fix: "T=500", step: 7 })],
  ["--where", () => optimize({ ...AGE, where: "site=a" })],
  ["--on-failure", () => fit(LIVES, { onFailure: "repair", ci: "none" })],
  ["--step", () => coverage({ truth: model, policy: "age", ...COSTS, at: 500, step: 7, trials: 1, resamples: 19 })],
])("%s is not ignored in silence", async (flag, run) => {
  const unused = (await run()).warnings.filter(({ code }) => code === "unused-option");
  expect(unused.map(({ message }) => message.split(" ")[0])).toEqual([flag]);
});

test("a bare value sets the only variable, and a level may be a percentage", async () => {
  const named = await evaluate({ ...AGE, at: { T: 500 } });
  for (const at of [500, "500", ["500"]]) expect(await evaluate({ ...AGE, at })).toEqual(named);
  await expect(evaluate({ ...AGE, policy: "hybrid", costInspection: 1, at: 500 })).rejects.toThrow(
    /delta=VALUE,K=VALUE/,
  );
  for (const [level, share] of [
    [95, 0.95],
    ["95%", 0.95],
    ["99.9", 0.999],
  ])
    expect((await fit(LIVES, { level, ci: "wald" })).level).toBe(share);
});

test.each([500, new Map([["T", 500]]), true, "500"])("fix: %o is refused", async (fix) => {
  await expect(optimize({ ...AGE, fix })).rejects.toThrow(InputError);
});

const circular = {};
circular.model = circular;
const WRONG = [
  Symbol("s"),
  10n,
  new Map([[1, 2]]),
  Object.create(null),
  circular,
  [null],
  [[{}]],
  { model: null },
  () => {},
  NaN,
];
const SOUND = {
  optimize: { ...AGE, file: LIVES, model: "weibull", ci: "normal" },
  simulate: { model, size: 1 },
  coverage: { truth: model, policy: "age", ...COSTS, size: 5, trials: 1, resamples: 19 },
};

test.each(Object.entries(SOUND))("no option of %s turns a wrong type into a TypeError", async (command, sound) => {
  const faults = [];
  for (const name of Object.keys(optionsOf(command))) {
    for (const [position, value] of WRONG.entries()) {
      const error = await wearout[command]({ ...sound, [name]: value }).then(
        () => undefined,
        (thrown) => thrown,
      );
      if (error && !(error instanceof InputError)) faults.push(`${name} ${position}: ${error}`);
    }
  }
  expect(faults).toEqual([]);
});

test("a report of part of a result is refused", async () => {
  await expect(wearout.renderReport({ command: "fit", formatVersion: 1 })).rejects.toThrow(InputError);
});

test("the repeat command survives a name with a dash, and a tab", () => {
  expect(commandLine("fit", { file: "-in.csv", delimiter: "\t" }).join(" ")).toBe(
    "wearout fit ./-in.csv --delimiter tab",
  );
  expect(commandLine("fit", { file: "-" }).at(-1)).toBe("-");
});

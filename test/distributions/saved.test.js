import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { InputError } from "../../src/core/errors.ts";
import { readSavedModel } from "../../src/distributions/saved.ts";
import * as made from "../fit/histories.js";

const { exponential, fit, weibull, WEAK_AND_STRONG } = made;
const frozen = (name) => readFileSync(new URL(`saved/${name}.json`, import.meta.url), "utf8");
const saved = (model) => JSON.stringify({ formatVersion: 1, model });
const curve = fit(made.lifetimes([[1, 1], [2], [3, 3], [4]]), "empirical").model;

// These files stand for what users have saved. They must never be edited.
test("reads the files of format 1", () => {
  const model = { family: "delay-time", defect: WEAK_AND_STRONG, delay: exponential(1) };
  expect(readSavedModel(frozen("version-1-mixture"), "a.json")).toEqual({ model, timeUnit: "years" });
  expect(readSavedModel(`\uFEFF${frozen("version-1-empirical")}`, "a.json")).toEqual({ model: curve });
});

test("every kind of fit reads back unchanged", () => {
  const lives = made.simulateLives(WEAK_AND_STRONG, 100, "mixed", 1);
  const families = ["weibull", "exponential", "gamma", "lognormal", "truncated-normal", "weibull-mixture", "empirical"];
  const fleet = made.simulateRepairs(weibull(2, 1), 4, 2, 1);
  for (const { model } of [
    ...families.map((family) => fit(lives, family)),
    fit(fleet, "power-law"),
    fit(fleet, "empirical"),
    fit(made.simulateOnsets(weibull(3, 4), exponential(1), 20, 6, 1), "empirical", "empirical"),
  ]) {
    expect(readSavedModel(saved(model), "a.json").model).toEqual(model);
  }
});

test.each([
  ["time,event\n1,1", /not JSON/],
  ["null", /top level/],
  ['{"formatVersion": 2, "model": {"family": "new"}}', /formatVersion 2.*Update/],
  ['{"model": {"family": "exponential", "mean": 1}}', /formatVersion/],
  ['{"formatVersion": 1}', /model/],
  [saved({ family: "cauchy" }), /model\.family/],
  [saved(weibull(-1, 1)), /model\.shape/],
  [saved(weibull(1e-3, 1)), /shape must lie between/],
  [saved(made.mixture([0.5, 1, 1], [0.6, 2, 2])), /weights sum to 1.1/],
  [saved({ family: "delay-time", defect: weibull(2, 1) }), /model\.delay/],
  [saved({ ...curve, times: [3, 1] }), /must rise/],
  [saved({ ...curve, times: [1] }), /same length/],
  [saved({ ...curve, survival: [2, 0] }), /exceed 1/],
  [saved({ ...curve, lastAge: 2 }), /lastAge/],
])("refuses %s", (text, reason) => {
  expect(() => readSavedModel(text, "pump.json")).toThrow(InputError);
  expect(() => readSavedModel(text, "pump.json")).toThrow(new RegExp(`^pump\\.json.*${reason.source}`));
});

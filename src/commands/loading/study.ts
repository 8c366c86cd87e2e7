import { type ModelSpec, toModel } from "../../distributions/model.js";
import { InputError, type Warning } from "../../core/errors.js";
import type { StudyDefinition } from "../../inference/coverage/study.js";
import type { ModelChoice } from "../../fit/model-choice.js";
import { baselineCost, type PolicyStatisticSpec } from "../../inference/statistics/policy.js";
import { policyNamed } from "../../policies/list.js";
import type { Policy } from "../../policies/policy.js";
import type { Host } from "../host.js";
import { chooseModel, statedDistribution } from "./model-options.js";
import type { CoverageOptions } from "../options/types.js";
import { inputsFor, namingFlag, requireInputs, searchOf, settingOf, unusedInputs } from "../options/policy.js";
import { loadTruth } from "./truth.js";
import { methodsAsked, bootstrapSettings } from "../uncertainty.js";

type StudyDesign = StudyDefinition["design"];

/** By default a repaired machine is watched until it has had this many failures on average. */
const DEFAULT_FAILURES = 5;

function shapeOf(
  options: CoverageOptions,
  policy: Policy,
  fitted: ModelChoice,
  hasDelay: boolean,
): StudyDesign["shape"] {
  const { shape, inspectEvery } = options;
  if ((shape === "log" || shape === "onsets") && !(hasDelay && fitted.delay)) {
    throw new InputError(`--shape ${shape} needs both --truth-delay and --delay.`);
  }
  if (shape) return shape === "log" ? "inspections" : (shape as StudyDesign["shape"]);
  if (policy.onFailure === "repair" || fitted.model === "power-law") return "repairs";
  if (!hasDelay || !fitted.delay) return inspectEvery ? "intervals" : "lifetimes";
  return [fitted.model, fitted.delay].includes("empirical") ? "onsets" : "inspections";
}

function designOf(options: CoverageOptions, shape: StudyDesign["shape"], truths: ModelSpec[]): StudyDesign {
  const { size = 50, censoring } = options;
  let { until, inspectEvery } = options;
  const models = truths.map(toModel);
  const [{ defect, delay }] = models;
  if (shape === "repairs" && censoring === undefined) {
    until ??= Math.max(
      ...models.map(({ life }) => Math.min(life.quantile(-Math.expm1(-DEFAULT_FAILURES)), life.hazardHorizon)),
    );
  }
  // At this interval about half of the defects are found before they fail.
  if (shape === "inspections") inspectEvery ??= 2 * delay!.quantile(0.5);
  else if (shape === "intervals") inspectEvery ??= defect.quantile(0.5) / 5;
  else if (inspectEvery) throw new InputError(`--inspect-every applies to --shape intervals or log, not to ${shape}.`);
  return { shape, size, until, inspectEvery };
}

/** Everything that decides the outcome of a coverage study. */
export async function defineStudy(
  options: CoverageOptions,
  host: Host,
): Promise<{ study: StudyDefinition; warnings: Warning[] }> {
  const policy = policyNamed(options.policy);
  requireInputs(policy, options);
  const stated = { model: options.truth, delay: options.truthDelay, machines: options.machines };
  const { truths, machines } = await loadTruth(policy, stated, ["--truth", "--truth-delay"], host);
  const repaired = policy.onFailure === "repair" && (options.shape ?? "repairs") === "repairs";
  const chosen = await chooseModel({ ...options, model: options.model ?? (repaired ? "power-law" : undefined) }, host);
  if (chosen.stated) throw new InputError("--model is what each trial fits, so it must be a family, such as weibull.");
  const methods = methodsAsked(options);
  if (methods.length === 0) throw new InputError("--ci none leaves no interval to measure.");
  const { choices, level, resamples, seed } = bootstrapSettings(options, [...new Set([...methods, "normal"])]);

  const fitted = chosen.choice;
  const hasDelay = truths[0].family === "delay-time";
  const design = designOf(options, shapeOf(options, policy, fitted, hasDelay), truths);
  design.censoring = await statedDistribution(options.censoring, "--censoring", host);
  const inputs = inputsFor([policy], options, machines);
  const search = searchOf(options, policy, inputs);
  const at = options.at === undefined ? undefined : settingOf(options.at, policy, inputs);
  const models = truths.map(toModel);
  if (at) namingFlag("--at", () => policy.apply(models, inputs).evaluate(at));
  const baseline = baselineCost(policy, models, inputs);
  const endsKnown = ![fitted.model, fitted.delay].includes("empirical") || !(design.censoring ?? design.until);
  // Named methods are compared on the decision and its costs; the saving is measured as a user gets it by default.
  const saving = choices.includes("auto") && baseline > 0 && baseline < Infinity && endsKnown;
  const question: PolicyStatisticSpec = { kind: "policy", policy: policy.name, inputs, search, at, saving };

  const warnings = unusedInputs(options, inputs, `the ${policy.name} policy`);
  if (hasDelay && !fitted.delay) {
    warnings.push({
      code: "delay-not-fitted",
      message: "The truth has a delay but, without --delay, each trial fits a model that has none.",
    });
  }
  const study = { truths, fitted, design, question, trials: options.trials ?? 1000, choices, level, resamples, seed };
  return { study, warnings };
}

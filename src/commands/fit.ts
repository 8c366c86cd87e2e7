import { InputError, type Warning } from "../core/errors.js";
import { FORMAT_VERSION } from "../core/version.js";
import { diagnose } from "../fit/diagnostics/diagnose.js";
import { profileIntervals, standardErrors, waldIntervals } from "../fit/likelihood/intervals.js";
import { parametersOf, quantitiesOf } from "../fit/quantities.js";
import { type Fit, isStepCurve } from "../inference/fitted-model.js";
import { isLarge } from "../inference/intervals/methods.js";
import { withEvidence } from "./evidence.js";
import type { Host } from "./host.js";
import { eachGroup, loadModels } from "./loading/models.js";
import { unusedOptions } from "./options/policy.js";
import type { OptionsOf } from "./options/types.js";
import { type FitResult, type GroupedResult, type Intervals, published } from "./results/results.js";
import { bootstrapSettings, resample } from "./uncertainty.js";
import { distinct } from "./warnings/decision.js";

const LIKELIHOOD_METHODS = ["wald", "profile"];

const NO_LIKELIHOOD: Warning = {
  code: "method-not-applicable",
  message:
    "An empirical curve or an average has no single likelihood, so it has no Wald or profile intervals. Try --ci auto.",
};

/** `auto` is the profile likelihood, or Wald's interval where so much data makes the two agree. */
function likelihoodIntervals(fit: Fit, choices: string[], level: number): Record<string, Intervals> {
  const { history, estimate, request } = fit;
  const found: Record<string, ReturnType<typeof waldIntervals>> = {};
  const intervals: Record<string, Intervals> = {};
  for (const choice of choices) {
    const method = choice !== "auto" ? choice : isLarge(fit) ? "wald" : "profile";
    found[method] ??=
      method === "wald" ? waldIntervals(estimate, request, level) : profileIntervals(history, estimate, request, level);
    for (const [name, limits] of Object.entries(found[method])) {
      (intervals[name] ??= {})[choice] = choice === "auto" ? { ...limits, method } : limits;
    }
  }
  return intervals;
}

export async function fit(options: OptionsOf<"fit">, host: Host): Promise<FitResult | GroupedResult<FitResult>> {
  if (options.file === undefined) throw new InputError("fit needs a FILE.");
  const asked = options.ci ?? ["auto"];
  return eachGroup("fit", await loadModels(options, host), async ({ fitted, summary, timeUnit, warnings }) => {
    const [{ fit }] = fitted;
    if (!fit)
      throw new InputError("--model is stated in full, which leaves nothing to fit. Name a family, such as weibull.");
    const { history, estimate, request } = fit;
    const stepCurve = isStepCurve(fit);
    const hasLikelihood = estimate.coordinates !== undefined;
    const byLikelihood = asked.filter(
      (method) => LIKELIHOOD_METHODS.includes(method) || (method === "auto" && hasLikelihood),
    );
    const settings = bootstrapSettings(
      options,
      asked.filter((method) => !byLikelihood.includes(method)),
    );
    const estimates = quantitiesOf(estimate.model, request);
    // Draws from an average are of many families, and so lack the parameters of the one that was chosen.
    const isOwn = (name: string): boolean => name in parametersOf(estimate.model, request);
    const names = Object.keys(estimates).filter((name) => hasLikelihood || !request.wasChosen || !isOwn(name));
    const question = { kind: "parameters", request, names } as const;
    const resampled = await resample(fitted, question, settings, options, host);
    // A parameter has a meaning only in its own family, but an age must allow for the choice of that family.
    const ofAnyFamily = { ...question, names: names.filter((name) => !isOwn(name)) };
    const allowsForChoice =
      request.wasChosen && hasLikelihood && asked.includes("auto") && ofAnyFamily.names.length > 0;
    const averaged = allowsForChoice
      ? await resample(fitted, ofAnyFamily, bootstrapSettings(options, ["auto"]), options, host)
      : undefined;
    const direct = !hasLikelihood ? {} : likelihoodIntervals(fit, byLikelihood, settings.level);
    const intervals = question.names
      .map(
        (name) => [name, { ...direct[name], ...resampled.intervals?.[name], ...averaged?.intervals?.[name] }] as const,
      )
      .filter(([, methods]) => Object.keys(methods).length > 0);
    const { warnings: findings, ...diagnostics } = diagnose(history, estimate, request, settings);
    const result: FitResult = {
      formatVersion: FORMAT_VERSION,
      command: "fit",
      timeUnit,
      ...summary,
      model: estimate.model,
      data: summary.data!,
      ...diagnostics,
      estimates,
      meanLife: estimates.meanLife,
      b10: estimates.b10,
      standardErrors: stepCurve ? undefined : standardErrors(estimate, request),
      ...(asked.length > 0 && {
        level: settings.level,
        intervals: Object.fromEntries(intervals),
        bootstrap: resampled.bootstrap ?? averaged?.bootstrap,
      }),
      warnings: distinct([
        ...((options.onFailure === "repair") === (history.kind === "repairs")
          ? []
          : unusedOptions(options, ["onFailure"], "this file and model")),
        ...warnings,
        ...findings,
        ...(!hasLikelihood && byLikelihood.length > 0 ? [NO_LIKELIHOOD] : []),
        ...resampled.warnings,
        ...(averaged?.warnings ?? []),
      ]),
    };
    return withEvidence(published(result), { fitted });
  });
}

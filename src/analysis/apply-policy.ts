import { toModel } from "../distributions/model.js";
import type { Warning } from "../errors.js";
import { baselineCost, type PolicyQuestion, savingOf } from "../inference/policy-statistic.js";
import { fitsOf, isStepCurve, modelsOf, type Subject } from "../inference/subject.js";
import { summarize } from "../data/summary.js";
import { policyNamed } from "../policies/list.js";
import { runToFailure } from "../policies/run-to-failure.js";
import { FORMAT_VERSION } from "../version.js";
import { type Case, type Cases, eachCase, loadCases, loadLine } from "./cases.js";
import { availabilityWarnings, benefitWarnings, dataWarnings, distinct } from "./decision-warnings.js";
import { withEvidence } from "./evidence.js";
import type { Host } from "./host.js";
import { nearOptimal } from "./near-optimal.js";
import type { EvaluateOptions, OptimizeOptions } from "./options.js";
import { inputsFor, namingFlag, requireInputs, searchOf, settingOf, unusedInputs } from "./policy-options.js";
import { type GroupedResult, type PolicyResult, published } from "./results.js";
import { rivalWarnings } from "./rival-families.js";
import { methodsAsked, resample, settingsOf } from "./uncertainty.js";

/** A resample of a censored step curve often ends censored, and then has no mean life to measure a saving by. */
function everyResampleHasMean(subjects: Subject[]): boolean {
  return fitsOf(subjects).every((fit) => !isStepCurve(fit) || summarize(fit.history).running === 0);
}

const UNKNOWN_BASELINE: Warning = {
  code: "baseline-unknown",
  message:
    "The empirical curve ends with parts still running, so the cost of running to failure, and the saving, are " +
    "unknown. Fit a family, such as --model weibull, to estimate them.",
};

/** `optimize` and `evaluate`, which differ only in where the decision comes from. */
export async function applyPolicy(
  command: PolicyResult["command"],
  options: OptimizeOptions & EvaluateOptions,
  host: Host,
): Promise<PolicyResult | GroupedResult<PolicyResult>> {
  const policy = policyNamed(options.policy);
  requireInputs(policy, options);
  const settings = settingsOf(options, methodsAsked(options));
  const cases: Cases = policy.needs.includes("machines")
    ? { single: await loadLine(options.machines!, options, host) }
    : await loadCases({ ...options, onFailure: policy.onFailure }, host);
  const inputs = inputsFor([policy], options, "single" in cases ? cases.single.machines : undefined);
  const search = searchOf(options, policy, inputs);
  const at = command === "evaluate" ? settingOf(options.at, policy, inputs) : undefined;
  const objective = search.objective ?? policy.objectives[0];
  const free = policy
    .variables(inputs)
    .filter(({ name, kind }) => kind === "time" && !(name in (at ?? search.fix ?? {})));

  return eachCase(command, cases, async ({ subjects, summary, timeUnit, warnings }: Case) => {
    const models = modelsOf(subjects).map(toModel);
    const problem = policy.apply(models, inputs);
    const { decision, ...criteria } = namingFlag(at ? "--at" : search.fix && "--fix", () =>
      at ? { decision: at, ...problem.evaluate(at) } : problem.optimize(search),
    );
    const baseline = baselineCost(policy, models, inputs);
    const saving = savingOf(criteria.costRate ?? NaN, baseline);
    const withSaving = Number.isFinite(saving) && everyResampleHasMean(subjects);
    const question: PolicyQuestion = { kind: "policy", policy: policy.name, inputs, search, at, saving: withSaving };
    const { warnings: doubts, ...uncertainty } = await resample(subjects, question, settings, options, host);
    const { intervals } = uncertainty;
    // For a given setting there is one cost, and callers may look for it under either name.
    if (at && intervals?.actualCost) intervals.costRate = intervals.actualCost;
    const baselineUnknown =
      Number.isNaN(baseline) && objective === "cost" && policy !== runToFailure && policy.onFailure === "renew";
    const ranges = free.map(({ name }) => [name, nearOptimal(problem, models, decision, name, objective)]);
    const result: PolicyResult = {
      formatVersion: FORMAT_VERSION,
      command,
      policy: policy.name,
      inputs,
      objective: at ? undefined : objective,
      minAvailability: search.minAvailability,
      timeUnit,
      ...summary,
      decision,
      ...criteria,
      runToFailure: Number.isNaN(baseline) ? undefined : { costRate: baseline },
      saving,
      nearOptimal: ranges.length > 0 ? Object.fromEntries(ranges) : undefined,
      ...problem.extras?.(decision, search),
      ...uncertainty,
      warnings: distinct([
        ...unusedInputs(options, inputs, `the ${policy.name} policy`),
        ...warnings,
        ...(problem.remarks?.(decision, at ? undefined : search) ?? []),
        ...dataWarnings(subjects, policy, inputs, decision),
        ...(baselineUnknown ? [UNKNOWN_BASELINE] : []),
        ...(at
          ? availabilityWarnings(criteria, search.minAvailability)
          : rivalWarnings(subjects, policy, inputs, search, intervals)),
        ...benefitWarnings({ saving, intervals }),
        ...doubts,
      ]),
    };
    return withEvidence(published(result), { subjects, search });
  });
}

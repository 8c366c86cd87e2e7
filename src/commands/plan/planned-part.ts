import { hasWarning, type Warning } from "../../core/errors.js";
import { counted } from "../../core/format.js";
import type { FittedModel } from "../../inference/fitted-model.js";
import { savingOf } from "../../policies/baseline.js";
import { policyNamed } from "../../policies/list.js";
import type { PartFit } from "../parts/fit-part.js";
import type { PlannedPart } from "../results/plan.js";
import type { Intervals } from "../results/results.js";
import { dataWarnings } from "../warnings/decision.js";
import { checkAgainstAverage } from "../warnings/family.js";
import type { Alternatives, Choice } from "./choose.js";
import type { Trial } from "./trials.js";
import { excessOf, limitsOf, shareSaved, verdictOf } from "./verdict.js";
import { lostDraws, NEVER_REPLACED, UNSEEN_DEFECTS } from "./warnings.js";

/** With fewer failures and defects than this, the drawn models say more about their priors than about the part. */
const FEWEST_EVENTS = 5;
/** About the number at which the shape of a life begins to show. */
export const USEFUL_EVENTS = 15;

const SHOWS_TREND =
  "Failures come at a changing pace along this log, so the times between them are not the lives of like parts. " +
  "For a repaired machine, give the cost of a repair.";

/** The warnings after which no verdict can be trusted, with the reason to give. */
const SPOILERS: Record<string, string> = {
  "gaps-shrink": SHOWS_TREND,
  "gaps-grow": SHOWS_TREND,
  "no-delay": "The records show no defect found, so they cannot show what inspections are worth.",
  "no-failures-bound": "The model is only a bound, from data without a failure.",
  "immune-parts": "By this model some parts never fail, so its long-run cost says nothing of what you will pay.",
  "no-finite-mean": "This model's mean life is infinite, so its long-run cost says nothing of what you will pay.",
};

export function intervalsOf(targets: Record<string, number[]>, level: number): Record<string, Intervals> {
  const found = Object.entries(targets).flatMap(([name, values]) => {
    const limits = limitsOf(values, level);
    return limits ? [[name, { auto: { lower: limits[0], upper: limits[1], method: "averaged" } }]] : [];
  });
  return Object.fromEntries(found);
}

/** To one digit or so: it is a guide to how long to wait, and no more. */
function roughly(count: number): number {
  const unit = Math.max(10 ** Math.floor(Math.log10(count)) / 2, 5);
  return Math.ceil(count / unit) * unit;
}

export interface Findings {
  fitted: FittedModel;
  fit: PartFit;
  alternatives: Alternatives;
  choice: Choice;
  trials: Trial[];
  /** The usage of all the parts in service in a year; NaN when it is unknown. */
  fleetUsage: number;
  warnings: Warning[];
}

/** A part's verdict and figures, and its saving in a year under each drawn model. */
export function judgePart(
  findings: Findings,
  level: number,
): { judged: Omit<PlannedPart, "part">; yearlySavings: number[] } {
  const { fitted, fit, alternatives, choice } = findings;
  const { inputs, step } = alternatives;
  const { idle, current, ranking } = choice;
  const found = verdictOf(choice, findings.trials, level);
  const isIdle = found.verdict === "run-to-failure" || JSON.stringify(choice.chosen) === JSON.stringify(idle);
  const chosen = isIdle ? idle : choice.chosen;
  const trials = isIdle ? findings.trials.map((trial) => ({ ...trial, chosen: trial.idle })) : findings.trials;
  const over = (value: (trial: Trial) => number): number[] => trials.map(value);

  const policy = policyNamed(chosen.policy);
  const times = isIdle ? [] : policy.variables(inputs).filter(({ kind }) => kind === "time");
  const intervals = intervalsOf(
    {
      ...Object.fromEntries(times.map(({ name }) => [name, over(({ best }) => best?.[name] ?? NaN)])),
      actualCost: over((trial) => trial.chosen),
      optimalCost: over((trial) => trial.least),
      saving: over((trial) => shareSaved(trial.chosen, trial.idle)),
    },
    level,
  );
  // What a machine costs if it is kept for ever is a matter of extrapolation, and no sum to budget by.
  const isEndless =
    policy.onFailure === "repair" &&
    !isIdle &&
    policy.schedule(current.decision, inputs).every(({ action }) => action !== "replace");
  const fleetUsage = isEndless ? NaN : findings.fleetUsage;
  const yearlySavings = over((trial) => (trial.current - trial.chosen) * fleetUsage);
  const ofCurrent = {
    costRate: over((trial) => trial.current),
    saving: over((trial) => shareSaved(trial.chosen, trial.current)),
    yearlySaving: yearlySavings,
    excess: over((trial) => excessOf(trial.current, trial.least)),
  };

  const search = { step };
  const warnings = [
    ...findings.warnings,
    ...choice.warnings,
    ...(policyNamed(current.policy).needs.includes("costInspection") && fitted.model.family !== "delay-time"
      ? [UNSEEN_DEFECTS]
      : []),
    ...dataWarnings([fitted], policy, inputs, chosen.decision),
    ...checkAgainstAverage([fitted], { policy, inputs, search, decision: chosen.decision, intervals }).warnings,
    ...(isEndless ? [NEVER_REPLACED] : []),
    ...lostDraws(trials),
  ];
  const { failures = Infinity, defectsFound = 0 } = fit.summary.data ?? {};
  const events = failures + defectsFound;
  const spoiler = Object.keys(SPOILERS).find((code) => hasWarning({ warnings }, code));
  const isScant = events < FEWEST_EVENTS && !(inputs.costPreventive! >= inputs.costFailure!);
  const reason = spoiler
    ? SPOILERS[spoiler]
    : isScant
      ? `Only ${counted(events, "failure is", "failures are")} on record.`
      : Number.isNaN(current.costRate)
        ? "The empirical curve ends too early to cost today's practice. Leave out --model."
        : undefined;
  const needed = isScant ? USEFUL_EVENTS - events : reason ? NaN : Math.max(events * (found.growth! - 1), 1);
  const hasIntervals = fitted.fit !== undefined;
  const judged: Omit<PlannedPart, "part"> = {
    verdict: reason ? "cannot-tell" : found.verdict,
    reason,
    moreFailures: needed < Infinity && !spoiler ? roughly(needed) : undefined,
    ...chosen,
    saving: savingOf(chosen.costRate, idle.costRate),
    intervals: hasIntervals ? intervals : undefined,
    rounded: isIdle ? undefined : choice.rounded,
    current: {
      ...current,
      saving: savingOf(chosen.costRate, current.costRate),
      yearlySaving: (current.costRate - chosen.costRate) * fleetUsage,
      intervals: hasIntervals ? intervalsOf(ofCurrent, level) : undefined,
    },
    ranking,
    inputs,
    ...fit.summary,
    warnings,
  };
  return { judged, yearlySavings };
}

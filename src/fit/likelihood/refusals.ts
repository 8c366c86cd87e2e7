import { EstimationError } from "../../core/errors.js";
import { type Inspections, type Lifetimes, Outcome } from "../../data/history.js";
import { familyNamed } from "../../distributions/families/list.js";
import { countEvents, hasEvent, isRightTruncated } from "../lives.js";
import type { ParameterLayout } from "./layout.js";
import { highest, type Maxima } from "./multistart.js";

export function noFailures(): EstimationError {
  return new EstimationError(
    "There are no failures in the data, so they cannot show when parts fail. " +
      'Check how the event column was read. With a shape from other knowledge, as in --model "weibull(shape=2)", they still give a bound.',
  );
}

/** Refuses the histories that can be seen to have no estimate without a search. */
export function checkEvents(history: Lifetimes | Inspections, { request, size }: ParameterLayout): void {
  if (size > 0 && !(countEvents(history) > 0)) throw noFailures();
  const { count } = history;
  request.modes?.forEach(({ name }, mode) => {
    if (history.mode!.some((own, row) => own === mode && count[row] > 0)) return;
    throw new EstimationError(`There is no failure of mode ${name}, so its life cannot be estimated.`);
  });
  const ends = history.kind === "lifetimes" ? history.upper : history.time;
  const allowsZero = request.model === "exponential" && !request.delay;
  for (let row = 0; row < count.length && !allowsZero; row++) {
    if (ends[row] > 0 || count[row] === 0 || !hasEvent(history, row)) continue;
    throw new EstimationError(
      "A failure at an age of exactly 0 has no likelihood under this model. Give the age by which it had failed " +
        "(columns lower and upper), leave out parts that were dead on arrival, or use the empirical model.",
    );
  }
  if (history.kind !== "inspections" || typeof request.delay !== "string") return;
  if (!history.outcome.some((outcome, row) => outcome === Outcome.failed && count[row] > 0)) {
    throw new EstimationError(
      "There are defects but no failures in the log, so it cannot show how long a defect takes to become a failure. " +
        'State the delay from other knowledge, as in --delay "exponential(mean=30)".',
    );
  }
}

/** True when one age agrees with every row: no part is known to have outlived it, or to have failed before it. */
function allowsOneAge({ lower, upper, count }: Lifetimes): boolean {
  let [latestAlive, earliestDead] = [0, Infinity];
  for (let row = 0; row < count.length; row++) {
    if (count[row] === 0) continue;
    latestAlive = Math.max(latestAlive, lower[row]);
    earliestDead = Math.min(earliestDead, upper[row]);
  }
  return latestAlive <= earliestDead * (1 + 1e-6);
}

function reasonFor(
  history: Lifetimes | Inspections,
  { request, components, size }: ParameterLayout,
  found: Maxima,
): string {
  if (size === 0) return "The stated model gives these data no chance at all. Check its parameters and their unit.";
  if (request.held && found.ends.length === 0)
    return "The stated parameters give these data no chance at all. Check their values and their unit.";
  if (request.covariates && request.model !== "weibull-mixture") {
    return (
      "With these covariates the likelihood has no maximum, as when no part with one value of a covariate has failed. " +
      "Leave a covariate out, or leave out that value's rows with --where."
    );
  }
  if (request.modes) {
    return (
      "A failure mode has no estimate, as when all its failures are at the greatest age on record. " +
      "Give rare modes one name, or fit the rest with --mode."
    );
  }
  if (history.kind === "lifetimes" && allowsOneAge(history)) {
    return (
      "Every failure may have happened at one age, which no part is known to have outlived, so this model " +
      "has no finite estimate. More failures are needed; until then, " +
      'state the shape from other knowledge, as in --model "weibull(shape=2)".'
    );
  }
  if (isRightTruncated(history)) {
    return (
      "These lives are on record only because they ended by a cut-off, and they do not show how many parts outlive it. " +
      "Add the parts that are still running and drop the cut-off, or try a simpler --model."
    );
  }
  if (components > 1) {
    const best = highest(found);
    const gain = best && found.fewer ? best.value - found.fewer.value : 0;
    const cause =
      gain > 0.01
        ? "the likelihood keeps rising as a parameter runs to its limit, as when one group is bad from new or has hardly begun to fail"
        : "from every start, the components merged or one shrank onto a few failures";
    const simpler = components > 2 ? "fewer --components" : "--model weibull";
    const alternative = request.delay ? "state the delay" : "--model empirical";
    return `The data do not support a mixture of ${components} Weibulls: ${cause}. Try ${simpler}, or ${alternative}.`;
  }
  if (request.delay) {
    return (
      "The data cannot separate the time to defect from the delay: the likelihood is highest where one stage " +
      "vanishes or loses its spread. Add inspection results, choose a simpler delay, or state one stage from other " +
      'knowledge, as in --delay "exponential(mean=30)".'
    );
  }
  const { name, label = name, hazardTrend } = familyNamed(request.model)!;
  if (hazardTrend === "rising" && found.ends[0]?.at[0] < 0) {
    return `A ${label} has a rising hazard, which these failures do not show, so it has no estimate. Try --model weibull.`;
  }
  const cause =
    found.ends[0]?.status === "stuck"
      ? "the search for it did not converge"
      : "the likelihood is level, or keeps rising as a parameter runs to its limit";
  return `The ${name} fit to these failures has no maximum: ${cause}. Try --model auto or --model empirical.`;
}

/** Why a search found no estimate, and what to try. */
export function noMaximum(history: Lifetimes | Inspections, layout: ParameterLayout, found: Maxima): EstimationError {
  return new EstimationError(reasonFor(history, layout, found));
}

// Jobs that are timed against the first release.
import { checkAgreement, median, wearout } from "./measure.js";
import { AGE, TABLE_2, WHOLE_ANALYSIS } from "./peer-jobs.js";
import { ratioRow } from "./table.js";

const RESAMPLES = 1000;
const INSPECTING = "--cost-preventive 1 --cost-failure 5 --cost-inspection 0.03";
const OPPORTUNITIES = "--cost-opportunity 0.5 --opportunity-rate 2";
const LOG = "datasets/simulated_inspections.csv";
/** Two Monte Carlo standard errors of a 5% limit from one resample, as a share of a normal 90% interval's width. */
const LIMIT_ERROR = 1.28;

/** The recommended cost and its one interval, from `optimize` or from the first row of `compare`. */
function costOf({ output }) {
  const result = JSON.parse(output);
  const { costRate, intervals } = result.ranking?.[0] ?? result;
  return { costRate, ...Object.values(intervals.actualCost)[0] };
}

/** A quick run times the baseline at `few` resamples and at a third of that, and extends the line through the two. */
function intervalJob(label, target, few, lineFor) {
  return (context) => {
    const { baseline, quick } = context;
    const line = lineFor(context);
    const at = (resamples) => `${line} --resamples ${resamples} --json`;
    const [ours, theirs] = [wearout(at(RESAMPLES)), baseline(at(quick ? few : RESAMPLES))];
    // The baseline gives a cost its `t` interval, which `auto` no longer does in every case.
    const [own, other] = [wearout(`${at(quick ? few : RESAMPLES)} --ci t`), theirs].map(costOf);
    checkAgreement("The least cost", own.costRate, other.costRate, 1e-6 * other.costRate);
    const allowed = (LIMIT_ERROR * (other.upper - other.lower)) / Math.sqrt(quick ? few : RESAMPLES);
    for (const end of ["lower", "upper"]) checkAgreement(`The cost's ${end} limit`, own[end], other[end], allowed);
    if (!quick) return ratioRow(label, ours.seconds, theirs.seconds, "s", target);
    const each = (theirs.seconds - baseline(at(few / 3)).seconds) / (few - few / 3);
    const scaled = theirs.seconds + each * (RESAMPLES - few);
    ratioRow(`${label} (baseline scaled from ${few / 3} and ${few} resamples)`, ours.seconds, scaled, "s", target);
  };
}

function againstRelease(label, target, repeats, line, { baseline }) {
  const [ours, theirs] = [wearout, baseline].map((run) => median(repeats, () => run(line)));
  ratioRow(label, ours.seconds, theirs.seconds, "s", target);
}

export const RELEASE_JOBS = {
  "empirical-stages": intervalJob(
    "`hybrid-opportunistic`, both stages empirical",
    20,
    60,
    () =>
      "optimize datasets/simulated_onsets.csv --model empirical --delay empirical --policy hybrid-opportunistic " +
      `${INSPECTING} ${OPPORTUNITIES}`,
  ),
  "weibull-delay": intervalJob(
    "`hybrid`, Weibull delay",
    10,
    150,
    () => `optimize ${LOG} --delay weibull --policy hybrid ${INSPECTING}`,
  ),
  compare: intervalJob(
    "`compare`, mixture and exponential delay",
    10,
    150,
    () => `compare ${LOG} --model weibull-mixture --delay exponential ${INSPECTING} ${OPPORTUNITIES}`,
  ),
  "block-choice": intervalJob(
    "`block-choice`, 38 lives",
    5,
    300,
    ({ fewLives }) =>
      `optimize ${fewLives()} --policy block-choice --cost-preventive 100 --cost-failure 1100 ` +
      "--cost-used 600 --cost-downtime 0.5",
  ),
  version: (context) => againstRelease("`--version`", 2, 9, "--version", context),
  "no-slower"(context) {
    const wheels = `optimize datasets/turbine_wheel.csv ${AGE}`;
    againstRelease("Weibull age replacement of the turbine wheels", 1, 7, wheels, context);
    againstRelease(
      "Weibull age replacement, 100,000 resamples",
      1,
      3,
      `optimize ${context.fewLives()} ${AGE} --resamples 100000`,
      context,
    );
    againstRelease("Cléroux's table 2, 2,000 trials", 1, 3, `${TABLE_2} --trials 2000`, context);
    againstRelease("Mixture and delay fit, policy 1", 1, 1, WHOLE_ANALYSIS, context);
  },
};

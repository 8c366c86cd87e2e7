import type { CoverageRate, CoverageResult } from "../../commands/results/results.js";
import { counted, readable, withThousands } from "../../core/format.js";
import { modelText, percentText, tableLines } from "./phrases.js";

const points = (share: number): string => (100 * share).toFixed(1);

/** Whether a rate lies more than two Monte Carlo errors below the claim. */
export function fallsShort({ rate, trials }: CoverageRate, level: number): boolean {
  return rate + 2 * Math.sqrt((level * (1 - level)) / trials) < level;
}

/** What was simulated and what was fitted. */
export function experimentLines({
  truths,
  fitted,
  design,
  policy,
  trials,
  resamples,
  level,
}: CoverageResult): string[] {
  const units =
    design.shape === "repairs" ? counted(design.size, "repaired machine") : counted(design.size, "life", "lives");
  const watch = [
    ...(design.inspectEvery ? [`inspected every ${readable(design.inspectEvery)}`] : []),
    ...(design.until ? [`watched until ${readable(design.until)}`] : []),
    ...(design.censoring ? [`censored by ${modelText(design.censoring)}`] : []),
  ];
  return [
    `Coverage of ${percentText(level)} intervals for the ${policy} policy, over ${counted(trials, "trial")} of ${withThousands(resamples)} resamples.`,
    `Each trial draws ${[units, ...watch].join(", ")}. Truth: ${truths.map(modelText).join("; ")}. ` +
      `Fitted: ${fitted.model}${fitted.delay ? ` with delay ${fitted.delay}` : ""}.`,
  ];
}

export function describeCoverage(result: CoverageResult): string[] {
  const { coverage, matches, level, state } = result;
  const rows = Object.entries(coverage).flatMap(([target, methods]) =>
    Object.entries(methods).map(([method, score]) => [
      target,
      score.method ? `auto (${score.method})` : method,
      `${points(score.rate)}% ± ${points(score.standardError)}`,
      `${points(score.missedLow)}%`,
      `${points(score.missedHigh)}%`,
      score.medianWidth === "Infinity" ? "no limit" : readable(Number(score.medianWidth)),
      withThousands(score.noInterval),
      fallsShort(score, level) ? "falls short" : "",
    ]),
  );
  return [
    ...(state
      ? [
          `Shard ${state.shard.index} of ${state.shard.of}. Save each with --json or --checkpoint, then join them with --merge.`,
        ]
      : []),
    ...experimentLines(result),
    "",
    ...tableLines([["target", "method", "covers", "too low", "too high", "median width", "no interval", ""], ...rows]),
    "",
    "± is one Monte Carlo standard error. A method falls short when it is more than two of them below its claim.",
    ...Object.entries(matches).map(
      ([name, share]) => `The true best ${name} was found in ${percentText(share)} of trials.`,
    ),
  ];
}

import type { CoverageRate, CoverageResult } from "../../commands/results/results.js";
import { counted, readable, withThousands } from "../../core/format.js";
import { policyNamed } from "../../policies/list.js";
import { percentTick } from "../charts/axes.js";
import { COLOR, DASH, type Figure } from "../charts/figure.js";
import { rule } from "../charts/layers.js";
import { type ChartRow, rowLayers } from "../charts/rows.js";
import type { Outline, TextTable } from "../outline.js";
import { experimentLines, fallsShort } from "../words/coverage.js";
import { percentText } from "../words/phrases.js";
import { targetName } from "./intervals.js";
import { recordSection } from "./record.js";

const ERRORS = 2;

const points = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** Wilson's limits: the claims from which the rate lies within two standard errors. They keep a width at 100%. */
export function monteCarloRange({ rate, trials }: Pick<CoverageRate, "rate" | "trials">): [number, number] {
  const pull = ERRORS ** 2 / trials;
  const reach = ERRORS * Math.sqrt((rate * (1 - rate) + pull / 4) / trials);
  return [(rate + pull / 2 - reach) / (1 + pull), Math.min((rate + pull / 2 + reach) / (1 + pull), 1)];
}

function scoresOf({
  coverage,
  level,
}: CoverageResult): { target: string; method: string; score: CoverageRate; short: boolean }[] {
  return Object.entries(coverage).flatMap(([target, methods]) =>
    Object.entries(methods).map(([method, score]) => ({
      target,
      method: score.method ? `auto (${score.method})` : method,
      score,
      short: fallsShort(score, level),
    })),
  );
}

function coverageFigures(result: CoverageResult): Figure[] {
  const { level, policy, inputs } = result;
  const variables = policyNamed(policy).variables(inputs);
  const scores = scoresOf(result);
  const lowest = Math.min(level, ...scores.map(({ score }) => monteCarloRange(score)[0]));
  return [...new Set(scores.map(({ target }) => target))].map((name, index) => {
    const rows = scores
      .filter(({ target }) => target === name)
      .map(({ method, score, short }): ChartRow => ({
        label: method,
        text: points(score.rate) + (short ? ", falls short" : ""),
        value: score.rate,
        range: monteCarloRange(score),
        color: short ? COLOR.vermilion : COLOR.blue,
      }));
    const variable = variables.find((each) => each.name === name);
    return {
      name: `coverage-${name}`,
      title: `Intervals for the ${variable ? `best ${variable.label}, ${name}` : targetName(name)}`,
      caption:
        index > 0
          ? ""
          : "A method keeps its promise when its bar reaches the broken line. Wholly left of the line, its intervals " +
            "are too confident; wholly right, they are wider than they need be. More trials shorten the bars.",
      x: {
        label: "Share of trials whose interval held the truth",
        domain: [Math.max(lowest - 0.03, 0), 1],
        format: percentTick,
      },
      y: rows.length,
      layers: [
        rule("x", level, { label: `Claimed: ${percentText(level)}`, color: COLOR.ink, dash: DASH.long }),
        ...rowLayers(rows, "Measured, ± 2 Monte Carlo errors"),
      ],
    };
  });
}

function scoresTable(result: CoverageResult): TextTable | undefined {
  const rows = scoresOf(result).map(({ target, method, score }) => [
    targetName(target),
    method,
    `${points(score.rate)} ± ${(100 * score.standardError).toFixed(1)}`,
    points(score.missedLow),
    points(score.missedHigh),
    score.medianWidth === "Infinity" ? "no limit" : readable(Number(score.medianWidth)),
    withThousands(score.noInterval),
  ]);
  const header = ["Target", "Method", "Covers, ± one error", "Too low", "Too high", "Median width", "No interval"];
  return rows.length > 0 ? { header, rows } : undefined;
}

function headlineOf(result: CoverageResult): string {
  const scores = scoresOf(result);
  const short = scores.filter((each) => each.short).length;
  const claim = `the ${percentText(result.level)} claimed`;
  if (scores.length === 0) return "No trial gave an interval whose coverage could be measured.";
  if (short === 0)
    return `In ${counted(result.trials, "trial")}, no interval covers measurably less often than ${claim}.`;
  return `Of ${counted(scores.length, "interval")} measured, ${short} ${short === 1 ? "covers" : "cover"} less often than ${claim}.`;
}

export function coverageOutline(result: CoverageResult): Outline {
  const { matches, state } = result;
  const found = Object.entries(matches).map(
    ([name, share]) => `The true best ${name} was found in ${percentText(share)} of trials.`,
  );
  return {
    topic: "Coverage of the intervals",
    headline: headlineOf(result),
    standfirst: [
      ...(state ? [`This is shard ${state.shard.index} of ${state.shard.of}.`] : []),
      ...experimentLines(result),
    ],
    keyFigures: [],
    warnings: result.warnings,
    sections: [
      { heading: "Measured against claimed", blocks: coverageFigures(result) },
      { heading: "All the figures", blocks: [scoresTable(result), ...found] },
      recordSection(result),
    ],
  };
}

import type { Warning } from "../../core/errors.js";

/**
 * The warnings that must be read with an answer, by code, the gravest first. Each is a clause for its first line;
 * the warning itself gives the detail and the remedy.
 */
const CAUTIONS: Record<string, string> = {
  "gaps-shrink": "failures come ever faster along the log",
  "gaps-grow": "failures come ever more slowly along the log",
  "inputs-look-swapped": "the figures for planned work and for a failure look swapped",
  "file-not-used": "your file was not read",
  "no-failures-bound": "no part has failed yet, which makes this the cautious case",
  "conditions-assumed": "it is for the conditions of the saved fit",

  // The file may have been misread.
  "all-failures": "every row was taken as a failure",
  "possible-count": "a column of counts may have been passed over",
  "possible-bound": "an unused column may change the ages",
  "possible-downtime": "the ages may be repair times",
  "possible-running-total": "the times may be a running total",
  "ages-assumed": "the column of ages was guessed",
  "planned-cause-failed": "planned work may count as failures",
  "running-despite-interval": "some failures may count as running",
  "silent-units": "some units may have been retired",
  "start-as-install": "the units may have been older",
  "no-install-rows": "the machines were taken to be new",
  "unlisted-assets": "some units are not in the asset list",
  "assets-not-selected": "the asset list was not filtered",
  "selected-by-outcome": "the parts that survived were left out",
  "parts-pooled": "different parts were pooled",
  "read-as-log": "the times were taken as a running clock",
  "late-clock": "the log's clock may not start at new",
  "late-failure-records": "early failures may be missing from the log",
  "overlapping-lives": "some lives overlap in one place",
  "failure-date-censored": "some rows with a failure date count as running",
  "decimal-mark": "the decimal mark was guessed",
  "informative-censoring": "the defects found are ignored without --delay",
  "defects-as-failures": "the defects found count as failures without --delay",

  // The model may be wrong.
  "no-delay": "inspections cannot be judged without --delay",
  "power-law-as-life": "the model is of a repaired machine, not of a part",
  "mixture-fits-better": "the parts seem to be of two kinds",
  "family-fits-better": "another model fits clearly better",
  "poor-fit": "the model fits the data poorly",
  "held-contradicted": "the data contradict the stated parameter",
  "family-matters": "the answer depends on the choice of model",
  "mixture-not-shown": "the data do not show separate groups of parts",
  "immunity-not-shown": "the data do not show that any part is immune",
  "narrow-component": "one group of parts may be a chance cluster",
  "stages-not-separated": "the data hardly show how long a defect takes to fail",
  "not-exponential": "the steady failure rate that it assumes does not fit",
  "vanishing-failure-rate": "the model has failures dying away for ever",

  // The data are thin where it matters.
  "few-failures": "it rests on few failures",
  "beyond-data": "no part in the data has reached that age",
  "conditions-beyond-data": "no part in the data ran under those conditions",
  "rare-mode": "a failure mode has few failures",
  "optimum-at-last-candidate": "the best age may lie beyond the data",
  "optimum-at-first-failure": "the best age may lie before the first failure",
  "free-action": "work that costs nothing has no best time",
};

/** More would bury the answer. */
const MOST_CAUTIONS = 2;

/** "a, and b", or nothing when no warning is grave enough. `said` holds the codes that the line has dealt with. */
export function cautionText(warnings: Warning[], said: string[] = []): string | undefined {
  const codes = new Set(warnings.map(({ code }) => code));
  const clauses = Object.keys(CAUTIONS)
    .filter((code) => codes.has(code) && !said.includes(code))
    .map((code) => CAUTIONS[code]);
  return clauses.slice(0, MOST_CAUTIONS).join(", and ") || undefined;
}

export function withCautions(line: string, warnings: Warning[], said?: string[]): string {
  const cautions = cautionText(warnings, said);
  return cautions ? `${line} Take care: ${cautions}.` : line;
}

export const TREND_CODES = ["gaps-shrink", "gaps-grow"];

/** What to say first when the gaps of a log were taken as lives, and have a trend. */
export function trendSentence(warnings: Warning[]): string | undefined {
  const trend = warnings.find(({ code }) => TREND_CODES.includes(code));
  if (!trend) return undefined;
  const pace = trend.code === "gaps-shrink" ? "faster" : "more slowly";
  return `Failures come ever ${pace} along this log, so the times between them are not the lives of like parts.`;
}

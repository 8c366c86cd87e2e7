import { READ_OPTIONS } from "../../data/options.js";
import { LIMITS } from "../../core/limits.js";
import { withThousands } from "../../core/format.js";
import type { Command } from "./types.js";

export interface NumberRule {
  /** Completes "must be …". */
  wanted: string;
  accepts(value: number): boolean;
}

/** One option of the library and, unless it has no `help`, one flag of the command line. */
export interface OptionRule {
  name: string;
  value?: string;
  help?: string;
  repeatable?: boolean;
  number?: NumberRule;
  among?: string[];
  text?: boolean;
}

const finite = (accepts: (value: number) => boolean, wanted: string): NumberRule => ({
  wanted,
  accepts: (value) => Math.abs(value) <= 1e100 && accepts(value),
});
const POSITIVE = finite((value) => value >= 1e-100, "a number above 0");
const NOT_NEGATIVE = finite((value) => value >= 0, "a number, 0 or more");
const OPEN_SHARE = finite((value) => value > 0 && value < 1, "between 0 and 1, as in 0.9");
const PROBABILITY = finite((value) => value >= 0 && value <= 1, "from 0 to 1");

function whole(least: number, most: number): NumberRule {
  const wanted = `a whole number from ${withThousands(least)} to the limit of ${withThousands(most)}`;
  return finite((value) => Number.isInteger(value) && value >= least && value <= most, wanted);
}

const numeric = (name: string, value: string, number: NumberRule, help: string): OptionRule => ({
  name,
  value,
  number,
  help,
});
const textual = (name: string, value: string, help: string): OptionRule => ({ name, value, help, text: true });

const READING: OptionRule[] = [
  { name: "file" },
  ...READ_OPTIONS,
  { name: "replacements", value: "file", help: "a log of planned replacements, beside a log of failures" },
];

const MODEL: OptionRule = {
  name: "model",
  value: "model",
  help:
    "weibull (default), exponential, gamma, lognormal, truncated-normal, weibull-mixture, power-law, empirical or " +
    "auto; a stated one such as 'weibull(shape=2.5,scale=1000)'; or a saved fit",
};
const STATED_MODEL: OptionRule = {
  ...MODEL,
  help: "a stated model such as 'weibull(shape=2.5,scale=1000)', or a saved fit",
};
const DELAY: OptionRule = {
  name: "delay",
  value: "model",
  help: "the delay from defect to failure; --model is then the time to defect",
};
const MODELS = [
  MODEL,
  DELAY,
  numeric("components", "n", whole(2, LIMITS.mixtureComponents), "of a Weibull mixture (default: 2)"),
];
const ON_FAILURE: OptionRule = {
  name: "onFailure",
  value: "action",
  among: ["renew", "repair"],
  help: "whether a failure in a log renews the unit or is repaired (default: repair for power-law, else renew)",
};

export const INPUTS: OptionRule[] = [
  numeric("costPreventive", "cost", POSITIVE, "of a planned replacement"),
  numeric("costFailure", "cost", POSITIVE, "of a replacement at failure, with all its consequences"),
  numeric("costRepair", "cost", POSITIVE, "of a repair that leaves the age as it was"),
  numeric("costUsed", "cost", NOT_NEGATIVE, "of fitting a used spare at failure"),
  numeric("costDowntime", "cost", NOT_NEGATIVE, "of each unit of time out of service"),
  numeric("costInspection", "cost", NOT_NEGATIVE, "of an inspection"),
  numeric("costOpportunity", "cost", NOT_NEGATIVE, "of a replacement at an opportunity"),
  numeric("opportunityRate", "rate", NOT_NEGATIVE, "opportunities in each unit of time"),
  numeric("discountRate", "rate", NOT_NEGATIVE, "continuous, for each unit of the data's time"),
  numeric("visitInterval", "time", POSITIVE, "between visits"),
  numeric("defaultProbability", "p", PROBABILITY, "that a replacement due at a visit waits for the next"),
  numeric("timePreventive", "time", POSITIVE, "that a planned overhaul takes"),
  numeric("timeRepair", "time", POSITIVE, "that a repair after failure takes"),
  numeric("units", "m", whole(1, 10_000), "in a redundant group"),
  numeric("required", "k", whole(1, 10_000), "units of the group that must work"),
  numeric(
    "stressExponent",
    "a",
    finite((value) => value >= 0 && value <= 20, "from 0 to 20"),
    "0 for independent units (default), 1 for a shared load",
  ),
  { name: "machines", value: "file", help: "the machines of a series line, with their models and costs" },
];

const POLICY = textual("policy", "name", "one of the policies below");
const AT: OptionRule = {
  name: "at",
  value: "setting",
  help: "a value for each variable, as in T=500 or K=2,M=7",
  repeatable: true,
};
const STEP = numeric("step", "time", POSITIVE, "keep times to multiples of this");
const MIN_AVAILABILITY = numeric("minAvailability", "share", OPEN_SHARE, "the least availability allowed");
const SEARCH: OptionRule[] = [
  { name: "fix", value: "setting", help: "hold variables, as in T=Infinity", repeatable: true },
  STEP,
  {
    name: "objective",
    value: "name",
    among: ["cost", "availability"],
    help: "cost or availability, where a policy has both",
  },
  MIN_AVAILABILITY,
];

const SEED = numeric("seed", "n", whole(0, 2 ** 32 - 1), "of the random numbers (default: 1)");
const intervals = (moreMethods: string = ""): OptionRule[] => [
  {
    name: "ci",
    value: "methods",
    help: `auto (default), pivotal, t, percentile, bca, normal, reflected, smoothed${moreMethods} or none`,
    repeatable: true,
  },
  numeric("level", "share", OPEN_SHARE, "of confidence (default: 0.9)"),
  numeric("resamples", "n", whole(2, LIMITS.resamples), "of the bootstrap (default: 1000)"),
  SEED,
  numeric("threads", "n", whole(1, 1024), "to use at most (default: every core); never changes a result"),
  { name: "onProgress" },
  { name: "signal" },
];

const REPORTS = [
  textual("report", "file", "write a self-contained HTML report"),
  textual("plots", "folder", "write the report's figures as SVG"),
];

const DESIGN: OptionRule[] = [
  { name: "censoring", value: "model", help: "a stated distribution of how long each unit is watched" },
  numeric("until", "time", POSITIVE, "watch each unit for this long at most"),
  numeric("inspectEvery", "time", POSITIVE, "the interval between inspections in the simulated records"),
];
const size = (help: string): OptionRule => numeric("size", "n", whole(1, LIMITS.rows), help);

/** Each command's options, under the headings of its help. */
export const OPTION_TABLE: Record<Command, Record<string, OptionRule[]>> = {
  data: {
    "Reading the file": READING,
    Output: [textual("output", "file", "write the tidy table as CSV; - for standard output")],
  },
  fit: {
    Model: [...MODELS, ON_FAILURE],
    Intervals: intervals(", wald, profile"),
    "Reading the file": READING,
    Output: REPORTS,
  },
  optimize: {
    Policy: [POLICY, ...SEARCH],
    "Costs and times": INPUTS,
    Model: MODELS,
    Intervals: intervals(),
    "Reading the file": READING,
    Output: REPORTS,
  },
  evaluate: {
    Policy: [POLICY, AT, MIN_AVAILABILITY],
    "Costs and times": INPUTS,
    Model: MODELS,
    Intervals: intervals(),
    "Reading the file": READING,
    Output: REPORTS,
  },
  compare: {
    "Costs and times": INPUTS,
    Search: [STEP, MIN_AVAILABILITY],
    Model: [...MODELS, ON_FAILURE],
    Intervals: intervals(),
    "Reading the file": READING,
    Output: REPORTS,
  },
  simulate: {
    Model: [STATED_MODEL, DELAY],
    Records: [
      size("lives, or units of a log (default: 100)"),
      textual("shape", "shape", "lifetimes, intervals, onsets, log or repairs (default: from the other options)"),
      ...DESIGN,
      { name: "entry", value: "model", help: "a stated distribution of the age at which records begin" },
      SEED,
    ],
    "Policy (without --at, its best setting)": [POLICY, AT, ...SEARCH],
    "Costs and times": INPUTS,
    Output: [textual("output", "file", "write the table here instead of to standard output")],
  },
  coverage: {
    Experiment: [
      { name: "truth", value: "model", help: "the stated model that samples come from" },
      { name: "truthDelay", value: "model", help: "its delay from defect to failure" },
      size("lives, or repaired machines, in each sample (default: 50)"),
      numeric("trials", "n", whole(1, LIMITS.trials), "samples to draw (default: 1000)"),
      {
        name: "shape",
        value: "shape",
        among: ["lifetimes", "intervals", "onsets", "log", "repairs"],
        help: "lifetimes, intervals, onsets, log or repairs (default: what the model needs)",
      },
      ...DESIGN,
      textual("timeUnit", "unit", "the name of the unit of time"),
    ],
    "Model to fit": MODELS,
    Policy: [POLICY, AT, ...SEARCH],
    "Costs and times": INPUTS,
    Intervals: intervals(),
    "Long runs": [
      textual("checkpoint", "file", "save progress here, and resume from it"),
      textual("shard", "i/n", "run only part i of n, counted from 1"),
      { name: "merge", value: "files...", help: "join the --json results or checkpoints of every shard" },
    ],
    Output: REPORTS,
  },
};

/** "costFailure" is "--cost-failure". */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

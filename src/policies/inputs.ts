import {
  type Checked,
  fromTo,
  NOT_NEGATIVE,
  type NumberRule,
  numeric,
  type Option,
  POSITIVE,
  wholeNumber,
} from "../core/option.js";

const cost = (rule: NumberRule, help: string, label: string): Option<number> => numeric("cost", rule, help, label);
const time = (help: string, label: string): Option<number> => numeric("time", POSITIVE, help, label);
const UNITS = wholeNumber(1, 10_000);

/** Costs and other facts that a policy needs besides the life. Times and rates are in the data's unit of time. */
export const INPUTS = {
  costPreventive: cost(POSITIVE, "of a planned replacement", "Cost of a planned replacement"),
  costFailure: cost(POSITIVE, "of a replacement at failure, with all its consequences", "Cost of a failure"),
  costRepair: cost(POSITIVE, "of a repair that leaves the age as it was", "Cost of a repair"),
  costUsed: cost(NOT_NEGATIVE, "of fitting a used spare at failure", "Cost of fitting a used spare"),
  costDowntime: cost(NOT_NEGATIVE, "of each unit of time out of service", "Cost of downtime, per unit of time"),
  costInspection: cost(NOT_NEGATIVE, "of an inspection or a test", "Cost of an inspection"),
  costOpportunity: cost(NOT_NEGATIVE, "of a replacement at an opportunity", "Cost of a replacement at an opportunity"),
  opportunityRate: numeric(
    "rate",
    NOT_NEGATIVE,
    "opportunities in each unit of time",
    "Opportunities per unit of time",
  ),
  discountRate: numeric(
    "rate",
    NOT_NEGATIVE,
    "continuous, per unit of the data's time",
    "Discount rate, per unit of time",
  ),
  visitInterval: time("between visits", "Time between visits"),
  defaultProbability: numeric(
    "p",
    fromTo(0, 1),
    "that a replacement due at a visit waits for the next",
    "Chance that a replacement waits a visit",
  ),
  timePreventive: time("that a planned overhaul takes", "Time for a planned overhaul"),
  timeRepair: time("that a repair after failure takes", "Time to repair a failure"),
  units: numeric("m", UNITS, "in a redundant group", "Units in the group"),
  required: numeric("k", UNITS, "units of the group that must work", "Units that must work"),
  stressExponent: numeric(
    "a",
    fromTo(0, 20),
    "0 for independent units (default), 1 for a shared load",
    "Stress exponent",
  ),
};

/** The costs of one machine of a series line. */
export interface MachineCosts {
  name: string;
  costRepair: number;
  costReplace: number;
  downtimeCostRepair: number;
  downtimeCostReplace: number;
}

export type PolicyInputs = Checked<typeof INPUTS> & { machines?: MachineCosts[] };

import { EstimationError, orRefusal, unlessRefused } from "../../core/errors.js";
import type { Criteria, Decision, Objective, Problem } from "../policy.js";

/** What the objective makes least: the cost rate, or the share of time out of service. */
export function lossOf({ costRate = NaN, availability = NaN }: Criteria, objective: Objective): number {
  return objective === "cost" ? costRate : 1 - availability;
}

/** The criteria, or none where the decision needs an empirical curve past its end. */
export function criteriaIfKnown(problem: Problem, decision: Decision): Criteria {
  const criteria = orRefusal(() => problem.evaluate(decision));
  return criteria instanceof EstimationError ? {} : criteria;
}

/** NaN where the decision breaks the policy's rules or needs ages that the data do not reach. */
export function lossAt(problem: Problem, decision: Decision | undefined, objective: Objective): number {
  return lossOf((decision && unlessRefused(() => problem.evaluate(decision))) ?? {}, objective);
}

import { unlessRefused } from "../core/errors.js";
import { savingOf } from "../policies/baseline.js";
import type { Problem, Search } from "../policies/policy.js";
import type { Performance } from "./results/results.js";

/** The cheapest setting without `--fix` and `--step`, so that what they cost is not blamed on the policy. */
export function unrestrictedBest(problems: Problem[], searches: Search[], baseline: number): Performance | undefined {
  if (searches.every(({ fix, step }) => fix === undefined && step === undefined)) return undefined;
  const [best] = problems
    .flatMap(
      (problem, index) =>
        unlessRefused(() => problem.optimize({ ...searches[index], fix: undefined, step: undefined })) ?? [],
    )
    .sort((a, b) => a.costRate! - b.costRate!);
  return best && { ...best, saving: savingOf(best.costRate!, baseline) };
}

import { unlessRefused } from "../core/errors.js";
import { type CompetingSpec, type ModelSpec, toDistribution } from "../distributions/model.js";
import { modesOf } from "../fit/request.js";
import type { FittedModel } from "../inference/fitted-model.js";
import { runningIntegral } from "../numerics/running-integral.js";
import { sortedDistinct } from "../numerics/sorted.js";
import { total } from "../numerics/vectors.js";
import type { ModeShare } from "./results/results.js";

/** Over which ages failures are counted, and whether a failure leaves the machine running. */
interface Exposure {
  until: number;
  isRepaired: boolean;
}

/** Each mode's cumulative incidence, or under minimal repair its mean number of failures. */
function expectedFailures(model: CompetingSpec, { until, isRepaired }: Exposure): number[] {
  const [life, laws] = [toDistribution(model), model.modes.map(toDistribution)];
  const marks = [...sortedDistinct([life, ...laws].flatMap((law) => [...law.landmarks()]))];
  const end = Math.min(until, life.landmarks().at(-1)!);
  if (isRepaired) return laws.map((law) => law.cumulativeHazard(until < Infinity ? until : end));
  return laws.map((law) =>
    runningIntegral(
      (age) => (age > 0 ? law.hazard(age) * life.survival(age) : 0),
      marks.filter((age) => age <= end).concat(end),
    )(end),
  );
}

/** Each competing mode's share of the failures, with what `removing` says of the model that lacks it. */
export function failureModesOf(
  fitted: FittedModel[],
  exposure: Exposure,
  removing: (rest: ModelSpec) => Partial<ModeShare>,
): ModeShare[] | undefined {
  const [{ model, fit }, ...others] = fitted;
  if (model.family !== "competing" || others.length > 0) return undefined;
  const expected = expectedFailures(model, exposure);
  const seen = fit && modesOf(fit.history);
  return model.modes.map(({ mode }, index) => ({
    mode,
    failures: seen?.[index].failures,
    share: expected[index] / total(expected),
    ...(model.modes.length > 1 && unlessRefused(() => removing({ ...model, modes: model.modes.toSpliced(index, 1) }))),
  }));
}

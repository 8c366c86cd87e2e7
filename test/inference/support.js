import { toDistribution, toModel } from "../../src/distributions/model.ts";
import { fittedModelOf } from "../../src/inference/fitted-model.ts";
import { Random } from "../../src/numerics/random.ts";
import { simulateHistory } from "../../src/simulation/histories/simulate-history.ts";

export const weibull = (shape, scale = 1000) => ({ family: "weibull", shape, scale });

export function lives({ shape = 3, size = 40, censoredAt, seed = 1 } = {}) {
  const censoring = censoredAt && toDistribution({ family: "exponential", mean: censoredAt });
  return simulateHistory(toModel(weibull(shape)), { shape: "lifetimes", size, censoring }, new Random(seed));
}

export const fitted = (history, model) => fittedModelOf({ history, request: { model, components: 2 } });

export const ageQuestion = (saving = true) => ({
  kind: "policy",
  policy: "age",
  inputs: { costPreventive: 1, costFailure: 5 },
  search: {},
  saving,
});

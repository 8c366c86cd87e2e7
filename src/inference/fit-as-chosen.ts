import { EstimationError, orRefusal } from "../core/errors.js";
import type { History } from "../data/history.js";
import { keepingNarrow } from "../fit/likelihood/multistart.js";
import { type ModelChoice, type Ranking, settleRequest } from "../fit/model-choice.js";
import { type FittedModel, fittedModelOf } from "./fitted-model.js";
import type { RuleEdition } from "./intervals/methods.js";

/** Fits what the user chose. A mixture that was asked for by name may have a narrow component, if it has no other fit. */
export function fitAsChosen(
  history: History,
  choice: ModelChoice,
  { edition = 1 }: RuleEdition,
): { fitted: FittedModel; ranking?: Ranking } {
  const { request, ranking } = settleRequest(history, choice);
  const fitted = orRefusal(() => fittedModelOf({ history, request }));
  if (!(fitted instanceof EstimationError)) return { fitted, ranking };
  if (choice.model !== "weibull-mixture" || edition < 2) throw fitted;
  return { fitted: fittedModelOf({ history, request: keepingNarrow(request) }) };
}

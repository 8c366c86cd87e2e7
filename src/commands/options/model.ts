import { alternatives } from "../../core/format.js";
import { LIMITS } from "../../core/limits.js";
import { choice, common, loadedLater, numeric, type Option, type Suggested, wholeNumber } from "../../core/option.js";
import { FAMILIES } from "../../distributions/families/list.js";
import type { ModelSpec } from "../../distributions/model.js";
import type { ModelChoice } from "../../fit/model-choice.js";
import type { Policy } from "../../policies/policy.js";

/** A family to fit, a stated distribution, the path of a saved fit (in Node), a fit's result, or its `model`. */
export type ModelOption = Suggested<ModelChoice["model"] & string> | Frozen<ModelSpec | { model: ModelSpec }>;
type Frozen<Value> = { readonly [Key in keyof Value]: Frozen<Value[Key]> };

export const MODEL_NAMES = [...FAMILIES.map(({ name }) => name), "weibull-mixture", "empirical", "auto", "average"];
const STATED = "a stated model such as 'weibull(shape=2.5,scale=1000)', or a saved fit";
export const modelOption = (help: string): Option<ModelOption> => loadedLater("model", help);

export const MODEL = {
  model: common({ ...modelOption(`${alternatives(MODEL_NAMES)}; ${STATED}`), default: "weibull" }),
  delay: common(modelOption("the delay from defect to failure; --model is then the time to defect")),
  components: { ...numeric("n", wholeNumber(2, LIMITS.mixtureComponents), "of a Weibull mixture"), default: 2 },
};

export const onFailure = choice<Policy["onFailure"], Policy["onFailure"]>(
  "action",
  ["renew", "repair"],
  ": what a failure in a log does to the unit (default: repair for power-law, else renew)",
);

/** What only `fit` asks. */
export const FITTED_MODEL = { ...MODEL, onFailure };

/** What `simulate` draws from. */
export const STATED_MODEL = { model: common(modelOption(STATED)), delay: MODEL.delay };

/** What the samples of a coverage study come from. */
export const TRUE_MODEL = {
  truth: common(modelOption("the stated model that samples come from")),
  truthDelay: modelOption("its delay from defect to failure"),
};

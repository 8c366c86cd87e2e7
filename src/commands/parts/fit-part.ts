import { EstimationError, hasWarning, type Warning } from "../../core/errors.js";
import { labelKey } from "../../data/cells/words.js";
import { summarize } from "../../data/summary.js";
import type { ModelSpec } from "../../distributions/model.js";
import { extrapolationWarnings } from "../../fit/covariates/effects.js";
import { adequacyWarnings } from "../../fit/diagnostics/adequacy.js";
import { competingModesFit } from "../../fit/diagnostics/competing-fit.js";
import { trendWarnings } from "../../fit/diagnostics/renewal-trend.js";
import type { Estimate, ModelRequest } from "../../fit/estimate.js";
import { fitHistory } from "../../fit/fit-history.js";
import { plausibleModels } from "../../inference/bootstrap/plausible-models.js";
import { allAlike } from "../../inference/bootstrap/resampling.js";
import { fitAsChosen } from "../../inference/fit-as-chosen.js";
import type { FittedModel } from "../../inference/fitted-model.js";
import { EDITION } from "../../inference/intervals/methods.js";

import type { ModelSummary } from "../results/results.js";
import type { Subject } from "./subject.js";

export interface Sampling {
  seed: number;
  resamples: number;
}

/** All that is learnt from one part's data, whatever the costs. Plain data. */
export interface PartFit {
  summary: ModelSummary;
  request?: ModelRequest;
  /** Models that the data leave possible. For a stated model, that one alone. */
  draws: ModelSpec[];
  /** In place of the subject's, where the fit has decided the kind of model. */
  basis?: string;
  warnings: Warning[];
}

/** A part's random numbers follow from its name (by FNV-1a), so that its answer does not depend on the other parts. */
export function streamOf(name: string = ""): number {
  return [...labelKey(name)].reduce((hash, letter) => Math.imul(hash ^ letter.codePointAt(0)!, 0x01000193), 0x811c9dc5);
}

export function fitPart({ subject, seed, resamples }: { subject: Subject } & Sampling): PartFit {
  const { name, history, stated, mayCompete, isInOrder } = subject;
  if (!history) return { summary: { model: stated! }, draws: [stated!], warnings: [] };
  const competes = mayCompete && competingModesFit(history);
  const choice = competes ? { ...subject.choice, model: "competing" as const } : subject.choice;
  const { fitted, ranking } = fitAsChosen(history, choice, { edition: EDITION });
  if (allAlike(history))
    throw new EstimationError("Every life in the data is the same, so they cannot show how lives vary.");
  const { estimate, request } = fitted.fit!;
  if (estimate.isBound)
    throw new EstimationError(
      "No part has failed yet, so the data only bound the life. optimize can work from that bound.",
    );
  const modelsAt = plausibleModels([fitted], seed, streamOf(name));
  const trend = isInOrder && !hasWarning(subject, "parts-pooled") ? trendWarnings(history) : [];
  return {
    summary: {
      model: estimate.model,
      data: summarize(history),
      families: ranking,
      held: request.held?.values,
      given: request.covariates?.given,
    },
    basis: competes
      ? "competing modes, a Weibull for each, since the failure modes are named, differ, and fit"
      : undefined,
    request,
    draws: Array.from({ length: resamples }, (_, draw) => modelsAt(draw)[0]),
    warnings: [
      ...trend,
      ...estimate.warnings,
      ...extrapolationWarnings(history, request),
      ...adequacyWarnings(history, estimate, request),
    ],
  };
}

/** An estimate cannot come back from another thread, so it is made again if anything asks for it. */
export function fittedOf({ history }: Subject, { summary: { model }, request }: PartFit): FittedModel {
  if (!history || !request) return { model };
  let estimate: Estimate | undefined;
  const fit = {
    history,
    request,
    get estimate(): Estimate {
      return (estimate ??= fitHistory(history, request));
    },
  };
  return { model, fit };
}

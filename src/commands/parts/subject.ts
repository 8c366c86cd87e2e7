import { InputError, type Warning } from "../../core/errors.js";

import type { History } from "../../data/history.js";
import type { Group, View } from "../../data/records.js";
import { summarize } from "../../data/summary.js";
import { isIntensity, type ModelSpec } from "../../distributions/model.js";
import type { ModelChoice } from "../../fit/model-choice.js";
import type { Host } from "../host.js";
import { chooseModel, type ChosenModel } from "../loading/model-options.js";
import { type CaseOptions, choiceFor, viewFor } from "../loading/models.js";
import type { Plant } from "./plant.js";

const SAVED_BOUND: Warning = {
  code: "no-failures-bound",
  message: "The saved model is no estimate, but the shortest life that data without a failure allowed.",
};

/** One kind of part, and the kind of model that it is to have. Plain data. */
export interface Subject {
  name?: string;
  /** Absent for a stated model. */
  history?: History;
  stated?: ModelSpec;
  choice: ModelChoice;
  view: View;
  /** Whether competing modes may take the place of the average, if the modes are named and that fits. */
  mayCompete: boolean;
  /** Whether its lives follow one another in a log, where they may have a trend. */
  isInOrder: boolean;
  /** The kind of model, and why, as the end of a sentence. */
  basis: string;
  warnings: Warning[];
}

export interface ModelWish extends ChosenModel {
  options: CaseOptions;
  /** Why failures are taken as repairs, if they are. */
  repairedBecause?: string;
}

/** Covariates stretch one family, and so cannot go with an average. */
export function chooseOrAverage(options: CaseOptions, host: Host): ChosenModel {
  return chooseModel({ ...options, model: options.model ?? (options.covariates ? "weibull" : "average") }, host);
}

function familiesText({ model }: ModelChoice, isNamed: boolean): string {
  if (model === "average") return "an average of the families that fit";
  if (model === "empirical") return "the empirical curve, with intervals from an average of families";
  return isNamed ? "the model that was asked for" : "a Weibull that the covariates stretch";
}

/** The kind of model that the records call for, unless the user has named one. */
export function subjectOf({ records }: Plant, group: Group | undefined, wish: ModelWish): Subject {
  const { choice, stated, options, repairedBecause } = wish;
  const isNamed = options.model !== undefined;
  const name = group?.name;
  const isLog = records?.reading.shape === "log";
  if (stated) {
    const view = repairedBecause || isIntensity(stated) ? "repairs" : "lives";
    const warnings = wish.saved?.isBound ? [SAVED_BOUND] : [];
    return { name, stated, choice, view, mayCompete: false, isInOrder: false, basis: "the model as stated", warnings };
  }
  if (!group) throw new InputError("A model cannot be fitted without a FILE.");
  const families = familiesText(choice, isNamed);
  const subject = (view: View, basis: string, own = choice, read = group.history(view)): Subject => {
    const mayCompete = !isNamed && !because && view === "lives" && !options.covariates;
    return { name, ...read, choice: choiceFor(read.history, own, options), view, mayCompete, isInOrder: isLog, basis };
  };
  const because = repairedBecause ?? (choice.model === "power-law" ? "a power law is a model of repairs" : undefined);
  if (because) return subject(isLog ? "repairs" : "lives", `minimal repair, since ${because}, with ${families}`);
  const inStages = viewFor({ ...choice, delay: "exponential" }, "renew", records!.reading.shape);
  if (choice.delay) return subject(inStages, `a delay-time model with the delay that was asked for, and ${families}`);
  const staged = group.history(inStages);
  const { defectsFound = 0, onsets = 0 } = summarize(staged.history);
  if (onsets > 0) {
    const basis = `a delay-time model, since the records say when defects began, with ${families} for each stage`;
    return subject(
      "stages",
      basis,
      { ...choice, delay: choice.model === "empirical" ? "empirical" : "average" },
      staged,
    );
  }
  if (defectsFound > 0) {
    const basis =
      `a delay-time model, since inspections found defects, with ${families} for the time ` +
      "to a defect. The delay to failure is assumed to be exponential, as a log cannot show its shape";
    return subject(inStages, basis, { ...choice, delay: "exponential" }, staged);
  }
  return subject("lives", isNamed ? families : `${families}, since the records show only how long each part lasted`);
}

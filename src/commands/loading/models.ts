import { hasWarning, InputError, isRefusal, type Warning, warningsAbout } from "../../core/errors.js";
import { quoted } from "../../core/format.js";
import { FORMAT_VERSION } from "../../core/version.js";
import type { History } from "../../data/history.js";
import type { Group, Shape, View } from "../../data/records.js";
import { summarize } from "../../data/summary.js";
import { designOf } from "../../fit/covariates/design.js";
import { extrapolationWarnings } from "../../fit/covariates/effects.js";
import { adequacyWarnings } from "../../fit/diagnostics/adequacy.js";
import { groupTest } from "../../fit/diagnostics/group-test.js";
import { aicOf } from "../../fit/diagnostics/information-criteria.js";
import { trendWarnings } from "../../fit/diagnostics/renewal-trend.js";
import type { ModelChoice } from "../../fit/model-choice.js";
import { fitAsChosen } from "../../inference/fit-as-chosen.js";
import { fitsOf, type FittedModel } from "../../inference/fitted-model.js";
import { EDITION } from "../../inference/intervals/methods.js";
import type { MachineCosts } from "../../policies/inputs.js";
import { evidenceOf, withEvidence } from "../evidence.js";
import { type Host, isPath, loadSource } from "../host.js";
import { type DataSource, FILE } from "../options/file.js";
import { unusedOptions } from "../options/policy.js";
import { RESAMPLING } from "../options/table.js";
import type { FileOptions, ModelOptions } from "../options/types.js";
import type { GroupedResult, Modelled, ModelSummary, Result } from "../results/results.js";
import { sharedWarnings } from "../warnings/groups.js";
import { chooseModel, type ChosenModel } from "./model-options.js";

import { loadRecords } from "./records.js";

/** The models of one analysis: those of one file, of one `--by` group, or of the machines of a line. */
export interface Loaded {
  fitted: FittedModel[];
  summary: Modelled;
  timeUnit?: string;
  warnings: Warning[];
  machines?: MachineCosts[];
  /** Those of `--mode`, unless they are known to be all that the file has. */
  modes?: string[];
}

export interface CaseOptions extends FileOptions, ModelOptions {
  onFailure?: "renew" | "repair";
  level?: number;
  /** Whether nothing is asked that needs the conditions to be given. */
  allowsTypicalConditions?: boolean;
}

export function viewFor(
  { model, delay, detection }: ModelChoice,
  onFailure: CaseOptions["onFailure"],
  shape: Shape,
): View {
  if (shape === "log" && (onFailure === "repair" || model === "power-law")) return "repairs";
  return !delay ? "lives" : detection === undefined ? "stages" : "inspections";
}

/** The choice with what depends on the history and the level: the design of its covariates, and the level of a bound. */
export function choiceFor(history: History, choice: ModelChoice, options: CaseOptions): ModelChoice {
  const { covariates, given = [], level = RESAMPLING.level.default, allowsTypicalConditions } = options;
  const design = covariates && designOf(history, given);
  if (design && !allowsTypicalConditions && given.length < covariates.length) {
    const example = Object.entries(design.given)
      .map((pair) => pair.join("="))
      .join(",");
    throw new InputError(
      `The answer depends on the covariates, so give a value for each, as in --given ${quoted(example)}.`,
    );
  }
  return { ...choice, ...(design && { covariates: design }), ...(choice.held && { boundLevel: level }) };
}

function fittedTo(group: Group, choice: ModelChoice, options: CaseOptions, shape: Shape): Loaded {
  const { history, warnings } = group.history(viewFor(choice, options.onFailure, shape));
  const { fitted, ranking } = fitAsChosen(history, choiceFor(history, choice, options), { edition: EDITION });
  const { estimate, request } = fitted.fit!;
  // The lives of pooled parts are not in order of time.
  const trend = shape === "log" && !hasWarning({ warnings }, "parts-pooled") ? trendWarnings(history) : [];
  const { model, logLikelihood } = estimate;
  const aic = aicOf(estimate);
  const summary: ModelSummary = {
    model,
    data: summarize(history),
    logLikelihood,
    aic,
    families: ranking,
    held: request.held?.values,
    given: request.covariates?.given,
    isBound: estimate.isBound,
  };
  return {
    fitted: [fitted],
    summary,
    warnings: [
      ...warnings,
      ...trend,
      ...estimate.warnings,
      ...extrapolationWarnings(history, request),
      ...adequacyWarnings(history, estimate, request),
    ],
  };
}

function statedOnly({ stated, saved, given }: ChosenModel, options: CaseOptions): Loaded {
  const { file, timeUnit } = options;
  const ofReading = Object.keys(FILE).filter((name) => name !== "timeUnit");
  const warnings =
    file === undefined ? unusedOptions(options, ofReading, "a stated model, for which no file is read") : [];
  if (saved?.timeUnit && timeUnit && saved.timeUnit !== timeUnit) {
    throw new InputError(
      `--time-unit is ${timeUnit}, but the saved model is in ${saved.timeUnit}. Fit it again in ${timeUnit}.`,
    );
  }
  if (file !== undefined) {
    const message =
      "The model is stated in full, so the file was not read. Name a family, such as --model weibull, to fit it.";
    warnings.push({ code: "file-not-used", message });
  }
  if (given && (options.given?.length ?? 0) < Object.keys(given).length) {
    const message =
      "The saved fit has covariates. Those that --given leaves out keep the values that it was saved with.";
    warnings.push({ code: "conditions-assumed", message });
  }
  if (saved?.isBound) {
    const message = "The saved model is no estimate, but the shortest life that data without a failure allowed.";
    warnings.push({ code: "no-failures-bound", message });
  }
  return {
    fitted: [{ model: stated! }],
    summary: { model: stated, given, isBound: saved?.isBound },
    timeUnit: timeUnit ?? saved?.timeUnit,
    warnings,
  };
}

/** One case, or with `by` a way to make the case of each group. */
export type LoadedGroups =
  | { single: Loaded }
  | { by: string; timeUnit?: string; warnings: Warning[]; groups: { name: string; make(): Loaded }[] };

export async function loadModels(options: CaseOptions, host: Host): Promise<LoadedGroups> {
  const chosen = chooseModel(options, host);
  const { file, by, onFailure } = options;
  if (chosen.stated) {
    if (by !== undefined)
      throw new InputError("--by fits each group, so --model must be a family and not a stated model.");
    return { single: statedOnly(chosen, options) };
  }
  if (file === undefined) {
    throw new InputError(
      'Give a FILE to fit the model to, or state all its parameters, as in --model "weibull(shape=2.5,scale=1000)".',
    );
  }
  const { reading, groups, timeUnit, warnings, hasOtherModes } = await loadRecords(file, options, host);
  const byDefault = options.model === undefined && onFailure === "repair" && reading.shape === "log";
  const choice: ModelChoice = byDefault ? { ...chosen.choice, model: "power-law" } : chosen.choice;
  const make = (group: Group): Loaded => ({
    ...fittedTo(group, choice, options, reading.shape),
    timeUnit,
    modes: hasOtherModes ? options.mode : undefined,
  });
  if (by !== undefined) {
    return { by, timeUnit, warnings, groups: groups.map((group) => ({ name: group.name!, make: () => make(group) })) };
  }
  const single = make(groups[0]);
  return { single: { ...single, warnings: [...warnings, ...single.warnings] } };
}

/** The machines of a series line, each stated or fitted to its own history. */
export async function loadLine(file: DataSource, options: CaseOptions, host: Host): Promise<Loaded> {
  if (options.file !== undefined || options.by !== undefined) {
    throw new InputError("A series line takes no FILE or --by: name each history in the data column of --machines.");
  }
  const { readMachines } = await import("../../data/machines.js");
  const source = await loadSource(file, "--machines", host);
  const beside = (path: string): string => (isPath(file) && host.files ? host.files.beside(file, path) : path);
  const parts: (Loaded & { costs: MachineCosts })[] = [];
  const read = await readMachines(source);
  for (const { model, data, line, ...costs } of read.machines) {
    try {
      const saved = model && host.files?.exists(beside(model));
      const own = { ...options, model: saved ? beside(model) : model || options.model, file: data && beside(data) };
      const loaded = await loadModels({ ...own, onFailure: "repair" }, host);
      if ("single" in loaded) parts.push({ ...loaded.single, costs });
    } catch (error) {
      if (isRefusal(error)) error.message = `${source.name}, line ${line} (${costs.name}): ${error.message}`;
      throw error;
    }
  }
  const units = [...new Set(parts.flatMap(({ timeUnit }) => timeUnit ?? []))];
  if (units.length > 1)
    throw new InputError(`--machines: the histories are in ${units.join(" and ")}. Give --time-unit.`);
  return {
    fitted: parts.flatMap(({ fitted }) => fitted),
    summary: { machines: parts.map(({ costs, summary }) => ({ name: costs.name, ...(summary as ModelSummary) })) },
    timeUnit: units[0],
    warnings: [...read.warnings, ...parts.flatMap(({ costs, warnings }) => warningsAbout(costs.name, warnings))],
    machines: parts.map(({ costs }) => costs),
  };
}

/** Analyses the one case, or each group; a group that cannot be analysed is reported and does not stop the rest. */
export async function eachGroup<Single extends Result & { command: string }>(
  command: Single["command"],
  loaded: LoadedGroups,
  analyse: (one: Loaded) => Promise<Single>,
): Promise<Single | GroupedResult<Single>> {
  if ("single" in loaded) return analyse(loaded.single);
  const { by, timeUnit } = loaded;
  const ofGroups: { name: string; warnings: Warning[] }[] = [];
  const groups: GroupedResult<Single>["groups"] = [];
  const refusals: Error[] = [];
  for (const { name, make } of loaded.groups) {
    try {
      const result = await analyse(make());
      groups.push(withEvidence({ group: name, ...result }, evidenceOf(result)!));
      ofGroups.push({ name, warnings: result.warnings });
    } catch (error) {
      if (!isRefusal(error)) throw error;
      refusals.push(error);
      groups.push({ group: name, error: error.message });
      ofGroups.push({ name, warnings: [{ code: "group-not-analysed", message: error.message }] });
    }
  }
  if (refusals.length > 0 && refusals.length === groups.length) {
    refusals[0].message = `No group of --by ${by} could be analysed. ${groups[0].group}: ${refusals[0].message}`;
    throw refusals[0];
  }
  const warnings = [...loaded.warnings, ...sharedWarnings(ofGroups)];
  const difference = groupTest(groups.flatMap((group) => fitsOf(evidenceOf(group)?.fitted ?? [])));
  const whole = {
    formatVersion: FORMAT_VERSION,
    command,
    by,
    ...(timeUnit && { timeUnit }),
    groups,
    ...(difference && { difference }),
    warnings,
  };
  return withEvidence(whole, { fitted: [] });
}

import { InputError, isRefusal, type Warning } from "../../core/errors.js";
import { FORMAT_VERSION } from "../../core/version.js";
import type { Group } from "../../data/records.js";
import { summarize } from "../../data/summary.js";
import { PILOT_RESAMPLES } from "../../inference/bootstrap/pilot.js";
import { sizeOf } from "../../inference/prediction/fleet.js";
import { total } from "../../numerics/vectors.js";
import { evidenceOf, withEvidence } from "../evidence.js";
import { knowsFleet } from "../forecast/fleet.js";
import { horizonOf } from "../forecast/predict.js";
import type { Host } from "../host.js";
import { chooseModel, type ChosenModel } from "../loading/model-options.js";
import { unusedOptions } from "../options/policy.js";
import type { OptionsOf } from "../options/types.js";
import { fittedOf, type PartFit } from "../parts/fit-part.js";
import { type Plant, readPlant, requireFileOrModel, timeUnitOf } from "../parts/plant.js";
import { bootstrapOf, samplingOf } from "../parts/sampling.js";
import { type Subject, subjectOf } from "../parts/subject.js";
import { fitEach, orRefused, type Refusal, runTasks } from "../parts/tasks.js";
import { isToAct, type PlannedPart, type PlanResult } from "../results/plan.js";
import { published } from "../results/results.js";
import { distinct } from "../warnings/decision.js";
import { sharedWarnings } from "../warnings/groups.js";
import { modeWarnings } from "../warnings/inputs.js";
import type { Alternatives, Choice } from "./choose.js";
import {
  alternativesFor,
  factsOf,
  loadCosts,
  matchCosts,
  namedPolicy,
  type PartFacts,
  repairReason,
  yearIn,
} from "./costs.js";
import { forecastParts } from "./forecasts.js";
import { intervalsOf, judgePart, USEFUL_EVENTS } from "./planned-part.js";
import { unstatedPractice } from "./warnings.js";
import type { Trial } from "./trials.js";

type Options = OptionsOf<"plan">;

/** The name of the one part of a file that names none. */
const SOLE_PART = "all";
/** Drawn models in one task: few enough that even a plan of inspections shows its progress and can be stopped. */
const DRAWS_IN_TASK = 10;

const FILE_NOT_FITTED: Warning = {
  code: "file-not-fitted",
  message: "The model is stated in full, so the file gave only the parts in service. Leave out --model to fit it.",
};

/** A part that has records and costs. */
export interface PartCase {
  group?: Group;
  facts: PartFacts;
  subject: Subject;
  alternatives: Alternatives;
  warnings: Warning[];
}

function caseOf(
  plant: Plant,
  group: Group | undefined,
  facts: PartFacts,
  chosen: ChosenModel,
  options: Options,
): PartCase {
  const repairedBecause = repairReason(options, facts);
  const subject = subjectOf(plant, group, { ...chosen, options, repairedBecause });
  const model = {
    isRepaired: repairedBecause !== undefined || subject.view === "repairs",
    hasDelay: subject.choice.delay !== undefined,
  };
  const { alternatives, warnings } = alternativesFor(facts, options, model);
  return { group, facts, subject, alternatives, warnings: [...warnings, ...subject.warnings] };
}

/** Each part's trials, or the refusal that came before them. */
async function tryEach(
  cases: (PartCase | Refusal)[],
  fits: (PartFit | Refusal)[],
  options: Options,
  host: Host,
): Promise<({ choice: Choice; trials: Trial[] } | Refusal)[]> {
  const alternativesAt = (at: number): Alternatives => (cases[at] as PartCase).alternatives;
  const questions = fits.map((fit, at) =>
    isRefusal(fit)
      ? fit
      : { ...alternativesAt(at), model: fit.summary.model, draws: fit.draws.slice(0, PILOT_RESAMPLES) },
  );
  const choices = await runTasks("choose", "parts costed", questions, options, host);
  const tasks = choices.flatMap((choice, at) => {
    if (isRefusal(choice)) return [];
    const { draws } = fits[at] as PartFit;
    return Array.from({ length: Math.ceil(draws.length / DRAWS_IN_TASK) }, (_, task) => {
      return {
        at,
        choice,
        inputs: alternativesAt(at).inputs,
        draws: draws.slice(task * DRAWS_IN_TASK, (task + 1) * DRAWS_IN_TASK),
      };
    });
  });
  const trials = choices.map((): Trial[] => []);
  const done = await runTasks("tryOnDraws", "steps towards the verdicts", tasks, options, host);
  done.forEach((batch, task) => trials[tasks[task].at].push(...(batch as Trial[])));
  return choices.map((choice, at) => (isRefusal(choice) ? choice : { choice, trials: trials[at] }));
}

function unplanned(part: string, one: PartCase | Refusal, { message }: Refusal): PlannedPart {
  const history = isRefusal(one) ? undefined : one.subject.history;
  const data = history && summarize(history);
  const lacking = USEFUL_EVENTS - (data?.failures ?? Infinity);
  return {
    ...{ part, verdict: "cannot-tell", reason: message, moreFailures: lacking > 0 ? lacking : undefined },
    inputs: isRefusal(one) ? {} : one.alternatives.inputs,
    data,
    warnings: [...(isRefusal(one) ? [] : one.warnings), { code: "part-not-planned", message }],
  };
}

function totalOf(parts: PlannedPart[], yearlySavings: number[][], level: number): PlanResult["total"] {
  const counted = [...parts.keys()].filter(
    (at) => isToAct(parts[at]) && Number.isFinite(parts[at].current!.yearlySaving),
  );
  if (counted.length === 0) return undefined;
  const sums = yearlySavings[counted[0]].map((_, draw) => total(counted.map((at) => yearlySavings[at][draw])));
  return {
    parts: counted.map((at) => parts[at].part),
    yearlySaving: total(counted.map((at) => parts[at].current!.yearlySaving!)),
    intervals: sums.length > 1 ? intervalsOf({ yearlySaving: sums }, level) : undefined,
  };
}

export async function plan(options: Options, host: Host): Promise<PlanResult> {
  const { level, sampling } = samplingOf(options);
  const horizon = options.horizon === undefined ? undefined : horizonOf(options);
  const chosen = chooseModel({ ...options, model: options.model ?? "average" }, host);
  namedPolicy(options.policy);
  const table = await loadCosts(options, host);
  const areRepaired = (table?.rows ?? [undefined]).every((row) => repairReason(options, factsOf(options, row?.values)));
  const earlier = options.reuse && evidenceOf(options.reuse)?.plant;
  const plant = await readPlant(
    { ...options, onFailure: areRepaired ? "repair" : undefined },
    host,
    !chosen.stated,
    earlier,
  );
  requireFileOrModel(plant, chosen.stated !== undefined);
  const timeUnit = timeUnitOf(plant, chosen, options);
  const groups: (Group | undefined)[] = plant.records?.groups ?? [undefined];
  const costs = matchCosts(
    table,
    groups.map((group) => group?.name),
    timeUnit,
  );
  const names = groups.map((group, at) => group?.name ?? costs.rows[at]?.part ?? SOLE_PART);

  const cases = groups.map((group, at) =>
    orRefused(() => caseOf(plant, group, factsOf(options, costs.rows[at]?.values), chosen, options)),
  );
  const fits = await fitEach(
    plant,
    cases.map((one) => (isRefusal(one) ? one : one.subject)),
    sampling,
    options,
    host,
  );
  const outcomes = await tryEach(cases, fits, options, host);
  if (outcomes.every((outcome) => outcome instanceof InputError))
    throw names.length === 1
      ? outcomes[0]
      : new InputError(`No part can be planned. ${names[0]}: ${outcomes[0].message}`);

  const yearlySavings: number[][] = [];
  const parts = outcomes.map((outcome, at): PlannedPart => {
    if (isRefusal(outcome)) return unplanned(names[at], cases[at], outcome);
    const [{ group, facts, subject, alternatives, warnings }, fit] = [cases[at] as PartCase, fits[at] as PartFit];
    const running = knowsFleet(plant) ? sizeOf(group!.inService(subject.view).parts) : undefined;
    const inService = facts.inService ?? (running || undefined);
    const unstated = unstatedPractice(facts, subject.history, options.mode ? undefined : running);
    const yearlyUsage = facts.yearlyUsage ?? yearIn(timeUnit);
    const fleetUsage = (inService ?? 1) * (yearlyUsage ?? NaN);
    const findings = {
      ...outcome,
      fitted: fittedOf(subject, fit),
      fit,
      alternatives,
      fleetUsage,
      warnings: [...warnings, ...unstated, ...fit.warnings],
    };
    const found = judgePart(findings, level);
    yearlySavings[at] = found.yearlySavings;
    return { part: names[at], ...found.judged, basis: fit.basis ?? subject.basis, inService, yearlyUsage };
  });
  if (horizon)
    await forecastParts({ plant, parts, cases, fits }, { ...horizon, level, seed: sampling.seed }, options, host);
  for (const part of parts) part.warnings = distinct(part.warnings);

  const modes = plant.records?.hasOtherModes ? options.mode : undefined;
  const result = published<PlanResult>({
    ...{ formatVersion: FORMAT_VERSION, command: "plan", timeUnit, step: options.step, modes },
    parts,
    total: totalOf(parts, yearlySavings, level),
    level,
    bootstrap: chosen.stated ? undefined : bootstrapOf(sampling),
    output: options.output,
    warnings: [
      ...(horizon ? [] : unusedOptions(options, ["every", "serviceLevel"], "a plan without --horizon")),
      ...plant.warnings,
      ...costs.warnings,
      ...(chosen.stated && plant.records ? [FILE_NOT_FITTED] : []),
      ...modeWarnings(modes),
      ...(parts.length === 1
        ? parts[0].warnings
        : sharedWarnings(parts.map(({ part, warnings }) => ({ name: part, warnings })))),
    ],
  });
  result.parts.forEach((part, at) => {
    const [one, fit] = [cases[at], fits[at]];
    if (!isRefusal(one) && !isRefusal(fit))
      withEvidence(part, { fitted: [fittedOf(one.subject, fit)], draws: fit.draws });
  });
  return withEvidence(result, { fitted: [], plant });
}

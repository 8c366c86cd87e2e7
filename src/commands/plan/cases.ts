import { isRefusal, type Refusal, type Warning } from "../../core/errors.js";
import type { Group } from "../../data/records.js";
import { PILOT_RESAMPLES } from "../../inference/bootstrap/pilot.js";
import type { Host } from "../host.js";
import type { ChosenModel } from "../loading/model-options.js";
import type { OptionsOf } from "../options/types.js";
import type { PartFit } from "../parts/fit-part.js";
import type { Plant } from "../parts/plant.js";
import { type Subject, subjectOf } from "../parts/subject.js";
import { runTasks } from "../parts/tasks.js";
import type { Alternatives, Choice } from "./choose.js";
import { alternativesFor, type PartFacts, repairReason } from "./costs.js";
import type { Trial } from "./trials.js";

type Options = OptionsOf<"plan">;

/** Drawn models in one task: few enough that even a plan of inspections shows its progress and can be stopped. */
const DRAWS_IN_TASK = 10;

/** A part that has records and costs. */
export interface PartCase {
  group?: Group;
  facts: PartFacts;
  subject: Subject;
  alternatives: Alternatives;
  warnings: Warning[];
}

export function caseOf(
  plant: Plant,
  group: Group | undefined,
  facts: PartFacts,
  chosen: ChosenModel,
  options: Options,
): PartCase {
  const repairedBecause = repairReason(options, facts);
  const subject = subjectOf(plant, group, { ...chosen, options, repairedBecause });
  const isRepaired = repairedBecause !== undefined || subject.view === "repairs";
  const { alternatives, warnings } = alternativesFor(facts, options, {
    isRepaired,
    hasDelay: subject.choice.delay !== undefined,
  });
  return { group, facts, subject, alternatives, warnings: [...warnings, ...subject.warnings] };
}

/** Each part's choice and its trials under the drawn models, or the refusal that came before them. */
export async function tryEach(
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
    const [{ draws }, { inputs }] = [fits[at] as PartFit, alternativesAt(at)];
    return Array.from({ length: Math.ceil(draws.length / DRAWS_IN_TASK) }, (_, task) => {
      return { at, choice, inputs, draws: draws.slice(task * DRAWS_IN_TASK, (task + 1) * DRAWS_IN_TASK) };
    });
  });
  const trials = choices.map((): Trial[] => []);
  const done = await runTasks("tryOnDraws", "steps towards the verdicts", tasks, options, host);
  done.forEach((batch, task) => trials[tasks[task].at].push(...(batch as Trial[])));
  return choices.map((choice, at) => (isRefusal(choice) ? choice : { choice, trials: trials[at] }));
}

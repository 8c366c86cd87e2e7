import { EstimationError, InputError, isRefusal, orRefused, type Refusal } from "../../core/errors.js";
import type { PieceRange } from "../../inference/jobs.js";
import { predict } from "../forecast/predict.js";
import type { Host, RunOptions } from "../host.js";
import { choose } from "../plan/choose.js";
import { tryOnDraws } from "../plan/trials.js";
import { fitPart, type PartFit, type Sampling } from "./fit-part.js";
import type { Plant } from "./plant.js";
import type { Subject } from "./subject.js";

/** Work on one part, from plain data to plain data, so that any thread can do it. */
const TASKS = { fit: fitPart, choose, tryOnDraws, predict };
type TaskName = keyof typeof TASKS;
type InputOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];

export interface TaskJob {
  kind: "tasks";
  task: TaskName;
  inputs: unknown[];
}

type Outcome = { value: unknown } | { refusal: string; isOfInput: boolean };

export function taskRunner({ task, inputs }: TaskJob): (...range: PieceRange) => Outcome[] {
  return (from, to) =>
    inputs.slice(from, to).map((input) => {
      const value = orRefused(() => TASKS[task](input as never));
      return isRefusal(value) ? { refusal: value.message, isOfInput: value instanceof InputError } : { value };
    });
}

/** Does a task for each input, on all threads. One that is refused, now or earlier, keeps its place and stops no other. */
export async function runTasks<Name extends TaskName>(
  task: Name,
  label: string,
  given: (InputOf<Name> | Refusal)[],
  options: RunOptions,
  host: Host,
): Promise<(ReturnType<(typeof TASKS)[Name]> | Refusal)[]> {
  const inputs = given.filter((input) => !isRefusal(input));
  const job: TaskJob = { kind: "tasks", task, inputs };
  const outcomes: Outcome[] = [];
  const collect = ([from]: PieceRange, done: Outcome[]): void =>
    done.forEach((each, at) => (outcomes[from + at] = each));
  if (inputs.length > 0) options.onProgress?.({ label, done: 0, total: inputs.length });
  await host.run({ job, label, ranges: [[0, inputs.length]], run: taskRunner(job), collect }, options);
  let next = 0;
  return given.map((input) => {
    if (isRefusal(input)) return input;
    const outcome = outcomes[next++];
    if ("value" in outcome) return outcome.value as never;
    return new (outcome.isOfInput ? InputError : EstimationError)(outcome.refusal);
  });
}

/** The fit of each subject. The plant keeps them, so that none is made twice. */
export async function fitEach(
  { fits }: Plant,
  subjects: (Subject | Refusal)[],
  sampling: Sampling,
  options: RunOptions,
  host: Host,
): Promise<(PartFit | Refusal)[]> {
  const keyOf = ({ name, view, choice }: Subject): string => JSON.stringify([name, view, choice, sampling]);
  const unfitted = subjects.filter((subject): subject is Subject => !isRefusal(subject) && !fits.has(keyOf(subject)));
  const made = await runTasks(
    "fit",
    "parts fitted",
    unfitted.map((subject) => ({ subject, ...sampling })),
    options,
    host,
  );
  made.forEach((fit, at) => isRefusal(fit) || fits.set(keyOf(unfitted[at]), fit));
  return subjects.map((subject) =>
    isRefusal(subject) ? subject : (fits.get(keyOf(subject)) ?? made[unfitted.indexOf(subject)]),
  );
}

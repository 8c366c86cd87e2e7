import { isRefusal, orRefused, type Refusal, type Warning } from "../../core/errors.js";
import { fleetRules } from "../../simulation/fleet/rules.js";
import { runningFleet } from "../forecast/fleet.js";
import type { Horizon, PredictionTask } from "../forecast/predict.js";
import type { Host, RunOptions } from "../host.js";
import type { PartFit } from "../parts/fit-part.js";
import type { Plant } from "../parts/plant.js";
import { runTasks } from "../parts/tasks.js";
import { isToAct, type PlannedPart } from "../results/plan.js";
import { decisionOf } from "../results/reading.js";
import type { PartCase } from "./cases.js";

interface Planned {
  plant: Plant;
  parts: PlannedPart[];
  cases: (PartCase | Refusal)[];
  fits: (PartFit | Refusal)[];
}

/** Gives each part that has a setting its forecast, under what the plan says to do. */
export async function forecastParts(
  { plant, parts, cases, fits }: Planned,
  settings: Horizon & { level: number; seed: number },
  options: RunOptions,
  host: Host,
): Promise<void> {
  // Few failures only widen a forecast, but any other reason for no verdict would make it mislead.
  const costed = [...parts.keys()].filter((at) => parts[at].current && (!parts[at].reason || parts[at].moreFailures));
  const taskAt = (at: number): PredictionTask & { warnings: Warning[] } => {
    const [part, { group, facts, subject }] = [parts[at], cases[at] as PartCase];
    const { policy, decision } = isToAct(part) ? part : part.current!;
    const practice = { policy: policy!, decision: decisionOf(decision!) };
    const rules = fleetRules(practice.policy, practice.decision, part.inputs);
    const fleet = runningFleet(plant, group, subject.view, facts.inService);
    return { ...settings, ...fleet, name: subject.name, fit: fits[at] as PartFit, practice, rules };
  };
  const tasks = costed.map((at) => orRefused(() => taskAt(at)));
  const predictions = await runTasks("predict", "forecasts", tasks, options, host);
  predictions.forEach((prediction, task) => {
    const part = parts[costed[task]];
    if (isRefusal(prediction)) return part.warnings.push({ code: "no-forecast", message: prediction.message });
    part.forecast = prediction.forecast;
    part.warnings.push(...(tasks[task] as { warnings: Warning[] }).warnings, ...prediction.warnings);
  });
}

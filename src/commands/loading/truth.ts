import { InputError } from "../../core/errors.js";
import type { ModelSpec } from "../../distributions/model.js";
import { modelsOf } from "../../inference/fitted-model.js";
import type { MachineCosts } from "../../policies/inputs.js";
import type { Policy } from "../../policies/policy.js";
import type { Host } from "../host.js";
import type { CostOptions, ModelOptions } from "../options/types.js";
import { statedModel } from "./model-options.js";
import { loadLine } from "./models.js";

/** The models to simulate from: those of a series line's machines, or the one that `flags` state. */
export async function loadTruth(
  policy: Policy | undefined,
  options: ModelOptions & Pick<CostOptions, "machines">,
  flags: string[],
  host: Host,
): Promise<{ truths: ModelSpec[]; machines?: MachineCosts[] }> {
  if (!policy?.needs.includes("machines")) return { truths: [statedModel(options, host, flags)] };
  if (options.machines === undefined) throw new InputError(`--policy ${policy.name} needs --machines.`);
  const { fitted, machines } = await loadLine(
    options.machines,
    { model: options.model, delay: options.delay, given: options.given },
    host,
  );
  return { truths: modelsOf(fitted), machines };
}

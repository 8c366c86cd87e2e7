import { csvLine } from "../data/csv-text.js";
import type { Distribution } from "../distributions/distribution.js";
import { toDistribution, toModel } from "../distributions/model.js";
import { InputError } from "../core/errors.js";
import { withThousands } from "../core/format.js";
import { policyNamed } from "../policies/list.js";
import { FORMAT_VERSION } from "../core/version.js";
import { filesOf, type Host } from "./host.js";
import { statedDistribution } from "./loading/model-options.js";
import type { ModelOption, SimulateOptions } from "./options/types.js";
import { inputsFor, namingFlag, requireInputs, searchOf, settingOf, unusedInputs } from "./options/policy.js";
import { published, type SimulateResult } from "./results/results.js";
import { type SimulatedShape, simulateTable, type TableRequest } from "../simulation/histories/table.js";
import { loadTruth } from "./loading/truth.js";

/** A longer table may not fit in one string. */
const MOST_ROWS_INLINE = 5_000_000;

export async function simulate(options: SimulateOptions, host: Host): Promise<SimulateResult> {
  const { size = 100, seed = 1, until, inspectEvery, at, output } = options;
  const policy = options.policy === undefined ? undefined : policyNamed(options.policy);
  if (!policy && (at ?? options.fix) !== undefined) throw new InputError("--at and --fix need --policy.");
  const { truths, machines } = await loadTruth(policy, options, ["--model", "--delay"], host);
  const models = truths.map(toModel);
  const inputs = inputsFor(policy ? [policy] : [], options, machines);
  let applied: TableRequest["policy"];
  if (policy) {
    const given = at !== undefined || policy.variables(inputs).length === 0;
    if (!given) requireInputs(policy, options);
    const decision = given
      ? settingOf(at, policy, inputs)
      : namingFlag("--fix", () => policy.apply(models, inputs).optimize(searchOf(options, policy, inputs))).decision;
    applied = { name: policy.name, inputs, decision };
  }
  const lawOf = async (option: ModelOption | undefined, flag: string): Promise<Distribution | undefined> => {
    const spec = await statedDistribution(option, flag, host);
    return spec && toDistribution(spec);
  };
  const { shape, columns, rows, warnings } = simulateTable({
    models,
    powerLaw: truths[0].family === "power-law",
    size,
    seed,
    shape: options.shape as SimulatedShape | undefined,
    censoring: await lawOf(options.censoring, "--censoring"),
    entry: await lawOf(options.entry, "--entry"),
    until,
    inspectEvery,
    policy: applied,
  });
  if (output === undefined && rows.length > MOST_ROWS_INLINE) {
    throw new InputError(`A table of more than ${withThousands(MOST_ROWS_INLINE)} rows needs --output.`);
  }
  function* lines(): Generator<string> {
    yield `${csvLine(columns)}\n`;
    for (const row of rows) yield `${csvLine(row)}\n`;
  }
  if (output !== undefined) await filesOf(host, "--output").write(output, lines(), "--output");
  const result: SimulateResult = {
    formatVersion: FORMAT_VERSION,
    command: "simulate",
    shape,
    seed,
    rows: rows.length,
    policy: applied?.name,
    decision: applied?.decision,
    output,
    warnings: [...unusedInputs(options, inputs, "this simulation"), ...warnings],
  };
  return output === undefined ? { ...published(result), table: [...lines()].join("") } : published(result);
}

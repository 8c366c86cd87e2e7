import { compare } from "./commands/compare.js";
import { coverage } from "./commands/coverage.js";
import { data } from "./commands/data.js";
import { distribution, type LifeDistribution } from "./commands/distribution.js";
import { evidenceOf, withEvidence } from "./commands/evidence.js";
import { fit } from "./commands/fit.js";
import { filesOf, type Host, isPath } from "./commands/host.js";
import { applyPolicy } from "./commands/optimize.js";
import { commandLine } from "./commands/options/command-line.js";
import { COMPANION_TABLES, type DataSource } from "./commands/options/file.js";
import { type ModelOption, optionsOf, type REPORTS } from "./commands/options/table.js";
import type {
  Command,
  CompareOptions,
  CoverageOptions,
  DataOptions,
  EvaluateOptions,
  FitOptions,
  OptimizeOptions,
  OptionsOf,
  SimulateOptions,
} from "./commands/options/types.js";
import type {
  CompareResult,
  CoverageResult,
  DataResult,
  FitResult,
  GroupedResult,
  PolicyResult,
  Result,
  SimulateResult,
} from "./commands/results/results.js";
import { simulate } from "./commands/simulate.js";
import { InputError } from "./core/errors.js";
import { type Checked, flagOf, readOptions } from "./core/option.js";
import type { AnyResult, Reportable } from "./report/words/describe.js";

/** Takes a table and options, or options alone. With `by` the result has one entry for each group. */
export interface Analysis<Options, Single extends Result & { command: string }> {
  (source: DataSource | undefined, options: Options & { by: string }): Promise<GroupedResult<Single>>;
  (source: DataSource | undefined, options?: Options): Promise<Single>;
  (options: Options & { by: string }): Promise<GroupedResult<Single>>;
  (options: Options): Promise<Single>;
}

export interface Library {
  data: {
    (source: DataSource, options?: DataOptions): Promise<DataResult>;
    (options: DataOptions): Promise<DataResult>;
  };
  fit: Analysis<FitOptions, FitResult>;
  optimize: Analysis<OptimizeOptions, PolicyResult>;
  evaluate: Analysis<EvaluateOptions, PolicyResult>;
  compare: Analysis<CompareOptions, CompareResult>;
  simulate(options: SimulateOptions): Promise<SimulateResult>;
  coverage(options: CoverageOptions): Promise<CoverageResult>;
  distribution(model: ModelOption): LifeDistribution;
}

const ANALYSES: { [Name in Command]: (options: OptionsOf<Name>, host: Host) => Promise<AnyResult> } = {
  data,
  fit,
  optimize: (options, host) => applyPolicy("optimize", options, host),
  evaluate: (options, host) => applyPolicy("evaluate", options, host),
  compare,
  simulate,
  coverage,
};

/** A self-contained HTML page for a result of `fit`, `optimize`, `evaluate`, `compare` or `coverage`. */
export async function renderReport(result: Reportable): Promise<string> {
  return (await import("./report/render.js")).renderReport(result);
}

/** The report's figures as SVG, by file name. */
export async function renderPlots(result: Reportable): Promise<Record<string, string>> {
  return (await import("./report/render.js")).renderPlots(result);
}

const OUTPUT_FILES = ["report", "output", "checkpoint"];
const INPUT_FILES = ["file", ...COMPANION_TABLES, "machines", "model", "delay", "truth", "truthDelay", "merge"];

/** A path that cannot be written should not cost the user a long run, or one of their files. */
async function checkOutputs(options: Record<string, unknown>, host: Host): Promise<void> {
  const inUse = INPUT_FILES.flatMap((name) => options[name] ?? []).filter(isPath);
  for (const name of OUTPUT_FILES) {
    const path = options[name];
    if (!isPath(path)) continue;
    await filesOf(host, flagOf(name)).checkWritable(path, flagOf(name), inUse);
    inUse.push(path);
  }
  if (isPath(options.plots)) await filesOf(host, "--plots").makeFolder(options.plots, "--plots");
}

async function writeReports(
  result: Reportable,
  { report, plots }: Checked<typeof REPORTS>,
  { files }: Host,
): Promise<void> {
  if (report === undefined && plots === undefined) return;
  const drawn = (await import("./report/render.js")).rendering(result);
  if (report !== undefined) await files!.write(report, [drawn.page()], "--report");
  if (plots === undefined) return;
  for (const [name, svg] of Object.entries(drawn.plots())) await files!.write(`${plots}/${name}`, [svg], "--plots");
}

export async function runCommand(command: Command, given: object, host: Host): Promise<AnyResult> {
  const options: Record<string, unknown> = readOptions(optionsOf(command), given, command);
  await checkOutputs(options, host);
  const result = await ANALYSES[command](options as never, host);
  const evidence = evidenceOf(result);
  if (!evidence) return result;
  const { file } = options;
  const source = isPath(file) && file !== "-" ? file.split(/[\\/]/).at(-1) : undefined;
  withEvidence(result, { ...evidence, command: commandLine(command, given), source });
  await writeReports(result as Reportable, options, host);
  return result;
}

function isOptions(value: unknown): value is object {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export function libraryOn(host: Host): Library {
  const entries = (Object.keys(ANALYSES) as Command[]).map((command) => [
    command,
    async (first?: unknown, second?: unknown): Promise<AnyResult> => {
      if (second !== undefined && (isOptions(first) || !isOptions(second))) {
        throw new InputError(`${command} takes a table and then an object of options, or the options alone.`);
      }
      return runCommand(command, isOptions(first) ? first : { file: first, ...second }, host);
    },
  ]);
  return { ...Object.fromEntries(entries), distribution: (model: ModelOption) => distribution(model, host) };
}

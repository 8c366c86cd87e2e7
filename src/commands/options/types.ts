import type { ReadOptions } from "../../data/options.js";
import type { ModelSpec } from "../../distributions/model.js";
import type { PolicyInputs } from "../../policies/policy.js";

/**
 * A table: CSV text (it has a line break), the path of a file (in Node), a file's bytes, or one object a row.
 */
export type DataSource = string | Uint8Array | ArrayBuffer | object[];

/** A family to fit, a stated distribution, the path of a saved fit (in Node), a fit's result, or its `model`. */
export type ModelOption = string | ModelSpec | { model: ModelSpec };

/** `{ T: 500 }`, or as on the command line, "T=500". */
export type DecisionOption = string | string[] | Record<string, number | string>;

export interface Progress {
  label: string;
  done: number;
  total: number;
}

export interface FileOptions extends ReadOptions {
  /** The table, when it is not the first argument. */
  file?: DataSource;
  /** A log of planned replacements. */
  replacements?: DataSource;
}

export interface ModelOptions {
  model?: ModelOption;
  delay?: ModelOption;
  components?: number;
}

export interface CostOptions extends Omit<PolicyInputs, "machines"> {
  machines?: DataSource;
}

export interface SearchOptions {
  fix?: DecisionOption;
  step?: number;
  objective?: "cost" | "availability";
  minAvailability?: number;
}

export interface IntervalOptions {
  /** Methods, as a list or "pivotal,t". */
  ci?: string | string[];
  level?: number;
  resamples?: number;
  seed?: number;
  /** In Node. It never changes a result. */
  threads?: number;
  onProgress?: (progress: Progress) => void;
  /** Stops a long run, after saving its checkpoint if it has one. */
  signal?: AbortSignal;
}

/** Paths to write to, in Node. `renderReport` and `renderPlots` give the same as strings. */
export interface ReportOptions {
  report?: string;
  plots?: string;
}

interface AnalysisOptions extends FileOptions, ModelOptions, IntervalOptions, ReportOptions {}

export interface DataOptions extends FileOptions {
  output?: string;
}

export interface FitOptions extends AnalysisOptions {
  /** Whether a failure in a log renews the unit or is repaired. By default the model says. */
  onFailure?: "renew" | "repair";
}

export interface OptimizeOptions extends AnalysisOptions, CostOptions, SearchOptions {
  policy: string;
}

export interface EvaluateOptions extends AnalysisOptions, CostOptions {
  policy: string;
  at?: DecisionOption;
  minAvailability?: number;
}

export interface CompareOptions extends FitOptions, CostOptions, Pick<SearchOptions, "step" | "minAvailability"> {}

/** How simulated lives are watched. */
export interface DesignOptions {
  size?: number;
  shape?: string;
  censoring?: ModelOption;
  until?: number;
  inspectEvery?: number;
}

export interface SimulateOptions extends Omit<ModelOptions, "components">, CostOptions, SearchOptions, DesignOptions {
  policy?: string;
  at?: DecisionOption;
  entry?: ModelOption;
  seed?: number;
  output?: string;
}

export interface CoverageOptions
  extends ModelOptions, CostOptions, SearchOptions, DesignOptions, IntervalOptions, ReportOptions {
  truth?: ModelOption;
  truthDelay?: ModelOption;
  policy?: string;
  at?: DecisionOption;
  trials?: number;
  timeUnit?: string;
  /** The path of a file to save progress in and to resume from, in Node. */
  checkpoint?: string;
  /** "2/8": the second of eight parts of the trials. */
  shard?: string;
  /** The results of every shard, or in Node the paths of those or of their checkpoints. */
  merge?: string | (string | object)[];
}

export interface OptionsOf {
  data: DataOptions;
  fit: FitOptions;
  optimize: OptimizeOptions;
  evaluate: EvaluateOptions;
  compare: CompareOptions;
  simulate: SimulateOptions;
  coverage: CoverageOptions;
}

export type Command = keyof OptionsOf;

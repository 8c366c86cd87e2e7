// Whatever compiled against the released types still compiles.
import * as now from "wearout";
import type * as then from "./released-types.js";

type Extends<Narrow extends Wide, Wide> = [Narrow, Wide];

/** Later releases add families, and with them members of these unions. All else in a result keeps its type. */
type Kept<Value> = Value extends { family: string }
  ? unknown
  : Value extends object
    ? { [Key in keyof Value]: Kept<Value[Key]> }
    : Value;

export type Options = [
  Extends<then.DataSource, now.DataSource>,
  Extends<then.ModelSpec, now.ModelSpec>,
  Extends<then.DataOptions, now.DataOptions>,
  Extends<then.FitOptions, now.FitOptions>,
  Extends<then.OptimizeOptions, now.OptimizeOptions>,
  Extends<then.EvaluateOptions, now.EvaluateOptions>,
  Extends<then.CompareOptions, now.CompareOptions>,
  Extends<then.SimulateOptions, now.SimulateOptions>,
  Extends<then.CoverageOptions, now.CoverageOptions>,
  Extends<keyof then.DataOptions, keyof now.DataOptions>,
  Extends<keyof then.FitOptions, keyof now.FitOptions>,
  Extends<keyof then.OptimizeOptions, keyof now.OptimizeOptions>,
  Extends<keyof then.EvaluateOptions, keyof now.EvaluateOptions>,
  Extends<keyof then.CompareOptions, keyof now.CompareOptions>,
  Extends<keyof then.SimulateOptions, keyof now.SimulateOptions>,
  Extends<keyof then.CoverageOptions, keyof now.CoverageOptions>,
];

export type Results = [
  Extends<now.DataResult, then.DataResult>,
  Extends<now.FitResult, Kept<then.FitResult>>,
  Extends<now.PolicyResult, Kept<then.PolicyResult>>,
  Extends<now.CompareResult, Kept<then.CompareResult>>,
  Extends<now.SimulateResult, then.SimulateResult>,
  Extends<Omit<now.CoverageResult, "state">, Kept<Omit<then.CoverageResult, "state">>>,
  Extends<now.GroupedResult<now.FitResult>, Kept<then.GroupedResult<then.FitResult>>>,
  Extends<now.Interval, then.Interval>,
  Extends<now.Warning, then.Warning>,
];

export const exported: Record<keyof typeof then, unknown> = now;

/**
 * A failure history in columns of equal length. A row stands for `count` identical lives, so a resample is the same
 * history with other counts, some of them 0. Rows are in no particular order.
 */
export type History = Lifetimes | Inspections | Onsets | Repairs;

interface Rows {
  count: Float64Array;
  /** From an event log: the machine that each row belongs to, numbered from 0. Without it, lives are independent. */
  machine?: Int32Array;
  /** Where the file names failure modes: each failure's place in `modeNames`; −1 for none, or for one not known. */
  mode?: Int32Array;
  /** In alphabetical order. */
  modeNames?: string[];
  /** With covariates: each row's place in their `conditions`. */
  condition?: Int32Array;
  covariates?: { names: string[]; conditions: Condition[] };
}

/** A value for each covariate. */
export type Condition = (number | string)[];

/** What a history says of its rows besides their ages, for another view of the same rows. */
export function tagsOf({ mode, modeNames, condition, covariates }: History): Omit<Rows, "count" | "machine"> {
  return { ...(mode && { mode, modeNames }), ...(condition && { condition, covariates }) };
}

/** Inspections that found nothing, each linked to the one before it in its life, or to −1. Like lives share them. */
export interface PassedInspections {
  age: number[];
  previous: number[];
}

/** Failed at an exact age (lower = upper), between two ages (lower may be 0), or still running (upper = Infinity). */
export interface Lifetimes extends Rows {
  kind: "lifetimes";
  lower: Float64Array;
  upper: Float64Array;
  /** The age at which records began; 0 for a life seen from new. */
  entry: Float64Array;
  /** Right truncation: the life is on record only because it ended by this age. Absent when no row has one. */
  cutoff?: Float64Array;
}

/** How an inspected life ended. `running` covers a planned replacement and the end of the records. */
export const Outcome = { running: 0, failed: 1, defectFound: 2 } as const;

/** Lives from a log that has inspections. */
export interface Inspections extends Rows {
  kind: "inspections";
  /** The age at the last inspection that found the part sound; 0 if none. It may equal `time` for a running life. */
  lastClear: Float64Array;
  time: Float64Array;
  outcome: Uint8Array;
  /** For inspections that may miss a defect: each life's last clear one, as a place in `passed`; −1 if none. */
  lastPassed?: Int32Array;
  passed?: PassedInspections;
  /** The age at which records began, when the part was working; 0 for a life seen from new. */
  entry: Float64Array;
}

/** Lives under monitoring, which saw each defect begin. */
export interface Onsets extends Rows {
  kind: "onsets";
  /** At most `time`; Infinity when no defect had begun by then, which only a running life allows. */
  onset: Float64Array;
  time: Float64Array;
  /** 1 for a failure at `time`, 0 for a life still running. */
  failed: Uint8Array;
}

/** Machines under minimal repair. A row is a spell of one machine's ages, from new or `start` to `end`. */
export interface Repairs extends Rows {
  kind: "repairs";
  start: Float64Array;
  end: Float64Array;
  /** Each failure's age and the row of its spell. It happened `count` times the count of that row. */
  failures: { time: Float64Array; spell: Int32Array; count: Float64Array; mode?: Int32Array };
}

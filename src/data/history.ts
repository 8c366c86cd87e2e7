/**
 * A failure history in columns of equal length. A row stands for `count` identical lives, so a resample is the same
 * history with other counts, some of them 0. Rows are in no particular order.
 */
export type History = Lifetimes | Inspections | Onsets | Repairs;

interface Rows {
  count: Float64Array;
  /** From an event log: the machine that each row belongs to, numbered from 0. Without it, lives are independent. */
  machine?: Int32Array;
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
  failures: { time: Float64Array; spell: Int32Array; count: Float64Array };
}

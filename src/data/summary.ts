import { type History, type Inspections, type Lifetimes, type Onsets, Outcome, type Repairs } from "./history.js";

/** The counts of a history. An optional count is absent when it is 0 or does not apply. */
export interface DataSummary {
  /** Lives, or machines under minimal repair. */
  units: number;
  /** Left- and interval-censored failures included. */
  failures: number;
  /** Lives that ended in neither a failure nor a found defect. Under minimal repair, every machine. */
  running: number;
  longestAge: number;
  leftCensored?: number;
  intervalCensored?: number;
  lateEntries?: number;
  /** Lives that are on record only because they ended by a cut-off. */
  rightTruncated?: number;
  defectsFound?: number;
  /** Lives in which monitoring saw a defect begin. */
  onsets?: number;
  machines?: number;
}

export function summarize(history: History): DataSummary {
  const summary = countsOf(history);
  if (history.machine) summary.machines = machinesIn(history);
  const { units, failures, running, longestAge, ...optional } = summary;
  const present = Object.entries(optional).filter(([, count]) => count > 0);
  return { units, failures, running, longestAge, ...Object.fromEntries(present) };
}

/** Under minimal repair every machine is still running, whatever its failures. */
export function isOfRepairs({ units, failures, running }: DataSummary): boolean {
  return running === units && failures > 0;
}

function countsOf(history: History): DataSummary {
  switch (history.kind) {
    case "lifetimes":
      return countLifetimes(history);
    case "inspections":
      return countInspections(history);
    case "onsets":
      return countOnsets(history);
    case "repairs":
      return countRepairs(history);
  }
}

function countLifetimes({ lower, upper, entry, count, cutoff }: Lifetimes): DataSummary {
  const sums = { units: 0, failures: 0, longestAge: 0, leftCensored: 0, intervalCensored: 0, lateEntries: 0 };
  for (let row = 0; row < count.length; row++) {
    if (count[row] === 0) continue;
    const failed = upper[row] < Infinity;
    sums.units += count[row];
    sums.longestAge = Math.max(sums.longestAge, failed ? upper[row] : lower[row]);
    if (entry[row] > 0) sums.lateEntries += count[row];
    if (failed) sums.failures += count[row];
    if (failed && lower[row] < upper[row]) sums[lower[row] === 0 ? "leftCensored" : "intervalCensored"] += count[row];
  }
  const rightTruncated = cutoff ? total(count, (row) => cutoff[row] < Infinity) : 0;
  return { ...sums, running: sums.units - sums.failures, rightTruncated };
}

function countInspections({ time, outcome, entry, count }: Inspections): DataSummary {
  return {
    units: total(count),
    failures: total(count, (row) => outcome[row] === Outcome.failed),
    running: total(count, (row) => outcome[row] === Outcome.running),
    longestAge: longest(time, count),
    defectsFound: total(count, (row) => outcome[row] === Outcome.defectFound),
    lateEntries: total(count, (row) => entry[row] > 0),
  };
}

function countOnsets({ onset, time, failed, count }: Onsets): DataSummary {
  return {
    units: total(count),
    failures: total(count, (row) => failed[row] === 1),
    running: total(count, (row) => failed[row] === 0),
    longestAge: longest(time, count),
    onsets: total(count, (row) => onset[row] < Infinity),
  };
}

function countRepairs(history: Repairs): DataSummary {
  const { start, end, failures, count } = history;
  const machines = machinesIn(history);
  return {
    units: machines,
    failures: failures.count.reduce((sum, times, failure) => sum + times * count[failures.spell[failure]], 0),
    running: machines,
    longestAge: longest(end, count),
    lateEntries: total(count, (row) => start[row] > 0),
  };
}

function machinesIn({ machine, count }: History): number {
  return machine ? new Set(machine.filter((_, row) => count[row] > 0)).size : total(count);
}

function total(count: Float64Array, includes: (row: number) => boolean = () => true): number {
  return count.reduce((sum, lives, row) => (includes(row) ? sum + lives : sum), 0);
}

function longest(ages: Float64Array, count: Float64Array): number {
  return ages.reduce((most, age, row) => (count[row] > 0 ? Math.max(most, age) : most), 0);
}

import { type Batch, Bootstrap, type BootstrapSettings, type Pass } from "./bootstrap/bootstrap.js";
import { CoverageStudy, type StudyDefinition } from "./coverage/study.js";
import type { CoverageTally } from "./coverage/tally.js";
import { fittedModelOf, type ModelOrigin } from "./fitted-model.js";
import type { StatisticSpec } from "./statistics/spec.js";

/** Numbered pieces of work, as plain data. A piece gives the same result wherever and whenever it runs. */
export type Job =
  | { kind: "bootstrap"; origins: ModelOrigin[]; question: StatisticSpec; settings: BootstrapSettings; pass: Pass }
  | { kind: "coverage"; study: StudyDefinition };

/** From the first piece up to, but not including, the second. */
export type PieceRange = [from: number, to: number];

export interface Work<Result, Described = Job> {
  job: Described;
  /** What the pieces are, for the progress line. */
  label: string;
  ranges: PieceRange[];
  /** Runs pieces on this thread. */
  run(from: number, to: number): Result;
  /** Receives each finished range, in any order. */
  collect(range: PieceRange, result: Result): void;
}

/** Sets a job up on a worker. */
export function runnerOf(job: Job): (from: number, to: number) => Batch | CoverageTally {
  if (job.kind === "coverage") {
    const study = new CoverageStudy(job.study);
    return (from, to) => study.run(from, to);
  }
  const bootstrap = new Bootstrap(job.origins.map(fittedModelOf), job.question, job.settings);
  return (from, to) => bootstrap.replicate(job.pass, from, to);
}

import type { Lifetimes } from "../data/history.js";
import type { Random } from "../numerics/random.js";
import type { CountDraw } from "./counts.js";
import { FIELDS, type Needs } from "./replicates.js";

export interface AgeJob {
  history: Lifetimes;
  drawCounts: CountDraw;
  planned: number;
  failure: number;
  saving: boolean;
  needs: Needs;
}

/** Like a Replicator, but it only says whether it had an answer. */
export type FastReplicator = (random: Random, table: Float64Array, offset: number) => boolean;

/** Where each target of age replacement begins in a resample's row. */
export const [AGE, ACTUAL, OPTIMAL, SAVING] = [0, FIELDS, 2 * FIELDS, 3 * FIELDS];

import { InputError } from "../../core/errors.js";
import {
  ageReplacement,
  alignedOpportunistic,
  hybrid,
  hybridOpportunistic,
  inspection,
  opportunistic,
  runToFailure,
} from "./age.js";
import { block, blockChoice } from "./block.js";
import { failureFinding } from "./failure-finding.js";
import { fixedVisit } from "./fixed-visit.js";
import { overhaul, repairCrews } from "./k-out-of-n.js";
import type { Cycle } from "./ledger.js";
import { minimalRepair, seriesGroup, seriesIndividual } from "./minimal-repair.js";
import type { Setting } from "./setting.js";

const CYCLES: Record<string, (setting: Setting) => Cycle | Cycle[]> = {
  "run-to-failure": runToFailure,
  age: ageReplacement,
  block,
  "block-choice": blockChoice,
  "minimal-repair": minimalRepair,
  "series-individual": seriesIndividual,
  "series-group": seriesGroup,
  inspection,
  hybrid,
  opportunistic,
  "hybrid-opportunistic": hybridOpportunistic,
  "aligned-opportunistic": alignedOpportunistic,
  "fixed-visit": fixedVisit,
  "failure-finding": failureFinding,
  overhaul,
  "repair-crews": repairCrews,
};

/** Their failures leave the machine's age as it was. */
export const REPAIRING_POLICIES = ["minimal-repair", "series-individual", "series-group"];

/** The renewal cycle of a policy: one, or one for each machine of a series line. */
export function cyclesOf(policy: string, setting: Setting): Cycle[] {
  if (!Object.hasOwn(CYCLES, policy)) {
    throw new InputError(`--policy: there is no "${policy}". The policies are ${Object.keys(CYCLES).join(", ")}.`);
  }
  return [CYCLES[policy](setting)].flat();
}

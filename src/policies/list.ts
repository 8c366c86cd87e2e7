import { InputError } from "../core/errors.js";
import { age } from "./age/age.js";
import { alignedOpportunistic } from "./inspection/aligned-opportunistic.js";
import { blockChoice } from "./block/block-choice.js";
import { block } from "./block/block.js";
import { fixedVisit } from "./fixed-visit/fixed-visit.js";
import { hybridOpportunistic } from "./inspection/hybrid-opportunistic.js";
import { hybrid } from "./inspection/hybrid.js";
import { inspection } from "./inspection/inspection.js";
import { minimalRepair } from "./minimal-repair/minimal-repair.js";
import { opportunistic } from "./inspection/opportunistic.js";
import { overhaul } from "./k-out-of-n/overhaul.js";
import type { Policy } from "./policy.js";
import { repairCrews } from "./k-out-of-n/repair-crews.js";
import { runToFailure } from "./run-to-failure.js";
import { seriesGroup } from "./minimal-repair/series-group.js";
import { seriesIndividual } from "./minimal-repair/series-individual.js";

export const POLICIES: Policy[] = [
  runToFailure,
  age,
  block,
  blockChoice,
  minimalRepair,
  seriesIndividual,
  seriesGroup,
  inspection,
  hybrid,
  opportunistic,
  hybridOpportunistic,
  alignedOpportunistic,
  fixedVisit,
  overhaul,
  repairCrews,
];

export function policyNamed(name: string | undefined): Policy {
  const policy = POLICIES.find((candidate) => candidate.name === name);
  if (policy) return policy;
  const known = POLICIES.map((candidate) => candidate.name).join(", ");
  throw new InputError(
    name === undefined ? `--policy is needed: one of ${known}.` : `--policy must be one of ${known}; not "${name}".`,
  );
}

import { InputError } from "../errors.js";
import { age } from "./age.js";
import { alignedOpportunistic } from "./aligned-opportunistic.js";
import { blockChoice } from "./block-choice.js";
import { block } from "./block.js";
import { fixedVisit } from "./fixed-visit.js";
import { hybridOpportunistic } from "./hybrid-opportunistic.js";
import { hybrid } from "./hybrid.js";
import { inspection } from "./inspection.js";
import { minimalRepair } from "./minimal-repair.js";
import { opportunistic } from "./opportunistic.js";
import { overhaul } from "./overhaul.js";
import type { Policy } from "./policy.js";
import { repairCrews } from "./repair-crews.js";
import { runToFailure } from "./run-to-failure.js";
import { seriesGroup } from "./series-group.js";
import { seriesIndividual } from "./series-individual.js";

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

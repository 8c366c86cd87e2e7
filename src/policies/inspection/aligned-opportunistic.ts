import { pick, requireAll } from "../decision.js";
import { freeActionRemarks, horizonRemarks, inspectionRemarks } from "../delay-time/remarks.js";
import type { Criteria, Decision, Policy } from "../policy.js";
import { startsOf } from "../search/pilot.js";
import { InspectionCycles } from "./cycle.js";
import { ageAt, type AlignedPlan, type HybridPlan } from "./expectation.js";
import { checkAlignedPlan } from "./rules.js";
import { GlobalSearch } from "./search/global-search.js";
import { describePlan, planSchedule } from "./wording.js";

const NAMES = ["delta", "M", "K"];

function inAges({ delta, M, K }: Decision): HybridPlan {
  return { delta, K, S: ageAt(M, delta), T: ageAt(K, delta) };
}

/**
 * Policy 2 of Cavalcante, Lopes and Scarf 2018: policy 1's formula with S = M · delta and T = K · delta, except that
 * inspections go on while opportunities are taken, and the last one is paid for.
 */
export const alignedOpportunistic: Policy<"aligned-opportunistic"> = {
  name: "aligned-opportunistic",
  summary: "Inspect every delta, take opportunities after inspection M, and replace at inspection K",
  needs: ["costPreventive", "costFailure", "costInspection", "costOpportunity", "opportunityRate"],
  optional: [],
  objectives: ["cost"],
  onFailure: "renew",
  variables: () => [
    { name: "delta", kind: "time", label: "inspection interval" },
    { name: "M", kind: "count", label: "inspections before opportunities are taken" },
    { name: "K", kind: "count", label: "inspections until replacement" },
  ],
  apply([model], inputs) {
    let built: InspectionCycles | undefined;
    const cycles = (): InspectionCycles => (built ??= new InspectionCycles(model, inputs));
    const evaluate = (decision: Decision): Criteria => {
      checkAlignedPlan(requireAll(decision, NAMES));
      return cycles().criteria(cycles().ofAlignedPlan(decision as AlignedPlan));
    };
    return {
      evaluate,
      takesRivals: true,
      optimize(search) {
        const fix = pick(search.fix ?? {}, NAMES);
        checkAlignedPlan(fix);
        const settled = NAMES.every((name) => name in fix);
        const starts = startsOf(search) as AlignedPlan[];
        const decision = settled ? fix : new GlobalSearch(model, inputs, cycles(), search).alignedPlan(fix, starts);
        return { decision, ...evaluate(decision) };
      },
      remarks(decision, search) {
        const { T } = inAges(decision);
        const replacement = { inspected: T - decision.delta || 0, replaced: T };
        const settled = search?.fix?.K !== undefined && search.fix.delta !== undefined;
        return [
          ...inspectionRemarks(model),
          ...freeActionRemarks(decision, inputs, search),
          ...(settled ? [] : horizonRemarks(cycles().part, "K × delta", replacement, search)),
        ];
      },
    };
  },
  describe: (decision, _inputs, age) => describePlan(inAges(decision), age),
  schedule: (decision) => planSchedule(inAges(decision)),
};

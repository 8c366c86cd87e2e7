import { hybridSpecialCase } from "./special-case.js";
import type { Policy } from "../policy.js";

/** Opportunities, such as stoppages elsewhere in the plant, come at random and make replacement cheaper. */
export const opportunistic: Policy = hybridSpecialCase({
  name: "opportunistic",
  summary: "Replace at the first opportunity after age S, or at age T",
  needs: ["costPreventive", "costFailure", "costOpportunity", "opportunityRate"],
  free: ["S", "T"],
  held: { delta: Infinity, K: 0 },
});

import { hybridSpecialCase } from "./special-case.js";
import type { Policy } from "../policy.js";

/** Policy 1 of Cavalcante, Lopes and Scarf (2018). */
export const hybridOpportunistic: Policy = hybridSpecialCase({
  name: "hybrid-opportunistic",
  summary: "Inspect K times, delta apart, then replace at the first opportunity after age S, or at age T",
  needs: ["costPreventive", "costFailure", "costInspection", "costOpportunity", "opportunityRate"],
  free: ["delta", "K", "S", "T"],
});

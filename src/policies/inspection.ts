import { caseOfPolicyOne } from "./delay-time/special-case.js";
import type { Policy } from "./policy.js";

/** Christer's delay-time model for a single part. */
export const inspection: Policy = caseOfPolicyOne({
  name: "inspection",
  summary: "Inspect every delta, and replace when a defect is found or at failure",
  needs: ["costPreventive", "costFailure", "costInspection"],
  free: ["delta"],
  held: { K: Infinity, T: Infinity },
});

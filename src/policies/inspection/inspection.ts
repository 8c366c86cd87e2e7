import { hybridSpecialCase } from "./special-case.js";
import type { Policy } from "../policy.js";

/** Christer's delay-time model for a single part. */
export const inspection: Policy = hybridSpecialCase({
  name: "inspection",
  summary: "Inspect every delta, and replace when a defect is found or at failure",
  needs: ["costPreventive", "costFailure", "costInspection"],
  free: ["delta"],
  held: { K: Infinity, T: Infinity },
});

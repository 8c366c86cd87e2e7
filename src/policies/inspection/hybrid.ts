import { hybridSpecialCase } from "./special-case.js";
import type { Policy } from "../policy.js";

/** Early inspections catch the weak parts, and an age limit the strong ones before they wear out. */
export const hybrid: Policy = hybridSpecialCase({
  name: "hybrid",
  summary: "Inspect K times, delta apart, then replace at age T",
  needs: ["costPreventive", "costFailure", "costInspection"],
  free: ["delta", "K", "T"],
});

import { hybridSpecialCase } from "./special-case.js";

/**
 * Policy 1 of Cavalcante, Lopes and Scarf 2018. With s the last inspection before t, a cycle still runs at t with the
 * chance a(t) = (R_X(t) + ∫ₛᵗ R_H(t − x) dF_X(x)) · exp(−opportunityRate · (t − S)⁺), and C = E[cost] / ∫₀ᵀ a.
 */
export const hybridOpportunistic = hybridSpecialCase({
  name: "hybrid-opportunistic",
  summary: "Inspect K times, delta apart, then replace at the first opportunity after age S, or at age T",
  needs: ["costPreventive", "costFailure", "costInspection", "costOpportunity", "opportunityRate"],
  free: ["delta", "K", "S", "T"],
});

/** S = T. Early inspections catch the weak parts, and an age limit the strong ones before they wear out. */
export const hybrid = hybridSpecialCase({
  name: "hybrid",
  summary: "Inspect K times, delta apart, then replace at age T",
  needs: ["costPreventive", "costFailure", "costInspection"],
  free: ["delta", "K", "T"],
});

/** K = T = ∞: Christer's delay-time model for a single part. */
export const inspection = hybridSpecialCase({
  name: "inspection",
  summary: "Inspect every delta, and replace when a defect is found or at failure",
  needs: ["costPreventive", "costFailure", "costInspection"],
  free: ["delta"],
  held: { K: Infinity, T: Infinity },
});

/** K = 0. Opportunities, such as stoppages elsewhere in the plant, come at random and make replacement cheaper. */
export const opportunistic = hybridSpecialCase({
  name: "opportunistic",
  summary: "Replace at the first opportunity after age S, or at age T",
  needs: ["costPreventive", "costFailure", "costOpportunity", "opportunityRate"],
  free: ["S", "T"],
  held: { delta: Infinity, K: 0 },
});

import type { Family } from "./family.js";
import { weibull } from "./weibull.js";

/**
 * The power-law NHPP (nonhomogeneous Poisson process) of a repaired machine: (t / scale)^shape failures are expected
 * by age t. Its first failure is Weibull. Crow 1974.
 */
export const powerLaw: Family<"power-law", "shape" | "scale"> = {
  ...weibull,
  name: "power-law",
  label: "power law",
  rankedFor: ["repairs"],
};

import { EstimationError } from "../core/errors.js";
import { refuseValue } from "../core/option.js";
import type { Distribution } from "../distributions/distribution.js";
import { toModel } from "../distributions/model.js";
import { meanLife, requireKnown } from "../policies/search/horizon.js";
import type { Host } from "./host.js";
import { statedModel } from "./loading/model-options.js";
import type { ModelOption } from "./options/model.js";

/** A life as functions of age. Past the end of an empirical curve they throw EstimationError. */
export interface LifeDistribution {
  /** The chance of lasting past this age. */
  survival(age: number): number;
  /** An empirical curve has neither a density nor a hazard, and throws. */
  density(age: number): number;
  hazard(age: number): number;
  /** For a repaired machine, the mean number of failures by this age. */
  cumulativeHazard(age: number): number;
  /** The age by which this share of parts has failed. */
  quantile(share: number): number;
  readonly mean: number;
}

/** The hazard's limit at age 0, where it is also the density. Near there it is a power of age, which two ages reveal. */
function firstHazard(life: Distribution): number {
  const [early, earlier] = [1e-40, 1e-80].map((share) =>
    life.hazard(share * life.quantile(0.001 * life.cdf(Infinity))),
  );
  return Math.abs(earlier / early - 1) < 1e-9 ? earlier : earlier > early ? Infinity : 0;
}

export function distribution(model: ModelOption, host: Host): LifeDistribution {
  const { life } = toModel(statedModel({ model }, host, ["distribution"]));
  const checked = (given: unknown, name: string, most: number, wanted: string): number =>
    typeof given === "number" && given >= 0 && given <= most ? given : refuseValue(name, wanted, given);
  const ofAge = (name: "survival" | "density" | "hazard" | "cumulativeHazard") => (given: number) => {
    const age = checked(given, "An age", Infinity, "a number, 0 or more");
    requireKnown(age, name === "cumulativeHazard" ? life.hazardHorizon : life.horizon);
    if (name === "survival" || name === "cumulativeHazard") return life[name](age);
    if (life.atoms) throw new EstimationError(`An empirical curve has steps, and so no ${name}. Fit a family.`);
    return age > 0 ? life[name](age) : firstHazard(life);
  };
  return {
    survival: ofAge("survival"),
    density: ofAge("density"),
    hazard: ofAge("hazard"),
    cumulativeHazard: ofAge("cumulativeHazard"),
    quantile(share) {
      const age = life.quantile(checked(share, "A share", 1, "from 0 to 1"));
      if (age > life.horizon)
        throw new EstimationError(`The empirical curve ends before ${share} of parts have failed.`);
      return age;
    },
    get mean() {
      return meanLife(life);
    },
  };
}

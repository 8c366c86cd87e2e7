import { familyNamed, type FamilySpec } from "../../distributions/families/list.js";
import { Parametrisation } from "../../distributions/families/parametrisation.js";

/** One family of an average, with the weak prior that keeps its likelihood regular. */
export interface CandidateFamily {
  model: FamilySpec["family"];
  /** Whether it is a mixture of two of that family. */
  isMixture?: boolean;
  /** What its log-likelihood is charged, where AIC would charge one for each parameter. */
  charge: number;
  /** Of the stage's own coordinates, up to a constant. Flat when absent. */
  logPrior?(at: number[]): number;
  /** Where to start, in place of the usual starts. */
  starts?: number[][];
}

/** What the priors are placed by, so that they follow the unit of time: a Weibull near the data, and their span. */
export interface Pilot {
  shape: number;
  scale: number;
  /** The earliest age by which a part is known to have failed, and a typical one. */
  firstFailure: number;
  typicalFailure: number;
}

/*
 * The charges and priors were calibrated on the lives that examples/lives.js lists for that purpose. A flexible family
 * is charged less than AIC would, since its prior holds it back already. Of the single families, two that lie at the
 * extremes are charged more, and the Weibull least, which steadies the advice where wear-out is weak.
 */
const LIVES: CandidateFamily[] = [
  { model: "weibull", charge: 1 },
  { model: "lognormal", charge: 1.5 },
  { model: "log-logistic", charge: 2 },
  { model: "gamma", charge: 2 },
  { model: "truncated-normal", charge: 3 },
  { model: "gompertz", charge: 3 },
];
const FLEXIBLE_CHARGE = { weibull: 2, lognormal: 3.5, weibull3: 2 };
/** An intensity that dies away would make every replacement a waste in the long run, so none of those is here. */
const INTENSITIES = (["power-law", "gamma", "truncated-normal", "gompertz"] as const).map((model) => ({
  model,
  charge: 2,
}));
/** Inspections seldom show more of a delay than its length and its spread. The charge is for the spread. */
export const OTHER_DELAYS = (["weibull", "lognormal"] as const).map((model) => ({ model, charge: 1 }));
/** Defects are removed when found, so no log shows a delay's tail. This keeps it near a Weibull of this shape. */
const DELAY = { shape: 1.2, shapeSpread: 0.4 };

/**
 * A component is a little steeper than the whole, within a factor of about 2.5; its scale may lie several of the
 * whole's own spreads earlier, but not much later, where no data would hold it back; and a small group is a little likelier than an even split.
 */
const COMPONENT = { steeper: 1.3, shapeSpread: 0.9, spreadsEarlier: 4, spreadsLater: 0.8, weightPower: 0.7 };
/** A failure-free period matters where failures set in briskly soon after it, so the prior looks there. */
const ONSET = { shape: 1.6, shapeSpread: 0.5, lateness: 3, clearance: 0.5 };

const normal = (value: number, mean: number, deviation: number): number => -(((value - mean) / deviation) ** 2) / 2;

function mixtureOf(model: "weibull" | "lognormal", { shape, scale, typicalFailure }: Pilot): CandidateFamily {
  const family = familyNamed(model);
  const [usualShape, usualScale] = new Parametrisation(family).coordinatesOf(
    family.like(COMPONENT.steeper * shape, scale),
  );
  const earlier = Math.hypot(COMPONENT.spreadsEarlier / shape, Math.log(scale / typicalFailure));
  const later = COMPONENT.spreadsLater / shape;
  const ofComponent = (logShape: number, logScale: number, logOdds: number): number =>
    normal(logShape, usualShape, COMPONENT.shapeSpread) +
    normal(logScale, usualScale, logScale < usualScale ? earlier : later) -
    COMPONENT.weightPower * Math.log1p(Math.exp(-logOdds));
  const logPrior = (at: number[]): number => ofComponent(at[0], at[1], at[4]) + ofComponent(at[2], at[3], -at[4]);
  return { model, isMixture: true, charge: FLEXIBLE_CHARGE[model], logPrior };
}

/** The prior of a delay's first coordinate, which is its shape. */
export function delayPrior(model: FamilySpec["family"]): (logShape: number) => number {
  const family = familyNamed(model);
  const [usual] = new Parametrisation(family).coordinatesOf(family.like(DELAY.shape, 1));
  return (logShape) => normal(logShape, usual, DELAY.shapeSpread);
}

function failureFree({ shape, scale, firstFailure }: Pilot): CandidateFamily {
  const location = 0.7 * firstFailure;
  return {
    model: "weibull3",
    charge: FLEXIBLE_CHARGE.weibull3,
    // The location stays clear of the first failure, where the likelihood has no bound.
    logPrior([logShape, , logLocation]) {
      const share = Math.exp(logLocation) / firstFailure;
      const ofLocation =
        share < 1 ? ONSET.lateness * Math.log(share) + ONSET.clearance * Math.log1p(-share) : -Infinity;
      return normal(logShape, Math.log(ONSET.shape), ONSET.shapeSpread) + ofLocation;
    },
    starts: [[Math.max(0.6 * shape, 1), Math.max(scale - location, scale / 10), location].map(Math.log)],
  };
}

export function candidateFamilies(stage: "life" | "defect" | "repairs", pilot: Pilot): CandidateFamily[] {
  if (stage === "repairs") return INTENSITIES;
  const families = [...LIVES, mixtureOf("weibull", pilot)];
  // The integral over an unseen defect is slow, and cannot follow a density that starts late.
  return stage === "defect" ? families : [...families, mixtureOf("lognormal", pilot), failureFree(pilot)];
}

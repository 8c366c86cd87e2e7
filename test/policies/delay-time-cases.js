// Models for the delay-time tests, and a slow second route to each policy's criteria: the outcome of one part whose
// defect and delay are known, averaged over both. It shares none of the policies' algebra.
import { toModel } from "../../src/distributions/model.ts";
import { parseDistribution } from "../../src/distributions/stated.ts";
import { integrate } from "../../src/numerics/quadrature.ts";

export const BASE_DEFECT = "0.1*weibull(shape=2.5,scale=0.8)+0.9*weibull(shape=5,scale=3.6)";
export const BASE_COSTS = {
  costPreventive: 1,
  costFailure: 5,
  costInspection: 0.03,
  costOpportunity: 0.5,
  opportunityRate: 2,
};

const specOf = (law) => (typeof law === "string" ? parseDistribution(law, "--model") : law);

export function modelOf(defect, delay) {
  return toModel(delay ? { family: "delay-time", defect: specOf(defect), delay: specOf(delay) } : specOf(defect));
}

/** The step curve of these different, rising ages, with `running` more parts still running at `lastAge`. */
export function steps(times, running = 0, lastAge = times.at(-1)) {
  const survival = times.map((_, index) => 1 - (index + 1) / (times.length + running));
  return { family: "empirical", times, survival, cumulativeHazard: survival.map((_, index) => index), lastAge };
}

const reached = (event, age) => event <= age * (1 + 1e-12);

/** The mean of each of `names` in `outcome(age)`, which is smooth between the `breaks` and constant past the last. */
function meanOver(law, breaks, names, outcome) {
  const known = new Map();
  const at = (age) => known.get(age) ?? known.set(age, outcome(age)).get(age);
  if (!law) return at(0);
  const end = Math.max(...breaks, 0);
  const mean = (name) => {
    if (law.atoms) {
      const beyond = law.survival(Infinity) * at(2 * end + 1)[name];
      return law.atoms.times.reduce((sum, age, atom) => sum + law.atoms.masses[atom] * at(age)[name], beyond);
    }
    const all = Float64Array.of(...law.landmarks(), ...breaks).sort();
    return (
      integrate((age) => law.density(age) * at(age)[name], 0, end, all) + law.survival(end) * at(2 * end + 1)[name]
    );
  };
  return Object.fromEntries(names.map((name) => [name, mean(name)]));
}

/** Criteria from the `outcome` of a part, which changes form only when its defect or failure crosses one of the `ages`. */
function averaged({ defect, delay }, ages, outcome) {
  const names = ["cost", "length", "failures", "downtime"];
  const lags = [0, ...(delay?.landmarks() ?? [])];
  const defectBreaks = ages.flatMap((age) => lags.map((lag) => age - lag));
  const { cost, length, failures, downtime } = meanOver(defect, defectBreaks, names, (x) =>
    meanOver(
      delay,
      ages.map((age) => age - x),
      names,
      (h) => outcome(x, x + h),
    ),
  );
  return { costRate: cost / length, mtbf: length / failures, availability: 1 - downtime / length };
}

const multiples = (count, interval) => Array.from({ length: count }, (_, index) => (index + 1) * interval);

/** K inspections, opportunities after age S whether or not inspections are over, and replacement at a finite T. */
export function directPlan(model, inputs, { delta, K, S, T }) {
  const { costPreventive, costFailure, costInspection, costOpportunity, opportunityRate: rate } = inputs;
  const inspections = multiples(K, delta);
  const noOpportunity = (age) => Math.exp(-rate * Math.max(age - S, 0));
  return averaged(model, [...inspections, S, T], (defect, failure) => {
    const due = inspections.find((age) => reached(defect, age)) ?? T;
    const failed = reached(failure, due);
    const end = failed ? failure : due;
    const made = inspections.filter((age) => reached(age, due) && !reached(failure, age));
    const lasts = noOpportunity(end);
    const cost =
      costInspection * made.reduce((sum, age) => sum + noOpportunity(age), 0) +
      lasts * (failed ? costFailure : costPreventive) +
      (1 - lasts) * costOpportunity;
    return { cost, length: Math.min(end, S) + (1 - lasts) / rate, failures: failed ? lasts : 0, downtime: 0 };
  });
}

/** Table 1 of the 2021 paper, for a finite M. */
export function directVisits(model, inputs, { K, M }) {
  const { visitInterval, defaultProbability, costInspection, costPreventive, costFailure, costDowntime } = inputs;
  return averaged(model, multiples(M, visitInterval), (defect, failure) => {
    const visitAfter = (age) => Math.max(1, Math.ceil((age / visitInterval) * (1 - 1e-12)));
    const [found, failedBy] = [visitAfter(defect), visitAfter(failure)];
    const prompt = Math.min(found <= K ? found : failedBy, M);
    const late = Math.min(found === K && failedBy > K ? failedBy : prompt + 1, M);
    const endingAt = (visit) => {
      const failed = failedBy <= visit;
      const downtime = failed ? Math.max(visit * visitInterval - failure, 0) : 0;
      const replacing = failed ? costFailure + costDowntime * downtime : costPreventive;
      const cost = replacing + costInspection * Math.min(K, failed ? visit - 1 : visit);
      return { cost, length: visit * visitInterval, failures: Number(failed), downtime };
    };
    const [first, second] = [endingAt(prompt), endingAt(late)];
    const mixed = (name) => [name, first[name] + defaultProbability * (second[name] - first[name])];
    return Object.fromEntries(Object.keys(first).map(mixed));
  });
}

import { Outcome } from "../../src/data/history.ts";
import { toDistribution, toModel } from "../../src/distributions/model.ts";

const sumOver = ({ count }, term) => count.reduce((sum, units, row) => sum + units * term(row), 0);

/** The tanh-sinh rule, on many pieces. `f` gets the distances from both ends, which keeps their digits. */
function integral(f, length, pieces) {
  const step = 1 / 8;
  let sum = 0;
  for (let piece = 0; piece < pieces; piece++) {
    for (let t = -4.5; t <= 4.5; t += step) {
      const odds = Math.exp(Math.PI * Math.sinh(t));
      const [left, right] = [odds / (1 + odds), 1 / (1 + odds)];
      const [from, to] = [piece + left, pieces - piece - 1 + right].map((share) => (share * length) / pieces);
      sum += f(from, to) * Math.PI * Math.cosh(t) * left * right;
    }
  }
  return (sum * step * length) / pieces;
}

function delayTimeLogLikelihood(history, { defect, delay }, pieces) {
  const convolve = (from, to, ofRest) =>
    integral((x, rest) => defect.density(from + x) * ofRest(rest), to - from, pieces);
  const failing = (from, to) => convolve(from, to, (rest) => delay.density(rest));
  const defective = (from, to) => (to > from ? convolve(from, to, (rest) => delay.survival(rest)) : 0);
  const working = (from, to) => (to === Infinity ? 0 : defect.survival(to) + defective(from, to));
  const { lower, upper, lastClear, time, outcome, entry } = history;
  const byOutcome = { [Outcome.running]: working, [Outcome.failed]: failing, [Outcome.defectFound]: defective };
  const chance = (row) => {
    if (history.kind === "inspections") return byOutcome[outcome[row]](lastClear[row], time[row]);
    return lower[row] === upper[row] ? failing(0, lower[row]) : working(0, lower[row]) - working(0, upper[row]);
  };
  return sumOver(history, (row) => Math.log(chance(row) / working(0, entry[row])));
}

/** The log-likelihood written straight from its definition, sharing nothing with src/fit. */
export function plainLogLikelihood(history, spec, pieces = 4) {
  if (spec.family === "delay-time") return delayTimeLogLikelihood(history, toModel(spec), pieces);
  const law = toDistribution(spec);
  if (history.kind === "repairs") {
    const { start, end, failures } = history;
    const logHazards = failures.time.reduce((sum, age) => sum + Math.log(law.density(age) / law.survival(age)), 0);
    return logHazards - sumOver(history, (row) => law.cumulativeHazard(end[row]) - law.cumulativeHazard(start[row]));
  }
  const { lower, upper, entry } = history;
  const chance = (from, to) => (from === to ? law.density(to) : law.survival(from) - law.survival(to));
  return sumOver(history, (row) => Math.log(chance(lower[row], upper[row]) / law.survival(entry[row])));
}

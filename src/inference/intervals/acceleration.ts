import { EstimationError, orRefusal } from "../../core/errors.js";
import type { History } from "../../data/history.js";
import type { Random } from "../../numerics/random.js";
import { wholeMachines } from "../bootstrap/counts.js";
import { schemeOf } from "../bootstrap/resampling.js";
import { type FittedModel, modelsOf, refitted } from "../fitted-model.js";
import type { Answer, Statistic } from "../statistics/statistic.js";

/** With more units than this the jackknife leaves out random groups of them. */
const MOST_GROUPS = 100;

/** The history without one unit or group, and how many such units there are. */
interface LeaveOut {
  history: History;
  alike: number;
}

function* leaveOuts(history: History, random: Random): Generator<LeaveOut> {
  const byFailure = history.kind === "repairs" && schemeOf(history) === "parametric";
  const counts = byFailure ? history.failures.count : history.count;
  const withCounts = (count: Float64Array): History =>
    byFailure ? { ...history, failures: { ...history.failures, count } } : { ...history, count };
  const machines = wholeMachines(history);
  const units = machines?.size ?? counts.length;
  const groupOf = new Int32Array(units).map((_, unit) => (units > MOST_GROUPS ? random.below(MOST_GROUPS) : unit));
  if (machines) {
    for (const group of new Set(groupOf)) {
      const count = counts.map((each, row) => (groupOf[machines.machineOf[row]] === group ? 0 : each));
      yield { history: withCounts(count), alike: 1 };
    }
    return;
  }
  for (const group of new Set(groupOf)) {
    // The same share of each row in the group, so that a row of many units loses about one of them.
    const alike = counts.reduce((most, each, row) => (groupOf[row] === group ? Math.max(most, each) : most), 0);
    const kept = 1 - 1 / Math.max(alike, 1);
    yield { history: withCounts(counts.map((each, row) => (groupOf[row] === group ? each * kept : each))), alike };
  }
}

/** BCa's acceleration for each target, from the skewness of the jackknife (Efron 1987, equation 7.3). */
export function accelerations(statistic: Statistic, fitted: FittedModel[], answer: Answer, random: Random): number[] {
  const models = modelsOf(fitted);
  const [squares, cubes] = [answer.values.map(() => 0), answer.values.map(() => 0)];
  fitted.forEach(({ fit }, position) => {
    if (!fit) return;
    for (const { history, alike } of leaveOuts(fit.history, random)) {
      const without = orRefusal(() => statistic.on(models.with(position, refitted(fit, history).model)).solve(answer));
      if (without instanceof EstimationError) continue;
      without.values.forEach((value, target) => {
        const influence = answer.values[target] - value;
        if (!Number.isFinite(influence)) return;
        squares[target] += alike * influence ** 2;
        cubes[target] += alike * influence ** 3;
      });
    }
  });
  return squares.map((sum, target) => (sum > 0 ? cubes[target] / (6 * sum ** 1.5) : 0));
}

import { empiricalAgeReplicator } from "./fast-empirical-age.js";
import { weibullAgeReplicator } from "./fast-weibull-age.js";
import type { Question } from "./question.js";
import type { FastReplicator } from "./fast-age.js";
import type { Needs, World } from "./replicates.js";
import { canSmooth } from "./smoothing.js";

/**
 * A specialised replicator for plain age replacement on exact and right-censored lives, the commonest job. It draws
 * the same resamples as the general one and fills the same fields, but allocates nothing. A resample that it cannot
 * answer goes to the general one, which says why.
 */
export function fastReplicator(question: Question, world: World, needs: Needs): FastReplicator | undefined {
  if (question.kind !== "policy" || question.policy !== "age" || question.at) return undefined;
  const { inputs, search, saving } = question;
  const [population] = world.populations;
  if (inputs.discountRate || search.step || search.fix?.T !== undefined || !population?.drawCounts) return undefined;
  const { history, estimate } = population.fit;
  const [planned, failure] = [inputs.costPreventive!, inputs.costFailure!];
  if (history.kind !== "lifetimes" || !canSmooth(history) || !(planned > 0 && planned < failure)) return undefined;
  const job = { history, drawCounts: population.drawCounts, planned, failure, saving, needs };
  if (estimate.model.family === "weibull") {
    return weibullAgeReplicator(job, estimate.model, world.answer.decisions[0].T);
  }
  if (estimate.model.family !== "empirical" || history.entry.some((age) => age > 0)) return undefined;
  return empiricalAgeReplicator(job, estimate.model);
}

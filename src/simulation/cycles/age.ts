import { exponentialDraw, hasHappened, Part } from "../part.js";
import type { Cycle } from "./ledger.js";
import { decided, demand, isWhole, needed, type Setting } from "./setting.js";

/** `K` inspections `delta` apart, replacement at the first opportunity after age `S`, and at age `T` at the latest. */
interface PlannedActions {
  delta?: number;
  K?: number;
  S?: number;
  T?: number;
  opportunity?: { rate: number; cost: number };
}

function plannedLife(setting: Setting, plan: PlannedActions): Cycle {
  const { delta = Infinity, S = Infinity, T = Infinity, opportunity = { rate: 0, cost: 0 } } = plan;
  const K = delta === Infinity ? 0 : (plan.K ?? 0);
  demand(T > 0, "T must be more than 0");
  demand(isWhole(plan.K ?? 0), "K must be a whole number");
  demand(K === 0 || delta > 0, "delta must be more than 0");
  demand(K === 0 || K === Infinity || hasHappened(K * delta, T), "the K inspections must end by age T");
  demand(S === Infinity || hasHappened(S, T), "S must be at most T");
  const costFailure = needed(setting, "costFailure");
  const costInspection = K > 0 ? needed(setting, "costInspection") : 0;
  const costPreventive = K > 0 || T < Infinity ? needed(setting, "costPreventive") : 0;
  const { random } = setting;
  const part = new Part(setting.models[0], random);
  return (ledger) => {
    part.renew();
    const chance = opportunity.rate > 0 ? S + exponentialDraw(random) / opportunity.rate : Infinity;
    const due = Math.min(chance, T);
    for (let inspection = 1; inspection <= K; inspection++) {
      const age = inspection * delta;
      if (!hasHappened(age, due) || part.failedBy(age)) break;
      if (!hasHappened(age, ledger.watchedUntil)) return age;
      if (part.isFoundAt(age)) {
        ledger.record(age, "defect", costInspection + costPreventive);
        return age;
      }
      ledger.record(age, "ok", costInspection);
    }
    if (part.failedBy(Math.min(due, ledger.watchedUntil))) {
      ledger.record(part.failure, "failure", costFailure);
      return part.failure;
    }
    ledger.record(due, "replace", chance < T ? opportunity.cost : costPreventive);
    return due;
  };
}

function opportunities(setting: Setting): PlannedActions["opportunity"] {
  return { rate: needed(setting, "opportunityRate"), cost: needed(setting, "costOpportunity") };
}

export function runToFailure(setting: Setting): Cycle {
  decided(setting);
  return plannedLife(setting, {});
}

/**
 * Money discounted at a rate is worth as much as money in a world that ends at that rate. Each such end is played as
 * a free new start, so that the plain cost per unit of time is the equivalent annual cost.
 */
export function ageReplacement(setting: Setting): Cycle {
  const [T] = decided(setting, "T");
  return plannedLife(setting, { T, S: 0, opportunity: { rate: setting.inputs.discountRate ?? 0, cost: 0 } });
}

export function inspection(setting: Setting): Cycle {
  const [delta] = decided(setting, "delta");
  return plannedLife(setting, { delta, K: Infinity });
}

export function hybrid(setting: Setting): Cycle {
  const [delta, K, T] = decided(setting, "delta", "K", "T");
  return plannedLife(setting, { delta, K, T });
}

export function opportunistic(setting: Setting): Cycle {
  const [S, T] = decided(setting, "S", "T");
  return plannedLife(setting, { S, T, opportunity: opportunities(setting) });
}

export function hybridOpportunistic(setting: Setting): Cycle {
  const [delta, K, S, T] = decided(setting, "delta", "K", "S", "T");
  return plannedLife(setting, { delta, K, S, T, opportunity: opportunities(setting) });
}

export function alignedOpportunistic(setting: Setting): Cycle {
  const [delta, M, K] = decided(setting, "delta", "M", "K");
  demand(delta > 0, "delta must be more than 0");
  demand(K >= 1, "K must be at least 1");
  demand(isWhole(M) && M <= K, "M must be a whole number, at most K");
  const S = M === 0 ? 0 : M * delta;
  return plannedLife(setting, { delta, K, S, T: K * delta, opportunity: opportunities(setting) });
}

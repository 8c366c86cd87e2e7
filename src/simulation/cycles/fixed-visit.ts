import { hasHappened, Part } from "../part.js";
import type { Cycle } from "./ledger.js";
import { decided, demand, isWhole, needed, type Setting } from "./setting.js";

/**
 * Cavalcante, Lopes and Scarf (2021), as their 15 cases have it: a visit that defaults on a failed part is charged an
 * inspection, and a defect defaulted at the last inspection waits for failure or for visit M.
 */
export function fixedVisit(setting: Setting): Cycle {
  const [K, M] = decided(setting, "K", "M");
  demand(isWhole(K) && isWhole(M), "K and M must be whole numbers");
  demand(K < M || M === Infinity, "K must be less than M");
  const interval = needed(setting, "visitInterval");
  const costInspection = needed(setting, "costInspection");
  const costPreventive = needed(setting, "costPreventive");
  const costFailure = needed(setting, "costFailure");
  const costDowntime = needed(setting, "costDowntime");
  const { random, inputs } = setting;
  const defaults = (): boolean => random.uniform() < (inputs.defaultProbability ?? 0);
  const part = new Part(setting.models[0], random);

  return (ledger) => {
    part.renew();
    let defaulted = false;
    // The log leaves a life at its first bad news. What a known defect does next has no row that `fit` could read.
    let logged = true;
    const leaveLog = (age: number, event: "failure" | "defect"): void => {
      if (logged) {
        ledger.record(age, event);
        ledger.record(age, "end");
      }
      logged = false;
    };
    for (let visit = 1; ; visit++) {
      ledger.step();
      const age = visit * interval;
      const failed = part.failedBy(age);
      if (failed) leaveLog(part.failure, "failure");
      if (!hasHappened(age, ledger.watchedUntil)) return age;
      const inspected = visit <= K && !failed;
      // A defect that was found and left is not missed the next time.
      const defective = inspected && (defaulted || part.isFoundAt(age));
      if (inspected) ledger.cost += costInspection;
      if (inspected && !defective) ledger.record(age, "ok");
      if (!failed && !defective && visit < M) continue;
      if (!defaulted && visit < M && defaults()) {
        defaulted = true;
        if (defective) leaveLog(age, "defect");
        else if (visit <= K) ledger.cost += costInspection;
        continue;
      }
      ledger.failures = failed ? 1 : 0;
      ledger.downtime = failed ? Math.max(age - part.failure, 0) : 0;
      const cost = failed ? costFailure + costDowntime * ledger.downtime : costPreventive;
      ledger.record(age, !logged ? "install" : defective ? "defect" : "replace", cost);
      return age;
    }
  };
}

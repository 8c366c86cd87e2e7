import { firstMomentAfter, Part } from "../part.js";
import type { Cycle } from "./ledger.js";
import { decided, demand, type Setting } from "./setting.js";

/** A failure stays hidden until the next test. The log has its true time, and leaves out the downtime. */
export function failureFinding(setting: Setting): Cycle {
  const [delta] = decided(setting, "delta");
  demand(delta > 0 && delta < Infinity, "delta must be more than 0, and finite");
  const { costInspection = 0, costFailure = 0, costDowntime = 0 } = setting.inputs;
  const part = new Part(setting.models[0], setting.random);
  return (ledger) => {
    part.renew();
    if (!part.failedBy(ledger.watchedUntil)) return ledger.watchedUntil;
    const tests = firstMomentAfter(part.failure, delta) + part.drawMisses();
    ledger.downtime = Math.max(tests * delta - part.failure, 0);
    ledger.record(part.failure, "failure", costFailure);
    ledger.record(part.failure, "end", costDowntime * ledger.downtime);
    ledger.record(tests * delta, "install", costInspection * tests);
    return tests * delta;
  };
}

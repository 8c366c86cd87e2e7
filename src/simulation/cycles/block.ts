import { EstimationError } from "../../core/errors.js";
import { readable } from "../../core/format.js";
import type { Distribution } from "../../distributions/distribution.js";
import type { Random } from "../../numerics/random.js";
import { findRoot } from "../../numerics/roots.js";
import { exponentialDraw, hasHappened, Part, pastHorizon } from "../part.js";
import { runToFailure } from "./age.js";
import type { Cycle } from "./ledger.js";
import { decided, demand, needed, type Setting } from "./setting.js";

/** When fewer parts than this share outlast a block, waiting for one that does takes too long. */
const RARE = 0.02;

/** Draws the age at failure of a part that still works at `age`. */
function survivorSampler(life: Distribution, age: number, random: Random): () => number {
  const share = life.survival(age);
  if (share > RARE) {
    const draw = life.sampler(random);
    return () => {
      // Every try failing has a chance below 10⁻⁸⁰, and the spare is then dead on arrival.
      for (let tries = 0; tries < 10_000; tries++) {
        const failure = draw();
        if (!hasHappened(failure, age)) return failure;
      }
      return age;
    };
  }
  const worn = life.cumulativeHazard(age);
  if (life.atoms ? share === 0 : worn === Infinity) {
    throw new EstimationError(`No part outlasts T = ${readable(age)}, so there are no used spares. Give an earlier T.`);
  }
  if (life.atoms) return () => life.quantile(1 - share * random.uniform());
  return () => {
    const level = worn + exponentialDraw(random);
    const excess = (later: number): number => Math.min(life.cumulativeHazard(later) - level, 1e3);
    let late = 2 * age;
    while (late < Infinity && excess(late) < 0) late *= 2;
    return late < Infinity ? findRoot(excess, age, late) : late;
  };
}

/** A failure gets a new part up to `delta1` before the block's end, a used one up to `delta2` before, and then none. */
function blockCycle(setting: Setting, T: number, delta1: number, delta2: number): Cycle {
  demand(T > 0, "T must be more than 0");
  demand(hasHappened(delta2, delta1) && hasHappened(delta1, T), "delta2 must be at most delta1, and delta1 at most T");
  demand(delta1 < Infinity, "delta1 must be finite for a simulation");
  if (T === Infinity) return runToFailure({ ...setting, decision: {} });
  const costPreventive = needed(setting, "costPreventive");
  const costFailure = needed(setting, "costFailure");
  const costUsed = delta1 > delta2 ? needed(setting, "costUsed") : 0;
  const costDowntime = delta2 > 0 ? needed(setting, "costDowntime") : 0;
  const [model] = setting.models;
  const part = new Part(model, setting.random);
  const drawUsed = delta1 > delta2 ? survivorSampler(model.life, T, setting.random) : undefined;

  /** When a used spare put in at `now` fails. */
  const usedSpareFails = (now: number, draw: () => number): number => {
    const failure = draw();
    const { horizon } = model.life;
    if (failure === Infinity && !hasHappened(2 * T - now, horizon)) throw pastHorizon(horizon);
    return now + (failure - T);
  };

  return (ledger) => {
    let now = 0;
    for (;;) {
      if (now > ledger.watchedUntil) return T;
      part.renew();
      // Comparing clock times, as T − now has lost the digits that decide a tie.
      const failure = now + part.failure;
      if (part.failure === Infinity ? !part.failedBy(T - now) : !hasHappened(failure, T)) {
        ledger.record(T, "replace", costPreventive);
        return T;
      }
      now = Math.min(failure, T);
      if (!hasHappened(now + delta1, T)) break;
      ledger.record(now, "failure", costFailure);
    }
    // A log cannot say that a spare is used, so it skips the rest of the block.
    ledger.record(now, "failure");
    ledger.record(now, "end");
    while (drawUsed && hasHappened(now + delta2, T)) {
      ledger.step();
      ledger.cost += costUsed;
      now = usedSpareFails(now, drawUsed);
      if (hasHappened(now, T)) ledger.failures++;
    }
    ledger.downtime = Math.max(T - now, 0);
    ledger.record(T, "install", costPreventive + costDowntime * ledger.downtime);
    return T;
  };
}

export function block(setting: Setting): Cycle {
  const [T] = decided(setting, "T");
  return blockCycle(setting, T, 0, 0);
}

export function blockChoice(setting: Setting): Cycle {
  const [T, delta1, delta2] = decided(setting, "T", "delta1", "delta2");
  return blockCycle(setting, T, delta1, delta2);
}

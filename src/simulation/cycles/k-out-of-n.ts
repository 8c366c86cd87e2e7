import { InputError } from "../../core/errors.js";
import { exponentialDraw, hasHappened, Part, pastHorizon } from "../part.js";
import type { Cycle, Ledger } from "./ledger.js";
import { decided, demand, isWhole, needed, type Setting } from "./setting.js";

/** Shinde's group works while `required` of its `units` do. */
interface SimulatedSystem {
  units: number;
  required: number;
  stressExponent: number;
}

export function simulatedSystem({ inputs }: Pick<Setting, "inputs">): SimulatedSystem {
  const { units = 1, required = units, stressExponent = 0 } = inputs;
  if (required > units) throw new InputError(`--required is ${required}, but there are only ${units} --units.`);
  return { units, required, stressExponent };
}

/** Failures per unit of time with that many units down. Each working unit carries its share of the rated load. */
function failureRates(setting: Setting): (down: number) => number {
  const { units, required, stressExponent } = simulatedSystem(setting);
  const { life } = setting.models[0];
  if (life.horizon < Infinity) throw pastHorizon(life.horizon);
  const meanLife = life.restrictedMean(Infinity);
  return (down) => {
    const working = units - down;
    return working < required ? 0 : (working * (required / working) ** stressExponent) / meanLife;
  };
}

/** Draws the age at which the group stops, or Infinity if it outlasts age `T`. */
function groupLife(setting: Setting, T: number): (ledger: Ledger) => number {
  const { units, required, stressExponent } = simulatedSystem(setting);
  if (stressExponent !== 0) {
    const rate = failureRates(setting);
    return (ledger) => {
      let age = 0;
      for (let down = 0; down <= units - required; down++) {
        ledger.step();
        age += exponentialDraw(setting.random) / rate(down);
      }
      return hasHappened(age, T) ? age : Infinity;
    };
  }
  const part = new Part(setting.models[0], setting.random);
  const failures = new Float64Array(units);
  return (ledger) => {
    for (let unit = 0; unit < units; unit++) {
      ledger.step();
      part.renew();
      failures[unit] = part.failedBy(T) ? part.failure : Infinity;
    }
    return failures.sort()[units - required];
  };
}

export function overhaul(setting: Setting): Cycle {
  const [T] = decided(setting, "T");
  demand(T > 0, "T must be more than 0");
  const [timePreventive, timeRepair] = [needed(setting, "timePreventive"), needed(setting, "timeRepair")];
  const drawLife = groupLife(setting, T);
  return (ledger) => {
    const life = drawLife(ledger);
    const stop = Math.min(life, T);
    if (life < Infinity) ledger.record(stop, "failure");
    ledger.record(stop, "end");
    ledger.downtime = life < Infinity ? timeRepair : timePreventive;
    ledger.record(stop + ledger.downtime, "install");
    return stop + ledger.downtime;
  };
}

/** Lives and repairs are exponential, and nothing fails while the group is stopped. */
export function repairCrews(setting: Setting): Cycle {
  const [crews] = decided(setting, "crews");
  demand(isWhole(crews) && crews >= 1, "crews must be a whole number, at least 1");
  const timeRepair = needed(setting, "timeRepair");
  const { units, required } = simulatedSystem(setting);
  const stopped = units - required + 1;
  const failureRate = failureRates(setting);
  const { random } = setting;
  const repairRate = (down: number): number => Math.min(down, crews) / timeRepair;

  // Any state renews the process. With few crews "all working" hardly ever returns, so take one where they keep up.
  let home = 0;
  while (failureRate(home) > repairRate(home + 1)) home++;

  return (ledger) => {
    let down = home;
    let length = 0;
    do {
      ledger.step();
      const toFailure = exponentialDraw(random) / failureRate(down);
      const toRepair = exponentialDraw(random) / repairRate(down);
      const wait = Math.min(toFailure, toRepair);
      length += wait;
      if (down === stopped) ledger.downtime += wait;
      down += toFailure < toRepair ? 1 : -1;
      if (down === stopped) ledger.failures++;
    } while (down !== home);
    return length;
  };
}

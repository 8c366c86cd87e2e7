import { InputError } from "../../core/errors.js";
import type { Model } from "../../distributions/model.js";
import type { Random } from "../../numerics/random.js";
import type { MachineCosts } from "../../policies/inputs.js";
import { failureProcess, knownHazard } from "../histories/nhpp.js";
import { Part } from "../part.js";
import type { Cycle } from "./ledger.js";
import { decided, demand, needed, type Setting } from "./setting.js";

/** With more failures than this in a cycle, drawing whole lives until one outlasts it takes too long. */
const FEW_FAILURES = 3;

/**
 * A minimal repair swaps the part for one of the same age that still works. So draw lives until one outlasts the
 * cycle, and each that beats all before it is a failure. This asks nothing of the cumulative hazard.
 */
function swappedParts(model: Model, T: number, costRepair: number, random: Random): Cycle {
  const part = new Part(model, random);
  return (ledger) => {
    let age = 0;
    for (part.renew(); part.failedBy(T); part.renew()) {
      if (part.failure > age) ledger.record((age = part.failure), "failure", costRepair);
      else ledger.step();
    }
    return T;
  };
}

function poissonFailures({ life }: Model, T: number, costRepair: number, random: Random): Cycle {
  const draw = failureProcess(life, random);
  return (ledger) => {
    const end = Math.min(T, ledger.watchedUntil);
    demand(end < Infinity, "a machine that is never replaced has no renewal cycle to simulate; give a finite age");
    for (const age of draw(0, end)) ledger.record(age, "failure", costRepair);
    return T;
  };
}

function repairedMachine(part: Model, T: number, costs: { repair: number; replace: number }, random: Random): Cycle {
  const model = part.repaired ?? part;
  demand(T > 0, "an age of replacement must be more than 0");
  const few = !model.life.atoms && T < Infinity && knownHazard(model.life, T) <= FEW_FAILURES;
  const run = (few ? swappedParts : poissonFailures)(model, T, costs.repair, random);
  return (ledger) => {
    ledger.record(run(ledger), "replace", costs.replace);
    return T;
  };
}

export function minimalRepair(setting: Setting): Cycle {
  const [T] = decided(setting, "T");
  const costs = { repair: needed(setting, "costRepair"), replace: needed(setting, "costPreventive") };
  return repairedMachine(setting.models[0], T, costs, setting.random);
}

function machinesOf({ inputs: { machines }, models }: Setting): MachineCosts[] {
  if (machines?.length === models.length) return machines;
  throw new InputError("This policy needs --machines, with one model for each machine.");
}

/** Work on one machine stops them all. Machines that are replaced `together` share one stop. */
function seriesLine(setting: Setting, ages: number[], together: boolean): Cycle[] {
  const machines = machinesOf(setting);
  const stopToRepair = machines.reduce((sum, machine) => sum + machine.downtimeCostRepair, 0);
  const stopToReplace = machines.reduce((sum, machine) => sum + machine.downtimeCostReplace, 0);
  return machines.map((machine, position) => {
    const repair = machine.costRepair + stopToRepair;
    const replace = machine.costReplace + (together && position > 0 ? 0 : stopToReplace);
    return repairedMachine(setting.models[position], ages[position], { repair, replace }, setting.random);
  });
}

export function seriesIndividual(setting: Setting): Cycle[] {
  const names = machinesOf(setting).map((_, position) => `T${position + 1}`);
  return seriesLine(setting, decided(setting, ...names), false);
}

export function seriesGroup(setting: Setting): Cycle[] {
  const [T] = decided(setting, "T");
  return seriesLine(setting, new Array<number>(setting.models.length).fill(T), true);
}

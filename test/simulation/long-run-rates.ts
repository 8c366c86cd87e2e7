import { EstimationError } from "../../src/core/errors.js";
import type { Model } from "../../src/distributions/model.js";
import type { Random } from "../../src/numerics/random.js";
import type { PolicyInputs } from "../../src/policies/inputs.js";
import type { Criteria, Decision } from "../../src/policies/policy.js";
import { type Cycle, Ledger } from "../../src/simulation/cycles/ledger.js";
import { cyclesOf } from "../../src/simulation/cycles/list.js";

const MOST_STEPS = 500_000_000;

/** Elsewhere the time between failures includes downtime, as Cavalcante, Lopes and Scarf (2021) define it. */
const MTBF_IN_RUNNING_TIME = ["overhaul", "repair-crews"];

interface Simulated {
  value: number;
  /** The Monte Carlo error. It understates the error when the event behind the figure was seen only a few times. */
  standardError: number;
}

/** An amount per unit of time over independent cycles, with the error of a ratio of sums. */
class Rate {
  private amounts = 0;
  private lengths = 0;
  private amountSquares = 0;
  private products = 0;
  private lengthSquares = 0;

  add(amount: number, length: number): void {
    this.amounts += amount;
    this.lengths += length;
    this.amountSquares += amount * amount;
    this.products += amount * length;
    this.lengthSquares += length * length;
  }

  estimate(): Simulated {
    if (this.lengths === 0) throw new EstimationError("Every simulated life ended at age 0, so no time passed.");
    const value = this.amounts / this.lengths;
    const residualSquares = this.amountSquares - 2 * value * this.products + value * value * this.lengthSquares;
    return { value, standardError: Math.sqrt(Math.max(residualSquares, 0)) / this.lengths };
  }
}

type Rates = Record<"cost" | "downtime" | "failures", Simulated>;

function play(cycle: Cycle, cycles: number, runningTime: boolean): Rates {
  const ledger = new Ledger(MOST_STEPS);
  const [cost, downtime, failures] = [new Rate(), new Rate(), new Rate()];
  for (let played = 0; played < cycles; played++) {
    ledger.open();
    const length = cycle(ledger);
    cost.add(ledger.cost, length);
    downtime.add(ledger.downtime, length);
    failures.add(ledger.failures, runningTime ? length - ledger.downtime : length);
  }
  return { cost: cost.estimate(), downtime: downtime.estimate(), failures: failures.estimate() };
}

function total(independent: Simulated[]): Simulated {
  return {
    value: independent.reduce((sum, { value }) => sum + value, 0),
    standardError: independent.reduce((error, { standardError }) => Math.hypot(error, standardError), 0),
  };
}

/**
 * What a decision achieves over that many renewal cycles, played event by event. A policy without costs has a cost
 * rate of 0, and one without downtime an availability of 1.
 */
export function simulatePolicy(
  policy: string,
  models: Model[],
  inputs: PolicyInputs,
  decision: Decision,
  { cycles }: { cycles: number },
  random: Random,
): Record<keyof Criteria, Simulated> {
  const playAt = (discountRate: number): Rates[] => {
    const setting = { models, inputs: { ...inputs, discountRate }, decision, random };
    return cyclesOf(policy, setting).map((cycle) => play(cycle, cycles, MTBF_IN_RUNNING_TIME.includes(policy)));
  };
  const machines = playAt(0);
  // Only money is discounted.
  const priced = inputs.discountRate ? playAt(inputs.discountRate) : machines;
  const downtime = total(machines.map((machine) => machine.downtime));
  const failures = total(machines.map((machine) => machine.failures));
  const mtbf = 1 / failures.value;
  return {
    costRate: total(priced.map((machine) => machine.cost)),
    availability: { value: 1 - downtime.value, standardError: downtime.standardError },
    mtbf: { value: mtbf, standardError: mtbf < Infinity ? failures.standardError * mtbf * mtbf : Infinity },
  };
}

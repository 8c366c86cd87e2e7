import { InputError } from "../../core/errors.js";
import { withThousands } from "../../core/format.js";

export type SimulatedEvent = "install" | "ok" | "defect" | "failure" | "replace" | "end";

/** What happens in one renewal cycle. Ages run from the start of the cycle. */
export class Ledger {
  cost = 0;
  downtime = 0;
  failures = 0;
  private steps = 0;

  /** Nothing after this age is wanted, so a long cycle may stop there. */
  watchedUntil = Infinity;

  constructor(
    private readonly mostSteps: number,
    private readonly listener?: (age: number, event: SimulatedEvent) => void,
  ) {}

  open(): void {
    this.cost = this.downtime = this.failures = 0;
    this.step();
  }

  /** Every loop of a cycle calls this, or a method that does, so none can run for ever. */
  step(): void {
    if (++this.steps <= this.mostSteps) return;
    throw new InputError(
      `The simulation takes more than ${withThousands(this.mostSteps)} steps. ` +
        "Check that --at, --inspect-every and --until are in the model's unit of time, or give a smaller --size.",
    );
  }

  /** An event that goes in the log. */
  record(age: number, event: SimulatedEvent, cost: number = 0): void {
    this.step();
    this.cost += cost;
    if (event === "failure") this.failures++;
    this.listener?.(age, event);
  }
}

/** Plays one renewal cycle into the ledger and returns its length. */
export type Cycle = (ledger: Ledger) => number;

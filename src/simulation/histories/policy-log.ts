import { InputError } from "../../core/errors.js";
import { withThousands } from "../../core/format.js";
import { LIMITS } from "../../core/limits.js";
import type { Distribution } from "../../distributions/distribution.js";
import { simulatedSystem } from "../cycles/k-out-of-n.js";
import { type Cycle, Ledger, type SimulatedEvent } from "../cycles/ledger.js";
import { cyclesOf } from "../cycles/list.js";
import type { Setting } from "../cycles/setting.js";
import { hasHappened } from "../part.js";

/** Events by unit, then by machine of a series line, then by clock time. Units and machines are numbered from 0. */
export interface PolicyLog {
  unit: number[];
  machine: number[];
  time: number[];
  event: SimulatedEvent[];
}

/** How many units are logged, each from new until a fixed clock time, or a random one if that comes first. */
interface Fleet {
  size: number;
  until: number;
  censoring?: Distribution;
}

/** A log has no prices in it. */
const FREE = {
  costPreventive: 0,
  costFailure: 0,
  costRepair: 0,
  costUsed: 0,
  costDowntime: 0,
  costInspection: 0,
  costOpportunity: 0,
};

/** Enough rows to judge the length of the whole log by. */
const SAMPLE_ROWS = 100_000;

function checkLoggable(policy: string, setting: Setting): void {
  if (policy === "repair-crews") {
    throw new InputError(
      "--policy repair-crews has no log: it uses only the mean life, so its events would not show the model. " +
        "Leave out --policy to simulate lives.",
    );
  }
  if (policy !== "overhaul") return;
  const { units, stressExponent } = simulatedSystem(setting);
  if (units === 1 && stressExponent === 0) return;
  throw new InputError(
    "--policy overhaul has a log only for a single unit: a group's stops would not show the life of one unit. " +
      "Leave out --units, --required and --stress-exponent.",
  );
}

function tooLong(): InputError {
  return new InputError(
    `The log would have more than ${withThousands(LIMITS.rows)} rows, the limit. ` +
      "Give a smaller --size or an earlier --until, and check the times in --at and --inspect-every.",
  );
}

class LogWriter {
  readonly log: PolicyLog = { unit: [], machine: [], time: [], event: [] };
  private unit = 0;
  private machine = 0;
  private until = 0;
  private cycleStart = 0;
  private latest = 0;
  private readonly ledger = new Ledger(10 * LIMITS.rows, (age, event) => this.write(this.cycleStart + age, event));

  private write(time: number, event: SimulatedEvent): void {
    if (!hasHappened(time, this.until)) return;
    const { log } = this;
    if (log.time.length >= LIMITS.rows) throw tooLong();
    // A very short life can vanish in the rounding of the clock, and would then read as a repeated row.
    const earliest = event === "failure" ? this.latest * (1 + 2 * Number.EPSILON) : this.latest;
    this.latest = Math.max(Math.min(time, this.until), earliest);
    log.unit.push(this.unit);
    log.machine.push(this.machine);
    log.time.push(this.latest);
    log.event.push(event);
  }

  follow(unit: number, machine: number, cycle: Cycle, until: number): void {
    [this.unit, this.machine, this.until, this.cycleStart, this.latest] = [unit, machine, until, 0, 0];
    this.write(0, "install");
    while (!hasHappened(until, this.cycleStart)) {
      this.ledger.open();
      this.ledger.watchedUntil = until - this.cycleStart;
      const length = cycle(this.ledger);
      this.cycleStart += length;
    }
    if (this.log.event.at(-1) !== "end") this.write(until, "end");
  }
}

/**
 * The log that a policy would produce. Time that belongs to no life of a new part (downtime, a used spare, a known
 * defect left in place) lies between an `end` and the next `install`, so that it cannot mislead a fit.
 */
export function simulateLog(policy: string, setting: Setting, { size, until, censoring }: Fleet): PolicyLog {
  checkLoggable(policy, setting);
  const cycles = cyclesOf(policy, { ...setting, inputs: { ...setting.inputs, ...FREE, discountRate: 0 } });
  const censor = censoring?.sampler(setting.random);
  const writer = new LogWriter();
  for (let unit = 0; unit < size; unit++) {
    const end = Math.min(until, censor?.() ?? Infinity);
    if (end === Infinity) throw new InputError("A log needs an end: give a finite --until.");
    cycles.forEach((cycle, machine) => writer.follow(unit, machine, cycle, end));
    const rows = writer.log.time.length;
    if (rows > SAMPLE_ROWS && (rows / (unit + 1)) * size > 2 * LIMITS.rows) throw tooLong();
  }
  return writer.log;
}

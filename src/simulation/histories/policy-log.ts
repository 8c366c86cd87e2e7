import { InputError } from "../../core/errors.js";
import { withThousands } from "../../core/format.js";
import { LIMITS } from "../../core/limits.js";
import type { Distribution } from "../../distributions/distribution.js";
import { simulatedSystem } from "../cycles/k-out-of-n.js";
import { type Cycle, Ledger, type SimulatedEvent } from "../cycles/ledger.js";
import { cyclesOf } from "../cycles/list.js";
import type { Setting } from "../cycles/setting.js";
import { hasHappened } from "../part.js";

/** Units, and the machines of a series line, are numbered from 0. */
export interface LoggedEvent {
  unit: number;
  machine: number;
  time: number;
  event: SimulatedEvent;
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
export const SAMPLE_ROWS = 100_000;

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

/** The events of one cycle. A repaired machine's whole log may be one cycle, so they are kept compactly, off the heap. */
class PendingEvents {
  private times = new Float64Array(64);
  private kinds = new Uint8Array(64);
  private readonly names: SimulatedEvent[] = [];
  private size = 0;

  add(time: number, event: SimulatedEvent): void {
    if (this.size === this.times.length) {
      const { times, kinds } = this;
      (this.times = new Float64Array(2 * this.size)).set(times);
      (this.kinds = new Uint8Array(2 * this.size)).set(kinds);
    }
    if (!this.names.includes(event)) this.names.push(event);
    this.times[this.size] = time;
    this.kinds[this.size++] = this.names.indexOf(event);
  }

  *drain(unit: number, machine: number): Generator<LoggedEvent> {
    for (let at = 0; at < this.size; at++)
      yield { unit, machine, time: this.times[at], event: this.names[this.kinds[at]] };
    this.size = 0;
  }
}

class LogWriter {
  rows = 0;
  private readonly pending = new PendingEvents();
  private lastEvent?: SimulatedEvent;
  private until = 0;
  private cycleStart = 0;
  private latest = 0;
  private readonly ledger = new Ledger(10 * LIMITS.rows, (age, event) => this.write(this.cycleStart + age, event));

  private write(time: number, event: SimulatedEvent): void {
    if (!hasHappened(time, this.until)) return;
    if (this.rows++ >= LIMITS.rows) throw tooLong();
    // A very short life can vanish in the rounding of the clock, and would then read as a repeated row.
    const earliest = event === "failure" ? this.latest * (1 + 2 * Number.EPSILON) : this.latest;
    this.latest = Math.max(Math.min(time, this.until), earliest);
    this.lastEvent = event;
    this.pending.add(this.latest, event);
  }

  *follow(unit: number, machine: number, cycle: Cycle, until: number): Generator<LoggedEvent> {
    [this.until, this.cycleStart, this.latest] = [until, 0, 0];
    const rowsBefore = this.rows;
    this.write(0, "install");
    while (!hasHappened(until, this.cycleStart)) {
      this.ledger.open();
      this.ledger.watchedUntil = until - this.cycleStart;
      const length = cycle(this.ledger);
      this.cycleStart += length;
      const ownRows = this.rows - rowsBefore;
      if (ownRows > SAMPLE_ROWS && (ownRows * until) / this.cycleStart > 2 * LIMITS.rows) throw tooLong();
      yield* this.pending.drain(unit, machine);
    }
    if (this.lastEvent !== "end") this.write(until, "end");
    yield* this.pending.drain(unit, machine);
  }
}

/**
 * The log that a policy would produce, by unit, then by machine, then by clock time.
 * Time that belongs to no life of a new part (downtime, a used spare, a known
 * defect left in place) lies between an `end` and the next `install`, so that it cannot mislead a fit.
 */
export function* simulateLog(
  policy: string,
  setting: Setting,
  { size, until, censoring }: Fleet,
): Generator<LoggedEvent> {
  checkLoggable(policy, setting);
  const cycles = cyclesOf(policy, { ...setting, inputs: { ...setting.inputs, ...FREE, discountRate: 0 } });
  const censor = censoring?.sampler(setting.random);
  const writer = new LogWriter();
  for (let unit = 0; unit < size; unit++) {
    const end = Math.min(until, censor?.() ?? Infinity);
    if (end === Infinity) throw new InputError("A log needs an end: give a finite --until.");
    for (const [machine, cycle] of cycles.entries()) yield* writer.follow(unit, machine, cycle, end);
    const { rows } = writer;
    if (rows > SAMPLE_ROWS && (rows / (unit + 1)) * size > 2 * LIMITS.rows) throw tooLong();
  }
}

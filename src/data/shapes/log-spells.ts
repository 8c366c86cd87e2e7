import type { Notes } from "../rows/notes.js";
import { type Log, LOG_EVENTS, type LogEvent, type Track, whereIs } from "./log.js";
import { BEFORE_FROM } from "./register.js";

/** The time from one renewal to the next. Ages are in the chosen unit. */
interface Spell {
  machine: number;
  /** The moment of age 0. */
  born: number;
  /** The moment at which the records of this spell begin. */
  seenFrom: number;
  /** The log's positions of the first event after the birth, and of the one that closes the spell. */
  first: number;
  closing: number;
}

/**
 * Cuts each track at the events that `renews` picks, and at its end. Spells that are not on record, because nothing
 * says when they began or they were over before the failure records began, go into `notes` and are not visited.
 */
export function forEachSpell(
  log: Log,
  renews: (event: LogEvent) => boolean,
  notes: Notes,
  visit: (spell: Spell) => void,
): void {
  const eventAt = (at: number): LogEvent => LOG_EVENTS[log.event[at]];
  const note = (at: number, code: string, message: string): void => noteEvent(log, notes, at, code, message);
  let machine = 0;
  for (const track of log.tracks) {
    const from = recordsBegin(log, track);
    let born = startsAtZero(log, track, notes) ? 0 : NaN;
    let first = track.first;
    let isUsed = false;
    for (let at = track.first; at < track.next; at++) {
      const [time, event] = [log.time[at], eventAt(at)];
      if (Number.isNaN(born) && (event === "failure" || event === "defect")) {
        note(
          at,
          "unknown-age",
          `this ${event} comes before any install of its unit, so the part's age is unknown and it was left out. Add an "install" row to use it.`,
        );
      }
      if (event !== "end" && !renews(event)) continue;
      if (time > born && time <= from) note(at, "before-from", BEFORE_FROM);
      else if (time > born) {
        visit({ machine, born, seenFrom: Math.max(born, from), first, closing: at });
        isUsed = true;
      }
      born = event === "end" ? NaN : time;
      first = at + 1;
    }
    if (isUsed) machine++;
  }
}

export function noteEvent(log: Log, notes: Notes, at: number, code: string, message: string): void {
  // An event that no row states is an end, and stands for the row before it.
  const [origin, line] = whereIs(log.origins, log.line[at] || log.line[at - 1]);
  notes.addAt(origin, line, code, message);
}

/** Whether the event at this position is a second failure at one instant. */
export function isTiedFailure(log: Log, { first }: Track, at: number): boolean {
  return (
    at > first &&
    LOG_EVENTS[log.event[at]] === "failure" &&
    log.event[at - 1] === log.event[at] &&
    log.time[at - 1] === log.time[at]
  );
}

function recordsBegin(log: Log, { first, next }: Track): number {
  let from = -Infinity;
  for (let at = first; at < next; at++) if (LOG_EVENTS[log.event[at]] === "entry") from = Math.max(from, log.time[at]);
  return from;
}

/** A numeric clock starts with a new part at 0, unless the track opens with an install. */
function startsAtZero(log: Log, { first, next }: Track, notes: Notes): boolean {
  if (log.timeline.isDated) return false;
  const events = Array.from(log.event.subarray(first, next), (code) => LOG_EVENTS[code]);
  const opening = events.findIndex((event) => event !== "entry");
  if (events[opening] === "install") return false;
  if (events[opening] === "failure" && events.includes("install")) {
    noteEvent(
      log,
      notes,
      first + opening,
      "failure-before-install",
      "this failure comes before the first install of its unit, so its part was taken to be new at time 0.",
    );
  }
  return true;
}

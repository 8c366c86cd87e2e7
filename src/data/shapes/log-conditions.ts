import { InputError } from "../../core/errors.js";
import { quoted } from "../../core/format.js";
import type { Notes } from "../rows/notes.js";
import { type Log, LOG_EVENTS, type Track } from "./log.js";

/**
 * The conditions of each spell of a log, which must be asked for in order. A spell takes them from the install that
 * opens it; else from its own rows, the last first; else from its unit's earlier rows, and then its later ones.
 */
export function spellConditions(
  log: Log,
  notes: Notes,
): (spell: { track: Track; first: number; closing: number }) => number {
  const { tags, tagged } = log;
  if (tags.names.length === 0) return () => -1;
  const latestFirst = (from: number, to: number, earlier: number = -1): number => {
    for (let at = from; at < to; at++) earlier = tags.filled(tagged.condition.at(at), earlier);
    return earlier;
  };
  let seen: { track: Track; until: number; earlier: number; later: number; previous: number } | undefined;
  return ({ track, first, closing }) => {
    if (seen?.track !== track) {
      let later = -1;
      for (let at = track.first; at < track.next; at++) later = tags.filled(later, tagged.condition.at(at));
      seen = { track, until: track.first, earlier: -1, later, previous: -1 };
    }
    // An install that closes a spell describes the next part.
    const isInstall = (at: number): boolean => at >= track.first && LOG_EVENTS[log.event[at]] === "install";
    const until = isInstall(closing) ? closing : closing + 1;
    [seen.earlier, seen.until] = [latestFirst(seen.until, until, seen.earlier), until];
    const opening = isInstall(first - 1) ? tagged.condition.at(first - 1) : -1;
    const condition = tags.filled(tags.filled(opening, seen.earlier), seen.later);
    const gap = tags.gapIn(condition);
    if (gap !== undefined)
      throw new InputError(`--covariates: no row of unit ${quoted(track.unit)} gives its ${quoted(gap)}.`);
    if (seen.previous >= 0 && seen.previous !== condition && opening !== condition) {
      notes.add(
        "covariate-varies",
        "A covariate changes along a unit's log. Each life took the value on its install row, or else on the row that ended it, or else the latest before.",
      );
    }
    return (seen.previous = condition);
  };
}

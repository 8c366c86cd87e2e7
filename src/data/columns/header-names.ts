import { timeUnitNamed } from "../cells/time-units.js";
import { lookupOf, plainWords } from "../cells/words.js";

export const ROLES = [
  "time",
  "event",
  "censored",
  "count",
  "entry",
  "lower",
  "upper",
  "onset",
  "installed",
  "failed",
  "removed",
  "unit",
  "part",
  "mode",
  "order",
  "clock",
  "cutoff",
] as const;
export type Role = (typeof ROLES)[number];

/** What a header suggests. Where that is not a role, the cells under it decide. */
export type Hint = Role | "life" | "date" | "censor" | "kind" | "start" | "stop" | "number" | "id" | "truncation";

/** Words that say a column holds a time, and nothing about which. */
const TIME_WORDS = new Set("time times age ages date datetime timestamp at on of in to the datum fecha".split(" "));
/** Words that say a column holds a meter's readings, and nothing about when. */
const METER_WORDS = new Set("meter odometer odo reading mileage counter smr smu when".split(" "));
/** Quantities that are often recorded beside a life, and that bound no age whatever their values. */
const OTHER_QUANTITY =
  /\b(costs?|price|value|spend|eur|usd|gbp|temp\w*|deg\w*|celsius|pressure|bar|psi|load|stress|volt\w*|k?v|amps?|k?w|power|speed|rpm|flow|humid\w*|weight|mass|kg|size|length|width|thickness|diameter|mm|vibration|torque|rating|capacity|percent|score|downtime|down time|repair|labou?r|mttr|serial|batch|lot|id|site|line|model|kosten|preis)\b/;
/** Words that say a column holds a name or a code. */
const LABEL_WORDS = /( (id|no|nr|num|number|name|code|tag|ref|flag|indicator))+$/;
const SCALES = /^(thousands?|millions?|x?1000s?|k|x)$/;

/** Whole headers, without their unit and label words. */
const NAMES = lookupOf<Hint>({
  time: `time, times, t, operating time, running time, run time, runtime, service time, usage, mileage, distance, odometer, meter,
    meter reading, hour meter, clock, event time, failure time, failure times, time of failure, cumulative time, elapsed time,
    total time, working time, zeit, laufzeit, betriebszeit, temps, tiempo, tempo`,
  life: `age, ages, life, lives, lifetime, lifetimes, life time, lifespan, service life, ttf, tbf, duration, survival time, uptime,
    time to failure, time to fail, time to event, time between failures, time in service, time on test, age at failure,
    failure age, age at removal, time to failure or suspension, time to f or s, state end time, exit age, exit time,
    time at removal, time in operation, time in use, time since install, time since installation, time used,
    part age, part life, component age, component life, alter, lebensdauer, duree, duree de vie, edad, vida`,
  date: `date, datetime, date time, timestamp, time stamp, event date, date of event, work order date, completed, completion date,
    date completed, inspection date, maintenance date, replacement date, repair date, service date, when, datum, fecha`,
  event: `event, events, status, state, outcome, event type, failure status, event observed, observed, delta, f s, f or s, state f or s,
    failed suspended, failure suspension, failure or suspension, failed or suspended, censoring type, is failed, is failure,
    has failed, failed running, failed censored, dead, died, broken, ereignis, zustand, etat, statut, evenement, estado, evento`,
  kind: `type, kind, code, result, action, activity, condition, finding, work type, order type, work order type, wo type,
    maintenance type, record type, category, reason, removal reason, reason for removal`,
  censored: `censored, is censored, right censored, suspended, is suspended, suspension, suspensions, running, still running,
    is running, survived, alive, active, in service, still in service, working, zensiert`,
  censor: "censor, censoring, cens, censor status, censoring status",
  count: `count, counts, qty, quantity, freq, frequency, number of units, no of units, number of items, number of parts,
    number in state, number in group, unit count, multiplicity, anzahl, menge, quantite, nombre, cantidad`,
  number: "n, number, num, units",
  installed: "in service date, date in service, in service since, date put into service, date in",
  removed: "date out",
  id: "id, serial, sn, s n, tag, item, specimen",
  unit: `unit, machine, asset, equipment, engine, system, vehicle, pump, motor, truck, device, turbine, aircraft, compressor,
    functional location, maschine, anlage, equipement, equipo, maquina`,
  part: "part, component, comp, part type, component type, assembly, subsystem, position, bauteil, composant, componente",
  mode: "mode, failure mode, fail mode, cause, failure cause, cause of failure, mode of failure, failure type, root cause, failure reason, removal cause, cause of removal, ursache",
  order: "work order, workorder, wo, order, job, ticket, notification, auftrag",
});

/** Headers without their time words too: "Date of installation" and "Install time" are both found here. */
const MOMENTS = lookupOf<Hint>({
  entry: "entry, entered, left truncation, late entry",

  lower:
    "lower, lower bound, lower limit, left, lo, low, last inspected, last good, last ok, last seen working, interval start",
  upper: "upper, upper bound, upper limit, right, hi, high, found failed, first failed, interval end",
  onset: "onset, defect, defect onset, onset defect, defect start, first symptom",
  installed: `installed, install, installation, fitted, fitting, fitment, fit, mounted, commissioned, commissioning, commission, service start, put into service,
    einbau, einbaudatum, eingebaut, inbetriebnahme, mise en service, instalacion, de instalacion, d installation`,
  failed:
    "failed, failure, failures, fail, breakdown, ausfall, ausfalldatum, ausgefallen, panne, de panne, falla, de falla",
  removed:
    "removed, removal, replaced, retired, retirement, out service, decommissioned, last seen, ausbau, ausbaudatum",
  start: "start, started, from, begin, tstart",
  stop: "stop, end, ended, until, finish, tstop, exit",
});

/** Headers that lost their spaces, such as TIMETOFAILURE. */
const RUN_TOGETHER = new Map([...NAMES].map(([name, hint]) => [name.replaceAll(" ", ""), hint]));

function wordsOf(header: string): string[] {
  return plainWords(header.replace(/(?<=\p{Ll}{2})(?=\p{Lu})/gu, " ")).split(" ");
}

/** A header as plain words, without what is in brackets. */
export function headerPhrase(header: string): string {
  return wordsOf(header.replace(/[([][^)\]]*[)\]]/g, " ")).join(" ");
}

export function namesOtherQuantity(phrase: string): boolean {
  return OTHER_QUANTITY.test(phrase);
}

/** The unit of age that a header names, as in "Age (h)", "Miles" or "Life, million cycles". */
export function unitInHeader(header: string): string | undefined {
  const words = wordsOf(header);
  // A lone letter is a unit only after a name: "Age, h" but not "S/N".
  const at = words.findLastIndex((word, position) => timeUnitNamed(word) && (word.length > 1 || position > 0));
  if (at < 0) return undefined;
  const scale = words.find((word) => SCALES.test(word) && word !== "x");
  if (!scale && words.some((word) => /^\d+$/.test(word) && word.length > 1)) return undefined;
  const prefix = scale === undefined ? "" : scale.startsWith("m") ? "million " : "thousand ";
  return prefix + timeUnitNamed(words[at]);
}

export function hintOf(header: string): Hint | undefined {
  const outside = header.replace(/[([][^)\]]*[)\]]/g, " ");
  const words = wordsOf(outside).filter((word) => word !== "utc");
  const phrase = words.join(" ");
  if (phrase === "to") return "stop";
  if (/^truncat(ion|ed)( (time|age))?$/.test(phrase)) return "truncation";
  const named = NAMES.get(phrase) ?? NAMES.get(phrase.replace(LABEL_WORDS, ""));
  if (named) return named;
  if (/^(failure|fail|failed) (flag|indicator)$/.test(phrase)) return "event";

  const isUnit = (word: string, position: number): boolean =>
    timeUnitNamed(word) !== undefined && (word.length > 1 || position > 0);
  const unscaled = words.filter((word) => !SCALES.test(word));
  // "Age in hours" is an age, and "Hours to failure" reads as "time to failure".
  const withoutUnit = unscaled
    .filter((word, position) => !isUnit(word, position))
    .join(" ")
    .replace(/ (in|of)$/, "");
  const unitAsTime = unscaled.map((word, position) => (isUnit(word, position) ? "time" : word)).join(" ");
  for (const hint of [NAMES.get(withoutUnit), NAMES.get(unitAsTime)])
    if (hint === "time" || hint === "life") return hint;
  if (
    /^((no |number )?of )?time( run| operated| at failure| since new)?$|^(op|engine|flight|machine|total operating) time$|^(cum|cumulative|accumulated) (test |operating |failure )?time$/.test(
      unitAsTime,
    )
  )
    return "time";
  const moment = withoutUnit.split(" ").filter((word) => !TIME_WORDS.has(word) && !METER_WORDS.has(word));
  return MOMENTS.get(moment.join(" ")) ?? runTogetherHint(words.join(""));
}

function runTogetherHint(word: string): Hint | undefined {
  const labelled = RUN_TOGETHER.get(word.replace(/(id|no|nr|number|name|code)$/, ""));
  return (
    RUN_TOGETHER.get(word) ??
    (labelled && ["unit", "id", "part", "order", "mode", "event"].includes(labelled) ? labelled : undefined) ??
    MOMENTS.get(word.replace(/^date(of)?|(date|time|age|at|on)$/, ""))
  );
}

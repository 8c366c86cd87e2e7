import { lookupOf, plainWords } from "./words.js";

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

const MILLISECONDS = new Map([
  ["seconds", 1000],
  ["minutes", 60_000],
  ["hours", HOUR],
  ["days", DAY],
  ["weeks", 7 * DAY],
  ["months", (365.25 * DAY) / 12],
  ["years", 365.25 * DAY],
]);

const UNITS = lookupOf({
  seconds: "seconds, second, secs, sec, s",
  minutes: "minutes, minute, mins, min",
  hours: "hours, hour, hrs, hr, h, stunden, betriebsstunden, std, heures, horas, ore, uren",
  days: "days, day, d, tage, jours, dias, giorni, dagen",
  weeks: "weeks, week, wks, wk, wochen, semaines",
  months: "months, month, mo, monate, mois, meses",
  years: "years, year, yrs, yr, y, jahre, ans, annees, anos",
  kilometres: "kilometres, kilometers, kilometre, kilometer, kms, km",
  miles: "miles, mile, mi",
  cycles: "cycles, cycle, zyklen, ciclos",
  kilocycles: "kilocycles, kcycles",
  megacycles: "megacycles, mcycles",
  revolutions: "revolutions, revs",
  operations: "operations",
  starts: "starts",
  landings: "landings",
  tonnes: "tonnes, tons",
});

export const CALENDAR_UNITS = [...MILLISECONDS.keys()];

/** "hrs" is "hours". Nothing for a word that is not a unit of age. */
export function timeUnitNamed(text: string): string | undefined {
  return UNITS.get(plainWords(text));
}

/** Nothing for a unit of use, such as miles. */
export function millisecondsIn(unit: string | undefined): number | undefined {
  return MILLISECONDS.get(unit ?? "");
}

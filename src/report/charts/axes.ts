import { readable } from "../../core/format.js";
import type { Axis } from "./figure.js";
import { textWidth } from "./text.js";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/** In pixels, between the labels of two ticks. */
const GAP = { across: 20, upward: 26 };

export function withUnit(label: string, unit?: string): string {
  return unit ? `${label} (${unit})` : label;
}

export function percentTick(share: number): string {
  return `${numberTick(100 * share)}%`;
}

function scientific(value: number): string {
  if (value === 0) return "0";
  const [digits, exponent] = Number(value.toPrecision(10)).toExponential().split("e");
  const raised = exponent.replace("+", "").replace(/./g, (sign) => (sign === "-" ? "⁻" : SUPERSCRIPTS[Number(sign)]));
  return `${digits}×10${raised}`;
}

function isExtreme(value: number): boolean {
  return Math.abs(value) >= 1e7 || Math.abs(value) < 1e-4;
}

function numberTick(value: number): string {
  return isExtreme(value) ? scientific(value) : readable(value, 10);
}

/** A linear axis writes all its ticks in one notation. */
export function tickFormat({ format, log, domain }: Axis): (value: number) => string {
  if (format || log) return format ?? numberTick;
  return isExtreme(Math.max(...domain.map(Math.abs))) ? scientific : (value) => readable(value, 10);
}

/** `count` values from one end to the other, evenly spaced. */
export function evenly([from, to]: [number, number], count: number): number[] {
  return Array.from({ length: count }, (_, index) => from + ((to - from) * index) / (count - 1));
}

export function geometrically([from, to]: [number, number], count: number): number[] {
  return evenly([Math.log(from), Math.log(to)], count).map(Math.exp);
}

/** Where a value lies, from 0 at the start of the axis to 1 at its end. */
export function shareAlong({ domain: [from, to], log }: Axis, value: number): number {
  return log ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
}

function multiplesIn([from, to]: [number, number], step: number): number[] {
  const first = Math.ceil(from / step - 1e-9);
  const length = Math.floor(to / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(14)) + 0);
}

/** Sets of round ticks, the fullest first. */
function tickSets({ domain, log, whole }: Axis): number[][] {
  const [from, to] = domain;
  if (log && to / from > 5) {
    const span: [number, number] = [Math.floor(Math.log10(from)), Math.log10(to)];
    const set = (digits: number[], stride: number): number[] =>
      multiplesIn(span, stride)
        .flatMap((exponent) => digits.map((digit) => Number(`${digit}e${exponent}`)))
        .filter((tick) => tick >= from && tick <= to);
    return [
      set([1, 1.5, 2, 3, 5, 7], 1),
      set([1, 2, 5], 1),
      set([1, 3], 1),
      ...[1, 2, 3, 5, 10, 20, 50, 100].map((stride) => set([1], stride)),
    ];
  }
  const unit = 10 ** Math.floor(Math.log10((to - from) / 10));
  return [1, 2, 5, 10, 20, 50, 100]
    .map((multiple) => multiple * unit)
    .filter((step) => !whole || step >= 1)
    .map((step) => multiplesIn(domain, step))
    .filter((ticks) => ticks.length <= 9);
}

/** As many round ticks as fit along this many pixels without their labels touching. */
export function ticksOf(axis: Axis, length: number, direction: keyof typeof GAP): number[] {
  const format = tickFormat(axis);
  const room = (tick: number): number => (GAP[direction] + (direction === "across" ? textWidth(format(tick)) : 0)) / 2;
  const apart = (first: number, second: number): boolean =>
    length * Math.abs(shareAlong(axis, first) - shareAlong(axis, second)) >= room(first) + room(second);
  const spaced = (ticks: number[]): number[] =>
    ticks.reduce<number[]>((kept, tick) => (kept.every((other) => apart(tick, other)) ? [...kept, tick] : kept), []);
  if (axis.ticks) return spaced(axis.ticks.filter((tick) => tick >= axis.domain[0] && tick <= axis.domain[1]));
  const sets = tickSets(axis);
  return sets.find((ticks) => ticks.length > 1 && spaced(ticks).length === ticks.length) ?? spaced(sets[0] ?? []);
}

/** At most `most` of the items, evenly spread, with the first and the last. */
export function spread<Item>(items: Item[], most: number): Item[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, index) => items[Math.round((index * (items.length - 1)) / (most - 1))]);
}

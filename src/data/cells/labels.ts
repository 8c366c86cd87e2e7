import { Fingerprints } from "./fingerprints.js";
import { labelKey } from "./words.js";

/** Numbers the names of units, parts or groups. Names that differ only in case or spacing are one. */
export class Labels {
  /** Each name as it was first written. */
  readonly names: string[] = [];
  private readonly numbers = new Fingerprints();
  private lastText?: string;
  private lastNumber = -1;

  numberOf(text: string): number {
    if (text === this.lastText) return this.lastNumber;
    this.lastText = text;
    this.lastNumber = this.numbers.claim(labelKey(text), this.names.length) ?? this.names.push(text) - 1;
    return this.lastNumber;
  }
}

/** In an order that depends on neither the locale nor the order of rows, with "P9" before "P10". */
export function sortedByLabel<Item>(items: Item[], labelOf: (item: Item) => string): Item[] {
  const keyOf = (label: string): string => `${label.replace(/\d+/g, (digits) => digits.padStart(12, "0"))} ${label}`;
  return items
    .map((item) => ({ item, key: keyOf(labelKey(labelOf(item))) }))
    .sort((first, second) => (first.key < second.key ? -1 : Number(first.key > second.key)))
    .map(({ item }) => item);
}

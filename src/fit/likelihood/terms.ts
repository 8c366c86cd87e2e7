import { type Inspections, type Lifetimes, Outcome, type PassedInspections } from "../../data/history.js";

/** What was seen at the age `to`. Except for `between`, `from` is the age when the part was last known sound. */
export const Seen = { running: 0, failed: 1, defectFound: 2, between: 3 } as const;

/** What else two terms must share to be one. Each is −1 where there is none. */
type TermTags = Record<"mode" | "condition" | "lastPassed", number>;

/**
 * The different terms of a log-likelihood. Tied rows share one. Truncation is a term of negative weight: a running life
 * for a late entry, and a failure between the entry and the cut-off for right truncation.
 * They depend only on the ages, so resamples that change the counts share them.
 */
export class Terms {
  size = 0;
  readonly seen: Uint8Array;
  readonly from: Float64Array;
  readonly to: Float64Array;
  readonly logTo: Float64Array;
  readonly passed?: PassedInspections;
  private readonly isCutoff: Uint8Array;
  /** Present where the history has them: each term's failure mode, condition and last clear inspection. */
  private readonly mode?: Int32Array;
  private readonly condition?: Int32Array;
  private readonly lastPassed?: Int32Array;
  /** For each row, the term of its end and the term of its truncation; −1 where that says nothing. */
  private readonly ends: Int32Array;
  private readonly entries: Int32Array;

  constructor(history: Lifetimes | Inspections) {
    const { entry } = history;
    const cutoff = history.kind === "lifetimes" ? history.cutoff : undefined;
    const most = entry.reduce((sum, age) => sum + (age > 0 || cutoff ? 2 : 1), 0);
    this.isCutoff = new Uint8Array(most);
    this.seen = new Uint8Array(most);
    this.from = new Float64Array(most);
    this.to = new Float64Array(most);
    this.ends = new Int32Array(entry.length);
    this.entries = new Int32Array(entry.length);
    const { mode, condition } = history;
    const { lastPassed, passed } = history.kind === "inspections" ? history : ({} as Partial<Inspections>);
    [this.mode, this.condition, this.lastPassed] = [mode, condition, lastPassed].map(
      (column) => column && new Int32Array(most),
    );
    this.passed = passed;
    const tags: TermTags = { mode: -1, condition: -1, lastPassed: -1 };
    const termOf = this.pooler(most, mode || condition || lastPassed ? tags : undefined);
    for (let row = 0; row < entry.length; row++) {
      if (mode) tags.mode = mode[row];
      if (condition) tags.condition = condition[row];
      if (lastPassed) tags.lastPassed = lastPassed[row];
      let soundAtEntry = 0;
      if (history.kind === "inspections") {
        const [lastClear, outcome] = [history.lastClear[row], history.outcome[row]];
        const seen = outcome === Outcome.running ? "running" : outcome === Outcome.failed ? "failed" : "defectFound";
        this.ends[row] = termOf(Seen[seen], lastClear, history.time[row]);
        if (lastClear <= entry[row]) soundAtEntry = lastClear;
      } else {
        const lower = history.lower[row];
        const upper = history.upper[row];
        if (upper === Infinity) this.ends[row] = termOf(Seen.running, 0, Math.max(lower, entry[row]));
        else if (upper === lower) this.ends[row] = termOf(Seen.failed, 0, upper);
        else this.ends[row] = termOf(Seen.between, Math.max(lower, entry[row]), upper);
      }
      tags.mode = -1;
      while (tags.lastPassed >= 0 && passed!.age[tags.lastPassed] > entry[row])
        tags.lastPassed = passed!.previous[tags.lastPassed];
      this.entries[row] =
        cutoff && cutoff[row] < Infinity
          ? termOf(Seen.between, entry[row], cutoff[row], 1)
          : termOf(Seen.running, soundAtEntry, entry[row]);
    }
    this.logTo = this.to.subarray(0, this.size).map(Math.log);
  }

  modeOf(term: number): number {
    return this.mode?.[term] ?? -1;
  }

  conditionOf(term: number): number {
    return this.condition?.[term] ?? -1;
  }

  lastPassedOf(term: number): number {
    return this.lastPassed?.[term] ?? -1;
  }

  private hasTags(term: number, { mode, condition, lastPassed }: TermTags): boolean {
    return this.modeOf(term) === mode && this.conditionOf(term) === condition && this.lastPassedOf(term) === lastPassed;
  }

  /** Whether the term stands for failures or defects, and not for survival or truncation. */
  isEvent(term: number): boolean {
    return this.seen[term] !== Seen.running && this.isCutoff[term] === 0;
  }

  /** Finds or adds a term. A Map cannot take three numbers as a key, and is ten times slower on a large file. */
  private pooler(most: number, tags?: TermTags): (seen: number, from: number, to: number, isCutoff?: number) => number {
    const shift = Math.clz32(2 * most + 1);
    const slots = new Int32Array(2 ** (32 - shift)).fill(-1);
    const key = new Float64Array(1);
    const words = new Int32Array(key.buffer);
    return (seen, from, to, isCutoff = 0) => {
      if (seen === Seen.running && to === 0) return -1;
      key[0] = to + Math.SQRT2 * from;
      const tagged = tags
        ? Math.imul(tags.condition, 0x27d4eb2f) + Math.imul(tags.lastPassed, 0x165667b1) + 4 * tags.mode
        : 0;
      let slot = Math.imul(Math.imul(words[1], 0x85ebca6b) + words[0] + seen + tagged, 0x9e3779b1) >>> shift;
      for (; slots[slot] >= 0; slot = (slot + 1) % slots.length) {
        const term = slots[slot];
        const hasAges = this.to[term] === to && this.from[term] === from;
        const isAlike = hasAges && this.seen[term] === seen && this.isCutoff[term] === isCutoff;
        if (isAlike && (!tags || this.hasTags(term, tags))) return term;
      }
      if (this.mode) this.mode[this.size] = tags!.mode;
      if (this.condition) this.condition[this.size] = tags!.condition;
      if (this.lastPassed) this.lastPassed[this.size] = tags!.lastPassed;
      this.isCutoff[this.size] = isCutoff;
      this.seen[this.size] = seen;
      this.from[this.size] = from;
      this.to[this.size] = to;
      return (slots[slot] = this.size++);
    };
  }

  weigh(count: Float64Array): Float64Array {
    const weights = new Float64Array(this.size);
    for (let row = 0; row < count.length; row++) {
      if (this.ends[row] >= 0) weights[this.ends[row]] += count[row];
      if (this.entries[row] >= 0) weights[this.entries[row]] -= count[row];
    }
    return weights;
  }

  /** Each row's part of something that adds up over the terms, such as the log-likelihood. */
  byRow(values: Float64Array): Float64Array {
    return Float64Array.from(this.ends, (end, row) => (values[end] ?? 0) - (values[this.entries[row]] ?? 0));
  }
}

export interface WeightedTerms {
  terms: Terms;
  weights: Float64Array;
}

export function weightedTerms(history: Lifetimes | Inspections, terms: Terms = new Terms(history)): WeightedTerms {
  return { terms, weights: terms.weigh(history.count) };
}

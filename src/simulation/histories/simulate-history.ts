import { InputError } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import {
  type History,
  type Inspections,
  type Lifetimes,
  type Onsets,
  Outcome,
  type Repairs,
} from "../../data/history.js";
import type { Distribution } from "../../distributions/distribution.js";
import { immuneShare, type Model } from "../../distributions/model.js";
import type { Random } from "../../numerics/random.js";
import { firstMomentAfter, hasHappened, momentsBy, Part } from "../part.js";
import { redrawFailures, withModes } from "./nhpp.js";

/** How many lives are watched, for how long, and what is seen of them. */
export type Design = {
  size: number;
  /** A random length of observation. Like `until`, it runs from the age of entry. */
  censoring?: Distribution;
  /** A fixed length of observation. With `censoring`, the shorter applies. */
  until?: number;
} & (
  | { shape: "lifetimes"; /** The age when records begin. Only survivors are seen. */ entry?: Distribution }
  | { shape: "intervals"; inspectEvery: number }
  | { shape: "onsets" }
  | { shape: "inspections"; inspectEvery: number; /** Whether to list every clear one. */ keepsInspections?: boolean }
  | { shape: "repairs" }
);

interface HistoryOfShape {
  lifetimes: Lifetimes;
  intervals: Lifetimes;
  onsets: Onsets;
  inspections: Inspections;
  repairs: Repairs;
}

/** Late entry is refused when fewer than about one life in this many reaches it. */
const MOST_DRAWS_PER_SURVIVOR = 1000;

interface Study {
  size: number;
  part: Part;
  drawEnd(): number;
}

function ones(size: number): Float64Array {
  return new Float64Array(size).fill(1);
}

function emptyLifetimes(size: number, { model: { modes } }: Part): Lifetimes {
  const [lower, upper, entry] = [new Float64Array(size), new Float64Array(size), new Float64Array(size)];
  const tags = modes && { mode: new Int32Array(size).fill(-1), modeNames: modes.map(({ name }) => name) };
  return { kind: "lifetimes", lower, upper, entry, count: ones(size), ...tags };
}

function lifetimes({ size, part, drawEnd }: Study, drawEntry?: () => number): Lifetimes {
  const history = emptyLifetimes(size, part);
  for (let row = 0, draws = 0; row < size; draws++) {
    if (draws > MOST_DRAWS_PER_SURVIVOR * (row + 20)) {
      throw new InputError("--entry: hardly any life lasts until these ages of entry. Give earlier ones.");
    }
    part.renew();
    const entry = drawEntry?.() ?? 0;
    if (entry > 0 && part.failedBy(entry)) continue;
    const end = entry + drawEnd();
    history.entry[row] = entry;
    history.upper[row] = part.failedBy(end) ? part.failure : Infinity;
    history.lower[row] = history.upper[row] < Infinity ? part.failure : end;
    if (history.mode && history.upper[row] < Infinity) history.mode[row] = part.drawMode();
    row++;
  }
  return history;
}

/** A failure is hidden until the next inspection. The end of observation is an inspection too. */
function intervals({ size, part, drawEnd }: Study, inspectEvery: number): Lifetimes {
  const history = emptyLifetimes(size, part);
  for (let row = 0; row < size; row++) {
    part.renew();
    const end = drawEnd();
    const failed = part.failedBy(end);
    const inspection = firstMomentAfter(part.failure, inspectEvery);
    history.lower[row] = failed ? (inspection - 1) * inspectEvery : end;
    history.upper[row] = failed ? Math.min(inspection * inspectEvery, end) : Infinity;
    if (history.mode && failed) history.mode[row] = part.drawMode();
  }
  return history;
}

function onsets({ size, part, drawEnd }: Study): Onsets {
  const [onset, time, failed] = [new Float64Array(size), new Float64Array(size), new Uint8Array(size)];
  for (let row = 0; row < size; row++) {
    part.renew();
    const end = drawEnd();
    failed[row] = part.failedBy(end) ? 1 : 0;
    time[row] = failed[row] ? part.failure : end;
    onset[row] = part.defectiveBy(time[row]) ? Math.min(part.defect, time[row]) : Infinity;
  }
  return { kind: "onsets", onset, time, failed, count: ones(size) };
}

/** A failure shows at once; a defect shows at the next inspection, and the part is replaced. */
function inspections({ size, part, drawEnd }: Study, inspectEvery: number): Inspections {
  const [lastClear, time, outcome] = [new Float64Array(size), new Float64Array(size), new Uint8Array(size)];
  for (let row = 0; row < size; row++) {
    part.renew();
    const end = drawEnd();
    const finding = firstMomentAfter(part.defect, inspectEvery) + part.drawMisses();
    const found = hasHappened(finding * inspectEvery, end);
    const stop = found ? finding * inspectEvery : end;
    const failed = part.failedBy(stop);
    const clear = Math.min(finding - 1, momentsBy(Math.min(stop, part.failure), inspectEvery)) * inspectEvery;
    // An empirical curve may not know what that inspection saw.
    part.defectiveBy(clear);
    time[row] = failed ? part.failure : stop;
    lastClear[row] = Math.min(clear, time[row]);
    outcome[row] = failed ? Outcome.failed : found ? Outcome.defectFound : Outcome.running;
  }
  return { kind: "inspections", lastClear, time, outcome, entry: new Float64Array(size), count: ones(size) };
}

/** Evenly spaced inspections are the same for every life, so one chain serves them all. */
function withEveryInspection(history: Inspections, inspectEvery: number): Inspections {
  const counts = history.lastClear.map((age) => Math.round(age / inspectEvery));
  const length = counts.reduce((most, count) => Math.max(most, count), 0);
  if (length > LIMITS.rows)
    throw new InputError("--inspect-every is so short that a life has too many inspections to list.");
  const previous = Array.from({ length }, (_, place) => place - 1);
  const passed = { previous, age: previous.map((_, place) => (place + 1) * inspectEvery) };
  return { ...history, passed, lastPassed: Int32Array.from(counts, (count) => count - 1) };
}

function spells({ size, drawEnd }: Study): Repairs {
  const end = new Float64Array(size).map(() => drawEnd());
  if (end.includes(Infinity)) throw new InputError("A repaired machine runs for ever: give --until or --censoring.");
  const failures = { time: new Float64Array(), spell: new Int32Array(), count: new Float64Array() };
  const machine = new Int32Array(size).map((_, row) => row);
  return { kind: "repairs", start: new Float64Array(size), end, count: ones(size), machine, failures };
}

/** A history of `size` independent lives or machines, a row each. */
export function simulateHistory<Shape extends Design["shape"]>(
  model: Model,
  design: Design & { shape: Shape },
  random: Random,
): HistoryOfShape[Shape];
export function simulateHistory(model: Model, design: Design, random: Random): History {
  return historySource(model, design, random)(design.size);
}

/** Draws a history in parts. The lives are the same however they are divided. */
export function historySource<Shape extends Design["shape"]>(
  model: Model,
  design: Design & { shape: Shape },
  random: Random,
): (size: number) => HistoryOfShape[Shape];
export function historySource(model: Model, design: Design, random: Random): (size: number) => History {
  const { until = Infinity } = design;
  if (
    until === Infinity &&
    !design.censoring &&
    [model.defect, model.delay ?? []].flat().some((law) => immuneShare(law) > 0)
  ) {
    throw new InputError(
      "Some parts of this model never fail, so their records need an end: give --until or --censoring.",
    );
  }
  const censor = design.censoring?.sampler(random);
  const drawEnd = censor ? (): number => Math.min(censor(), until) : (): number => until;
  const part = new Part(model, random);
  const drawEntry = design.shape === "lifetimes" ? design.entry?.sampler(random) : undefined;
  return (size) => {
    const study = { size, part, drawEnd };
    switch (design.shape) {
      case "lifetimes":
        return lifetimes(study, drawEntry);
      case "intervals":
        return intervals(study, design.inspectEvery);
      case "onsets":
        return onsets(study);
      case "inspections": {
        const history = inspections(study, design.inspectEvery);
        return design.keepsInspections ? withEveryInspection(history, design.inspectEvery) : history;
      }
      case "repairs":
        return withModes(redrawFailures(spells(study), model.life, random), model, random);
    }
  };
}

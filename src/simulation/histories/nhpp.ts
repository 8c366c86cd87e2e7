import { InputError } from "../../core/errors.js";
import { withThousands } from "../../core/format.js";
import { LIMITS } from "../../core/limits.js";
import type { Repairs } from "../../data/history.js";
import type { Distribution } from "../../distributions/distribution.js";
import { Weibull } from "../../distributions/families/weibull.js";
import type { Model } from "../../distributions/model.js";
import type { Random } from "../../numerics/random.js";
import { findRoot } from "../../numerics/roots.js";
import { countAtMost } from "../../numerics/sorted.js";
import { drawMode, exponentialDraw, hasHappened, pastHorizon } from "../part.js";

/** The age at which the cumulative hazard reaches a level, given an age by which it has. */
type HazardInverse = (level: number, atMost: number) => number;

function hazardInverse(life: Distribution): HazardInverse {
  const { atoms, exponentialMean } = life;
  if (life instanceof Weibull) return (level) => life.scale * level ** (1 / life.shape);
  if (exponentialMean !== undefined) return (level) => level * exponentialMean;
  if (atoms) {
    const levels = atoms.times.map((age) => life.cumulativeHazard(age));
    return (level) => atoms.times[Math.min(countAtMost(levels, level), levels.length - 1)];
  }
  return (level, atMost) => {
    const excess = (logShare: number): number => life.cumulativeHazard(atMost * Math.exp(logShare)) - level;
    // Ages under a small shape span hundreds of decades, but most lie within one.
    const lowest = [-2, -20, -700].find((logShare) => excess(logShare) < 0);
    return lowest === undefined ? atMost * Math.exp(-700) : atMost * Math.exp(findRoot(excess, lowest, 0, 1e-12));
  };
}

/** The mean number of failures by that age under minimal repair, where the curve tells. */
export function knownHazard(life: Distribution, age: number): number {
  if (!hasHappened(age, life.hazardHorizon)) throw pastHorizon(life.hazardHorizon);
  return life.cumulativeHazard(age);
}

/** Draws the rising ages of failure of `machines` machines under minimal repair, between two ages. */
export function failureProcess(
  life: Distribution,
  random: Random,
): (start: number, end: number, machines?: number) => Generator<number> {
  const ageAt = hazardInverse(life);
  return function* (start, end, machines = 1) {
    // A step at age 0 belongs to a machine seen from new.
    const [first, last] = [start > 0 ? life.cumulativeHazard(start) : 0, knownHazard(life, end)];
    const expected = (last - first) * machines;
    checkFailureCount(expected);

    for (let reached = exponentialDraw(random); reached < expected; reached += exponentialDraw(random)) {
      yield Math.min(Math.max(ageAt(first + reached / machines, end), start), end);
    }
  };
}

function checkFailureCount(expected: number): void {
  if (expected <= LIMITS.rows) return;
  throw new InputError(
    `The machines would fail more than ${withThousands(LIMITS.rows)} times, the limit. ` +
      "Give an earlier --until or a smaller --size.",
  );
}

/** Gives each failure a mode, where the model has them. */
export function withModes(
  history: Repairs,
  model: Model,
  random: Random,
  stretchOf: (row: number) => number = () => 1,
): Repairs {
  if (!model.modes) return history;
  const { failures } = history;
  const mode = Int32Array.from(failures.time, (age, failure) =>
    drawMode(model, age / stretchOf(failures.spell[failure]), random),
  );
  return { ...history, modeNames: model.modes.map(({ name }) => name), failures: { ...failures, mode } };
}

/**
 * New failures over the same spells, from a Poisson process whose mean is the life's cumulative hazard. `stretchOf`
 * gives the factor by which a row's conditions stretch that life.
 */
export function redrawFailures(
  history: Repairs,
  life: Distribution,
  random: Random,
  stretchOf: (row: number) => number = () => 1,
): Repairs {
  const { count } = history;
  const [start, end] = [history.start, history.end].map((ages) => ages.map((age, row) => age / stretchOf(row)));
  checkFailureCount(
    count.reduce((sum, machines, row) => {
      return machines > 0 ? sum + machines * (knownHazard(life, end[row]) - life.cumulativeHazard(start[row])) : sum;
    }, 0),
  );
  const draw = failureProcess(life, random);
  const [times, spells]: number[][] = [[], []];
  count.forEach((machines, row) => {
    if (machines === 0) return;
    for (const age of draw(start[row], end[row], machines)) {
      times.push(age * stretchOf(row));
      spells.push(row);
    }
  });
  const spell = new Int32Array(spells);
  // The machines of one row fail independently, so each failure counts once and not once for each machine.
  const shares = new Float64Array(spell.length).map((_, failure) => 1 / count[spell[failure]]);
  return { ...history, failures: { time: new Float64Array(times), spell, count: shares } };
}

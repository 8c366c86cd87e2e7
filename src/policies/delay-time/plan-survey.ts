import { SAME_AGE } from "../../distributions/empirical.js";
import { countAtMost, sortedDistinct } from "../../numerics/sorted.js";
import type { Decision } from "../policy.js";
import { type Cycles, NOTHING, type Plan, plus, rateOf, type Share } from "./cycle.js";
import { type Ending, Endings } from "./endings.js";
import type { Sighting, Survey } from "./survey.js";

/** An inspection phase on the survey's grid. */
interface Phase {
  delta: number;
  K: number;
  place: number;
  share: Share;
}

/** Dinkelbach's method: choosing by cost beyond the best rate so far reaches the least ratio in a few rounds. */
function bestUninspected(endings: Endings, guess: number, latest?: number): Ending | undefined {
  let best = endings.best(guess, latest);
  for (let round = 0; best && round < 30; round++) {
    const next = endings.best(rateOf(best.share), latest);
    if (!next || !(rateOf(next.share) < rateOf(best.share))) break;
    best = next;
  }
  return best;
}

/** The best plans without inspection: one overall, and one that replaces while parts are still likely to be running. */
function uninspectedSeeds(survey: Survey, fix: Decision): Sighting<Plan>[] {
  const { lifeAges } = survey.grid;
  const between = lifeAges.slice(1).map((age, index) => Math.sqrt(age) * Math.sqrt(lifeAges[index]));
  // Rare opportunities are worth taking long before the first defect.
  const early = [0.4, 0.7].map((share) => share * lifeAges[0]).filter((age) => age > 0);
  const endings = new Endings(survey, 0, fix, [...sortedDistinct([...early, ...lifeAges, ...between])]);
  const best = bestUninspected(endings, 0);
  const sooner = best && best.T >= lifeAges[lifeAges.length - 3] && bestUninspected(endings, 0, lifeAges.at(-4));
  return [best, sooner].flatMap((ending) =>
    ending ? [{ plan: { delta: Infinity, K: 0, S: ending.S, T: ending.T }, rate: rateOf(ending.share), place: 0 }] : [],
  );
}

function phasesToTry(survey: Survey, fix: Decision, limit: number): Phase[] {
  const { cycles, grid } = survey;
  const held = fix.K !== undefined && fix.K < Infinity ? fix.K : undefined;
  const most = limit / (held ?? 1);
  const least = Math.min(survey.shortestUseful(), most / 4, held ? (grid.defectAges[0] ?? most) / held : Infinity);
  const intervals = fix.delta === undefined ? survey.intervals(least, most, fix.K ?? Infinity) : [fix.delta];
  const ages = [...grid.defectAges.filter((age) => age < limit), Math.min(limit, grid.lastDefect)];
  return intervals.flatMap((delta, place) => {
    const room = Math.floor((limit / delta) * (1 + SAME_AGE));
    const counts = fix.K === undefined ? survey.counts(delta, ages, room) : [fix.K];
    if (fix.K === undefined && limit === Infinity) counts.push(Infinity);
    let share = NOTHING;
    return counts.map((K, index) => {
      share = plus(share, cycles.inspected(delta, counts[index - 1] ?? 0, K));
      return { delta, K, place, share };
    });
  });
}

/** The best ending after a last inspection at an age on the grid. */
interface Row extends Ending {
  age: number;
  sound: number;
}

/** The ending for a last inspection at this age, read off between the rows on either side of it. */
function endingBetween({ part }: Cycles, before: Row, after: Row, age: number): Ending {
  const sound = part.sound(age);
  const onward = after === before ? 0 : Math.max(age - before.age, 0) / (after.age - before.age);
  const nearest = onward < 0.5 ? before : after;
  if (before.S >= (sound === before.sound ? age : after.age)) {
    // The ending starts later in any case, so only the defects that the inspection takes out of it matter.
    const found = sound === before.sound ? 0 : (before.sound - sound) / (before.sound - after.sound);
    const share = plus(plus(NOTHING, before.share, 1 - found), after.share, found);
    const soundUntil = (until: number): number => part.defect.restrictedMean(until);
    share.length += (1 - found) * soundUntil(before.age) + found * soundUntil(after.age) - soundUntil(age);
    return { S: before.S, T: before.T, share };
  }
  const weight = (row: Row, nearness: number): number => row.sound && (nearness * sound) / row.sound;
  const share = plus(plus(NOTHING, before.share, weight(before, 1 - onward)), after.share, weight(after, onward));
  // An ending that follows close on the last inspection moves with it.
  const shift = (time: number): number =>
    time - nearest.age <= after.age - before.age ? time + age - nearest.age : time;
  return { S: shift(nearest.S), T: shift(nearest.T), share };
}

/** Joins each phase to the ending that is best if the cost rate is about `rate`. */
function sightingsAt(rate: number, { cycles }: Survey, phases: Phase[], endings: Endings[]): Sighting<Plan>[] {
  const rows = endings.flatMap((choices): Row[] => {
    const [best, age] = [choices.best(rate), choices.lastInspection];
    return best ? [{ S: best.S, T: best.T, share: best.share, age, sound: cycles.part.sound(age) }] : [];
  });
  const ages = rows.map(({ age }) => age);
  return phases.map(({ delta, K, place, share }) => {
    if (K === Infinity || rows.length === 0) {
      return { plan: { delta, K, S: Infinity, T: Infinity }, rate: K === Infinity ? rateOf(share) : Infinity, place };
    }
    const above = countAtMost(ages, K * delta * (1 + SAME_AGE));
    const ending = endingBetween(
      cycles,
      rows[Math.max(above - 1, 0)],
      rows[Math.min(above, rows.length - 1)],
      K * delta,
    );
    return { plan: { delta, K, S: ending.S, T: ending.T }, rate: rateOf(plus(share, ending.share)), place };
  });
}

/** Plans from which a local search reaches the best policy 1. */
export function planSeeds(survey: Survey, fix: Decision): Plan[] {
  const { cycles, grid } = survey;
  const { part } = cycles;
  const uninspected = fix.K && fix.delta !== Infinity ? [] : uninspectedSeeds(survey, fix);
  const plain = uninspected.map(({ plan }) => plan);
  if (fix.K === 0 || fix.delta === Infinity || (!part.delay && fix.K === undefined)) return plain;

  const limit = Math.min(fix.S ?? Infinity, fix.T ?? Infinity, part.defect.law.horizon);
  const phases = phasesToTry(survey, fix, limit);
  // The best ending changes slowly with the last inspection, unless the defects come in steps.
  const rowAges = grid.defectAges.filter(
    (age, index, ages) => age < limit && (part.defect.law.atoms || (ages.length - index) % 2),
  );
  const lastAges = fix.K === Infinity ? [] : [0, ...rowAges, limit];
  const rows = lastAges.filter((age) => age < Infinity).map((age) => new Endings(survey, age, fix, grid.lifeAges));
  let rate = Math.min(...uninspected.map((sighting) => sighting.rate));
  let sightings: Sighting<Plan>[] = [];
  for (let round = 0, tried = NaN; round < 12 && !(Math.abs(rate / tried - 1) < 0.01); round++) {
    sightings = sightingsAt(rate < Infinity ? rate : 0, survey, phases, rows);
    tried = rate;
    rate = sightings.reduce((least, sighting) => Math.min(least, sighting.rate), rate);
  }
  const ceiling = rate * (1 + 2 * survey.margin);
  const forEver = sightings.filter(({ plan, rate: own }) => plan.K === Infinity && own <= ceiling);
  const contending = uninspected.filter((sighting) => sighting.rate <= ceiling).map(({ plan }) => plan);
  const inspecting = survey.seeds(sightings.filter(({ plan, rate: own }) => plan.K < Infinity && own <= ceiling));
  const neverInspecting = fix.K ? [{ delta: Infinity, K: fix.K, S: Infinity, T: Infinity }] : [];
  return [...contending, ...survey.seeds(forEver), ...inspecting, ...neverInspecting];
}

import { countAtMost, sortedDistinct } from "../../numerics/sorted.js";
import type { Decision } from "../policy.js";
import { NOTHING, type Plan, plus, rateOf, type Share } from "./cycle.js";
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
    const room = Math.floor((limit / delta) * (1 + 1e-12));
    const counts = fix.K === undefined ? survey.counts(delta, ages, room) : [fix.K];
    if (fix.K === undefined && limit === Infinity) counts.push(Infinity);
    let share = NOTHING;
    return counts.map((K, index) => {
      share = plus(share, cycles.inspected(delta, counts[index - 1] ?? 0, K));
      return { delta, K, place, share };
    });
  });
}

/** Joins each phase to the best ending, which is read off between those of the two nearest ages on the grid. */
function sightingsAt(rate: number, survey: Survey, phases: Phase[], rows: Endings[]): Sighting<Plan>[] {
  const { part } = survey.cycles;
  const known = rows.flatMap((row) => {
    const ending = row.best(rate);
    const sound = part.sound(row.lastInspection);
    return ending
      ? [{ ...ending, age: row.lastInspection, sound, each: plus(NOTHING, ending.share, sound && 1 / sound) }]
      : [];
  });
  const ages = known.map(({ age }) => age);
  return phases.map(({ delta, K, place, share }) => {
    if (K === Infinity || known.length === 0) {
      return { plan: { delta, K, S: Infinity, T: Infinity }, rate: K === Infinity ? rateOf(share) : Infinity, place };
    }
    const age = K * delta;
    const above = countAtMost(ages, age * (1 + 1e-12));
    const before = known[Math.max(above - 1, 0)];
    const after = known[Math.min(above, known.length - 1)];
    const onward = after === before ? 0 : Math.max(age - before.age, 0) / (after.age - before.age);
    const sound = part.sound(age);
    if (sound === before.sound && before.S >= age) {
      // No defect arises in between, so the earlier ending holds exactly.
      const rest = { ...before.share, length: before.share.length - sound * (age - before.age) };
      return { plan: { delta, K, S: before.S, T: before.T }, rate: rateOf(plus(share, rest)), place };
    }
    const whole = plus(plus(share, before.each, sound * (1 - onward)), after.each, sound * onward);
    const { S, T, age: nearest } = onward < 0.5 ? before : after;
    // An ending that follows close on the last inspection moves with it.
    const shift = (time: number): number => (time - nearest <= after.age - before.age ? time + age - nearest : time);
    const plan = { delta, K, S: shift(S), T: shift(T) };
    return { plan, rate: rateOf(whole), place };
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

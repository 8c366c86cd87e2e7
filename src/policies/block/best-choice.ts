import { EstimationError } from "../../core/errors.js";
import type { Decision, Search } from "../policy.js";
import { noCandidate } from "../search/best-age.js";
import { startsOf } from "../search/pilot.js";
import { unmetAvailability } from "../search/unmet-availability.js";
import { checkOrder, type ChoiceCycle, type CostedChoice } from "./choice-cycle.js";
import { descendFrom } from "./choice-descent.js";
import { ChoiceSearch } from "./choice-search.js";
import { LATTICE_NOISE } from "./cycle.js";

/** The two ways to make no planned replacements, where `fix` allows them: idling for ever, and running to failure. */
function endlessChoices({ life }: ChoiceCycle, fix: Decision): Decision[] {
  const idle = { T: Infinity, delta1: Infinity, delta2: Infinity };
  const renewing = { T: Infinity, delta1: fix.delta1 ?? fix.delta2 ?? 0, delta2: fix.delta2 ?? fix.delta1 ?? 0 };
  const choices = renewing.delta1 < Infinity && life.horizon === Infinity ? [idle, renewing] : [idle];
  return choices.filter((choice: Decision) => Object.keys(fix).every((name) => fix[name] === choice[name]));
}

/** Says why no decision could be costed. */
function refuse(cycle: ChoiceCycle, fix: Decision, step?: number): never {
  const delta1 = fix.delta1 ?? fix.delta2 ?? 0;
  if (fix.T === undefined && delta1 === 0) throw noCandidate(cycle.life.horizon, step);
  cycle.evaluate({ T: delta1, delta1, delta2: delta1, ...fix });
  throw new EstimationError("No decision suits the values held by --fix. Try fixing T as well.");
}

/** The cheapest (T, delta1, delta2) that the search allows. */
export function bestChoice(cycle: ChoiceCycle, asked: Search): CostedChoice {
  // Every choice that never idles is always available, so the cheapest of them is the answer.
  const neverIdle = asked.objective === "availability" || asked.minAvailability === 1;
  const fix: Decision = { ...(neverIdle && { delta2: 0 }), ...asked.fix };
  checkOrder(fix);
  const search = new ChoiceSearch(cycle, { ...asked, fix });
  if (fix.T === undefined) {
    const starts = startsOf(asked);
    const isSettled =
      !cycle.life.atoms &&
      !asked.step &&
      descendFrom(
        search,
        starts.map(({ T }) => T),
      );
    if (!isSettled) search.overBlockLengths();
    const isPlainRival = !isSettled || starts.some(({ delta1 }) => delta1 === 0);
    const plainMayWin =
      isPlainRival && !fix.delta1 && !fix.delta2 && cycle.planned > 0 && cycle.planned < cycle.prices.newSpare;
    if (plainMayWin) search.offer(cycle.evaluate({ T: cycle.plain.best(asked.step), delta1: 0, delta2: 0 }));
  } else if (fix.T < Infinity) {
    search.rateAt(fix.T);
  }
  for (const choice of endlessChoices(cycle, fix)) search.offer(cycle.evaluate(choice), LATTICE_NOISE);
  const { best, mostAvailable } = search;
  if (best) return best;
  if (!mostAvailable) return refuse(cycle, fix, asked.step);
  throw unmetAvailability(asked.minAvailability!, mostAvailable.availability, "with the values held by --fix");
}

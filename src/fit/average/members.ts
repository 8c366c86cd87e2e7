import type { Warning } from "../../core/errors.js";
import type { History, Inspections, Lifetimes } from "../../data/history.js";
import type { Family } from "../../distributions/families/family.js";
import { familyNamed, type FamilySpec, valuesIn } from "../../distributions/families/list.js";
import { Parametrisation } from "../../distributions/families/parametrisation.js";
import { stagesOf } from "../../distributions/model.js";
import { dot, total } from "../../numerics/vectors.js";
import type { ModelRequest } from "../estimate.js";
import { fitParametric } from "../likelihood/fit-parametric.js";
import { mixtureComponents, ParameterLayout } from "../likelihood/layout.js";
import { mixtureStarts } from "../likelihood/starts.js";
import { type WeightedTerms, weightedTerms } from "../likelihood/terms.js";
import { asObserved } from "../lives.js";
import { parametricRequest } from "../request.js";
import { candidateFamilies, delayPrior, OTHER_DELAYS, type Pilot } from "./candidates.js";
import { Member } from "./member.js";

/** A longer history has its ages rounded, so that the many fits and draws share a few thousand terms at most. */
const MOST_EXACT_ROWS = 1000;
/** Cells in a standard deviation of the log failure ages. Rounding then changes a variance by 1 part in 20,000. */
const CELLS_IN_SPREAD = 40;
/** A family that lies this far behind the best with one delay does not catch up with another. */
const HOPELESS = 8;

function pilotOf({ terms, weights }: WeightedTerms, { shape, scale }: Record<string, number>): Pilot {
  let [firstFailure, logSum, events] = [Infinity, 0, 0];
  weights.forEach((weight, term) => {
    if (weight <= 0 || !terms.isEvent(term)) return;
    firstFailure = Math.min(firstFailure, terms.to[term]);
    logSum += weight * terms.logTo[term];
    events += weight;
  });
  return { shape, scale, firstFailure, typicalFailure: Math.exp(logSum / events) };
}

function coarsened(history: Lifetimes | Inspections): Lifetimes | Inspections {
  if (history.kind !== "lifetimes" || history.count.length <= MOST_EXACT_ROWS) return history;
  const logs = history.upper.filter((age) => age > 0 && age < Infinity).map(Math.log);
  const middle = total(logs) / logs.length;
  const gaps = logs.map((log) => log - middle);
  const cell = Math.sqrt(dot(gaps, gaps) / logs.length) / CELLS_IN_SPREAD;
  if (!(cell > 0)) return history;
  const rounded = (ages: Float64Array): Float64Array =>
    ages.map((age) => Math.exp(middle + cell * Math.round((Math.log(age) - middle) / cell)));
  const { lower, upper, entry, cutoff } = history;
  return {
    ...history,
    lower: rounded(lower),
    upper: rounded(upper),
    entry: rounded(entry),
    cutoff: cutoff && rounded(cutoff),
  };
}

export function termsFor(history: History, { delay }: ModelRequest): WeightedTerms {
  return weightedTerms(coarsened(asObserved(history, delay !== undefined)));
}

/** The request with a plain family in place of each average. Where this has no estimate, no average has one. */
export function pilotRequest({ kind }: History, request: ModelRequest): ModelRequest {
  const model = request.model !== "average" ? request.model : kind === "repairs" ? "power-law" : "weibull";
  return { ...request, model, delay: request.delay === "average" ? "exponential" : request.delay };
}

/** A mixture of another family starts from the likenesses of the Weibull mixture's modes. */
function likeMixture(family: Family, at: number[]): number[] {
  const form = new Parametrisation(family);
  const parts = mixtureComponents(at, 2).flatMap(({ shape, scale }) => form.coordinatesOf(family.like(shape, scale)));
  return [...parts, ...at.slice(parts.length)];
}

function withOtherDelays(members: Member[]): Member[] {
  const best = Math.max(...members.map(({ score }) => score));
  const others = members
    .filter(({ score }) => score > best - HOPELESS)
    .flatMap(({ layout: { request }, data, charge, logPrior, modes: [{ at }] }) =>
      OTHER_DELAYS.map((delay) => {
        const layout = new ParameterLayout({ ...request, delay: delay.model });
        const start = [...at.slice(0, -1), ...layout.delay!.like(1, Math.exp(at.at(-1)!))];
        const ofShape = delayPrior(delay.model);
        const ofBoth = (point: number[]): number => (logPrior?.(point) ?? 0) + ofShape(point[layout.defect.size]);
        return new Member(layout, data, charge + delay.charge, ofBoth, [start]);
      }),
    );
  return [...members, ...others];
}

/** Fits every family that the request leaves open. A named or stated stage is the same in every member. */
export function fitMembers(history: History, request: ModelRequest): { members: Member[]; warnings: Warning[] } {
  const plain = parametricRequest(history, pilotRequest(history, request));
  const observed = coarsened(asObserved(history, plain.delay !== undefined));
  const data = weightedTerms(observed);
  const first = fitParametric(observed, plain);
  const [firstAt, firstLayout] = [first.coordinates!.values, new ParameterLayout(plain)];
  const members: Member[] = [];
  if (request.model === "average") {
    const pilot = pilotOf(data, valuesIn(stagesOf(first.model)[0] as FamilySpec));
    const delayAt = firstAt.slice(firstLayout.defect.size);
    const stage = history.kind === "repairs" ? "repairs" : plain.delay ? "defect" : "life";
    for (const { model, isMixture, charge, logPrior, starts } of candidateFamilies(stage, pilot)) {
      const mixture = { model: "weibull-mixture", components: 2, mixtureOf: model } as const;
      const layout = new ParameterLayout({ ...plain, ...(isMixture ? mixture : { model }) });
      const earlier = members.find((member) => member.layout.components > 1);
      const usual = (): number[][] => {
        if (!isMixture) return [pilot.shape, 1].map((shape) => [...layout.defect.like(shape, pilot.scale), ...delayAt]);
        return earlier?.modes.map(({ at }) => likeMixture(familyNamed(model), at)) ?? mixtureStarts(firstAt, 2, data);
      };
      members.push(new Member(layout, data, charge, logPrior, starts ?? usual()));
    }
  } else members.push(new Member(firstLayout, data, 0, undefined, [firstAt]));
  // What keeps two stages from being told apart does so in every family.
  const warnings = first.warnings.filter(({ code }) => code === "stages-not-separated");
  return { members: request.delay === "average" ? withOtherDelays(members) : members, warnings };
}

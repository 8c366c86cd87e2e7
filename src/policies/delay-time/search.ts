import type { Model } from "../../distributions/model.js";
import { EstimationError, InputError, orRefusal } from "../../errors.js";
import { AgeCycle } from "../age-cycle.js";
import type { Decision, PolicyInputs, Search } from "../policy.js";
import { AlignedLandscape } from "./aligned-landscape.js";
import { alignedSeeds } from "./aligned-survey.js";
import { type AlignedPlan, Cycles, type Plan, rateOf } from "./cycle.js";
import { cheapest, type Landscape, LocalSearch, type Scored } from "./local-search.js";
import { PlanLandscape } from "./plan-landscape.js";
import { planSeeds } from "./plan-survey.js";
import { pooledStages } from "./pooling.js";
import { FEW_INSPECTIONS, Survey } from "./survey.js";

/** The global search for policies 1 and 2: a survey of the whole range, then a local search from its best finds. */
export class PlanSearch {
  private readonly survey: Survey;

  constructor(
    private readonly model: Model,
    private readonly inputs: PolicyInputs,
    private readonly cycles: Cycles,
    private readonly search: Search,
  ) {
    this.survey = new Survey(cycles, search);
  }

  /** Searches a coarser copy of a long step curve, and judges what it finds on the curve itself. */
  private find<P extends Decision>(
    landscapeOf: (survey: Survey) => Landscape<P>,
    seedsOf: (survey: Survey) => P[],
    specialCases: P[],
    rivalsOf?: (survey: Survey, plan: P) => P[],
  ): P | undefined {
    const pooled = pooledStages(this.model);
    const survey = pooled ? new Survey(new Cycles(pooled, this.inputs), this.search) : this.survey;
    const local = new LocalSearch(landscapeOf(survey));
    let found = local.best([...seedsOf(survey), ...specialCases]);
    if (found && rivalsOf) found = local.improve(found, rivalsOf(survey, found.plan));
    const landscape = landscapeOf(this.survey);
    const rivals: Scored<P>[] = [...(found ? [found.plan] : []), ...specialCases].map((plan) => ({
      plan,
      rate: landscape.rate(plan),
    }));
    if (!rivals.some(({ rate }) => rate < Infinity)) return undefined;
    return new LocalSearch(landscape).simplest(cheapest(rivals)).plan;
  }

  /** A jagged cost rate can hide a special case's optimum from the general search, so each is searched on its own. */
  private specialCases(fix: Decision): Plan[] {
    const { model, inputs, search, cycles } = this;
    if (!this.survey.jagged || fix.K === Infinity || (fix.K ?? 0) > 0) return [];
    const plans: (Plan | undefined)[] = [];
    const mayInspect = fix.K === undefined && fix.delta !== Infinity && model.delay !== undefined;
    if (cycles.rate > 0 && fix.S === undefined) {
      const plain = { ...inputs, opportunityRate: 0 };
      plans.push(new PlanSearch(model, plain, new Cycles(model, plain), search).tryPlan(fix));
    }
    if (mayInspect) plans.push(this.tryPlan({ ...fix, K: 0 }));
    if (cycles.rate === 0 && fix.S === undefined && fix.T === undefined) {
      if (mayInspect) plans.push(this.tryPlan({ ...fix, K: Infinity }));
      else if (model.defect.atoms && (!model.delay || !pooledStages(model))) plans.push(this.bestAge(fix));
    }
    return plans.filter((plan) => plan !== undefined);
  }

  private bestAge(fix: Decision): Plan | undefined {
    const { preventive, failure } = this.cycles.costs;
    const T = orRefusal(() => new AgeCycle(this.model.life, preventive, failure).best(this.search.step));
    return T instanceof EstimationError ? undefined : { delta: fix.delta ?? Infinity, K: 0, S: T, T };
  }

  private tryPlan(fix: Decision): Plan | undefined {
    const landscapeOf = (survey: Survey): PlanLandscape => new PlanLandscape(survey, fix);
    // Where many inspections should end changes the cost too little to show at any interval but the best.
    const recounted = (survey: Survey, { delta, K }: Plan): Plan[] =>
      fix.K === undefined && K > 0 && (K > FEW_INSPECTIONS || survey.jagged)
        ? planSeeds(survey, { ...fix, delta })
        : [];
    return this.find(landscapeOf, (survey) => planSeeds(survey, fix), this.specialCases(fix), recounted);
  }

  /** Policy 1. */
  plan(fix: Decision): Plan {
    const plan = this.tryPlan(fix) ?? this.refuse();
    // The life of two long step curves is slow to build, so it is searched only once age replacement has won.
    const byAge = plan.K === 0 && plan.S === plan.T && fix.S === undefined && fix.T === undefined;
    const exact = byAge && this.survey.candidates.stepped ? this.bestAge(fix) : undefined;
    return exact && rateOf(this.cycles.ofPlan(exact)) < rateOf(this.cycles.ofPlan(plan)) ? exact : plan;
  }

  /** Policy 2. */
  alignedPlan(fix: Decision): AlignedPlan {
    const forEver = { M: Infinity, K: Infinity };
    const mayInspectForEver = (fix.M ?? Infinity) === Infinity && (fix.K ?? Infinity) === Infinity;
    const pure = this.survey.jagged && mayInspectForEver ? this.tryPlan({ ...fix, K: Infinity }) : undefined;
    const landscapeOf = (survey: Survey): AlignedLandscape => new AlignedLandscape(survey, fix);
    const specialCases = pure ? [{ delta: pure.delta, ...forEver }] : [];
    // Late counts change the cost too little to show at any interval but the best.
    const recounted = (survey: Survey, { delta }: AlignedPlan): AlignedPlan[] =>
      alignedSeeds(survey, { ...fix, delta });
    return this.find(landscapeOf, (survey) => alignedSeeds(survey, fix), specialCases, recounted) ?? this.refuse();
  }

  private refuse(): never {
    const { step, fix } = this.search;
    const limited = this.model.defect.horizon < Infinity || (this.model.delay?.horizon ?? Infinity) < Infinity;
    if (limited || step === undefined || !fix) throw this.cycles.part.refusal("delta");
    throw new InputError(`No multiple of --step ${step} fits in with the values that --fix holds. Try a smaller step.`);
  }
}

import { EstimationError, InputError, isRefusal, type Warning } from "../core/errors.js";
import { listed } from "../core/format.js";
import { flagOf } from "../core/option.js";
import { FORMAT_VERSION } from "../core/version.js";
import { isIntensity, toModel } from "../distributions/model.js";
import { fitsOf, modelsOf } from "../inference/fitted-model.js";
import { type ComparisonStatisticSpec, winnerOf } from "../inference/statistics/comparison.js";
import { isBaseline, savingOf } from "../policies/baseline.js";
import type { PolicyInputs } from "../policies/inputs.js";
import { POLICIES } from "../policies/list.js";
import type { Optimum, Policy, Problem, Search } from "../policies/policy.js";
import { withEvidence } from "./evidence.js";
import type { Host } from "./host.js";
import { eachGroup, type Loaded, type LoadedGroups, loadLine, loadModels } from "./loading/models.js";
import { NEARLY } from "./near-optimal.js";
import { inputsFor, missingInputs, unusedInputs } from "./options/policy.js";
import type { OptionsOf } from "./options/types.js";
import { baselineNameOf } from "./results/reading.js";
import { type CompareResult, type GroupedResult, published, type RankedPolicy } from "./results/results.js";
import { bootstrapSettings, resample } from "./uncertainty.js";
import { unrestrictedBest } from "./unrestricted.js";
import { benefitWarnings, dataWarnings, distinct } from "./warnings/decision.js";
import { checkAgainstAverage } from "./warnings/family.js";
import { modeWarnings, swapWarnings } from "./warnings/inputs.js";

interface SolvedPolicy {
  policy: Policy;
  inputs: PolicyInputs;
  problem: Problem;
  search: Search;
  optimum: Optimum;
  cost: number;
  remarks: Warning[];
}

function allowedPolicies(options: OptionsOf<"compare">): Policy[] {
  const allowed = POLICIES.filter(
    (policy) =>
      policy.objectives.includes("cost") &&
      policy.isCompared !== false &&
      missingInputs(policy, options).length === 0 &&
      policy.needs.includes("machines") === (options.machines !== undefined),
  );
  if (allowed.length > 0) return allowed;
  const pairs = ["costFailure", "costRepair"].map((name) => `--cost-preventive with ${flagOf(name)}`);
  throw new InputError(`compare needs costs: at least ${pairs.join(", or ")}, or --machines.`);
}

/** Why a policy that the costs allow cannot be put on this history, if it cannot. */
function mismatch(policy: Policy, { fitted }: Loaded): string | undefined {
  const history = fitsOf(fitted)[0]?.history;
  const repaired = history?.kind === "repairs" || isIntensity(fitted[0].model);
  if (policy.onFailure === "renew" && repaired)
    return "It renews the part at failure, and the model is of a repaired machine.";
  if (policy.onFailure === "repair" && !repaired && history?.machine) {
    return "It repairs at failure, and the log was read as renewals. --on-failure repair reads it the other way.";
  }
  return undefined;
}

/** Each policy's optimum, simplest policy first. */
function solveEach(
  policies: Policy[],
  one: Loaded,
  options: OptionsOf<"compare">,
): { entries: SolvedPolicy[]; skipped: CompareResult["skipped"] } {
  const models = modelsOf(one.fitted).map(toModel);
  const entries: SolvedPolicy[] = [];
  const skipped: CompareResult["skipped"] = [];
  for (const policy of policies) {
    const inputs = inputsFor([policy], options, one.machines);
    const minAvailability = policy.objectives.includes("availability") ? options.minAvailability : undefined;
    const search = { step: options.step, minAvailability };
    try {
      const reason = mismatch(policy, one);
      if (reason) throw new EstimationError(reason);
      const problem = policy.apply(models, inputs);
      const optimum = problem.optimize(search);
      const remarks = problem.remarks?.(optimum.decision, search) ?? [];
      entries.push({ policy, inputs, problem, search, optimum, cost: optimum.costRate!, remarks });
    } catch (error) {
      if (!isRefusal(error)) throw error;
      skipped.push({ policy: policy.name, reason: error.message });
    }
  }
  if (entries.length === 0)
    throw new EstimationError(`No policy can be costed. ${skipped[0].policy}: ${skipped[0].reason}`);
  return { entries: entries.sort((a, b) => complexity(a) - complexity(b)), skipped };
}

function complexity({ policy, inputs }: SolvedPolicy): number {
  return policy.variables(inputs).length;
}

/** Cheapest first; the simpler first among ties. */
function ranked(entries: SolvedPolicy[]): SolvedPolicy[] {
  const left = [...entries];
  return entries.flatMap(() => left.splice(winnerOf(left.map(({ cost }) => cost)), 1));
}

function assumptionWarnings(entries: SolvedPolicy[]): Warning[] {
  const assumptions = entries.length > 1 ? entries.flatMap(({ policy }) => policy.assumption ?? []) : [];
  return assumptions.map((message) => ({ code: "different-assumptions", message }));
}

function uncheckedAvailability(entries: SolvedPolicy[], minAvailability: number | undefined): Warning[] {
  const names = entries.filter(({ search }) => search.minAvailability === undefined).map(({ policy }) => policy.name);
  if (minAvailability === undefined || names.length === 0) return [];
  const message = `--min-availability is not used by ${listed(names)}, for which no availability is computed.`;
  return [{ code: "unused-option", message }];
}

export async function compare(
  given: OptionsOf<"compare">,
  host: Host,
): Promise<CompareResult | GroupedResult<CompareResult>> {
  // Only age replacement can be discounted, and a discounted cost cannot be ranked among plain ones.
  const options = { ...given, discountRate: undefined };
  const policies = allowedPolicies(options);
  const settings = bootstrapSettings(options);
  const onFailure =
    options.onFailure ?? (policies.every((policy) => policy.onFailure === "repair") ? "repair" : "renew");
  const loaded: LoadedGroups = options.machines
    ? { single: await loadLine(options.machines, options, host) }
    : await loadModels({ ...options, onFailure }, host);

  return eachGroup("compare", loaded, async (one) => {
    const { fitted, summary, timeUnit, modes, warnings } = one;
    const { entries, skipped } = solveEach(policies, one, options);
    const order = ranked(entries);
    const [best] = order;
    const baseline = entries.find(({ policy }) => isBaseline(policy.name)) ?? order[order.length - 1];
    const question: ComparisonStatisticSpec = {
      kind: "comparison",
      entries: entries.map(({ policy, inputs, search }) => ({ policy: policy.name, inputs, search })),
      baseline: entries.indexOf(baseline),
    };
    const {
      intervals,
      frequencies,
      warnings: doubts,
      ...uncertainty
    } = await resample(fitted, question, settings, options, host);
    const ranking = order.map((entry): RankedPolicy => {
      const { name } = entry.policy;
      const wins = frequencies?.winner.find(({ value }) => entries[value] === entry);
      return {
        policy: name,
        ...entry.optimum,
        costRate: entry.cost,
        saving: savingOf(entry.cost, baseline.cost),
        excess: entry.cost <= best.cost ? 0 : entry.cost / best.cost - 1,
        winShare: frequencies && (wins?.share ?? 0),
        intervals: intervals && { actualCost: intervals[`${name} actualCost`], saving: intervals[`${name} saving`] },
      };
    });
    const close = order.filter(
      (entry) => entry.cost <= best.cost * (1 + NEARLY) && complexity(entry) < complexity(best),
    );
    const inputs = inputsFor(policies, options, one.machines);
    const family = checkAgainstAverage(fitted, {
      ...best,
      decision: best.optimum.decision,
      intervals: ranking[0].intervals,
    });
    const result: CompareResult = {
      formatVersion: FORMAT_VERSION,
      command: "compare",
      inputs,
      minAvailability: options.minAvailability,
      step: options.step,
      modes,
      timeUnit,
      ...summary,
      best: best.policy.name,
      baseline: baseline.policy.name,
      simpler: close.sort((a, b) => complexity(a) - complexity(b))[0]?.policy.name,
      ranking,
      unrestricted: unrestrictedBest(
        entries.map(({ problem }) => problem),
        entries.map(({ search }) => search),
        baseline.cost,
      ),
      skipped,
      byAverage: family.byAverage,
      ...uncertainty,
      warnings: distinct([
        ...unusedInputs(given, inputs, "any policy that is compared"),
        ...uncheckedAvailability(entries, options.minAvailability),
        ...swapWarnings(inputs),
        ...warnings,
        ...modeWarnings(modes),
        ...best.remarks,
        // A policy that inspects has lost unfairly if it had no defect to find.
        ...entries.flatMap(({ remarks }) => remarks.filter(({ code }) => code === "no-delay")),
        ...benefitWarnings(ranking[0], baselineNameOf(baseline.policy.name)),
        ...dataWarnings(fitted, best.policy, best.inputs, best.optimum.decision),
        ...family.warnings,
        ...assumptionWarnings(entries),
        ...skipped.map(({ policy, reason }) => ({
          code: "policy-skipped",
          message: `${policy} is left out. ${reason}`,
        })),
        ...doubts,
      ]),
    };
    return withEvidence(published(result), {
      fitted,
      search: { step: options.step, minAvailability: options.minAvailability },
    });
  });
}

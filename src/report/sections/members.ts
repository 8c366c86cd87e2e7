import { type Modelled, published } from "../../commands/results/results.js";
import { unlessRefused } from "../../core/errors.js";
import { type ModelSpec, toModel } from "../../distributions/model.js";
import type { PolicySetting } from "../figures/policy-setting.js";
import type { Block } from "../outline.js";
import { memberTables } from "../words/members.js";
import { settingText } from "../words/phrases.js";

/** The members of an average, their weights and, given a plan, the setting that each would choose alone. */
export function memberBlocks(result: Modelled, plan?: PolicySetting): Block[] {
  const choose = (model: ModelSpec): string => {
    const best = unlessRefused(() => plan!.policy.apply([toModel(model)], plan!.inputs).optimize(plan!.search));
    return best ? settingText(published(best.decision)) : "none qualifies";
  };
  const tables = memberTables(result, plan?.isBest && Object.keys(plan.decision).length > 0 ? choose : undefined);
  const note =
    "A family weighs more the better it fits. Where heavy ones disagree, the data cannot yet say which is right, and the intervals span them.";
  return tables.length > 0 ? [...tables, note] : [];
}

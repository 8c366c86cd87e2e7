import { type Warning, warningsAbout } from "../../core/errors.js";
import { listed, withThousands } from "../../core/format.js";

const MOST_NAMED = 12;
/** Past this many wordings of one warning, which differ only in their figures, the first stands for the rest. */
const MOST_WORDINGS = 3;
/** Their wordings say different things, so none can stand for another. */
const DISTINCT_WORDINGS = ["unused-option", "policy-skipped", "method-not-applicable", "group-not-analysed"];

function namesText(names: string[]): string {
  const rest = names.length - MOST_NAMED;
  return listed(rest > 0 ? [...names.slice(0, MOST_NAMED), `${withThousands(rest)} more`] : names);
}

function sharedBy(names: string[], { code, message }: Warning): Warning {
  if (names.length === 1) return warningsAbout(names[0], [{ code, message }])[0];
  return { code, message: `${namesText(names)}: ${message}`, groups: names };
}

/** The warnings of all groups, each said once with the names of the groups that have it. */
export function sharedWarnings(groups: { name: string; warnings: Warning[] }[]): Warning[] {
  const byCode = new Map<string, Map<string, string[]>>();
  for (const { name, warnings } of groups) {
    for (const { code, message } of warnings) {
      const wordings = byCode.get(code) ?? new Map<string, string[]>();
      byCode.set(code, wordings);
      if (!wordings.has(message)) wordings.set(message, []);
      wordings.get(message)!.push(name);
    }
  }
  return [...byCode].flatMap(([code, wordings]) => {
    const each = [...wordings].map(([message, names]) => sharedBy(names, { code, message }));
    const [first] = wordings.values();
    const all = [...new Set([...wordings.values()].flat())];
    const others = all.slice(first.length);
    if (each.length <= MOST_WORDINGS || others.length === 0 || DISTINCT_WORDINGS.includes(code)) return each;
    return {
      code,
      message: `${each[0].message} Much the same goes for ${namesText(others)}; --json gives each.`,
      groups: all,
    };
  });
}

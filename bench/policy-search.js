// The best policy 1 of the 2018 base case, by our search and by optimization-js on the same cost function.
import { buildSync } from "esbuild";
import { createRequire } from "node:module";
import { join } from "node:path";
import optimization from "optimization-js";
import { median, root } from "./measure.js";

/** The paper's tables have K up to 16. */
const MOST_INSPECTIONS = 16;

/** The cost function is not public, so it is compiled from the source. */
function internals(folder) {
  const contents = `
    export { toModel } from "./src/distributions/model.ts";
    export { parseDistribution } from "./src/distributions/stated.ts";
    export { hybridOpportunistic } from "./src/policies/inspection/hybrid.ts";`;
  const outfile = join(folder, "internals.cjs");
  buildSync({ stdin: { contents, resolveDir: root }, bundle: true, platform: "node", outfile });
  return createRequire(import.meta.url)(outfile);
}

function peerSearch(problem) {
  let best = Infinity;
  for (let K = 0; K <= MOST_INSPECTIONS; K++) {
    // Squares keep K·delta ≤ S ≤ T without constraints, which the library lacks.
    const cost = ([phase, wait, window]) => {
      const delta = (1e-3 + phase ** 2) / Math.max(K, 1);
      const S = K * delta + wait ** 2;
      return problem.evaluate({ delta, K, S, T: S + window ** 2 + 1e-3 }).costRate;
    };
    best = Math.min(best, optimization.minimize_Powell(cost, [1, 1, 1]).fncvalue);
  }
  return best;
}

export function policySearch(folder) {
  const { toModel, parseDistribution, hybridOpportunistic } = internals(folder);
  const defect = parseDistribution("0.1*weibull(shape=2.5,scale=0.8)+0.9*weibull(shape=5,scale=3.6)", "model");
  const model = { family: "delay-time", defect, delay: { family: "exponential", mean: 1 } };
  const inputs = { costPreventive: 1, costFailure: 5, costInspection: 0.03, costOpportunity: 0.5, opportunityRate: 2 };
  const timing = (search) => () => {
    const start = performance.now();
    const cost = search(hybridOpportunistic.apply([toModel(model)], inputs));
    return { seconds: (performance.now() - start) / 1000, cost };
  };
  const ourSearch = timing((problem) => problem.optimize({}).costRate);
  // About a second for each side, so that the medians are of compiled code, as inside a bootstrap.
  return { first: ourSearch(), ours: median(401, ourSearch), peer: median(21, timing(peerSearch)) };
}

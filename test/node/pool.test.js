import { expect, test } from "vitest";
import { coverage } from "../../src/node/index.ts";

// Beside the source there is no built worker, as in an application that bundles the library.
test("when workers cannot start, this thread does all the work", async () => {
  const study = { truth: "weibull(shape=3,scale=1)", policy: "age", costPreventive: 1, costFailure: 5, trials: 300 };
  expect(await coverage({ ...study, threads: 2 })).toEqual(await coverage({ ...study, threads: 1 }));
});

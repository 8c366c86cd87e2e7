// Writes the README's figure: the cost of age replacement for Nelson's turbine wheels, which were inspected for cracks.
import { writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { optimize, renderPlots } from "wearout";

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const result = await optimize(inProject("datasets/turbine_wheel.csv"), {
  policy: "age",
  costPreventive: 100,
  costFailure: 1100,
});
const plots = await renderPlots(result);
await writeFile(inProject("docs/figures/cost-curve.svg"), plots["cost-T.svg"]);
console.log("Wrote docs/figures/cost-curve.svg");

// Jobs that have a time to meet, and no peer.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { wearout } from "./measure.js";
import { figure, row, verdict } from "./table.js";

const [PARTS, LIVES, TARGET_SECONDS] = [50, 100, 30];

export const PLAN_JOBS = {
  plan({ folder }) {
    const [records, costs] = [["part,hours,failed"], ["part,cost_preventive,cost_failure,current_age"]];
    for (let part = 1; part <= PARTS; part++) {
      const laws = `--model weibull(shape=${1 + (part % 5) * 0.7},scale=1000) --censoring exponential(mean=3000)`;
      const lives = wearout(`simulate ${laws} --size ${LIVES} --seed ${part}`).output.trim().split("\n").slice(1);
      records.push(...lives.map((life) => `part ${part},${life}`));
      costs.push(`part ${part},100,${200 * (2 + (part % 7))},${400 + 100 * (part % 6)}`);
    }
    const [file, costsFile] = Object.entries({ records, costs }).map(([name, lines]) => {
      const path = join(folder, `plant-${name}.csv`);
      writeFileSync(path, `${lines.join("\n")}\n`);
      return path;
    });
    const { seconds, output } = wearout(`plan ${file} --costs ${costsFile} --json`);
    const costed = JSON.parse(output).parts.filter(({ current }) => current?.intervals.saving).length;
    if (costed !== PARTS) throw new Error(`Only ${costed} of the ${PARTS} parts have a saving with an interval.`);
    row(
      `\`plan\`, ${PARTS} parts of ${LIVES} lives`,
      `${figure(seconds)} s`,
      `${TARGET_SECONDS} s`,
      verdict(seconds <= TARGET_SECONDS),
    );
  },
};

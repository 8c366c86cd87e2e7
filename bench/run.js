// Times each job beside its peer: npm run bench [-- FILE], where FILE replaces the 38 simulated lives of the refit job.
// Needs R and GNU time (Debian: r-base-core r-cran-boot r-cran-survival time).
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { checkAgreement, median, numbersIn, root, rScript, timed, wearout } from "./measure.js";
import { policySearch } from "./policy-search.js";

const folder = mkdtempSync(join(tmpdir(), "wearout-bench-"));
const AGE = "--policy age --cost-preventive 100 --cost-failure 1100";
const TABLE_2 = `coverage --truth weibull(shape=3.30312,scale=10121.977) --model empirical ${AGE} --ci pivotal,t --json`;
const figure = (value) => String(Number(value.toPrecision(3)));
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function ratioRow(job, ours, peer, unit, target) {
  const ratio = peer / ours;
  row(
    job,
    `${figure(ours)} ${unit}`,
    `${figure(peer)} ${unit}`,
    `${figure(ratio)}×`,
    `${target}×`,
    ratio >= target ? "met" : "**missed**",
  );
}

/** Like the shock absorbers of O'Connor (1985): their fitted life, with about 70% censored. */
function livesFile(size) {
  const file = join(folder, `${size}.csv`);
  wearout(
    `simulate --model weibull(shape=3.16,scale=27719) --censoring weibull(shape=2.7,scale=20000) --size ${size} --output ${file}`,
  );
  return file;
}

function table2() {
  const [ours, peerTrials] = [median(3, () => wearout(`${TABLE_2} --trials 5000`)), 200];
  const [seconds, pivotal] = numbersIn(rScript("table2.R", peerTrials));
  checkAgreement(
    "Coverage",
    JSON.parse(ours.output).coverage.actualCost.pivotal.rate,
    pivotal,
    4 * Math.sqrt(0.115 / peerTrials),
  );
  ratioRow("Cléroux's table 2, each resample", ours.seconds / 5, (1000 * seconds) / peerTrials, "µs", 100);
}

function refit(file) {
  const [ours, peerResamples] = [median(3, () => wearout(`optimize ${file} ${AGE} --resamples 100000 --json`)), 5000];
  const [seconds, age] = numbersIn(rScript("refit.R", file, peerResamples));
  checkAgreement("The best age", JSON.parse(ours.output).decision.T, age, 1e-4 * age);
  ratioRow(
    "Weibull refit and age optimum, each resample",
    10 * ours.seconds,
    (1e6 * seconds) / peerResamples,
    "µs",
    50,
  );
}

function millionRows(file) {
  const [ours, peer] = [median(3, () => wearout(`fit ${file} --json`)), median(3, () => rScript("fit.R", file))];
  checkAgreement("The shape", JSON.parse(ours.output).model.shape, numbersIn(peer)[0], 1e-4);
  ratioRow("Read and fit a million rows, time", ours.seconds, peer.seconds, "s", 4);
  ratioRow("Read and fit a million rows, memory", ours.megabytes, peer.megabytes, "MB", 3);
}

function policy1() {
  const { first, ours, peer } = policySearch(folder);
  checkAgreement("The least cost", ours.cost, Math.min(ours.cost, peer.cost), 1e-9);
  ratioRow(
    `Best policy 1, warm (first call ${Math.round(1000 * first.seconds)} ms; cost ${ours.cost.toFixed(6)}; peer ${peer.cost.toFixed(6)})`,
    1000 * ours.seconds,
    1000 * peer.seconds,
    "ms",
    20,
  );
}

function wholeAnalysis() {
  const { seconds } = wearout(
    "optimize test/fixtures/simulated_inspections.csv --model weibull-mixture --delay exponential --policy hybrid-opportunistic " +
      "--cost-preventive 1 --cost-failure 5 --cost-inspection 0.03 --cost-opportunity 0.5 --opportunity-rate 2",
  );
  row(
    "Mixture and delay fit, policy 1, 1,000 resamples",
    `${figure(seconds)} s`,
    "none",
    "",
    "60 s",
    seconds <= 60 ? "met" : "**missed**",
  );
}

function mainJob() {
  const { scripts } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const ours = median(7, () => wearout(scripts.start.replace("node dist/cli.js ", "")));
  const peer = median(7, () => timed("Rscript", "-e", "library(survival)"));
  ratioRow("The README's main job, against loading survival", ours.seconds, peer.seconds, "s", 1);
}

function growth(what, size, run) {
  const [small, large] = [run(size), run(10 * size)];
  const both = (write) => `${write(small)} → ${write(large)}`;
  const seconds = both((each) => figure(each.seconds));
  const sizes = `${size.toLocaleString("en")} → ${(10 * size).toLocaleString("en")}`;
  row(
    what,
    sizes,
    `${seconds} s`,
    `${figure(large.seconds / small.seconds)}×`,
    `${both((each) => Math.round(each.megabytes))} MB`,
  );
}

try {
  const r = timed("Rscript", "-e", "cat(R.version.string)").output;
  console.log(`${availableParallelism()} cores of ${cpus()[0].model}; Node ${process.version}; ${r}\n`);
  const few = process.argv[2] ? resolve(process.env.INIT_CWD ?? ".", process.argv[2]) : livesFile(38);
  row("Job", "wearout", "Peer", "Ratio", "Target", "Result");
  row(...Array(6).fill("---"));
  table2();
  refit(few);
  millionRows(livesFile(1e6));
  policy1();
  wholeAnalysis();
  mainJob();
  console.log();
  row("Ten times the", "Size", "Time", "Ratio", "Peak memory");
  row(...Array(5).fill("---"));
  growth("rows", 1e6, (size) => wearout(`fit ${livesFile(size)}`));
  growth("resamples", 1e5, (size) => wearout(`optimize ${few} ${AGE} --resamples ${size} --threads 1`));
  growth("trials", 40_000, (size) => wearout(`${TABLE_2} --resamples 99 --trials ${size}`));
} finally {
  rmSync(folder, { recursive: true });
}

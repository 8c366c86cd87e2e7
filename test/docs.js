// Runs every example of the README, docs/ and examples/ against the built package, in a scratch folder.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";

const root = resolve(import.meta.dirname, "..");
const counts = { passed: 0, failed: 0 };

/** Scripts that are long at full size, with the arguments that make them short. */
const SHORT_RUNS = {
  "coverage-table.js": "0.002",
  "mixture-recovery.js": "20",
  "verdict-rates.js": "1",
  "forecast-coverage.js": "1",
};

/** Whether the quoted lines all stand in the output, in order. */
function isQuoteOf(quoted, output) {
  const lines = output.split("\n");
  let place = 0;
  return quoted.split("\n").every((line) => line === "" || (place = lines.indexOf(line, place) + 1) > 0);
}

function inScratchFolder(work) {
  const cwd = mkdtempSync(join(tmpdir(), "wearout-docs-"));
  for (const folder of ["datasets", "examples"]) cpSync(join(root, folder), join(cwd, folder), { recursive: true });
  mkdirSync(join(cwd, "docs/figures"), { recursive: true });
  mkdirSync(join(cwd, "node_modules/.bin"), { recursive: true });
  symlinkSync(root, join(cwd, "node_modules/wearout"));
  symlinkSync(join(root, "dist/cli.js"), join(cwd, "node_modules/.bin/wearout"));
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  const env = { ...process.env, PATH: join(cwd, "node_modules/.bin") + delimiter + process.env.PATH };
  work(cwd, (place, command, quoted = "") => {
    const run = spawnSync("bash", ["-eo", "pipefail", "-c", command], {
      cwd,
      env,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
    const passed =
      run.status === 0 && !/\bNaN\b|\bundefined\b/.test(run.stdout) && isQuoteOf(quoted, run.stdout + run.stderr);
    counts[passed ? "passed" : "failed"]++;
    console.log(
      passed ? `ok    ${place}: ${command.slice(0, 90)}` : `FAIL  ${place}: ${command}\n${run.stdout}${run.stderr}`,
    );
  });
  rmSync(cwd, { recursive: true });
}

function runPage(page, cwd, run) {
  const blocks = [...readFileSync(join(root, page), "utf8").matchAll(/^```(\w+)(?: title="(.+?)")?\n([^]*?)^```/gm)];
  for (const [position, [, language, title, body]] of blocks.entries()) {
    // A block of plain text quotes what the command before it prints.
    const [, nextLanguage, nextTitle, nextBody] = blocks[position + 1] ?? [];
    const quoted = nextLanguage === "text" && !nextTitle ? nextBody : "";
    if (title) writeFileSync(join(cwd, title), body);
    else if (language === "js") {
      writeFileSync(join(cwd, "example.js"), body);
      run(page, "node example.js", quoted);
    } else if (language === "sh") {
      const lines = body.replace(/\\\n/g, " ").split("\n");
      const commands = lines.filter((text) => text.startsWith("wearout "));
      commands.forEach((line, index) => run(page, line, index === commands.length - 1 ? quoted : ""));
    }
  }
}

const pages = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
for (const page of ["README.md", ...pages.map((name) => `docs/${name}`)])
  inScratchFolder((cwd, run) => runPage(page, cwd, run));

inScratchFolder((_cwd, run) => {
  for (const name of readdirSync(join(root, "examples")).filter((file) => file.endsWith(".js"))) {
    run("examples", `node examples/${name} ${SHORT_RUNS[name] ?? ""}`);
  }
  run("examples", "bash examples/coverage-parallel.sh 40");
});

console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed > 0 ? 1 : 0;

import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import * as wearout from "../../src/index.ts";
import { POLICIES } from "../../src/policies/list.ts";
import { renderPlots, renderReport } from "../../src/report/render.ts";
import { VERSION } from "../../src/core/version.ts";
import { AWKWARD_NAMES, OTHER_CASES, POLICY_CASES, SITES } from "./cases.js";
import { COSTS, dataset, expectSoundReport, figureNames, pageOf } from "./support.js";

const texts = (document, selector) => [...document.querySelectorAll(selector)].map((node) => node.textContent);
const fanJob = (more) =>
  wearout.optimize(dataset("generator_fan"), { policy: "age", ...COSTS, resamples: 100, ...more });

describe("every kind of result has a sound report", () => {
  test.each(POLICIES.map(({ name }) => name))("the %s policy", async (policy) => {
    const result = await wearout.optimize({ policy, ...POLICY_CASES[policy] });
    const figures = expectSoundReport(result);
    const curves = Object.keys(result.decision).map((name) => `${result.objective}-${name}`);
    expect(figures).toEqual(expect.arrayContaining(curves));
    expect(figures.includes("visit-map")).toBe(policy === "fixed-visit");
  });

  test.each(Object.entries(OTHER_CASES))("%s, also after JSON", async (_name, [command, options, figures]) => {
    const result = await wearout[command](options);
    expect(expectSoundReport(result)).toEqual(figures);
    expectSoundReport(JSON.parse(JSON.stringify(result)));
  });

  test("anything else is refused", async () => {
    for (const other of [await wearout.data(SITES), { command: "fit" }, null]) {
      expect(() => renderReport(other)).toThrow(wearout.InputError);
    }
  });
});

describe("the page", () => {
  test("opens with the answer and its warnings, and ends with how to repeat it", async () => {
    const result = await fanJob({ timeUnit: "hours", seed: 7 });
    const page = pageOf(result);
    expect(page.querySelector("h1").textContent).toMatch(/cannot tell.*saves only 0.067%/);
    expect(page.querySelector("header dl").textContent).toMatch(
      /^Cost per 1,000 hours.*90% interval: .*Saving against running/,
    );
    expect(texts(page, "header li")).toEqual(result.warnings.map(({ message }) => message));
    const record = texts(page, "section").at(-1);
    for (const fact of ["Seed7", `wearout ${VERSION}`, "Cost of a failure1,100", "--cost-failure 1100"]) {
      expect(record).toContain(fact);
    }
    expect(texts(page, "#cost-T text")).toEqual(
      expect.arrayContaining(["Replacement age, T (hours)", "Cost per 1,000 hours"]),
    );
  });

  test.skipIf(process.platform === "win32")("gives a command that a shell reads back word for word", async () => {
    const where = `site=${AWKWARD_NAMES[0]}`;
    const line = pageOf(await wearout.fit(SITES, { where })).querySelector("pre").textContent;
    const words = execFileSync("sh", ["-c", `printf '%s\\n' ${line}`], { encoding: "utf8" });
    expect(words.trimEnd().split("\n")).toEqual(["wearout", "fit", "data.csv", "--where", where]);
  });

  test("keeps names as text, and has a row for a group without an answer", async () => {
    const result = await wearout.fit(SITES, { by: "site" });
    const page = pageOf(result);
    expect(page.querySelectorAll("b, i")).toHaveLength(0);
    expect(texts(page, "section:first-of-type tbody th").sort()).toEqual([...AWKWARD_NAMES, "Idle"].sort());
    expect(texts(page, "#groups-b10 .wide text")).toEqual(expect.arrayContaining(AWKWARD_NAMES.slice(0, 2)));
    expect(texts(page, "td[colspan]")).toEqual([expect.stringMatching(/no failures/)]);
  });

  test("says where no setting can meet the least availability", async () => {
    const page = pageOf(await wearout.optimize({ policy: "repair-crews", ...POLICY_CASES["repair-crews"] }));
    const rows = texts(page, "section tbody tr");
    expect(rows[0]).toMatch(/^1.25crews\s=\s1.*none$/);
    expect(rows[4]).toBe("20No setting qualifies");
  });

  test("is the same from run to run, as are its plots", async () => {
    const [first, second] = [await fanJob(), await fanJob()];
    expect(renderReport(first)).toBe(renderReport(second));
    expect(renderPlots(first)).toEqual(renderPlots(second));
  });

  test("has the same figures as the plots, and bands only with intervals", async () => {
    const [sure, bare] = [await fanJob(), await fanJob({ ci: "none" })];
    expect(figureNames(sure)).toEqual(expectSoundReport(sure));
    expect(renderReport(sure)).toContain("percentiles of the first 100 resamples");
    expect(renderReport(bare)).not.toMatch(/band/i);
  });

  test("stays small for a million rows", async () => {
    const size = 1_000_000;
    const rows = Array.from({ length: size }, (_, rank) => `${Math.sqrt(-Math.log((rank + 0.5) / size)).toFixed(8)},1`);
    const result = await wearout.optimize(new TextEncoder().encode(`time,event\n${rows.join("\n")}`), {
      policy: "age",
      ...COSTS,
    });
    const html = renderReport(result);
    expect(html).toContain("1,000,000 lives");
    expect(html).toContain('id="probability"');
    expect(html.length).toBeLessThan(300_000);
  });
});

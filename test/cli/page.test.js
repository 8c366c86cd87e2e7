import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";

test("page saves a copy, over an earlier copy but not over the user's own file", () => {
  const cwd = mkdtempSync(join(tmpdir(), "wearout-page-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const run = () => spawnSync(process.execPath, [resolve("dist/cli.js"), "page"], { cwd, encoding: "utf8" });
  const [copy, built] = [join(cwd, "wearout.html"), readFileSync("dist/wearout.html")];

  writeFileSync(copy, "my report");
  expect(run().status).toBe(2);
  expect(readFileSync(copy, "utf8")).toBe("my report");

  writeFileSync(copy, built.subarray(0, 1000));
  expect(run().stdout).toMatch(/file:\/\/.*wearout\.html/);
  expect(readFileSync(copy).equals(built)).toBe(true);
});

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { summarize } from "../../src/data/summary.ts";
import { historyOf, lives, refusal, rowsOf, warningsOf } from "./reading.js";

const log = (rows) => `unit,time,event / ${rows}`;
const repairs = async (...input) => {
  const { history, warnings } = await historyOf("repairs", ...input);
  return { spells: rowsOf(history), ages: [...history.failures.time], inSpell: [...history.failures.spell], warnings };
};

describe("lives", () => {
  test.each([
    ["A,30,end / A,10,failure / A,25,replace", {}, "10 15+ 5+"],
    ["A,4,install / A,10,failure", {}, "6"],
    ["A,10,replace / A,10,failure / A,10,install / A,12,end", {}, "10 2+"],
    ["A,10,failure / A,10,end / A,20,install / A,25,end", {}, "10 5+"],
    ["A,10,end / A,10,install / A,25,failure", {}, "10+ 15"],
    ["A,10,failure / A,12,ok / B,50,failure", {}, "10 2+ 50"],
    ["A,10,failure / B,50,failure / B,70,end / A,15,failure", { asOf: 60 }, "10 5 45+ 50 10+"],
    ["A,10,failure / A,30,failure / A,35,end", { from: 12 }, "20@2 5+"],
    ["A,1.8417,failure / A,2.8417,failure", {}, "1.8417 1"],
    [
      "A,10,BRK / A,11,LUBE / A,15,SWAP / A,16,end",
      { failureCodes: "brk", eventCode: ["LUBE=ignore", "SWAP=replace"] },
      "10 5+ 1+",
    ],
    ["A,2020-01-01,install / A,2020-01-11,failure / B,2020-01-21,install", {}, "10 10+"],
    ["A,2020-01-01,install / A,2020-01-11,end", { asOf: "2021-01-01" }, "10+"],
  ])("%s with %j", async (rows, options, expected) => expect(await lives(log(rows), options)).toBe(expected));

  test.each([
    ["A,10,failure / A,20,failure", "no-end-rows", /--as-of/],
    ["A,10,defect / A,20,end", "informative-censoring", /1 life.*--delay/],
    ["A,10,failure / A,10,failure / A,20,end", "tied-failures", /line 3.*counted once/],
    ["A,10,ok / A,10,ok / A,20,end", "repeated-record", /line 3/],
    ["A,10,failure / A,20,install / A,30,end", "failure-before-install", /line 2/],
    ["A,2020-01-01,failure / A,2020-02-01,failure", "unknown-age", /line 2.*before any install/],
    ["A,43900,failure / A,44100,failure / A,44200,end", "late-clock", /new at 0/],
  ])("%s warns of %s", async (rows, code, message) => expect((await warningsOf(log(rows)))[code]).toMatch(message));

  test.each([
    ["A,10,end / A,20,failure", /line 3.*after the unit's record ended on line 2/],
    ["A,0,failure / A,20,end", /line 2.*age 0/],
    ["A,10,failure / ,20,end", /line 3.*unit is missing/],
    ["A,10,replaced / A,20,end", /line 2.*"replaced".*--failure-codes.*--event-code/],
  ])("%s is refused", async (rows, message) => expect(await refusal(log(rows))).toMatch(message));
});

describe("a log or a list of lifetimes", () => {
  test.each([
    ["pump,time,event / A,10,1 / B,30,0", "10 30+"],
    ["pump,age,event / A,10,1 / A,30,1", "10 30"],
    ["pump,time,event / A,10,0 / A,30,1", "10+ 30"],
    ["id,time,status / A,10,1 / A,30,0 / B,5,0", "10 20+ 5+"],
    ["unit,time / A,10 / A,30", "10 20"],
  ])("%s", async (text, expected) => expect(await lives(text)).toBe(expected));

  test("where both fit, it says which was chosen or asks", async () => {
    expect((await warningsOf("unit,time / A,10 / A,30"))["read-as-log"]).toMatch(/--shape lifetimes/);
    const either = "pump,hours,status / A,10,1 / A,30,0 / B,5,1";
    expect(await refusal(either)).toMatch(/--shape log.*--shape lifetimes/);
    expect(await refusal("pump,hours,status / A,10,OK / A,30,Failed")).toMatch(/--shape log/);
    expect(await lives(either, { shape: "lifetimes" })).toBe("10 30+ 5");
    expect(await refusal("Lorry,time,event / A,10,failure / A,30,end")).toMatch(/--column unit=/);
  });
});

test("stages keep the last inspection that found each part sound", async () => {
  const rows = "A,1,ok / A,2,ok / A,3,ok / A,3,defect / A,4,ok / A,4,replace / A,4.5,failure / B,2,ok";
  const { history } = await historyOf("stages", log(rows));
  expect(rowsOf(history)).toEqual([
    [2, 3, 2, 0],
    [1, 1, 0, 0],
    [0, 0.5, 1, 0],
    [2, 2, 0, 0],
  ]);
  expect([...history.machine]).toEqual([0, 0, 0, 1]);
  expect(summarize(history)).toEqual({
    units: 4,
    failures: 1,
    running: 2,
    longestAge: 3,
    defectsFound: 1,
    machines: 2,
  });
});

describe("minimal repair", () => {
  test("a failure leaves the age alone, and a replacement starts a new spell", async () => {
    const rows = "A,3,failure / A,8,failure / A,8,replace / A,9,failure / A,12,end / B,5,end";
    expect(await repairs(log(rows))).toMatchObject({
      spells: [
        [0, 8, 0],
        [0, 4, 0],
        [0, 5, 1],
      ],
      ages: [3, 8, 1],
      inSpell: [0, 0, 1],
    });
    expect(await repairs(log(rows), { from: 4 })).toMatchObject({
      spells: [
        [4, 8, 0],
        [0, 4, 0],
        [4, 5, 1],
      ],
      ages: [8, 1],
    });
  });

  test("the valve seats have 48 failures on 41 engines, two pairs of them tied", async () => {
    const text = readFileSync(new URL("../../datasets/valve_seat.csv", import.meta.url), "utf8");
    const { history, warnings } = await historyOf("repairs", text);
    expect(summarize(history)).toMatchObject({ units: 41, failures: 48, longestAge: 761 });
    expect(warnings["tied-failures"]).toMatch(/both were counted.*--repeats drop/);
    expect((await repairs(text, { repeats: "drop" })).ages).toHaveLength(46);
    expect((await repairs(text, { repeats: "keep" })).warnings).toEqual({});
  });
});

describe("parts", () => {
  const text = "unit,time,event,part / A,10,failure,belt / A,15,failure,fan / A,20,end, / B,8,end,";

  test("each part has its own lives, and a row without a part is for all of them", async () => {
    expect(await lives(text)).toBe("10 10+ 15 5+ 8+ 8+");
    expect(await warningsOf(text)).toHaveProperty("parts-pooled");
    expect(await lives(text, { where: "part=fan" })).toBe("15 5+ 8+");
    expect(await lives(text, { by: "part" })).toBe("10 10+ 8+");
  });

  test("under minimal repair, the user says whether parts or machines are meant", async () => {
    await expect(repairs(text)).rejects.toThrow(/--by part/);
    expect((await repairs(text, { ignoreColumn: "part" })).ages).toEqual([10, 15]);
  });
});

test("a repeated work order needs --repeats, but one order may cover several units", async () => {
  const text = "WO,unit,time,event / 7,A,10,failure / 7,B,10,failure / 7,A,11,failure";
  expect(await refusal(text)).toMatch(/line 4: work order "7" repeats line 2.*--repeats/);
  expect(await lives(text, { repeats: "drop" })).toBe("10 10");
  expect(await lives(text, { repeats: "keep" })).toBe("10 1 10");
});

describe("a second log, of replacements", () => {
  const failures = "datetime,machineID,failure / 2015-01-21,1,c2 / 2015-01-25,1,c1";
  const planned = "datetime,machineID,comp / 2014-11-01,1,c2 / 2014-12-22,1,c2 / 2015-01-21,1,c2 / 2015-01-11,2,c2";
  const options = { column: ["part=failure", "part=comp"], where: "part=c2", from: "2015-01-01", asOf: "2015-01-31" };

  test("a failure and a replacement at one instant are one failure", async () => {
    expect(await lives(failures, options, planned)).toBe("30@10 10+ 20+");
    expect((await warningsOf(failures, options, planned))["before-from"]).toMatch(/planned.csv, line 3/);
  });

  test("the two must share their units and their clock", async () => {
    expect(await refusal("unit,time / A,5", {}, "unit,date / A,2020-01-01")).toMatch(/share a clock/);
    expect(await refusal("unit,time / A,5", {}, "Lorry,time / A,3")).toMatch(/planned.csv.*--column unit=/);
  });

  test("many replacements before the first failure suggest --from", async () => {
    const early = Array.from({ length: 25 }, (_, day) => `A,2019-01-${day + 1}`).join(" / ");
    const failed =
      "unit,date / A,2020-01-01 / A,2020-02-01 / A,2020-03-01 / A,2020-04-01 / A,2020-05-01 / A,2020-06-01";
    const input = [
      `${failed} / ${Array.from({ length: 9 }, (_, day) => `A,2020-07-0${day + 1}`).join(" / ")}`,
      {},
      `unit,date / ${early}`,
    ];
    expect((await warningsOf(...input))["late-failure-records"]).toMatch(/25 replacements.*--from/);
  });
});

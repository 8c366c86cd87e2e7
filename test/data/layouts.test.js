import { describe, expect, test } from "vitest";
import { historyOf, lives, read, readRecords, refusal, remedyIn, warningsOf } from "./reading.js";

describe("failures and survivors side by side", () => {
  test.each([
    ["failures,right censored / 461,400 / 234,", "461 400+ 234"],
    ["Make,Failure times (h),Suspension times (h) / A,461, / A,,400", "461 400+"],
    ["Still running;Broken / 400,5;461 / ;234", "461 400.5+ 234"],
    ["time,failed,suspended / 10,3,2 / 20,0,7", "10x3 10+x2 20+x7"],
    ["Running hours,No. of failures,Survivors / 10,3, / 20,1,7", "10x3 20 20+x7"],
    ["lower,upper,Number failed,Number withdrawn / 0,10,3,2 / 10,20,1,7", "0..10x3 10+x2 10..20 20+x7"],
  ])("%s", async (text, expected) => expect(await lives(text)).toBe(expected));

  test("counts found at inspections", async () => {
    const text = "Hours,Cracked or failed,Not failed / 400,2,8 / 800,5,4";
    expect(await lives(text, remedyIn((await warningsOf(text))["layout-assumed"], "inspection"))).toBe(
      "0..400x2 400+x8 0..800x5 800+x4",
    );
  });
});

test.each([
  ["Hours,Failed,Censoring time / 50,1,900 / 900,0,900", "50 900+"],
  ["Survival time,Failure mode / 50,4 / 90,7", "50 90"],
  ["Installed,Failure date,Qty,Failed / 2020-01-01,2020-02-01,3,1 / 2020-03-01,2020-04-01,2,1", "31x3 31x2"],
])("%s only resembles such a layout", async (text, expected) =>
  expect(await lives(text, text.includes("Qty") ? { column: "event=Failed" } : {})).toBe(expected),
);

describe("warranty tables", () => {
  const EXPECTED = ["1x2", "2x4", "3x7", "3+x187", "1x3", "2x5", "2+x252"].sort();
  test.each([
    "Ship month,Shipped,2023-02,2023-03,2023-04 / 2023-01,200,2,4,7 / 2023-02,260,,3,5",
    "Month;Units sold;Dec-22;Jan-23;Feb-23;Total / Nov-22;200;2;4;7;13 / Dec-22;260;-;3;5;8",
    "Qty,Built,01/02/2023,01/03/2023,01/04/2023 / 200,01/01/2023,2,4,7 / 260,01/02/2023,0,3,5",
    "Period,Sales,Dec,Jan,Feb / Nov,200,2,4,7 / Dec,260,,3,5",
    "Month,Sold,2023-02,2023-03,2023-04,2023-05 / 2023-01,200,2,4,7, / 2023-02,260,,3,5,",
    "Lot,Delivered,1,2,3 / A,200,2,4,7 / B,260,3,5,",
    "Ship month,Shipped,Return month,Returns / 2023-01,200,2023-02,2 / 2023-01,200,2023-03,4 / 2023-01,200,2023-04,7 / 2023-02,260,2023-03,3 / 2023-02,260,2023-04,5",
    "Sale month,Months in service,Claims,Sold / Jan 2023,1,2,200 / Jan 2023,2,4, / Jan 2023,3,7, / Feb 2023,1,3,260 / Feb 2023,2,5,",
  ])("%s", async (text) => {
    expect((await lives(text)).split(" ").sort()).toEqual(EXPECTED);
    expect((await read(text)).timeUnit).toBe("months");
  });

  test("a return in the month of shipment failed within half a month", async () =>
    expect(await lives("Month,Shipped,2023-01,2023-02 / 2023-01,50,2,3")).toBe("0..0.5x2 1x3 1+x45"));

  test.each([
    ["Month,Shipped,2023-02,2023-03 / 2023-01,5,4,3", /line 2: 7 parts came back, of only 5/],
    ["Month,Shipped,2023-02,2023-03 / 2023-03,50,4,3", /"2023-02": parts came back before/],
    ["Month,Shipped,2023-02,2023-03 / 2022-06,50,4,3", /no column for this batch's first months/],
  ])("%s is refused", async (text, message) => expect(await refusal(text)).toMatch(message));
});

describe("ages", () => {
  test.each([
    ["Run time,Failed / 1250:30,1 / 8:15,0", "1250.5 8.25+", "hours"],
    ["Time,Failed / 12:30,1 / 8:15,0", "12.5 8.25+", "hours"],
    ["Time (mm:ss),Failed / 12:30,1", "12.5", "minutes"],
    ["Kilocycles,Event / 118.5,Censored / 31,Failed", "118.5+ 31", "kilocycles"],
    ["Shots,Event / 118,Censored / 31,Failed", "118+ 31", undefined],
    ["Bearing lives / 118 / 31", "118 31", undefined],
    ["118 / 31.5", "118 31.5", undefined],
  ])("%s", async (text, expected, unit) => {
    expect(await lives(text)).toBe(expected);
    expect((await read(text)).timeUnit).toBe(unit);
  });

  test("a failure as the record begins is left out and named, and one at age 0 suits only an empirical curve", async () => {
    expect((await warningsOf("time,entry / 5,1 / 6,6"))["no-time-observed"]).toMatch(/line 3/);
    expect(await refusal("time / 0 / 6")).toMatch(/--model empirical/);
    expect(await lives("time / 0 / 6", { purpose: "empirical curve" })).toBe("0 6");
  });

  test("an install year or month is its first day", async () => {
    const options = { asOf: "2001-01-01" };
    expect(await lives("Pipe,Year laid,Failure date / A,2000,2000-01-11 / B,1999,", options)).toBe("10 731+");
    expect(await lives("Pipe,Year laid,Failure date / A,2000,36536 / B,1999,", options)).toBe("10 731+");
    expect(await lives("Pipe,Installed,Failed / A,2000-02,2000-02-11", options)).toBe("10");
  });
});

describe("what counts as a failure", () => {
  test("a finite upper age with event 0", async () => {
    const text = "lower,upper,event / 465,465,1 / 600,800,0 / 1200,inf,0";
    expect(await lives(text)).toBe("465 600..800 1200+");
    expect(await lives(text, remedyIn((await warningsOf(text))["interval-despite-event"], "running"))).toBe(
      "465 800+ 1200+",
    );
  });

  test("a suspension with two ages stays one", async () => {
    const text = "lower,upper,event / 100,200,F / 600,800,S";
    expect(await lives(text)).toBe("100..200 800+");
    expect(await lives(text, remedyIn((await warningsOf(text))["running-despite-interval"], "between"))).toBe(
      "100..200 600..800",
    );
  });

  test("planned work in a column of causes", async () => {
    const text = "Hours,Cause / 850,PM / 851,Scheduled overhaul / 484,Bearing / 300,Unplanned stop / 200,Missed PM";
    expect(await lives(text)).toBe("850+ 851+ 484 300 200");
    expect(await lives("Installed,Failed,Cause / 0,9,PM / 2,7,Seal")).toBe("9+ 5");
    const marked = "Hours,Failed,Cause / 850,1,PM / 484,1,Bearing";
    expect((await warningsOf(marked))["planned-cause-failed"]).toContain("--mode");
    expect(await lives(marked, { mode: "Bearing" })).toBe("850+ 484");
  });

  test("an unknown code may be left censoring", async () => {
    const text = "Hours,Event,Count / 500,2,3 / 500,0,17 / 70,1,1";
    expect(await lives(text, remedyIn(await refusal(text), "before this age"))).toBe("0..500x3 500+x17 70");
    expect((await warningsOf(text, { failureCodes: 1 }))["assumed-censored"]).toContain("2=left");
  });

  test("a stray quote may not swallow rows, though a note may have several lines", async () => {
    expect(await refusal('time,event,note\n100,1,"big\n200,1,ok\n300,0,pipe 6"\n400,1,y')).toMatch(
      /line 2.*closes on line 4/,
    );
    expect(await lives('time,event,note\n100,1,"big, wet, old\nand 2, 3, 4"\n400,1,y')).toBe("100 400");
  });
});

test("--where can look for part of a text", async () => {
  const text = "time,Description / 1,Replaced DE Bearing / 2,seal leak / 3,bearing noise, / 4,a~b";
  expect(await lives(text, { where: "Description~bearing" })).toBe("1 3");
  expect(await lives(text, { where: ["Description~=bearing", "Description!~noise"] })).toBe("1");
  expect(await lives(text, { where: { "Description~": ["seal", "noise"] } })).toBe("2 3");
  expect(await lives(text, { where: "Description=a~b" })).toBe("4");
});

test("values of the wrong type are input errors", async () => {
  for (const value of [Object.create(null), Symbol("x"), [5], () => 5]) {
    const attempts = [
      () => readRecords({ name: "rows", rows: [{ time: value }] }, {}),
      ...["delimiter", "sheet", "asOf", "by", "decimal", "timeUnit", "recordEnd"].map(
        (name) => () => read("time / 5", { [name]: value }),
      ),
      () => read("time / 5", { where: { time: [[value]] } }),
    ];
    for (const attempt of attempts) await expect(attempt()).rejects.toMatchObject({ name: "InputError" });
  }
});

test("a tidy table of a table that was laid out anew reads back", async () => {
  const { history, records } = await historyOf("lives", "Month,Shipped,2023-01,2023-02 / 2023-01,50,2,3");
  expect((await historyOf("lives", [...records.tidy()].join("\n"))).history).toEqual(history);
});

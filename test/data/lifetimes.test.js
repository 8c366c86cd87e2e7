import { describe, expect, test } from "vitest";
import { historyOf, lives, read, refusal, rowsOf, warningsOf } from "./reading.js";

describe("columns", () => {
  test.each([
    ["time / 5 / 7", {}, "5 7"],
    ["Failure Time / 5 / 7", {}, "5 7"],
    ["Hours,Censored / 5,0 / 7,1", {}, "5 7+"],
    ["Hours,Suspended / 5,no / 7,yes", {}, "5 7+"],
    ["Hours,Censored / 5,failed / 7,censored", {}, "5 7+"],
    ["Hours,Censor / 5,0 / 7,1", { column: "censored=Censor" }, "5 7+"],
    ["Hours,Censor / 5,F / 7,C", {}, "5 7+"],
    ["time,event / 5,T / 7,F", {}, "5 7+"],
    ["time,Status (1=censored) / 5,0 / 7,1", {}, "5 7+"],
    ["time;Event (failure = 0, running = 1) / 5;0 / 7;1", {}, "5 7+"],
    ["time;Status (1 = still running, 2 = failed) / 5;2 / 7;1", {}, "5 7+"],
    ["time,event / 5,1.0 / 7,0.0", {}, "5 7+"],
    ["time,status / 5,2 / 7,1", { failureCodes: 2 }, "5 7+"],
    ["time,status / 5,2 / 7,1", { censoredCodes: "1" }, "5 7+"],
    ["time,status / 5,kaputt / 6,failed / 7,gut", { failureCodes: "kaputt" }, "5 6 7+"],
    ["time,Grund / 5,BRG / 6,SEAL / 7,", { failureCodes: ["brg", "seal"], censoredCodes: "blank" }, "5 6 7+"],
    ["time,event / 5,left / 7,right", {}, "0..5 7+"],
    ["Hours,Miles,event / 5,50,1 / 7,70,0", { column: { time: "miles" } }, "50 70+"],
    ["Serial,Date,Hours,Type / S1,2020-01-01,5,Failure / S2,2020-02-01,7,Suspension", {}, "5 7+"],
    ["n,time / 1,5 / 2,7 / 3,8", {}, "5 7 8"],
    ["n,time / 3,5 / 3,7 / 0,8", {}, "5x3 7x3"],
    ["time,flag / 5,1 / 7,0", { ignoreColumn: "flag" }, "5 7"],
    ["start,stop,event / 2,5,1 / 0,7,0", { shape: "lifetimes" }, "5@2 7+"],
    ["lower,upper / ,5 / 5,5 / 5,Inf / 6,NA", {}, "0..5 5 5+ 6+"],
    ["lower,upper,entry / 0,5,2", {}, "2..5@2"],
    ["Number in State,Last Inspected,State F or S,State End Time / 2,3,F,5 / 1,,F,6 / 4,0,S,7", {}, "3..5x2 6 7+x4"],
    ["time,upper,event / 3,5,interval / 4,,left / 6,,failed / 7,,right", {}, "3..5 0..4 6 7+"],
  ])("%s with %j", async (text, options, expected) => expect(await lives(text, options)).toBe(expected));

  test.each([
    ["Hours,Miles,event / 5,50,1", /"Hours", "Miles".*--column time=Hours/],
    ["time,time / 5,6", /could be the time column/],
    ["time,event,censored / 5,1,1", /could be the event column/],
    ["time,status / 5,2 / 7,1", /1\/2.*--failure-codes/],
    ["time,cens / 5,0 / 7,1", /--column censored=cens.*--column event=cens/],
    ["time,event / 5,failed / 6,replaced / 7,swapped", /line 3.*"replaced".*"swapped".*--failure-codes/],
    ["time,flag / 5,1 / 7,0", /--column event=flag/],
    ["time,Remark / 5,failed / 7,still running", /--column event=Remark/],
    ["time,mode / 5,wear / 7,", /--column event=mode/],
    ["time,event,No. failed / 5,1,4 / 7,0,9", /--column "count=No. failed"/],
    ["time,event,Weight / 5,1,40 / 7,0,40", /--column count=Weight/],
    ["Number,time / 1007,5 / 1002,7", /--column count=Number/],
    ["start,time,event / 2,5,1", /--column entry=start/],
    ["lower,upper,failures / 0,10,3 / 10,20,5", /--column count=failures/],
    ["time,failed,survived / 10,3,17 / 20,2,15 / 30,4,11", /rows of their own/],
    ["start,end / 2,5", /--shape intervals/],
    ["time,unit / 5,hours / 7,days", /different units/],
    ["time (h),entry (days) / 50,1", /partly in hours and partly in days/],
    ["Installed,Failed,Hours / 2020-01-01,2020-02-01,300", /--column installed=Installed.*--column time=Hours/],
    ["foo,bar / 5,1", /no time column.*"foo", "bar".*--column time=/],
    ["5,1 / 7,0", /no header/],
    ["time / 5,1 / 7,0", /header has one column/],
    ["time,event", /no rows/],
  ])("%s is not guessed at", async (text, message) => expect(await refusal(text)).toMatch(message));

  test("a status column is noticed even when its other code lies far down a sorted file", async () => {
    expect(await refusal(`time,flag\n${"5,1\n".repeat(2000)}7,0\n`)).toMatch(/--column event=flag/);
  });

  test("a column that may matter is mentioned", async () => {
    expect(await warningsOf("time,Befund / 5,kaputt / 7,gut")).toHaveProperty("all-failures");
    expect(await warningsOf("time,event,Stück / 5,1,1 / 7,0,12 / 8,0,4")).toHaveProperty("possible-count");
    expect(await warningsOf("part,time / fan,5 / fan,6 / belt,7 / belt,8")).toHaveProperty("parts-pooled");
    expect(await warningsOf("id,time,event / a,5,1 / b,7,0")).toEqual({});
  });
});

describe("numbers", () => {
  test.each([
    ["time,event / 1.234,1", {}, "1.234"],
    ["time;event / 1.234;1 / 2,5;1", {}, "1234 2.5"],
    ["time;event / 1.234;1 / 2.5;1", {}, "1.234 2.5"],
    ["time;event / 1.234;1 / 1.234.567;1", {}, "1234 1234567"],
    ["time;event / 0.123;1 / 1.234;1", {}, "0.123 1.234"],
    ["time;event / 1.234;1", { decimal: "," }, "1234"],
    ["time\tevent / 1,234\t1", { decimal: "point" }, "1234"],
    ["time / 17,88 / 28,92", {}, "17.88 28.92"],
    ["time / 1e-6 / ４５０ / 0.1234567890123456789", {}, "0.000001 450 0.12345678901234568"],
  ])("%s with %j", async (text, options, expected) => {
    expect(await lives(text, options)).toBe(expected);
    expect(await warningsOf(text, options)).toEqual({});
  });

  test.each([
    ['time,event / "1,234",1', "1234"],
    ["time;event / 1,234;1", "1.234"],
    ["time;event / 450;1 / 1.150;1", "450 1150"],
  ])("%s follows the file's convention, and says so", async (text, expected) => {
    expect(await lives(text)).toBe(expected);
    expect((await warningsOf(text))["decimal-mark"]).toMatch(/--decimal/);
  });

  test.each(["time;event / 1.234;1", "time\tevent / 1,234\t1", "time / 450 / 1,234", "time,event / 450,1 / 1.150,1"])(
    "%s needs --decimal",
    async (text) => expect(await refusal(text)).toMatch(/--decimal point.*--decimal comma/),
  );
});

describe("units of time", () => {
  test.each([
    ["Age (h) / 48", {}, "hours", "48"],
    ["Miles / 48", {}, "miles", "48"],
    ["Life (million cycles) / 48", {}, "million cycles", "48"],
    ["time / 48 hrs", {}, "hours", "48"],
    ["time,event / km,- / 48,1", {}, "kilometres", "48"],
    ["time,unit / 48,days", {}, "days", "48"],
    ["time / 48", { timeUnit: "Hr" }, "hours", "48"],
    ["Hours / 48", { timeUnit: "days" }, "days", "2"],
    ["time / 48", {}, undefined, "48"],
  ])("%s with %j", async (text, options, unit, expected) => {
    expect((await read(text, options)).timeUnit).toBe(unit);
    expect(await lives(text, options)).toBe(expected);
  });
});

describe("bad rows", () => {
  test.each([
    ["time,event / 5,1 / -4,1", /line 3, column "time".*negative/],
    ["time,event / 5,1 / 0,1", /line 3, column "time".*age 0/],
    ["time,event / 5,1 / ,1", /line 3, column "time".*missing/],
    ["time,event / 5,1 / 0x10,1", /line 3.*not a number/],
    ["time,event / 5,1 / 1e999,1", /line 3.*finite/],
    ["time,event / 5,1 / 6,", /line 3, column "event".*missing/],
    ["time,event / 5,1 / 6", /line 3.*1 of the header's 2 cells/],
    ["time,event / 5,1 / 1,234,1", /line 3.*3 cells/],
    ["time,event / 5,1 / Second line / 6,1", /line 3/],
    ["time;event / 1.5;1 / 2,5;1", /line 3.*decimal comma.*line 2/],
    ["time / 5 h / 6 days", /line 3.*in days/],
    ["time,count / 5,1 / 6,1.5", /line 3, column "count".*whole number/],
    ["time,count / 5,1 / 6,2000000000", /line 3.*1,000,000,000/],
    ["time,entry / 5,1 / 6,7", /line 3, column "entry"/],
    ["lower,upper / 1,2 / 6,5", /line 3.*before it starts/],
    ["onset,time / 1,2 / 6,5", /line 3.*after the life ends/],
    ["onset,time / 1,2 / ,5", /line 3.*needs the age/],
    ['time,event,note\r\n5,1,"a\r\nb"\r\n\r\n-1,1,c', /line 5/],
    ['time,event,note / 5,1,a / 6,1,"b / 7,1,c', /line 3.*never closed/],
    ['time,event,note / 5,1,a / 6,1,"b / 7,1,"c"', /line 3.*quote/],
  ])("%j", async (text, message) => expect(await refusal(text)).toMatch(message));

  test("whatever is passed over is listed by its line", async () => {
    const text = "time,event,note / 5,1,a / 0,0,b / 6,1 / time,event,note / 7,0,c / Total,18, / Printed on Monday";
    expect(await lives(text)).toBe("5 6 7+");
    const lines = Object.entries(await warningsOf(text)).map(
      ([code, message]) => `${code} ${/line (\d+)/.exec(message)[1]}`,
    );
    expect(lines).toEqual([
      "no-time-observed 3",
      "short-row 4",
      "skipped-repeated-header 5",
      "skipped-total 7",
      "skipped-note 8",
    ]);
  });

  test("--bad-rows skip goes on, and lists them", async () => {
    const input = ["time,event / 5,1 / 0,1 / x,1 / 6,1,1 / 7,0", { badRows: "skip" }];
    expect(await lives(...input)).toBe("5 7+");
    expect((await warningsOf(...input))["skipped-row"]).toMatch(/line 3.*age 0.*lines 4, 5\.$/);
    expect((await read(...input)).reading).toMatchObject({ rowsRead: 5, rowsUnusable: 3 });
  });

  test("a serial number that comes twice is reported", async () => {
    const { "repeated-record": message } = await warningsOf("serial,time,event / a,5,1 / b,7,0 / c,8,1 / b,7,0");
    expect(message).toMatch(/line 5.*also on line 3/);
  });
});

test("onsets are plain lives to an analysis that has no delay", async () => {
  const text = "onset,time,event / 1,2,1 / ,5,0";
  expect(await lives(text)).toBe("2 5+");
  expect(rowsOf((await historyOf("stages", text)).history)).toEqual([
    [1, 2, 1, 1],
    [Infinity, 5, 0, 1],
  ]);
});

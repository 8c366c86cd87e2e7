import { describe, expect, test, vi } from "vitest";
import { historyOf, lives, read, refusal, warningsOf } from "./reading.js";

const register = (...rows) => ["installed,failed", ...rows, ""].join("\n");

describe("dates", () => {
  test.each([
    "2020-02-29",
    "2020/2/29",
    "20200229",
    "29.02.2020",
    "29. 2. 2020",
    "2/29/20",
    "29-Feb-20",
    "29FEB2020",
    '"February 29th, 2020"',
    "Sat 29 Feb 2020",
    "29 février 2020",
    "2020-02-29 12:00 AM",
    "2020-02-28T24:00",
    "2020-02-29T00:00:00.000Z",
    "20200229T000000",
    "43890",
  ])("%s is 59 days into 2020", async (date) => expect(await lives(register(`2020-01-01,${date}`))).toBe("59"));

  test("any day after the 12th settles the order for the whole file", async () => {
    expect(await lives(register("01/02/2020,03/02/2020", "01/01/2020,13/01/2020"))).toBe("2 12");
    expect(await lives(register("01/02/2020,03/02/2020", "01/01/2020,01/13/2020"))).toBe("60 12");
    expect(await lives(register("01/02/2020,03/02/2020"), { dateOrder: "mdy" })).toBe("60");
    expect(await lives(register("20-01-02,20-01-15"), { dateOrder: "ymd" })).toBe("13");
  });

  test.each([
    [register("01/02/2020,03/02/2020"), /line 2.*--date-order/],
    [register("01/02/2020,03/02/2020", "01/02/2020,12/31/9999"), /line 2.*--date-order/],
    [register("20-01-02,20-01-15"), /which number is the year.*--date-order/],
    [register("13/01/2020,14/01/2020", "01/13/2020,"), /line 3.*day first.*line 2/],
    [register("2021-01-01,2021-02-29"), /line 2, column "failed".*not a real date/],
    [register("2021-01-01,2021-02-01", "2021-01-01,soon"), /line 3.*not a date/],
  ])("%j is refused", async (text, message) => expect(await refusal(text)).toMatch(message));

  test("offsets give the time that really passed, and the computer's own zone is of no account", async () => {
    const hours = { timeUnit: "hours" };
    expect(await lives(register("2021-03-27T12:00+01:00,2021-03-28T12:00+02:00"), hours)).toBe("23");
    vi.stubEnv("TZ", "America/New_York");
    const text = register("2021-03-13 12:00,2021-03-14 12:00", "13 Mar 2021,15 Mar 2021");
    expect(await lives(text, hours).finally(vi.unstubAllEnvs)).toBe("24 48");
  });

  test("a date and a time of day may have a column each", async () => {
    const text = "unit,date,time,event / A,2020-01-01,06:00,install / A,2020-01-02,6:00 PM,failure";
    expect(await lives(text)).toBe("1.5");
  });

  test("a month is a twelfth of a year of 365.25 days", async () => {
    expect(await lives(register("2020-01-01,2024-01-01"), { timeUnit: "months" })).toBe("48");
    expect(await refusal(register("2020-01-01,2024-01-01"), { timeUnit: "miles" })).toMatch(/--time-unit/);
  });
});

describe("registers", () => {
  const text = register("2020-01-01,2020-01-11", "2020-01-05,", "2020-01-20,2020-02-09", "2020-02-01,");

  test("without --as-of, running parts are counted to the last date, with a warning", async () => {
    expect(await lives(text)).toBe("10 35+ 20 8+");
    expect((await warningsOf(text))["as-of-assumed"]).toMatch(/2020-02-09.*line 4.*--as-of/);
    expect((await read(text)).reading.asOf).toBe("2020-02-09");
    expect(await warningsOf(register("2020-01-01,2020-01-11"))).toEqual({});
  });

  test("the last date is the file's, not that of the chosen rows", async () => {
    expect(await lives("site,installed,failed / N,2020-01-01, / S,2020-01-01,2020-01-31", { where: "site=N" })).toBe(
      "30+",
    );
  });

  test("--as-of turns back the clock", async () => {
    expect(await lives(text, { asOf: "2020-01-25" })).toBe("10 20+ 5+");
    const warnings = await warningsOf(text, { asOf: new Date("2020-01-25") });
    expect(warnings["ended-after-as-of"]).toMatch(/line 4/);
    expect(warnings["after-as-of"]).toMatch(/line 5/);
  });

  test("--from makes earlier installs enter late, and drops earlier lives", async () => {
    const options = { from: "2020-01-15", asOf: "2020-02-10" };
    expect(await lives(text, options)).toBe("36+@10 20 9+");
    expect((await warningsOf(text, options))["before-from"]).toMatch(/line 2/);
  });

  test.each([
    ["installed,failed,removed / 2020-01-01,2020-01-03, / 2020-01-01,,2020-01-05 / 2020-01-01,,", "2 4+ 10+"],
    ["Fitted,Removed,Reason / 2020-01-01,2020-01-03,Failure / 2020-01-01,2020-01-05,Planned", "2 4+"],
    ["Start date,End date,Status / 2020-01-01,2020-01-03,failed / 2020-01-01,,running", "2 10+"],
    [
      "installed,failed / 2020-01-01,still running / 2020-01-01,9999-12-31 / 2020-01-01,0000-00-00 / 2020-01-01,n/a",
      "10+ 10+ 10+ 10+",
    ],
  ])("%s", async (text, expected) => expect(await lives(text, { asOf: "2020-01-11" })).toBe(expected));

  test("plain numbers are readings of a clock", async () => {
    expect(await lives("installed,failed / 1000.1,1000.4 / 1200,", { asOf: 1500 })).toBe("0.3 300+");
  });

  test.each([
    [register("2020-02-01,2020-01-01"), {}, /line 2.*before the install/],
    [register("2020-02-01,2020-02-01"), {}, /line 2.*age of zero/],
    [register(",2020-02-01"), {}, /line 2.*install date is missing/],
    ["installed,removed / 2020-01-01,2020-02-01", {}, /--column failed=removed/],
    ["installed,failed,Changed on / 2020-01-01,,2020-02-01", {}, /--column "removed=Changed on"/],
    ["installed,failed,status / 2020-01-01,,failed", {}, /line 2.*date of this failure/],
    ["installed,failed,status / 2020-01-01,2020-02-01,Active", {}, /line 2.*said to be in use/],
    ["Asset,Start,End,Type / A,2020-01-01,2020-01-02,Breakdown", {}, /--column installed=Start.*--column time=Start/],
    [text, { asOf: "yesterday" }, /--as-of/],
    [text, { asOf: "03/04/2020" }, /--as-of/],
    [text, { from: "2020-02-01", asOf: "2020-01-01" }, /--from must come before/],
  ])("%j with %j is refused", async (text, options, message) => expect(await refusal(text, options)).toMatch(message));

  test("a row entered twice needs --repeats", async () => {
    const twice = "asset,installed,failed / A,2020-01-01,2020-01-03 / A,2020-01-01,2020-01-03";
    expect(await refusal(twice)).toMatch(/line 3.*repeats line 2.*--repeats/);
    expect(await lives(twice, { repeats: "drop" })).toBe("2");
    expect(await lives(twice, { repeats: "keep" })).toBe("2 2");
  });

  test("a part that still runs after its successor went in is reported", async () => {
    const warnings = await warningsOf("asset,installed,failed / A,2020-01-01, / A,2020-02-01,2020-03-01");
    expect(warnings["overlapping-lives"]).toMatch(/line 2/);
  });

  test("when every life is left out, the reason is given", async () => {
    await expect(historyOf("lives", text, { asOf: "2019-01-01" })).rejects.toMatchObject({
      name: "EstimationError",
      message: expect.stringMatching(/installed after --as-of/),
    });
  });
});

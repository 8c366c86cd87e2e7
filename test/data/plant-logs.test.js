import { describe, expect, test } from "vitest";
import { historyOf, lives, read, refusal, remedyIn, rowsOf, warningsOf } from "./reading.js";

const day = (days) => new Date(Date.UTC(2020, 0, 1 + days)).toISOString().slice(0, 10);
const log = (header, rows) =>
  [header, ...rows.map(([unit, days, ...rest]) => [unit, day(days), ...rest].join())].join("\n");
const repairs = async (...input) => {
  const { history } = await historyOf("repairs", ...input);
  return { spells: rowsOf(history), failures: [...history.failures.time] };
};

describe("a column of durations beside dates", () => {
  const DAYS = [0, 90, 120, 200, 330, 350];
  const withValues = (header, values) =>
    log(
      `Equipment,Date,${header}`,
      DAYS.map((days, at) => ["A", days, values[at]]),
    );

  test.each([
    ["Duration (h)", [3.5, 8.1, 5.1, 4.8, 1.2, 14.8]],
    ["Hours", [3, 8, 5, 4, 1, 14]],
    ["Duration", ["12:00", "9:30", "15:30", "10:00", "7:30", "4:30"]],
    ["Minutes", [30, 80, 500, 40, 10, 140]],
  ])("%s is each repair's when it does not follow the gaps", async (header, values) => {
    const text = withValues(header, values);
    expect(await lives(text)).toBe("90 30 80 130 20");
    const remedy = remedyIn((await warningsOf(text))["duration-not-a-life"], "each part's life");
    expect((await lives(text, remedy)).split(" ")).toHaveLength(6);
  });

  test("a doubt names a remedy that works", async () => {
    const few = log("Machine,Date,Duration", [
      ["A", 0, 3],
      ["A", 60, 5],
      ["A", 91, 1],
    ]);
    expect(await lives(few, remedyIn((await warningsOf(few))["possible-downtime"], "each repair"))).toBe("60 31");
    const spans = log("Machine,Start,End,Duration", [
      ["A", 0, day(1), 24],
      ["A", 60, day(62), 48],
    ]);
    expect(await lives(spans, remedyIn(await refusal(spans), "stoppage"))).toBe("60");
    const meters = "Serial,Hours at install,Current hours,Hours at failure / A,100,500, / B,200,900,700";
    expect(await lives(meters, remedyIn((await warningsOf(meters))["possible-bound"], "present reading"))).toBe(
      "400+ 500",
    );
    const late = "Unit,Hours,Event / A,50,Start / A,70,Fail / A,100,End";
    expect((await repairs(late, remedyIn((await warningsOf(late))["start-as-install"], "already"))).failures).toEqual([
      70,
    ]);
  });

  test("and each part's life when it does", async () =>
    expect(await lives(withValues("Duration (h)", [500, 1000, 350, 990, 1500, 260]))).toBe(
      "500 1000 350 990 1500 260",
    ));
});

test("work orders that are not breakdowns neither renew nor end a life", async () => {
  const rows = (yes, no) => [
    ["F", 0, yes],
    ["F", 10, no],
    ["F", 30, yes],
    ["F", 35, no],
  ];
  for (const text of [
    log("Equipment,Date,Breakdown", rows("yes", "no")),
    log("Equipment,Date,Breakdown", rows("X", "")),
    log("Equipment,Date,Failure", rows(1, 0)),
  ]) {
    expect(await lives(text)).toBe("30 5+");
    expect(await lives(text, remedyIn((await warningsOf(text))["not-a-breakdown"], "renews"))).toBe("10+ 20 5+");
  }
  expect(
    await lives(
      log("unit,date,event", [
        ["F", 0, 1],
        ["F", 30, 1],
        ["F", 35, 0],
      ]),
      { asOf: day(99) },
    ),
  ).toBe("30 5+");
});

test("a unit that falls silent is named once, and --record-end stops it at its own last row", async () => {
  const text = log(
    "Asset,Date,Part",
    [0, 10, 20, 30, 40, 50].flatMap((days) => [
      ["A", days, "x"],
      ["A", days + 1, "y"],
      ["B", 20 * days, "x"],
    ]),
  );
  const { warnings } = await read(text, { by: "part" });
  const [{ message }, ...others] = warnings.filter(({ code }) => code === "silent-units");
  expect(others).toEqual([]);
  expect(message).toMatch(/^1 unit \("A"\)/);
  expect(await lives(text, { where: "part=x", ...remedyIn(message, "retired") })).toBe(
    "10 10 10 10 10 1+ 200 200 200 200 200",
  );
  expect(await warningsOf(text, remedyIn(message, "still in use"))).not.toHaveProperty("silent-units");
});

describe("under minimal repair", () => {
  const WINDOWS = "Vehicle,Miles,Event / A,50,Start / A,70,Fail / A,100,End / A,200,Start / A,250,Fail / A,300,End";

  test("windows of observation keep the age, also in the tidy table", async () => {
    const expected = {
      spells: [
        [50, 100, 0],
        [200, 300, 0],
      ],
      failures: [70, 250],
    };
    expect(await repairs(WINDOWS)).toEqual(expected);
    expect(await repairs([...(await read(WINDOWS)).tidy()].join("\n"))).toEqual(expected);
    expect(
      (await repairs(WINDOWS, remedyIn((await warningsOf(WINDOWS))["start-as-entry"], "new part"))).failures,
    ).toEqual([20, 50]);
    expect(await repairs(WINDOWS, { from: 220 })).toEqual({ spells: [[220, 300, 0]], failures: [250] });
  });

  test("windows may touch", async () =>
    expect((await repairs(WINDOWS.replace("200,Start", "100,entry").replace("Start", "entry"))).spells).toEqual([
      [50, 300, 0],
    ]));

  test("a part's age is unknown after a gap", async () => expect(await lives(WINDOWS)).toBe("70@50 30+ 50+"));

  test("a row may count several failures", async () => {
    const text = "Engine,Days,Count,Event / 1,100,1,failure / 1,900,2,failure / 1,950,0,end";
    expect((await repairs(text, { repeats: "drop" })).failures).toEqual([100, 900, 900]);
    expect((await historyOf("repairs", text)).warnings).toEqual({});
    expect(await refusal(text.replace(",2,", ",900000000,"))).toMatch(/limit of 2,000,000 events/);
  });

  test("a dated log without installs starts at --from", async () => {
    const text = log("Asset,Date", [
      ["K", 40],
      ["K", 70],
    ]);
    await expect(repairs(text)).rejects.toThrow(/Give --from/);
    expect(await repairs(text, { from: day(0), asOf: day(100) })).toEqual({
      spells: [[0, 100, 0]],
      failures: [40, 70],
    });
  });

  test("rising times are one machine's only when the header or the model says so", async () => {
    expect(await lives("Hours / 4 / 11 / 19")).toBe("4 11 19");
    expect(await lives("Cumulative hours / 4 / 11 / 19")).toBe("4 7 8");
    expect((await repairs("Hours / 4 / 11 / 19", { purpose: "repair process" })).failures).toEqual([4, 11, 19]);
    const message = (await warningsOf("Hours / 4 / 11 / 19", { purpose: "repairs" }))["possible-running-total"];
    expect((await repairs("Hours / 4 / 11 / 19", remedyIn(message, "running clock"))).spells).toEqual([[0, 19, 0]]);
  });
});

describe("--assets", () => {
  const FAILURES = log("Asset,Date,Description", [
    ["P1", 30, "bearing"],
    ["p2", 50, "seal"],
  ]);
  const ASSETS = `Asset,Site,Commissioned,Retired / P1,N,${day(0)}, / P2,S,${day(10)}, / P3,N,${day(20)},${day(80)}`;
  const joined = (options, assets = ASSETS) => [FAILURES, { asOf: day(100), ...options }, undefined, assets];

  test("counts those that never failed, up to their retirement", async () =>
    expect(await lives(...joined({}))).toBe("30 70+ 40 50+ 60+"));

  test("selects and groups by the columns of either file", async () => {
    expect(await lives(...joined({ where: "Site=N" }))).toBe("30 70+ 60+");
    expect(await lives(...joined({ where: "Description~bear" }))).toBe("30 70+ 90+ 60+");
    const { groups } = await read(...joined({ by: "Site" }));
    expect(groups.map((group) => [group.name, group.history("lives").history.count.length])).toEqual([
      ["N", 3],
      ["S", 2],
    ]);
  });

  test("without install dates they were new at --from", async () => {
    expect(await refusal(...joined({}, "Asset / P1 / P2 / P3"))).toMatch(/--from/);
    expect(await lives(...joined({ from: day(0) }, "Asset / P1 / P2 / P3"))).toBe("30 70+ 50 50+ 100+");
  });

  test("names that do not match are reported", async () => {
    expect((await warningsOf(...joined({}, ASSETS.replace("P2", "P-2"))))["unlisted-assets"]).toContain('"p2"');
    expect(await refusal(...joined({}, ASSETS.replaceAll(" P", " Q")))).toMatch(/none of the units/);
  });

  test("a log is said to begin late only when all of it does, whichever part fails first", async () => {
    const codesOf = async (firstDay) => {
      const rows = [
        ["P1", firstDay, "seal"],
        ["P2", 90, "gearbox"],
      ];
      const records = await read(log("Asset,Date,Part", rows), { asOf: day(100), by: "part" }, undefined, ASSETS);
      const warnings = [...records.warnings, ...records.groups.flatMap((group) => group.history("lives").warnings)];
      return warnings.map(({ code }) => code);
    };
    expect(await codesOf(60)).toContain("late-failure-records");
    expect(await codesOf(5)).not.toContain("late-failure-records");
    expect(await codesOf(5)).not.toContain("whole-unit-events");
  });

  test("beside a numeric log it gives each unit's present reading", async () =>
    expect(await lives("unit,hours / A,40", {}, undefined, "unit,hours / A,100 / B,70")).toBe("40 60+ 70+"));
});

test.each([{}, { by: "part" }])("rows without a part may not multiply past the limit, with %o", async (options) => {
  const rows = Array.from({ length: 3000 }, (_, at) => `U${at},5,failure,P${at}\nU${at},9,end,`);
  expect(await refusal(`unit,time,event,part\n${rows.join("\n")}`, options)).toMatch(
    /limit of 2,000,000 events.*--where part=/,
  );
});

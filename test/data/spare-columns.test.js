import { describe, expect, test } from "vitest";
import { Random } from "../../src/numerics/random.ts";
import { historyOf, lives, refusal, remedyIn, shorthand, warningsOf } from "./reading.js";

const csv = (header, rows) => [header, ...rows.map((row) => row.join(","))].join("\n");

describe("a column whose name and values agree is used", () => {
  test.each([
    ["Age in,Age out,event / 11,26,0 / 9,22,1", "26+@11 22@9"],
    ["time,event,tl / 35,0,15 / 36,1,0", "35+@15 36"],
    ["Hours,Event,TruncTime / 80,Censored,45 / 47,Failed,0", "80+@45 47"],
    ["Age,Failed,Age when observation began / 80,0,45 / 47,1,3", "80+@45 47@3"],
    ["Age at install,Age at removal,Failed / 5,80,0 / 0,47,1", "80+@5 47"],
    ["time,time2,event / 200,400,1 / 1000,,0", "200..400 1000+"],
    ["Serial,Hours at install,Hours at removal,Failed / A,14823,18671,0 / B,152,177,1", "3848+ 25"],
    ["Tyre,Odometer at fitting,Odometer at failure / A,1000,41000 / B,300,20300", "40000 20000"],
    ["Meter on,Meter off,Failed / 100,350,1 / 350,400,0", "250 50+"],
    ["Age in (days),event / 26,0 / 22,1", "26+ 22"],
  ])("%s", async (text, expected) => {
    expect(await lives(text)).toBe(expected);
    expect(await warningsOf(text)).toEqual({});
  });

  test.each(["right_truncation", "Truncation", "Cut-off (h)", "tr"])(
    "%s is a cut-off, and stays one in the tidy table",
    async (name) => {
      const { history, records } = await historyOf("lives", `time,event,${name} / 484,1,986 / 338,1, / 900,0,`);
      expect([...history.cutoff]).toEqual([986, Infinity, Infinity]);
      expect((await historyOf("lives", [...records.tidy()].join("\n"))).history).toEqual(history);
    },
  );

  test("one spoilt cell does not hide the column", async () =>
    expect(await refusal("time,tl / 9,1 / 8,2 / 7,about 3 / 6,4")).toMatch(/line 4, column "tl"/));

  test("a running part cannot have a cut-off", async () =>
    expect(await refusal("time,event,limit / 4,1,9 / 5,0,9", { column: "cutoff=limit" })).toMatch(
      /line 3.*--ignore-column limit/,
    ));
});

describe("a known history under unfamiliar headers comes back, at once or by the remedy that a message gives", () => {
  const NAMES = ["Kolonne", "V3", "xq", "Wert B", "col_7", "Vorlauf", "ref2"];
  const AGES = ["time", "Hours", "Age (days)", "Kilocycles", "Life"];
  /** Each gives, for a life, its cells (age, event, spare), its shorthand, and the words that lead to the remedy. */
  const LAYOUTS = {
    "late entry": [
      "record began",
      (age, failed, u) => [
        [age, failed, Math.floor(u * age)],
        `${age}${failed ? "" : "+"}${Math.floor(u * age) ? `@${Math.floor(u * age)}` : ""}`,
      ],
    ],
    "a meter": [
      "meter's reading",
      (age, failed, u) => [[age + Math.ceil(9000 * u), failed, Math.ceil(9000 * u)], `${age}${failed ? "" : "+"}`],
    ],
    "an upper age": [
      "between the two ages",
      (age, failed) => [[age, failed, failed ? age + 100 : ""], failed ? `${age}..${age + 100}` : `${age}+`],
    ],
    "a lower age": [
      "seen working",
      (age, failed) => [[age + 100, failed, failed ? age : ""], failed ? `${age}..${age + 100}` : `${age + 100}+`],
    ],
    "a cut-off": ["only failures", (age, _, u) => [[age, 1, age + Math.ceil(700 * u)], `${age}`]],
  };

  test.each(Object.entries(LAYOUTS))("%s", async (layout, [lead, write]) => {
    for (let seed = 0; seed < 25; seed++) {
      const random = new Random(seed);
      const pick = (list) => list[random.below(list.length)];
      const known = Array.from({ length: 20 + random.below(40) }, (_, row) =>
        write(Math.ceil(1000 * (-Math.log(random.uniform())) ** 0.4), Number(row % 4 > 0), random.uniform()),
      );
      const name = pick(NAMES);
      const order = pick([
        [0, 1, 2],
        [2, 0, 1],
        [1, 2, 0],
      ]);
      const header = [pick(AGES), pick(["event", "Status", "Failed"]), name];
      const text = csv(
        order.map((at) => header[at]).join(),
        known.map(([cells]) => order.map((at) => cells[at])),
      );
      const message = (await warningsOf(text))["possible-bound"];
      expect(message, text).toContain(`"${name}"`);
      const { history, warnings } = await historyOf("lives", text, remedyIn(message, lead));
      expect(shorthand(history)).toBe(known.map(([, life]) => life).join(" "));
      expect(warnings).toEqual({});
      if (layout === "a cut-off") expect([...history.cutoff]).toEqual(known.map(([cells]) => cells[2]));
      expect(await warningsOf(text, remedyIn(message, "Otherwise"))).toEqual({});
    }
  });
});

test("ordinary columns raise no warning", async () => {
  const ORDINARY = {
    Cost: (age, u) => Math.round(0.5 * age * u),
    "Repair cost (EUR)": (age, u, failed) => (failed ? Math.round(age + 900 * u) : ""),
    Temperature: (_, u) => Math.round(60 + 40 * u),
    "Serial number": (_, u) => Math.round(1e5 + 9e5 * u),
    "Year installed": (_, u) => Math.round(1995 + 20 * u),
    Year: (_, u) => Math.round(1995 + 20 * u),
    Viscosity: (_, u) => (30 + 10 * u).toFixed(1),
    "Order value": (_, u) => Math.round(3000 * u),
    Plant: (_, u) => 1000 * Math.ceil(3 * u),
    Drehzahl: (_, u) => (u < 0.5 ? 1500 : 3000),
    "In weeks": (age) => (age / 168).toFixed(2),
  };
  for (let seed = 0; seed < 12; seed++) {
    for (const [name, write] of Object.entries(ORDINARY)) {
      const random = new Random(seed);
      const rows = Array.from({ length: 15 + 5 * seed }, (_, row) => {
        const [age, failed] = [Math.ceil(3000 * (-Math.log(random.uniform())) ** 0.4), Number(row % 4 > 0)];
        return [age, failed, write(age, random.uniform(), failed)];
      });
      expect(await warningsOf(csv(`Hours,Failed,${name}`, rows)), `${name}, seed ${seed}`).toEqual({});
    }
  }
});

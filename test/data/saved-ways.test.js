import { describe, expect, test, vi } from "vitest";
import { rowsOf, readRecords } from "./reading.js";
import { workbook } from "./workbook.js";

const day = (iso) => new Date(`${iso}Z`);

/** Each shape: its standard header, everyday names for it, its rows, and the history that they mean. */
const SHAPES = {
  lifetimes: {
    header: ["time", "event", "count", "entry"],
    everyday: ["Operating Hours", "STATUS", "Qty.", "Age at entry (h)"],
    rows: [
      [450.5, 1, 1, 0],
      [1150, 0, 12, 100.25],
      [12345.75, 1, 2, 0],
    ],
    expected: [
      [450.5, 450.5, 0, 1],
      [1150, Infinity, 100.25, 12],
      [12345.75, 12345.75, 0, 2],
    ],
  },
  intervals: {
    header: ["lower", "upper", "count"],
    everyday: ["Last inspected (days)", "Found failed (days)", "Number of units"],
    rows: [
      [0, 186.5, 5],
      [186.5, 1077, 16],
      [1077, "", 73],
    ],
    expected: [
      [0, 186.5, 0, 5],
      [186.5, 1077, 0, 16],
      [1077, Infinity, 0, 73],
    ],
  },
  onsets: {
    header: ["onset", "time", "event"],
    everyday: ["Defect onset [h]", "TimeToFailure", "Failed?"],
    rows: [
      [4.077, 4.25, 1],
      ["", 1500.5, 0],
      [3, 5.5, 0],
    ],
    expected: [
      [4.077, 4.25, 1, 1],
      [Infinity, 1500.5, 0, 1],
      [3, 5.5, 0, 1],
    ],
  },
  register: {
    header: ["unit", "installed", "failed"],
    everyday: ["Asset No.", "Date of installation", "FAILURE_DATE"],
    options: { asOf: "2021-12-31" },
    rows: [
      ["Pompe-é", day("2020-01-31"), day("2020-03-01")],
      ["P2", day("2021-03-04"), ""],
      ["P3", day("2020-10-01"), day("2021-04-01")],
    ],
    expected: [
      [30, 30, 0, 1],
      [302, Infinity, 0, 1],
      [182, 182, 0, 1],
    ],
  },
  "numeric log": {
    header: ["unit", "time", "event"],
    everyday: ["MACHINEID", "Hour meter", "Event type"],
    rows: [
      ["A", 1000.5, "ok"],
      ["A", 1200, "defect"],
      ["B", 900, "failure"],
      ["A", 2000, "end"],
      ["B", 1500.25, "end"],
    ],
    expected: [
      [1000.5, 1200, 2, 0],
      [0, 800, 0, 0],
      [0, 900, 1, 0],
      [0, 600.25, 0, 0],
    ],
  },
  "dated log": {
    header: ["unit", "time", "event"],
    everyday: ["Equipment", "Date", "Action"],
    options: { asOf: "2021-12-31", timeUnit: "hours" },
    rows: [
      ["Kühler", day("2021-03-27T06:00"), "install"],
      ["Kühler", day("2021-03-29T18:30"), "failure"],
      ["B", day("2021-12-01"), "install"],
    ],
    expected: [
      [720, Infinity, 0, 1],
      [60.5, 60.5, 0, 1],
      [6629.5, Infinity, 0, 1],
    ],
  },
};

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** Fills a pattern in which {Y}, {M}, {D} and so on stand for the parts of a date. */
const dateAs = (pattern) => (date) => {
  const [Y, M, D, H, I] = date.toISOString().split(/\D/);
  const parts = {
    Y,
    M,
    D,
    H,
    I,
    y: Y.slice(2),
    m: +M,
    d: +D,
    N: MONTHS[M - 1],
    h: H % 12 || 12,
    P: H < 12 ? "AM" : "PM",
  };
  return pattern.replace(/\{(.)\}/g, (_, key) => parts[key]);
};
const grouped = (separator, mark) => (value) =>
  String(value)
    .replace(".", mark)
    .replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, separator));

function cellsOf({ header, rows }, { date = dateAs("{Y}-{M}-{D} {H}:{I}"), number = String } = {}) {
  return [header, ...rows].map((row) =>
    row.map((cell) => (cell instanceof Date ? date(cell) : typeof cell === "number" ? number(cell) : cell)),
  );
}

function csv(shape, { delimiter = ",", end = "\n", quote = (cell) => cell.includes(delimiter), ...spelling } = {}) {
  return cellsOf(shape, spelling)
    .map((row) => row.map((cell) => (quote(cell) ? `"${cell}"` : cell)).join(delimiter) + end)
    .join("");
}

const aligned = (shape, pad) =>
  cellsOf(shape)
    .map(
      (row) =>
        `${row
          .map((cell) => cell[pad](24))
          .join("")
          .trimEnd()}\n`,
    )
    .join("");
const everyday = (shape) => ({ ...shape, header: shape.everyday });
const worded = (shape, words) => {
  const column = shape.header.indexOf("event");
  return {
    ...shape,
    rows: shape.rows.map((row) => row.map((cell, at) => (at === column ? (words[cell] ?? cell) : cell))),
  };
};
const utf16 = (text) => Buffer.from(text, "utf16le");

const WAYS = {
  "clean text": csv,
  "UTF-8 with a byte-order mark": (shape) => Buffer.from(`\uFEFF${csv(shape)}`),
  "UTF-16 with tabs": (shape) => utf16(`\uFEFF${csv(shape, { delimiter: "\t", end: "\r\n" })}`),
  "big-endian UTF-16": (shape) => utf16(`\uFEFF${csv(shape)}`).swap16(),
  "UTF-16 without a mark": (shape) => utf16(csv(shape)),
  "a Windows code page": (shape) => Buffer.from(`Relevé\n${csv(shape)}`, "latin1"),
  "old Mac line ends": (shape) => csv(shape, { end: "\r" }),
  "no last line end": (shape) => csv(shape).trimEnd(),
  "NUL padding and a DOS end mark": (shape) => `${csv(shape, { end: "\0\r\n" })}\x1a`,
  semicolons: (shape) => csv(shape, { delimiter: ";" }),
  "a sep= line": (shape) => `sep=;\n${csv(shape, { delimiter: ";" })}`,
  pipes: (shape) => csv(shape, { delimiter: "|" }),
  "a space after each comma": (shape) => csv(shape, { delimiter: ", " }),
  "every cell quoted": (shape) => csv(shape, { quote: () => true }),
  "a trailing delimiter": (shape) => csv(shape, { end: ",\n" }),
  "left-aligned spaces": (shape) => aligned(shape, "padEnd"),
  "right-aligned spaces and long headers": (shape) => aligned(everyday(shape), "padStart"),
  "German numbers and dates": (shape) =>
    csv(shape, { delimiter: ";", number: grouped(".", ","), date: dateAs("{D}.{M}.{Y} {H}:{I}") }),
  "French numbers and dates": (shape) =>
    csv(shape, { delimiter: ";", number: grouped("\u202f", ","), date: dateAs("{D}/{M}/{Y} {H}:{I}:00") }),
  "American numbers and dates": (shape) =>
    csv(shape, { number: grouped(",", "."), date: dateAs("{m}/{d}/{Y} {h}:{I} {P}") }),
  "Swiss numbers, month names": (shape) =>
    csv(shape, { number: grouped("'", "."), date: dateAs("{d}-{N}-{y} {H}:{I}") }),
  "quoted decimal commas, long dates": (shape) =>
    csv(shape, { number: grouped("", ","), date: dateAs("{N} {d}, {Y} {H}:{I}") }),
  "exponents, one time zone": (shape) =>
    csv(shape, {
      number: (value) => (value > 2 ? value.toExponential() : String(value)),
      date: dateAs("{Y}-{M}-{D}T{H}:{I}:00+02:00"),
    }),
  "serial dates": (shape) => csv(shape, { date: (date) => String(date / 86_400_000 + 25_569) }),
  "titles, empty rows and a footnote": (shape) =>
    `Failure report, plant 2\nExported,2024-06-30\nUnit,all\n\n${csv(shape, { end: "\n,,\n\n" })}Source: the plant's own records\n`,
  "a total": (shape) => `${csv(shape)}Total,123\n`,
  "everyday headers": (shape) => csv(everyday(shape)),
  "columns reversed, and one more": (shape) =>
    csv({
      header: ["Remark", ...shape.header.toReversed()],
      rows: shape.rows.map((row) => ["a,\nb", ...row.toReversed()]),
    }),
  "F and S": (shape) => csv(worded(shape, { 1: "F", 0: "S", failure: "FAILED", end: "End" })),
  "failed and suspended": (shape) =>
    csv(worded(shape, { 1: "Failed", 0: "suspended", failure: "Breakdown", install: "Installed" })),
  "yes and no": (shape) => csv(worded(shape, { 1: "Yes", 0: "no" })),
  ".xlsx": (shape) =>
    workbook({
      Notes: [["Read me first"]],
      Records: [["Plant 2"], [], shape.everyday, ...worded(shape, { 1: true, 0: false }).rows],
    }),
  objects: ({ header, rows }) =>
    rows.map((row) => Object.fromEntries(row.map((cell, at) => [header[at], cell === "" ? null : cell]))),
};

function sourceOf(content) {
  const form = typeof content === "string" ? "text" : Array.isArray(content) ? "rows" : "bytes";
  return { name: "saved", [form]: content };
}

describe.each(Object.entries(SHAPES))("%s", (_, shape) => {
  test.each(Object.entries(WAYS))("saved as %s", async (_, save) => {
    const records = await readRecords(sourceOf(save(shape)), shape.options ?? {});
    expect(rowsOf(records.groups[0].history("stages").history)).toEqual(shape.expected);
  });
});

describe("workbooks", () => {
  const sheets = { Pumps: [["time"], [1.234]], Fans: [[], ["time"], [7], [-1]] };
  const read = (options) => readRecords(sourceOf(workbook(sheets)), options);

  test("two sheets of records need --sheet, by name or number", async () => {
    await expect(read({})).rejects.toThrow(/"Pumps", "Fans".*--sheet/);
    await expect(read({ sheet: "Motors" })).rejects.toThrow(/--sheet "Motors".*"Pumps", "Fans"/);
    for (const sheet of ["pumps", 1]) {
      const records = await read({ sheet });
      expect(records.groups[0].history("lives").history.lower[0]).toBe(1.234);
      expect(records.warnings).toEqual([]);
    }
  });

  test("a fault is named by the sheet's own row number", () =>
    expect(read({ sheet: "Fans" })).rejects.toThrow(/row 4, column "time"/));

  const register = (failed) =>
    readRecords(
      sourceOf(
        workbook({
          Sheet: [
            ["installed", "failed"],
            [day("2020-03-01"), failed],
          ],
        }),
      ),
      {},
    );

  test("an error cell is not taken for an empty one", () =>
    expect(register({ type: "e", text: "#REF!" })).rejects.toThrow(/row 2.*#REF!/));

  test("an ISO date cell is not read in the computer's time zone", async () => {
    vi.stubEnv("TZ", "America/New_York");
    const records = await register({ type: "d", text: "2020-03-11T12:00:00" }).finally(vi.unstubAllEnvs);
    expect(records.groups[0].history("lives").history.lower[0]).toBe(10.5);
  });

  test("dates left as text beside date cells are a sign of swapped days and months", async () => {
    expect((await register("25/06/2021")).warnings.map(({ code }) => code)).toContain("mixed-dates");
  });
});

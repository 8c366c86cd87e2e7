type Word = string | number | boolean;
/** "a,b", or a list. */
type Words = Word | Word[];
/** "name=value", a list of those, or `{ name: value }`. */
type Pairs = string | string[] | Record<string, Words>;

/** How to read a table. Each option is a flag of the command line in camelCase; `READ_OPTIONS` describes them. */
export interface ReadOptions {
  column?: Pairs;
  ignoreColumn?: string | string[];
  shape?: string;
  where?: Pairs;
  by?: string;
  mode?: Words;
  failureCodes?: Words;
  censoredCodes?: Words;
  eventCode?: Pairs;
  timeUnit?: string;
  asOf?: string | number | Date;
  from?: string | number | Date;
  dateOrder?: string;
  decimal?: string;
  delimiter?: string;
  encoding?: string;
  sheet?: string | number;
  repeats?: string;
  badRows?: string;
}

export const READ_OPTIONS: { name: keyof ReadOptions; value: string; help: string; repeatable?: boolean }[] = [
  { name: "column", value: "role=header", help: "say what a column holds, as in time=Hours", repeatable: true },
  { name: "ignoreColumn", value: "header", help: "give a column no role", repeatable: true },
  { name: "shape", value: "shape", help: "lifetimes, intervals, onsets, register or log (default: from the header)" },
  { name: "where", value: "column=value", help: "use only these rows (or column!=value)", repeatable: true },
  { name: "by", value: "column", help: "analyse each value of this column apart" },
  { name: "mode", value: "modes", help: "analyse these failure modes, with the others censored", repeatable: true },
  { name: "failureCodes", value: "words", help: "event words that mean a failure, as in BRK,CM", repeatable: true },
  { name: "censoredCodes", value: "words", help: "event words that mean still running", repeatable: true },
  {
    name: "eventCode",
    value: "word=event",
    help: "what any other event word means, as in LUBE=ignore",
    repeatable: true,
  },
  { name: "timeUnit", value: "unit", help: "the unit of ages (default: from the header, or days for dates)" },
  { name: "asOf", value: "date", help: "when the records end (default: the last date in the file)" },
  { name: "from", value: "date", help: "when failure records began; parts installed earlier enter late" },
  { name: "dateOrder", value: "order", help: "dmy, mdy or ymd, for dates such as 01/02/2020" },
  { name: "decimal", value: "mark", help: "point or comma, for numbers such as 1,234" },
  { name: "delimiter", value: "name", help: "comma, semicolon, tab, space or one character (default: detected)" },
  { name: "encoding", value: "name", help: "such as windows-1251 (default: UTF-8, UTF-16 or windows-1252, detected)" },
  { name: "sheet", value: "name", help: "the sheet of an .xlsx file, by name or number" },
  { name: "repeats", value: "action", help: "keep or drop records that repeat an earlier one" },
  { name: "badRows", value: "action", help: "stop at a row that cannot be used (default), or skip and list it" },
];

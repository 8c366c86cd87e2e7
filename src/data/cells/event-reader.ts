import { InputError } from "../../core/errors.js";
import { quoted } from "../../core/format.js";
import { ask, askMeaning, meaningsIn, reply, withRoles } from "../questions.js";
import { type Notes, quotedList } from "../rows/notes.js";
import { type Cell, ERROR_CELL, textOf } from "../table/grid.js";
import type { Table } from "../table/table.js";
import { eventKey, flagValue, type Meaning, usualMeaning } from "./event-words.js";
import { RowFault, unreadableCell } from "./row-fault.js";

/** The code by which an option names an empty cell. */
const BLANK = "blank";
const MOST_WORDS = 1000;
/** A short code, such as 2 or LC, may well mean left-censored. A longer word is more likely a cause. */
const LONGEST_CODE = 3;

export interface EventColumn {
  column: number;
  /** In a column such as `censored`, 1 and yes mean still running. */
  isInverted: boolean;
  /** Meanings that the user gave, by `eventKey`. */
  stated: Map<string, Meaning>;
  /** In a log of work orders, "no" is work that was not a breakdown, and does not end the unit's record. */
  flagsBreakdowns?: boolean;
}

/** The meaning of each word in an event column, as far as the options and the usual vocabulary give one. */
export function eventVocabulary(
  table: Table,
  { column, isInverted, stated }: EventColumn,
): (text: string) => Meaning | undefined {
  const isTrueOrFalse = table.sampleOf(column).some((text) => eventKey(text) === "t");
  const flagOf = (key: string): boolean | undefined => (key === "f" && isTrueOrFalse ? false : flagValue(key));
  const isCode = (key: string): boolean => flagOf(key) !== undefined || /^-?\d+$/.test(key);
  const statedCodes = [...stated].filter(([key]) => isCode(key)).map(([, meaning]) => meaning);
  const isTwoValued = new Set(table.sampleOf(column).map(eventKey)).size <= 2;
  return (text) => {
    const key = eventKey(text) || BLANK;
    if (stated.has(key)) return stated.get(key);
    // Once the user says that 2 is a failure, 1 no longer has its usual sense.
    if (isCode(key) && statedCodes.includes("failure")) return "running";
    if (isCode(key) && statedCodes.includes("running") && isTwoValued) return "failure";
    const flag = flagOf(key);
    return flag === undefined ? usualMeaning(key) : flag === isInverted ? "running" : "failure";
  };
}

/** Reads an event column, and keeps count of its words. */
export class EventReader {
  private readonly words = new Map<Cell, { word: string; meaning: Meaning; rows: number }>();
  private readonly meaningOf: (text: string) => Meaning | undefined;
  private readonly assumedCodes = new Set<string>();

  constructor(
    private readonly table: Table,
    private readonly source: EventColumn,
    private readonly isLog: boolean,
    private readonly notes: Notes,
  ) {
    this.meaningOf = eventVocabulary(table, source);
  }

  read(cells: Cell[], line: number): Meaning {
    const cell = cells[this.source.column] ?? "";
    let entry = this.words.get(cell);
    if (!entry) {
      const word = textOf(cell);
      entry = { word, meaning: this.meaningOf(word) ?? this.meaningOfUnknown(word, line), rows: 0 };
      if (this.words.size >= MOST_WORDS) {
        throw new InputError(
          `${this.table.place(line, this.source.column)}: over ${MOST_WORDS} different words. Is this the event column? Name it with --column event=HEADER.`,
        );
      }
      this.words.set(cell, entry);
      this.noteSecondCode(entry);
    }
    entry.rows++;
    return entry.meaning;
  }

  /** Each word that was read, with its meaning and its number of rows. */
  tally(): { word: string; meaning: Meaning; rows: number }[] {
    const merged = new Map<string, { word: string; meaning: Meaning; rows: number }>();
    for (const entry of this.words.values()) {
      const earlier = merged.get(eventKey(entry.word));
      merged.set(eventKey(entry.word), earlier ? { ...earlier, rows: earlier.rows + entry.rows } : entry);
    }
    return [...merged.values()];
  }

  /** Once one code is said to be the failure, the rest count as running. Two such codes are seldom the same thing. */
  private noteSecondCode({ word, meaning }: { word: string; meaning: Meaning }): void {
    const key = eventKey(word);
    if (meaning !== "running" || !/^-?\d+$/.test(key) || this.source.stated.has(key)) return;
    if (this.assumedCodes.add(key).size !== 2) return;
    const code = [...this.assumedCodes].find((each) => each !== "0");
    this.notes.add(
      "assumed-censored",
      `${this.table.grid.name}: the codes ${quotedList(this.assumedCodes)} were both read as not failed. If one means "failed at some time before this age", say so, as in --event-code ${code}=left.`,
      askMeaning(code!, ["running", "left", "failure"]),
    );
  }

  private meaningOfUnknown(word: string, line: number): Meaning {
    const { column, stated } = this.source;
    const place = this.table.place(line, column);
    if (word === "") {
      throw new RowFault(
        `${place}: the event is missing. If an empty cell has a meaning, give --censored-codes ${BLANK} or --failure-codes ${BLANK}.`,
        askMeaning(BLANK, meaningsIn(this.isLog), `${place}: what does an empty cell mean?`),
      );
    }
    if (word.startsWith(ERROR_CELL)) throw unreadableCell(place, word, "");
    const meanings = new Set(stated.values());
    if (!this.isLog && meanings.has("failure") && !meanings.has("running")) {
      this.notes.add(
        "assumed-censored",
        `${place}: ${quoted(word)} is not among the --failure-codes, so it was read as not failed.`,
        askMeaning(word, ["running", "failure", "left", "ignore"]),
      );
      return "running";
    }
    const sampled = new Set([word, ...this.table.sampleOf(column)].filter(Boolean));
    const code = /^[\w.-]+$/.test(word) ? word : quoted(word);
    const left = `If ${quoted(word)} means "failed at some time before this age", give --event-code ${code}=left.`;
    if ([...sampled].every((each) => ["1", "2"].includes(eventKey(each)))) {
      throw new InputError(
        `${place}: the column is coded 1/2, and programs differ on which is the failure. Give --failure-codes 1 or --failure-codes 2.${this.isLog ? "" : ` ${left}`}`,
        {
          question: ask(
            `The column ${quoted(this.table.nameOf(column))} holds 1 and 2. Which is a failure?`,
            ...["1", "2"].map((failure) => reply(failure, { eventCode: { [failure]: "failure" } })),
          ),
        },
      );
    }
    const others = [...sampled].filter((each) => each !== word && !this.meaningOf(each));
    const nor = others.length > 0 ? ` (nor ${others.length > 1 ? "are" : "is"} ${quotedList(others)})` : "";
    const lists =
      "List the words that mean a failure at that very age in --failure-codes, or those that mean still running in --censored-codes.";
    const remedy = this.isLog
      ? "List the words that mean a failure in --failure-codes, and give any other as --event-code WORD=EVENT, where EVENT is install, ok, defect, replace, end or ignore."
      : (word.length <= LONGEST_CODE ? [left, lists] : [lists, left]).join(" ");
    const question = askMeaning(word, meaningsIn(this.isLog), `${place}: what does ${quoted(word)} mean?`);
    // A column headed "failure" may name what failed.
    if (others.length === sampled.size - 1 && others.length > 0)
      question.choices.push(withRoles(this.table, { part: column }, "It names the part, and every row is a failure"));
    throw new InputError(`${place}: ${quoted(word)} is not a known event word${nor}. ${remedy}`, { question });
  }
}
